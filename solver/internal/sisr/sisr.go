// Package sisr is slack induction by string removals (Christiaens and Vanden
// Berghe 2020): ruin and recreate under simulated annealing. It packs a floor
// only once a solution would be accepted. It knows no routing rule.
package sisr

import (
	"cmp"
	"math"
	"slices"

	"github.com/stowroute/stowroute/internal/tuning"
	"github.com/stowroute/stowroute/solver/internal/loading"
	"github.com/stowroute/stowroute/solver/internal/random"
	"github.com/stowroute/stowroute/solver/internal/route"
	"github.com/stowroute/stowroute/solver/internal/solution"
	"github.com/stowroute/stowroute/solver/internal/solution/score"
)

// Search improves one solution, a move at a time.
type Search struct {
	Current *solution.Solution
	Best    *solution.Best
	// OnPacked is told of each new route that is found to work.
	OnPacked func(*solution.WorkingRoute)

	parameters *tuning.Parameters
	random     *random.Source
	ruiner     ruiner
	inserter   inserter
	splicer    splicer
	trips      tripMover
	vehicles   vehicleChooser
	absences   *absences
	mix        *fleetMix
	focus      focus
	grading    grading
	// Where the order of stops cuts routes short, the best solutions often have more of
	// them than greedy insertion ever opens. So a route earns a bonus that fades with the heat.
	routeBonus, bonusByHeat float64
	// hasNewcomers is whether a day has both regulars, and customers who must not displace them.
	hasNewcomers bool
	// missed and dropped count who was unassigned before this iteration, while priorities decide.
	missed   score.Tally
	dropped  int
	unpacked []int32 // slots
}

// New returns a search with no routes yet.
func New(e *solution.Editor, parameters *tuning.Parameters, r *random.Source) *Search {
	current := solution.New(e)
	s := &Search{
		Current:    current,
		Best:       solution.NewBest(e.Problem),
		OnPacked:   func(*solution.WorkingRoute) {},
		parameters: parameters,
		random:     r,
		splicer:    splicer{Splice: &parameters.Splice, solution: current, random: r},
		grading:    grading{Fleet: &parameters.Fleet, solution: current},
		vehicles:   newVehicleChooser(current, &parameters.MixedFleet, r),
		absences:   newAbsences(e.Problem, &parameters.Absence),
		mix:        newFleetMix(e, &parameters.Construction),
		focus:      newFocus(e.Problem),
	}
	s.hasNewcomers = e.Problem.MixesRegularsAndNewcomers()
	s.trips = newTripMover(s)
	s.splicer.severalTrips = s.trips.severalTrips
	s.ruiner = newRuiner(current, &parameters.Ruin, &s.trips, r)
	s.inserter = newInserter(s)
	if route.OrderMatters(e.Problem) && !e.Problem.Separated {
		s.bonusByHeat = parameters.RouteBonus
	}
	return s
}

// Iterate ruins and recreates the solution once, and keeps or undoes the result.
func (s *Search) Iterate(temperature float64, budget *loading.Budget) {
	// Drawing the allowance first lets a poor solution be dropped before any of it is packed.
	allowance := -temperature * math.Log(s.random.Float())
	limit := budget.Draw(s.random)
	if p := s.Current.Problem; p.Repair && s.random.Chance(s.parameters.RepairChance) {
		// The fewest moves may lie beyond solutions with more.
		allowance += p.MoveCost
	}
	s.routeBonus = s.bonusByHeat * temperature
	if s.byPriority() {
		s.missed = s.Current.Missed()
		s.dropped = s.Current.Dropped()
	}
	s.Current.Begin()
	threshold := s.objective() + allowance
	pending := s.perturb(allowance, limit)
	if s.recreateAndPack(pending, threshold, limit) {
		s.accept()
	} else {
		s.Current.Undo()
	}
}

// perturb makes the first of its moves that changes the solution, and returns the
// customers whom that has taken out.
func (s *Search) perturb(allowance float64, limit loading.Limit) (pending []int32) {
	centre := s.ruiner.drawCentre()
	shuffled := s.trips.shuffle(centre, allowance, limit)
	if shuffled {
		return nil
	}
	spliced := s.splicer.spliceNear(centre, allowance, s.routeBonus)
	if spliced {
		return nil
	}
	pending = s.ruiner.ruin()
	s.splicer.spliceAcross(s.ruiner.cuts)
	return pending
}

