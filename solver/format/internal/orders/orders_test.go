package orders

import (
	"encoding/xml"
	"regexp"
	"strings"
	"testing"
	"time"

	"github.com/xuri/excelize/v2"
	"golang.org/x/text/encoding/charmap"

	"github.com/stowroute/stowroute/solver/format/internal/formattest"
	"github.com/stowroute/stowroute/solver/model"
)

// oneCell is a workbook of one customer, with one more column.
func oneCell(t *testing.T, heading string, value any, numberFormat string) string {
	book := excelize.NewFile()
	_ = book.SetSheetRow("Sheet1", "A1", &[]any{"customer", "x", "y", heading})
	_ = book.SetSheetRow("Sheet1", "A2", &[]any{"a", 1, 2, value})
	if formula, ok := value.(string); ok {
		// Scripts leave such a cell with no type and no value.
		sheet, _ := book.Sheet.Load("xl/worksheets/sheet1.xml")
		text, _ := xml.Marshal(sheet)
		book.Sheet.Delete("xl/worksheets/sheet1.xml")
		unsaved := []byte(`<c r="D2"><f>` + formula[1:] + `</f><v></v></c>`)
		book.Pkg.Store("xl/worksheets/sheet1.xml", regexp.MustCompile(`<c r="D2".*?</c>`).ReplaceAll(text, unsaved))
	} else {
		style, _ := book.NewStyle(&excelize.Style{CustomNumFmt: &numberFormat})
		_ = book.SetCellStyle("Sheet1", "D2", "D2", style)
	}
	data, err := book.WriteToBuffer()
	if err != nil {
		t.Fatal(err)
	}
	return data.String()
}

func TestHeadingsAndNumberFormatsSayWhatACellMeans(t *testing.T) {
	for _, e := range []example{
		{text: "customer,x,y,window\na,1,2,1-3pm\n", want: "customer,x,y,window\na,1,2,13:00-15:00\n"},
		{text: "customer,x,y,window\na,1,2,9-3pm\n", want: "customer,x,y,window\na,1,2,09:00-15:00\n"},
		{text: "customer,x,y,open (min)\na,1,2,540\n", want: "customer,x,y,open\na,1,2,09:00\n"},
		{text: "customer,x,y,service (mm:ss)\na,1,2,2:30\n", want: "customer,x,y,service\na,1,2,150s\n"},
		{text: "customer,x,y,Gewicht (gesamt),Anzahl\na,1,2,90,3\n", want: "customer,x,y,weight,count\na,1,2,30,3\n"},
		{text: oneCell(t, "service", 10.0/1440, "[m]"), want: "customer,x,y,service\na,1,2,10\n"},
		{text: oneCell(t, "open", 8.0/24, "h AM/PM"), want: "customer,x,y,open\na,1,2,08:00\n"},
		{text: oneCell(t, "open", 10.3, "0.00"), want: "customer,x,y,open\na,1,2,10:30\n"},
		{text: oneCell(t, "weight", 1.25, `[Red]0.0 "tonnes"`), want: "customer,x,y,weight\na,1,2,1.25\n"},
	} {
		formattest.Same(t, e.want, read(t, e.text), read(t, e.want))
	}
}

func TestOrdersReadAlikeInEveryDress(t *testing.T) {
	want := &model.Instance{Customers: []model.Customer{
		{
			Name: "Bäckerei Süd", Location: formattest.Place(1.5, 2), Weight: 2401,
			Probability: new(0.8), Service: 10 * time.Minute,
			Window: &model.Window{Open: 8 * time.Hour, Close: 810 * time.Minute},
			Items: []model.Item{
				{Name: "pallet", Width: 0.8, Length: 1.2, Count: 2},
				{Name: "cage", Width: 0.7, Length: 0.8, Count: 1},
			},
		},
		{Name: "shop", Location: formattest.Place(3, 4), Weight: 40, Probability: new(1.0)},
	}}
	betweenQuotes := strings.NewReplacer(",", `","`, "\n", "\"\n\"")
	for name, text := range map[string]string{
		"clean":        formattest.CleanOrders,
		"German":       formattest.GermanOrders,
		"windows-1252": formattest.Encoded(charmap.Windows1252, formattest.GermanOrders),
		"tabs":         strings.ReplaceAll(formattest.CleanOrders, ",", "\t"),
		"sep=":         "sep=;\n" + strings.ReplaceAll(formattest.CleanOrders, ",", ";"),
		"padded":       strings.ReplaceAll(formattest.CleanOrders, ",", " , "),
		"quoted":       `"` + betweenQuotes.Replace(strings.TrimSpace(formattest.CleanOrders)) + `"`,
		"am and pm":    strings.NewReplacer("08:00", "8 AM", "13:30", "1:30:00 pm").Replace(formattest.CleanOrders),
		"decomposed":   strings.Replace(formattest.CleanOrders, "ä", "a\u0308", 1),
		"XLSX":         string(formattest.Workbook(t)),
	} {
		formattest.Same(t, name, read(t, text), want)
	}
}

