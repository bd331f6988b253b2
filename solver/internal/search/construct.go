package search

import (
	"cmp"
	"math"
	"slices"

	"github.com/stowroute/stowroute/solver/internal/task"
)

// construct builds a first plan: what still works of the start, and then
// every other customer at its cheapest place, the farthest first.
func (s *search) construct(start task.Plan) {
	s.plan.replace(task.Plan{})
	s.plan.waiting = nil
	for _, r := range start.Routes {
		s.salvage(r)
	}
	rest := slices.DeleteFunc(slices.Clone(s.Customers), func(node int32) bool { return s.plan.slotOf[node] != nowhere })
	slices.SortStableFunc(rest, func(a, b int32) int {
		return cmp.Compare(s.Distances.Between(0, b), s.Distances.Between(0, a))
	})
	var waiting []int32
	for _, node := range rest {
		if !s.seat(node) {
			waiting = append(waiting, node)
		}
	}
	s.plan.waiting = waiting
	s.plan.retotal()
	s.best.detached = true
	s.best.follow(&s.plan)
}

// seat inserts one customer and packs its route at once.
func (s *search) seat(node int32) bool {
	// Each failure costs an attempt to pack; after a few a new route is quicker.
	const patience = 8
	for failures := range patience + len(s.Vehicles) {
		s.plan.begin()
		at := place{cost: math.Inf(1)}
		if failures < patience {
			at = s.cheapestPlace(node, nowhere)
		} else {
			s.consider(&at, node, nowhere, &s.plan.blank, nowhere)
		}
		if at.cost == math.Inf(1) {
			return false
		}
		if s.keepIfPacked(s.plan.insert(node, at)) {
			return true
		}
		s.plan.slotOf[node] = nowhere
	}
	return false
}

func (s *search) keepIfPacked(r *route) bool {
	if r.within(&s.Vehicles[r.vehicle]) && !r.late && (s.stower.recall(r) || s.stower.stow(r)) {
		return true
	}
	s.plan.undo()
	return false
}

// salvage adds a route of the start whole if it works, and otherwise stop by
// stop, leaving out those that do not.
func (s *search) salvage(from task.Route) {
	p := &s.plan
	if !p.spare(from.Vehicle) {
		return
	}
	if from.Layout != nil && len(from.Layout.Stops) == len(from.Stops) {
		s.stower.learn(from, p.keys.Of(from.Stops))
	}
	slot := p.emptySlot()
	if s.Carries(&s.Vehicles[from.Vehicle], from.Stops) {
		p.begin()
		s.stower.effort.limit = aloneFactor * openingLimit
		whole := s.keepIfPacked(p.fill(slot, from, false))
		if s.stower.effort.limit = openingLimit; whole {
			return
		}
		for _, node := range from.Stops {
			p.slotOf[node] = nowhere
		}
	}
	for _, node := range from.Stops {
		p.begin()
		r := p.insert(node, place{slot: slot, gap: len(p.routes[slot].Stops), vehicle: from.Vehicle})
		if r.layout == nil {
			r.layout = from.Layout
		}
		if !s.keepIfPacked(r) {
			p.slotOf[node] = nowhere
		}
	}
}
