package problem

import (
	"slices"

	"github.com/stowroute/stowroute/solver/internal/packing"
	"github.com/stowroute/stowroute/solver/internal/random"
	"github.com/stowroute/stowroute/solver/internal/stowage"
	"github.com/stowroute/stowroute/solver/model"
)

// Visit is something to do at a location: serve a customer, or start, reload or
// end a route. Weights and sizes are in thousandths, and times in milliseconds.
type Visit struct {
	// Weight, Area and Volume are of what is delivered. Pieces include those picked up.
	Weight, Area, Volume int
	Pieces               []packing.Piece
	// Pickup is nil if there is none, and Order unless the problem's goods are Stowed.
	Pickup *Pickup
	Order  *stowage.Order
	// Key is a random number; sums of keys identify sets of visits.
	Key uint64
	// Open and Close bound the start of service. Windows lie between them, if it has several.
	Open, Close, Service, Release int64
	Windows                       []Window
	// Location is a node of [model.Roads].
	Location int
	// Customer is an index in the model's customers, or NoCustomer.
	Customer int
	Priority int
	// barred has a bit for each type that may not make it, or is nil.
	barred []uint64
}

// Pickup is what a visit takes aboard.
type Pickup struct {
	Weight, Area, Volume int
	// Only is set if it delivers nothing.
	Only bool
}

// Window is a span in which service may start.
type Window struct{ Open, Close int64 }

const (
	// NoCustomer is the Customer of a visit to a depot.
	NoCustomer = -1
	// Never is later than any time.
	Never = 1 << 50
)

// CustomerVisit is the visit to one of the model's customers, as if all its pieces
// were delivered from the floor. A Problem corrects its Area for its [Goods].
func CustomerVisit(m *model.Problem, customer int) Visit {
	const overAnyFloor = 1 << 61 // keeps sums of areas from overflowing
	c := &m.Customers[customer]
	v := newVisit(customer+1, customer, c.Window)
	weight, volume := c.Delivery()
	v.Weight, v.Service, v.Priority = Thousandths(weight), c.Service.Milliseconds(), c.Importance()
	v.Volume, v.Release = Thousandths(volume), c.Release.Milliseconds()
	if len(c.Windows) > 0 {
		v.Close = 0
		for _, w := range c.AllWindows() {
			v.Windows, v.Close = append(v.Windows, Window{w.Open.Milliseconds(), w.Close.Milliseconds()}), max(v.Close, w.Close.Milliseconds())
		}
		if v.Open = v.Windows[0].Open; len(v.Windows) == 1 {
			v.Windows = nil
		}
	}
	for _, item := range SizedItems(c) {
		piece := packing.Piece{
			Width:   int32(Thousandths(item.Width)),
			Length:  int32(Thousandths(item.Length)),
			MayTurn: m.Loading.Rotation && !item.KeepOrientation,
		}
		for range item.Pieces() {
			v.Pieces, v.Area = append(v.Pieces, piece), min(v.Area+piece.Area(), overAnyFloor)
		}
	}
	return v
}

func newVisit(location, customer int, window *model.Window) Visit {
	v := Visit{Location: location, Customer: customer, Key: random.Mix(uint64(location + 1)), Close: Never}
	if window != nil {
		v.Open, v.Close = window.Open.Milliseconds(), window.Close.Milliseconds()
	}
	return v
}

// SizedItems lists a customer's items that take floor, in the order of its
// visit's Pieces.
func SizedItems(c *model.Customer) []model.Item {
	return slices.DeleteFunc(slices.Clone(c.Items), func(item model.Item) bool { return !item.Sized() })
}
