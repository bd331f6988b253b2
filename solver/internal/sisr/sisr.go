// Package sisr is slack induction by string removals (Christiaens and Vanden
// Berghe 2020): ruin and recreate under simulated annealing. It packs a floor
// only once a plan would be accepted. It knows no routing rule.
package sisr

import (
	"math"
	"slices"

	"github.com/stowroute/stowroute/internal/tuning"
	"github.com/stowroute/stowroute/solver/internal/loading"
	"github.com/stowroute/stowroute/solver/internal/problem"
	"github.com/stowroute/stowroute/solver/internal/random"
	"github.com/stowroute/stowroute/solver/internal/solution"
	"github.com/stowroute/stowroute/solver/internal/solution/score"
)

// Search improves one solution, a move at a time.
type Search struct {
	Current *solution.Solution
	Best    *solution.Best
	// OnPacked is told of each new route that is found to work.
	OnPacked func(*solution.Route)

	parameters *tuning.Parameters
	random     *random.Source
	ruiner     ruiner
	inserter   inserter
	splicer    splicer
	vehicles   vehicleChooser
	absences   *absences
	mix        *fleetMix
	// Where windows cut routes short, the best plans often have more of them than
	// greedy insertion ever opens. So a route earns a bonus that fades with the heat.
	routeBonus, bonusByHeat float64
	// missed is who was unassigned before this iteration, while priorities decide.
	missed   score.Tally
	unpacked []int32 // slots
}

// New returns a search with no routes yet.
func New(e solution.Editor, parameters *tuning.Parameters, r *random.Source) *Search {
	current, absences := solution.New(e), newAbsences(e, &parameters.Absence)
	bonusByHeat := 0.0
	if e.Evaluator.OrderMatters() && !e.Problem.Separated {
		bonusByHeat = parameters.RouteBonus
	}
	return &Search{
		bonusByHeat: bonusByHeat,
		Current:     current, Best: solution.NewBest(e.Problem), OnPacked: func(*solution.Route) {},
		parameters: parameters, random: r, absences: absences, mix: newFleetMix(e, &parameters.Construction),
		ruiner:   newRuiner(current, &parameters.Ruin, r),
		inserter: newInserter(current, &parameters.Recreate, absences, r),
		splicer:  splicer{Splice: &parameters.Splice, solution: current, random: r},
		vehicles: vehicleChooser{MixedFleet: &parameters.MixedFleet, solution: current, random: r},
	}
}

// Iterate ruins and recreates the solution once, and keeps or undoes the result.
func (s *Search) Iterate(temperature float64, budget *loading.Budget) {
	// Drawing the allowance first lets a poor plan be dropped before any of it
	// is packed.
	allowance, limit := -temperature*math.Log(s.random.Float()), budget.Draw(s.random)
	s.routeBonus = s.bonusByHeat * temperature
	if p := s.Current.Problem; p.Repair && s.random.Chance(s.parameters.RepairChance) {
		// The fewest moves may lie beyond plans with more.
		allowance += p.MoveCost
	}
	if s.byPriority() {
		s.missed = s.Current.Missed()
	}
	threshold := s.objective() + allowance
	s.Current.Begin()
	var pending []int32
	centre := s.ruiner.centre()
	if shuffled := s.Current.Problem.HasReloads && s.random.Chance(s.parameters.TripChance) && s.splicer.shuffleTrips(centre); !shuffled && !s.splicer.local(centre, allowance, s.routeBonus) {
		pending = s.ruiner.ruin()
		s.splicer.across(s.ruiner.cuts)
	}
	for range s.parameters.MostRepairs {
		if !s.recreate(pending, threshold, limit) {
			break
		}
		failed := s.packChanged(limit)
		if failed == nil {
			s.accept()
			return
		}
		// The cache now steers these stops away from the load that failed.
		pending = s.ruiner.retract(failed)
		if len(pending) == 0 {
			break
		}
	}
	s.Current.Undo()
}

// objective is the cost with a penalty for each unassigned customer, and a
// bonus for each route.
func (s *Search) objective() float64 {
	return s.Current.Cost + s.absences.total(s.Current.Unassigned) - s.routeBonus*float64(s.Current.Fleet.Routes())
}

