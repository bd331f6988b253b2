package orders

import (
	"strings"
	"testing"

	"github.com/stowroute/stowroute/solver/format/internal/formattest"
	"github.com/stowroute/stowroute/solver/format/internal/table"
	"github.com/stowroute/stowroute/solver/model"
)

func checkContents(t *testing.T, options Options, examples []example) {
	t.Helper()
	for _, e := range examples {
		in, _ := readFor(t, options, e.text)
		if got := strings.ReplaceAll(formattest.Contents(in), "\n", "; "); got != e.want {
			t.Errorf("%sis read as %s, want %s", e.text, got, e.want)
		}
	}
}

func readSkipping(text string, skip ...string) (string, error) {
	file, _ := table.Open([]byte(text), table.MaxBytes, table.Options{Skip: skip})
	customers, err := Read(file, truck)
	return strings.ReplaceAll(formattest.Contents(&model.Instance{Customers: customers}), "\n", "; "), err
}

func TestRowsAreSkippedByTheTextOfACell(t *testing.T) {
	const ash = "Ash | 5 | | 1 0x0"
	const head = "order,customer,x,y,item,weight,Status\n"
	for _, c := range []struct{ rows, skip, want string }{
		{rows: "1,Ash,1,2,a,5,Open\n2,Elm,,,b,x,CANCELLED\n", skip: "status=Cancelled", want: ash},
		{rows: "1,Ash,1,2,a,5,\n2,Elm,3,4,b,6,Void 3\n", skip: "Status=void*", want: ash},
		{rows: "1,Ash,1,2,a,5,\n2,Elm,3,4,b,6,x\n", skip: "Status=*", want: ash},
		{rows: "1,Ash,1,2,a,5,\n2,Elm,3,4,b,6,a=b\n", skip: "Status=", want: "Elm | 6 | | 1 0x0"},
		{rows: "1,Ash,1,2,a,5,\n2,Elm,3,4,b,6,a=b\n", skip: "Status=a=b", want: ash},
		// The further rows of an order go with its first, unless they say otherwise.
		{rows: "2,Elm,3,4,b,6,off\n2,,,,c,7,\n,,,,d,8,\n1,Ash,1,2,a,5,\n", skip: "Status=off", want: ash},
		{rows: "2,Elm,3,4,b,6,off\n2,Elm,,,c,7,\n", skip: "Status=off", want: "Elm | 7 | | 1 0x0"},
		{rows: "1,Ash,1,2,a,5,\n2,Elm,3,4,fee,,\n,,,,c,7,\n", skip: "item=fee", want: ash + "; Elm | 7 | | 1 0x0"},
		{rows: "1,Ash,1,2,a,5,\n,,,,b,6,off\n,,,,c,7,\n", skip: "Status=off", want: "Ash | 12 | | 1 0x0, 1 0x0"},
	} {
		if got, err := readSkipping(head+c.rows, c.skip); got != c.want || err != nil {
			t.Errorf("%swith %s is read as %s, %v", c.rows, c.skip, got, err)
		}
	}
	_, err := readSkipping(head, "State=off")
	formattest.Refused(t, err, `there is no column "State" to skip rows by`)
	_, err = readSkipping(head, "Cancelled")
	formattest.Refused(t, err, `as in --skip "Status=Cancelled"`)
}

func TestACancelledOrderIsRefusedWithTheWayToSkipIt(t *testing.T) {
	refusals(t, []example{
		{text: tableOf("Status", "Storniert"), want: `--skip "Status=Storniert"`},
		{text: tableOf("Cancelled at", "", "2026-12-18 10:02:11 +0000"), want: `--skip "Cancelled at=*"`},
		{text: tableOf("Canceled", "no", "yes"), want: `--skip "Canceled=yes"`},
	})
}

