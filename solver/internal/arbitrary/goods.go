package arbitrary

import (
	"math"

	"pgregory.net/rapid"

	"github.com/stowroute/stowroute/solver/model"
)

// AddGoods draws which of pickups, axles and stacks a problem has, and gives them to its items and vehicles.
func AddGoods(t *rapid.T, p *model.Problem) {
	// Each feature is a bit. Those that are listed first are drawn most.
	features := rapid.SampledFrom([]int{3, 1, 2, 7, 5, 6, 4}).Draw(t, "goods")
	for i, add := range []func(*rapid.T, *model.Problem){addPickups, addAxles, addStacks} {
		if features>>i&1 == 1 {
			add(t, p)
		}
	}
}

func someItems(t *rapid.T, p *model.Problem, change func(*model.Item)) {
	for i := range p.Customers {
		for k := range p.Customers[i].Items {
			if sometimes(t, "item") {
				change(&p.Customers[i].Items[k])
			}
		}
	}
}

func addPickups(t *rapid.T, p *model.Problem) {
	p.Loading.PickupsLast = rapid.IntRange(0, 3).Draw(t, "pickupsLast") == 3
	someItems(t, p, func(it *model.Item) {
		it.Pickup = true
		it.Weight = number(t, "weight", 0, 8)
		it.Volume = number(t, "volume", 0, 3)
	})
	someCustomers(t, p, func(c *model.Customer) {
		if sometimes(t, "unsized") {
			c.Weight = 0
			c.Items = append(c.Items, model.Item{Name: "empties", Pickup: true, Weight: number(t, "weight", 1, 8)})
		}
	})
}

// addAxles gives limits that no load meets exactly.
func addAxles(t *rapid.T, p *model.Problem) {
	someItems(t, p, func(it *model.Item) { it.Weight = number(t, "weight", 1, 6) })
	for i := range p.Customers {
		c := &p.Customers[i]
		rest := c.Weight
		c.Weight = 0
		if own, _ := c.Delivery(); own == 0 || sometimes(t, "whole") {
			c.Weight = own + rest
		}
	}
	someVehicles(t, p, func(v *model.Vehicle) {
		v.Axles = &model.Axles{
			Front: model.Axle{
				FromFront: number(t, "front", -10, 5) / 10,
				Empty:     3,
				Max:       3.137 + number(t, "frontRoom", 3, 9),
			},
			Rear: model.Axle{
				FromFront: math.Round(v.Length*number(t, "rear", 55, 90)) / 100,
				Empty:     2,
				Max:       2.291 + number(t, "rearRoom", 5, 18),
			},
		}
	})
}

func addStacks(t *rapid.T, p *model.Problem) {
	someVehicles(t, p, func(v *model.Vehicle) { v.Height = number(t, "height", 2, 4) })
	someItems(t, p, func(it *model.Item) {
		it.Height = number(t, "height", 1, 3)
		if it.Sized() {
			it.Stack = int(number(t, "stack", 1, 3))
		}
	})
}
