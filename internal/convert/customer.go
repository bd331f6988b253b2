package convert

import (
	"k8s.io/utils/ptr"

	"github.com/stowroute/stowroute/api/v1alpha1"
	"github.com/stowroute/stowroute/solver/model"
)

// ModelOrders reads the orders of a day. It reads them all, even if one has a fault.
func ModelOrders(given []v1alpha1.Customer) ([]model.Customer, error) {
	var r reader
	orders := r.customers(ordersPath, given)
	return orders, r.fault
}

// ModelCustomers reads customers. It leaves any fault for [ModelProblem] to find.
func ModelCustomers(given []v1alpha1.Customer) []model.Customer {
	var r reader
	return r.customers(path{}, given)
}

func (r *reader) customers(section path, given []v1alpha1.Customer) []model.Customer {
	var customers []model.Customer
	for i := range given {
		customers = append(customers, r.customer(section.entry("customers", i), &given[i]))
	}
	return customers
}

func (r *reader) customer(at path, given *v1alpha1.Customer) model.Customer {
	customer := model.Customer{
		Name:        string(given.Name),
		Number:      given.Number,
		Location:    r.location(at, given.Location),
		Details:     texts[string](given.Details),
		Probability: given.Probability,
		Priority:    optionalNumber[int](given.Priority),
		Weight:      ptr.Deref(given.Weight, 0),
		Volume:      given.Volume,
		Window:      r.optionalWindow(at.field("window"), given.Window),
		Service:     r.duration(at.field("service"), given.Service),
		Skills:      namesUnlessEmpty[string](given.Skills),
		Vehicles:    namesUnlessEmpty[string](given.Vehicles),
	}
	for i, window := range given.Windows {
		customer.Windows = append(customer.Windows, r.window(at.element("windows", i), window))
	}
	customer.Release = r.clock(at.field("release"), string(given.Release))
	for i := range given.Items {
		customer.Items = append(customer.Items, r.item(at.element("items", i), &given.Items[i]))
	}
	return customer
}

func customerOf(customer *model.Customer) v1alpha1.Customer {
	written := v1alpha1.Customer{
		Name:        v1alpha1.Name(customer.Name),
		Number:      customer.Number,
		Location:    locationOf(customer.Location),
		Details:     texts[v1alpha1.Detail](customer.Details),
		Probability: customer.Probability,
		Priority:    optionalNumber[int32](customer.Priority),
		Weight:      unlessZero(customer.Weight),
		Volume:      customer.Volume,
		Window:      windowOf(customer.Window),
		Service:     DurationOf(customer.Service),
		Skills:      namesUnlessEmpty[v1alpha1.Name](customer.Skills),
		Vehicles:    namesUnlessEmpty[v1alpha1.Name](customer.Vehicles),
	}
	for i := range customer.Windows {
		written.Windows = append(written.Windows, *windowOf(&customer.Windows[i]))
	}
	if customer.Release > 0 {
		written.Release = clockOf(customer.Release)
	}
	for i := range customer.Items {
		written.Items = append(written.Items, itemOf(&customer.Items[i]))
	}
	return written
}

func (r *reader) item(at path, given *v1alpha1.Item) model.Item {
	return model.Item{
		Name:            given.Name,
		Count:           int(positive(r, at.field("count"), given.Count)),
		Width:           given.Width,
		Length:          given.Length,
		Height:          given.Height,
		Weight:          given.Weight,
		Volume:          given.Volume,
		Stack:           int(given.Stack),
		KeepOrientation: given.KeepOrientation,
		Pickup:          given.Pickup,
	}
}

func itemOf(item *model.Item) v1alpha1.Item {
	written := v1alpha1.Item{
		Name:            item.Name,
		Width:           item.Width,
		Length:          item.Length,
		Height:          item.Height,
		Weight:          item.Weight,
		Volume:          item.Volume,
		Stack:           int32(item.Stack),
		KeepOrientation: item.KeepOrientation,
		Pickup:          item.Pickup,
	}
	if item.Count > 1 {
		written.Count = new(int32(item.Count))
	}
	return written
}
