package solver

import (
	"context"

	"github.com/stowroute/stowroute/internal/tuning"
	"github.com/stowroute/stowroute/solver/internal/budget"
	"github.com/stowroute/stowroute/solver/internal/cooperate"
	"github.com/stowroute/stowroute/solver/internal/decompose"
	"github.com/stowroute/stowroute/solver/internal/problem"
	"github.com/stowroute/stowroute/solver/internal/random"
	"github.com/stowroute/stowroute/solver/internal/search"
	"github.com/stowroute/stowroute/solver/internal/solution"
	"github.com/stowroute/stowroute/solver/internal/team"
)

// inParts reports whether the problem is annealed a region at a time.
func (s *solve) inParts(parameters *tuning.Parameters) bool {
	together := s.options.Threads > 1 || s.options.cooperating()
	return s.options.Algorithm != EATS && decompose.Pays(s.problem, &parameters.Decomposition, together)
}

// searchInParts runs all threads, and reports for them as one member of the team.
func (s *solve) searchInParts(
	ctx context.Context, p *problem.Problem, starts []solution.Frozen, b budget.Budget, member *team.Member,
) {
	parameters := tuning.FromContext(ctx)
	seed := random.Mix(s.options.Seed)
	parts := decompose.New(p, parameters, max(s.options.Threads, 1), seed)
	best := solution.NewBest(p)
	report := func(routes []solution.FrozenRoute) {
		best.Offer(solution.NewFrozen(p, routes))
		// A solution from a Share is kept if it is better, but the cooling goes on with its own.
		if b.Iterations == 0 {
			for _, news := range member.Receive() {
				best.Offer(news.Best)
			}
		}
		member.Report(best.Frozen(), parts.Iterations)
	}
	// A baseline is each solve's own.
	cooperating := s.options.cooperating() && p == s.problem
	if cooperating {
		// All must begin with the same solution.
		seed = 0
	}
	first, warm := search.Construct(p, parameters, starts, b, seed)
	routes := decompose.Settled(p, first)
	report(routes)
	if cooperating {
		work := cooperate.Work{
			Problem:    p,
			Parameters: &parameters.Decomposition,
			Rules:      s.checker,
			Search:     parts,
			Report:     report,
		}
		cooperate.Run(ctx, s.options.cooperateConfig(), work, routes, warm)
		return
	}
	parts.OnProgress = report
	parts.Improve(ctx, decompose.Whole(p, routes), search.Stage{To: 1, Warm: warm}, b.Iterations)
}
