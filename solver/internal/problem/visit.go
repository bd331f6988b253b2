package problem

import (
	"slices"

	"github.com/stowroute/stowroute/solver/internal/packing"
	"github.com/stowroute/stowroute/solver/internal/random"
	"github.com/stowroute/stowroute/solver/internal/stowage"
	"github.com/stowroute/stowroute/solver/model"
)

// Visit is something to do at a location: serve a customer, or start, reload or
// end a route. Its times are in milliseconds.
type Visit struct {
	// Delivery is what it unloads.
	Delivery Amount
	// Pickup is what it takes aboard, or nil.
	Pickup *Pickup
	// Pieces are all that need a place on the floor, those picked up too.
	Pieces []packing.Piece
	// Order has the pieces with their weights and heights, if the problem's goods are Stowed.
	Order *stowage.Order
	// Key is a random number. A sum of keys identifies a set of visits.
	Key uint64

	// Open and Close bound the start of service.
	Open, Close int64
	// Windows lie between Open and Close. They are listed only if there are several.
	Windows []Window
	Service int64
	// Release is when its goods are ready to leave the depot.
	Release int64

	// Location is a node of [model.Roads].
	Location int
	// Customer is an index in the model's customers, or NoCustomer.
	Customer int
	Priority int
	Access
}

// Pickup is what a visit takes aboard.
type Pickup struct {
	Amount
	// Only is set if the visit delivers nothing.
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
// were delivered from the floor. A Problem corrects its area for its [Goods].
func CustomerVisit(m *model.Problem, customer int) Visit {
	c := &m.Customers[customer]
	v := newVisit(customer+1, customer, c.Window)
	v.Service = c.Service.Milliseconds()
	v.Release = c.Release.Milliseconds()
	v.Priority = c.Importance()
	if len(c.Windows) > 0 {
		v.setWindows(c.AllWindows())
	}
	weight, volume := c.Delivery()
	v.Delivery = Amount{Weight: Thousandths(weight), Volume: Thousandths(volume)}
	for _, item := range SizedItems(c) {
		piece := packing.Piece{
			Width:   int32(Thousandths(item.Width)),
			Length:  int32(Thousandths(item.Length)),
			MayTurn: m.Loading.Rotation && !item.KeepOrientation,
		}
		for range item.Pieces() {
			v.Pieces = append(v.Pieces, piece)
			v.Delivery = v.Delivery.Plus(Amount{Area: piece.Area()})
		}
	}
	return v
}

func newVisit(location, customer int, window *model.Window) Visit {
	v := Visit{Location: location, Customer: customer, Key: random.Mix(uint64(location + 1)), Close: Never}
	if window != nil {
		v.Open = window.Open.Milliseconds()
		v.Close = window.Close.Milliseconds()
	}
	return v
}

// setWindows takes windows in the order of their opening.
func (v *Visit) setWindows(windows []model.Window) {
	v.Open = windows[0].Open.Milliseconds()
	v.Close = 0
	for _, w := range windows {
		v.Close = max(v.Close, w.Close.Milliseconds())
		if len(windows) > 1 {
			v.Windows = append(v.Windows, Window{Open: w.Open.Milliseconds(), Close: w.Close.Milliseconds()})
		}
	}
}

// Peak is the most of a visit's own goods that is aboard at once: before it, or after it.
func (v *Visit) Peak() Amount {
	if v.Pickup == nil {
		return v.Delivery
	}
	return v.Delivery.Max(v.Pickup.Amount)
}

// Delivers reports whether a visit is for more than a pickup.
func (v *Visit) Delivers() bool { return v.Pickup == nil || !v.Pickup.Only }

// SizedItems lists a customer's items that take floor, in the order of its
// visit's Pieces.
func SizedItems(c *model.Customer) []model.Item {
	return slices.DeleteFunc(slices.Clone(c.Items), func(item model.Item) bool { return !item.Sized() })
}
