package orders

import (
	"cmp"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/stowroute/stowroute/solver/format/internal/cell"
	"github.com/stowroute/stowroute/solver/format/internal/fault"
	"github.com/stowroute/stowroute/solver/format/internal/field"
	"github.com/stowroute/stowroute/solver/format/internal/table"
	"github.com/stowroute/stowroute/solver/format/internal/word"
	"github.com/stowroute/stowroute/solver/model"
)

// A stop is a customer being gathered from its rows.
type stop struct {
	model.Customer
	firstRow int
	// writtenName is its name without the label that may tell it from a namesake.
	writtenName string
	// number and address are the first that its rows give.
	number, address string
	// stated holds the values that all its rows must agree on.
	stated map[field.Field]statement
	// orders are by their numbers. Rows without one are an order too.
	orders  map[string]*order
	details details
	// hasOrdered is false while its rows have only quantities of 0.
	hasOrdered bool
	// isOpenAllDay is set if a row says "any time", which an address book must not overrule.
	isOpenAllDay bool

	// delivery adds up its rows that are no pickups, and rowLoads are those whose pieces keep their own weight.
	delivery load
	rowLoads []rowLoad
	// sizeless finds its items without a size by their names, and unlisted counts the pieces that have no name either.
	sizeless map[string]int
	unlisted int
}

// An order is the rows of a stop that have one order number.
type order struct {
	// weight is nil unless it is stated, and ofProducts is that of its rows that are weighed by their products.
	weight     *statement
	ofProducts float64
	rows       int
	firstRow   table.Row
}

func newStop(name string, row table.Row) *stop {
	return &stop{
		Customer:    model.Customer{Name: name},
		firstRow:    row.Number,
		writtenName: name,
		stated:      map[field.Field]statement{},
		orders:      map[string]*order{},
		sizeless:    map[string]int{},
	}
}

// order finds or adds the one with some number.
func (s *stop) order(number string) *order {
	if !s.hasOrder(number) {
		s.orders[number] = &order{}
	}
	return s.orders[number]
}

func (s *stop) hasOrder(number string) bool { return s.orders[number] != nil }

func (s *stop) states(f field.Field) bool {
	_, ok := s.stated[f]
	return ok
}

// list adds goods without a size, to those of their name if there are any.
func (s *stop) list(item model.Item) {
	if at, listed := s.sizeless[item.Name]; listed {
		s.Items[at].Count += item.Count
		return
	}
	s.sizeless[item.Name] = len(s.Items)
	s.Items = append(s.Items, item)
}

// differsIn reports whether a row states another value than the stop's for any of some fields.
func (s *stop) differsIn(v *visit, fields []field.Field) bool {
	return slices.ContainsFunc(v.stated, func(own statement) bool {
		earlier, ok := s.stated[own.field]
		return ok && earlier.value != own.value && own.field.In(fields...)
	})
}

// isElsewhere reports whether a row of the stop's name is for another stop all the same: it has another customer
// number, is another order with its own place or window, or has another address and is not known to be at this place.
func (s *stop) isElsewhere(v *visit) bool {
	if v.number != "" && s.number != "" && v.number != s.number {
		return true
	}
	hasOtherPlace := s.differsIn(v, field.Places)
	isOtherOrder := v.order != "" && !s.hasOrder(v.order)
	if isOtherOrder && (hasOtherPlace || s.differsIn(v, field.Windows)) {
		return true
	}
	if v.address == "" || s.address == "" {
		return false
	}
	bothHavePlaces := slices.ContainsFunc(v.stated, func(own statement) bool {
		return own.field.In(field.Places...) && s.states(own.field)
	})
	return (hasOtherPlace || !bothHavePlaces) && !isSameAddress(v.address, s.address)
}

// isSameAddress lets a row leave out parts that another has.
func isSameAddress(a, b string) bool {
	short := strings.Split(a, ", ")
	long := strings.Split(b, ", ")
	if len(short) > len(long) {
		short, long = long, short
	}
	for _, own := range short {
		isSame := func(other string) bool { return own == other || word.Fold(own) == word.Fold(other) }
		if !slices.ContainsFunc(long, isSame) {
			return false
		}
	}
	return true
}

