package address

import (
	"fmt"
	"slices"
	"strings"
	"testing"
)

// retyped has an address, and then other ways to type it.
var retyped = [][]string{
	{
		"Mühlbachstraße 12a, 9490 Vaduz",
		"MUEHLBACHSTRASSE 12 A, FL-9490 VADUZ", "muhlbachstr. 12a", "12a Mühlbach-Str., Vaduz",
		"Mühlbach Strasse, 12, a, 9490, Vaduz", "Mühlbachstr.12/a 9490 Vaduz Liechtenstein",
		"9490 Vaduz, Mühlbachstr 12a", "12 a Mühlbachstrasse Vaduz", "Vaduz, Mühlbachstrasse Nr. 12a",
		"Vaduz Mühlbachstrasse 12a", "9490 Vaduz Mühlbachstrasse 12a", "Mühlbachstrasse12a, LI 9490",
		"c/o Anna Beck\nMühlbachstrasse 12a\n9490 Vaduz\nTel. +423 232 00 00", "Mühlbachstr. 12a, 2. OG, Vaduz FL",
		"Mu\u0308hlbachstrasse\u00a012a - 9490 Vaduz", "Beck GmbH, Mühlbachstr. 12a, FL9490 Vaduz",
	},
	{"Schlossstrasse 3, 01067 Dresden", "Schloßstr. 3, D-01067 Dresden", "Schlosstraße 3, 1067, Dresden"},
	{"Sankt Annagasse 4, Vaduz", "St. Annag. 4, Vaduz", "4 St Anna-Gasse"},
	{"Im Dorf 5, 9490 Vaduz", "5 Im Dorf Vaduz", "5, im dorf, 9490", "IM DORF 05 VADUZ"},
	{"Im Riet 7, 9490 Vaduz", "Im Riet, 7 Vaduz", "9490 Vaduz, 7, Im Riet", "7 Im Riet FL 9490 Vaduz"},
	{"Via Dante 3, 20121 Milano", "Via Dante, 3 Milano", "v. Dante, 3 - 20121 MILANO MI"},
	{"Am Tor 5, 60311 Frankfurt am Main", "Am Tor 5, 60311 Frankfurt"},
	{"Straße des 17. Juni 135, 10623 Berlin", "Str. des 17. Juni, 135, Berlin", "135 Strasse des 17 Juni, 10623"},
	{"Aachener Straße 1024, 50858 Köln", "Aachenerstr. 1024, Koeln", "50858 Köln, Aachener Str. 1024"},
	{"Marktplatz 2-4, 9000 St. Gallen", "Marktpl. 2 - 4, CH-9000 Sankt Gallen", "2/4 Marktplatz, St Gallen"},
	{
		"12 St John's Road, Leeds, LS6 3AA",
		"12 Saint Johns Rd Leeds LS63AA", "12, st johns rd., ls6 3aa, Headingley", "St John’s Road 12, Leeds, UK",
		"Flat 2, 12 St John's Rd, Leeds", "12 St John's Road, 12 St John's Road, LS6 3AA, Leeds",
		"Ash House 12 St John's Road, Leeds, 0113 496 0000",
	},
	{"1600 North Fifth Avenue, Springfield, IL 62701", "1600 N 5th Ave, Springfield IL 62701-1234"},
	{"Kerkstraat 24, 3581 RA Utrecht", "kerkstr 24, 3581RA, UTRECHT", "24 Kerkstraat, NL-3581 RA", "Kerkstr. 24, 3581"},
	{"Tweede Jan Steenstraat 7 hs, Amsterdam", "2e Jan Steenstr. 7hs, Amsterdam"},
	{"Burgemeester de Withlaan 3, De Bilt", "Bgm. de Withln. 3 De Bilt"},
	{
		"12 bis avenue du Général Leclerc, 75014 Paris",
		"12bis, av. Gal Leclerc, F-75014 PARIS CEDEX 14", "Av du General Leclerc 12 bis, Paris, France",
	},
	{"3 rue du 8 Mai 1945, 69100 Villeurbanne", "3 r. du 8 mai 1945 Villeurbanne", "Rue du 8 Mai 1945, 3, 69100"},
	{"8 rue de l'Église, 2400 Le Locle", "8 RUE DE L EGLISE 2400 LE LOCLE", "Rue de l’Eglise 8, Le Locle"},
	{"5 rue de France, Nice", "5 r de France"},
	{"Calle de Alcalá, 42, 28014 Madrid", "C/ Alcala 42, 3º B, Madrid", "c/alcalá nº 42, 28014 MADRID, España"},
	{"Piazza San Marco 5/A, 30124 Venezia", "P.zza S. Marco, 5a, 30124 Venezia (VE)", "5A P.za San Marco, I-30124"},
	{"Viale 4 Novembre 12, Roma", "V.le 4 novembre, 12, ROMA"},
	{"Rose Cottage, Mill Lane, Leeds", "ROSE COTTAGE, MILL LN, LEEDS, LS6 3AA"},
}

