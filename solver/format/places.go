package format

import (
	"github.com/stowroute/stowroute/solver/format/internal/orders"
	"github.com/stowroute/stowroute/solver/format/internal/places"
	"github.com/stowroute/stowroute/solver/format/internal/table"
	"github.com/stowroute/stowroute/solver/model"
)

// ReadStops lists the stops in a table of orders that have no place of their own, each
// with its number, its name and its address. It reads no goods, and takes the rows of
// every day unless [Options.Day] picks one. A fault in the file is an [*Error].
func ReadStops(data []byte, options Options) ([]Place, error) {
	file, err := table.Open(data, MaxBytes, options.forFile())
	if err != nil {
		return nil, exported(err)
	}
	wanted, err := orders.ReadStops(file, options.forOrders())
	return stopsOf(wanted), exported(err)
}

// PlaceCustomers does for customers who are from no table what [Options.AddressBook] and
// [Options.Plan] do for those who are. It takes an address from the detail "address".
// Customers who are left with no place are an [*Error].
func PlaceCustomers(customers []model.Customer, options Options) error {
	return exported(orders.Place(customers, options.forOrders()))
}

// CSV writes the book with only what was read of it, in a form that [ReadAddressBook]
// needs no options for.
func (b *AddressBook) CSV() string { return b.book.CSV() }

func (b *AddressBook) internal() *places.Book {
	if b == nil {
		return nil
	}
	return b.book
}

func stopsOf(wanted []places.Wanted) []Place {
	var stops []Place
	for _, own := range wanted {
		stops = append(stops, Place{Number: own.Number, Customer: own.Customer, Address: own.Address})
	}
	return stops
}
