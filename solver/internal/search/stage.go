package search

import (
	"github.com/stowroute/stowroute/internal/tuning"
	"github.com/stowroute/stowroute/solver/internal/budget"
	"github.com/stowroute/stowroute/solver/internal/loading"
	"github.com/stowroute/stowroute/solver/internal/problem"
	"github.com/stowroute/stowroute/solver/internal/solution"
	"github.com/stowroute/stowroute/solver/internal/solution/score"
)

// A Stage is a stretch of one long cooling, which runs from 0 to 1.
type Stage struct {
	From, To float64
	// Warm is whether the cooling began from a good solution, and so cooler.
	Warm bool
}

// At is how far the cooling has come after a share of the stage.
func (s Stage) At(share float64) float64 { return s.From + share*(s.To-s.From) }

// Construct gives a first solution, and whether it came from a start that had routes.
func Construct(
	p *problem.Problem, parameters *tuning.Parameters, starts []solution.Frozen, b budget.Budget, seed uint64,
) (first solution.Frozen, warm bool) {
	s := newSearch(p, parameters, b, seed)
	warm = s.construct(starts)
	// A large solution keeps much of its first shape, and without floors savings mostly give a better one.
	if !warm && len(p.Pieces()) == 0 {
		s.sisr.Construct(s.sisr.Savings())
	}
	return s.sisr.Best.Frozen(), warm
}

// An Annealer takes sub-problems of one problem through a Stage each, and keeps
// what it learns of packing from one to the next. It is for one goroutine.
type Annealer struct {
	Parameters *tuning.Parameters

	checker *loading.Checker
	packing *loading.Budget
}

// Anneal gives the solution to go on from, which serves no fewer than the start.
// Until the cooling ends it may cost more.
func (a *Annealer) Anneal(
	p *problem.Problem, start solution.Frozen, stage Stage, b budget.Budget, seed uint64,
) (next solution.Frozen, iterations int64) {
	s := newSearch(p, a.Parameters, b, seed)
	s.stage = &stage
	s.packing = a.packing
	if a.checker != nil {
		s.sisr.Current.Loading.Inherit(a.checker)
	}
	s.sisr.Best.Offer(start)
	s.sisr.Adopt(start)
	s.prepare(stage.Warm)
	s.iterate()
	a.checker = s.sisr.Current.Loading
	a.packing = s.packing

	last := s.sisr.Current.Frozen()
	best := s.sisr.Best.Frozen()
	if stage.To < 1 && differOnlyInCost(last.Score(), best.Score()) {
		return last, s.iterations
	}
	return best, s.iterations
}

func differOnlyInCost(a, b score.Score) bool {
	return a.Missed == b.Missed && a.Served == b.Served && a.Dropped == b.Dropped && a.Moved == b.Moved
}

// coolInStage sets the temperature after a share of the stage.
func (s *search) coolInStage(share float64) {
	spent := s.stage.At(share)
	s.sisr.Tick(s.annealing, spent)
	if spent > s.tiesFrom {
		s.breakTies(spent)
	} else {
		s.annealing.Cool(spent / s.tiesFrom)
	}
}