func TestOrdersThatAreWrongOrAmbiguous(t *testing.T) {
	change := func(from, to string) string { return strings.Replace(formattest.CleanOrders, from, to, 1) }
	refusals(t, []example{
		{text: change("1.5", "9"), want: `row 4, column "x": "1.5" disagrees with "9" in row 2`},
		{text: change("0.8", "80"), want: `row 2, column "probability": "80" is not a probability`},
		{text: change("pallet,0.8", "pallet,-0.8"), want: `row 2, column "width": "-0.8" is negative`},
		{text: change("1.2,", ","), want: `row 2, column "length": is empty`},
		{text: change(",2,600", ",2.5,600"), want: `row 2, column "count": "2.5" is not a whole number`},
		{text: change(",2,600", ",-,600"), want: `row 2, column "count": "-" is not a whole number`},
		{text: change("08:00", "8.5"), want: `row 2, column "open": "8.5" is not a time of day`},
		{text: change("shop", ""), want: `row 3, column "customer": is empty`},
		{
			text: change(",40", ",40 lb"),
			want: `row 3, column "weight": "40 lb" has a unit, and "600.5" in row 2 has none`,
		},
		{text: change("shop", "shop, north"), want: "line 3: the row has 13 cells"},
		{text: change("shop", `"shop`), want: "line 3: a quotation mark is opened and not closed"},
		{text: change("item", "Client"), want: `column "Client": means the same as column "customer"`},
		{text: "customer;x;y;weight\na;1;2;1.200\n", want: `row 2, column "weight": "1.200" could be 1.2 or 1200`},
		{
			text: formattest.Encoded(charmap.Windows1251, "customer,x,y\nПекарня,1,2\n"),
			want: "line 2: the text is neither UTF-8 nor Western European",
		},
		{
			text: "customer,x,y\na,1,2\n\xb1\xd5\xbb\xb6\xbe\xcd\xb4\xbe,1,2\n",
			want: "line 3: the text is neither UTF-8",
		},
		{
			text: "customer,x,y\na,1,2\ncustomer,x,y,weight\nb,1,2,3\n",
			want: "line 3: this heading follows another in line 1",
		},
		{text: "customer,x,y,weight,width,length\nb,2,2,10", want: "line 2: the file ends after 4 of this row's 6"},
		{text: "customer,x,y,weight (per layer)\na,1,2,3\n", want: `column "weight (per layer)": is not understood`},
		{
			text: "customer,x,y,weight (kg),total weight (t)\na,1,2,3,0.003\n",
			want: "is in t, but another weight is in kg",
		},
		{text: "customer,x,y,width (m),length (cm)\na,1,2,3,4\n", want: "is in cm, but another size is in m"},
		{text: "customer;x;y;Gewicht\na;1.5;2.5;1.200\n", want: `"1.200" could be 1.2 or 1200; set`},
		{text: "customer,x,y,probability (%)\na,1,2,0.8\n", want: "so it may not be in percent"},
		{text: "customer,x,y,service (min)\na,1,2,1:30\n", want: `"1:30" could be hours or minutes`},
		{text: oneCell(t, "count", "=2*3", ""), want: "the formula in D2 has no saved result"},
		{text: oneCell(t, "weight", 46154, "yyyy-mm-dd"), want: `column "weight": "2026-05-12" is not a`},
		{text: "customer,x,y\n", want: "line 1: there are no orders below the heading"},
		{text: string(formattest.Workbook(t)[:500]), want: "the workbook is damaged or cut short"},
	})
}
