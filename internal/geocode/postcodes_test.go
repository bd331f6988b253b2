package geocode

import (
	"archive/zip"
	"bytes"
	"fmt"
	"strings"
	"testing"

	"github.com/stowroute/stowroute/solver/format"
)

// postcodeLines is made up, in the columns of GeoNames.
var postcodeLines = strings.NewReplacer("|", "\t", "…", "\t\t\t\t\t\t\t").Replace(`LI|9490|Vaduz…47.1|9.5|6
LI|9487|Gamprin-Bendern…47.2|9.5|6
CH|8400|Oberdorf…47.3|9.5|4
CH|8400|Unterdorf…47.4|9.5|4
AT|8400|Südhang…47.5|9.5|4
AT|6800|Oberdorf…48|9.5|4
AT|6801|Postfach…||
DE|01067|Dresden…51|13.7|4
GB|LS6|Leeds…53.8|-1.5|4
NL|3581|Utrecht…52|5.1|6
`)

func zipped(text string) string {
	var out bytes.Buffer
	archive := zip.NewWriter(&out)
	for name, content := range map[string]string{"readme.txt": "About", "LI.txt": text} {
		part, _ := archive.Create(name)
		_, _ = part.Write([]byte(content))
	}
	_ = archive.Close()
	return out.String()
}

func TestPostcodes(t *testing.T) {
	wants := map[string]string{
		"Landstrasse 5, FL-9490 Vaduz":    "47.1 postcode ",
		"Landstrasse 5, Vaduz":            "47.1 town ",
		"9487 Bendern":                    "47.2 postcode ",
		"8400 Unterdorf":                  "47.4 postcode ",
		"8400 SUEDHANG":                   "47.5 postcode ",
		"CH-8400":                         "47.35 postcode ",
		"8400":                            "47.3 postcode also found 22 km away",
		"Oberdorf":                        "47.3 town also found 78 km away",
		"9490 Dresden":                    "47.1 postcode the postcode is 531 km from the town",
		"1067":                            "51 postcode ",
		"5 Mill Lane, Leeds, LS6 3AA":     "53.8 postcode ",
		"Kerkstraat 24, 3581 RA, Utrecht": "52 postcode ",
		"D-9490":                          "0  ",
		"Landstrasse 5":                   "0  ",
	}
	var addresses []format.Address
	for text := range wants {
		addresses = append(addresses, format.ParseAddress(text))
	}
	spreadsheet := strings.NewReplacer("\t", ";", ".", ",", "\n", "\r\n")
	resaved := spreadsheet.Replace("\ufeffcountry\tpostcode\n" + postcodeLines)
	for _, saved := range []string{postcodeLines, zipped(postcodeLines), resaved} {
		table := postcodeTable{path: fileWith(t, "table", saved)}
		if err := table.prepare(t.Context(), addresses); err != nil {
			t.Fatal(err)
		}
		for text, want := range wants {
			found, _ := table.locate(t.Context(), format.ParseAddress(text))
			if got := fmt.Sprintf("%.4g %s %s", found.geo.Lat, found.precision, found.doubt); got != want {
				t.Errorf("%s gives %q, want %q", text, got, want)
			}
		}
	}
}

func TestABookIsFilledFromPostcodes(t *testing.T) {
	for table, want := range map[string]string{
		postcodeLines:              `"Dorf 1, 9490 Vaduz",47.100000,9.500000,postcode,GeoNames (CC BY 4.0)`,
		postcodeLines + "LI\t9494": "line 11 has no lat and lon",
		"customer,lat,lon\n":       "it is no table of postcodes from GeoNames",
	} {
		geocoder, err := Parse("postcodes="+fileWith(t, "LI.txt", table), DefaultRate)
		if err != nil {
			t.Fatal(err)
		}
		path := fileWith(t, "places.csv", "")
		_, err = geocoder.Fill(t.Context(), path, stopsAt("Dorf 1, 9490 Vaduz"), Options{})
		if got := fmt.Sprint(textOf(path), err); !strings.Contains(got, want) {
			t.Errorf("got %s, want %s", got, want)
		}
	}
}

func TestAResavedRowIsReadOrRefused(t *testing.T) {
	const between = "\tVaduz\t\t\t\t\t\t\t"
	for _, text := range []string{
		"LI\t9490.0" + between + "47.1\t9.5\n   \n",
		"```\nＬＩ\t９４９０" + between + "４７.１\t9.5\n```\n",
	} {
		var got postcodeRow
		err := readRows(t.Context(), strings.NewReader(text), func(row postcodeRow) { got = row })
		if err != nil || got.country != "li" || got.postcode != "9490" || got.geo.Lat != 47.1 {
			t.Errorf("%q: got %+v, %v", text, got, err)
		}
	}
	faulty := "LI\t9490" + between + "#REF!\t9.5\n" + postcodeLines
	err := readRows(t.Context(), strings.NewReader(faulty), func(postcodeRow) {})
	if err == nil || !strings.Contains(err.Error(), "line 1 has no lat") {
		t.Errorf("a fault in the first row: %v", err)
	}
}

func FuzzGeoNames(f *testing.F) {
	f.Add(postcodeLines)
	f.Fuzz(func(t *testing.T, text string) {
		_ = readRows(t.Context(), strings.NewReader(text), func(row postcodeRow) {
			if area := postcodeArea(postcodeKey(row.postcode)); !strings.HasPrefix(postcodeKey(row.postcode), area) {
				t.Errorf("%q has the area %q", row.postcode, area)
			}
		})
	})
}
