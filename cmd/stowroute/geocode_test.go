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
		house.Lat = 47.14 + float64(i)/1000
		house.Lon = 9.52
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
	_, fault = stowroute(t, 2, "", "geocode", orders, flags[0], flags[1], "--geocoder=postcodes="+orders)
	contains(t, fault, "no table of postcodes")

	server.Set(func(w http.ResponseWriter, _ *http.Request, _ http.Handler) { w.WriteHeader(http.StatusForbidden) })
	_, fault = stowroute(t, 1, "", append(solve, flags...)...)
	contains(t, fault, "403")
}

// roughBook has Ash only by its postcode, and Birch to the house.
const roughBook = `customer,address,lat,lon,precision,geocoder
Ash,"Dorfweg 1, 9490 Vaduz",47.125,9.5,postcode,GeoNames (CC BY 4.0)
Birch,"Dorfweg 3, 9490 Vaduz",47.142,9.52,house,OpenStreetMap contributors (ODbL)
`

func TestASheetLeadsToTheAddressOfARoughPlace(t *testing.T) {
	page := filepath.Join(t.TempDir(), "plan.html")
	orders := saved(t, "orders.csv", "customer,weight\nAsh,1\nBirch,1\n")
	book := saved(t, "places.csv", roughBook)
	solved(t, "", orders, "--places", book, "--depot=47.1,9.5", threeTrucks, "--report", page)
	sheet := content(t, page)
	contains(t, sheet, "placed only by its postcode")
	contains(t, sheet, "destination=Dorfweg&#43;1%2C&#43;9490&#43;Vaduz")
	contains(t, sheet, "destination=47.142%2C9.52")
	if strings.Contains(sheet, "47.12500, 9.50000") {
		t.Error("the sheet gives the driver the middle of the postcode")
	}
}

func TestAPlanAndEachKindOfDayGiveTheCreditsAndNameRoughPlaces(t *testing.T) {
	orders := saved(t, "orders.csv", "customer,weight\nAsh,1\nBirch,1\n")
	text, _ := solved(t, "", orders, "--places", saved(t, "places.csv", roughBook), "--depot=47.1,9.5", threeTrucks)
	plan := saved(t, "plan.yaml", text)
	const skipping = "apiVersion: routing.stowroute.dev/v1alpha1\nkind: Dispatch\n" +
		"metadata: {name: monday}\nspec: {plan: orders, absent: [Birch]}\n"
	skipped, _ := stowroute(t, 0, "", "solve", plan, saved(t, "monday.yaml", skipping))
	_, skipped, _ = strings.Cut(skipped, "Dispatch monday")
	repaired, _ := stowroute(t, 0, "", "dispatch", plan, orders)
	for _, out := range []string{text, skipped, repaired} {
		contains(t, out, "© OpenStreetMap contributors")
		contains(t, out, "places from GeoNames")
		contains(t, out, "only by")
	}
}

func TestProductsAreSaidNotToBearOnAHistory(t *testing.T) {
	const warning = "the products do not bear on the history"
	history := saved(t, "history.csv", "day,customer,SKU\n1,Ash,A1\n2,Birch,Z9\n")
	args := []string{
		"solve", saved(t, "orders.csv", "customer,x,y,SKU\nAsh,1,1,A1\nBirch,2,2,A1\n"),
		"--products", saved(t, "products.csv", "SKU,weight\nA1,5\n"), "--depot=0,0", threeTrucks, "--iterations=1",
	}
	_, notes := stowroute(t, 0, "", append(args, "--history", history)...)
	contains(t, notes, warning)
	plan, notes := stowroute(t, 0, "", append(args, "-o", "yaml")...)
	if strings.Contains(notes, warning) {
		t.Error("a plan with no history has the note")
	}
	_, notes = stowroute(t, 0, "", "backtest", saved(t, "plan.yaml", plan), history,
		"--iterations=1", "--report", filepath.Join(t.TempDir(), "days.csv"))
	contains(t, notes, warning)
}
