package orders

import (
	"fmt"
	"maps"
	"strings"
	"testing"

	"github.com/stowroute/stowroute/solver/format/internal/formattest"
	"github.com/stowroute/stowroute/solver/format/internal/heading"
	"github.com/stowroute/stowroute/solver/model"
)

func TestGoodsAndWindowsInManySpellings(t *testing.T) {
	for _, e := range []example{
		{
			text: tableOf("Bestellmenge;Artikelbreite in cm;Artikellänge in cm;Einzelgewicht", "3;60;65;70"),
			want: "210 | | 3 0.6x0.65",
		},
		{text: tableOf("No. of pieces;H x W x D (mm);kg/pc", "2 pcs;1800 x 600 x 650;70"), want: "140 | | 2 0.6x0.65"},
		{text: tableOf("qty;size;weight", `2;H72" x W24" x D25";100 lb`), want: "90.718 | | 2 0.61x0.635"},
		{text: tableOf("qty;width;length;Unit;weight;Unit", "2;600;650;MM;500;G"), want: "1 | | 2 0.6x0.65"},
		{text: tableOf("qty;Ancho;Longitud (cm);Peso unitario", "2;60;65;70"), want: "140 | | 2 0.6x0.65"},
		{text: tableOf("Quantity;Qty. to Ship;width;length", "2;2;1;1"), want: "0 | | 2 1x1"},
		{text: tableOf("Qty Ordered;Qty Outstanding;width;length", "9;2;1;1"), want: "0 | | 2 1x1"},
		{text: tableOf("item;Menge;Nettogewicht;Bruttogewicht", "a;2;10;12", "a;3;10;12"), want: "60 | | 5 0x0"},
		{text: tableOf("item;Menge;Bruttogewicht", "a;2;24", "a;3;36"), want: "60 | | 5 0x0"},
		{text: tableOf("Quantity (kg)", "250"), want: "250 | |"},
		{text: tableOf("Europaletten;Industriepaletten;Gesamtgewicht", "2;1;900"), want: "900 | | 2 0.8x1.2, 1 1x1.2"},
		{text: tableOf("qty;unit weight;pallets;pallet type", "96;5;1,5;Düsseldorfer"), want: "480 | | 2 0.6x0.8"},
		{text: tableOf("pallets;pallet size;weight per pallet", "2;48x40;100"), want: "200 | | 2 1.016x1.219"},
		{text: tableOf("order no;order weight;item", "1;900;a", "1;900;b", "2;900;a"), want: "1800 | | 2 0x0, 1 0x0"},
		{text: tableOf("order no;customer weight", "1;900", "2;900"), want: "900 | |"},
		{text: tableOf("item;width;length;qty", "rug;0;0;2", "box;1;1;"), want: "0 | | 2 0x0, 1 1x1"},
		{text: tableOf("Heure de début;Heure de fin", "8h;11h30"), want: "0 | 08:00-11:30 |"},
		{text: tableOf("Orario di consegna", "dalle 8 alle 12"), want: "0 | 08:00-12:00 |"},
		{
			text: tableOf("Ordered;Long.;Larg.;Ready by;Not after", "2;1,6;0,8;8:00;9:00"),
			want: "0 | 08:00-09:00 | 2 0.8x1.6",
		},
		{text: "Kunde;GPS Breite;GPS Länge;Pos. Breite;Pos. Länge\nAsh;53,8;-1,5;1;2\n", want: "0 | | 1 1x2"},
		{text: tableOf("item;Qty;Units;Tag", "a;2;pcs;fragile", "b;1;pcs;urgent"), want: "0 | | 2 0x0, 1 0x0"},
		{text: tableOf("item;qty;pallets;pallet type", "a;40;2;EUR", "b;30;;EUR"), want: "0 | | 2 0.8x1.2, 30 0x0"},
		{text: tableOf("window", "before 10am"), want: "0 | 00:00-10:00 |"},
		{text: tableOf("window", "any time"), want: "0 | |"},
		{text: tableOf("open;close", "18:00;00:00"), want: "0 | 18:00-24:00 |"},
		{text: tableOf("open;close", "2027-01-11 22:00;2027-01-12 02:00"), want: "0 | 22:00-26:00 |"},
		{text: tableOf("open;close", "800;1200"), want: "0 | 08:00-12:00 |"},
		{text: tableOf("open;close", "080000;123000"), want: "0 | 08:00-12:30 |"},
		{text: tableOf("READY TIME;DUE DATE", "912;967"), want: "0 | 15:12-16:07 |"},
		{
			text: tableOf("From;Service;Ship to;Created at;Order time;Lead time", "Leeds;Next day;1001;08:12;09:30;3"),
			want: "0 | |",
		},
		{text: "customer,lat,lon,Size,,qty,weight\n,,,width,length,,\nAsh,53.8,-1.54,1,2,3,4\n", want: "12 | | 3 1x2"},
		{
			text: "customer,lat,lon,width,length,weight\n,-,-,cm,cm,t\nAsh,53.8,-1.54,100,200,0.5\n",
			want: "500 | | 1 1x2",
		},
		{text: "customer,x,y,qty,total weight\nAsh,1,2,1,5\nAsh,1,2,2,6\n,,,3,11\nPage 1 of 1\n", want: "11 | |"},
		{
			text: "customer,x,y,item,weight\nAsh,1,2,,\n,,,sofa,5\n,,,bed,6\nAsh Total,,,,11\nGrand total,,,,11\n",
			want: "11 | | 1 0x0, 1 0x0",
		},
		{text: "customer,x,y,total weight\nAsh,1,2,5\nAsh,1,2,6\nTotal,2,4,11\n", want: "11 | |"},
		{text: "Ship-to,Name,x,y,weight\nLeeds 4 Mill Lane,Ash,1,2,5\n", want: "5 | |"},
		{
			text: "customer,\"Location (lon, lat)\",Address,weight\nAsh,\"[-1.54, 53.8]\",\"4 Mill Lane,\nLeeds\",5\n",
			want: "5 | |",
		},
		{
			text: "Customer,Customer Name,Customer No,Lat,Lon,Line Weight\n" +
				"C-17,Ash,17,53°48'00\"N,1°32'24\"W,\"1,200\"\n",
			want: "1200 | |",
		},
	} {
		if in, _ := readFor(t, truck, e.text); formattest.Contents(in) != "Ash | "+e.want {
			t.Errorf("%sis read as %s, want %s", e.text, formattest.Contents(in), e.want)
		}
	}
}

