package notes

import (
	"fmt"
	"slices"

	"github.com/stowroute/stowroute/solver/model"
)

const unitsRemedy = `name the plan's units, as in --units m,kg or instance.units, ` +
	`and the column's in its heading, as in "Width (cm)", or with --column "width (cm)=Width"`

// A load sums up a problem's goods beside the largest of its vehicles.
type load struct {
	// sized are the items that take floor.
	sized []ownedItem
	// lightest and heaviest are the extremes among the orders that have a weight.
	lightest, heaviest weighedOrder
	// width and length are those of the largest floor.
	width, length float64
	// capacity is the largest that is set.
	capacity float64
}

type ownedItem struct {
	*model.Item
	customer string
}

// A weighedOrder has the weight of its delivery or its pickups, whichever is more.
type weighedOrder struct {
	customer string
	weight   float64
}

func loadOf(vehicles []model.Vehicle, customers []model.Customer) *load {
	l := &load{}
	for _, vehicle := range vehicles {
		l.capacity = max(l.capacity, vehicle.Capacity)
		if vehicle.Width*vehicle.Length > l.width*l.length {
			l.width, l.length = vehicle.Width, vehicle.Length
		}
	}
	for i := range customers {
		l.add(&customers[i])
	}
	return l
}

func (l *load) add(customer *model.Customer) {
	for i := range customer.Items {
		if item := &customer.Items[i]; item.Sized() {
			l.sized = append(l.sized, ownedItem{Item: item, customer: customer.Name})
		}
	}
	delivered, _ := customer.Delivery()
	collected, _ := customer.Collection()
	order := weighedOrder{customer: customer.Name, weight: max(delivered, collected)}
	if order.weight > 0 && (l.lightest.weight == 0 || order.weight < l.lightest.weight) {
		l.lightest = order
	}
	if order.weight > l.heaviest.weight {
		l.heaviest = order
	}
}

// WrongSizeUnit says so if no piece fits a floor, and most miss by so much that their
// sizes must be in another unit. Otherwise it is empty.
func WrongSizeUnit(vehicles []model.Vehicle, customers []model.Customer) string {
	return loadOf(vehicles, customers).wrongSizeUnit()
}

func (l *load) wrongSizeUnit() string {
	const timesTheFloor = 4
	huge := 0
	for _, item := range l.sized {
		if l.fitsFloor(item) {
			return ""
		}
		if item.Width*item.Length > timesTheFloor*l.width*l.length {
			huge++
		}
	}
	if 2*huge <= len(l.sized) {
		return ""
	}
	return "every piece is far too large: " + l.example() +
		"; the sizes are likely in a smaller unit, so " + unitsRemedy
}

func (l *load) fitsFloor(item ownedItem) bool {
	return min(item.Width, item.Length) <= min(l.width, l.length) &&
		max(item.Width, item.Length) <= max(l.width, l.length)
}

func (l *load) example() string {
	item := l.sized[0]
	return fmt.Sprintf("%q has one of %g × %g, and the largest floor is %g × %g",
		item.customer, item.Width, item.Length, l.width, l.length)
}

func (l *load) onSizes() []string {
	if len(l.sized) == 0 {
		if l.width > 0 {
			return []string{"the vehicles have a floor, but no piece has a size, so nothing shows that the loads fit"}
		}
		return nil
	}
	isSizeable := func(item ownedItem) bool { return max(item.Width, item.Length) >= l.length/100 }
	if !slices.ContainsFunc(l.sized, isSizeable) {
		return []string{"every piece is tiny: " + l.example() + "; if the sizes are in a larger unit, " + unitsRemedy}
	}
	if note := l.wrongSizeUnit(); note != "" {
		return []string{note}
	}
	return nil
}

func (l *load) onWeights() []string {
	const doubt = "even the %s order, of %q, weighs %g, and the largest capacity is %g; " +
		"if the weights are in a %s unit, " + unitsRemedy
	switch {
	case l.capacity == 0:
		return nil
	case l.heaviest.weight == 0:
		return []string{
			"the vehicles have a capacity, but no customer has a weight, so nothing shows that they are not overloaded",
		}
	case l.lightest.weight > 5*l.capacity:
		return []string{fmt.Sprintf(doubt, "lightest", l.lightest.customer, l.lightest.weight, l.capacity, "smaller")}
	case len(l.sized) > 0 && l.heaviest.weight < l.capacity/200:
		return []string{fmt.Sprintf(doubt, "heaviest", l.heaviest.customer, l.heaviest.weight, l.capacity, "larger")}
	}
	return nil
}

// onLoadingRules names the rules that are off, where they would make a difference.
func (l *load) onLoadingRules(rules model.Loading) []string {
	var notes []string
	isAnothers := func(item ownedItem) bool { return item.customer != l.sized[0].customer }
	if !rules.Sequential && slices.ContainsFunc(l.sized, isAnothers) {
		notes = append(notes, "stop order is not kept on the floor, so a later stop's pieces may stand in the way; "+
			"set loading.sequential, or --loading SR")
	}
	couldTurn := func(item ownedItem) bool { return !item.KeepOrientation && item.Width != item.Length }
	if !rules.Rotation && slices.ContainsFunc(l.sized, couldTurn) {
		notes = append(notes, "pieces may not be turned, so a load may take more floor than it needs; "+
			"set loading.rotation, or --loading SR")
	}
	return notes
}
