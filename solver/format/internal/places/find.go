package places

import (
	"fmt"
	"slices"
	"strconv"

	"github.com/stowroute/stowroute/solver/format/internal/address"
	"github.com/stowroute/stowroute/solver/format/internal/fault"
)

// Wanted is what a stop's rows say of it. Customer is the name as it is written, with no label to tell it from a
// namesake. Any of the three may be empty.
type Wanted struct{ Number, Customer, Address string }

// A Match is what a book has for a stop.
type Match struct {
	Outcome Outcome
	// Entry has a place only with the outcome Found. It has the hours that apply to the stop, if any do. Its location
	// and its windows are the book's own, so copy them before changing them.
	Entry Entry
	// Remark is a clause that reads on from the stop's name, such as "is not in the address book". With the outcome
	// Found it is empty, unless the user should check something.
	Remark string
}

// An Outcome says whether a stop has a place, or why not.
type Outcome int

const (
	// Unknown means that the book lacks the stop, or its address.
	Unknown Outcome = iota
	// Found means that the stop has a place.
	Found
	// Unplaced means that the stop's entry has no coordinates.
	Unplaced
	// Ambiguous means that entries at different places could be meant.
	Ambiguous
)

// Find gives a match for each stop.
//
// An address outranks a number and a name, since an order may go elsewhere than usual. A number finds a stop that has
// no address, and a name one that has no number that is in the book. Where entries at different places could be meant,
// none is.
func (b *Book) Find(wanted []Wanted) []Match {
	matches := make([]Match, len(wanted))
	addresses := make([]*address.Address, len(wanted))
	for i, own := range wanted {
		addresses[i] = address.Parse(own.Address)
		matches[i] = search{Book: b, wanted: own, address: addresses[i]}.run()
	}
	b.withdrawContested(matches, addresses)
	return matches
}

// A search is for one stop.
type search struct {
	*Book
	wanted  Wanted
	address *address.Address
}

func (s search) run() Match {
	own := s.customers().of(s.wanted)
	if s.address.IsEmpty() {
		return s.byCustomer(own)
	}
	index := s.addresses()
	atAddress, agreement := index.Find(s.address)
	ownAtAddress := firstFilled(
		filter(atAddress, among(own)),
		filter(own, func(at int) bool { return address.Same(s.address, index.At(at)) }),
	)
	if len(ownAtAddress) > 0 {
		return s.choose(ownAtAddress)
	}
	// An address that is only a town, or is missing, contradicts no other.
	outlined := filter(own, func(at int) bool { return s.address.Outlines(index.At(at)) })
	if len(outlined) > 0 {
		return s.byCustomer(outlined)
	}
	atAddress = filter(atAddress, s.standsForAnyone)
	unchecked := filter(own, func(at int) bool { return index.At(at).Outlines(s.address) })
	hasOwnPlace := slices.ContainsFunc(unchecked, s.hasPlace) && len(unchecked) == len(own)
	switch {
	case len(atAddress) > 0 && (agreement > address.Unconfirmed || !hasOwnPlace):
		return s.byAddress(atAddress, agreement, own)
	case hasOwnPlace:
		return s.byCustomer(unchecked).remarking("is placed by a row of the address book with no address to compare")
	}
	return s.elsewhere(own, unchecked)
}

// standsForAnyone reports whether an entry's place would do for another customer with its address. The place that a
// person gave for "Mill Lane, Leeds" or "Leeds" is that of one customer alone.
func (b *Book) standsForAnyone(at int) bool {
	entry := &b.entries[at]
	isNobodys := entry.Number == "" && entry.Customer == ""
	return b.addresses().At(at).HasHouse() || isNobodys || entry.Precision != Given
}

func (b *Book) hasPlace(at int) bool { return b.entries[at].HasPlace() }

