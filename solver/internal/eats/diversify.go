package eats

import (
	"cmp"
	"math"
	"slices"

	"github.com/stowroute/stowroute/solver/internal/problem"
)

const (
	mostRemoved = 15
	// Ejections can go round in circles, so they are bounded.
	mostEjections = 50
)

// diversify ruins the best solution and rebuilds it (§3.1.4). If that loses a
// customer, the search goes on from the best as it was.
func (s *search) diversify() {
	if len(s.best.unserved) == 0 || s.current.total.Served < s.best.total.Served {
		s.current.set(&s.best)
	}
	degree := 1 + s.random.IntN(max(1, min(mostRemoved, int(s.RemovalShare*float64(len(s.Customers))))))
	s.reinsert(s.shawRemoval(min(degree, s.current.total.Served)))
	s.keepIfBest()
	if s.current.total.Served < s.best.total.Served {
		s.current.set(&s.best)
	}
}

// relatedness holds what Equation 14 is normalised by.
type relatedness struct{ longest, heaviest float64 }

func newRelatedness(p *problem.Problem) relatedness {
	r := relatedness{longest: math.SmallestNonzeroFloat64, heaviest: 1}
	for _, visit := range p.Customers {
		r.longest = max(r.longest, p.Farthest(visit))
		r.heaviest = max(r.heaviest, float64(p.Visits[visit].Delivery.Weight))
	}
	return r
}

// unrelated is Equation 14, which is lower for customers who are more alike.
// Its third term is 0, since any vehicle can serve any customer.
func (s *search) unrelated(a, b int32) float64 {
	weightApart := math.Abs(float64(s.Visits[a].Delivery.Weight - s.Visits[b].Delivery.Weight))
	return s.DistanceRelatedness*s.Distances.Between(a, b)/s.relatedness.longest +
		s.WeightRelatedness*weightApart/s.relatedness.heaviest
}

// shawRemoval takes out so many related customers (Algorithm 4).
func (s *search) shawRemoval(degree int) (removed []int32) {
	unserved := func(visit int32) bool { return s.current.at[visit].route == noRoute }
	rest := slices.DeleteFunc(slices.Clone(s.Customers), unserved)
	for len(removed) < degree {
		pick := s.random.IntN(len(rest))
		if len(removed) > 0 {
			like := removed[s.random.IntN(len(removed))]
			slices.SortFunc(rest, func(a, b int32) int {
				return cmp.Compare(s.unrelated(like, a), s.unrelated(like, b))
			})
			pick = int(float64(len(rest)) * math.Pow(s.random.Float64(), s.Determinism))
		}
		s.remove(rest[pick])
		removed = append(removed, rest[pick])
		rest = slices.Delete(rest, pick, pick+1)
	}
	return removed
}

// reinsert adds the removed and the unserved customers, largest first. One that
// fits nowhere ejects others, who then wait their turn.
func (s *search) reinsert(removed []int32) {
	x := &s.current
	queue := s.byArea(append(removed, x.unserved...))
	x.unserved = x.unserved[:0]
	for ejections := 0; len(queue) > 0; {
		visit := queue[0]
		queue = queue[1:]
		inserted := s.insert(visit)
		if inserted {
			continue
		}
		ejections++
		if ejections > mostEjections || s.budget.Stopped() {
			x.unserved = append(x.unserved, visit)
			continue
		}
		ejected, placed := s.eject(visit)
		queue = s.byArea(append(queue, ejected...))
		if !placed {
			x.unserved = append(x.unserved, visit)
		}
	}
}

// eject empties the route of one of the visit's neighbours, stop by stop at
// random, until the visit fits it.
func (s *search) eject(visit int32) (ejected []int32, placed bool) {
	x := &s.current
	near := s.Neighbours(visit)
	i := x.at[near[s.random.IntN(min(len(near), mostRemoved))]].route
	if i == noRoute {
		i = s.random.IntN(len(x.routes))
	}
	for !placed && len(x.routes[i].Stops) > 0 {
		victim := x.routes[i].Stops[s.random.IntN(len(x.routes[i].Stops))]
		s.remove(victim)
		ejected = append(ejected, victim)
		if s.hasRoom(&x.routes[i], visit) {
			placed = s.insertInto(i, visit)
		}
	}
	return ejected, placed
}
