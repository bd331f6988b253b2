package places

import (
	"bytes"
	"slices"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"

	"github.com/stowroute/stowroute/solver/format/internal/formattest"
	"github.com/stowroute/stowroute/solver/format/internal/table"
	"github.com/stowroute/stowroute/solver/model"
)

func found(address string, lat float64) Entry {
	place := model.Location{Geo: &model.Geo{Lat: lat, Lon: -9.5}}
	return Entry{Address: address, Location: place, Precision: House, Answer: "OSM"}
}

func mustRecord(t *testing.T, book *Book, answers ...Entry) *Book {
	t.Helper()
	written, err := book.Record(answers)
	if err != nil {
		t.Fatalf("%v, in\n%s", err, book.Bytes())
	}
	return written
}

func TestRecordKeepsAllElse(t *testing.T) {
	added := found("Bühl 2, 9495 Triesen", 2)
	added.Customer = "=Oak"
	for name, c := range map[string]struct{ before, after string }{
		"columns are added": {
			before: "\ufeffKunden;;\r\n\r\nName;Straße;PLZ;Ort;Notiz\r\n\"Ash\"; Dorf 1 ;9490;Vaduz;\"a;\r\nb\"\r\n" +
				"Elm;Dorf 3\r\n\r\n",
			after: "\ufeffKunden;;\r\n\r\nName;Straße;PLZ;Ort;Notiz;lat;lon;precision;geocoder\r\n" +
				"\"Ash\"; Dorf 1 ;9490;Vaduz;\"a;\r\nb\";1,000000;-9,500000;house;OSM\r\nElm;Dorf 3;;;;;;;\r\n" +
				"'=Oak;Bühl 2;9495;Triesen;;2,000000;-9,500000;house;OSM\r\n\r\n",
		},
		"a row of units": {
			before: "address|service\n|min\n",
			after: "address|service|lat|lon|precision|geocoder\n|min||||\n" +
				"Dorf 1, 9490 Vaduz||1.000000|-9.500000|house|OSM\n" +
				"Bühl 2, 9495 Triesen||2.000000|-9.500000|house|OSM\n",
		},
		"a given place stays": {
			before: "address;lat;lon;precision;geocoder\nDorf 1, 9490 Vaduz;47.10;9.50;;",
			after: "address;lat;lon;precision;geocoder\nDorf 1, 9490 Vaduz;47.10;9.50;;\n" +
				"Bühl 2, 9495 Triesen;2.000000;-9.500000;house;OSM",
		},
		"a corrected place stays": {
			before: "address,lat,lon,precision,geocoder\r\"Dorf 1, 9490 Vaduz\",3,4,street,OSM\r",
			after: "address,lat,lon,precision,geocoder\r\"Dorf 1, 9490 Vaduz\",3,4,street,OSM\r" +
				"\"Bühl 2, 9495 Triesen\",2.000000,-9.500000,house,OSM\r",
		},
		"quotation marks": {
			before: "sep=|\n\"Address\"|\"GPS Lon\"|\"GPS Lat\"\n\"Dorf 1 9490 Vaduz\"|\"\"|\"\"\n",
			after: "sep=|\n\"Address\"|\"GPS Lon\"|\"GPS Lat\"|\"precision\"|\"geocoder\"\n" +
				`"Dorf 1 9490 Vaduz"|"-9.500000"|"1.000000"|"house"|"OSM"` + "\n" +
				`"Bühl 2, 9495 Triesen"|"-9.500000"|"2.000000"|"house"|"OSM"` + "\n",
		},
		"both coordinates in one column": {
			before: "address\tlon/lat\nTalweg 1\t9.5, 47.1\n",
			after: "address\tlon/lat\tprecision\tgeocoder\nTalweg 1\t9.5, 47.1\t\t\n" +
				"Dorf 1, 9490 Vaduz\t-9.500000, 1.000000\thouse\tOSM\n" +
				"Bühl 2, 9495 Triesen\t-9.500000, 2.000000\thouse\tOSM\n",
		},
	} {
		for _, saved := range []func(string) string{
			func(text string) string { return text },
			func(text string) string {
				return formattest.Encoded(unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM), text)
			},
		} {
			written := mustRecord(t, mustRead(t, saved(c.before)), found("Dorf 1, 9490 Vaduz", 1), added)
			if got := string(written.Bytes()); got != saved(c.after) {
				t.Errorf("%s:\n got %q\nwant %q", name, got, saved(c.after))
			}
		}
	}
}

