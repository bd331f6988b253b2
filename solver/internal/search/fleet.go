package search

import "github.com/stowroute/stowroute/solver/internal/task"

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
