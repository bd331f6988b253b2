package sisr

import (
	"cmp"
	"math"
	"slices"

	"github.com/stowroute/stowroute/solver/internal/loading"
	"github.com/stowroute/stowroute/solver/internal/problem"
	"github.com/stowroute/stowroute/solver/internal/solution"
)

// Construct builds a first solution: what still works of the start, and then every
// other customer.
func (s *Search) Construct(start solution.Frozen) {
	s.constructFrom(start, s.focus.lowest)
	// Routes are filled with whoever is nearest, and so may have left no room for someone more important.
	missed := s.Best.Score().Missed
	if len(start.Routes) == 0 && missed != "" && int(missed[0]) > s.focus.lowest && !s.overdue() {
		s.constructFrom(start, int(missed[0]))
	}
}

// constructFrom builds new routes only for the customers from some priority up, and inserts the others afterwards.
func (s *Search) constructFrom(start solution.Frozen, priority int) {
	s.Current.Clear()
	s.Best.Unfollow()
	for _, r := range start.Routes {
		s.salvage(r)
	}
	if len(start.Routes) == 0 {
		s.buildRoutes(priority)
	}
	s.Current.FindUnassigned()
	s.insertUnassigned()
}

// withoutRoute copies some stops, less the customers who have a route.
func (s *Search) withoutRoute(stops []int32) []int32 {
	return s.Current.Problem.KeepCustomers(slices.Clone(stops), s.Current.HasNoRoute)
}

// farthestFirst sorts a copy of the visits, within each priority.
func (s *Search) farthestFirst(visits []int32) []int32 {
	visits = slices.Clone(visits)
	slices.SortStableFunc(visits, func(a, b int32) int {
		return cmp.Compare(s.inserter.fromStart(b), s.inserter.fromStart(a))
	})
	s.Current.Problem.SortByClaim(visits)
	return visits
}

// buildRoutes opens one route at a time, for the farthest customer who has none,
// with the type of vehicle that suits that one.
func (s *Search) buildRoutes(priority int) {
	current := s.Current
	lower := func(visit int32) bool { return current.Problem.Visits[visit].Priority < priority }
	customers := slices.DeleteFunc(s.farthestFirst(current.Problem.Customers), lower)
	rest := newRemaining(current, s.withoutRoute(customers))
	stops := 0
	for first, found := rest.next(); found && !s.overdue(); first, found = rest.next() {
		vehicleType := s.mix.cheapest(first, s.isSpare)
		if vehicleType == solution.NoType {
			continue
		}
		opened := s.insertIfPacked(first, solution.Place{Slot: solution.NoSlot, Vehicle: problem.AnyOf(vehicleType)})
		if !opened {
			continue
		}
		meanStops := stops / (1 + current.Fleet.Routes())
		s.growRoute(first, rest, s.parameters.NearCandidates*(1+meanStops))
		stops += len(current.Routes[current.SlotOf(first)].Stops)
	}
}

// growRoute fills a new route from so many of the rest, and from twice as many while they run out first.
func (s *Search) growRoute(first int32, rest *remaining, count int) {
	for ; ; count *= 2 {
		near := rest.near(first, count)
		full := s.fillRoute(first, near)
		if full || len(near) != count || s.overdue() || !s.Current.Problem.Computed() {
			return
		}
	}
}

// fillRoute adds to a new route the candidates that are nearest to its first
// customer, and suit its vehicle. It reports whether it is full before they run out.
func (s *Search) fillRoute(first int32, candidates []int32) (full bool) {
	slot := s.Current.SlotOf(first)
	vehicleType := s.Current.Routes[slot].Vehicle.Type
	near := s.rankCandidates(first, candidates, int(vehicleType))
	misses := 0
	for misses <= s.parameters.MostMisses && len(near) > 0 && !s.overdue() {
		best := offer{query: s.constructionQuery()}
		best.visit, near = takeLowest(near)
		s.inserter.considerRoute(&best, slot)
		inserted := false
		if best.found && best.place.Vehicle.Type == vehicleType {
			inserted = s.insertIfPacked(best.visit, best.place)
		}
		if !inserted {
			misses++
		}
	}
	return misses > s.parameters.MostMisses
}

// rankCandidates puts lowest those that are near a route's first customer, far from the
// depot, and not much cheaper with another type of vehicle.
func (s *Search) rankCandidates(first int32, candidates []int32, vehicleType int) []ranked {
	p := s.Current.Problem
	list := slices.Grow(s.inserter.ranked[:0], len(candidates))[:len(candidates)]
	s.inserter.ranked = list
	for i, visit := range candidates {
		away := p.Distances.Between(first, visit) - s.parameters.Outward*s.inserter.fromStart(visit)
		regret := s.parameters.RegretWeight * s.mix.regret(visit, vehicleType)
		list[i] = ranked{key: p.Types[vehicleType].DrivingRate*away + regret, visit: visit}
	}
	return list
}

// takeLowest scans the list. A route takes so few of it that sorting would be slower.
func takeLowest(list []ranked) (visit int32, rest []ranked) {
	lowest := 0
	for i := range list {
		if list[i].key < list[lowest].key {
			lowest = i
		}
	}
	visit = list[lowest].visit
	list[lowest] = list[len(list)-1]
	return visit, list[:len(list)-1]
}

func (s *Search) constructionLimit() loading.Limit {
	return loading.Limit(s.parameters.ConstructionLimit)
}

func (s *Search) constructionQuery() query {
	return query{most: math.Inf(1), limit: s.constructionLimit(), favourite: solution.NoType}
}

// insertUnassigned gives each unassigned customer its cheapest place that packs,
// the farthest first.
func (s *Search) insertUnassigned() {
	current := s.Current
	pending := s.farthestFirst(current.Unassigned)
	current.Unassigned = current.Unassigned[:0]
	var left []int32
	for ; len(pending) > 0 && !s.overdue(); pending = pending[1:] {
		inserted := s.insertAndPack(pending[0])
		if !inserted {
			left = append(left, pending[0])
		}
	}
	if s.overdue() {
		left = newHurrier(s).hurry(append(left, pending...))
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
		if !found {
			return false
		}
		inserted := s.insertIfPacked(visit, at)
		if inserted {
			return true
		}
	}
	return false
}

func (s *Search) insertIfPacked(visit int32, at solution.Place) bool {
	s.Current.Begin()
	kept := s.keepIfPacked(s.Current.Insert(visit, at), s.constructionLimit())
	if !kept {
		s.Current.Detach(visit)
	}
	return kept
}

// keepIfPacked undoes the changes since Begin unless a route keeps the rules and can be packed.
func (s *Search) keepIfPacked(r *solution.WorkingRoute, limit loading.Limit) (kept bool) {
	if r.Feasible {
		kept = s.Current.Pack(r, limit)
	}
	if !kept {
		s.Current.Undo()
	}
	return kept
}
