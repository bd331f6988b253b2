package format

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/stowroute/stowroute/solver/model"
)

const mostNameCharacters = 63

// A stop is a customer being gathered from its rows.
type stop struct {
	model.Customer
	firstRow int
	// number and address are the first that its rows give.
	number, address string
	// stated holds the values that all its rows must agree on.
	stated  map[field]statement
	orders  map[string]*order
	details details
	// ordered is false while its rows have only quantities of 0.
	ordered bool

	// amounts are those of its delivery, and loads those of rows whose pieces keep their own.
	amounts
	loads []rowLoad
	// sizeless finds its items without a size by their names, and unlisted counts
	// the pieces that have no name either.
	sizeless map[string]int
	unlisted int
}

// An order is the rows of a stop that have one order number, or none.
type order struct {
	weight *statement
	rows   int
	first  row
}

// A statement is a value that a row gives of its stop. Times are in nanoseconds.
type statement struct {
	field  field
	value  float64
	row    int
	column *column
	text   string
}

func (s *stop) order(number string) *order {
	if s.orders[number] == nil {
		s.orders[number] = &order{}
	}
	return s.orders[number]
}

// list adds goods without a size, to those of their name if there are any.
func (s *stop) list(item model.Item) {
	if at, listed := s.sizeless[item.Name]; listed {
		s.Items[at].Count += item.Count
		return
	}
	s.sizeless[item.Name], s.Items = len(s.Items), append(s.Items, item)
}

// differs reports whether any of some fields is stated with another value than the stop's.
func (s *stop) differs(stated []statement, fields []field) bool {
	return slices.ContainsFunc(stated, func(own statement) bool {
		earlier, there := s.stated[own.field]
		return there && earlier.value != own.value && slices.Contains(fields, own.field)
	})
}

// A visit is what a row says of where it goes.
type visit struct {
	name, number, address, order string
	stated                       []statement
}

// isElsewhere reports whether a row of the stop's name is for another stop all
// the same: it has another customer number, another address, or is another order
// with its own place or window.
func (s *stop) isElsewhere(v *visit) bool {
	placed := slices.ContainsFunc(v.stated, func(own statement) bool {
		_, there := s.stated[own.field]
		return there && slices.Contains(placeFields, own.field)
	})
	moved := s.differs(v.stated, placeFields)
	return v.number != "" && s.number != "" && v.number != s.number ||
		v.address != "" && s.address != "" && (moved || !placed) && !isSameAddress(v.address, s.address) ||
		v.order != "" && s.orders[v.order] == nil && (moved || s.differs(v.stated, windowFields))
}

// isSameAddress lets a row leave out parts that another has.
func isSameAddress(a, b string) bool {
	short, long := strings.Split(a, ", "), strings.Split(b, ", ")
	if len(short) > len(long) {
		short, long = long, short
	}
	return !slices.ContainsFunc(short, func(part string) bool {
		return !slices.ContainsFunc(long, func(other string) bool { return part == other || fold(part) == fold(other) })
	})
}

// stopFor finds or adds the stop of a row.
func (o *orders) stopFor(r row, v *visit) (*stop, error) {
	key, c := strings.ToLower(v.name), o.first(customerField, lastNameField)
	namesakes := o.byName[key]
	if len(namesakes) > 0 && namesakes[0].Name != v.name {
		return nil, o.fault(r, c.index, "%s differs only in case from %s in row %d; spell one customer one way",
			excerpt(v.name), excerpt(namesakes[0].Name), namesakes[0].firstRow)
	}
	if last := o.last; last != nil && last.Name == v.name && (v.order == "" || last.orders[v.order] != nil) && !last.isElsewhere(v) {
		return last, nil
	}
	var found *stop
	for _, s := range namesakes {
		if (found == nil || v.order != "" && s.orders[v.order] != nil) && !s.isElsewhere(v) {
			found = s
		}
	}
	switch length := len([]rune(v.name)); {
	case found != nil:
		return found, nil
	case length > mostNameCharacters:
		return nil, o.fault(r, c.index, "has %d characters, over the limit of %d", length, mostNameCharacters)
	}
	found = &stop{
		Customer: model.Customer{Name: v.name}, firstRow: r.number,
		stated: map[field]statement{}, orders: map[string]*order{}, sizeless: map[string]int{},
	}
	o.stops, o.byName[key] = append(o.stops, found), append(namesakes, found)
	return found, nil
}

