package places

import (
	"fmt"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"

	"github.com/stowroute/stowroute/solver/format/internal/formattest"
	"github.com/stowroute/stowroute/solver/format/internal/table"
	"github.com/stowroute/stowroute/solver/model"
)

func mustRead(t *testing.T, text string) *Book {
	t.Helper()
	book, err := Read([]byte(text), Options{})
	if err != nil {
		t.Fatalf("%v, in\n%s", err, text)
	}
	return book
}

// spellHours gives an entry's windows and service time.
func spellHours(e Entry) string {
	var words []string
	for _, w := range e.Windows {
		words = append(words, model.FormatClock(w.Open)+"-"+model.FormatClock(w.Close))
	}
	if e.Service != nil {
		words = append(words, e.Service.String())
	}
	return strings.Join(words, " ")
}

func spell(e Entry) string {
	place := ""
	switch {
	case e.Geo != nil:
		place = fmt.Sprint(e.Geo.Lat, e.Geo.Lon, " ", e.Precision)
	case e.Point != nil:
		place = fmt.Sprint("x ", e.Point.X, e.Point.Y)
	}
	return strings.Join([]string{e.Number, e.Customer, e.Address, place, spellHours(e)}, "|")
}

// books has tables of one entry, and what that is.
var books = []struct{ text, want string }{
	{
		text: "number,customer,address,lat,lon,precision\n7,Ash,\"1 Mill Lane, Leeds\",53.8,-1.5,street\n",
		want: "7|Ash|1 Mill Lane, Leeds|53.8 -1.5 street|",
	},
	{
		text: "Customer No,Customer,Address,Phone,Latitude,Longitude,Open,Close,Unloading time\n" +
			"C1001,Ash,51 West Road,0113 496 0000,53.8,-1.5,08:00,17:00,15\n",
		want: "C1001|Ash|51 West Road|53.8 -1.5 given|08:00-17:00 15m0s",
	},
	{
		text: "Kundenliste\n\nKundennr;Name;Straße;Nr.;Ort;PLZ;Breitengrad;Längengrad;Zeitfenster\n" +
			"0012;Süd;Landstr.;5a;Vaduz;9490;47,1;9,5;14-16, 8-12\n",
		want: "0012|Süd|Landstr., 5a, 9490, Vaduz|47.1 9.5 given|08:00-12:00 14:00-16:00",
	},
	{
		text: "No.,Name,Address,City,Location Code,GPS\nC10,Ash,1 Mill Lane,Leeds,MAIN,\"53.8, -1.5\"\n",
		want: "C10|Ash|1 Mill Lane, Leeds|53.8 -1.5 given|",
	},
	{
		text: "Account,Name,Billing address,Delivery address,Postcode\nA1,Ash,PO Box 1,1 Mill Lane,LS6 3AA\n",
		want: "A1|Ash|1 Mill Lane, LS6 3AA||",
	},
	{
		text: "street,housenumber,postcode,city,lat,lon\nDorf,1,9490,Vaduz,47.1,9.5\n",
		want: "||Dorf, 1, 9490, Vaduz|47.1 9.5 given|",
	},
	{
		text: "customer,x,y,open,close,open2,close2\nAsh,1,2,800,1200,1400,1800\n",
		want: "|Ash||x 1 2|08:00-12:00 14:00-18:00",
	},
	{text: "First name,Last name,Street,lat,lon\nJo,Oak,1 Mill Lane,0,0\n", want: "|Jo Oak|1 Mill Lane||"},
	{text: "customer,lat,lon\nAsh,53,2\nTotal,153,2\n", want: "|Ash||53 2 given|"},
	{text: "number,open,close,service\n7,00:00,00:00,0\n", want: "7||||0s"},
	{text: "address,lat,lon,GPS precision\n1 Mill Lane,1,2,12.5\n", want: "||1 Mill Lane|1 2 given|"},
}

func TestAFirmsListsAreBooks(t *testing.T) {
	for _, c := range books {
		if entries := mustRead(t, c.text).Entries(); len(entries) != 1 || spell(entries[0]) != c.want {
			t.Errorf("%s gives %q, want %q", c.text, spell(entries[0]), c.want)
		}
	}
}

func TestRefusals(t *testing.T) {
	for text, want := range map[string]string{
		"sku,weight\nA,1\n":                                 "there is no address book",
		"customer,lat\nAsh,1\n":                             "lat and lon go together",
		"customer,lat,lon\nAsh,1,\n":                        `row 2, column "lon": is empty`,
		"customer,lat,lon\nAsh,1,2\nOak,538,2\n":            `row 3, column "lat": "538" is out of range`,
		"customer,lat,lon,precision\nAsh,1,2,hous\n":        `"hous" is not given, house`,
		"customer,open,close\nAsh,14:00,09:00\n":            "closes before it opens",
		"customer,open,close\nAsh,480,720\n":                "may be minutes from midnight",
		"customer,window\nAsh,ring first\n":                 "is not a window",
		"customer,lat,lon,latitude\nAsh,1,2,3\n":            "means the same as",
		"customer,lat,lon,service\nAsh,1,2,5\nOak,1,2,x7\n": `row 3, column "service"`,
	} {
		_, err := Read([]byte(text), Options{})
		formattest.Refused(t, err, want)
	}
}

