// Package search is the default search: ruin and recreate under simulated
// annealing (Christiaens and Vanden Berghe 2020), which packs a floor only once
// a plan would be accepted, and recombines the routes that it has met.
package search

import (
	"math"

	"github.com/stowroute/stowroute/solver/internal/task"
	"github.com/stowroute/stowroute/solver/internal/team"
)

type search struct {
	*task.Task
	budget task.Budget
	member *team.Member
	random random

	plan     plan
	best     record
	stower   stower
	waiting  penalties
	schedule schedule
	pool     pool
	mixer    mixer
	leanness leanness
	scratch  scratch

	iterations int64
}

// scratch is memory that the inner loop reuses.
type scratch struct {
	removed []int32
	ranked  []ranked
	detours []float64
	slots   []int32
	seen    []int64 // for each slot, the last insertion that looked at it
	looks   int64
}

const (
	// Looking at the clock only this often keeps it out of profiles.
	iterationsPerTick = 32
	// Trading with the team and recombining take turns with this many iterations.
	iterationsPerTrade = 16 * iterationsPerTick
	// How often one iteration may reinsert after a load fails to pack.
	mostRepairs = 9
)

// Run searches until the budget is spent, from the best of the starts, which
// may be empty or in need of repair. It reports to the member as it goes.
func Run(t *task.Task, starts []task.Plan, budget task.Budget, seed uint64, member *team.Member) {
	s := newSearch(t, budget, seed, member)
	warm := false
	for _, start := range starts {
		s.construct(start)
		warm = warm || len(start.Routes) > 0
	}
	s.adoptBest()
	s.report()
	s.schedule = s.newSchedule(warm)
	s.stower.expect(s.best.plan())
	for !s.finished() {
		if s.iterations%iterationsPerTick == 0 {
			s.tick()
		}
		pooled := len(s.pool.routes)
		s.iterate()
		s.schedule.novelties += len(s.pool.routes) - pooled
		s.iterations++
	}
	s.report()
}

func newSearch(t *task.Task, budget task.Budget, seed uint64, member *team.Member) *search {
	s := &search{Task: t, budget: budget, member: member, random: random(task.Mix(seed))}
	s.plan = newPlan(t)
	s.stower = newStower(t, s.plan.knack, budget, s.random.next())
	s.waiting = newPenalties(t)
	s.pool, s.mixer = newPool(t), newMixer()
	s.scratch.detours = make([]float64, len(t.Nodes)+1)
	return s
}

func (s *search) finished() bool {
	nothingToChoose := len(s.Customers) == 0 ||
		len(s.Customers) == 1 && len(s.Vehicles) == 1 && s.best.score.Served == 1
	return nothingToChoose || s.budget.Stopped() || s.budget.Iterations > 0 && s.iterations >= s.budget.Iterations
}

// iterate ruins and recreates the plan once, and keeps or undoes the result.
func (s *search) iterate() {
	// Drawing the threshold first lets a poor plan be dropped before any of it
	// is packed.
	before := s.objective()
	threshold := before - s.schedule.temperature*math.Log(s.random.float())
	s.stower.effort.draw(&s.random)
	s.plan.begin()
	pending := s.ruin()
	for range mostRepairs {
		if !s.recreate(pending, threshold) {
			break
		}
		failed := s.stowChanged()
		if failed == nil {
			s.accept()
			return
		}
		// The cache now steers these stops away from the load that failed.
		if pending = s.retract(failed); len(pending) == 0 {
			break
		}
	}
	s.plan.undo()
}

// objective is the cost with a penalty for each customer who waits for a place.
func (s *search) objective() float64 { return s.plan.cost + s.waiting.total(s.plan.waiting) }

func (s *search) accept() {
	for _, slot := range s.plan.changed {
		s.pool.add(&s.plan.routes[slot])
	}
	s.best.follow(&s.plan)
}

// tick does all that need not be done in every iteration.
func (s *search) tick() {
	spent := s.budget.Spent(s.iterations)
	s.plan.retotal()
	generosity := s.schedule.generosity()
	s.mixer.packAllowance += s.stower.effort.steer(s.stower.work(), generosity) + breedingPerIteration*iterationsPerTick*generosity
	s.waiting.adapt(&s.plan, s.best.score, &s.schedule, spent)
	s.schedule.hurry(s.iterations, s.best.score, s.plan.lean > 0 && !s.leanness.pays)
	if restart := s.schedule.advance(s.iterations, spent, s.waiting.searching); restart {
		s.beginCycle()
	}
	if s.iterations%iterationsPerTrade == 0 {
		s.trade()
		s.pool.trim()
		s.recombine()
	}
	if s.best.unreported || s.iterations%(64*iterationsPerTick) == 0 {
		s.report()
	}
}

func (s *search) report() {
	s.member.Report(s.best.plan(), s.iterations)
	s.best.unreported = false
}
