package solver

import (
	"context"
	"time"

	"github.com/stowroute/stowroute/solver/internal/budget"
	"github.com/stowroute/stowroute/solver/internal/solution"
	"github.com/stowroute/stowroute/solver/internal/solution/score"
	"github.com/stowroute/stowroute/solver/internal/team"
	"github.com/stowroute/stowroute/solver/model"
)

// Progress is the state of a solve that is under way.
type Progress struct {
	// Best is the best solution so far. It may be kept, but not changed.
	Best *model.Solution
	// Improved is whether Best is better than in the last call.
	Improved   bool
	Iterations int64
	Elapsed    time.Duration
}

// stream tells the caller of the team's standing until the context ends.
func (s *solve) stream(ctx context.Context, group *team.Team) {
	const interval = 100 * time.Millisecond
	var latest *model.Solution
	var described score.Score
	for pause := interval / 50; budget.Sleep(ctx, pause); {
		best, iterations, ok := group.Standing()
		if !ok {
			continue
		}
		began := time.Now()
		if latest == nil || best.Score().Better(described) {
			latest = solution.Describe(s.problem, best)
			described = best.Score()
		}
		// Spelling out a large plan must not take much from the search.
		pause = max(min(interval, time.Since(s.began)/2), 50*time.Since(began))
		s.tell(latest, s.iterations+iterations)
	}
}

func (s *solve) tell(latest *model.Solution, iterations int64) {
	if s.options.Progress == nil {
		return
	}
	improved := latest.Better(s.told)
	if improved {
		s.told = latest
	}
	s.options.Progress(Progress{Best: s.told, Improved: improved, Iterations: iterations, Elapsed: time.Since(s.began)})
}
