package model

import (
	"fmt"
	"slices"
	"strings"
)

// Match says whom of an instance's customers an order is for.
type Match struct {
	// Index is that of the customer, or -1 for a new one. Several orders may have one.
	Index int
	// Name is the customer's, unless the order is new or a further stop there.
	Name string
}

// Match finds the customer of each order: by number where both have one, and by
// name otherwise. An order that could be for either of two, or whose name only
// nearly matches, gives a [*FieldError] with a path such as customers[3].
func (in *Instance) Match(orders []Customer) ([]Match, error) {
	index, matches := indexOf(in.Customers), make([]Match, len(orders))
	first := map[int]*Customer{} // the order that has each customer's name
	for i := range orders {
		if at, named := index.byName[orders[i].Name]; named && first[at] == nil && slices.Contains(index.candidates(&orders[i]), at) {
			first[at] = &orders[i]
		}
	}
	for i := range orders {
		order := &orders[i]
		at, err := index.find(order, first)
		if err != nil {
			return nil, err.under("customers[%d]", i)
		}
		matches[i] = Match{at, order.Name}
		switch _, taken := index.byName[order.Name]; {
		case at < 0 && taken && order.Number != "":
			matches[i].Name = withNumber(order.Name, order.Number)
		case at < 0:
		case first[at] == nil || first[at] == order:
			first[at], matches[i].Name = order, in.Customers[at].Name
		case order.isPlacedApartFrom(first[at]) || first[at].Location == Location{} && order.isPlacedApartFrom(&in.Customers[at]):
			matches[i].Index = -1
		}
	}
	return matches, nil
}

type customerIndex struct {
	customers        []Customer
	byName           map[string]int
	byNumber, byStem map[string][]int
	byFolded         map[string][]int // made when first needed
}

func indexOf(customers []Customer) *customerIndex {
	x := &customerIndex{customers: customers, byName: map[string]int{}, byNumber: map[string][]int{}, byStem: map[string][]int{}}
	for i := range customers {
		c := &customers[i]
		x.byName[c.Name], x.byStem[c.stem()] = i, append(x.byStem[c.stem()], i)
		if number := plainNumber(c.Number); number != "" {
			x.byNumber[number] = append(x.byNumber[number], i)
		}
	}
	return x
}

// plainNumber drops the zeros in front of digits, as a spreadsheet does.
func plainNumber(number string) string {
	if short := strings.TrimLeft(number, "0"); strings.Trim(short, "0123456789") == "" {
		return short
	}
	return number
}

func numbersDiffer(a, b string) bool {
	return plainNumber(a) != "" && plainNumber(b) != "" && plainNumber(a) != plainNumber(b)
}

func withNumber(name, number string) string {
	suffix := []rune(" (" + number[:min(len(number), 30)] + ")")
	runes := []rune(name)
	return strings.ToValidUTF8(string(runes[:min(len(runes), maxNameLength-len(suffix))])+string(suffix), "")
}

// stem is a name without what a table's reader adds to tell two stops apart:
// their number, address, window or order.
func (c *Customer) stem() string {
	at := strings.LastIndex(c.Name, " (")
	label, closed := strings.CutSuffix(c.Name[max(at, 0):], ")")
	if label = strings.TrimSuffix(strings.TrimPrefix(label, " ("), "…"); at <= 0 || !closed || label == "" {
		return c.Name
	}
	own := []string{c.Number, c.Details["address"], c.Details["order"]}
	for _, w := range c.AllWindows() {
		own = append(own, FormatClock(w.Open)+"-"+FormatClock(w.Close), "from "+FormatClock(w.Open))
	}
	if slices.ContainsFunc(own, func(text string) bool { return strings.HasPrefix(text, label) }) {
		return c.Name[:at]
	}
	return c.Name
}

// candidates are the customers whom an order may be for.
func (x *customerIndex) candidates(order *Customer) []int {
	named := func(name string) []int {
		if at, there := x.byName[name]; there {
			return []int{at}
		}
		return nil
	}
	// A table with numbers and no names has its stops named by number.
	for _, found := range [][]int{
		x.byNumber[plainNumber(order.Number)], named(order.Name), x.byStem[order.stem()], named(order.Number), x.byNumber[plainNumber(order.Name)],
	} {
		found = slices.DeleteFunc(slices.Clone(found), func(at int) bool { return numbersDiffer(order.Number, x.customers[at].Number) })
		if len(found) > 0 {
			return found
		}
	}
	return nil
}

