package sisr

import (
	"slices"

	"github.com/stowroute/stowroute/solver/internal/loading"
	"github.com/stowroute/stowroute/solver/internal/problem"
	"github.com/stowroute/stowroute/solver/internal/solution"
)

// salvage adds a route of the start whole if it works, and otherwise stop by stop,
// leaving out those that do not. It comes after any stops that its vehicle must make first.
func (s *Search) salvage(from solution.FrozenRoute) {
	current := s.Current
	rest := s.withoutRoute(from.Stops)
	slot := s.slotHeldFor(from.Vehicle)
	if slot == solution.NoSlot {
		if !hasCustomers(current.Problem, rest) || !current.Fleet.Spare(int(from.Vehicle.Type), solution.NoType) {
			return
		}
		slot = current.EmptySlot()
		from.Vehicle = current.Fleet.Idle(from.Vehicle)
	}
	if from.Layout != nil && len(from.Layout.Stops) == len(from.Stops) {
		current.Loading.Learn(from.Vehicle.Type, from.Stops, from.Layout)
	}
	from.Stops = slices.Concat(current.Routes[slot].Stops, rest)
	current.Begin()
	whole := current.Fill(slot, from, false)
	kept := s.keepIfPacked(whole, s.constructionLimit()*loading.Limit(s.parameters.AloneFactor))
	if kept {
		return
	}
	for _, visit := range rest {
		current.Detach(visit)
	}
	s.salvageStops(slot, from, rest)
}

// slotHeldFor is that of the stops which a vehicle must make first, or NoSlot.
func (s *Search) slotHeldFor(v problem.Vehicle) int32 {
	for slot, r := range s.Current.Routes {
		if r.Vehicle == v && !r.Empty() && !s.Current.Evaluator.Movable(r.Stops[0]) {
			return int32(slot)
		}
	}
	return solution.NoSlot
}

func hasCustomers(p *problem.Problem, stops []int32) bool {
	for range p.CustomersAmong(stops) {
		return true
	}
	return false
}

// salvageStops appends to a slot each of some stops that works there, on the trips that they had.
func (s *Search) salvageStops(slot int32, from solution.FrozenRoute, stops []int32) {
	current := s.Current
	furtherTrip := false
	for trip := range current.Problem.Trips(stops) {
		for _, visit := range trip {
			if s.overdue() {
				return
			}
			current.Begin()
			r := current.Insert(visit, current.AtEnd(slot, from.Vehicle, furtherTrip))
			if r.Layout == nil {
				r.Layout = from.Layout
			}
			kept := s.keepIfPacked(r, s.constructionLimit())
			if kept {
				furtherTrip = false
			} else {
				current.Detach(visit)
			}
		}
		furtherTrip = true
	}
}
