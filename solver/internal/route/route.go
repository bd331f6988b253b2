package route

import (
	"github.com/stowroute/stowroute/solver/internal/cost"
	"github.com/stowroute/stowroute/solver/internal/problem"
)

// Route is a vehicle and the stops of its whole day, with what follows from them
// once it is measured. A depot among the stops is a reload. An empty route costs nothing.
type Route struct {
	// Load is what leaves the depot, on all trips together.
	Load    Load
	Vehicle problem.Vehicle
	// Feasible is whether it keeps every rule.
	Feasible bool
	// Cost steers the search: the expected cost, that of customers who have
	// changed vehicle, and a trace of the full day's distance where that breaks ties.
	Cost float64
	cost.Tour

	trips []Trip
	// The rest is kept only where the problem has the rule.
	access   problem.Access
	path     path
	gaps     []gapTime
	day      timeSegment
	workload workload
	// severalWindows is whether any stop has a choice of them.
	severalWindows bool
	labels         *twoWayLabels
	profile        *loadProfile
}

// Empty reports whether the route has no stops.
func (r *Route) Empty() bool { return len(r.Stops) == 0 }

// Set makes r a copy of other, reusing its memory.
func (r *Route) Set(other *Route) {
	r.Tour.Set(&other.Tour)
	r.Load = other.Load
	r.Vehicle = other.Vehicle
	r.Feasible = other.Feasible
	r.Cost = other.Cost
	r.trips = append(r.trips[:0], other.trips...)
	r.path = other.path
	if r.access.Barred != nil || r.access.Only != nil || other.access.Barred != nil || other.access.Only != nil {
		r.access.Set(&other.access)
	}
	if other.gaps != nil {
		r.gaps = append(r.gaps[:0], other.gaps...)
		r.day = other.day
		r.workload = other.workload
		r.severalWindows = other.severalWindows
	}
	if other.labels != nil {
		r.ownLabels().set(other.labels)
	}
	if other.profile != nil {
		r.ownProfile().set(other.profile)
	}
}
