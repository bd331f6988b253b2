package search

import (
	"math"

	"github.com/stowroute/stowroute/solver/internal/partition"
)

const (
	// Regions of more routes leave too many ways to pick all but one.
	mostToComplete  = 5
	workPerGleaning = 500_000
	// The leftovers to try, and their share of one turn's packing work.
	mostLeftovers, completingShare = 30, 0.3
	// A few pieces in an unloading order hardly ever fill more of a floor.
	fullestInOrder = 0.97
	// How much cheaper the last route may be than its customers' prices, and how
	// much dearer insertion may make it than its best order, in the schedule's scale.
	leftoverSlack, roughness = 0.3, 0.2
)

// complete looks for a better plan of which all routes but one are pooled. The
// last takes whoever is left, in any order that packs and is cheap enough.
func (s *search) complete(prices *partition.Prices) {
	m, r, v := &s.mixer, &s.mixer.region, &s.Vehicles[0]
	if !r.Exact || r.Limits[0] < 2 || r.Limits[0] > mostToComplete {
		return
	}
	g := partition.Gleaning{Slack: leftoverSlack * s.schedule.scale, Work: workPerGleaning}
	floor := float64(v.Area)
	if s.stower.effort.thorough {
		floor *= fullestInOrder
	}
	// Sizes are by whichever of weight and floor is scarcer.
	weight, area := demand(s.Task, r.nodes)
	for row, node := range r.nodes {
		if n := &s.Nodes[node]; weight*float64(v.Area) > area*float64(v.Capacity) {
			g.Size[row] = float64(n.Weight) / (float64(v.Capacity) + 0.5)
		} else {
			g.Size[row] = float64(n.Area) / (floor + 0.5)
		}
	}
	m.parents = m.parents[:0]
	for _, left := range m.solver.Leftovers(r.Problem, prices, &g) {
		if s.budget.Stopped() {
			return
		}
		if last := s.tour(left); last != nil {
			// The likeliest to pack go first, with noise so that others get a turn.
			rank := 0.0
			if !s.stower.sure(last.load, v) {
				rank = math.Log(s.stower.firstPrice(last.load, last.signature, v)) + 2*s.random.float()
			}
			m.parents = append(m.parents, parent{Route: last.frozen(), rank: rank, room: left.Room})
		}
	}
	m.parents = fittest(m.parents, mostLeftovers)
	s.propagate(completingShare, s.reorder)
}

// tour makes the trial route a leftover's customers, each at its cheapest
// place. It is nil if they are too much for a vehicle, or for the room.
func (s *search) tour(left partition.Leftover) *route {
	m, v := &s.mixer, &s.Vehicles[0]
	var l load
	for row := range left.Rows.All {
		l = l.with(&s.Nodes[m.region.nodes[row]])
	}
	if !l.within(v) {
		return nil
	}
	last := &m.trial
	last.set(&s.plan.blank)
	for row := range left.Rows.All {
		node, detours := m.region.nodes[row], s.scratch.detours[:len(last.Stops)+1]
		m.solver.Work += 30 + 4*len(detours)
		s.plan.model.Detours(&last.Tour, node, detours)
		if s.plan.extend(last, lowest(detours), node); v.Cost(last.Length) > left.Room+roughness*s.schedule.scale {
			return nil
		}
	}
	return last
}

// reorder lists the children of one stem that have all of their parent's stops.
func (s *search) reorder(c child) {
	from, v := &s.mixer.parents[c.parent], &s.Vehicles[0]
	stem := s.stem(c)
	room := from.room - v.Cost(stem.Length)
	if s.mixer.solver.Work += 100; c.drop == nowhere {
		if c.node, c.gain = nowhere, float32(room); room > 0 && (!s.Timed || stem.span(s.Task).Suits(v)) {
			s.list(c, stem.load, stem.signature, v, false)
		}
		return
	}
	s.offerGaps(c, stem, from.Stops[c.drop], room)
}