func TestEachRefusalShowsWhatSettlesIt(t *testing.T) {
	for _, c := range []struct{ text, flag, want string }{
		{text: tableOf("width;length;Darab", "1;1;4"), flag: `--column count="Darab"`, want: "0 | | 4 1x1"},
		{text: tableOf("width;length;Darab", "1;1;4"), flag: `--ignore "Darab"`, want: "0 | | 1 1x1"},
		{
			text: tableOf("width;length;Qty per layer", "1;1;4"),
			flag: `--column count="Qty per layer"`,
			want: "0 | | 4 1x1",
		},
		{text: tableOf("qty;Súly", "2;4,5"), flag: `--column totalWeight="Súly"`, want: "4.5 | |"},
		{text: tableOf("Méret", "1x2"), flag: `--column size="Méret"`, want: "0 | | 1 1x2"},
		{text: tableOf("width;Hossz", "1;2"), flag: `--column length="Hossz"`, want: "0 | | 1 1x2"},
		{text: tableOf("Ablak", "08:00-09:00"), flag: `--column window="Ablak"`, want: "0 | 08:00-09:00 |"},
		{text: tableOf("Ablak", "8-12"), flag: `--column window="Ablak"`, want: "0 | 08:00-12:00 |"},
		{text: tableOf("Appointment", "10:30"), flag: `--column close="Appointment"`, want: "0 | 00:00-10:30 |"},
		{text: tableOf("open;Vége", "08:00;10:30"), flag: `--column close="Vége"`, want: "0 | 08:00-10:30 |"},
		{text: tableOf("Delivery slot", "evening"), flag: `--ignore "Delivery slot"`, want: "0 | |"},
		{text: tableOf("open", "900"), flag: `--column "open (min)"="open"`, want: "0 | 15:00- |"},
		{
			text: tableOf("Pallets;total weight", "3;600"),
			flag: `--column euroPallets="Pallets"`,
			want: "600 | | 3 0.8x1.2",
		},
		{
			text: tableOf("Colli;width;length;weight", "3;1;1;600"),
			flag: `--column totalWeight="weight"`,
			want: "600 | | 3 1x1",
		},
		{
			text: tableOf("item;qty;weight", "a;2;20", "a;3;30"),
			flag: `--column totalWeight="weight"`,
			want: "50 | | 5 0x0",
		},
		{text: tableOf("qty;Gross weight", "2;20"), flag: `--column weight="Gross weight"`, want: "40 | |"},
		{
			text: tableOf("Qty ordered;Qty shipped;width;length", "5;3;1;1"),
			flag: `--column count="Qty shipped"`,
			want: "0 | | 3 1x1",
		},
		{
			text: tableOf("qty;pallets;width;length", "96;2;0,8;1,2"),
			flag: `--column pallets="pallets"`,
			want: "0 | | 2 0.8x1.2",
		},
		{
			text: tableOf("order;item;Total gross weight", "A1;a;90", "A1;b;90"),
			flag: `--column orderWeight="Total gross weight"`,
			want: "90 | | 1 0x0, 1 0x0",
		},
		{
			text: tableOf("order;item;Total qty", "A1;a;5", "A1;b;5"),
			flag: `--column count="Total qty"`,
			want: "0 | | 5 0x0, 5 0x0",
		},
		{text: tableOf("width;length;Nombre", "1;1;4"), flag: `--column count="Nombre"`, want: "0 | | 4 1x1"},
		{text: tableOf("Kezdet", "0830"), flag: `--column open="Kezdet"`, want: "0 | 08:30- |"},
		{text: tableOf("qty;Weight per 100", "2;50"), flag: `--ignore "Weight per 100"`, want: "0 | |"},
		{
			text: tableOf("Euro pallets;Weight per carton", "2;50"),
			flag: `--column weight="Weight per carton"`,
			want: "100 | | 2 0.8x1.2",
		},
		{text: tableOf("Status", "Cancelled"), flag: `--ignore "Status"`, want: "0 | |"},
		{text: tableOf("Collect old unit", "yes"), flag: `--ignore "Collect old unit"`, want: "0 | |"},
	} {
		_, err := readText(c.text, truck)
		formattest.Refused(t, err, c.flag)
		options := truck
		setting := strings.ReplaceAll(c.flag[len("--column "):], `"`, "")
		if name, title, mapped := strings.Cut(setting, "="); mapped {
			options.Headings.Columns = map[string]string{name: title}
		} else {
			options.Headings.Ignore = []string{setting}
		}
		if in, _ := readFor(t, options, c.text); formattest.Contents(in) != "Ash | "+c.want {
			t.Errorf("%swith %s is read as %s", c.text, c.flag, formattest.Contents(in))
		}
	}
}

