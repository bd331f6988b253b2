package format

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"

	"github.com/stowroute/stowroute/solver/format/internal/formattest"
	"github.com/stowroute/stowroute/solver/model"
)

// An example is the text of a file, and what is to come of it.
type example struct{ text, want string }

// ordersOfAsh puts one customer with its place before each row.
func ordersOfAsh(titles string, rows ...string) string {
	return "customer,lat,lon," + titles + "\nAsh,53.8,-1.5," + strings.Join(rows, "\nAsh,53.8,-1.5,") + "\n"
}

// readWithProducts also checks that the products mean the same once they are saved.
func readWithProducts(t *testing.T, options Options, products, orders string) (*model.Instance, error) {
	t.Helper()
	var err error
	options.Products, err = ReadProducts([]byte(products), options)
	if err != nil {
		return nil, err
	}
	in, err := ReadInstance([]byte(orders), options)
	if err != nil {
		return nil, err
	}
	saved := options.Products.CSV()
	options.Products, err = ReadProducts([]byte(saved), options)
	if err != nil {
		t.Fatalf("%v, in:\n%s", err, saved)
	}
	again, err := ReadInstance([]byte(orders), options)
	if err != nil {
		t.Fatalf("%v, with:\n%s", err, saved)
	}
	formattest.Same(t, "with the saved products", again, in)
	return in, nil
}

func TestTablesOfProductsInManySpellings(t *testing.T) {
	for _, products := range []string{
		"itemCode,width,length,weight\nWM-8,0.6,0.65,72\n",
		"No.,Description,Inventory,Unit Cost,Net Weight,Gross Weight,Length (cm),Width (cm),Vendor No.\n" +
			"WM-8,Washer,14,210.00,66,72,65,60,V1\n",
		"MATNR\tMAKTX\tBRGEW\tNTGEW\tGEWEI\tLAENG\tBREIT\tHOEHE\tMEABM\n" +
			"WM-8\tWasher\t72,000\t66,5\tKG\t650\t600\t880\tMM\n",
		"ID,Type,SKU,Name,Published,Stock,Weight (kg),Length (cm),Width (cm),Height (cm),Regular price,Position\n" +
			"17,simple,WM-8,Washer,1,4,72,65,60,88,399,0\n",
		"Handle,Title,Variant SKU,Variant Grams,Variant Price,Variant Weight Unit,Dimensions (cm)\n" +
			"washer,Washer,WM-8,72000,399.00,kg,65 x 60 x 88\nwasher,,,,,,\n",
		"Internal Reference,Name,Sales Price,Weight,Length (cm),Width (cm),Quantity On Hand\n" +
			"WM-8,Washer,399,72,65,60,9\n",
		"Name,Display Name,Item Weight,Weight Units,Length (mm),Width (mm)\nWM-8,Washer,72,kg,650,600\n",
		"Item,Description,Weight (kg),Length (cm),Width (cm)\nWM-8,Washer,72,65,60\n",
		"Artikelstamm;;;;\nArt.-Nr.;Bezeichnung;Gewicht;B x T x H (cm);VK-Preis\n" +
			"WM-8;Washer;72,0;60 x 65 x 88;399,00\n",
		"Código;Descripción;Peso (kg);Longitud;Ancho;Precio\nWM-8;Washer;72;0,65;0,6;399\n",
		"Référence;Désignation;Poids brut (kg);Long. (cm);Larg. (cm);Code EAN\nWM-8;Washer;72;65;60;4001234567890\n",
		"Indeks;Nazwa;Waga [kg];Długość [cm];Szerokość [cm]\nWM-8;Washer;72;65;60\n",
		"Varenr.;Varenavn;Vægt (kg);Længde (cm);Bredde (cm)\nWM-8;Washer;72;65;60\n",
		"SKU,Weight,Length,Width,Units per pallet,Pallet weight,Pallet length\nWM-8,72,0.65,0.6,4,310,1.2\n",
		"SKU,EAN,Unit weight,Length,Width\nW1,WM-8,72,0.65,0.6\n",
		"sku,weight,length,width\nwm-8,72,0.65,0.6\nBAD,x,1,\nOK,1,1,1\n",
	} {
		in, err := readWithProducts(t, truck, products, ordersOfAsh("SKU,Qty", "WM-8,2"))
		if err != nil {
			t.Errorf("%s: %v", products, err)
		} else if got := formattest.Contents(in); got != "Ash | 144 | | 2 0.6x0.65" {
			t.Errorf("%s gives %s", products, got)
		}
	}
}