// recreate inserts each pending customer at its cheapest place, or leaves it
// unassigned. It reports whether the result is worth packing.
func (s *Search) recreate(pending []int32, threshold float64, limit loading.Limit) bool {
	current := s.Current
	if current.Problem.VehiclesDiffer() && slices.ContainsFunc(pending, current.Evaluator.Pinned) {
		return false
	}
	q := query{most: math.Inf(1), bonus: s.routeBonus, limit: limit, favourite: s.vehicles.rethink(limit), scanAll: s.random.Chance(s.parameters.ScanChance)}
	s.inserter.drawAlternatives(q.favourite)
	s.inserter.order(pending)
	if s.byPriority() {
		sortByPriority(current.Problem, pending)
	}
	if len(pending) > 0 && s.random.Chance(s.openChance()) {
		if at, found := s.inserter.cheapestOpening(pending[0], q); found {
			current.Insert(pending[0], at)
			pending = pending[1:]
		}
	}
	for _, visit := range pending {
		q.most = s.slack(threshold) + s.vehicles.mostSaving()
		if q.most <= 0 {
			return false
		}
		if current.Fleet.Limited() {
			q.most = min(q.most, s.absences.of(visit))
		}
		if at, found := s.inserter.cheapestPlace(visit, q); found {
			current.Insert(visit, at)
			continue
		}
		// An idle vehicle would serve the customer, for more than is allowed.
		q.most = math.Inf(1)
		if _, found := s.inserter.cheapestOpening(visit, q); found && !current.Fleet.Limited() {
			return false
		}
		current.Unassigned = append(current.Unassigned, visit)
	}
	s.vehicles.rightSize(limit)
	s.vehicles.reclaim(limit)
	for _, slot := range current.Changed() {
		// Without the triangle inequality, a removal can break a rule.
		if !current.Routes[slot].Feasible {
			return false
		}
	}
	return s.slack(threshold) > 0 || s.Best.MayBeBeaten(current)
}

func (s *Search) openChance() float64 {
	if s.vehicles.mixed() {
		return s.parameters.MixedOpenChance
	}
	return s.parameters.OpenChance
}

// byPriority reports whether the search has settled for serving the most important.
func (s *Search) byPriority() bool { return s.Current.Problem.Prioritised && s.absences.settled() }

func sortByPriority(p *problem.Problem, visits []int32) {
	slices.SortStableFunc(visits, func(a, b int32) int { return p.Visits[b].Priority - p.Visits[a].Priority })
}

// slack is how much the objective may still grow. A plan that serves more than
// the best is wanted at any cost.
func (s *Search) slack(threshold float64) float64 {
	if s.byPriority() {
		missed := s.Current.Missed()
		if more := missed.Compare(&s.missed); more != 0 {
			return math.Inf(-more)
		}
	} else if s.Current.Served() > s.Best.Score().Served && (!s.Current.Problem.Prioritised || len(s.Current.Unassigned) == 0) {
		return math.Inf(1)
	}
	return threshold - s.objective()
}

// packChanged packs the changed routes, the tightest first as the likeliest to
// fail, and returns the first that does.
func (s *Search) packChanged(limit loading.Limit) *solution.Route {
	current, checker := s.Current, s.Current.Loading
	s.unpacked = s.unpacked[:0]
	for i, slot := range current.Changed() {
		switch r, before := current.Routes[slot], current.Before(i); {
		case r.Packed:
		case sameRoute(r, before):
			r.State = before.State
		case !checker.Recall(&r.Route, &r.State):
			s.unpacked = append(s.unpacked, slot)
		}
	}
	tightness := func(slot int32) int {
		r := current.Routes[slot]
		return checker.Tightness(r.Load.Floor, r.Signature, current.Evaluator.Type(&r.Route))
	}
	slices.SortFunc(s.unpacked, func(a, b int32) int { return tightness(b) - tightness(a) })
	for _, slot := range s.unpacked {
		r := current.Routes[slot]
		if !checker.Pack(&r.Route, &r.State, limit) {
			return r
		}
		s.OnPacked(r)
	}
	return nil
}

func sameRoute(a, b *solution.Route) bool {
	return a.Vehicle.Type == b.Vehicle.Type && slices.Equal(a.Stops, b.Stops)
}

func (s *Search) accept() {
	anyNew := false
	for i, slot := range s.Current.Changed() {
		if r := s.Current.Routes[slot]; !sameRoute(r, s.Current.Before(i)) {
			s.OnPacked(r)
			anyNew = true
		}
	}
	if anyNew {
		s.Best.Follow(s.Current)
	}
}

// Adopt goes on from a plan.
func (s *Search) Adopt(plan solution.Plan) {
	s.Current.Replace(plan)
	s.Best.Unfollow()
}

// Tick adapts the penalties to the scale and to the share of the budget that is
// spent. It reports whether no plan has served everyone, and one still may.
func (s *Search) Tick(scale, spent float64) (searching bool) {
	return s.absences.adapt(s.Current, s.Best.Score(), scale, spent)
}
