package sisr

import (
	"math"
	"slices"

	"github.com/stowroute/stowroute/solver/internal/loading"
)

// recreate inserts each pending customer at its cheapest place, or leaves it
// unassigned. It reports whether the result is worth packing.
func (s *Search) recreate(pending []int32, threshold float64, limit loading.Limit) bool {
	current := s.Current
	for _, visit := range pending {
		if !current.Evaluator.Movable(visit) {
			return false
		}
	}
	q := query{most: math.Inf(1), bonus: s.routeBonus, limit: limit}
	q.favourite = s.vehicles.perturbFleet(limit)
	q.scanAll = s.random.Chance(s.parameters.ScanChance)
	s.inserter.drawAlternatives(q.favourite)
	s.inserter.order(pending)
	if s.byPriority() {
		s.sortPending(pending)
	}

	pending = s.openRouteForFirst(pending, q)
	for i, visit := range pending {
		q.most = s.slack(threshold) + s.vehicles.mostSaving() - s.leastCostOf(pending[i+1:])
		if q.most <= 0 {
			return false
		}
		settled := s.insertOrLeaveOut(visit, q)
		if !settled {
			return false
		}
	}

	s.vehicles.rightSize(limit)
	s.vehicles.restorePreviousVehicle(limit)
	for _, slot := range current.Changed() {
		// Without the triangle inequality, a removal can break a rule.
		if !current.Routes[slot].Feasible {
			return false
		}
	}
	return s.slack(threshold) > 0 || s.Best.MayBeBeaten(current)
}

// leastCostOf is about the least that inserting some customers will add: the hours
// of their service, less those that the changed routes spend waiting.
func (s *Search) leastCostOf(pending []int32) float64 {
	current := s.Current
	cost := current.Evaluator.ServiceCost(pending)
	if cost == 0 {
		return 0
	}
	for _, slot := range current.Changed() {
		cost -= current.Evaluator.WaitingCost(&current.Routes[slot].Route)
	}
	return max(cost, 0)
}

// openRouteForFirst now and then gives the first pending customer a new route, which
// greedy insertion seldom would. It returns those who are still pending.
func (s *Search) openRouteForFirst(pending []int32, q query) []int32 {
	chance := s.parameters.OpenChance
	if s.vehicles.mixed() {
		chance = s.parameters.MixedOpenChance
	}
	if len(pending) == 0 || !s.random.Chance(chance) {
		return pending
	}
	at, found := s.inserter.cheapestOpening(pending[0], q)
	if !found {
		return pending
	}
	s.Current.Insert(pending[0], at)
	return pending[1:]
}

// insertOrLeaveOut reports whether it did either. It does neither if an idle vehicle
// would serve the customer, but for more than the query allows.
func (s *Search) insertOrLeaveOut(visit int32, q query) (settled bool) {
	current := s.Current
	if current.Fleet.Limited() {
		q.most = min(q.most, s.absences.penaltyOf(visit))
	}
	if at, found := s.inserter.cheapestPlace(visit, q); found {
		current.Insert(visit, at)
		return true
	}
	q.most = math.Inf(1)
	if _, found := s.inserter.cheapestOpening(visit, q); found && !current.Fleet.Limited() {
		return false
	}
	current.Unassigned = append(current.Unassigned, visit)
	return true
}

// sortPending puts the highest priority first. It puts regulars before newcomers only half the time, since two
// newcomers in the place of one regular would serve more.
func (s *Search) sortPending(pending []int32) {
	p := s.Current.Problem
	if s.hasNewcomers && s.random.Chance(0.5) {
		p.SortByClaim(pending)
		return
	}
	slices.SortStableFunc(pending, func(a, b int32) int { return p.Visits[b].Priority - p.Visits[a].Priority })
}