// recreateAndPack reports whether it has a solution under the threshold with every route packed.
func (s *Search) recreateAndPack(pending []int32, threshold float64, limit loading.Limit) bool {
	for range s.parameters.MostRepairs {
		worthPacking := s.recreate(pending, threshold, limit)
		if !worthPacking {
			return false
		}
		failed := s.packChanged(limit)
		if failed == nil {
			return true
		}
		// The cache now steers these stops away from the load that failed.
		pending = s.ruiner.retract(failed)
		if len(pending) == 0 {
			return false
		}
	}
	return false
}

// objective is the graded cost with a penalty for each unassigned customer, and a bonus
// for each route. Two values compare only within one iteration.
func (s *Search) objective() float64 {
	cost := s.Current.Cost + s.grading.ofChanges()
	return cost + s.absences.total(s.Current.Unassigned) - s.routeBonus*float64(s.Current.Fleet.Routes())
}

// objectiveOf is one route's part in that.
func (s *Search) objectiveOf(r *route.Route) float64 {
	if r.Empty() {
		return 0
	}
	return r.Cost + s.grading.of(r) - s.routeBonus
}

// byPriority reports whether the search has settled for serving the most important, and then the regulars.
func (s *Search) byPriority() bool {
	return (s.Current.Problem.Prioritised || s.hasNewcomers) && s.absences.settled()
}

// slack is how much the objective may still grow. A solution that serves more than
// the best is wanted at any cost.
func (s *Search) slack(threshold float64) float64 {
	if s.byPriority() {
		missed := s.Current.Missed()
		if more := cmp.Or(missed.Compare(&s.missed), s.Current.Dropped()-s.dropped); more != 0 {
			return math.Inf(-more)
		}
	} else if s.servesMoreThanBest() {
		return math.Inf(1)
	}
	return threshold - s.objective()
}

func (s *Search) servesMoreThanBest() bool {
	current := s.Current
	if len(current.SetAside) > 0 {
		// The best solution leaves out someone who is in focus.
		return len(current.Unassigned) == 0
	}
	countDecides := !current.Problem.Prioritised || len(current.Unassigned) == 0
	return countDecides && current.Served() > s.Best.Score().Served
}

// packChanged packs the changed routes, the tightest first as the likeliest to
// fail, and returns the first that does.
func (s *Search) packChanged(limit loading.Limit) (failed *solution.WorkingRoute) {
	current := s.Current
	s.recallFloorPlans()
	slices.SortFunc(s.unpacked, func(a, b int32) int {
		return current.Tightness(current.Routes[b]) - current.Tightness(current.Routes[a])
	})
	for _, slot := range s.unpacked {
		r := current.Routes[slot]
		packed := current.Loading.Pack(&r.Route, &r.State, limit)
		if !packed {
			return r
		}
		s.OnPacked(r)
	}
	return nil
}

// recallFloorPlans packs the changed routes that need no search, and lists the rest as unpacked.
func (s *Search) recallFloorPlans() {
	current := s.Current
	s.unpacked = s.unpacked[:0]
	for i, slot := range current.Changed() {
		r := current.Routes[slot]
		if r.Packed {
			continue
		}
		if before := current.Before(i); sameRoute(r, before) {
			r.State = before.State
			continue
		}
		recalled := current.Loading.Recall(&r.Route, &r.State)
		if !recalled {
			s.unpacked = append(s.unpacked, slot)
		}
	}
}

func sameRoute(a, b *solution.WorkingRoute) bool {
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

// Adopt goes on from a frozen solution.
func (s *Search) Adopt(frozen solution.Frozen) {
	s.Current.Replace(frozen)
	s.Best.Unfollow()
}

// Tick adapts the objective to the annealing, and to the share of the budget that is spent. It
// reports whether the search is still about who is served, and not yet about cost.
func (s *Search) Tick(a *Annealing, spent float64) (searching bool) {
	s.grading.cool(a.Progress)
	if s.Current.Problem.Prioritised {
		s.steerByPriority(spent)
	}
	searching = s.absences.adapt(s.Current, s.Best.Score(), a.Scale, spent)
	return searching || len(s.Current.SetAside) > 0
}
