package format

import (
	"fmt"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"
	"golang.org/x/text/encoding/charmap"

	"github.com/stowroute/stowroute/solver/format/internal/formattest"
	"github.com/stowroute/stowroute/solver/model"
)

const furniture = `Item No,Description,Type,Weight (kg),Length (cm),Width (cm)
1001,Sofa,Inventory,60,210,90
1002,Chair,Inventory,10,50,45
9000,Hookup,Service,,,
9001,Crate,Inventory,,,
`

func wantContents(t *testing.T, in *model.Instance, err error, want string) {
	t.Helper()
	if err != nil {
		t.Errorf("want %s, got %v", want, err)
	} else if got := formattest.Contents(in); got != want {
		t.Errorf("got\n%s\nwant\n%s", got, want)
	}
}

func TestSizesWithNoUnitAreInTheOnlyOneThatSuitsTheirWeights(t *testing.T) {
	const (
		columns = "qty,weight,length,width,height"
		metres  = "Ash | 180 | | 1 0.6x0.65, 1 0.6x0.7, 1 0.9x2.1"
	)
	for _, e := range []example{
		{text: ordersOfAsh(columns, "1,70,65,60,85", "1,60,70,60,190", "1,50,210,90,85"), want: metres},
		{text: ordersOfAsh(columns, "1,70,650,600,850", "1,60,700,600,1900", "1,50,2100,900,850"), want: metres},
		{text: ordersOfAsh("qty,weight,LxWxH", "1,70,65x60x85", "1,60,70x60x190", "1,50,210x90x85"), want: metres},
		// These may be centimetres or inches.
		{
			text: ordersOfAsh(columns, "1,70,26,24,34", "1,60,28,24,75", "1,50,84,36,33"),
			want: "Ash | 180 | | 1 24x26, 1 24x28, 1 36x84",
		},
		// One piece can be in metres.
		{
			text: ordersOfAsh(columns, "1,70,65,60,85", "1,60,70,60,190", "1,50,2,1,1"),
			want: "Ash | 180 | | 1 60x65, 1 60x70, 1 1x2",
		},
		{text: ordersOfAsh(columns, "1,60,70,60,190"), want: "Ash | 60 | | 1 60x70"},
	} {
		in, err := ReadInstance([]byte(e.text), truck)
		wantContents(t, in, err, e.want)
	}
	const products = "SKU,Weight (g),Length,Width,Height\nA,70000,65,60,85\nB,60000,70,60,190\nC,50000,210,90,85\n"
	in, err := readWithProducts(t, truck, products, ordersOfAsh("SKU,Qty", "A,1", "B,1", "C,1"))
	wantContents(t, in, err, metres)
}

func TestAServiceNeedsNoProduct(t *testing.T) {
	const titles = "Item No,Description,Qty"
	for _, name := range []string{"Two man delivery", "Delivery - zone 2", "Lieferung und Montage", "Mise en service"} {
		in, err := readWithProducts(t, truck, furniture, ordersOfAsh(titles, "1001,Sofa,1", "X,"+name+",1"))
		wantContents(t, in, err, "Ash | 60 | | 1 0.9x2.1")
	}
	in, err := readWithProducts(t, truck, furniture, ordersOfAsh(titles, "1001,Sofa,1", "9000,Hookup,1"))
	wantContents(t, in, err, "Ash | 60 | | 1 0.9x2.1, 1 0x0")

	for _, goods := range []string{"X,Delivery bike", "X,Sofa and delivery", "X,Assembly kit", "9001,Crate"} {
		_, err := readWithProducts(t, truck, furniture, ordersOfAsh(titles, "1001,Sofa,1", goods+",1"))
		refused(t, err, "the table of products")
	}
}

func TestStopsAndGoodsAreFoundInTheManyLayoutsOfAnExport(t *testing.T) {
	for _, text := range []string{
		"Customer,Matchcode,Item No,Qty\nAsh,ASH,1001,1\nAsh,ASH,1002,2\nOak,OAK,1002,1\n",
		"Order,Customer/Vendor Name,SKU,Qty\n501,Ash,1001,1\n501,Ash,1002,2\n502,Oak,1002,1\n",
		"Belegnr.,Kunden-/Lieferantenname,Artikelnr.,Menge\n501,Ash,1001,1\n501,Ash,1002,2\n502,Oak,1002,1\n",
		"Ordernr,Leveren aan: Naam,Artikelcode,Aantal\n501,Ash,1001,1\n501,Ash,1002,2\n502,Oak,1002,1\n",
		"Order - No,Order - Customer,Line - SKU,Line - Qty\n501,Ash,1001,1\n501,Ash,1002,2\n502,Oak,1002,1\n",
		"shipping_lastname,sku,name,qty\nAsh,1001,Sofa,1\nAsh,1002,Chair,2\nOak,1002,Chair,1\n",
		",Invoice,SKU,Qty\nAsh\n,501,1001,1\n,507,1002,2\nTotal for Ash,,,3\nOak\n,502,1002,1\nTOTAL,,,4\n",
	} {
		in, err := readWithProducts(t, truck, furniture, text)
		wantContents(t, in, err, "Ash | 80 | | 1 0.9x2.1, 2 0.45x0.5\nOak | 10 | | 1 0.45x0.5")
	}
}

