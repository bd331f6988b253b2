package sisr

import (
	"cmp"
	"math"
	"slices"

	"github.com/stowroute/stowroute/solver/internal/loading"
	"github.com/stowroute/stowroute/solver/internal/problem"
	"github.com/stowroute/stowroute/solver/internal/route"
	"github.com/stowroute/stowroute/solver/internal/solution"
)

// Construct builds a first plan: what still works of the start, and then every
// other customer.
func (s *Search) Construct(start solution.Plan) {
	current := s.Current
	s.Adopt(solution.Plan{})
	current.Unassigned = nil
	for _, pin := range current.Problem.Pins {
		current.Fill(current.EmptySlot(), solution.Planned{Vehicle: pin.Vehicle, Stops: pin.Stops, Layout: loading.NewLayout(pin.Stops, pin.Spots)}, true)
	}
	for _, r := range start.Routes {
		s.salvage(r)
	}
	if len(start.Routes) == 0 {
		s.buildRoutes()
	}
	current.Unassigned = s.withoutRoute(slices.Clone(current.Problem.Customers))
	s.insertUnassigned()
}

// withoutRoute keeps those of the visits that have none.
func (s *Search) withoutRoute(visits []int32) []int32 {
	return slices.DeleteFunc(visits, func(visit int32) bool {
		return s.Current.SlotOf(visit) != solution.NoSlot && !s.Current.Problem.IsDepot(visit)
	})
}

// farthestFirst sorts a copy of the visits, within each priority.
func (s *Search) farthestFirst(visits []int32) []int32 {
	visits = slices.Clone(visits)
	slices.SortStableFunc(visits, func(a, b int32) int { return cmp.Compare(s.inserter.fromStart(b), s.inserter.fromStart(a)) })
	sortByPriority(s.Current.Problem, visits)
	return visits
}

// buildRoutes opens one route at a time, for the farthest customer who has none,
// with the type of vehicle that suits that one.
func (s *Search) buildRoutes() {
	current := s.Current
	spare := func(vehicleType int) bool { return current.Fleet.Spare(vehicleType, solution.NoType) }
	stops, rest := 0, newRemaining(current, s.withoutRoute(s.farthestFirst(current.Problem.Customers)))
	for first, found := rest.next(); found; first, found = rest.next() {
		vehicleType := s.mix.cheapest(first, spare)
		if vehicleType != solution.NoType && s.insertIfPacked(first, solution.Place{Slot: solution.NoSlot, Vehicle: problem.AnyOf(vehicleType)}) {
			slot, count := current.SlotOf(first), s.parameters.NearCandidates*(1+stops/(1+current.Fleet.Routes()))
			for full := false; !full; count *= 2 {
				near := rest.near(first, count)
				full = s.fillRoute(slot, first, near) || len(near) != count || !current.Problem.Computed()
			}
			stops += len(current.Routes[slot].Stops)
		}
	}
}

// fillRoute adds to a new route those of the rest that are nearest to its first
// customer, and suit its vehicle. It reports whether it is full before they run out.
func (s *Search) fillRoute(slot, first int32, rest []int32) (full bool) {
	current, p := s.Current, s.Current.Problem
	vehicleType := int(current.Routes[slot].Vehicle.Type)
	near := slices.Grow(s.inserter.ranked[:0], len(rest))[:len(rest)]
	s.inserter.ranked = near
	for i, visit := range rest {
		away := p.Distances.Between(first, visit) - s.parameters.Outward*s.inserter.fromStart(visit)
		near[i] = ranked{p.Types[vehicleType].Rate*away + s.parameters.RegretWeight*s.mix.regret(visit, vehicleType), visit}
	}
	misses := 0
	for misses <= s.parameters.MostMisses && len(near) > 0 {
		// A route takes few of them, so sorting all would be slower.
		nearest := 0
		for i := range near {
			if near[i].key < near[nearest].key {
				nearest = i
			}
		}
		best := offer{query: s.constructionQuery(), visit: near[nearest].visit}
		near[nearest], near = near[len(near)-1], near[:len(near)-1]
		s.inserter.considerRoute(&best, slot)
		if !best.found || int(best.place.Vehicle.Type) != vehicleType || !s.insertIfPacked(best.visit, best.place) {
			misses++
		}
	}
	return misses > s.parameters.MostMisses
}

