package format

import (
	"fmt"
	"maps"
	"strings"
	"testing"

	"github.com/stowroute/stowroute/solver/model"
)

// tableOf puts the same customer and place before a heading's rows.
func tableOf(heading string, rows ...string) string {
	return "customer;lat;lon;" + heading + "\nAsh;53.8;-1.54;" + strings.Join(rows, "\nAsh;53.8;-1.54;") + "\n"
}

func readFor(t *testing.T, options Options, text string) (*model.Instance, string) {
	t.Helper()
	var notes strings.Builder
	options.Note = func(note string) { notes.WriteString(note + "\n") }
	in, err := ReadInstance([]byte(text), options)
	if err != nil {
		t.Errorf("%v, in:\n%s", err, text)
		return &model.Instance{}, ""
	}
	return in, notes.String()
}

func TestGoodsAndWindowsInManySpellings(t *testing.T) {
	for text, want := range map[string]string{
		tableOf("Bestellmenge;Artikelbreite in cm;Artikellänge in cm;Einzelgewicht", "3;60;65;70"):               "210 | | 3 0.6x0.65",
		tableOf("No. of pieces;H x W x D (mm);kg/pc", "2 pcs;1800 x 600 x 650;70"):                               "140 | | 2 0.6x0.65",
		tableOf("qty;size;weight", `2;H72" x W24" x D25";100 lb`):                                                "90.718 | | 2 0.61x0.635",
		tableOf("qty;width;length;Unit;weight;Unit", "2;600;650;MM;500;G"):                                       "1 | | 2 0.6x0.65",
		tableOf("qty;Ancho;Longitud (cm);Peso unitario", "2;60;65;70"):                                           "140 | | 2 0.6x0.65",
		tableOf("Quantity;Qty. to Ship;width;length", "2;2;1;1"):                                                 "0 | | 2 1x1",
		tableOf("Qty Ordered;Qty Outstanding;width;length", "9;2;1;1"):                                           "0 | | 2 1x1",
		tableOf("item;Menge;Nettogewicht;Bruttogewicht", "a;2;10;12", "a;3;10;12"):                               "60 | | 5 0x0",
		tableOf("item;Menge;Bruttogewicht", "a;2;24", "a;3;36"):                                                  "60 | | 5 0x0",
		tableOf("Quantity (kg)", "250"):                                                                          "250 | |",
		tableOf("Europaletten;Industriepaletten;Gesamtgewicht", "2;1;900"):                                       "900 | | 2 0.8x1.2, 1 1x1.2",
		tableOf("qty;unit weight;pallets;pallet type", "96;5;1,5;Düsseldorfer"):                                  "480 | | 2 0.6x0.8",
		tableOf("pallets;pallet size;weight per pallet", "2;48x40;100"):                                          "200 | | 2 1.016x1.219",
		tableOf("order no;order weight;item", "1;900;a", "1;900;b", "2;900;a"):                                   "1800 | | 2 0x0, 1 0x0",
		tableOf("order no;customer weight", "1;900", "2;900"):                                                    "900 | |",
		tableOf("item;width;length;qty", "rug;0;0;2", "box;1;1;"):                                                "0 | | 2 0x0, 1 1x1",
		tableOf("Heure de début;Heure de fin", "8h;11h30"):                                                       "0 | 08:00-11:30 |",
		tableOf("Orario di consegna", "dalle 8 alle 12"):                                                         "0 | 08:00-12:00 |",
		tableOf("Ordered;Long.;Larg.;Ready by;Not after", "2;1,6;0,8;8:00;9:00"):                                 "0 | 08:00-09:00 | 2 0.8x1.6",
		"Kunde;GPS Breite;GPS Länge;Pos. Breite;Pos. Länge\nAsh;53,8;-1,5;1;2\n":                                 "0 | | 1 1x2",
		tableOf("item;Qty;Units;Tag", "a;2;pcs;fragile", "b;1;pcs;urgent"):                                       "0 | | 2 0x0, 1 0x0",
		tableOf("item;qty;pallets;pallet type", "a;40;2;EUR", "b;30;;EUR"):                                       "0 | | 2 0.8x1.2, 30 0x0",
		tableOf("window", "before 10am"):                                                                         "0 | 00:00-10:00 |",
		tableOf("window", "any time"):                                                                            "0 | |",
		tableOf("open;close", "18:00;00:00"):                                                                     "0 | 18:00-24:00 |",
		tableOf("open;close", "2027-01-11 22:00;2027-01-12 02:00"):                                               "0 | 22:00-26:00 |",
		tableOf("open;close", "800;1200"):                                                                        "0 | 08:00-12:00 |",
		tableOf("open;close", "080000;123000"):                                                                   "0 | 08:00-12:30 |",
		tableOf("READY TIME;DUE DATE", "912;967"):                                                                "0 | 15:12-16:07 |",
		tableOf("From;Service;Ship to;Created at;Order time;Lead time", "Leeds;Next day;1001;08:12;09:30;3"):     "0 | |",
		"customer,lat,lon,Size,,qty,weight\n,,,width,length,,\nAsh,53.8,-1.54,1,2,3,4\n":                         "12 | | 3 1x2",
		"customer,lat,lon,width,length,weight\n,-,-,cm,cm,t\nAsh,53.8,-1.54,100,200,0.5\n":                       "500 | | 1 1x2",
		"customer,x,y,qty,total weight\nAsh,1,2,1,5\nAsh,1,2,2,6\n,,,3,11\nPage 1 of 1\n":                        "11 | |",
		"customer,x,y,item,weight\nAsh,1,2,,\n,,,sofa,5\n,,,bed,6\nAsh Total,,,,11\nGrand total,,,,11\n":         "11 | | 1 0x0, 1 0x0",
		"customer,x,y,total weight\nAsh,1,2,5\nAsh,1,2,6\nTotal,2,4,11\n":                                        "11 | |",
		"Ship-to,Name,x,y,weight\nLeeds 4 Mill Lane,Ash,1,2,5\n":                                                 "5 | |",
		"customer,\"Location (lon, lat)\",Address,weight\nAsh,\"[-1.54, 53.8]\",\"4 Mill Lane,\nLeeds\",5\n":     "5 | |",
		"Customer,Customer Name,Customer No,Lat,Lon,Line Weight\nC-17,Ash,17,53°48'00\"N,1°32'24\"W,\"1,200\"\n": "1200 | |",
	} {
		if in, _ := readFor(t, truck, text); contents(in) != "Ash | "+want {
			t.Errorf("%sis read as %s, want %s", text, contents(in), want)
		}
	}
}

