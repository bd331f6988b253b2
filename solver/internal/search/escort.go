package search

import (
	"slices"

	"github.com/stowroute/stowroute/solver/internal/task"
)

// The share of iterations that try an escort, while anyone waits in a timed task.
const escortChance = 0.05

// escort gives a waiting customer a new route with the others on its quickest
// round trip. Inserting one at a time never builds a route whose parts cannot
// be driven by themselves. It returns the customers that it has displaced, and
// false if it has changed nothing.
func (s *search) escort() ([]int32, bool) {
	p, vehicle := &s.plan, s.random.below(len(s.Vehicles))
	stops := s.Escort(p.waiting[s.random.below(len(p.waiting))])
	impossible := func(node int32) bool { _, found := slices.BinarySearch(s.Customers, node); return !found }
	if stops == nil || !s.Carries(&s.Vehicles[vehicle], stops) || slices.ContainsFunc(stops, impossible) {
		return nil, false
	}
	displaced := s.scratch.removed[:0]
	dissolve := func(slot int32) {
		for _, stop := range p.routes[slot].Stops {
			if p.slotOf[stop] = nowhere; !slices.Contains(stops, stop) {
				displaced = append(displaced, stop)
			}
		}
		p.sweep(slot)
	}
	for _, stop := range stops {
		if slot := p.slotOf[stop]; slot != nowhere {
			dissolve(slot)
		}
	}
	for !p.spare(vehicle) {
		if slot := s.random.below(len(p.routes)); p.routes[slot].vehicle == vehicle {
			dissolve(int32(slot))
		}
	}
	p.waiting = slices.DeleteFunc(p.waiting, func(node int32) bool { return slices.Contains(stops, node) })
	p.fill(p.emptySlot(), task.Route{Vehicle: vehicle, Stops: stops}, false)
	s.scratch.removed = displaced
	return displaced, true
}
