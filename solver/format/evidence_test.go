package format

import (
	"slices"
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