func TestEachRefusalShowsWhatSettlesIt(t *testing.T) {
	for _, c := range []struct{ text, flag, want string }{
		{tableOf("width;length;Darab", "1;1;4"), `--column count="Darab"`, "0 | | 4 1x1"},
		{tableOf("width;length;Darab", "1;1;4"), `--ignore "Darab"`, "0 | | 1 1x1"},
		{tableOf("width;length;Qty per layer", "1;1;4"), `--column count="Qty per layer"`, "0 | | 4 1x1"},
		{tableOf("qty;Waga", "2;4,5"), `--column totalWeight="Waga"`, "4.5 | |"},
		{tableOf("Wymiary", "1x2"), `--column size="Wymiary"`, "0 | | 1 1x2"},
		{tableOf("width;Hossz", "1;2"), `--column length="Hossz"`, "0 | | 1 1x2"},
		{tableOf("Okno", "08:00-09:00"), `--column window="Okno"`, "0 | 08:00-09:00 |"},
		{tableOf("Okno", "8-12"), `--column window="Okno"`, "0 | 08:00-12:00 |"},
		{tableOf("Appointment", "10:30"), `--column close="Appointment"`, "0 | 00:00-10:30 |"},
		{tableOf("open;Koniec", "08:00;10:30"), `--column close="Koniec"`, "0 | 08:00-10:30 |"},
		{tableOf("Delivery slot", "AM"), `--ignore "Delivery slot"`, "0 | |"},
		{tableOf("open", "900"), `--column "open (min)"="open"`, "0 | 15:00- |"},
		{tableOf("Pallets;total weight", "3;600"), `--column euroPallets="Pallets"`, "600 | | 3 0.8x1.2"},
		{tableOf("Colli;width;length;weight", "3;1;1;600"), `--column totalWeight="weight"`, "600 | | 3 1x1"},
		{tableOf("item;qty;weight", "a;2;20", "a;3;30"), `--column totalWeight="weight"`, "50 | | 5 0x0"},
		{tableOf("qty;Gross weight", "2;20"), `--column weight="Gross weight"`, "40 | |"},
		{tableOf("Qty ordered;Qty shipped;width;length", "5;3;1;1"), `--column count="Qty shipped"`, "0 | | 3 1x1"},
		{tableOf("qty;pallets;width;length", "96;2;0,8;1,2"), `--column pallets="pallets"`, "0 | | 2 0.8x1.2"},
		{tableOf("order;item;Total gross weight", "A1;a;90", "A1;b;90"), `--column orderWeight="Total gross weight"`, "90 | | 1 0x0, 1 0x0"},
		{tableOf("order;item;Total qty", "A1;a;5", "A1;b;5"), `--column count="Total qty"`, "0 | | 5 0x0, 5 0x0"},
		{tableOf("width;length;Nombre", "1;1;4"), `--column count="Nombre"`, "0 | | 4 1x1"},
		{tableOf("Od", "0830"), `--column open="Od"`, "0 | 08:30- |"},
		{tableOf("qty;Weight per 100", "2;50"), `--ignore "Weight per 100"`, "0 | |"},
		{tableOf("Euro pallets;Weight per carton", "2;50"), `--column weight="Weight per carton"`, "100 | | 2 0.8x1.2"},
		{tableOf("Status", "Cancelled"), `--ignore "Status"`, "0 | |"},
		{tableOf("Collect old unit", "yes"), `--ignore "Collect old unit"`, "0 | |"},
	} {
		_, err := ReadInstance([]byte(c.text), truck)
		refused(t, err, c.flag)
		options, setting := truck, strings.ReplaceAll(c.flag[len("--column "):], `"`, "")
		if name, title, mapped := strings.Cut(setting, "="); mapped {
			options.Columns = map[string]string{name: title}
		} else {
			options.Ignore = []string{setting}
		}
		if in, _ := readFor(t, options, c.text); contents(in) != "Ash | "+c.want {
			t.Errorf("%swith %s is read as %s", c.text, c.flag, contents(in))
		}
	}
}

