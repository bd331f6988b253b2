package sisr

import (
	"math"
	"slices"

	"github.com/stowroute/stowroute/internal/tuning"
	"github.com/stowroute/stowroute/solver/internal/loading"
	"github.com/stowroute/stowroute/solver/internal/problem"
	"github.com/stowroute/stowroute/solver/internal/random"
	"github.com/stowroute/stowroute/solver/internal/route"
	"github.com/stowroute/stowroute/solver/internal/solution"
)

// inserter finds places for customers.
type inserter struct {
	*tuning.Recreate
	solution *solution.Solution
	absences *absences
	random   *random.Source
	// orders are keys for sorting customers: the farthest first, the nearest
	// first, and then those of the rules.
	orders [][]float64

	// alternatives are the types that a route may change to.
	alternatives []int

	ranked []ranked
	slots  []int32
	seen   []uint32 // for NoSlot and each slot, the last look that listed it
	looks  uint32
}

func newInserter(s *solution.Solution, parameters *tuning.Recreate, a *absences, r *random.Source) inserter {
	far, near := make([]float64, len(s.Problem.Visits)), make([]float64, len(s.Problem.Visits))
	for _, visit := range s.Problem.Customers {
		near[visit] = s.Problem.FromStart(visit)
		far[visit] = -near[visit]
	}
	n := inserter{Recreate: parameters, solution: s, absences: a, random: r, orders: append([][]float64{far, near}, s.Evaluator.InsertionOrders()...)}
	for i := range min(len(s.Problem.Types), parameters.MostAlternatives) {
		n.alternatives = append(n.alternatives, i)
	}
	return n
}

// A query says which places are wanted.
type query struct {
	// most is what a place must cost less than.
	most  float64
	limit loading.Limit
	// Opening a route with the favourite vehicle type, or changing to it, counts as free.
	favourite int
	// bonus is taken off the cost of a new route.
	bonus float64
	// scanAll has every route tried before a new one is opened.
	scanAll bool
}

type ranked struct {
	key   float64
	visit int32
}

// order sorts the customers by one key, drawn at random.
func (n *inserter) order(visits []int32) {
	var keys []float64
	switch drawn := n.random.Float(); {
	case len(n.orders) > 2 && n.random.Chance(n.ByRule):
		keys = n.orders[2+n.random.Below(len(n.orders)-2)]
	case drawn < n.ByDifficulty:
		keys = n.absences.ease
	case drawn < n.ByDifficulty+n.FarFirst:
		keys = n.orders[0]
	case drawn < n.ByDifficulty+n.FarFirst+n.NearFirst:
		keys = n.orders[1]
	default:
		random.Shuffle(visits, n.random)
		return
	}
	list := n.ranked[:0]
	for _, visit := range visits {
		own, at := ranked{keys[visit], visit}, len(list)
		for list = append(list, own); at > 0 && list[at-1].key > own.key; at-- {
			list[at] = list[at-1]
		}
		list[at] = own
	}
	for i := range list {
		visits[i] = list[i].visit
	}
	n.ranked = list
}

// An offer is the cheapest place found so far. Its query's most is what it costs.
type offer struct {
	query
	visit int32
	place solution.Place
	found bool
}

// cheapestPlace tries the routes near the customer, and the others only if none
// of those has a place.
func (n *inserter) cheapestPlace(visit int32, q query) (at solution.Place, found bool) {
	s, best := n.solution, offer{query: q, visit: visit}
	few := len(s.Routes) <= n.FewRoutes
	if !few {
		for _, slot := range n.slotsNear(visit) {
			n.considerRoute(&best, slot)
		}
	}
	opening := !best.found
	n.considerOpening(&best)
	if few || opening && (q.scanAll || !best.found && math.IsInf(q.most, 1)) {
		for slot := range int32(len(s.Routes)) {
			if few || n.seen[slot+1] != n.looks {
				n.considerRoute(&best, slot)
			}
		}
	}
	return best.place, best.found
}

// cheapestOpening finds the best new route for a customer.
func (n *inserter) cheapestOpening(visit int32, q query) (at solution.Place, found bool) {
	best := offer{query: q, visit: visit}
	n.considerOpening(&best)
	return best.place, best.found
}

func (n *inserter) fromStart(visit int32) float64 { return n.orders[1][visit] }

// slotsNear lists the routes just changed and those of the visit's neighbours.
func (n *inserter) slotsNear(visit int32) []int32 {
	s := n.solution
	for len(n.seen) <= len(s.Routes) {
		n.seen, n.slots = append(n.seen, 0), append(n.slots, 0)
	}
	n.looks++
	seen, looks, slots := n.seen, n.looks, n.slots
	seen[0] = looks
	count := copy(slots, s.Changed())
	for _, slot := range slots[:count] {
		seen[slot+1] = looks
	}
	near := s.Problem.Neighbours(visit)
	for _, other := range near[:min(len(near), n.NearNeighbours)] {
		// Writing each, and counting only the new, takes no branch.
		slot := s.SlotOf(other)
		slots[count] = slot
		if seen[slot+1] != looks {
			count++
		}
		seen[slot+1] = looks
	}
	return slots[:count]
}

