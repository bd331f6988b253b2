package precision

import (
	"testing"

	"github.com/stowroute/stowroute/solver/format"
	"github.com/stowroute/stowroute/solver/model"
)

func TestTheReadersMarkIsKnown(t *testing.T) {
	for precision, want := range map[string]bool{
		"": false, "given": false, "house": false, "street": true, "postcode": true, "town": true,
	} {
		book, err := format.ReadAddressBook([]byte("customer,lat,lon,precision\nAsh,47,9,"+precision), format.Options{})
		if err != nil {
			t.Fatal(err)
		}
		customers := []model.Customer{{Name: "Ash"}}
		if err := format.PlaceCustomers(customers, format.Options{AddressBook: book}); err != nil {
			t.Fatal(err)
		}
		if got := IsRough(&customers[0]); got != want {
			t.Errorf("the precision %q gives %v, with the details %v", precision, got, customers[0].Details)
		}
	}
}

func TestMarkingLeavesSharedDetailsAlone(t *testing.T) {
	shared := map[string]string{"phone": "1"}
	order := model.Customer{Details: shared}
	MarkExact(&order)
	if len(shared) != 1 || len(order.Details) != 2 || IsRough(&order) {
		t.Errorf("the order has %v, and the others %v", order.Details, shared)
	}
}
