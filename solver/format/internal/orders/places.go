package orders

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/stowroute/stowroute/solver/format/internal/address"
	"github.com/stowroute/stowroute/solver/format/internal/cell"
	"github.com/stowroute/stowroute/solver/format/internal/fault"
	"github.com/stowroute/stowroute/solver/format/internal/places"
	"github.com/stowroute/stowroute/solver/format/internal/word"
	"github.com/stowroute/stowroute/solver/model"
)

// precisionKey is the detail that says how roughly a stop's place is known.
const precisionKey = "precision"

// A placing is a customer that an address book may complete.
type placing struct {
	*model.Customer
	wanted places.Wanted
	// row is the customer's first, or 0 if it is from no table.
	row int
	// hasWindow and hasService are set if its rows say so, even if they say "any time" or 0.
	hasWindow, hasService bool
	// isPlanned is set on a day if the plan has the customer, at the same address as far as that is known.
	isPlanned bool
	// remark says why no book has its place.
	remark string
	// hasAddressInBook is set if its entry in a book has an address and no place.
	hasAddressInBook bool
	// isLookedUp is set if a book has a geocoder's answer for it, so that asking again would change nothing.
	isLookedUp bool
}

func (p *placing) hasPlace() bool { return p.Location != model.Location{} }

func (p *placing) lacksPlace() bool { return !p.hasPlace() && !p.isPlanned }

// couldBeLookedUp reports whether a geocoder might yet find the customer's place.
func (p *placing) couldBeLookedUp() bool {
	return (p.wanted.Address != "" || p.hasAddressInBook) && !p.isLookedUp
}

// A placer gives customers what they leave to an address book.
type placer struct {
	options Options
	all     []*placing
	// remarks are on places that were found and should be checked.
	remarks []string
	// rough has the names of those who are placed by less than their house.
	rough map[places.Precision][]string
}

func newPlacer(all []*placing, options Options) *placer {
	p := &placer{options: options, all: all, rough: map[places.Precision][]string{}}
	p.findPlanned()
	return p
}

// Place gives customers who are from no table what the options' address books have for them. It refuses those who are
// then left with no place, unless there is no book.
func Place(customers []model.Customer, options Options) error {
	if options.Book == nil && options.PlansBook == nil {
		return nil
	}
	all := make([]*placing, len(customers))
	for i := range customers {
		c := &customers[i]
		all[i] = &placing{
			Customer:   c,
			wanted:     places.Wanted{Number: c.Number, Customer: c.Name, Address: c.Details["address"]},
			hasWindow:  c.Window != nil || len(c.Windows) > 0,
			hasService: c.Service > 0,
		}
	}
	found := missing{stops: newPlacer(all, options).place(nil)}
	return found.refusal(nil)
}

// findPlanned marks the orders that the plan has a place for. An order with a fault in its identity is left to the
// caller, who matches them all again.
func (p *placer) findPlanned() {
	planned := p.options.Planned
	if len(planned) == 0 {
		return
	}
	orders := make([]model.Customer, len(p.all))
	for i, own := range p.all {
		orders[i] = *own.Customer
	}
	matches, refusal := (&model.Instance{Customers: planned}).Directory().Match(orders)
	for i, own := range p.all {
		own.isPlanned = refusal != nil ||
			matches[i].Index >= 0 && isUsualAddress(own.wanted.Address, planned[matches[i].Index].Details["address"])
	}
}

// isUsualAddress reports whether nothing shows an order's address to be another than those of a planned customer.
func isUsualAddress(text, planned string) bool {
	if text == "" || planned == "" {
		return true
	}
	own := address.Parse(text)
	return slices.ContainsFunc(strings.Split(planned, detailSeparator), func(text string) bool {
		other := address.Parse(withoutRepeats(text))
		return address.Same(own, other) || own.Outlines(other) || other.Outlines(own)
	})
}

// withoutRepeats drops the parts of an address that another part has, as where an export has both "Street" and
// "Address 1".
func withoutRepeats(text string) string {
	var kept []string
	for part := range strings.SplitSeq(text, ", ") {
		isSame := func(other string) bool { return word.Fold(other) == word.Fold(part) }
		if !slices.ContainsFunc(kept, isSame) {
			kept = append(kept, part)
		}
	}
	return strings.Join(kept, ", ")
}

