package verify

import (
	"fmt"
	"slices"

	"github.com/stowroute/stowroute/solver/model"
)

// goods are a weight and a volume, in thousandths.
type goods struct{ weight, volume int64 }

func goodsOf(c *model.Customer) (delivered, collected goods) {
	for _, item := range c.Items {
		sum := &delivered
		if item.Pickup {
			sum = &collected
		}
		sum.weight += int64(item.Pieces()) * exact(item.Weight)
		sum.volume += int64(item.Pieces()) * exact(item.Volume)
	}
	return goods{max(delivered.weight, exact(c.Weight)), max(delivered.volume, exact(c.Volume))}, collected
}

// aboard lists what a route carries at departure and after each stop.
func (c *Checker) aboard(r *model.Route) []goods {
	legs := make([]goods, len(r.Stops)+1)
	for _, stop := range r.Stops {
		delivered, _ := goodsOf(c.customer(stop))
		legs[0] = goods{legs[0].weight + delivered.weight, legs[0].volume + delivered.volume}
	}
	for k, stop := range r.Stops {
		delivered, collected := goodsOf(c.customer(stop))
		legs[k+1] = goods{legs[k].weight - delivered.weight + collected.weight, legs[k].volume - delivered.volume + collected.volume}
	}
	return legs
}

// legPath is that of the route for its first leg, and otherwise of the stop before the leg.
func legPath(path string, leg int) string {
	if leg == 0 {
		return path
	}
	return fmt.Sprintf("%s.stops[%d]", path, leg-1)
}

func (c *Checker) checkLoad(f *faults, path string, r *model.Route, v *model.Vehicle) {
	legs := c.aboard(r)
	if leg := slices.IndexFunc(legs, func(g goods) bool { return v.Capacity > 0 && g.weight > exact(v.Capacity) }); leg >= 0 {
		f.add(legPath(path, leg), "carries a weight of %.13g, over the capacity of %.13g", float64(legs[leg].weight)/1000, v.Capacity)
	}
	if leg := slices.IndexFunc(legs, func(g goods) bool { return v.Volume > 0 && g.volume > exact(v.Volume) }); leg >= 0 {
		f.add(legPath(path, leg), "carries a volume of %.13g, over the %.13g that it holds", float64(legs[leg].volume)/1000, v.Volume)
	}
	f.compareStated(path+".weight", r.Weight, float64(legs[0].weight)/1000)
	f.compareStated(path+".volume", r.Volume, float64(legs[0].volume)/1000)
	for k, stop := range r.Stops {
		for _, item := range c.customer(stop).Items {
			if v.Height > 0 && exact(item.Height) > exact(v.Height) {
				f.add(legPath(path, k+1), "has %q of height %g, over the %g of %s", item.Name, item.Height, v.Height, v.Name)
			}
		}
	}
}

// checkPickupsLast lets one day's trip have pickups alone, since its deliveries may be absent.
func (c *Checker) checkPickupsLast(f *faults, path string, r *model.Route, oneDay bool) {
	firstPickup := ""
	for k, stop := range r.Stops {
		switch customer := c.customer(stop); {
		case customer.Delivers() && firstPickup != "":
			f.add(legPath(path, k+1), "is a delivery after the pickup at %q, but pickups must come last", firstPickup)
			return
		case !customer.Delivers() && k == 0 && !oneDay:
			f.add(path, "begins with the pickup at %q, but pickups must follow a delivery", customer.Name)
			return
		case customer.Collects() && firstPickup == "":
			firstPickup = customer.Name
		}
	}
}
