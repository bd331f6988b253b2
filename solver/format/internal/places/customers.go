package places

import (
	"slices"

	"github.com/stowroute/stowroute/solver/internal/identity"
)

// A customerIndex finds the entries of a customer. Each look-up gives positions in rising order, which the caller must
// not change.
type customerIndex struct {
	entries []Entry
	// numbers knows the entries by their numbers alone, since a book may have a name twice, or have none.
	numbers *identity.Index
	byName  map[string][]int
}

func newCustomerIndex(entries []Entry) *customerIndex {
	x := &customerIndex{entries: entries, byName: map[string][]int{}}
	numbered := make([]identity.Customer, len(entries))
	for i := range entries {
		numbered[i] = identity.Customer{Name: "entry", Number: entries[i].Number}
		if name := identity.Fold(entries[i].Customer); name != "" {
			x.byName[name] = append(x.byName[name], i)
		}
	}
	x.numbers = identity.NewIndex(numbered)
	return x
}

func (x *customerIndex) numbered(number string) []int {
	return x.numbers.Mentioned("", number).Customers
}

func (x *customerIndex) named(name string) []int { return x.byName[identity.Fold(name)] }

// of gives the entries of the customer whom an order is for. A name does not find a customer with another number.
// A table with only one of the two may have numbers for names, or names for numbers.
func (x *customerIndex) of(wanted Wanted) []int {
	if numbered := x.numbered(wanted.Number); len(numbered) > 0 {
		return numbered
	}
	if wanted.Number == "" {
		return firstFilled(x.named(wanted.Customer), x.numbered(wanted.Customer))
	}
	hasNoNumber := func(at int) bool { return x.entries[at].Number == "" }
	return filter(firstFilled(x.named(wanted.Customer), x.named(wanted.Number)), hasNoNumber)
}

func firstFilled(first, second []int) []int {
	if len(first) > 0 {
		return first
	}
	return second
}

func filter(positions []int, keep func(at int) bool) []int {
	var kept []int
	for _, at := range positions {
		if keep(at) {
			kept = append(kept, at)
		}
	}
	return kept
}

// prefer keeps the positions for which a test holds, unless it holds for none.
func prefer(positions []int, holds func(at int) bool) []int {
	return firstFilled(filter(positions, holds), positions)
}

// among makes the test of whether a position is one of some that are in rising order.
func among(positions []int) func(at int) bool {
	return func(at int) bool {
		_, found := slices.BinarySearch(positions, at)
		return found
	}
}