func TestRecordKeepsTheEncodingAndThePacking(t *testing.T) {
	before := formattest.Encoded(charmap.Windows1252, "Kunde;Straße\nSüd;Dorf 1\n")
	const text = "Łąkowa 5, Müden"
	written := mustRecord(t, mustRead(t, before), found(text, 1))
	match := written.Find([]Wanted{{Address: text}})[0]
	if !bytes.Contains(written.Bytes(), []byte("Lakowa 5, M\xfcden")) || match.Outcome != Found {
		t.Errorf("got %q", written.Bytes())
	}
	_, err := written.Record([]Entry{found("Невский 1", 1)})
	formattest.Refused(t, err, "save the book as UTF-8")

	packed := mustRecord(t, mustRead(t, formattest.Zipped("customer,address\n")), found(text, 1)).Bytes()
	if unpacked, _ := table.Text(packed, table.Options{}); packed[0] != 0x1f || !strings.Contains(unpacked, text) {
		t.Errorf("got %q", packed)
	}
}

func TestTextStaysText(t *testing.T) {
	answer := found(`-1+1, @x "y"; =z`, 1)
	answer.Number = "+7"
	for _, asWorkbook := range []bool{false, true} {
		book, err := New(asWorkbook)
		if err != nil {
			t.Fatal(err)
		}
		written := mustRecord(t, book, answer)
		if got := written.Entries()[0]; spell(got) != spell(answer) {
			t.Errorf("got %s, want %s", spell(got), spell(answer))
		}
		const guarded = `'+7,,"'-1+1, '@x ""y""; '=z",1.000000,-9.500000,house,OSM`
		if !asWorkbook && !strings.Contains(string(written.Bytes()), guarded) {
			t.Errorf("got %s", written.Bytes())
		}
	}
}

func TestRecordEditsOnlyTheBooksSheet(t *testing.T) {
	data := workbookOf(t, []string{"Customer No", "Address"}, []string{"7", "Dorf 1", "beside the table"})
	written := mustRecord(t, mustRead(t, string(data)), found("Dorf 1", 1), found("Dorf 2", 2))
	workbook, err := excelize.OpenReader(bytes.NewReader(written.Bytes()))
	if err != nil {
		t.Fatal(err)
	}
	rows, _ := workbook.GetRows("Customers")
	want := [][]string{
		{"Customer No", "Address", "", "lat", "lon", "precision", "geocoder"},
		{"7", "Dorf 1", "beside the table", "1", "-9.5", "house", "OSM"},
		{"", "Dorf 2", "", "2", "-9.5", "house", "OSM"},
	}
	if orders, _ := workbook.GetRows("Sheet1"); len(orders) != 2 || !slices.EqualFunc(rows, want, slices.Equal) {
		t.Errorf("got %q and %q", orders, rows)
	}
}

func TestOnlyWhatAGeocoderFoundIsRevised(t *testing.T) {
	book := mustRead(t, "address,lat,lon,precision,geocoder\nDorf 1,1,2,house,OSM\nDorf 2,1,2,given,OSM\n")
	written := mustRecord(t, book, Entry{Row: 2, Answer: "far"}, Entry{Row: 3, Answer: "far"})
	if got := string(written.Bytes()); !strings.HasSuffix(got, "\nDorf 1,,,,far\nDorf 2,1,2,given,OSM\n") {
		t.Errorf("got %s", got)
	}
}

func TestABookOfPointsTakesNoAnswers(t *testing.T) {
	_, err := mustRead(t, "customer,x,y\nAsh,1,2\n").Record([]Entry{found("Dorf 1", 1)})
	formattest.Refused(t, err, "on a plane")
}
