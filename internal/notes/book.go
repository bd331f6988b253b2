package notes

import (
	"slices"
	"strings"

	"github.com/stowroute/stowroute/internal/precision"
	"github.com/stowroute/stowroute/solver/format"
	"github.com/stowroute/stowroute/solver/model"
)

// A geocoder writes one of these credits in each row of an address book that it gives a place.
const (
	OpenStreetMap = "OpenStreetMap contributors (ODbL)"
	GeoNames      = "GeoNames (CC BY 4.0)"
)

// credits has the note that each of those calls for.
var credits = []struct{ inBook, note string }{
	{
		inBook: OpenStreetMap,
		note:   "places © OpenStreetMap contributors, under the ODbL: https://www.openstreetmap.org/copyright",
	},
	{inBook: GeoNames, note: "places from GeoNames, under CC BY 4.0: https://www.geonames.org"},
}

// OnCredits says whom the places of an address book are owed to. The book may be nil.
func OnCredits(book *format.AddressBook) (notes []string) {
	if book == nil {
		return nil
	}
	rows := book.Places()
	for _, credit := range credits {
		isCredited := func(row format.Place) bool { return strings.HasPrefix(row.Answer, credit.inBook) }
		if slices.ContainsFunc(rows, isCredited) {
			notes = append(notes, credit.note)
		}
	}
	return notes
}

// OnRoughPlaces names those of a plan's customers who are placed by less than their house, for one of its days.
func OnRoughPlaces(customers []model.Customer) []string {
	var rough []string
	for i := range customers {
		if precision.IsRough(&customers[i]) {
			rough = append(rough, customers[i].Name)
		}
	}
	return listing("stops that the plan places only by their street, postcode or town: ", rough)
}