func TestRetypedAddressesAreFound(t *testing.T) {
	var index Index
	for _, texts := range retyped {
		index.Add(Parse(texts[0]))
	}
	for want, texts := range retyped {
		for _, text := range texts {
			if got, _ := index.Find(Parse(text)); !slices.Equal(got, []int{want}) {
				t.Errorf("%q finds %v, and not %q:\n%+v\n%+v", text, got, texts[0], Parse(text), index.At(want))
			}
			var reverse Index
			reverse.Add(Parse(text))
			if got, _ := reverse.Find(index.At(want)); len(got) != 1 {
				t.Errorf("%q does not find %q", texts[0], text)
			}
		}
	}
}

func TestOtherHousesDiffer(t *testing.T) {
	for _, pair := range [][2]string{
		{"Landstrasse 12, Vaduz", "Landstrasse 12a, Vaduz"},
		{"Landstrasse 12, 9490 Vaduz", "Landstrasse 12 A 9490 Vaduz"},
		{"Landstrasse 12, 9490 Vaduz", "Landstrasse, 12, b, 9490, Vaduz"},
		{"Landstrasse 12, 9490 Vaduz", "Landstrasse 12, A, 9490 Vaduz"},
		{"Landstrasse 12, Vaduz", "12 b Landstrasse, Vaduz"},
		{"Landstrasse 12, Vaduz", "12 e Landstrasse, Vaduz"},
		{"Landstrasse 12, Vaduz", "Landstrasse 1-2, Vaduz"},
		{"Landstrasse 12, Vaduz", "Landstrasse 12-14, Vaduz"},
		{"Landstrasse 12, Vaduz", "Landstrasse, Vaduz"},
		{"Landstrasse 12, Vaduz", "Alte Landstrasse 12, Vaduz"},
		{"Landstrasse 12", "Alte Landstrasse 12"},
		{"Landstrasse 12, 9490", "Alte Landstrasse 12, 9490"},
		{"Landstrasse 12, Vaduz", "Landweg 12, Vaduz"},
		{"Landstrasse 12, Triesen", "Landstrasse 12, Triesenberg"},
		{"Landstrasse 12, 9490 Vaduz", "Landstrasse 12, 9495 Vaduz"},
		{"Landstrasse 12, 9490", "Landstrasse 12, Triesen"},
		{"Landstrasse 12, A-6800", "Landstrasse 12, B-6800"},
		{"Dorfstrasse 1, 9487 Gamprin", "Dorfstrasse 1, 9487 Bendern"},
		{"Dorfstr. 5, OT Kleinau, 39606 Osterburg", "Dorfstr. 5, OT Grossau, 39606 Osterburg"},
		{"Hauptstrasse 1, Ulm", "Hauptstrasse 1, Neu-Ulm"},
		{"Horst 5, Essen", "Horstrasse 5, Essen"},
		{"Werkstrasse 1, Tor 2, Kassel", "Werkstrasse 1, Tor 9, Kassel"},
		{"Halle 5, Industriepark Nord, 34117 Kassel", "Halle 5, Industriepark Süd, 34117 Kassel"},
		{"12 Mill Lane, Leeds", "12 Hill Lane, Leeds"},
		{"12 Mill Lane, Leeds", "12 Mill Road, Leeds"},
		{"12 Mill Lane", "12 Mill Lane North"},
		{"12 Mill Lane, LS6 3AA", "12 Mill Lane Close LS6 3AA"},
		{"12 High Street, Morley, Leeds", "12 High Street, Yeadon, Leeds"},
		{"12 N Main St, Springfield", "12 S Main St, Springfield"},
		{"Flat 2, 12 Mill Lane, Leeds", "2 Mill Lane, Leeds"},
		{"Unit 5, Mill Lane, Leeds", "Unit 6, Mill Lane, Leeds"},
		{"Rose Cottage, Mill Lane, Leeds", "Ivy Cottage, Mill Lane, Leeds"},
		{"Rose Cottage, Mill Lane, Leeds", "Mill Lane, Leeds"},
		{"Kerkstraat 24, 3581 RA Utrecht", "Kerkstraat 24, 3581 RB Utrecht"},
		{"12 rue Haute, Paris", "12 bis rue Haute, Paris"},
		{"Via Roma 5, Milano", "Viale Roma 5, Milano"},
		{"Calle 5, 12, Madrid", "Calle 5, 14, Madrid"},
		{"9490 Vaduz", "Landstrasse 12, 9490 Vaduz"},
		{"Ash Court, 12 Broadway, Leeds", "12 Ash Court, Leeds"},
		{"Vaduz", "Triesen"},
	} {
		a := Parse(pair[0])
		b := Parse(pair[1])
		if Same(a, b) || Same(b, a) {
			t.Errorf("%q is taken for %q:\n%+v\n%+v", pair[0], pair[1], a, b)
		}
	}
}

