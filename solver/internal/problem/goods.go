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
func GoodsOf(m *model.Problem) (g Goods) {
	g.Axles = slices.ContainsFunc(m.Vehicles, func(v model.Vehicle) bool { return v.Axles != nil })
	for i := range m.Customers {
		for _, item := range m.Customers[i].Items {
			g.Pickups, g.PlacedPickups = g.Pickups || item.Pickup, g.PlacedPickups || item.Pickup && item.Sized()
			g.Stacks = g.Stacks || item.Stackable()
		}
	}
	return g
}

// Stowed reports whether floor plans come from package stowage.
func (g Goods) Stowed() bool { return g.PlacedPickups || g.Stacks || g.Axles }

// SpaceOf is the cargo space of one of the model's vehicles.
func SpaceOf(v *model.Vehicle) stowage.Space {
	s := stowage.Space{Floor: FloorOf(v), Height: Thousandths(v.Height)}
	if a := v.Axles; a != nil {
		s.Axles = stowage.Axles{
			Front: Thousandths(a.Front.FromFront), FrontRoom: Thousandths(a.Front.Max) - Thousandths(a.Front.Empty),
			Rear: Thousandths(a.Rear.FromFront), RearRoom: Thousandths(a.Rear.Max) - Thousandths(a.Rear.Empty),
		}
	}
	return s
}

// Space is the floor with what is above and under it.
func (f *Floor) Space() stowage.Space {
	return stowage.Space{Floor: f.Floor, Height: f.Height, Axles: f.Axles}
}

// Roomiest is a space as wide, long and high as any of the problem's.
func (p *Problem) Roomiest() (s stowage.Space) {
	for _, f := range p.Floors {
		s.Width, s.Length, s.Height = max(s.Width, f.Width), max(s.Length, f.Length), max(s.Height, f.Height)
	}
	if slices.ContainsFunc(p.Floors, func(f Floor) bool { return f.Height == 0 }) {
		s.Height = 0
	}
	return s
}

// OrderOf gives the pieces of a customer's visit their weights, and says which may be stacked.
func OrderOf(c *model.Customer, v *Visit) *stowage.Order {
	collected, _ := c.Collection()
	order := &stowage.Order{Pieces: make([]stowage.Piece, 0, len(v.Pieces)), LooseDelivery: v.Weight, LoosePickup: Thousandths(collected)}
	items, shared := SizedItems(c), sharedWeight(c, v.Weight)
	// Like items are known by the first of them, and stack as high as all of them allow.
	first, highest := map[model.Item]int32{}, make([]int32, len(items))
	likeOf := func(it model.Item) model.Item {
		return model.Item{Name: it.Name, Width: it.Width, Length: it.Length, Height: it.Height, Pickup: it.Pickup}
	}
	for i, item := range items {
		if _, known := first[likeOf(item)]; !known && item.Stackable() {
			first[likeOf(item)], highest[i] = int32(i), int32(item.Stack)
		} else if like := first[likeOf(item)]; item.Stackable() {
			highest[like] = min(highest[like], int32(item.Stack))
		}
	}
	for i, item := range items {
		piece := stowage.Piece{
			Piece: v.Pieces[len(order.Pieces)], Weight: Thousandths(item.Weight), Height: Thousandths(item.Height), Stack: 1, Like: int32(i), Pickup: item.Pickup,
		}
		if item.Stackable() {
			piece.Like = first[likeOf(item)]
			piece.Stack = highest[piece.Like]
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

// sharedWeight spreads what no item weighs over the placed pieces that have no weight.
func sharedWeight(c *model.Customer, whole int) int {
	weightless := 0
	for _, item := range c.Items {
		if !item.Pickup && item.Weight > 0 {
			whole -= item.Pieces() * Thousandths(item.Weight)
		} else if !item.Pickup && item.Sized() {
			weightless += item.Pieces()
		}
	}
	return whole / max(weightless, 1)
}

// addGoods gives the visits their orders and pickups. Their areas become the
// least that they take of any floor.
func (p *Problem) addGoods() {
	if !p.Stowed() && !p.Pickups {
		return
	}
	roomiest := p.Roomiest()
	for _, visit := range p.Customers {
		c, v := p.Customer(visit), &p.Visits[visit]
		var delivery, pickup stowage.Footprint
		if p.Stowed() {
			v.Order = OrderOf(c, v)
			delivery, pickup = roomiest.Footprints(v.Order)
			v.Area = delivery.Area
		}
		if c.Collects() {
			weight, volume := c.Collection()
			v.Pickup = &Pickup{Weight: Thousandths(weight), Area: pickup.Area, Volume: Thousandths(volume), Only: !c.Delivers()}
		}
	}
}

// TooTall gives the first of a customer's items that a vehicle is too low for, or nil.
func TooTall(c *model.Customer, v *model.Vehicle) *model.Item {
	for i := 0; i < len(c.Items) && v.Height > 0; i++ {
		if Thousandths(c.Items[i].Height) > Thousandths(v.Height) {
			return &c.Items[i]
		}
	}
	return nil
}
