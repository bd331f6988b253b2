package route

import (
	"slices"

	"github.com/stowroute/stowroute/solver/internal/problem"
)

// The rule of pins is that a vehicle makes certain stops first, in their order.

func pinsByVisit(p *problem.Problem) []*problem.Pin {
	if len(p.Pins) == 0 {
		return nil
	}
	pins := make([]*problem.Pin, len(p.Visits))
	for i := range p.Pins {
		for _, stop := range p.Pins[i].Stops {
			pins[stop] = &p.Pins[i]
		}
	}
	return pins
}

func (e *Evaluator) isPinned(visit int32) bool { return e.pins != nil && e.pins[visit] != nil }

// Movable reports whether a stop is a customer whom a move may take out of its route.
func (e *Evaluator) Movable(stop int32) bool { return !e.isPinned(stop) && !e.problem.IsDepot(stop) }

// pinnedStops is how many first stops of a feasible route must stay where they are.
func (e *Evaluator) pinnedStops(r *Route) int {
	if r.Empty() || !e.isPinned(r.Stops[0]) {
		return 0
	}
	return min(len(r.Stops), len(e.pins[r.Stops[0]].Stops))
}

func (e *Evaluator) keepsPins(r *Route) bool {
	pinned := e.pinnedStops(r)
	if pinned > 0 {
		pin := e.pins[r.Stops[0]]
		rightVehicle := r.Vehicle == pin.Vehicle || r.Vehicle.Number == problem.AnyNumber
		if !rightVehicle || !slices.Equal(r.Stops[:pinned], pin.Stops) {
			return false
		}
	}
	return !slices.ContainsFunc(r.Stops[pinned:], e.isPinned)
}