func TestPartsLeaveOutPeople(t *testing.T) {
	for text, want := range map[string]string{
		"Landstrasse, 12, FL-9490, Vaduz":                         "Landstrasse 12|9490|Vaduz|li",
		"Anna Beck, Landstr. 12 a, 9490 Vaduz, 079 123 45 67":     "Landstr. 12 a|9490|Vaduz|",
		"Flat 2, 12 Mill Lane, ask for Jo, Leeds LS6 3AA":         "12 Mill Lane|LS6 3AA|Leeds|",
		"Mrs Oak, 12 Mill Lane Leeds, jo@example.com":             "12 Mill Lane||Leeds|",
		"Jo Oak, 12 Mill Lane, LS6 3AA":                           "12 Mill Lane|LS6 3AA||",
		"12 Mill Lane, c/o Jo Oak, Leeds, England, Tel: 496 0000": "12 Mill Lane||Leeds|gb",
		"1600 Main St, Springfield, IL 02134-1234":                "1600 Main St|02134-1234|Springfield, IL|",
		"ul. Długa 5, 00-950 Warszawa":                            "ul. Długa 5|00-950|Warszawa|",
		"c/o Anna Beck Landstrasse 12, Vaduz":                     "Landstrasse 12||Vaduz|",
		"c/o Anna Beck Im Dorf 12, Vaduz":                         "||Vaduz|",
		"12 Mill Lane, Leeds, West Yorkshire, LS6 3AA":            "12 Mill Lane|LS6 3AA|Leeds, West Yorkshire|",
		"350 5th Ave Suite 200, New York":                         "350 5th Ave||New York|",
		"350 Fifth Ave #200, New York":                            "350 Fifth Ave||New York|",
		"B-1000 Bruxelles":                                        "|1000|Bruxelles|be",
		"13 Low Road, Springfield, IL 62704, 555-123-4567":        "13 Low Road|62704|Springfield, IL|",
		"15 Low Road (217) 555-0123, Springfield":                 "15 Low Road||Springfield|",
		"Calle Mayor, Madrid, 612 34 56 78":                       "Calle Mayor||Madrid|",
		"Calle Mayor 3, 28013 Madrid 612 345 678":                 "Calle Mayor 3|28013|Madrid|",
		"Vestergade 4, 32 12 34 56, 8000 Aarhus":                  "Vestergade 4|8000|Aarhus|",
		"Storgatan 112, 114 55 Stockholm":                         "Storgatan 112|114 55|Stockholm|",
		"11 Low Road, Leeds (Tom 07700 900123)":                   "11 Low Road||Leeds|",
		"Dorfweg 24, Vaduz, ring Ida first":                       "Dorfweg 24||Vaduz|",
		"Dorfweg 24, 9490 Vaduz Frau Sele":                        "Dorfweg 24|9490|Vaduz|",
		"17 Low Road, Leave with neighbour Mr Jones, LS10 1QR":    "17 Low Road|LS10 1QR||",
		"Ring Road, Leeds":                                        "Ring Road||Leeds|",
		"4, Ring West, 9490 Vaduz":                                "4 Ring West|9490|Vaduz|",
		"Ring Farm, Otley, LS21 1AA, ask for Jo":                  "Ring Farm|LS21 1AA|Otley|",
		"Ring 4, 9490 Vaduz":                                      "Ring 4|9490|Vaduz|",
		"Leeds":                                                   "||Leeds|",
	} {
		a := Parse(text)
		if got := strings.Join([]string{a.Line, a.Postcode, a.Town, a.Country}, "|"); got != want {
			t.Errorf("%q gives %q, want %q", text, got, want)
		}
	}
}

func TestEveryAddressThatCouldBeMeantIsGiven(t *testing.T) {
	var index Index
	for _, text := range []string{"Dorfweg 1, 9490 Vaduz", "Dorfweg 1, 9495 Triesen", "Dorfweg 2", "Dorfweg 2, Vaduz"} {
		index.Add(Parse(text))
	}
	for text, want := range map[string][]int{
		"Dorfweg 1":             {0, 1},
		"Dorfweg 1, Triesen":    {1},
		"Dorfweg 2, 9490 Vaduz": {3},
		"Dorfweg 2, Triesen":    {2},
		"":                      nil,
	} {
		if got, _ := index.Find(Parse(text)); !slices.Equal(got, want) {
			t.Errorf("%q finds %v, want %v", text, got, want)
		}
	}
}

func TestALookUpComparesFewAddresses(t *testing.T) {
	var index Index
	for i := range 5000 {
		index.Add(Parse(fmt.Sprintf("Hauptstrasse 1, %d", 10000+7*i)))
	}
	if got := len(index.candidates(Parse("Hauptstr. 1, 10700"))); got < 1 || got > 2 {
		t.Errorf("%d addresses are compared", got)
	}
}

func FuzzParse(f *testing.F) {
	for _, texts := range retyped {
		f.Add(texts[0], texts[1])
	}
	f.Fuzz(func(t *testing.T, text, other string) {
		a := Parse(text)
		b := Parse(other)
		if Compare(a, b) != Compare(b, a) {
			t.Error("the order of the two matters")
		}
		var index Index
		index.Add(a)
		if _, agreement := index.Find(Parse(text)); agreement != Identical && !a.IsEmpty() {
			t.Errorf("it does not find itself: %+v", a)
		}
	})
}