// hasStop reports whether the rows so far have a name, in any case.
func (r *reader) hasStop(name string) bool { return r.byName[strings.ToLower(name)] != nil }

// stopFor finds or adds the stop of a row.
func (r *reader) stopFor(row table.Row, v *visit) (*stop, error) {
	key := strings.ToLower(v.name)
	namesakes := r.byName[key]
	if len(namesakes) > 0 && namesakes[0].Name != v.name {
		return nil, r.nameColumn().RefuseAt(row.Number,
			"%s differs only in case from %s in row %d; spell one customer one way",
			fault.Quote(v.name), fault.Quote(namesakes[0].Name), namesakes[0].firstRow)
	}
	if len(namesakes) >= smallestCrowd && r.crowds[key] == nil {
		r.crowds[key] = &crowd{lists: map[clue][]*stop{}}
	}
	crowd := r.crowds[key]
	if found := r.findStop(namesakes, crowd, v); found != nil {
		if crowd != nil && !found.hasOrder(v.order) {
			crowd.add(found, orderClue, v.order)
		}
		return found, nil
	}
	if length := utf8.RuneCountInString(v.name); length > cell.MaxName {
		return nil, r.nameColumn().RefuseAt(row.Number, "has %d characters, over the limit of %d", length, cell.MaxName)
	}
	added := newStop(v.name, row)
	r.stops = append(r.stops, added)
	r.byName[key] = append(namesakes, added)
	return added, nil
}

// findStop prefers the stop of the row above, then one that has the row's order, and then the first that it could be.
// The crowd is nil if the namesakes are few.
func (r *reader) findStop(namesakes []*stop, crowd *crowd, v *visit) *stop {
	if last := r.lastStop; last != nil && last.Name == v.name {
		if (v.order == "" || last.hasOrder(v.order)) && !last.isElsewhere(v) {
			return last
		}
	}
	if crowd != nil {
		namesakes = crowd.shortlist(namesakes, v)
	}
	var found *stop
	for _, s := range namesakes {
		isBetter := found == nil || v.order != "" && s.hasOrder(v.order)
		if isBetter && !s.isElsewhere(v) {
			found = s
		}
	}
	return found
}

// record adds what a row states to its stop. That may be left empty on all the stop's rows but one.
func (r *reader) record(s *stop, row table.Row, v *visit) error {
	s.number = cmp.Or(s.number, v.number)
	s.address = cmp.Or(s.address, v.address)
	own := s.order(v.order)
	for _, now := range v.stated {
		earlier, isRepeat := s.stated[now.field]
		switch {
		case now.field == field.OrderWeight:
			if err := r.recordOrderWeight(s, own, row, now); err != nil {
				return err
			}
		case !isRepeat:
			s.stated[now.field] = now
		case now.field == field.Priority:
			if now.value > earlier.value {
				s.stated[now.field] = now
			}
		case now.value != earlier.value:
			return s.refuseDisagreement(now, earlier)
		}
	}
	return nil
}

// recordOrderWeight holds only the rows of one order to agree.
func (r *reader) recordOrderWeight(s *stop, own *order, row table.Row, now statement) error {
	switch {
	case own.weight == nil:
		own.weight = new(now)
		s.stated[field.OrderWeight] = now
	case now.value != own.weight.value:
		return s.refuseDisagreement(now, *own.weight)
	case !r.Has(field.Order):
		r.tally.add(row, s.Name,
			"with the order weight of a row above, which counts once since no column has order numbers")
	}
	return nil
}

func (s *stop) refuseDisagreement(now, earlier statement) error {
	return now.column.RefuseAt(now.row, "%s disagrees with %s in row %d, of the same customer %s; "+
		"another stop needs its own name, address or order number",
		fault.Quote(now.text), fault.Quote(earlier.text), earlier.row, fault.Quote(s.Name))
}