// considerRoute tries the route in a slot: with its own vehicle, and with
// another type if that has no room or is not the favourite.
func (n *inserter) considerRoute(best *offer, slot int32) {
	s := n.solution
	r, types := s.Routes[slot], s.Problem.Types
	if r.Empty() {
		return
	}
	load, own := s.Evaluator.LoadWith(r.Load, best.visit), int(r.Vehicle.Type)
	fits := s.Evaluator.MayTake(&r.Route, best.visit, &types[own])
	if !fits && (len(types) == 1 || s.Problem.HasAccessRules && !n.mayChangeFor(r, best.visit)) {
		return
	}
	least, before := s.Evaluator.Price(&r.Route, best.visit), best.most
	if base := s.Evaluator.Surcharge(best.visit, r.Vehicle); fits && base+types[own].Rate*least < best.most {
		n.considerGaps(best, r, &r.Route, slot, r.Vehicle, load, base)
	}
	if len(types) == 1 || fits && best.favourite == solution.NoType && (best.most < before || types[own].Rate*least >= before) {
		return
	}
	// Another depot or other hours need the route measured again, so one such type is tried.
	unlike, unlikeBase := solution.NoType, math.Inf(1)
	for _, i := range n.alternatives {
		t, v := &types[i], problem.AnyOf(i)
		if i == own || !s.Fleet.Spare(i, own) || !s.Evaluator.MayTake(&r.Route, best.visit, t) {
			continue
		}
		base := s.Evaluator.CostWith(&r.Route, v) - r.Cost
		if i == best.favourite {
			base -= max(0, t.Cost(r.Length)-types[own].Cost(r.Length))
		}
		base += s.Evaluator.Surcharge(best.visit, v)
		if !s.Evaluator.Alike(&r.Route, t) {
			if base < unlikeBase && (!fits || i == best.favourite) {
				unlike, unlikeBase = i, base
			}
		} else if base+t.Rate*least < best.most {
			n.considerGaps(best, r, &r.Route, slot, v, load, base)
		}
	}
	if unlike != solution.NoType && unlikeBase < best.most {
		if moved := s.Evaluator.On(&r.Route, &types[unlike]); moved.Feasible && unlikeBase+types[unlike].Rate*s.Evaluator.Price(moved, best.visit) < best.most {
			n.considerGaps(best, r, moved, slot, problem.AnyOf(unlike), load, unlikeBase)
		}
	}
}

// mayChangeFor reports whether some spare type is allowed for a route and a visit.
func (n *inserter) mayChangeFor(r *solution.Route, visit int32) bool {
	s := n.solution
	return slices.ContainsFunc(n.alternatives, func(i int) bool {
		t := &s.Problem.Types[i]
		return i != int(r.Vehicle.Type) && s.Evaluator.Allows(visit, t) && s.Fleet.Spare(i, int(r.Vehicle.Type)) && s.Evaluator.AllowsAll(r.Stops, t)
	})
}

// drawAlternatives picks the types that routes may change to, where there are too many to try all.
func (n *inserter) drawAlternatives(favourite int) {
	types := len(n.solution.Problem.Types)
	if types == len(n.alternatives) {
		return
	}
	first := n.random.Below(types)
	if favourite != solution.NoType {
		first = favourite
	}
	for k := range n.alternatives {
		n.alternatives[k] = (first + k*types/len(n.alternatives)) % types
	}
}

func (n *inserter) considerOpening(best *offer) {
	s := n.solution
	for i := range s.Problem.Types {
		t, base := &s.Problem.Types[i], -best.bonus
		if i != best.favourite {
			base += t.Fixed
		}
		if d := s.Problem.Distances; base+t.Rate*s.Problem.Chance(best.visit)*(d.Into(t.Start, best.visit)+d.Between(best.visit, t.End)) >= best.most {
			continue
		}
		r := s.Empty(i)
		if load := s.Evaluator.LoadWith(r.Load, best.visit); load.Fits(t) && s.Fleet.Spare(i, solution.NoType) && s.Evaluator.Allows(best.visit, t) {
			v := s.Fleet.Idle(s.Evaluator.Suggest(best.visit, i))
			s.Evaluator.Price(&r.Route, best.visit)
			n.considerGaps(best, r, &r.Route, solution.NoSlot, v, load, base+s.Evaluator.Surcharge(best.visit, v))
		}
	}
}

// considerGaps improves best with a gap of a route, which has just been priced as the
// vehicle would drive it, given its load with the visit and the base cost of the vehicle.
func (n *inserter) considerGaps(best *offer, r *solution.Route, priced *route.Route, slot int32, v problem.Vehicle, load route.Load, base float64) {
	s, t := n.solution, &n.solution.Problem.Types[v.Type]
	sure, limit := s.Loading.Sure(load.Floor, t), (best.most-base)/t.Rate
	for after := route.First; ; {
		next, found := s.Evaluator.Next(priced, best.visit, t, after, limit)
		if !found {
			return
		}
		after = next
		if !r.Empty() && n.random.Chance(n.Blink) {
			continue
		}
		if reloads := s.Problem.HasReloads; sure || reloads && s.PromisingTrip(priced, next, best.visit, t, best.limit) ||
			!reloads && s.Loading.Promising(load.Floor, s.Loading.SignWith(r.Signature, r.Stops, next.Gap, best.visit), t, r.Empty(), best.limit) {
			best.place, best.most, best.found = solution.Place{Slot: slot, Gap: next.Gap, Vehicle: v, Reload: next.Reload}, base+t.Rate*next.Detour, true
			return
		}
		if !s.Loading.OrderMatters() && !s.Problem.HasReloads {
			return
		}
	}
}
