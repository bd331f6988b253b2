package route

import (
	"slices"

	"github.com/stowroute/stowroute/solver/internal/problem"
)

// Segment is a run of stops, of which a move makes a new route. It does not copy them.
type Segment struct {
	stops    []int32
	reversed bool
	// If it is of whole trips, a visit to this depot keeps them apart from what follows.
	wholeTrips bool
	depot      int32
}

// Forward is some stops in their order.
func Forward(stops []int32) Segment { return Segment{stops: stops} }

// Backward is some stops in reverse.
func Backward(stops []int32) Segment { return Segment{stops: stops, reversed: true} }

// WholeTrips is a measured route's trips from one index up to another. They stay
// trips of their own on any vehicle that makes several.
func (r *Route) WholeTrips(from, to int) Segment {
	segment := Segment{wholeTrips: true, depot: r.Start}
	if from < to {
		segment.stops = r.Stops[r.trips[from].First:r.trips[to-1].Last]
	}
	return segment
}

// Empty reports whether the segment has no stops.
func (s Segment) Empty() bool { return len(s.stops) == 0 }

// Join appends the stops of some segments to a list.
func Join(list []int32, segments ...Segment) []int32 {
	for _, segment := range segments {
		first := len(list)
		list = append(list, segment.stops...)
		if segment.reversed {
			slices.Reverse(list[first:])
		}
		if segment.wholeTrips {
			list = append(list, segment.depot)
		}
	}
	return list
}

// MayDrive is a quick test of what Price would measure, by each trip's load and by the
// span of each stop's windows. It stops at the first fault.
func (e *Evaluator) MayDrive(t *problem.VehicleType, segments ...Segment) bool {
	e.joined = Join(e.joined[:0], segments...)
	e.joined = e.problem.NormaliseReloads(e.joined, t)
	return e.tripsMayFit(e.joined, t) && (!e.rules.hasTimeLimits || len(e.joined) == 0 || e.mayBeOnTime(e.joined, t))
}

// Price measures the route that a vehicle would make of some segments, with the
// reloads of its type. The route is good until the next call.
func (e *Evaluator) Price(v problem.Vehicle, segments ...Segment) *Route {
	e.joined = Join(e.joined[:0], segments...)
	e.priced.Vehicle = v
	e.priced.Stops = e.problem.NormaliseReloads(e.joined, &e.problem.Types[v.Type])
	e.Measure(&e.priced)
	return &e.priced
}
