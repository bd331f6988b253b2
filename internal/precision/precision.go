// Package precision reads the detail by which a customer from an address book says that its place is only that of its
// street, postcode or town.
package precision

import (
	"maps"
	"strings"

	"github.com/stowroute/stowroute/solver/model"
)

// Key is that of the detail.
const Key = "precision"

// IsRough reports whether a customer is placed by less than its house.
func IsRough(customer *model.Customer) bool {
	return strings.HasPrefix(customer.Details[Key], "placed only")
}

// MarkExact says that an order has a place of its own, so that it does not take the detail from a plan whose place
// is rough. It leaves alone the map that the order had, which may be shared.
func MarkExact(order *model.Customer) {
	details := map[string]string{Key: "placed exactly"}
	maps.Copy(details, order.Details)
	order.Details = details
}
