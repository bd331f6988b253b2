package problem

import (
	"cmp"
	"slices"

	"github.com/stowroute/stowroute/solver/internal/stowage"
	"github.com/stowroute/stowroute/solver/model"
)

// Goods says what a problem's loads have beside pieces that are delivered from the floor.
type Goods struct {
	// Pickups is set by any, and PlacedPickups by those that need a place.
	Pickups, PlacedPickups bool
	Stacks, Axles          bool
}

// GoodsOf looks through a problem.
func GoodsOf(m *model.Problem) Goods {
	goods := Goods{Axles: slices.ContainsFunc(m.Vehicles, func(v model.Vehicle) bool { return v.Axles != nil })}
	for i := range m.Customers {
		for _, item := range m.Customers[i].Items {
			if item.Pickup {
				goods.Pickups = true
			}
			if item.Pickup && item.Sized() {
				goods.PlacedPickups = true
			}
			if item.Stackable() {
				goods.Stacks = true
			}
		}
	}
	return goods
}

// Stowed reports whether floor plans come from package stowage.
func (g Goods) Stowed() bool { return g.PlacedPickups || g.Stacks || g.Axles }

// addGoods gives the visits their orders and pickups. Their areas become the
// least that they take of any floor.
func (p *Problem) addGoods() {
	if !p.Stowed() && !p.Pickups {
		return
	}
	roomiest := p.Roomiest()
	for _, visit := range p.Customers {
		c := p.Customer(visit)
		v := &p.Visits[visit]
		var delivery, pickup stowage.Footprint
		if p.Stowed() {
			v.Order = OrderOf(c, v)
			delivery, pickup = roomiest.Footprints(v.Order)
			v.Delivery.Area = delivery.Area
		}
		if c.Collects() {
			weight, volume := c.Collection()
			amount := Amount{Weight: Thousandths(weight), Area: pickup.Area, Volume: Thousandths(volume)}
			v.Pickup = &Pickup{Amount: amount, Only: !c.Delivers()}
		}
	}
}

// OrderOf gives the pieces of a customer's visit their weights, and says which may be stacked.
func OrderOf(c *model.Customer, v *Visit) *stowage.Order {
	collected, _ := c.Collection()
	order := &stowage.Order{
		Pieces:        make([]stowage.Piece, 0, len(v.Pieces)),
		LooseDelivery: v.Delivery.Weight,
		LoosePickup:   Thousandths(collected),
	}
	items := SizedItems(c)
	stacks := stacksOf(items)
	shared := sharedWeight(c, v.Delivery.Weight)
	for i, item := range items {
		piece := stowage.Piece{
			Piece:  v.Pieces[len(order.Pieces)],
			Weight: Thousandths(item.Weight),
			Height: Thousandths(item.Height),
			Stack:  1,
			Like:   int32(i),
			Pickup: item.Pickup,
		}
		if item.Stackable() {
			stack := stacks[stackKind(item)]
			piece.Like = stack.firstItem
			piece.Stack = stack.highest
		}
		if item.Pickup {
			order.LoosePickup -= item.Pieces() * piece.Weight
		} else {
			piece.Weight = cmp.Or(piece.Weight, shared)
			order.LooseDelivery -= item.Pieces() * piece.Weight
		}
		for range item.Pieces() {
			order.Pieces = append(order.Pieces, piece)
		}
	}
	return order
}

// A stack is of like items. It is known by the first of them, and goes as high as all of them allow.
type stack struct{ firstItem, highest int32 }

// stackKind is what two items must share to stand on one another.
func stackKind(it model.Item) model.Item {
	return model.Item{Name: it.Name, Width: it.Width, Length: it.Length, Height: it.Height, Pickup: it.Pickup}
}

func stacksOf(items []model.Item) map[model.Item]stack {
	stacks := map[model.Item]stack{}
	for i, item := range items {
		if !item.Stackable() {
			continue
		}
		own, known := stacks[stackKind(item)]
		if !known {
			own = stack{firstItem: int32(i), highest: int32(item.Stack)}
		}
		own.highest = min(own.highest, int32(item.Stack))
		stacks[stackKind(item)] = own
	}
	return stacks
}

// sharedWeight spreads what no item weighs over the placed pieces that have no weight.
func sharedWeight(c *model.Customer, whole int) int {
	weightless := 0
	for _, item := range c.Items {
		switch {
		case item.Pickup:
		case item.Weight > 0:
			whole -= item.Pieces() * Thousandths(item.Weight)
		case item.Sized():
			weightless += item.Pieces()
		}
	}
	return whole / max(weightless, 1)
}
