package format

import (
	"slices"
	"strings"
	"testing"
)

func TestAnInitialIsNoSide(t *testing.T) {
	const want = "Ash | 60 | | 1 0.9x2.1"
	for _, title := range []string{"P. venta", "P.U.", "P. unitario", "T. entrega"} {
		products := "Código," + title + ",Peso (kg),Ancho (cm),Fondo (cm)\nA1,499,60,210,90\n"
		in, err := readWithProducts(t, truck, products, ordersOfAsh("SKU,Qty", "A1,1"))
		wantContents(t, in, err, want)
	}
	in, err := ReadInstance([]byte(ordersOfAsh("Qty,Weight,Item W,Item D", "1,60,0.9,2.1")), truck)
	wantContents(t, in, err, want)
}

func TestTwoDepthsMustAgree(t *testing.T) {
	text := ordersOfAsh("Qty,Weight,Ancho (cm),Fondo (cm),Profundidad (cm)", "1,60,210,90,40")
	_, err := ReadInstance([]byte(text), truck)
	refused(t, err, "means the same as column")
}

func TestAColumnOfYesAndNoIsReadOrRefused(t *testing.T) {
	const titles = "Kenteken;Laadvermogen;Laadbak lengte;Laadbak breedte;"
	vansWith := func(title string) []byte {
		return []byte(titles + title + "\nA1;900;4;2;J\nA2;900;4;2;N\n")
	}
	for _, title := range []string{"Klep", "Achterklep", "Hubladebühne", "Løftelem", "Baglift"} {
		vehicles, err := ReadFleet(vansWith(title), truck)
		if err != nil || len(vehicles) != 2 || vehicles[0].Skills == nil || vehicles[1].Skills != nil {
			t.Errorf("%s: got %+v, %v", title, vehicles, err)
		}
	}
	_, err := ReadFleet(vansWith("Emelőhátfal"), truck)
	refused(t, err, "could say which vehicles have some equipment")
	if vehicles, err := ReadFleet(vansWith("Leased"), truck); err != nil || len(vehicles) != 1 {
		t.Errorf("got %+v, %v", vehicles, err)
	}
}

func TestPlatesAreKnownByTheirCells(t *testing.T) {
	for title, want := range map[string][]string{
		"License Nbr.":   {"KLM 204", "KLM 377"},
		"Rendszám":       {"KLM 204", "KLM 377"},
		"Driver licence": nil,
	} {
		text := title + ",Payload,Bed length,Bed width\nKLM 204,900,4,2\nKLM 377,900,4,2\n"
		vehicles, err := ReadFleet([]byte(text), truck)
		if err != nil || len(vehicles) != 1 {
			t.Fatalf("%s: got %+v, %v", title, vehicles, err)
		}
		var ids []string
		if vehicles[0].IDs != nil {
			ids = *vehicles[0].IDs
		}
		if !slices.Equal(ids, want) {
			t.Errorf("%s: got %q", title, ids)
		}
	}
}

func TestARemarkBesideAPlateIsNoVehicle(t *testing.T) {
	vansOf := func(plates, count string) []byte {
		return []byte("Registration,Count,Payload,Bed length,Bed width\n\"" + plates + "\"," + count + ",900,4,2\n")
	}
	for _, plates := range []string{"KLM 204, spare", "KLM 204\n(hired)", "KL21\nBXA"} {
		_, err := ReadFleet(vansOf(plates, ""), truck)
		refused(t, err, "could be one vehicle or 2")
	}
	for plates, count := range map[string]string{"KLM 204, KLM 377": "", "KLM 204\nKLM 377": "", "KLM 204, ASH": "2"} {
		vehicles, err := ReadFleet(vansOf(plates, count), truck)
		if err != nil || len(vehicles) != 1 || vehicles[0].Count != 2 {
			t.Errorf("%q: got %+v, %v", plates, vehicles, err)
		}
	}
}

func TestAStandardTableKeepsItsListOfPlatesWithANote(t *testing.T) {
	var notes []string
	options := truck
	options.Note = func(note string) { notes = append(notes, note) }
	vehicles, err := ReadFleet([]byte("plate,capacity\n\"KLM 204, ASH\",900\n"), options)
	if err != nil || len(vehicles) != 1 || vehicles[0].Count != 2 {
		t.Errorf("got %+v, %v", vehicles, err)
	}
	if !strings.Contains(strings.Join(notes, "\n"), "is read as 2 vehicles") {
		t.Errorf("got the notes %q", notes)
	}
}