func TestChargesAndTotalsAreNoGoods(t *testing.T) {
	const sofa = "Ash | 5 | | 1 0x0"
	checkContents(t, truck, []example{
		{text: tableOf("Type;item;qty;weight", "Item;a;1;5", "G/L Account;b;-1;0"), want: sofa},
		{text: tableOf("Item Type;item;weight", "Inventory;a;5", "Service;Fitting;"), want: sofa},
		{text: tableOf("Type;item;weight", "Service;a;5"), want: sofa},
		{text: tableOf("item;weight;Requires shipping", "a;5;true", "Gift card;;false"), want: sofa},
		{text: tableOf("item;qty;weight", "a;1;5", "Versandkosten;1;"), want: sofa},
		{text: "day,customer,item,weight\nMon,Ash,a,5\nTotal,,,5\nPage 1 of 1\n", want: sofa},
		{text: "order,customer,address,item,weight\n1,Ash,1 Low Rd,a,5\n,Total,,,9\n", want: sofa},
		{text: "customer,item,weight\nAsh,a,5\nTotal Fitness,b,5\n", want: sofa + "; Total Fitness | 5 | | 1 0x0"},
		{
			text: "customer,type,item,weight\nAsh,Item,a,5\nElm,Service,b,\nFir,G/L Account,c,\n",
			want: sofa + "; Elm | 0 | |",
		},
		{text: "customer,address,weight\nAsh,1 Low Rd,5\nTotal,2 Low Rd,9\n", want: "Ash | 5 | |; Total | 9 | |"},
	})
}

func TestAFirstRowOfTextIsNoPartOfTheHeading(t *testing.T) {
	const stores = "Store A | 0 | |; Store B | 0 | |"
	checkContents(t, Options{}, []example{
		{text: "customer,gps\nStore A,\"52.6, 13.5\"\nStore B,\"52.4, 13.5\"\n", want: stores},
		{text: "Wer,Name,Address\nKunde,Store A,Mill Road\nKunde,Store B,Low Road\n", want: stores},
		{text: "customer,address,Was\nStore A,Street 5,Pallet 52.6001\nStore B,Low Road,\n", want: stores},
	})
}

func TestMoreWaysToWriteAWindow(t *testing.T) {
	checkContents(t, truck, []example{
		{text: tableOf("Open_From;Open_To", "08:00;18:00"), want: "Ash | 0 | 08:00-18:00 |"},
		{text: tableOf("Earliest start;Latest start", "08:00;18:00"), want: "Ash | 0 | 08:00-18:00 |"},
		{text: tableOf("Opening hours", "08:00-18:00"), want: "Ash | 0 | 08:00-18:00 |"},
		{text: tableOf("Slot", "AM"), want: "Ash | 0 | 00:00-12:00 |"},
		{text: tableOf("Lieferzeit", "nachmittags"), want: "Ash | 0 | 12:00- |"},
		{text: tableOf("Slot;Time from;Time to", "AM;08:00;10:00"), want: "Ash | 0 | 08:00-10:00 |"},
		{text: tableOf("Horario", "entre 9 y 13"), want: "Ash | 0 | 09:00-13:00 |"},
	})
	for _, text := range []string{"9:00-13:30 y 16:00-19:00", "9-13 e 16-19", "09:00-13:30 en 16:00-19:00"} {
		if in, _ := readFor(t, truck, tableOf("Horario", text)); len(in.Customers[0].Windows) != 2 {
			t.Errorf("%s is read as %s", text, formattest.Spell(t, in))
		}
	}
}

func TestAPriceIsNeitherReadNorOfferedAsAWeight(t *testing.T) {
	for _, titles := range []string{
		"Net Amount", "Amount", "Total", "Shipping", "Taxes", "Netto", "EUR/kg", "Value per kg", "Price per kg",
		"Total EUR",
	} {
		in, _ := readFor(t, truck, tableOf("qty;Unit price;"+titles, "2;3.50;12.50"))
		if got := formattest.Contents(in); got != "Ash | 0 | |" {
			t.Errorf("%s gives %s", titles, got)
		}
	}
	for _, titles := range []string{"Brutto", "Weight incl. pallet", "Load"} {
		_, err := readText(tableOf("qty;Unit price;"+titles, "2;3.50;12"), truck)
		formattest.Refused(t, err, "could hold weights")
	}
}