func TestAGroupKeepsItsCustomerOnTheDayThatIsPicked(t *testing.T) {
	const report = ",Date,SKU,Qty\nAsh\n,2027-01-11,1001,1\nOak\n,2027-01-12,1001,1\n,2027-01-11,1002,1\n"
	options := truck
	options.Day = "2027-01-11"
	in, err := readWithProducts(t, options, furniture, report)
	wantContents(t, in, err, "Ash | 60 | | 1 0.9x2.1\nOak | 10 | | 1 0.45x0.5")
}

func TestAColumnOfMinutesIsNotLostInSilence(t *testing.T) {
	text := ordersOfAsh("SKU,Qty,Weight,Width,Length,Handball (mins)", "1001,1,60,1,2,25")
	_, err := readWithProducts(t, truck, furniture, text)
	refused(t, err, `--column service="Handball (mins)"`)

	var notes strings.Builder
	options := Options{Note: func(note string) { notes.WriteString(note) }}
	_, err = ReadInstance([]byte(text), options)
	if err != nil || !strings.Contains(notes.String(), `--column service="Handball (mins)"`) {
		t.Errorf("got %q, %v", notes.String(), err)
	}
	for _, title := range []string{"Drive time (min)", "Min stock", "Lead time (mins)"} {
		in, err := readWithProducts(t, truck, furniture, ordersOfAsh("SKU,Qty,"+title, "1001,1,25"))
		wantContents(t, in, err, "Ash | 60 | | 1 0.9x2.1")
	}
}

func TestAVolumeThatGrowsWithTheCountIsOfTheRow(t *testing.T) {
	options := Options{Vehicles: []model.Vehicle{{Name: "van", Volume: 12}}}
	for titles, want := range map[string]float64{
		"item,qty,Total Weight,Volume": 4,
		"item,qty,Total Weight,CBM":    4,
		"item,qty,Price,volume":        10,
	} {
		in, err := ReadInstance([]byte(ordersOfAsh(titles, "Sofa,1,60,1", "Sofa,3,180,3")), options)
		if err != nil || in.Customers[0].Volume != want {
			t.Errorf("%s: got %+v, %v", titles, in, err)
		}
	}
}

func TestMeasuresOfTheSalesUnitAreThoseOfOnePiece(t *testing.T) {
	const products = "Artikelnr.;Länge - Verkaufseinheit;Breite - Verkaufseinheit;Gewicht - Verkaufseinheit\n" +
		"A1;65cm;60cm;72kg\n"
	in, err := readWithProducts(t, truck, products, ordersOfAsh("SKU,Qty", "A1,2"))
	wantContents(t, in, err, "Ash | 144 | | 2 0.6x0.65")
}

func TestSheetsOfVehiclesAndOfProductsAreToldApart(t *testing.T) {
	for _, titles := range []string{"Reg,What,Driver,Payload", "Van,What,Driver,Carries"} {
		t.Run(titles, func(t *testing.T) { wantSheetsToldApart(t, titles) })
	}
}

func wantSheetsToldApart(t *testing.T, titlesOfVans string) {
	t.Helper()
	book := excelize.NewFile()
	for sheet, text := range map[string]string{
		"Sheet1": ordersOfAsh("Itemcode,Qty", "A1,2"),
		"Vans":   titlesOfVans + ",Floor length,Floor width\nAB12 CDE,Luton,Ruth L.,900 kg,4.1m,2m\n",
		"Goods":  "Itemcode,Omschrijving,Gewicht (kg),Lengte (m),Breedte (m)\nA1,Wasmachine,72,0.65,0.6\n",
	} {
		_, _ = book.NewSheet(sheet)
		for i, line := range strings.Split(text, "\n") {
			cells := strings.Split(line, ",")
			_ = book.SetSheetRow(sheet, fmt.Sprint("A", i+1), &cells)
		}
	}
	data, err := book.WriteToBuffer()
	if err != nil {
		t.Fatal(err)
	}
	in, err := ReadInstance(data.Bytes(), truck)
	wantContents(t, in, err, "Ash | 144 | | 2 0.6x0.65")
	vehicles, err := ReadFleet(data.Bytes(), truck)
	if err != nil || len(vehicles) != 1 || vehicles[0].Capacity != 900 {
		t.Errorf("got %+v, %v", vehicles, err)
	}
}

func TestRegistersOfVehicles(t *testing.T) {
	for _, text := range []string{
		"Rego;Payload kg;Tray length (m);Tray width (m)\nA1;900;4;2\n",
		"Nummerplade;Lasteevne (kg);Ladlængde (m);Ladbredde (m)\nA1;900;4;2\n",
		"Plaque;Charge utile;Longueur;Largeur;Statut\nA1;900;4;2;Immatriculé\nA2;800;4;2;Déclassé\n",
		"Equipment;Plate;Payload;Length;Width\n10004401;A1;900;4;2\n",
		formattest.Encoded(charmap.Windows1250, "Rejestracja;Ładowność;Długość;Szerokość\nA1;900;4;2\n"),
	} {
		vehicles, err := ReadFleet([]byte(text), truck)
		if err != nil || len(vehicles) != 1 {
			t.Errorf("got %+v, %v, of:\n%s", vehicles, err, text)
			continue
		}
		if v := vehicles[0]; v.Capacity != 900 || v.Length != 4 || v.Width != 2 || v.Skills != nil {
			t.Errorf("got %+v, of:\n%s", v, text)
		}
	}
}
