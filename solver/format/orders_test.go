package format

import (
	"strings"
	"testing"
	"time"

	"github.com/xuri/excelize/v2"
	"golang.org/x/text/encoding/charmap"

	"github.com/stowroute/stowroute/solver/model"
)

const cleanOrders = `customer,x,y,probability,open,close,service,item,width,length,count,weight
Bäckerei Süd,1.5,2,0.8,08:00,13:30,10,pallet,0.8,1.2,2,600.5
shop,3,4,1,,,,,,,,40
Bäckerei Süd,1.5,2,0.8,08:00,13:30,10,cage,0.7,0.8,1,1200
`

const germanOrders = `Aufträge KW 3;;;;;;;;;;

Gewicht (kg);KUNDE;X;Y;Wahrscheinlichkeit;Zeitfenster;Standzeit;Artikel;Breite [m];Länge [m];Anzahl
600,5;Bäckerei Süd;1,5;2;80 %;8.00 - 13.30 Uhr;10 Min.;pallet;0,8;1,2;2
;;;;;;;;;;
40;shop;3;4;100%;;;;;;
1.200;Bäckerei Süd;;;;;;cage;0,7;0,8;
`

func workbook(t testing.TB) []byte {
	book := excelize.NewFile()
	clock, _ := book.NewStyle(&excelize.Style{NumFmt: 20})
	percent, _ := book.NewStyle(&excelize.Style{NumFmt: 9})
	whole, _ := book.NewStyle(&excelize.Style{NumFmt: 1})
	for at, cells := range map[string][]any{
		"A1": {"Orders"},
		"A3": {"Customer", "X", "Y", "Probability", "Open", "Close", "Service", "Item", "Width", "Length", "Qty", "Weight"},
		"A4": {"Bäckerei Süd", 1.5, 2, 0.8, 8.0 / 24, 13.5 / 24, 10, "pallet", 0.8, 1.2, 2, 600.5},
		"A5": {nil, nil, nil, nil, nil, nil, nil, "cage", "0,7", 0.8, 1, 1200},
		"A7": {"shop", 3, 4, 1, nil, nil, nil, nil, nil, nil, nil, 40},
	} {
		_ = book.SetSheetRow("Sheet1", at, &cells)
	}
	_ = book.MergeCell("Sheet1", "A4", "A5")
	_ = book.SetCellStyle("Sheet1", "E4", "F4", clock)
	_ = book.SetCellStyle("Sheet1", "D4", "D7", percent)
	_ = book.SetCellStyle("Sheet1", "L4", "L7", whole)
	data, err := book.WriteToBuffer()
	if err != nil {
		t.Fatal(err)
	}
	return data.Bytes()
}

func TestOrdersReadAlikeInEveryDress(t *testing.T) {
	want := &model.Instance{Customers: []model.Customer{
		{
			Name: "Bäckerei Süd", Location: place(1.5, 2), Weight: 2401, Probability: new(0.8), Service: 10 * time.Minute,
			Window: &model.Window{Open: 8 * time.Hour, Close: 810 * time.Minute},
			Items:  []model.Item{{Name: "pallet", Width: 0.8, Length: 1.2, Count: 2}, {Name: "cage", Width: 0.7, Length: 0.8, Count: 1}},
		},
		{Name: "shop", Location: place(3, 4), Weight: 40, Probability: new(1.0)},
	}}
	for name, text := range map[string]string{
		"clean":        cleanOrders,
		"German":       germanOrders,
		"windows-1252": encoded(charmap.Windows1252, germanOrders),
		"tabs":         strings.ReplaceAll(cleanOrders, ",", "\t"),
		"sep=":         "sep=;\n" + strings.ReplaceAll(cleanOrders, ",", ";"),
		"padded":       strings.ReplaceAll(cleanOrders, ",", " , "),
		"quoted":       `"` + strings.NewReplacer(",", `","`, "\n", "\"\n\"").Replace(strings.TrimSpace(cleanOrders)) + `"`,
		"am and pm":    strings.NewReplacer("08:00", "8 AM", "13:30", "1:30:00 pm").Replace(cleanOrders),
		"decomposed":   strings.Replace(cleanOrders, "ä", "a\u0308", 1),
		"XLSX":         string(workbook(t)),
	} {
		same(t, name, read(t, text), want)
	}
}

func TestOrdersThatAreWrongOrAmbiguous(t *testing.T) {
	change := func(from, to string) string { return strings.Replace(cleanOrders, from, to, 1) }
	refusals(t, map[string]string{
		`row 4, column "x": "1.5" disagrees with "9" in row 2`:   change("1.5", "9"),
		`row 2, column "probability": "80" is not a probability`: change("0.8", "80"),
		`row 2, column "width": "-0.8" is negative`:              change("pallet,0.8", "pallet,-0.8"),
		`row 2, column "length": is empty`:                       change("1.2,", ","),
		`row 2, column "count": "2.5" is not a whole number`:     change(",2,600", ",2.5,600"),
		`row 2, column "open": "8.5" is not a time of day`:       change("08:00", "8.5"),
		`row 3, column "customer": is empty`:                     change("shop", ""),
		`row 3, column "weight": "40 lb" is not a plain number`:  change(",40", ",40 lb"),
		"line 3: the row has 13 cells":                           change("shop", "shop, north"),
		"line 3: a quotation mark is opened and not closed":      change("shop", `"shop`),
		`column "Client": means the same as an earlier column`:   change("item", "Client"),
		`row 2, column "weight": "1.200" could be 1.2 or 1200`:   "customer;x;y;weight\na;1;2;1.200\n",
		"line 2: the text is neither UTF-8 nor Western European": encoded(charmap.Windows1251, "customer,x,y\nПекарня,1,2\n"),
		"line 3: the text is neither UTF-8":                      "customer,x,y\na,1,2\n\xb1\xd5\xbb\xb6\xbe\xcd\xb4\xbe,1,2\n",
		"line 1: there are no orders below the heading":          "customer,x,y\n",
		"the workbook is damaged or cut short":                   string(workbook(t)[:500]),
	})
}

func TestOptionsSettleWhatAFileLeavesOpen(t *testing.T) {
	var notes []string
	options := Options{Encoding: "windows-1250", DecimalMark: ',', Note: func(note string) { notes = append(notes, note) }}
	in, err := ReadInstance([]byte(encoded(charmap.Windows1250, "customer;x;y;weight;phone\nŁódź;1;2;1.200;555\n")), options)
	if err != nil || in.Customers[0].Name != "Łódź" || in.Customers[0].Weight != 1200 || strings.Join(notes, "") != `columns ignored: "phone"` {
		t.Errorf("%+v, %q, %v", in, notes, err)
	}
}

func TestSpellingsOfTime(t *testing.T) {
	for _, text := range []string{"20:30", "20:30:00", "20.30", "20h30", "2030", "8:30 PM", "8.30p.m.", "20:30 Uhr", "1899-12-30 20:30:00"} {
		if got, err := parseClock(text); got != 1230*time.Minute {
			t.Errorf("%q is read as %v, %v", text, got, err)
		}
	}
	for _, text := range []string{"90", "90 min", "1h30m", "1h30", "1,5 h", "1:30", "01:30:00", "PT1H30M", "5400s"} {
		if got, err := parseDuration(text, time.Minute); got != 90*time.Minute {
			t.Errorf("%q is read as %v, %v", text, got, err)
		}
	}
}
