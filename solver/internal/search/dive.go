package search

import (
	"cmp"
	"slices"

	"github.com/stowroute/stowroute/solver/internal/partition"
)

const (
	// A region with this share of the customers is always dived into, and smaller
	// ones ever less often: a large plan gains more from turning to the next.
	divedShare = 0.55
	// A dive goes on until its lower bound is this far above the cost to beat, in
	// the schedule's scale: breeding may yet bring it down.
	diveSlack = 1
	// Each step of a dive settles at least this share of the customers left, and
	// has these shares of a whole turn's work.
	settledShare                   = 0.12
	diveBreeding, divePartitioning = 0.15, 0.1
	// A route that the relaxation uses less than this is not settled on.
	leastUse = 0.05
)

// dive settles on some of the routes that the region's relaxation favours, and
// recombines the rest, again and again. Tight plans need it: their last route
// takes whoever is left, and looks poor at the prices of the whole region. It
// reports whether it found a new best plan.
func (s *search) dive(prices *partition.Prices) bool {
	r := &s.mixer.region
	share := float64(r.Rows) / float64(len(s.Customers)) / divedShare
	if !s.random.chance(share*share) || prices.Floor > r.Bound-leastInterest*s.schedule.scale {
		return false
	}
	whole, first := *r, s.favoured()
	for range int(s.leisure()) {
		*r = whole
		r.Limits, r.nodes, r.rowOf = slices.Clone(r.Limits), slices.Clone(r.nodes), slices.Clone(r.rowOf)
		for favoured := first; !s.budget.Stopped() && s.settle(favoured); favoured = s.favoured() {
			prices = s.priceAndBreed(diveBreeding)
			if better, _ := s.repartition(prices, divePartitioning); better {
				return true
			}
			if prices.Floor > r.Bound+diveSlack*s.schedule.scale {
				break
			}
		}
	}
	return false
}

// favoured lists the pooled routes that the last relaxation uses, by how many
// customers it serves with each.
func (s *search) favoured() (routes []ranked) {
	for i, c := range s.mixer.region.Columns {
		if use := s.mixer.solver.Use(i); use > leastUse && c.ID != nowhere {
			routes = append(routes, ranked{use * float64(len(s.pool.routes[c.ID].Stops)), c.ID})
		}
	}
	return routes
}

// settle moves some favoured routes from the region to those that it keeps,
// and reports whether that leaves a smaller region to recombine.
func (s *search) settle(favoured []ranked) bool {
	r := &s.mixer.region
	if len(r.omissions) > 0 {
		return false
	}
	favoured = slices.Clone(favoured)
	for i, f := range favoured {
		// Routes that earlier dives took give way, or all would go the same way.
		favoured[i].key *= s.random.float() / (1 + float64(s.pool.routes[f.node].settled))
	}
	slices.SortFunc(favoured, func(a, b ranked) int { return cmp.Compare(b.key, a.key) })

	gone, settled := func(node int32) bool { return r.rowOf[node] == nowhere }, 0
	for _, f := range favoured {
		if r.routes <= 2 || float64(settled) >= settledShare*float64(r.Rows) {
			break
		}
		route := s.pool.routes[f.node].Route
		if r.Limits[route.Vehicle] == 0 || slices.ContainsFunc(route.Stops, gone) {
			continue
		}
		for _, stop := range route.Stops {
			r.rowOf[stop] = nowhere
		}
		r.kept, r.Bound, settled = append(r.kept, route), r.Bound-route.Cost, settled+len(route.Stops)
		s.pool.routes[f.node].settled++
		r.routes--
		r.Limits[route.Vehicle]--
	}
	r.nodes = slices.DeleteFunc(r.nodes, gone)
	for row, node := range r.nodes {
		r.rowOf[node] = int32(row)
	}
	r.Rows = len(r.nodes)
	return settled > 0 && r.Rows > 0 && r.Bound > 0
}
