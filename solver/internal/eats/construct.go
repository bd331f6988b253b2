package eats

import (
	"cmp"
	"slices"

	"github.com/stowroute/stowroute/solver/internal/solution"
)

// Restarts may never end when the fleet is too small, so they are bounded.
// Whoever is still left out then gets a chance at each diversification.
const mostRestarts = 10

// construct is Algorithm 3, run from each start.
func (s *search) construct(starts []solution.Frozen) {
	s.best = s.stateOf(nil)
	for _, start := range starts {
		kept := s.stillFeasible(start)
		order := s.byArea(s.stateOf(kept).unserved)
		for restart := 0; restart <= mostRestarts; restart++ {
			s.current = s.stateOf(kept)
			s.current.unserved = nil
			for _, visit := range order {
				if !s.insert(visit) {
					s.current.unserved = append(s.current.unserved, visit)
				}
			}
			s.keepIfBest()
			if len(s.current.unserved) == 0 || s.budget.Stopped() {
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
func (s *search) stillFeasible(start solution.Frozen) (kept []solution.FrozenRoute) {
	for _, r := range start.Routes[:min(len(start.Routes), s.vehicle.Count)] {
		covered := r.Layout != nil && len(r.Layout.Stops) == len(r.Stops)
		for ; len(r.Stops) > 0; r.Stops = r.Stops[:len(r.Stops)-1] {
			if !s.price(r.Stops).Feasible {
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

func (s *search) byArea(visits []int32) []int32 {
	slices.SortStableFunc(visits, func(a, b int32) int {
		return cmp.Or(cmp.Compare(s.Visits[b].Delivery.Area, s.Visits[a].Delivery.Area), cmp.Compare(s.Visits[b].Delivery.Weight, s.Visits[a].Delivery.Weight))
	})
	return visits
}

// insert puts a customer in the route with the least free floor that can take
// it, at the cheapest position, and reports whether any could.
func (s *search) insert(visit int32) bool {
	x := &s.current
	var open []int
	for i, r := range x.routes {
		if len(r.Stops) > 0 && s.hasRoom(&r, visit) && !s.budget.Stopped() {
			open = append(open, i)
		}
	}
	slices.SortStableFunc(open, func(a, b int) int { return cmp.Compare(x.routes[b].load.Area, x.routes[a].load.Area) })
	if empty := x.emptyRoute(); empty >= 0 {
		open = append(open, empty)
	}
	return slices.ContainsFunc(open, func(i int) bool { return s.insertInto(i, visit) })
}

func (s *search) hasRoom(r *loadedRoute, visit int32) bool {
	return r.load.Plus(s.evaluator.LoadOf(visit)).Fits(s.vehicle)
}

func (s *search) insertInto(i int, visit int32) bool {
	r := &s.current.routes[i]
	cheapest, found := s.evaluator.BestInsertion(s.price(r.Stops), visit, s.vehicle)
	if !found {
		return false
	}
	stops := slices.Insert(slices.Clone(r.Stops), cheapest.Gap, visit)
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
