// Package search is the default search. It joins ruin and recreate (sisr), the
// recombining of the routes that it meets (setpart), and trade with other threads.
package search

import (
	"github.com/stowroute/stowroute/internal/tuning"
	"github.com/stowroute/stowroute/solver/internal/budget"
	"github.com/stowroute/stowroute/solver/internal/loading"
	"github.com/stowroute/stowroute/solver/internal/problem"
	"github.com/stowroute/stowroute/solver/internal/random"
	"github.com/stowroute/stowroute/solver/internal/setpart"
	"github.com/stowroute/stowroute/solver/internal/sisr"
	"github.com/stowroute/stowroute/solver/internal/solution"
	"github.com/stowroute/stowroute/solver/internal/team"
)

// search is one thread's search of one problem or sub-problem.
type search struct {
	parameters *tuning.Parameters
	budget     budget.Budget
	random     *random.Source
	// A search of a whole problem has a member, and one of a sub-problem a stage.
	member *team.Member
	stage  *Stage

	sisr       *sisr.Search
	fleet      *sisr.FleetMinimiser
	annealing  *sisr.Annealing
	packing    *loading.Budget
	pool       *setpart.Pool
	recombiner *setpart.Recombiner

	iterations int64
	// tiesFrom is the share of the budget from which only ties are broken.
	tiesFrom     float64
	breakingTies bool
	// settledWork is the packing work that its budget need not be told of again.
	settledWork int
	// reported is the best solution's count of changes at the last report.
	reported int
}

const (
	// Looking at the clock only this often keeps it out of profiles.
	iterationsPerTick = 32
	// Trading with the team and recombining take turns with this many iterations.
	iterationsPerTurn = 16 * iterationsPerTick
	// A search that does not improve still reports its progress this often.
	iterationsPerReport = 64 * iterationsPerTick
)

// Run searches until the budget is spent, from the best of the starts, which
// may be empty or in need of repair. It reports to the member as it goes.
func Run(
	p *problem.Problem, parameters *tuning.Parameters, starts []solution.Frozen,
	b budget.Budget, seed uint64, member *team.Member,
) {
	s := newSearch(p, parameters, b, seed)
	s.member = member
	warm := s.construct(starts)
	s.report()
	s.prepare(warm)
	s.iterate()
	s.report()
}

func newSearch(p *problem.Problem, parameters *tuning.Parameters, b budget.Budget, seed uint64) *search {
	source := random.New(seed)
	editor := solution.NewEditor(p, &parameters.Packing, b.Stopped, source.Next())
	s := &search{
		parameters: parameters,
		budget:     b,
		random:     source,
		sisr:       sisr.New(editor, parameters, source),
		pool:       setpart.NewPool(editor),
	}
	s.sisr.OnPacked = s.pool.Add
	s.sisr.HurryWhen(b.Overdue)
	return s
}

// construct makes a solution of each start and goes on from the best. It reports whether
// that came from a start that had routes.
func (s *search) construct(starts []solution.Frozen) (warm bool) {
	for _, start := range starts {
		before := s.sisr.Best.Changes
		s.sisr.Construct(start)
		if s.sisr.Best.Changes > before {
			warm = len(start.Routes) > 0
		}
	}
	s.sisr.Adopt(s.sisr.Best.Frozen())
	return warm
}

// prepare suits the parts of the search to its first solution.
func (s *search) prepare(warm bool) {
	current := s.sisr.Current
	parameters := s.parameters
	pieces := 0
	for slot := range current.Routes {
		pieces += current.Routes[slot].Load.Pieces
	}
	decisive := current.Loading.Decisive(pieces, current.Fleet.Routes())
	s.annealing = sisr.NewAnnealing(current, &parameters.Annealing, warm)
	s.tiesFrom = 1
	if current.Problem.HasTies() {
		s.tiesFrom = 1 - parameters.TieShare
	}
	s.fleet = sisr.NewFleetMinimiser(s.sisr)
	if s.packing == nil {
		s.packing = loading.NewBudget(&parameters.Packing, decisive)
	}
	s.recombiner = setpart.NewRecombiner(
		&current.Editor, s.pool, s.sisr.Best, parameters, s.random, s.budget.Stopped, decisive)
}

func (s *search) iterate() {
	for !s.finished() {
		if s.iterations%iterationsPerTick == 0 {
			s.tick()
		}
		pooled := s.pool.Len()
		s.sisr.Iterate(s.annealing.Temperature, s.packing)
		s.annealing.NewRoutes += s.pool.Len() - pooled
		s.iterations++
	}
	s.sisr.TakeBackSetAside()
}

func (s *search) finished() bool {
	p := s.sisr.Current.Problem
	onlyOneWay := len(p.Customers) == 1 && len(p.Types) == 1 && s.sisr.Best.Score().Served == 1
	return len(p.Customers) == 0 || onlyOneWay || s.budget.Over(s.iterations)
}

