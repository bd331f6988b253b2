package work

import (
	"context"

	"github.com/stowroute/stowroute/api/v1alpha1"
	"github.com/stowroute/stowroute/internal/answer"
	"github.com/stowroute/stowroute/internal/spec"
)

// A SolutionLoader reads an input, with its roads, and the whole of its stored solution.
type SolutionLoader func() (input *spec.Input, whole *v1alpha1.Solution, err error)

// Stands reports whether a stored solution still stands for the input with these hashes,
// so that no search is needed.
//
// It does if the problem is the same, as after an edit of a phone number. If only the
// files are the same, another release has read them, and perhaps misread them. The
// solution then stands if it verifies. Only in that case is anything loaded.
func Stands(ctx context.Context, stored *v1alpha1.Solution, now spec.Hashes, load SolutionLoader) (bool, error) {
	switch {
	case stored.ProblemHash == now.Problem:
		return true, nil
	case stored.InputHash != now.Input:
		return false, nil
	}
	input, whole, err := load()
	if err != nil {
		return false, err
	}
	if faults := answer.VerifyContext(ctx, input, whole, nil); faults != nil {
		// A check that was given up says nothing against the solution.
		return false, ctx.Err()
	}
	return true, nil
}
