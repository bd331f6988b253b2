package sisr

import (
	"math"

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
	grading  *grading
	random   *random.Source
	orders   insertionOrders
	// alternatives are the types that a route may change to.
	alternatives []int
	// overdue reports whether there is no time left to look for places.
	overdue func() bool

	ranked   []ranked
	near     nearSlots
	askedFor []int32 // slots
}

func newInserter(of *Search) inserter {
	s := of.Current
	parameters := &of.parameters.Recreate
	n := inserter{Recreate: parameters, solution: s, absences: of.absences, grading: &of.grading, random: of.random}
	n.orders = newInsertionOrders(s.Problem)
	n.overdue = func() bool { return false }
	for i := range min(len(s.Problem.Types), parameters.MostAlternatives) {
		n.alternatives = append(n.alternatives, i)
	}
	return n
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

// An offer is the cheapest place found so far. Its query's most is what it costs.
type offer struct {
	query
	visit int32
	place solution.Place
	found bool
}

// A carrier is the route of a slot on some vehicle, to which a customer might be added.
type carrier struct {
	slot    int32
	vehicle problem.Vehicle
	// base is what that costs beside the customer's detour.
	base float64
}

// cheapestPlace tries the routes near the customer, and the others only if none
// of those has a place.
func (n *inserter) cheapestPlace(visit int32, q query) (at solution.Place, found bool) {
	s := n.solution
	best := offer{query: q, visit: visit}
	if n.overdue() {
		return best.place, false
	}
	few := len(s.Routes) <= n.FewRoutes
	if !few {
		n.considerNear(&best)
	}
	noneNear := !best.found
	n.considerOpening(&best)
	lastResort := !best.found && math.IsInf(q.most, 1)
	if few || noneNear && (q.scanAll || lastResort) {
		for slot := range int32(len(s.Routes)) {
			if few || !n.near.has(slot) {
				n.considerRoute(&best, slot)
			}
		}
	}
	return best.place, best.found
}

// considerNear tries the routes near the customer, and those of the vehicles that it asks for.
func (n *inserter) considerNear(best *offer) {
	for _, slot := range n.near.list(n.solution, best.visit, n.NearNeighbours) {
		n.considerRoute(best, slot)
	}
	n.askedFor = n.solution.SlotsAskedFor(n.askedFor[:0], best.visit)
	for _, slot := range n.askedFor {
		if !n.near.has(slot) {
			n.considerRoute(best, slot)
		}
	}
}

// cheapestOpening finds the best new route for a customer.
func (n *inserter) cheapestOpening(visit int32, q query) (at solution.Place, found bool) {
	best := offer{query: q, visit: visit}
	n.considerOpening(&best)
	return best.place, best.found
}

// considerRoute tries the route in a slot with its own vehicle. It tries other types if
// that one cannot take the customer, has no cheap gap that works, or is not the favourite.
func (n *inserter) considerRoute(best *offer, slot int32) {
	s := n.solution
	r := s.Routes[slot]
	if r.Empty() {
		return
	}
	own := s.Type(r)
	mixed := len(s.Problem.Types) > 1
	v, takes := r.Vehicle, s.Evaluator.MayTake(&r.Route, best.visit, own)
	if takes {
		v, takes = s.VehicleFor(r, best.visit, v)
	}
	if !takes {
		if mixed && s.Evaluator.AnyMayTake(&r.Route, best.visit) {
			n.considerOtherTypes(best, slot, nil, n.alternatives)
		}
		return
	}
	detours := s.Evaluator.InsertionBound(&r.Route, best.visit)
	least := own.Rate * detours.Least
	before := best.most
	base := s.Evaluator.Surcharge(best.visit, v) + n.grading.ofInsertion(&r.Route, best.visit)
	if v != r.Vehicle {
		base += s.Evaluator.CostOn(&r.Route, v) - r.Cost
	}
	if base+least < before {
		n.considerGaps(best, carrier{slot: slot, vehicle: v, base: base}, r, detours)
	}
	if !mixed {
		return
	}
	hopeDashed := least < before && best.most >= before
	switch {
	case hopeDashed:
		n.considerOtherTypes(best, slot, detours, n.alternatives)
	case best.favourite != solution.NoType && least < best.most:
		n.considerOtherTypes(best, slot, detours, []int{best.favourite})
	}
}

// considerOtherTypes tries the route in a slot on those of some types that are spare. It takes the
// customer's detours if the route's own vehicle may take it, and otherwise nil.
func (n *inserter) considerOtherTypes(best *offer, slot int32, detours *route.Detours, types []int) {
	s := n.solution
	r := s.Routes[slot]
	own := s.Type(r)
	ownMayTake := detours != nil
	// Another timing class needs the route measured again, so only the cheapest such type is tried.
	otherClass := carrier{base: math.Inf(1)}
	for _, i := range types {
		t := &s.Problem.Types[i]
		worthRemeasuring := !ownMayTake || i == best.favourite
		if t == own || !t.SameTimingClass(own) && !worthRemeasuring {
			continue
		}
		if !s.Evaluator.MayTake(&r.Route, best.visit, t) || !s.Fleet.Spare(i, own.Index) {
			continue
		}
		v, allowed := s.VehicleFor(r, best.visit, problem.AnyOf(i))
		if !allowed {
			continue
		}
		other := carrier{slot: slot, vehicle: v, base: n.costOfChange(best, r, v)}
		if !t.SameTimingClass(own) {
			if other.base < otherClass.base {
				otherClass = other
			}
			continue
		}
		if detours == nil {
			detours = s.Evaluator.InsertionBound(&r.Route, best.visit)
		}
		if other.base+t.Rate*detours.Least < best.most {
			n.considerGaps(best, other, r, detours)
		}
	}
	if otherClass.base < best.most {
		n.considerOtherClass(best, otherClass, r)
	}
}

// costOfChange is what a route and the customer would cost more on another type, the detour aside.
func (n *inserter) costOfChange(best *offer, r *solution.WorkingRoute, v problem.Vehicle) float64 {
	s := n.solution
	t := &s.Problem.Types[v.Type]
	change := s.Evaluator.CostOn(&r.Route, v) - r.Cost
	if t.Index == best.favourite {
		change -= max(0, r.TypeCost(t)-r.TypeCost(s.Type(r)))
	}
	return change + n.grading.ofInsertion(&r.Route, best.visit) + s.Evaluator.Surcharge(best.visit, v)
}

func (n *inserter) considerOtherClass(best *offer, c carrier, r *solution.WorkingRoute) {
	s := n.solution
	t := &s.Problem.Types[c.vehicle.Type]
	remeasured := s.Evaluator.RemeasureFor(&r.Route, t)
	if !remeasured.Feasible {
		return
	}
	detours := s.Evaluator.InsertionBound(remeasured, best.visit)
	if c.base+t.Rate*detours.Least < best.most {
		n.considerGaps(best, c, r, detours)
	}
}

// considerOpening tries a new route on each spare type of vehicle.
func (n *inserter) considerOpening(best *offer) {
	s := n.solution
	for i := range s.Problem.Types {
		t := &s.Problem.Types[i]
		r := s.Empty(i)
		base := -best.bonus
		if i != best.favourite {
			base += t.Fixed + n.grading.ofInsertion(&r.Route, best.visit)
		}
		if base+route.OpeningBound(s.Problem, best.visit, t) >= best.most {
			continue
		}
		if !s.Fleet.Spare(i, solution.NoType) || !s.Evaluator.MayTake(&r.Route, best.visit, t) {
			continue
		}
		v, allowed := s.VehicleFor(r, best.visit, s.Fleet.Idle(s.Problem.PreferredVehicle(best.visit, i)))
		if !allowed {
			continue
		}
		base += s.Evaluator.Surcharge(best.visit, v)
		detours := s.Evaluator.InsertionBound(&r.Route, best.visit)
		n.considerGaps(best, carrier{slot: solution.NoSlot, vehicle: v, base: base}, r, detours)
	}
}

// considerGaps improves the offer with a carrier's cheapest gap that is worth packing.
// Now and then it blinks, and passes one over.
func (n *inserter) considerGaps(best *offer, c carrier, r *solution.WorkingRoute, detours *route.Detours) {
	s := n.solution
	t := &s.Problem.Types[c.vehicle.Type]
	for at := range s.Evaluator.Insertions(detours, t, (best.most-c.base)/t.Rate) {
		if !r.Empty() && n.random.Chance(n.Blink) {
			continue
		}
		if s.WorthPacking(r, detours, at, t, best.limit) {
			best.place = solution.Place{Slot: c.slot, Vehicle: c.vehicle, Insertion: at}
			best.most = c.base + t.Rate*at.Detour
			best.found = true
			return
		}
		if s.GapsPackAlike() {
			return
		}
	}
}