func TestHoursAreReadOrRefused(t *testing.T) {
	book := func(titles, cells string) []byte {
		return []byte("customer;address;" + titles + "\nAsh;Dorf 1;" + cells + "\n")
	}
	for titles, cells := range map[string]string{
		"Receiving hours;Tip time (mins)":                        "08:00-12:00;15",
		"Goods in from;Goods in to;Offload mins":                 "08:00;12:00;15",
		"Goods receiving from;Goods receiving to;Mins there":     "08:00;12:00;15",
		"Warenannahme von;Warenannahme bis;Minuten vor Ort":      "08:00;12:00;15",
		"Horaires de réception;Temps sur place (min)":            "08h00-12h00;15",
		"Horario de recepción;Tiempo descarga;Drive time (mins)": "08:00-12:00;15;40",
	} {
		read, err := Read(book(titles, cells), Options{})
		if err != nil {
			t.Errorf("%s: %v", titles, err)
			continue
		}
		entry := read.entries[0]
		if fmt.Sprint(entry.Windows) != "[{8h0m0s 12h0m0s}]" || entry.Service == nil || entry.Service.Minutes() != 15 {
			t.Errorf("%s: got %+v", titles, entry)
		}
	}
	for _, doubted := range []struct{ titles, cells, want string }{
		{titles: "Mo;Di", cells: "08:00-12:00;09:00-12:00", want: `--column window="Mo"`},
		{titles: "open;Yard shuts", cells: "08:00;12:00", want: `--column close="Yard shuts"`},
		{titles: "Handball (min)", cells: "25", want: `--column service="Handball (min)"`},
	} {
		_, err := Read(book(doubted.titles, doubted.cells), Options{})
		formattest.Refused(t, err, doubted.want)
	}
}

func TestUnreadHoursAreNoted(t *testing.T) {
	var notes []string
	options := Options{}
	options.File.Notes = func(note string) { notes = append(notes, note) }
	_, err := Read([]byte("customer,address,window,Mo,Di\nAsh,Dorf 1,8-12,08:00-12:00,09:00-12:00\n"), options)
	if err != nil || len(notes) != 1 || !strings.HasSuffix(notes[0], `"Mo", "Di"`) {
		t.Errorf("got %q, %v", notes, err)
	}
}

// workbookOf has a sheet of orders, and then one with some other rows.
func workbookOf(t *testing.T, rows ...[]string) []byte {
	t.Helper()
	workbook := excelize.NewFile()
	_ = workbook.SetSheetRow("Sheet1", "A1", &[]string{"Order No", "Customer No", "Address", "Item", "Qty"})
	_ = workbook.SetSheetRow("Sheet1", "A2", &[]string{"SO1", "7", "Dorf 1", "Sofa", "2"})
	for _, sheet := range []string{"Customers", "Notes"} {
		_, _ = workbook.NewSheet(sheet)
	}
	for i, row := range rows {
		_ = workbook.SetSheetRow("Customers", fmt.Sprint("A", i+1), &row)
	}
	data, err := workbook.WriteToBuffer()
	if err != nil {
		t.Fatal(err)
	}
	return data.Bytes()
}

func TestABookIsFoundBesideOrders(t *testing.T) {
	beside := func(rows ...[]string) *Book {
		file, _ := table.Open(workbookOf(t, rows...), table.MaxBytes, table.Options{Sheet: "Sheet1"})
		orders, _ := file.Find(table.Kind{Rate: func(row table.Row) int { return len(row.Cells) }})
		book, err := ReadBeside(orders, Options{})
		if err != nil {
			t.Fatal(err)
		}
		return book
	}
	book := beside([]string{"Customer No", "Lat", "Lon"}, []string{"7", "47.1", "9.5"})
	if got := spell(book.Entries()[0]); got != "7|||47.1 9.5 given|" {
		t.Errorf("got %s", got)
	}
	if beside([]string{"Name", "Capacity", "Open", "Close"}, []string{"van", "900", "07:00", "17:00"}) != nil {
		t.Error("a fleet is taken for a book")
	}
}

func FuzzBook(f *testing.F) {
	for _, c := range books {
		f.Add([]byte(c.text), "=Landstrasse \"5\", 9490 Vaduz")
	}
	f.Fuzz(func(t *testing.T, data []byte, text string) {
		book, err := Read(data, Options{})
		if err != nil {
			formattest.Refused(t, err, "")
			return
		}
		var answers []Entry
		for _, gap := range book.Gaps([]Wanted{{Number: "7"}, {Address: text}}) {
			answers = append(answers, found(gap.Address, 47.1))
		}
		if _, err := book.Record(answers); err != nil {
			formattest.Refused(t, err, "")
		}
	})
}