func TestARowFindsItsProductAndKeepsWhatItSays(t *testing.T) {
	const products = twoProducts + "000123,Lamp,20,20,2\nCUSH,Cushion,0,0,0\n1,Pin,1,1,1\n2,Peg,1,1,1\n"
	for _, e := range []example{
		{text: ordersOfAsh("Item,Qty", "WM-8,2"), want: "144 | | 2 0.6x0.65"},
		{text: ordersOfAsh("Item,Qty", "washer,2"), want: "144 | | 2 0.6x0.65"},
		{text: ordersOfAsh("Zzq,Qty", "WM-8,2"), want: "144 | | 2 0.6x0.65"},
		{text: ordersOfAsh("Material,Qty", "123,2"), want: "4 | | 2 0.2x0.2"},
		{text: ordersOfAsh("Item #,SKU,Item Name", "1,WM-8,a", "2,SOF-3,b"), want: "140 | | 1 0.6x0.65, 1 0.95x2.1"},
		{text: ordersOfAsh("SKU,Qty,Unit weight", "WM-8,2,80", "SOF-3,1,"), want: "228 | | 2 0.6x0.65, 1 0.95x2.1"},
		{text: ordersOfAsh("SKU,Qty,Gross weight", "WM-8,2,150"), want: "150 | | 2 0.6x0.65"},
		{text: ordersOfAsh("SKU,Qty,Gross weight", "WM-8,2,75"), want: "150 | | 2 0.6x0.65"},
		{text: ordersOfAsh("SKU,width,length", "WM-8,1,1", "SOF-3,0,0"), want: "140 | | 1 1x1, 1 0.95x2.1"},
		{text: ordersOfAsh("SKU,width,length,weight", "NEW,1,1,5"), want: "5 | | 1 1x1"},
		{text: ordersOfAsh("SKU,Qty,Euro pallets", "WM-8,4,1"), want: "288 | | 1 0.8x1.2"},
		{text: ordersOfAsh("SKU,Qty", "CUSH,4"), want: "0 | | 4 0x0"},
		{
			text: ordersOfAsh("order,SKU,order weight", "A,WM-8,60", "B,SOF-3,"),
			want: "128 | | 1 0.6x0.65, 1 0.95x2.1",
		},
		{
			text: ordersOfAsh("SKU,Description,Qty", "WM-8,Washer,1", ",Ring first,", "DEL,Delivery charge,1"),
			want: "72 | | 1 0.6x0.65",
		},
	} {
		in, err := readWithProducts(t, truck, products, e.text)
		if err != nil {
			t.Errorf("%s: %v", e.text, err)
		} else if got := formattest.Contents(in); got != "Ash | "+e.want {
			t.Errorf("%s is read as %s, want %s", e.text, got, e.want)
		}
	}
}

func TestAProductHasItsHeightStackVolumeAndSkills(t *testing.T) {
	options := Options{
		SizeUnit: "m",
		Vehicles: []model.Vehicle{{Name: "van", Width: 2, Length: 4, Height: 2, Volume: 9, Skills: &[]string{"cold"}}},
	}
	const products = "SKU,Name,Size (cm),Stackable,Volume,Rotatable,Skills\nWM-8,Washer,65x60x88,2,0.4,no,cold\n"
	in, err := readWithProducts(t, options, products, ordersOfAsh("SKU,Qty", "WM-8,3"))
	if err != nil {
		t.Fatal(err)
	}
	ash := in.Customers[0]
	want := model.Item{Name: "Washer", Width: 0.6, Length: 0.65, Height: 0.88, Count: 3, Stack: 2}
	want.KeepOrientation = true
	if ash.Items[0] != want || ash.Volume != 1.2 || !slices.Equal(ash.Skills, []string{"cold"}) {
		t.Errorf("got %s", formattest.Spell(t, in))
	}
}