func TestASheetThatSpeaksOfVehiclesComesBeforeOneOfSizes(t *testing.T) {
	goods := sheet{
		name: "Listino",
		rows: "Cod.,Descrizione,Peso lordo,U.m. peso,Larghezza,Altezza,Profondità,U.m. dim.\n" +
			"71,Letto,50,kg,90,40,200,cm",
	}
	vans := sheet{name: "Mezzi", rows: "Targa,Portata (kg),Lunghezza (m),Larghezza (m)\nAB123CD,900,4,2"}
	vehicles, err := ReadFleet(workbookOf(t, goods, vans), truck)
	if err != nil || len(vehicles) != 1 || vehicles[0].Capacity != 900 {
		t.Errorf("got %+v, %v", vehicles, err)
	}
	hired := sheet{name: "Hired", rows: "name,capacity,width,length\nvan,800,2,4"}
	_, err = ReadFleet(workbookOf(t, goods, vans, hired), truck)
	refused(t, err, `sheets "Mezzi", "Hired" each hold such a table`)
}

func TestTotalsOfPricesAlonePassUnderAnyLabel(t *testing.T) {
	const orders = "Order No,Customer,Item No,Qty,Net Amount\n501,Ash,1001,1,10.50\n501,Ash,1002,2,20.00\n"
	for _, label := range []string{"Report Totals", "Total général", "Summe aller Belege"} {
		in, err := readWithProducts(t, truck, furniture, orders+label+",,,,30.50\n")
		wantContents(t, in, err, "Ash | 80 | | 1 0.9x2.1, 2 0.45x0.5")
	}
}

func TestHeadingsOfAWeightForEachPiece(t *testing.T) {
	for _, titles := range []string{
		"Antall,Vekt per enhet (kg)",
		"Antal,Enhetsvikt",
		"Aantal,Gewicht per eenheid",
		"OrderRel_OurReqQty,Part_GrossWeight",
	} {
		in, err := ReadInstance([]byte(ordersOfAsh(titles+",Width,Length", "2,30,1,2")), truck)
		wantContents(t, in, err, "Ash | 60 | | 2 1x2")
	}
}

func TestAStandardPalletOfAKnownType(t *testing.T) {
	in, err := ReadInstance([]byte(ordersOfAsh("Pallets,Pallet Type,Total Weight", "2,UK Standard,60")), truck)
	wantContents(t, in, err, "Ash | 60 | | 2 1x1.2")
	_, err = ReadInstance([]byte(ordersOfAsh("Pallets,Pallet Type,Total Weight", "2,Standard,60")), truck)
	refused(t, err, "does not say how large")
}

func TestAFirstColumnOfNumbersHasTheCodesOfProducts(t *testing.T) {
	const products = "Offering no,Description,Weight,Width,Length,EAN\nSF-1,Sofa,60,0.9,2.1,4000000000013\n"
	in, err := readWithProducts(t, truck, products, ordersOfAsh("SKU,Qty", "SF-1,1"))
	wantContents(t, in, err, "Ash | 60 | | 1 0.9x2.1")
}

func TestWhatAVanCarriesIsItsCapacity(t *testing.T) {
	vehicles, err := ReadFleet([]byte("Van,What,Carries (kg)\nAB12 CDE,3.5t Luton,900\n"), truck)
	if err != nil || len(vehicles) != 1 || vehicles[0].Capacity != 900 {
		t.Errorf("got %+v, %v", vehicles, err)
	}
}

func TestABooksOnlyColumnOfLongWindowsHasItsHours(t *testing.T) {
	bookWith := func(title, window string) []byte {
		return []byte("customer,lat,lon," + title + "\nAsh,53.1,-1.5," + window + "\n")
	}
	for _, title := range []string{"Godziny dostaw", "Åbningstid", "Nyitvatartás"} {
		book, err := ReadAddressBook(bookWith(title, "08:00-12:00"), Options{})
		if err != nil {
			t.Fatalf("%s: %v", title, err)
		}
		in, err := ReadInstance([]byte("customer,weight\nAsh,5\n"), Options{AddressBook: book})
		if err != nil || spellVisits(in.Customers) != "53.1 08:00 0s" {
			t.Errorf("%s: got %+v, %v", title, in, err)
		}
	}
	for title, window := range map[string]string{
		"Ebédszünet":    "12:00-13:00",
		"Sperrzeit":     "08:00-12:00",
		"Closed":        "12:00-16:00",
		"No deliveries": "07:00-10:00",
		"Saturday":      "08:00-12:00",
	} {
		book, err := ReadAddressBook(bookWith(title, window), Options{})
		if err == nil && strings.Contains(book.CSV(), window[:5]) {
			t.Errorf("%s is read as the hours", title)
		}
	}
}

func TestAFurtherColumnChangesNothingInATableThatIsWhole(t *testing.T) {
	for title, text := range map[string]string{"Part": "top", "Variante": "rot", "Part weight": "5", "P. venta": "5"} {
		in, err := ReadInstance([]byte(ordersOfAsh("weight,width,length,"+title, "60,1,2,"+text)), truck)
		wantContents(t, in, err, "Ash | 60 | | 1 1x2")
		if err == nil && in.Customers[0].Items[0].Name != "" {
			t.Errorf("%s names the piece", title)
		}
	}
	in, err := ReadInstance([]byte(ordersOfAsh("weight,width,Pallet L", "60,1,2")), truck)
	wantContents(t, in, err, "Ash | 60 | | 1 1x2")
}
