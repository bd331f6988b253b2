package spec

import (
	"fmt"
	"slices"

	"github.com/stowroute/stowroute/api/v1alpha1"
	"github.com/stowroute/stowroute/solver/model"
)

// This file has axles and items on their way to the model and back.

func (t *translator) axles(path string, given *v1alpha1.Axles) *model.Axles {
	if given == nil {
		return nil
	}
	axle := func(name string, a v1alpha1.Axle) model.Axle {
		if a.FromFront == nil {
			t.fail(path+"axles."+name+".fromFront", "is needed: how far the support is behind the front wall of the cargo space")
			return model.Axle{}
		}
		return model.Axle{FromFront: *a.FromFront, Empty: a.Empty, Max: a.Max}
	}
	return &model.Axles{Front: axle("front", given.Front), Rear: axle("rear", given.Rear)}
}

func axlesOf(axles *model.Axles) *v1alpha1.Axles {
	if axles == nil {
		return nil
	}
	axle := func(a model.Axle) v1alpha1.Axle {
		return v1alpha1.Axle{FromFront: &a.FromFront, Empty: a.Empty, Max: a.Max}
	}
	return &v1alpha1.Axles{Front: axle(axles.Front), Rear: axle(axles.Rear)}
}

func (t *translator) item(customer string, index int, given *v1alpha1.Item) model.Item {
	item := model.Item{
		Name: given.Name, Width: given.Width, Length: given.Length, KeepOrientation: given.KeepOrientation,
		Height: given.Height, Weight: given.Weight, Volume: given.Volume, Stack: int(given.Stack), Pickup: given.Pickup,
	}
	if given.Count != nil {
		item.Count = int(aboveZero(t, fmt.Sprintf("%s.items[%d].count", customer, index), given.Count))
	}
	return item
}

func itemOf(item *model.Item) v1alpha1.Item {
	out := v1alpha1.Item{
		Name: item.Name, Width: item.Width, Length: item.Length, KeepOrientation: item.KeepOrientation,
		Height: item.Height, Weight: item.Weight, Volume: item.Volume, Stack: int32(item.Stack), Pickup: item.Pickup,
	}
	if item.Count > 1 {
		out.Count = new(int32(item.Count))
	}
	return out
}

// plannedItems leaves out those that are only listed. Beside a pickup even such
// an item counts, since it makes the stop a delivery.
func plannedItems(items []v1alpha1.Item) []v1alpha1.Item {
	if slices.ContainsFunc(items, func(item v1alpha1.Item) bool { return item.Pickup }) {
		return items
	}
	return slices.DeleteFunc(slices.Clone(items), func(item v1alpha1.Item) bool {
		return item == v1alpha1.Item{Name: item.Name, Count: item.Count, KeepOrientation: item.KeepOrientation}
	})
}

// doubtAxles names the goods that axle loads can only guess at.
func doubtAxles(p *model.Problem) (notes []string) {
	if !slices.ContainsFunc(p.Vehicles, func(v model.Vehicle) bool { return v.Axles != nil }) {
		return nil
	}
	var weightless, placeless []string
	for i := range p.Customers {
		c := &p.Customers[i]
		delivered, _ := c.Delivery()
		ofItems, _ := (&model.Customer{Items: c.Items}).Delivery()
		unweighed := func(pickup bool) bool {
			return slices.ContainsFunc(c.Items, func(it model.Item) bool { return it.Sized() && it.Weight == 0 && it.Pickup == pickup })
		}
		if unweighed(true) || unweighed(false) && delivered == ofItems {
			weightless = append(weightless, c.Name)
		}
		// A hundredth may be left over from sharing a weight among pieces.
		if !unweighed(false) && delivered > 1.01*ofItems || slices.ContainsFunc(c.Items, func(it model.Item) bool { return !it.Sized() && it.Weight > 0 }) {
			placeless = append(placeless, c.Name)
		}
	}
	if weightless != nil {
		notes = append(notes, "pieces with no weight, which count for nothing on the axles, are at "+listNames(weightless))
	}
	if placeless != nil {
		notes = append(notes, "weight that is on no piece with a size counts on the axles as if at the middle of the floor; there is some at "+listNames(placeless))
	}
	return notes
}
