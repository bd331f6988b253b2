// Package model describes routing problems with floor loading, and their
// solutions.
//
// Sizes and weights take any one unit, with up to three decimals. They are
// compared as exact integers, so 17 pieces of 0.8 fit a floor of 13.6.
//
// Structs here may gain fields: write their literals with field names.
package model

import (
	"slices"
	"time"
)

// The largest problem that [Problem.Validate] accepts.
const (
	MaxCustomers = 50_000
	MaxPieces    = 250_000 // that have a size
	// MaxItemName and MaxDetail are in characters, and MaxDetails is of one customer.
	MaxItemName = 200
	MaxDetail   = 1000
	MaxDetails  = 100
)

// Problem is what there is to plan, and under which rules.
type Problem struct {
	Instance
	Loading     Loading
	Uncertainty Uncertainty
	// Commitments are nil unless the search continues an earlier plan.
	Commitments *Commitments
}

// Instance is a depot, its fleet and its customers.
type Instance struct {
	Depot     Depot
	Vehicles  []Vehicle
	Customers []Customer
	Travel    Travel
	// Depots are further ones, each with a name.
	Depots []Depot
}

// Depot is where routes start and end.
type Depot struct {
	Location
	// Window holds the first departure and the last return. Nil is always open.
	Window *Window
	// Name is needed only in [Instance.Depots].
	Name string
}

// Location is a place on a plane or on the globe. All the locations of an
// instance use the same field. With a distance matrix both may be nil.
type Location struct {
	Point *Point
	Geo   *Geo
}

// Point is a place on a plane.
type Point struct{ X, Y float64 }

// Geo is a place on the globe, in degrees.
type Geo struct{ Lat, Lon float64 }

// Window is a span of time, counted from midnight. Both ends belong to it.
type Window struct{ Open, Close time.Duration }

// NeverCloses is the Close of a window that has only a start.
const NeverCloses = maxTime

// Vehicle is one type of vehicle.
type Vehicle struct {
	Name string
	// Count is the most routes that may use this type. Zero is unlimited.
	Count int
	// IDs name the vehicles, and take the place of Count. See [Fleet] for nil.
	IDs *[]string
	// Capacity is the most weight on board. Zero is unlimited.
	Capacity float64
	// Width runs across the floor and Length from the cab to the door. Both
	// may be zero in an instance that has no pieces.
	Width, Length float64
	// FixedCost is paid for each route, whoever is absent.
	FixedCost float64
	// DistanceCost is paid for each unit of distance. Nil is 1.
	DistanceCost *float64
	// MaxShift is the longest time from departure to return. Zero is unlimited.
	MaxShift time.Duration
	// MaxDistance is the longest distance of a route on the day when everyone
	// orders. Zero is unlimited.
	MaxDistance float64

	// Depot is where it loads and starts. Empty is [Instance.Depot].
	Depot string
	// End is nil if it returns there.
	End *End
	// Window holds its own first departure and last return.
	Window *Window
	// HourCost is paid from departure to return, as on the day when everyone orders.
	HourCost float64
	// MaxStops and Volume are unlimited if zero.
	MaxStops int
	Volume   float64
	Skills   *[]string
	Breaks   *Breaks
	// Reload is nil for one trip. With several, Count, FixedCost, MaxShift,
	// MaxStops, MaxDistance and Breaks are of the whole day.
	Reload *Reload

	// Height is that of the cargo space. Zero is unlimited.
	Height float64
	// Axles are nil if only Capacity limits the weight.
	Axles *Axles
}

// Rate is the cost of one unit of distance.
func (v *Vehicle) Rate() float64 {
	if v.DistanceCost == nil {
		return 1
	}
	return *v.DistanceCost
}

// Customer is one stop to be made, with all that is delivered and picked up there.
type Customer struct {
	Name string
	// Number is the customer's in the firm's own books, if it has one. See [Instance.Match].
	Number string
	Location
	// Weight and Volume are of the whole delivery. See [Customer.Delivery] for zero.
	Weight float64
	// Probability is the chance of an order on any one day. Nil takes
	// [Uncertainty.Probability].
	Probability *float64
	// Priority decides who is served when not all fit. Nil is [DefaultPriority].
	Priority *int
	// Window holds the start of service. Nil is always open.
	Window  *Window
	Service time.Duration
	Items   []Item
	// Details are text for people, such as an address. Nothing is planned by them.
	Details map[string]string

	// Windows take the place of Window. Service starts in any one of them.
	Windows []Window
	// Release is when the goods are ready. Their trip leaves no earlier.
	Release time.Duration
	Volume  float64
	// Skills are those that its vehicle must have.
	Skills []string
	// Vehicles, unless empty, are the ids and types that may serve it.
	Vehicles []string
}

// Item is one or more identical pieces.
type Item struct {
	Name string
	// Width and Length are both zero for goods that take no floor. Those are
	// listed in reports, and have no entry in [Stop.Pieces].
	Width, Length float64
	// Count is the number of pieces. Zero is 1.
	Count int
	// KeepOrientation forbids turning these pieces even if the loading allows it.
	KeepOrientation bool

	// Height, Weight and Volume are of one piece. Zero is not known.
	Height, Weight, Volume float64
	// Stack is how many like pieces of this customer may stand on one place. Zero is 1.
	Stack int
	// Pickup marks pieces that are taken aboard at this stop, after its delivery,
	// and stay until the trip ends.
	Pickup bool
}

// Pieces is the number of pieces that the item stands for.
func (it *Item) Pieces() int { return max(it.Count, 1) }

// Sized reports whether the item's pieces need a place on the floor.
func (it *Item) Sized() bool { return it.Width != 0 || it.Length != 0 }

// Loading holds the rules for placing pieces on a floor.
type Loading struct {
	// Sequential keeps every piece of a later stop from standing between a
	// piece and the door. A picked-up piece then needs a way in from the door, and
	// stands in the way of no later delivery.
	Sequential bool
	// Rotation lets pieces be turned by 90 degrees on the floor.
	Rotation bool
	// PickupsLast has each trip begin with a delivery, and make none after a pickup.
	PickupsLast bool
}

// String gives the name used in the literature: UO, UR, SO or SR.
func (l Loading) String() string {
	name := []byte("UO")
	if l.Sequential {
		name[0] = 'S'
	}
	if l.Rotation {
		name[1] = 'R'
	}
	return string(name)
}

// Timed reports whether anything about time is set. Only then does a solution
// carry times.
func (in *Instance) Timed() bool {
	return in.Depot.Window != nil || in.Travel.Durations != nil || in.Travel.Speed > 0 ||
		slices.ContainsFunc(in.Depots, func(d Depot) bool { return d.Window != nil }) ||
		slices.ContainsFunc(in.Vehicles, func(v Vehicle) bool {
			return v.MaxShift > 0 || v.Window != nil || v.HourCost > 0 || v.Breaks != nil || v.Reload != nil
		}) ||
		slices.ContainsFunc(in.Customers, func(c Customer) bool { return c.Window != nil || len(c.Windows) > 0 || c.Service > 0 || c.Release > 0 })
}