func (p *placer) anyLacksPlace() bool { return slices.ContainsFunc(p.all, (*placing).lacksPlace) }

// place goes through the books, and gives the customers who are left with no place. The book that the options name is
// for every customer. That of another sheet, which may be nil, and the plan's are for those whom the plan lacks.
func (p *placer) place(sheet *places.Book) []*placing {
	p.takeFrom(p.options.Book, p.all)
	unplanned := slices.DeleteFunc(slices.Clone(p.all), func(own *placing) bool { return own.isPlanned })
	p.takeFrom(sheet, unplanned)
	p.takeFrom(p.options.PlansBook, unplanned)
	if len(p.remarks) > 0 {
		p.options.Notes.Add("places to check: %s", fault.List(p.remarks, 10))
	}
	p.noteRoughPlaces()
	if p.options.NeedsNoPlaces {
		return nil
	}
	return slices.DeleteFunc(unplanned, (*placing).hasPlace)
}

func (p *placer) takeFrom(book *places.Book, some []*placing) {
	if book == nil {
		return
	}
	wanted := make([]places.Wanted, len(some))
	for i, own := range some {
		wanted[i] = own.wanted
	}
	matches := book.Find(wanted)
	// Beside a matrix, all have a place or none has. The plan of a day then has none.
	takesPlaces := !p.options.NeedsNoPlaces || !p.options.OfOneDay && placesAll(some, matches)
	for i, own := range some {
		match := matches[i]
		own.takeHours(match.Entry)
		switch {
		case own.hasPlace() || !takesPlaces:
		case match.Outcome != places.Found:
			own.remark = cmp.Or(own.remark, match.Remark)
			own.hasAddressInBook = own.hasAddressInBook || match.Entry.Address != ""
			own.isLookedUp = own.isLookedUp || match.Entry.Answer != ""
		default:
			own.takePlace(match.Entry)
			if precision := match.Entry.Precision; precision.IsRough() {
				p.rough[precision] = append(p.rough[precision], own.Name)
			}
			if match.Remark != "" {
				p.remarks = append(p.remarks, fault.Quote(own.Name)+" "+match.Remark)
			}
		}
	}
}

func (p *placer) noteRoughPlaces() {
	for _, precision := range []places.Precision{places.Town, places.Postcode, places.Street} {
		if names := p.rough[precision]; names != nil {
			p.options.Notes.Add("%s placed only by the %s, so distances and times are rough: %s",
				counted(len(names), "stop"), precision, fault.QuotedList(names, 10))
		}
	}
}

func placesAll(some []*placing, matches []places.Match) bool {
	for i, own := range some {
		if !own.hasPlace() && matches[i].Outcome != places.Found {
			return false
		}
	}
	return true
}

func (p *placing) takeHours(entry places.Entry) {
	if !p.hasWindow && len(entry.Windows) > 0 {
		p.hasWindow = true
		p.Windows = slices.Clone(entry.Windows)
		p.Windows = p.AllWindows()
		if len(p.Windows) == 1 {
			p.Window = &p.Windows[0]
			p.Windows = nil
		}
	}
	if !p.hasService && entry.Service != nil {
		p.hasService = true
		p.Service = *entry.Service
	}
}

func (p *placing) takePlace(entry places.Entry) {
	if entry.Geo != nil {
		p.Geo = new(*entry.Geo)
	} else {
		p.Point = new(*entry.Point)
	}
	if p.wanted.Address == "" && entry.Address != "" {
		p.addDetail("address", entry.Address)
	}
	// Orders with numbers and no names have their stops named by those, which tells a driver nothing.
	isNamedByNumber := p.wanted.Number == "" && p.wanted.Customer == entry.Number
	if isNamedByNumber && entry.Customer != "" {
		p.addDetail("name", entry.Customer)
	}
	if entry.Precision.IsRough() {
		p.addDetail(precisionKey, fmt.Sprintf("placed only by its %s", entry.Precision))
	}
}

// addDetail leaves alone the map that the customer had, which may be shared.
func (p *placing) addDetail(key, text string) {
	details := map[string]string{}
	maps.Copy(details, p.Details)
	details[key] = cell.Clip(text, model.MaxDetail)
	p.Details = details
}
