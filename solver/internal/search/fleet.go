package search

import (
	"slices"

	"github.com/stowroute/stowroute/solver/internal/task"
)

// Fuller floors than this, on average, are out of the packers' reach.
const leanestFill = 0.93

// goLean has a cycle do with one route fewer than the best plan, if the loads
// allow it. While a vehicle is spare nobody ever waits, so the search would not
// otherwise cross to plans that are tighter throughout.
func (s *search) goLean() {
	routes := s.best.plan().Routes
	weight, area := demand(s.Task, s.Customers)
	if len(s.Vehicles) > 1 || s.best.score.Served < len(s.Customers) || !withinReach(&s.Vehicles[0], len(routes)-1, weight, area) {
		return
	}
	gone := s.random.below(len(routes))
	s.plan.replace(task.Plan{Routes: slices.Delete(slices.Clone(routes), gone, gone+1)})
	s.plan.lean, s.best.detached = len(routes)-1, true
}

// withinReach reports whether so many vehicles might hold a weight and an area.
func withinReach(v *task.Vehicle, count int, weight, area float64) bool {
	return count > 0 && weight <= float64(count)*float64(v.Capacity) && area <= leanestFill*float64(count)*float64(v.Area)
}

// demand is the weight and the floor area of some customers' orders.
func demand(t *task.Task, nodes []int32) (weight, area float64) {
	for _, node := range nodes {
		weight, area = weight+float64(t.Nodes[node].Weight), area+float64(t.Nodes[node].Area)
	}
	return weight, area
}

// rethinkFleet varies how recreate sees a mixed fleet. Greedy insertion would
// never pay for a larger vehicle to gain one stop, so now and then one type is
// made the favourite; and it would never shed one, so now and then the ruined
// routes shrink first.
func (s *search) rethinkFleet() (favourite int) {
	if s.random.chance(0.5) {
		s.rightSize()
	}
	if s.random.chance(0.3) {
		return s.random.below(len(s.Vehicles))
	}
	return nowhere
}

// rightSize gives each changed route the cheapest vehicle that may hold it.
func (s *search) rightSize() {
	p := &s.plan
	for _, slot := range p.changed {
		r := &p.routes[slot]
		if r.empty() {
			continue
		}
		cheapest, least := r.vehicle, r.cost
		for vehicle := range s.Vehicles {
			v := &s.Vehicles[vehicle]
			if v.Cost(r.Length) < least && r.within(v) && p.spare(vehicle) &&
				(!s.Timed || r.span(s.Task).Suits(v)) && s.stower.promising(r.load, r.signature, v, false) {
				cheapest, least = vehicle, v.Cost(r.Length)
			}
		}
		if cheapest != r.vehicle {
			p.edit(slot).useVehicle(s.Task, cheapest)
			p.enter(r)
		}
	}
}
