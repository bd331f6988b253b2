package orders

import (
	"strings"
	"testing"
)

// numbersIn gives the customers' numbers in a table of three, which has some further columns.
func numbersIn(t *testing.T, titles string, cells ...string) (numbers, notes string) {
	t.Helper()
	text := "Customer Name;lat;lon;" + titles + "\n"
	for i, name := range []string{"Ash", "Birch", "Cedar"} {
		text += name + ";53.8;-1.54;" + cells[i] + "\n"
	}
	in, notes := readFor(t, Options{}, text)
	for _, c := range in.Customers {
		numbers += c.Number
	}
	return numbers, notes
}

func TestTheCodeOfASiteIsNoCustomersNumber(t *testing.T) {
	for _, title := range []string{
		"Location Code", "Warehouse Code", "Depot No", "Plant ID", "Store No.", "Site Code", "Branch Code",
		"Shipping Location Code", "Lagerortcode", "Standort-Nr.", "Filialnummer", "Werk Nr", "Code magasin",
		"Code site", "Código tienda", "Cód. almacén", "Codice negozio", "Codice magazzino", "Vestigingscode",
		"Locatiecode", "Magazijncode",
	} {
		if got, _ := numbersIn(t, title, "N", "E", "W"); got != "" {
			t.Errorf("%s gives the numbers %s", title, got)
		}
		if got, _ := numbersIn(t, title+";Sell-to Customer No.", "N;C1", "E;C2", "W;C3"); got != "C1C2C3" {
			t.Errorf("beside %s the numbers are %s", title, got)
		}
	}
}

func TestTheNumberOfACustomerHasManyTitles(t *testing.T) {
	for _, title := range []string{
		"Sell-to Customer No.", "Bill-to Customer No.", "Sold-to Customer Number", "Account Code", "Ship-to No.",
		"Ship-to Code", "Customer Site ID", "Debitorennr.", "Code client",
	} {
		if got, _ := numbersIn(t, title, "C1", "C2", "C3"); got != "C1C2C3" {
			t.Errorf("%s gives the numbers %s", title, got)
		}
	}
	if got, _ := numbersIn(t, "Ship-to Code;Sell-to Customer No.", "01;C1", "01;C2", "02;C3"); got != "C1C2C3" {
		t.Errorf("beside a ship-to code the numbers are %s", got)
	}
}

func TestOneValueForAllCustomersIsNoNumber(t *testing.T) {
	if got, notes := numbersIn(t, "Account No", "A7", "A7", "A7"); got != "" || !strings.Contains(notes, "one value") {
		t.Errorf("the numbers are %s, with the notes %s", got, notes)
	}
	if got, _ := numbersIn(t, "Destination Code;Account No", "GB;C1", "GB;C2", "GB;C3"); got != "C1C2C3" {
		t.Errorf("the next column gives %s", got)
	}
	if got, _ := numbersIn(t, "Account No", "C1", "C1", "C2"); got != "C1C1C2" {
		t.Errorf("two branches and another customer have %s", got)
	}
}

func TestAStoreThatIsTheCustomerKeepsItsNumber(t *testing.T) {
	in := read(t, "Location Code;Store No;Store Name;lat;lon\nMAIN;114;Otley;53.8;-1.54\n")
	if got := in.Customers[0].Number; got != "114" {
		t.Errorf("got %q", got)
	}
}

func TestTheCodeOfASiteNamesTheStopsIfNothingElseDoes(t *testing.T) {
	in := read(t, "Order No;Store No.;lat;lon\nA1;S17;53.8;-1.54\nA2;S18;53.9;-1.54\n")
	if got := in.Customers[1].Name; got != "S18" {
		t.Errorf("got %q", got)
	}
}

func TestTheShopsOfAChainKeepTheirNumbers(t *testing.T) {
	in := read(t, "Customer;Store No;lat;lon\nAsh;12;53.8;-1.54\nAsh;13;53.9;-1.54\nBirch;20;53.7;-1.54\n")
	var numbers []string
	for _, c := range in.Customers {
		numbers = append(numbers, c.Number)
	}
	if got := strings.Join(numbers, " "); got != "12 13 20" {
		t.Errorf("the numbers are %s", got)
	}
}

func TestGoodsFromTwoSitesMakeOneStop(t *testing.T) {
	const ash = "Ash;1;53.8;-1.54\nAsh;2;53.8;-1.54\n"
	for _, text := range []string{
		"Customer;Location Code;lat;lon\n" + ash,
		"Customer;Store No;lat;lon\nBirch;1;53.7;-1.54\nBirch;3;53.7;-1.54\n" + ash,
	} {
		customers := read(t, text).Customers
		if last := customers[len(customers)-1]; last.Name != "Ash" || last.Number != "" {
			t.Errorf("%q gives %q with the number %q", text, last.Name, last.Number)
		}
	}
}
