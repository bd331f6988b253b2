package route

import (
	"slices"

	"github.com/stowroute/stowroute/solver/internal/problem"
)

// A trip is a run of a route's stops between reloads, and the rule that each is
// one load. It leaves once the goods of all its stops are released.
type trip struct {
	// first and last are its gaps.
	first, last int
	load        Load
	release     int64
}

// Reload says whether an insertion brings a reload with it, and on which side.
type Reload int8

// ReloadBefore has the visit begin a trip, and ReloadAfter end one.
const (
	SameTrip Reload = iota
	ReloadBefore
	ReloadAfter
)

// Reloads counts those among a measured route's stops.
func (r *Route) Reloads() int { return max(len(r.trips)-1, 0) }

// Served counts its other stops.
func (r *Route) Served() int { return len(r.Stops) - r.Reloads() }

// Trip gives the stops and the load of one trip of a measured route that has reloads.
func (r *Route) Trip(index int) ([]int32, Load) {
	t := &r.trips[index]
	return r.Stops[t.first:t.last:t.last], t.load
}

// Tidy gives stops the reloads of a type of vehicle, and drops those that no trip
// needs or that it cannot make. It works in place.
func (e *Evaluator) Tidy(stops []int32, t *problem.VehicleType) []int32 {
	if !e.reloads {
		return stops
	}
	kept, due := stops[:0], false
	for _, stop := range stops {
		if e.problem.IsDepot(stop) {
			due = len(kept) > 0 && t.Reload != problem.NoReload
			continue
		}
		if due {
			kept = append(kept, t.Reload)
		}
		kept, due = append(kept, stop), false
	}
	return kept
}

func (e *Evaluator) findTrips(r *Route) {
	r.trips = append(r.trips[:0], trip{})
	own := &r.trips[0]
	for k, stop := range r.Stops {
		if e.problem.IsDepot(stop) {
			r.trips = append(r.trips, trip{first: k + 1, last: k + 1})
			own = &r.trips[len(r.trips)-1]
		} else {
			own.last, own.load, own.release = k+1, own.load.Merge(e.loads[stop]), max(own.release, e.releases[stop])
		}
	}
}

func (r *Route) tripsSuit(t *problem.VehicleType) bool {
	return len(r.trips) <= t.MaxTrips && !slices.ContainsFunc(r.trips, func(own trip) bool { return !own.load.fitsOnce(t) })
}

// With appends the stops of a route as an insertion leaves them.
func (at Insertion) With(to, stops []int32, visit int32, t *problem.VehicleType) []int32 {
	to = append(to, stops[:at.Gap]...)
	switch at.Reload {
	case ReloadBefore:
		to = append(to, t.Reload, visit)
	case ReloadAfter:
		to = append(to, visit, t.Reload)
	case SameTrip:
		to = append(to, visit)
	}
	return append(to, stops[at.Gap:]...)
}

// TripWith gives the stops of the trip that an insertion puts a visit on. They
// are good until the next call.
func (e *Evaluator) TripWith(r *Route, at Insertion, visit int32) []int32 {
	own := r.trips[slices.IndexFunc(r.trips, func(own trip) bool { return at.Gap <= own.last })]
	if at.Reload == ReloadBefore {
		own.first = at.Gap
	}
	if at.Reload == ReloadAfter {
		own.last = at.Gap
	}
	e.buffer = append(append(append(e.buffer[:0], r.Stops[own.first:at.Gap]...), visit), r.Stops[at.Gap:own.last]...)
	return e.buffer
}