// tick does all that need not be done in every iteration.
func (s *search) tick() {
	spent := s.budget.Spent(s.iterations)
	s.settlePacking()
	if s.stage != nil {
		s.coolInStage(spent)
	} else {
		s.coolInCycles(spent)
	}
	// A stage begins with nothing new to recombine.
	if s.iterations%iterationsPerTurn == 0 && (s.stage == nil || s.iterations > 0) {
		s.sisr.Current.Retotal()
		s.trade()
		s.recombine()
	}
	if s.member != nil && (s.sisr.Best.Changes != s.reported || s.iterations%iterationsPerReport == 0) {
		s.report()
	}
}

// settlePacking charges a tick's packing work to its budget. What that has no use for goes
// to column generation.
func (s *search) settlePacking() {
	work := s.sisr.Current.Loading.Work()
	unspent := s.packing.Settle(work-s.settledWork, iterationsPerTick, s.packingGrowth())
	s.settledWork = work
	s.recombiner.AllowPacking(unspent + s.parameters.GenerationPerIteration*iterationsPerTick*s.packingGrowth())
}

// coolInCycles sets the temperature after a share of the budget.
func (s *search) coolInCycles(spent float64) {
	if !s.breakingTies {
		s.fleet.Tick(s.annealing.Progress)
	}
	searching := s.sisr.Tick(s.annealing, spent)
	s.annealing.Skip(s.iterations, s.sisr.Best.Score(), s.fleet.Forced() && !s.recombiner.FewerRoutesPay())
	if spent > s.tiesFrom {
		s.breakTies(spent)
		return
	}
	cycleEnded := s.annealing.Advance(s.iterations, spent/s.tiesFrom, searching)
	if cycleEnded {
		s.beginCycle()
	}
}

// breakTies anneals the best solution at the heat of the choices that the expected
// cost cannot tell apart. Before that, those are made greedily.
func (s *search) breakTies(spent float64) {
	if !s.breakingTies {
		s.breakingTies = true
		s.fleet.Restart()
		s.sisr.Adopt(s.sisr.Best.Frozen())
	}
	s.annealing.CoolTies((spent - s.tiesFrom) / (1 - s.tiesFrom))
}

// packingGrowth multiplies the work allowed for packing.
func (s *search) packingGrowth() float64 {
	return min(1+s.parameters.GrowthPerCycle*float64(s.annealing.Cycles), s.parameters.MostGrowth)
}

// beginCycle chooses where a cycle of annealing starts. Odd cycles try the best solution
// with one route fewer, and failing that keep the current one. Even cycles take the best
// solution as it is, unless dropping a route has been paying.
func (s *search) beginCycle() {
	s.fleet.Restart()
	odd := s.annealing.Cycles%2 == 1
	fullest := s.parameters.ReachableFill
	if s.recombiner.FewerRoutesPay() {
		fullest = 1
	}
	dropped := false
	if odd || fullest == 1 {
		dropped = s.fleet.Force(fullest)
	}
	if !dropped && !odd {
		s.sisr.Adopt(s.sisr.Best.Frozen())
	}
}

// recombine gives set partitioning its turn.
func (s *search) recombine() {
	checker := s.sisr.Current.Loading
	before := checker.Work()
	improved := s.recombiner.Recombine(setpart.Turn{
		Iterations:    iterationsPerTurn,
		Scale:         s.annealing.Scale,
		TripStretch:   s.annealing.TripStretch,
		PackingGrowth: s.packingGrowth(),
		PackingLimit:  s.packing.Most(),
	})
	// Recombining has an allowance of its own.
	s.settledWork += checker.Work() - before
	if improved {
		s.adoptNewBest()
	}
}

// trade gives the team this thread's best solution and new routes, and takes theirs.
func (s *search) trade() {
	if s.member == nil || s.member.Alone() {
		return
	}
	fresh, choice := s.pool.News()
	s.member.Send(team.News{Best: s.sisr.Best.Frozen(), Routes: fresh, Choice: choice})
	improved := false
	for _, news := range s.member.Receive() {
		for _, r := range news.Routes {
			kept := s.pool.Keep(r)
			if kept {
				s.sisr.Current.Loading.Learn(r.Vehicle.Type, r.Stops, r.Layout)
			}
		}
		better := s.sisr.Best.Offer(news.Best)
		improved = improved || better
	}
	if improved {
		s.adoptNewBest()
	}
}

// adoptNewBest goes on from a better solution that has come from recombining or the team,
// unless the cycle is still hot.
func (s *search) adoptNewBest() {
	best := s.sisr.Best.Frozen()
	if s.annealing.Progress > s.parameters.AdoptFrom && s.sisr.Current.Fleet.Admits(best) {
		s.sisr.Adopt(best)
	}
}

func (s *search) report() {
	s.member.Report(s.sisr.Best.Frozen(), s.iterations)
	s.reported = s.sisr.Best.Changes
}