func TestRecipientsNameTheStopsOfOnePayer(t *testing.T) {
	in, _ := readFor(t, truck, "customer,Ship-to Name,x,y\nChain,North,1,2\nChain,South,3,4\n")
	if contents(in) != "North | 0 | |\nSouth | 0 | |" || in.Customers[0].Details["customer"] != "Chain" {
		t.Errorf("got %s", spell(t, in))
	}
}

func TestAHeadingIsQuotedForAShell(t *testing.T) {
	_, err := ReadInstance([]byte(tableOf("width;length;it's `id`!", "1;1;4x2")), Options{Columns: map[string]string{"count": "nothing"}})
	refused(t, err, `there is no column "nothing" to read as count`)
	if got := shellWord("it's `id`!"); got != `'it'\''s `+"`id`"+`!'` {
		t.Error(got)
	}
}

func TestWhatDoesNotMatterToTheVehiclesIsNotDoubted(t *testing.T) {
	floorless := Options{Vehicles: []model.Vehicle{{Name: "van", Capacity: 900}}}
	for _, text := range []string{tableOf("total weight;pallets;Dimensions", "600;2;120x80"), tableOf("weight;Lademeter", "600;2,4")} {
		if in, _ := readFor(t, floorless, text); contents(in) != "Ash | 600 | |" {
			t.Errorf("%sis read as %s", text, contents(in))
		}
	}
}

func TestALoadingMetreIsLongerOnANarrowFloor(t *testing.T) {
	van := Options{SizeUnit: "cm", Vehicles: []model.Vehicle{{Name: "van", Width: 160, Length: 400}}}
	if in, _ := readFor(t, van, tableOf("LDM", "2")); contents(in) != "Ash | 0 | | 1 160x300" {
		t.Error(contents(in))
	}
	van.SizeUnit = ""
	_, err := ReadInstance([]byte(tableOf("LDM", "2")), van)
	refused(t, err, "--units m,kg")
}

