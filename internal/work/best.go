package work

import (
	"context"

	"github.com/stowroute/stowroute/api/v1alpha1"
	"github.com/stowroute/stowroute/internal/answer"
	"github.com/stowroute/stowroute/internal/spec"
	"github.com/stowroute/stowroute/solver"
	"github.com/stowroute/stowroute/solver/model"
)

// Best gathers the results of a search's workers. The zero value has none.
type Best struct {
	// Solution and Baseline are each the best of their kind, and may be of different workers.
	Solution, Baseline *model.Solution
	// Iterations are those of all workers.
	Iterations int64
}

// Add takes a worker's verified result, and reports whether its solution is the best so
// far. A tie goes to the one that was added first, so callers add them by index.
func (b *Best) Add(result solver.Result) (isBest bool) {
	b.Iterations += result.Iterations
	if isBetterBaseline(result.Baseline, b.Baseline) {
		b.Baseline = result.Baseline
	}
	if !b.isBetterSolution(result.Solution) {
		return false
	}
	b.Solution = result.Solution
	return true
}

// WouldTake reports whether [Best.Add] would keep the solution or the baseline of a result.
func (b *Best) WouldTake(result solver.Result) bool {
	return b.isBetterSolution(result.Solution) || isBetterBaseline(result.Baseline, b.Baseline)
}

// isBetterSolution is false for nil, which stands for that of a worker that was outdone.
func (b *Best) isBetterSolution(solution *model.Solution) bool {
	return solution != nil && solution.Better(b.Solution)
}

// isBetterBaseline compares baselines as their planner would: by the one comparison of
// solutions, on the day when everyone is present. Either may be nil.
func isBetterBaseline(own, other *model.Solution) bool {
	if own == nil || other == nil {
		return own != nil
	}
	return withEveryonePresent(own).Better(withEveryonePresent(other))
}

func withEveryonePresent(solution *model.Solution) *model.Solution {
	certain := *solution
	certain.ExpectedCost = solution.Cost
	return &certain
}

// Answer writes the best result for status, as a solution of its input. The start may be nil.
func (b *Best) Answer(ctx context.Context, input *spec.Input, start *model.Solution) (*v1alpha1.Solution, error) {
	whole, err := answer.For(ctx, input, b.Solution, b.Baseline, start)
	if err != nil {
		return nil, err
	}
	input.StampHashes(whole)
	return whole, nil
}
