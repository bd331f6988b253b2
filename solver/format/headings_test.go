package format

import (
	"encoding/csv"
	"fmt"
	"strings"
	"testing"

	"github.com/stowroute/stowroute/solver/format/internal/formattest"
)

const (
	twoProducts = `SKU,Description,Length (cm),Width (cm),Unit weight (kg)
WM-8,Washer,65,60,72
SOF-3,Sofa,210,95,68
`
	twoPlaces = `address,lat,lon
"4 Mill Lane, LS6 2AB, Leeds",53.81,-1.57
"19 York Road, LS9 8AA, Leeds",53.79,-1.5
`
)

// linesOfExports fill in the names in braces of testdata/headings.txt.
var linesOfExports = func() []*strings.Replacer {
	const (
		ash = "order=4410 no=10017 name=Ann_Ash first=Ann last=Ash street=4_Mill_Lane road=Mill_Lane house=4 " +
			"zip=LS6_2AB lat=53.81 lon=-1.57 otherday=17/01/2027 "
		birch = "order=4411 no=10023 name=Ben_Birch first=Ben last=Birch street=19_York_Road road=York_Road house=19 " +
			"zip=LS9_8AA lat=53.79 lon=-1.5 otherday=01/02/2027 "
		washer = "sku=WM-8 item=Washer price=399.00 kg=72 l=65 w=60 h=88 "
		sofa   = "sku=SOF-3 item=Sofa price=849.50 kg=68 l=210 w=95 h=85 "
		always = "city=Leeds day=2026-12-22 open=08:00 close=12:00 "
	)
	var lines []*strings.Replacer
	for _, line := range []string{
		ash + washer + always + "line=10 qty=2 total=798.00 rowkg=144",
		ash + sofa + always + "line=20 qty=1 total=849.50 rowkg=68",
		birch + washer + always + "line=10 qty=3 total=1197.00 rowkg=216",
	} {
		var pairs []string
		for setting := range strings.FieldsSeq(line) {
			name, text, _ := strings.Cut(setting, "=")
			pairs = append(pairs, "{"+name+"}", strings.ReplaceAll(text, "_", " "))
		}
		lines = append(lines, strings.NewReplacer(pairs...))
	}
	return lines
}()

// exportOf writes the table that an entry of testdata/headings.txt stands for.
func exportOf(columns string) []byte {
	records := make([][]string, 1+len(linesOfExports))
	for column := range strings.SplitSeq(columns, "|") {
		title, content, _ := strings.Cut(column, "=")
		content, isOnFirstRow := strings.CutPrefix(content, "*")
		records[0] = append(records[0], title)
		for i, line := range linesOfExports {
			text := line.Replace(content)
			if isOnFirstRow && i == 1 {
				text = ""
			}
			records[i+1] = append(records[i+1], text)
		}
	}
	var text strings.Builder
	_ = csv.NewWriter(&text).WriteAll(records) // A Builder takes all.
	return []byte(text.String())
}

func withTwoTables(t *testing.T, options Options) Options {
	t.Helper()
	var productsErr, placesErr error
	options.Products, productsErr = ReadProducts([]byte(twoProducts), options)
	options.AddressBook, placesErr = ReadAddressBook([]byte(twoPlaces), Options{})
	if productsErr != nil || placesErr != nil {
		t.Fatal(productsErr, placesErr)
	}
	return options
}

func TestTheHeadingsOfManySystemsNeedNoMapping(t *testing.T) {
	options := withTwoTables(t, truck)
	for _, entry := range strings.Split(strings.TrimSpace(formattest.TextOf(t, "testdata/headings.txt")), "\n\n")[1:] {
		system, columns, _ := strings.Cut(entry, "\n")
		in, err := ReadInstance(exportOf(columns), options)
		if err != nil {
			t.Errorf("%s: %v", system, err)
			continue
		}
		var window, numbers string
		if strings.Contains(columns, "{open}") {
			window = " 08:00-12:00"
		}
		if strings.Contains(columns, "{no}") {
			numbers = "1001710023"
		}
		want := fmt.Sprintf("Ann Ash | 212 |%s | 2 0.6x0.65, 1 0.95x2.1\nBen Birch | 216 |%[1]s | 3 0.6x0.65", window)
		if got := formattest.Contents(in); got != want {
			t.Errorf("%s is read as\n%s", system, got)
			continue
		}
		ash, birch := in.Customers[0], in.Customers[1]
		if ash.Number+birch.Number != numbers || ash.Geo.Lat != 53.81 || birch.Geo.Lat != 53.79 {
			t.Errorf("%s has the numbers %q and %q, at %v and %v", system, ash.Number, birch.Number, ash.Geo, birch.Geo)
		}
	}
}