func TestOneDayIsPickedFromSeveral(t *testing.T) {
	for _, days := range [][2]string{
		{"2027-01-11", "2027-01-12"}, {"11.01.2027", "12.01.2027"}, {"1/11/2027", "1/12/2027"}, {"11/01/27", "12/01/27"}, {"11-Jan-2027", "12-Jan-2027"},
		{"Mon, 11 January 2027", "Tue, 12 January 2027"}, {"20270111", "20270112"}, {"2027-01-11T07:00:00", "2027-01-12T07:00:00"},
	} {
		text := fmt.Sprintf("customer;x;y;Ship date;item\nAsh;1;2;%s;a\n;;;;b\nBirch;3;4;%s;c\n;;;;d\nCedar;5;6;;e\n", days[0], days[1])
		_, err := ReadInstance([]byte(text), Options{})
		refused(t, err, "plan one at a time, as in --day")
		in, notes := readFor(t, Options{Day: "2027-01-12"}, text)
		if contents(in) != "Birch | 0 | | 1 0x0, 1 0x0" || !strings.Contains(notes, "1 row passed over for having no day: row 6") {
			t.Errorf("%s: %s\n%s", days, contents(in), notes)
		}
		_, err = ReadInstance([]byte(text), Options{Day: "2027-03-03"})
		refused(t, err, `has no day "2027-03-03"`)
	}
	_, err := ReadInstance([]byte(tableOf("Due date", "2027-01-11 00:00:00", "2027-01-12 00:00:00")), Options{})
	refused(t, err, "is another day")
	_, err = ReadInstance([]byte(tableOf("delivery date", "1/2/2027", "2/1/2027")), Options{Day: "2027-01-02"})
	refused(t, err, "give it as the table spells it")
}

func TestTextColumnsBecomeDetails(t *testing.T) {
	in, _ := readFor(t, Options{Ignore: []string{"secret"}}, tableOf(
		"Order No;Ship-to Zip;Ship-to Street;Bill-to Street;Mobile;Comment;Door code;Unit price;Secret",
		"7;01234;4 Mill Lane;1 Bank St;+44 7700 900001;\"=ring\ttwice\";0815;9,90;x", "8;;4 Mill Lane;;+44 7700 900001;;;5;y"))
	want := map[string]string{
		"order": "7; 8", "address": "4 Mill Lane, 01234", "Bill-to Street": "1 Bank St", "phone": "+44 7700 900001", "remarks": "=ring twice", "Door code": "0815",
	}
	if len(in.Customers) != 1 || !maps.Equal(in.Customers[0].Details, want) {
		t.Errorf("got %s", spell(t, in))
	}
}

func TestAColumnThatFillsLateIsStillDoubted(t *testing.T) {
	text := "customer,x,y,item,total weight,Delivery slot\n" + strings.Repeat("Ash,1,2,a,1,\n", settlingRows) + "Birch,1,2,a,1,08:00-09:00\n"
	_, err := ReadInstance([]byte(text), Options{})
	refused(t, err, `--column window="Delivery slot"`)
}

// The rows after the one that passes the limit are damaged, so they cannot have been read.
func TestATableIsRefusedAsSoonAsItPassesALimit(t *testing.T) {
	rest := strings.Repeat("Ash,1,2,1,1\n", model.MaxPieces+1) + "\"never closed\nAsh,1,2,1,1\n"
	_, err := ReadInstance([]byte("customer,x,y,width,length\n"+rest), Options{})
	refused(t, err, "line 250002: there are more pieces than the limit of 250000")
	var customers strings.Builder
	for i := range model.MaxCustomers + 1 {
		fmt.Fprintf(&customers, "c%d,1,2,1,1\n", i)
	}
	_, err = ReadInstance([]byte("customer,x,y,width,length\n"+customers.String()+rest), Options{})
	refused(t, err, "line 50002: there are more customers than the limit of 50000")
}

func BenchmarkRefusing700000Rows(b *testing.B) {
	data := []byte("customer,x,y,width,length,weight\n" + strings.Repeat("Ash,10,20,0.8,1.2,300\n", 700_000))
	b.ReportAllocs()
	for b.Loop() {
		if _, err := ReadInstance(data, truck); err == nil {
			b.Fatal("it is read")
		}
	}
}