func TestAVolumeIsReadByItsWordsOrRefused(t *testing.T) {
	van := Options{Vehicles: []model.Vehicle{{Name: "van", Volume: 4}}}
	for titles, want := range map[string]float64{"TOTAL_VOLUME_M3": 3, "Line CBM": 3, "Volumen pro Stück": 6} {
		if in, _ := readFor(t, van, tableOf("qty;"+titles, "2;3")); in.Customers[0].Volume != want {
			t.Errorf("%s gives %g", titles, in.Customers[0].Volume)
		}
	}
	_, err := readText(tableOf("qty;Stowed volume", "2;3"), van)
	formattest.Refused(t, err, "could hold volumes")
}

func TestACountIsNotTakenForTheNumberOfAnOrderOrALine(t *testing.T) {
	tableWith := func(title string, numbers ...string) string {
		text := "customer;x;y;item;weight;" + title + "\n"
		for i, name := range []string{"Ash", "Ash", "Elm", "Fir"} {
			text += name + ";1;2;a;5;" + numbers[i] + "\n"
		}
		return text
	}
	for _, title := range []string{"Order", "Line", "Bestellung"} {
		for _, counts := range []string{"4 2 6 2", "3 5 12 8"} {
			_, err := readText(tableWith(title, strings.Fields(counts)...), truck)
			formattest.Refused(t, err, `--column count="`+title+`"`)
		}
		for _, numbers := range []string{
			"1 2 3 4", "7 7 8 9", "1 2 1 1", "10 20 10 10", "3 3 1 2", "21 21 35 48", "501 501 77 9",
		} {
			readFor(t, truck, tableWith(title, strings.Fields(numbers)...))
		}
	}
}

func TestTheNameOfAWarehouseNamesNoStop(t *testing.T) {
	checkContents(t, truck, []example{
		{text: "Location Name,Sell-to Customer Name,x,y\nMain,Ash,1,2\n", want: "Ash | 0 | |"},
		{text: "Site Name,Bill-to Name,x,y\nMain,Ash,1,2\nMain,Elm,3,4\n", want: "Ash | 0 | |; Elm | 0 | |"},
		{text: "Site Name,Bill-to Name,x,y\nNorth,Ash,1,2\nSouth,Ash,3,4\n", want: "North | 0 | |; South | 0 | |"},
	})
}

func TestOneShopOfAChainKeepsTheNumberThatThePlanKnows(t *testing.T) {
	day := Options{OfOneDay: true, Planned: []model.Customer{
		{Name: "Tesco (12)", Number: "12"}, {Name: "Tesco (13)", Number: "13"}, {Name: "Elm", Number: "14"},
	}}
	for row, want := range map[string]string{"Tesco,13": "13", "Elm,13": "", "Tesco,14": ""} {
		if in, _ := readFor(t, day, "Customer,Store No\n"+row+"\n"); in.Customers[0].Number != want {
			t.Errorf("%s has the number %q", row, in.Customers[0].Number)
		}
	}
}

func TestTheWeightOfAConsignmentIsThatOfItsRow(t *testing.T) {
	checkContents(t, truck, []example{
		{text: tableOf("Anz.;LDM;Gewicht", "3;1,2;900"), want: "Ash | 900 | | 1 1.2x2.4"},
		{
			text: tableOf("Euro pallets;Weight", "1;310", "2;580", "4;1290", "3;870"),
			want: "Ash | 3050 | | 1 0.8x1.2, 2 0.8x1.2, 4 0.8x1.2, 3 0.8x1.2",
		},
	})
	_, err := readText(tableOf("Euro pallets;Weight", "1;310", "2;580", "4;290", "3;470"), truck)
	formattest.Refused(t, err, "may be of one piece or of the whole row")
}

func TestThreeDecimalsInEveryCellShowTheDecimalMark(t *testing.T) {
	checkContents(t, truck, []example{
		{
			text: tableOf("LFIMG;BRGEW;LAENG;BREIT;MEABM", "2,000;92,500;64,000;66,000;CM"),
			want: "Ash | 92.5 | | 2 0.64x0.66",
		},
		{text: tableOf("qty;total weight;price", "2;1.250;9,90"), want: "Ash | 1250 | |"},
	})
	_, err := readText(tableOf("qty;total weight", "2,000;1,250", "1,000;2,500", "3,000;1,750"), truck)
	formattest.Refused(t, err, "set the decimal mark")
}
