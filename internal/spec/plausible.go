package spec

import (
	"fmt"
	"slices"
	"time"

	"github.com/stowroute/stowroute/solver/model"
)

const unitsRemedy = `name the plan's units, as in --units m,kg or instance.units, and the column's in its heading, as in "Width (cm)"`

// withDoubts puts first what is valid in a problem, and yet is likely a mistake.
func withDoubts(notes []string, p *model.Problem) []string {
	return slices.Concat(doubtPlaces(p), doubtLoad(p), doubtAxles(p), doubtNight(p), notes, remindOfLoading(p))
}

// A load sums up a problem's goods beside the largest of its vehicles.
type load struct {
	// sized are the items with a size, and whose each is.
	sized []ownedItem
	// width and length are of the largest floor, and capacity is the largest that is set.
	width, length, capacity float64
	lightest, heaviest      *weighedOrder // of those with a weight
}

// A weighedOrder has the weight of its delivery or its pickups, whichever is more.
type weighedOrder struct {
	Name   string
	Weight float64
}

type ownedItem struct {
	*model.Item
	customer string
}

func loadOf(p *model.Problem) (l load) {
	for _, v := range p.Vehicles {
		if l.capacity = max(l.capacity, v.Capacity); v.Width*v.Length > l.width*l.length {
			l.width, l.length = v.Width, v.Length
		}
	}
	for i := range p.Customers {
		c := &p.Customers[i]
		for j := range c.Items {
			if c.Items[j].Sized() {
				l.sized = append(l.sized, ownedItem{&c.Items[j], c.Name})
			}
		}
		delivered, _ := c.Delivery()
		collected, _ := c.Collection()
		weight := max(delivered, collected)
		if weight > 0 && (l.lightest == nil || weight < l.lightest.Weight) {
			l.lightest = &weighedOrder{c.Name, weight}
		}
		if weight > 0 && (l.heaviest == nil || weight > l.heaviest.Weight) {
			l.heaviest = &weighedOrder{c.Name, weight}
		}
	}
	return l
}

func (l *load) example() string {
	it := l.sized[0]
	return fmt.Sprintf("%q has one of %g × %g, and the largest floor is %g × %g", it.customer, it.Width, it.Length, l.width, l.length)
}

// wrongUnit says so if no piece fits a floor, and most miss by so much that their
// sizes must be in another unit.
func (l *load) wrongUnit() string {
	const timesTheFloor = 4
	huge := 0
	for _, it := range l.sized {
		if min(it.Width, it.Length) <= min(l.width, l.length) && max(it.Width, it.Length) <= max(l.width, l.length) {
			return ""
		}
		if it.Width*it.Length > timesTheFloor*l.width*l.length {
			huge++
		}
	}
	if 2*huge <= len(l.sized) {
		return ""
	}
	return "every piece is far too large: " + l.example() + "; the sizes are likely in a smaller unit, so " + unitsRemedy
}

func doubtLoad(p *model.Problem) (notes []string) {
	l := loadOf(p)
	tiny := !slices.ContainsFunc(l.sized, func(it ownedItem) bool { return max(it.Width, it.Length) >= l.length/100 })
	switch {
	case len(l.sized) == 0 && l.width > 0:
		notes = append(notes, "the vehicles have a floor, but no piece has a size, so nothing shows that the loads fit")
	case len(l.sized) > 0 && tiny:
		notes = append(notes, "every piece is tiny: "+l.example()+"; if the sizes are in a larger unit, "+unitsRemedy)
	case l.wrongUnit() != "":
		notes = append(notes, l.wrongUnit())
	}
	switch {
	case l.capacity == 0:
	case l.heaviest == nil:
		notes = append(notes, "the vehicles have a capacity, but no customer has a weight, so nothing shows that they are not overloaded")
	case l.lightest.Weight > 5*l.capacity:
		notes = append(notes, fmt.Sprintf("even the lightest order, of %q, weighs %g, and the largest capacity is %g; if the weights are in a smaller unit, %s",
			l.lightest.Name, l.lightest.Weight, l.capacity, unitsRemedy))
	case len(l.sized) > 0 && l.heaviest.Weight < l.capacity/200:
		notes = append(notes, fmt.Sprintf("even the heaviest order, of %q, weighs %g, and the largest capacity is %g; if the weights are in a larger unit, %s",
			l.heaviest.Name, l.heaviest.Weight, l.capacity, unitsRemedy))
	}
	return notes
}

// doubtNight finds windows that are over before the depot opens, and that would
// fall in its hours a day later.
func doubtNight(p *model.Problem) []string {
	const day = 24 * time.Hour
	depot := p.Depot.Window
	if depot == nil {
		return nil
	}
	var names []string
	var first *model.Window
	for _, c := range p.Customers {
		if w := c.Window; w != nil && w.Close < depot.Open && w.Open+day <= depot.Close {
			if names = append(names, c.Name); first == nil {
				first = w
			}
		}
	}
	if names == nil {
		return nil
	}
	return []string{fmt.Sprintf("the window of %s closes before the depot opens at %s; past midnight, count the hours on: write %s for %s",
		listNames(names), model.FormatClock(depot.Open), model.FormatClock(first.Open+day), model.FormatClock(first.Open))}
}

// remindOfLoading names the rules that are off, where they would make a difference.
func remindOfLoading(p *model.Problem) (notes []string) {
	sized := loadOf(p).sized
	if !p.Loading.Sequential && slices.ContainsFunc(sized, func(it ownedItem) bool { return it.customer != sized[0].customer }) {
		notes = append(notes, "stop order is not kept on the floor, so a later stop's pieces may stand in the way; set loading.sequential, or --loading SR")
	}
	if !p.Loading.Rotation && slices.ContainsFunc(sized, func(it ownedItem) bool { return !it.KeepOrientation && it.Width != it.Length }) {
		notes = append(notes, "pieces may not be turned, so a load may take more floor than it needs; set loading.rotation, or --loading SR")
	}
	return notes
}