func TestEveryUnknownCodeIsListedAtOnce(t *testing.T) {
	orders := ordersOfAsh("SKU,Description,Qty", "A1,Washer,1", "WM-8,Washer,1", "B2,b,1", "A1,Washer,2")
	_, err := readWithProducts(t, truck, twoProducts, orders)
	refused(t, err, `lacks 2 item codes of column "SKU"`)
	refused(t, err, `"A1" (row 2), "B2" (row 4)`)
}

func TestGoodsAreNotPlannedWithoutMeasuresForWantOfAProduct(t *testing.T) {
	const products = twoProducts + "BLANK,Rug,,,\nHALF,Mat,20,,3\nTWICE,a,1,1,1\nTWICE,a,2,2,2\nOK,b,1,1,1\n"
	for _, e := range []example{
		{text: ordersOfAsh("Qty", "2"), want: "no column has the item codes"},
		{text: ordersOfAsh("Item,Qty", "Wardrobe,2"), want: `lacks 1 item of column "Item"`},
		{text: ordersOfAsh("SKU,Qty", "WM-8,1", ",2"), want: `"" (row 3)`},
		{text: ordersOfAsh("SKU,Qty,Unit weight", "NEW,2,5"), want: `"NEW" (row 2)`},
		{text: ordersOfAsh("SKU,Qty", "BLANK,2"), want: `no size and no weight for 1 ordered item`},
		{text: ordersOfAsh("SKU,Qty", "HALF,2"), want: `in the table of products, row 5, column "Width (cm)"`},
		{text: ordersOfAsh("SKU,Qty", "TWICE,2"), want: `"TWICE" is also in row 6`},
		{text: ordersOfAsh("SKU,Darab", "WM-8,2"), want: `--column count="Darab"`},
	} {
		_, err := readWithProducts(t, truck, products, e.text)
		refused(t, err, e.want)
	}
}

func TestTablesOfProductsThatAreRefused(t *testing.T) {
	for _, e := range []example{
		{text: "SKU,Price\nA,1\n", want: "--products-column itemCode=HEADING"},
		{text: "SKU,weight\n", want: "there are no products"},
		{text: "SKU;weight\nA;1.200\n", want: "set the decimal mark"},
		{text: "SKU,Carton weight,Qty per carton\nA,12,6\n", want: `--products-column weight="Carton weight"`},
		{text: "SKU,weight,width\nA,1,1\n", want: "width and length go together"},
		{text: "SKU,width,length,Weight per 100\nA,1,1,50\n", want: `--products-ignore "Weight per 100"`},
	} {
		_, err := ReadProducts([]byte(e.text), truck)
		refused(t, err, e.want)
	}
}

func TestProductsAndOrdersMustAgreeInUnitsThatAreNotConverted(t *testing.T) {
	orders := ordersOfAsh("SKU,width (mm),length (mm)", "X,5,5", "WM-8,,")
	_, err := readWithProducts(t, Options{}, "SKU,width (cm),length (cm)\nWM-8,60,65\n", orders)
	refused(t, err, `the size of the product "WM-8" is in cm, but another size is in mm`)
}

// A sheet has a name, and rows as CSV with no quotation marks.
type sheet struct{ name, rows string }

func workbookOf(t *testing.T, sheets ...sheet) []byte {
	t.Helper()
	book := excelize.NewFile()
	for _, own := range sheets {
		_, _ = book.NewSheet(own.name) // Writing the workbook shows any fault.
		for i, row := range strings.Split(own.rows, "\n") {
			_ = book.SetSheetRow(own.name, fmt.Sprint("A", i+1), new(strings.Split(row, ",")))
		}
	}
	data, err := book.WriteToBuffer()
	if err != nil {
		t.Fatal(err)
	}
	return data.Bytes()
}