func TestRecipientsNameTheStopsOfOnePayer(t *testing.T) {
	in, _ := readFor(t, truck, "customer,Ship-to Name,x,y\nChain,North,1,2\nChain,South,3,4\n")
	if formattest.Contents(in) != "North | 0 | |\nSouth | 0 | |" || in.Customers[0].Details["customer"] != "Chain" {
		t.Errorf("got %s", formattest.Spell(t, in))
	}
}

func TestWhatDoesNotMatterToTheVehiclesIsNotDoubted(t *testing.T) {
	floorless := Options{Vehicles: []model.Vehicle{{Name: "van", Capacity: 900}}}
	for _, text := range []string{
		tableOf("total weight;pallets;Dimensions", "600;2;120x80"),
		tableOf("weight;Lademeter", "600;2,4"),
	} {
		if in, _ := readFor(t, floorless, text); formattest.Contents(in) != "Ash | 600 | |" {
			t.Errorf("%sis read as %s", text, formattest.Contents(in))
		}
	}
}

func TestALoadingMetreIsLongerOnANarrowFloor(t *testing.T) {
	van := Options{SizeUnit: "cm", Vehicles: []model.Vehicle{{Name: "van", Width: 160, Length: 400}}}
	if in, _ := readFor(t, van, tableOf("LDM", "2")); formattest.Contents(in) != "Ash | 0 | | 1 160x300" {
		t.Error(formattest.Contents(in))
	}
	van.SizeUnit = ""
	_, err := readText(tableOf("LDM", "2"), van)
	formattest.Refused(t, err, "--units m,kg")
}

