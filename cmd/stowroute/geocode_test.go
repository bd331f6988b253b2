package main

import (
	"fmt"
	"net/http"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stowroute/stowroute/internal/geocode/geocodetest"
)

const ordersInVaduz = `Kundennr,Kunde,Strasse,Nr.,PLZ,Ort,Telefon,Artikelnummer,Menge
1,Ash,Dorfweg,1,9490,Vaduz,555 0101,A1,2
2,Birch,Dorfweg,3,9490,Vaduz,555 0102,A1,1
`

// vaduz starts a stand-in for Nominatim, and gives the flags for it and for a book that does not exist yet.
func vaduz(t *testing.T) (server *geocodetest.Server, book string, flags []string) {
	var houses []geocodetest.House
	for i := range 5 {
		house := geocodetest.House{Street: "Dorfweg", Number: fmt.Sprint(i + 1), Postcode: "9490", Town: "Vaduz"}
		house.Lat, house.Lon = 47.14+float64(i)/1000, 9.52
		houses = append(houses, house)
	}
	server = geocodetest.Nominatim(t, houses...)
	book = filepath.Join(t.TempDir(), "places.csv")
	return server, book, []string{"--places", book, "--geocoder=nominatim=" + server.URL, "--geocoder-rate=1000"}
}

func TestGeocodeAsksForEachAddressOnce(t *testing.T) {
	server, book, flags := vaduz(t)
	orders := saved(t, "orders.csv", ordersInVaduz+"3,Cedar,Nirgendweg,9,,Atlantis,,A1,1\n")
	args := append([]string{"geocode", orders}, flags...)
	out, notes := stowroute(t, 0, "", args...)
	contains(t, out, "has a place for 2 of the 3 stops")
	contains(t, notes, "OpenStreetMap")
	contains(t, notes, `no place: "Cedar"`)
	contains(t, content(t, book), "47.142000,9.520000,house")
	asked := len(server.Queries())
	stowroute(t, 0, "", args...)
	if sent := strings.Join(server.Queries(), " "); len(server.Queries()) != asked || strings.Contains(sent, "555") {
		t.Errorf("the server was asked %s", sent)
	}
}

func TestAnExportGoesToSheetsInOneCommandAndItsDaysFillTheBook(t *testing.T) {
	server, book, flags := vaduz(t)
	products := saved(t, "products.csv", "SKU,weight\nA1,5\n")
	args := []string{saved(t, "orders.csv", ordersInVaduz), "--products", products, "--depot=47.1,9.5", threeTrucks}
	plan, _ := solved(t, "", append(args, flags...)...)
	const today = "Kundennr,Kunde,Adresse,Artikelnummer\n1,Ash,\"1 DORFWEG, Vaduz\",A1\n4,Elm,\"Dorfweg 5, Vaduz\",A1\n"
	day, _ := dispatched(t, 0, append([]string{saved(t, "plan.yaml", plan), saved(t, "day.csv", today)}, flags...)...)
	if got := *day.Spec.Orders.Customers[1].Lat; got != 47.144 || len(server.Queries()) != 3 {
		t.Errorf("Elm is at %g, after the searches %q", got, server.Queries())
	}
	contains(t, content(t, book), "Elm")
}

func TestAGeocoderThatCannotBeUsedIsAFault(t *testing.T) {
	server, _, flags := vaduz(t)
	orders := saved(t, "orders.csv", ordersInVaduz)
	solve := []string{"solve", orders, "--depot=47.1,9.5", "--vehicle=name=van"}
	_, fault := stowroute(t, 2, "", append(solve, flags[2])...)
	contains(t, fault, "--geocoder needs a file")
	_, fault = stowroute(t, 2, "", append(solve, flags[:2]...)...)
	contains(t, fault, "no such file")
	_, fault = stowroute(t, 2, "", "geocode", orders, flags[0], flags[1], "--geocoder=other")
	contains(t, fault, "nominatim=URL")

	server.Set(func(w http.ResponseWriter, _ *http.Request, _ http.Handler) { w.WriteHeader(http.StatusForbidden) })
	_, fault = stowroute(t, 1, "", append(solve, flags...)...)
	contains(t, fault, "403")
}
