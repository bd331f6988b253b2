package route

import (
	"math"

	"github.com/stowroute/stowroute/solver/internal/problem"
)

// Insertion is a place for a visit in a route.
type Insertion struct {
	Gap int
	// Detour is what the expected length would gain. It includes the hours that
	// are added, as the distance that would cost as much.
	Detour float64
	Reload Reload
}

// Reload says whether an insertion brings a reload with it, and on which side.
type Reload int8

// ReloadBefore has the visit begin a trip, and ReloadAfter end one.
const (
	SameTrip Reload = iota
	ReloadBefore
	ReloadAfter
)

// beforeAll comes before every Insertion.
var beforeAll = Insertion{Detour: math.Inf(-1)}

// newStops are the first and the last stop that an insertion adds. Both are the visit, unless it brings a reload.
func (at Insertion) newStops(visit int32, t *problem.VehicleType) (first, last int32) {
	switch at.Reload {
	case ReloadBefore:
		return t.Reload, visit
	case ReloadAfter:
		return visit, t.Reload
	default:
		return visit, visit
	}
}

// AppendStops appends a route's stops as the insertion of a visit leaves them.
func (at Insertion) AppendStops(list []int32, r *Route, visit int32, t *problem.VehicleType) []int32 {
	first, last := at.newStops(visit, t)
	list = append(list, r.Stops[:at.Gap]...)
	list = append(list, first)
	if first != last {
		list = append(list, last)
	}
	return append(list, r.Stops[at.Gap:]...)
}

// AppendTrip appends the stops of the trip that the insertion puts a visit on.
func (at Insertion) AppendTrip(list []int32, r *Route, visit int32) []int32 {
	trip := r.TripAt(at.Gap)
	if at.Reload != ReloadBefore {
		list = append(list, r.Stops[trip.First:at.Gap]...)
	}
	list = append(list, visit)
	if at.Reload != ReloadAfter {
		list = append(list, r.Stops[at.Gap:trip.Last]...)
	}
	return list
}