// record adds what a row states to its stop. That may be left empty on all the
// stop's rows but one.
func (o *orders) record(s *stop, r row, v *visit) error {
	s.number, s.address = cmp.Or(s.number, v.number), cmp.Or(s.address, v.address)
	own := s.order(v.order)
	for _, now := range v.stated {
		earlier, there := s.stated[now.field]
		if now.field == orderWeightField {
			if there = own.weight != nil; !there {
				own.weight = new(now)
			} else if earlier = *own.weight; !o.has(orderField) && earlier.value == now.value {
				o.tally.add(r, s.Name, "with the order weight of a row above, which counts once since no column has order numbers")
			}
		}
		if !there || now.field == priorityField && now.value > earlier.value {
			s.stated[now.field] = now
		} else if earlier.value != now.value && now.field != priorityField {
			return o.fault(r, now.column.index, "%s disagrees with %s in row %d, of the same customer %s; another stop needs its own name, address or order number",
				excerpt(now.text), excerpt(earlier.text), earlier.row, excerpt(s.Name))
		}
	}
	return nil
}

// finish fills in a customer from what its rows stated.
func (o *orders) finish(s *stop, ofRow bool) error {
	placed := !o.options.OfOneDay || slices.ContainsFunc(placeFields, func(f field) bool { return s.stated[f].column != nil })
	for _, f := range placeFields {
		axis := f
		if f == coordinatesField {
			axis = latField
		}
		if _, there := s.stated[axis]; placed && o.has(f) && !there {
			return o.fault(row{number: s.firstRow}, o.column[f].index, "is empty on every row of %s%s", excerpt(s.Name), atAddress(s.address))
		}
	}
	if placed && o.has(xField) {
		s.Point = &model.Point{X: s.stated[xField].value, Y: s.stated[yField].value}
	} else if placed && o.has(latField, coordinatesField) {
		s.Geo = &model.Geo{Lat: s.stated[latField].value, Lon: s.stated[lonField].value}
	}
	if p, there := s.stated[probabilityField]; there {
		s.Probability = &p.value
	}
	if p, there := s.stated[priorityField]; there {
		s.Priority = new(int(p.value))
	}
	s.Number = clip(printable(s.number), mostNameCharacters)
	s.Service = time.Duration(s.stated[serviceField].value)
	if s.unlisted > 0 {
		s.details.add("pieces", strconv.Itoa(s.unlisted))
	}
	s.Details = s.details.texts()
	err := cmp.Or(o.finishWeight(s, ofRow), o.finishWindow(s))
	s.finishRules()
	return err
}

func atAddress(address string) string {
	if address == "" {
		return ""
	}
	return " at " + excerpt(address) + ", and addresses are not looked up"
}

func (o *orders) finishWeight(s *stop, ofRow bool) error {
	s.weighPieces(ofRow)
	s.Weight = thousandths(s.whole(ofRow))
	whole, there := s.stated[customerWeightField]
	if !there {
		whole, there = s.stated[orderWeightField]
		whole.value = 0
		for _, own := range s.orders {
			if own.weight != nil {
				whole.value += thousandths(own.weight.value)
			}
		}
	}
	if !there {
		return nil
	}
	if thousandths(whole.value) < s.Weight {
		return o.fault(row{number: whole.row}, whole.column.index, "is less than the weight of the pieces of %s, %g", excerpt(s.Name), s.Weight)
	}
	s.Weight = thousandths(whole.value)
	return nil
}

func (o *orders) finishWindow(s *stop) error {
	opening, opens := s.stated[openField]
	closing, closes := s.stated[closeField]
	if !opens && !closes {
		return nil
	}
	s.Window = &model.Window{Open: time.Duration(opening.value), Close: model.NeverCloses}
	if closes {
		if s.Window.Close = time.Duration(closing.value); closing.value < opening.value {
			return o.fault(row{number: closing.row}, closing.column.index,
				"%s closes before it opens; use the 24-hour clock, and past midnight count the hours on, as in 25:30", excerpt(closing.text))
		}
	}
	return nil
}

// tellApart renames stops that share a name, by the first thing that differs
// between all of them.
func (o *orders) tellApart(namesakes []*stop) {
	labels := []func(*stop) string{
		func(s *stop) string { return s.number },
		func(s *stop) string { return s.address },
		func(s *stop) string { return windowLabel(s.Window) },
		func(s *stop) string { return s.Details["order"] },
		func(s *stop) string { return "row " + strconv.Itoa(s.firstRow) },
	}
	var names []string
	for _, label := range labels {
		names = nil
		taken := map[string]bool{}
		for _, s := range namesakes {
			suffix := " (" + clip(label(s), 30) + ")"
			if name := clip(s.Name, mostNameCharacters-len([]rune(suffix))) + suffix; label(s) != "" && !taken[name] && o.byName[strings.ToLower(name)] == nil {
				names, taken[name] = append(names, name), true
			}
		}
		if len(names) == len(namesakes) {
			break
		}
	}
	for i, name := range names {
		namesakes[i].Name = name
	}
	o.renamed = append(o.renamed, names...)
}

func windowLabel(w *model.Window) string {
	switch {
	case w == nil:
		return ""
	case w.Close == model.NeverCloses:
		return "from " + model.FormatClock(w.Open)
	}
	return fmt.Sprintf("%s-%s", model.FormatClock(w.Open), model.FormatClock(w.Close))
}