func TestOneDayIsPickedFromSeveral(t *testing.T) {
	for _, days := range [][2]string{
		{"2027-01-11", "2027-01-12"},
		{"11.01.2027", "12.01.2027"},
		{"1/11/2027", "1/12/2027"},
		{"11/01/27", "12/01/27"},
		{"11-Jan-2027", "12-Jan-2027"},
		{"Mon, 11 January 2027", "Tue, 12 January 2027"},
		{"20270111", "20270112"},
		{"2027-01-11T07:00:00", "2027-01-12T07:00:00"},
	} {
		const twoDays = "customer;x;y;Ship date;item\nAsh;1;2;%s;a\n;;;;b\nBirch;3;4;%s;c\n;;;;d\nCedar;5;6;;e\n"
		text := fmt.Sprintf(twoDays, days[0], days[1])
		_, err := readText(text, Options{})
		formattest.Refused(t, err, "plan one at a time, as in --day")
		in, notes := readFor(t, Options{Day: "2027-01-12"}, text)
		isNoted := strings.Contains(notes, "1 row passed over for having no day: row 6")
		if formattest.Contents(in) != "Birch | 0 | | 1 0x0, 1 0x0" || !isNoted {
			t.Errorf("%s: %s\n%s", days, formattest.Contents(in), notes)
		}
		_, err = readText(text, Options{Day: "2027-03-03"})
		formattest.Refused(t, err, `has no day "2027-03-03"`)
	}
	_, err := readText(tableOf("Due date", "2027-01-11 00:00:00", "2027-01-12 00:00:00"), Options{})
	formattest.Refused(t, err, "is another day")
	_, err = readText(tableOf("delivery date", "1/2/2027", "2/1/2027"), Options{Day: "2027-01-02"})
	formattest.Refused(t, err, "give it as the table spells it")
}

func TestTextColumnsBecomeDetails(t *testing.T) {
	options := Options{Headings: heading.Options{Ignore: []string{"secret"}}}
	in, _ := readFor(t, options, tableOf(
		"Order No;Ship-to Zip;Ship-to Street;Bill-to Street;Mobile;Comment;Door code;Unit price;Secret",
		"7;01234;4 Mill Lane;1 Bank St;+44 7700 900001;\"=ring\ttwice\";0815;9,90;x",
		"8;;4 Mill Lane;;+44 7700 900001;;;5;y"))
	want := map[string]string{
		"order":          "7; 8",
		"address":        "4 Mill Lane, 01234",
		"Bill-to Street": "1 Bank St",
		"phone":          "+44 7700 900001",
		"remarks":        "=ring twice",
		"Door code":      "0815",
	}
	if len(in.Customers) != 1 || !maps.Equal(in.Customers[0].Details, want) {
		t.Errorf("got %s", formattest.Spell(t, in))
	}
}
