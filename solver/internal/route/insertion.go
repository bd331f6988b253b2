package route

import (
	"math"
	"slices"

	"github.com/stowroute/stowroute/solver/internal/problem"
)

// Insertion is a gap of a route, and what the expected length would gain with a
// visit there.
type Insertion struct {
	Gap    int
	Detour float64
	Reload Reload
}

// First comes before every Insertion.
var First = Insertion{Detour: math.Inf(-1)}

// Price works out a visit's detour in the gaps of a measured route, for Next.
// It returns a bound below all those that the rules allow.
func (e *Evaluator) Price(r *Route, visit int32) float64 {
	e.first, e.last = 0, len(r.Stops)
	if e.timed {
		e.first, e.last = e.gapsInWindow(r, visit)
	}
	if e.pins != nil {
		e.first = max(e.first, e.PinnedStops(r))
	}
	if e.pickups && !e.reloads {
		e.first, e.last = e.gapsWithRoom(r, visit, e.first, e.last)
	}
	if e.first > e.last {
		return math.Inf(1)
	}
	e.least = e.model.Detours(&r.Tour, visit, e.first, e.last, e.detours)
	return e.least
}

// Next is the cheapest insertion after a given one, for the route and the visit
// that were last priced. Its detour is under the limit, and a type of vehicle
// could drive the result, unless by a closed road that the route has already.
// Whether the load at departure fits is not asked. The type must be Alike.
func (e *Evaluator) Next(r *Route, visit int32, t *problem.VehicleType, after Insertion, limit float64) (next Insertion, found bool) {
	if e.varied {
		return e.nextVaried(r, visit, t, after, limit)
	}
	if after == First && !e.OrderMatters() && e.pins == nil {
		return Insertion{Gap: slices.Index(e.detours, e.least), Detour: e.least}, e.least < limit
	}
	next.Detour = limit
	for gap := e.first; gap <= e.last; gap++ {
		detour := e.detours[gap]
		if detour >= next.Detour || detour < after.Detour || detour == after.Detour && gap <= after.Gap {
			continue
		}
		if e.timed && !e.onTime(r, gap, visit, t) || e.pathBinds && !e.pathWith(r, gap, visit).noWorse(r.path, t) ||
			e.pickups && !e.carries(r, Insertion{Gap: gap}, visit, t) {
			continue
		}
		next, found = Insertion{Gap: gap, Detour: detour}, true
	}
	return next, found
}

// InsertionOrders are the ways in which the rules would sort customers for
// insertion: each a key for each visit, the lowest first.
func (e *Evaluator) InsertionOrders() [][]float64 {
	if !e.timed {
		return nil
	}
	return windowOrders(e.problem)
}
