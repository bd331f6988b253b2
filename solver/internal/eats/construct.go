package eats

import (
	"cmp"
	"slices"

	"github.com/stowroute/stowroute/solver/internal/solution"
)

// Restarts may never end when the fleet is too small, so they are bounded.
// Whoever is still left out then gets a chance at each diversification.
const mostRestarts = 10

// construct makes a first solution from each start, and keeps the best (Algorithm 3).
func (s *search) construct(starts []solution.Frozen) {
	s.best = s.stateOf(nil)
	for _, start := range starts {
		kept := s.stillFeasible(start)
		order := s.byArea(s.stateOf(kept).unserved)
		for restart := 0; restart <= mostRestarts; restart++ {
			s.current = s.stateOf(kept)
			s.insertAll(order)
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

// insertAll inserts customers in the order given. Those who fit nowhere become the unserved.
func (s *search) insertAll(order []int32) {
	s.current.unserved = nil
	for _, visit := range order {
		inserted := s.insert(visit)
		if !inserted {
			s.current.unserved = append(s.current.unserved, visit)
		}
	}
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

// byArea sorts customers by the floor that they take, the most first, and then by weight.
func (s *search) byArea(visits []int32) []int32 {
	slices.SortStableFunc(visits, func(a, b int32) int {
		first, second := &s.Visits[a].Delivery, &s.Visits[b].Delivery
		return cmp.Or(cmp.Compare(second.Area, first.Area), cmp.Compare(second.Weight, first.Weight))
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
	if empty := x.emptyRoute(); empty != noRoute {
		open = append(open, empty)
	}
	for _, i := range open {
		inserted := s.insertInto(i, visit)
		if inserted {
			return true
		}
	}
	return false
}

func (s *search) hasRoom(r *loadedRoute, visit int32) bool {
	return r.load.Plus(s.evaluator.LoadOf(visit)).Fits(s.vehicle)
}

// insertInto puts a customer at its cheapest position in a route, and reports whether it fits there.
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
