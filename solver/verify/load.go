package verify

import (
	"slices"

	"github.com/stowroute/stowroute/solver/model"
)

// goods are a weight and a volume, in thousandths.
type goods struct{ weight, volume int64 }

func (g goods) plus(other goods) goods {
	return goods{weight: g.weight + other.weight, volume: g.volume + other.volume}
}

func (g goods) minus(other goods) goods {
	return goods{weight: g.weight - other.weight, volume: g.volume - other.volume}
}

func goodsOfItem(item *model.Item) goods {
	pieces := int64(item.Pieces())
	return goods{weight: pieces * thousandths(item.Weight), volume: pieces * thousandths(item.Volume)}
}

// goodsOf gives what is unloaded at a customer, and what is picked up there.
func goodsOf(c *model.Customer) (delivered, collected goods) {
	for i := range c.Items {
		if item := &c.Items[i]; item.Pickup {
			collected = collected.plus(goodsOfItem(item))
		} else {
			delivered = delivered.plus(goodsOfItem(item))
		}
	}
	delivered.weight = max(delivered.weight, thousandths(c.Weight))
	delivered.volume = max(delivered.volume, thousandths(c.Volume))
	return delivered, collected
}

// aboard lists what a route carries at departure and after each stop.
func (c *Checker) aboard(r *model.Route) []goods {
	legs := make([]goods, len(r.Stops)+1)
	for _, stop := range r.Stops {
		delivered, _ := goodsOf(c.customer(stop))
		legs[0] = legs[0].plus(delivered)
	}
	for k, stop := range r.Stops {
		delivered, collected := goodsOf(c.customer(stop))
		legs[k+1] = legs[k].minus(delivered).plus(collected)
	}
	return legs
}

// checkLoad reports the first leg that is too heavy, and the first that is too bulky.
func (c *Checker) checkLoad(f *faults, path string, r *model.Route, v *model.Vehicle) {
	legs := c.aboard(r)
	tooHeavy := func(g goods) bool { return v.Capacity > 0 && g.weight > thousandths(v.Capacity) }
	if leg := slices.IndexFunc(legs, tooHeavy); leg >= 0 {
		weight := fromThousandths(legs[leg].weight)
		f.add(legPath(path, leg), "carries a weight of %.13g, over the capacity of %.13g", weight, v.Capacity)
	}
	tooBulky := func(g goods) bool { return v.Volume > 0 && g.volume > thousandths(v.Volume) }
	if leg := slices.IndexFunc(legs, tooBulky); leg >= 0 {
		volume := fromThousandths(legs[leg].volume)
		f.add(legPath(path, leg), "carries a volume of %.13g, over the %.13g that it holds", volume, v.Volume)
	}
	f.compareIfStated(path+".weight", r.Weight, fromThousandths(legs[0].weight))
	f.compareIfStated(path+".volume", r.Volume, fromThousandths(legs[0].volume))
}

// checkHeights makes sure that each piece by itself fits under the roof.
func (c *Checker) checkHeights(f *faults, path string, r *model.Route, v *model.Vehicle) {
	for k, stop := range r.Stops {
		for _, item := range c.customer(stop).Items {
			if v.Height > 0 && thousandths(item.Height) > thousandths(v.Height) {
				const message = "has %q of height %g, over the %g of %s"
				f.add(stopPath(path, k), message, item.Name, item.Height, v.Height, v.Name)
			}
		}
	}
}

// checkPickupsLast makes sure that a trip begins with a delivery, and makes none after a pickup. A single day's
// trip may have pickups alone, since its deliveries may be absent.
func (c *Checker) checkPickupsLast(f *faults, path string, r *model.Route, in scope) {
	firstPickup := ""
	for k, stop := range r.Stops {
		switch customer := c.customer(stop); {
		case customer.Delivers() && firstPickup != "":
			f.add(stopPath(path, k), "is a delivery after the pickup at %q, but pickups must come last", firstPickup)
			return
		case !customer.Delivers() && k == 0 && in == standingPlan:
			f.add(path, "begins with the pickup at %q, but pickups must follow a delivery", customer.Name)
			return
		case customer.Collects() && firstPickup == "":
			firstPickup = customer.Name
		}
	}
}