// find is -1 for a new customer.
func (x *customerIndex) find(order *Customer, taken map[int]*Customer) (int, *FieldError) {
	found := x.candidates(order)
	if len(found) == 0 {
		return -1, x.checkNearMiss(order)
	}
	narrow := func(keeps func(at int, c *Customer) bool) {
		if kept := slices.DeleteFunc(slices.Clone(found), func(at int) bool { return !keeps(at, &x.customers[at]) }); len(kept) > 0 {
			found = kept
		}
	}
	narrow(func(_ int, c *Customer) bool { return c.Name == order.Name })
	narrow(func(_ int, c *Customer) bool { return !order.isPlacedApartFrom(c) })
	narrow(func(_ int, c *Customer) bool { return order.address() != "" && c.address() == order.address() })
	narrow(func(_ int, c *Customer) bool { return c.stem() == order.stem() })
	best := &x.customers[found[0]]
	if order.isPlacedApartFrom(best) && (len(found) > 1 || best.stem() != order.stem()) {
		return -1, nil // another branch under one number
	}
	if at := slices.IndexFunc(found, func(at int) bool { return !best.isSameSite(&x.customers[at]) }); at >= 0 && order.Location == (Location{}) {
		return 0, fault("", "%q could be the plan's %q or %q; give it one of these names, or its number, address or place", order.Name, best.Name, x.customers[found[at]].Name)
	}
	narrow(func(_ int, c *Customer) bool {
		return order.Window != nil && c.Window != nil && *c.Window == *order.Window
	})
	narrow(func(at int, _ *Customer) bool { return taken[at] == nil || taken[at] == order })
	return found[0], nil
}

func (x *customerIndex) checkNearMiss(order *Customer) *FieldError {
	if x.byFolded == nil {
		x.byFolded = map[string][]int{}
		for i := range x.customers {
			key := folded(x.customers[i].stem())
			x.byFolded[key] = append(x.byFolded[key], i)
		}
	}
	key := folded(order.stem())
	for _, at := range x.byFolded[key] {
		if c := &x.customers[at]; key != "" && !numbersDiffer(order.Number, c.Number) {
			return &FieldError{Message: fmt.Sprintf("%q is not a customer of the plan%s A new customer needs a name that differs by more", order.Name, didYouMean(c.Name))}
		}
	}
	return nil
}

func (c *Customer) address() string { return folded(c.Details["address"]) }

func (c *Customer) isSameSite(other *Customer) bool {
	return !c.isPlacedApartFrom(other) && c.address() == other.address() && !numbersDiffer(c.Number, other.Number)
}

// isPlacedApartFrom is false unless both have a place.
func (c *Customer) isPlacedApartFrom(other *Customer) bool {
	a, b := c.Location, other.Location
	same := a.Point != nil && b.Point != nil && *a.Point == *b.Point || a.Geo != nil && b.Geo != nil && *a.Geo == *b.Geo
	return a != Location{} && b != Location{} && !same
}

// Rename gives an earlier solution in this instance's names. A stop with a number
// takes the name that its customer has now. A route with no id, or with one that
// was made up before its type listed ids, takes a free one.
func (in *Instance) Rename(earlier *Solution) *Solution {
	index, fleet, renamed := indexOf(in.Customers), in.Fleet(), *earlier
	renamed.Routes = slices.Clone(earlier.Routes)
	for i := range renamed.Routes {
		r := &renamed.Routes[i]
		r.Stops = slices.Clone(r.Stops)
		for k := range r.Stops {
			r.Stops[k].Customer = index.nameOf(&r.Stops[k])
		}
		madeUp := (&Instance{Vehicles: []Vehicle{{Name: r.Vehicle}}}).Fleet()
		_, _, known := fleet.Find(r.ID)
		if _, _, wasMadeUp := madeUp.Find(r.ID); wasMadeUp && !known && slices.ContainsFunc(in.Vehicles, func(v Vehicle) bool { return v.Name == r.Vehicle && v.IDs != nil }) {
			r.ID = ""
		}
	}
	for i, id := range fleet.RouteIDs(renamed.Routes) {
		renamed.Routes[i].ID = id
	}
	return &renamed
}

func (x *customerIndex) nameOf(stop *Stop) string {
	at, named := x.byName[stop.Customer]
	switch numbered := x.byNumber[plainNumber(stop.Number)]; {
	case named && slices.Contains(numbered, at):
	case len(numbered) == 1:
		return x.customers[numbered[0]].Name
	case named && numbersDiffer(stop.Number, x.customers[at].Number):
		return withNumber(stop.Customer, stop.Number)
	}
	return stop.Customer
}
