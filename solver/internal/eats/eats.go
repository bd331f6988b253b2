// Package eats is the enhanced adaptive tabu search of Zhang, Ji and Yu,
// Sustainability 2023, 15, 1741. docs/paper.md lists where it departs from them.
package eats

import (
	"math/rand/v2"

	"github.com/stowroute/stowroute/solver/internal/budget"
	"github.com/stowroute/stowroute/solver/internal/problem"
	"github.com/stowroute/stowroute/solver/internal/route"
	"github.com/stowroute/stowroute/solver/internal/solution"
	"github.com/stowroute/stowroute/solver/internal/solution/score"
	"github.com/stowroute/stowroute/solver/internal/team"
)

// Parameters are named in the comments of solver.EATSParameters.
type Parameters struct {
	Diversify, AdaptWeights                bool
	OuterIterations, InnerIterations       int
	Candidates, TabuTenure                 int
	BestScore, BetterScore, Reaction       float64
	DistanceRelatedness, WeightRelatedness float64
	RemovalShare, Determinism              float64
	PackingIterations                      int
}

// The size of the candidate list, unless the parameters give one.
const (
	candidatesPerCustomer = 12
	mostCandidates        = 600
)

type search struct {
	*problem.Problem
	Parameters
	vehicle   *problem.VehicleType
	evaluator *route.Evaluator
	budget    budget.Budget
	member    *team.Member
	random    *rand.Rand

	current, best state
	loader        loader
	tabu          tabuList
	weights       weights
	candidates    candidateList
	relatedness   relatedness
	iterations    int64
}

// Run searches until its iterations or the budget are spent (Algorithm 2). The problem must
// have one vehicle type and not be timed.
func Run(
	p *problem.Problem, parameters Parameters, starts []solution.Frozen,
	b budget.Budget, seed uint64, member *team.Member,
) {
	s := newSearch(p, parameters, b, seed, member)
	s.construct(starts)
	for outer := 0; outer < s.OuterIterations && !s.spent(); outer++ {
		for inner := 0; inner < s.InnerIterations && !s.spent(); inner++ {
			chosen := s.weights.pick(s.random)
			before := s.current.total
			record := s.best.total
			s.apply(operators[chosen])
			s.weights.credit(chosen, s.merit(before, record))
			s.iterations++
		}
		if s.AdaptWeights {
			s.weights.update(s.Reaction)
		}
		s.trade(outer)
		if s.Diversify {
			s.diversify()
		}
	}
	s.report()
}

func newSearch(p *problem.Problem, parameters Parameters, b budget.Budget, seed uint64, member *team.Member) *search {
	s := &search{
		Problem:     p,
		Parameters:  parameters,
		vehicle:     &p.Types[0],
		evaluator:   route.NewEvaluator(p),
		budget:      b,
		member:      member,
		random:      rand.New(rand.NewPCG(seed, 0)),
		weights:     newWeights(),
		relatedness: newRelatedness(p),
	}
	if s.Candidates == 0 {
		s.Candidates = min(candidatesPerCustomer*len(p.Customers), mostCandidates)
	}
	s.loader = newLoader(s)
	return s
}

func (s *search) spent() bool {
	return len(s.Customers) == 0 || s.budget.Over(s.iterations)
}

// merit is an operator's score, given the current and the best before it ran.
func (s *search) merit(before, record score.Score) float64 {
	switch {
	case s.best.total.Better(record):
		return s.BestScore
	case s.current.total.Better(before):
		return s.BetterScore
	}
	return 0
}

func (s *search) keepIfBest() {
	if s.current.total.Better(s.best.total) {
		s.best.set(&s.current)
		s.report()
	}
}

func (s *search) report() { s.member.Report(s.best.frozen(), s.iterations) }

// trade takes over a better solution from another thread or worker, now and then.
func (s *search) trade(outer int) {
	const every = 20
	if outer%every != every-1 {
		return
	}
	s.report()
	s.member.Send(team.News{Best: s.best.frozen()})
	for _, news := range s.member.Receive() {
		if news.Best.Score().Better(s.best.total) {
			s.current = s.stateOf(news.Best.Routes)
			s.keepIfBest()
		}
	}
}