func (s *Search) constructionQuery() query {
	return query{most: math.Inf(1), limit: loading.Limit(s.parameters.ConstructionLimit), favourite: solution.NoType}
}

func (s *Search) insertIfPacked(visit int32, at solution.Place) bool {
	s.Current.Begin()
	kept := s.keepIfPacked(s.Current.Insert(visit, at), loading.Limit(s.parameters.ConstructionLimit))
	if !kept {
		s.Current.Detach(visit)
	}
	return kept
}

// insertUnassigned gives each unassigned customer its cheapest place that packs,
// the farthest first.
func (s *Search) insertUnassigned() {
	current := s.Current
	pending := s.farthestFirst(current.Unassigned)
	current.Unassigned = current.Unassigned[:0]
	var left []int32
	for _, visit := range pending {
		if !s.insertAndPack(visit) {
			left = append(left, visit)
		}
	}
	current.Unassigned = left
	current.Retotal()
	s.Best.Unfollow()
	s.Best.Follow(current)
}

func (s *Search) insertAndPack(visit int32) bool {
	// Each failure costs an attempt to pack; after a few a new route is quicker.
	const patience = 8
	for failures := range patience + len(s.Current.Problem.Types) {
		s.Current.Begin()
		find := s.inserter.cheapestPlace
		if failures >= patience {
			find = s.inserter.cheapestOpening
		}
		at, found := find(visit, s.constructionQuery())
		if !found || s.insertIfPacked(visit, at) {
			return found
		}
	}
	return false
}

func (s *Search) keepIfPacked(r *solution.Route, limit loading.Limit) bool {
	if r.Feasible && s.Current.Pack(r, limit) {
		return true
	}
	s.Current.Undo()
	return false
}

// salvage adds a route of the start whole if it works, and otherwise stop by
// stop, leaving out those that do not. It comes after its vehicle's pinned stops.
func (s *Search) salvage(from solution.Planned) {
	current, limit := s.Current, loading.Limit(s.parameters.ConstructionLimit)
	rest := s.withoutRoute(slices.Clone(from.Stops))
	slot := int32(slices.IndexFunc(current.Routes, func(r *solution.Route) bool {
		return r.Vehicle == from.Vehicle && current.Evaluator.PinnedStops(&r.Route) > 0
	}))
	if slot < 0 {
		if len(current.Evaluator.Tidy(slices.Clone(rest), &current.Problem.Types[from.Vehicle.Type])) == 0 || !current.Fleet.Spare(int(from.Vehicle.Type), solution.NoType) {
			return
		}
		slot, from.Vehicle = current.EmptySlot(), current.Fleet.Idle(from.Vehicle)
	}
	if from.Layout != nil && len(from.Layout.Stops) == len(from.Stops) {
		current.Loading.Learn(from.Vehicle.Type, from.Stops, from.Layout)
	}
	from.Stops = slices.Concat(current.Routes[slot].Stops, rest)
	current.Begin()
	if s.keepIfPacked(current.Fill(slot, from, false), limit*loading.Limit(s.parameters.AloneFactor)) {
		return
	}
	for _, visit := range rest {
		current.Detach(visit)
	}
	reload := route.SameTrip
	for _, visit := range rest {
		if current.Problem.IsDepot(visit) {
			reload = route.ReloadBefore
			continue
		}
		if current.Routes[slot].Empty() || current.Problem.Types[from.Vehicle.Type].Reload == problem.NoReload {
			reload = route.SameTrip
		}
		current.Begin()
		r := current.Insert(visit, solution.Place{Slot: slot, Gap: len(current.Routes[slot].Stops), Vehicle: from.Vehicle, Reload: reload})
		if r.Layout == nil {
			r.Layout = from.Layout
		}
		if s.keepIfPacked(r, limit) {
			reload = route.SameTrip
		} else {
			current.Detach(visit)
		}
	}
}