func TestAWorkbookIsLookedThroughForProductsAndPlaces(t *testing.T) {
	data := workbookOf(t,
		sheet{name: "Fleet", rows: "Name,ID,Capacity,Width,Length\nvan,V1,900,2,4"},
		sheet{
			name: "Items",
			rows: "No.,Name,Weight,Width,Length,Location Code,Position\nWM-8,Washer,72,0.6,0.65,A,1",
		},
		sheet{name: "Customers", rows: "Customer No,Customer,Address,Lat,Lon,Open\nC1,Ash,4 Mill Lane,53.8,-1.5,09:00"},
		sheet{name: "Orders", rows: "Customer No,Customer,Item code,Qty\nC1,Ash,WM-8,2"},
	)
	options := truck
	var found, notes []string
	options.OnProducts = func(*Products) { found = append(found, "products") }
	options.OnAddressBook = func(*AddressBook) { found = append(found, "book") }
	options.Note = func(note string) { notes = append(notes, note) }
	in, err := ReadInstance(data, options)
	if err != nil {
		t.Fatal(err)
	}
	if got := formattest.Contents(in); got != "Ash | 144 | 09:00- | 2 0.6x0.65" || in.Customers[0].Geo.Lat != 53.8 {
		t.Errorf("got %s", formattest.Spell(t, in))
	}
	if len(found) != 2 || !slices.Contains(notes, `sheet "Orders" is read, and not "Fleet"`) {
		t.Errorf("it finds %q, with the notes %q", found, notes)
	}
	if _, err := ReadProducts(data, truck); err != nil {
		t.Error(err)
	}
}

func TestOtherSheetsAreLeftAloneIfTheOrdersLackNothing(t *testing.T) {
	in, err := ReadInstance(workbookOf(t,
		sheet{name: "Orders", rows: ordersOfAsh("SKU,width,length,weight", "WM-8,1,1,5")},
		sheet{name: "Items", rows: "SKU,Weight,Width\nWM-8,72,0.6"},
		sheet{name: "Customers", rows: "Customer,Lat,Lon,Open\nAsh,1,2,09:00"},
	), truck)
	if err != nil || formattest.Contents(in) != "Ash | 5 | | 1 1x1" {
		t.Errorf("got %v, %v", in, err)
	}
}

func FuzzReadProducts(f *testing.F) {
	f.Add(twoProducts, ordersOfAsh("SKU,Qty", "WM-8,2"))
	f.Add("Item;Size;Stack;EAN\nSofa;1x2x3;2;40012345\n", ordersOfAsh("Item,Pallets", "Sofa,2"))
	f.Fuzz(func(t *testing.T, products, orders string) {
		options := truck
		var err error
		options.Products, err = ReadProducts([]byte(products), options)
		if err == nil {
			_, _ = ReadProducts([]byte(options.Products.CSV()), options)
			_, err = ReadInstance([]byte(orders), options)
		}
		if _, isOurs := errors.AsType[*Error](err); err != nil && !isOurs {
			t.Fatal(err)
		}
	})
}

func TestProductsWithNoCodesAreFoundByName(t *testing.T) {
	const products = "Product,Weight,Width,Length\nWashing machine,72,0.6,0.65\nTable 1.60,1,1,1\n"
	in, err := readWithProducts(t, truck, products, ordersOfAsh("SKU,Item,Qty", "W1,WASHING-MACHINE,2"))
	if err != nil || formattest.Contents(in) != "Ash | 144 | | 2 0.6x0.65" {
		t.Errorf("got %v, %v", in, err)
	}
	_, err = readWithProducts(t, truck, products, ordersOfAsh("Item", "Table 160"))
	refused(t, err, `"Table 160" (row 2)`)
}
