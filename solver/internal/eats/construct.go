package eats

import (
	"cmp"
	"slices"

	"github.com/stowroute/stowroute/solver/internal/task"
)

// Restarts may never end when the fleet is too small, so they are bounded.
// Whoever is still left out then gets a chance at each diversification.
const mostRestarts = 10

// construct is Algorithm 3, run from each start.
func (s *search) construct(starts []task.Plan) {
	s.best = s.solutionOf(nil)
	for _, start := range starts {
		kept := s.stillFeasible(start)
		order := s.byArea(s.solutionOf(kept).unserved)
		for restart := 0; restart <= mostRestarts; restart++ {
			s.current = s.solutionOf(kept)
			s.current.unserved = nil
			for _, node := range order {
				if !s.insert(node) {
					s.current.unserved = append(s.current.unserved, node)
				}
			}
			if s.keepIfBest(); len(s.current.unserved) == 0 || s.budget.Stopped() {
				break
			}
			stuck := slices.Index(order, s.current.unserved[0])
			other := s.random.IntN(stuck + 1)
			order[stuck], order[other] = order[other], order[stuck]
		}
	}
	s.current.set(&s.best)
	s.report()
}

// stillFeasible keeps the routes of a start, cut short where they must be.
func (s *search) stillFeasible(start task.Plan) (kept []task.Route) {
	for _, r := range start.Routes[:min(len(start.Routes), s.vehicle.Count)] {
		covered := r.Layout != nil && len(r.Layout.Stops) == len(r.Stops)
		for ; len(r.Stops) > 0; r.Stops = r.Stops[:len(r.Stops)-1] {
			if !s.Carries(s.vehicle, r.Stops) {
				continue
			}
			if !covered {
				r.Layout, covered = s.loader.load(r.Stops, insistent)
			}
			if covered {
				kept = append(kept, r)
				break
			}
		}
	}
	return kept
}

func (s *search) byArea(nodes []int32) []int32 {
	slices.SortStableFunc(nodes, func(a, b int32) int {
		return cmp.Or(cmp.Compare(s.Nodes[b].Area, s.Nodes[a].Area), cmp.Compare(s.Nodes[b].Weight, s.Nodes[a].Weight))
	})
	return nodes
}

// insert puts a customer in the route with the least free floor that can take
// it, at the cheapest position, and reports whether any could.
func (s *search) insert(node int32) bool {
	x := &s.current
	var open []int
	for i, r := range x.routes {
		if len(r.Stops) > 0 && s.hasRoom(&r, node) && !s.budget.Stopped() {
			open = append(open, i)
		}
	}
	slices.SortStableFunc(open, func(a, b int) int { return cmp.Compare(x.routes[b].area, x.routes[a].area) })
	if empty := x.emptyRoute(); empty >= 0 {
		open = append(open, empty)
	}
	return slices.ContainsFunc(open, func(i int) bool { return s.insertInto(i, node) })
}

func (s *search) hasRoom(r *route, node int32) bool {
	return r.weight+s.Nodes[node].Weight <= s.vehicle.Capacity && r.area+s.Nodes[node].Area <= s.vehicle.Area
}

func (s *search) insertInto(i int, node int32) bool {
	r := &s.current.routes[i]
	detours := make([]float64, len(r.Stops)+1)
	gap := slices.Index(detours, s.model.Detours(s.measure(r.Stops), node, detours))
	stops := slices.Insert(slices.Clone(r.Stops), gap, node)
	keenness := casual
	if len(stops) == 1 {
		keenness = insistent
	} else if len(s.best.unserved) > 0 {
		keenness = keen
	}
	layout, fits := s.loader.load(stops, keenness)
	if fits {
		s.current.replace(i, s.routeOf(stops, layout))
	}
	return fits
}