func (s search) byCustomer(own []int) Match {
	if len(own) == 0 {
		return Match{Remark: "is not in the address book"}
	}
	named := s.customers().named(s.wanted.Customer)
	if len(named) > 0 && !slices.ContainsFunc(own, among(named)) && s.entries[own[0]].Customer != "" {
		remark := fmt.Sprintf("has the number of %s in the address book, and the name of %s",
			s.rows(own), s.rows(named))
		return Match{Outcome: Ambiguous, Remark: remark}
	}
	return s.choose(own)
}

func (s search) byAddress(atAddress []int, agreement address.Agreement, own []int) Match {
	match := s.choose(atAddress)
	if s.wanted.Number != "" && match.Entry.Number != "" {
		// The hours are those of another customer at this address.
		match.Entry = withoutHours(match.Entry)
	}
	contradicts := func(at int) bool { return !s.addresses().At(at).Outlines(s.address) }
	switch {
	case slices.ContainsFunc(own, contradicts):
		return match.remarking("goes to another address than its usual one, in %s of the address book", s.rows(own))
	case len(own) == 1 && !hasHours(match.Entry):
		match.Entry = withHoursOf(match.Entry, s.entries[own[0]])
	}
	if agreement == address.Unconfirmed {
		return match.remarking("is found in the address book by street and number alone, at %s",
			fault.Quote(match.Entry.Address))
	}
	return match
}

// elsewhere is the match of an address that the book lacks.
func (s search) elsewhere(own, unchecked []int) Match {
	match := Match{Remark: fmt.Sprintf("is at %s, which is not in the address book", fault.Quote(s.wanted.Address))}
	switch {
	case len(own) == 1 && len(unchecked) == 1:
		match.Entry = withHoursOf(Entry{}, s.entries[own[0]])
	case len(own) > 0:
		match.Remark += fmt.Sprintf("; that has the customer at another address, in %s", s.rows(own))
	}
	return match
}

// withdrawContested takes a row's place from stops whose addresses contradict each other. A row with no town, or no
// address, agrees with them all, and can be right for one at most.
func (b *Book) withdrawContested(matches []Match, addresses []*address.Address) {
	claimants := map[int][]int{}
	for i, match := range matches {
		if match.Outcome == Found && addresses[i].HasHouse() {
			claimants[match.Entry.Row] = append(claimants[match.Entry.Row], i)
		}
	}
	for row, stops := range claimants {
		fullest := slices.MaxFunc(stops, func(x, y int) int { return fullness(addresses[x]) - fullness(addresses[y]) })
		contradicts := func(i int) bool { return address.Contradict(addresses[i], addresses[fullest]) }
		if !slices.ContainsFunc(stops, contradicts) {
			continue
		}
		own := address.Parse(matches[fullest].Entry.Address)
		for _, i := range stops {
			if address.Compare(addresses[i], own) != address.Identical {
				matches[i] = b.matchApartFrom(row, addresses[i])
			}
		}
	}
}

// matchApartFrom is for an address that may not have the place of some row.
func (b *Book) matchApartFrom(row int, a *address.Address) Match {
	if same, agreement := b.addresses().Find(a); agreement == address.Identical {
		return search{Book: b, address: a}.choose(same)
	}
	const remark = "is one of several addresses that row %d of the address book could stand for"
	return Match{Remark: fmt.Sprintf(remark, row)}
}

// fullness counts how much an address says of where its street is.
func fullness(a *address.Address) int {
	return min(len(a.Postcode), 1) + min(len(a.Town), 1)
}

// remarking gives a match that is found a remark, unless it has one.
func (m Match) remarking(format string, args ...any) Match {
	if m.Outcome == Found && m.Remark == "" {
		m.Remark = fmt.Sprintf(format, args...)
	}
	return m
}

// rows names the rows of some entries for a message.
func (b *Book) rows(positions []int) string {
	if len(positions) == 1 {
		return fmt.Sprintf("row %d", b.entries[positions[0]].Row)
	}
	numbers := make([]string, len(positions))
	for i, at := range positions {
		numbers[i] = strconv.Itoa(b.entries[at].Row)
	}
	return "rows " + fault.List(numbers, 4)
}
