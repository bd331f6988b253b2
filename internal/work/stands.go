package work

import (
	"cmp"

	"github.com/stowroute/stowroute/api/v1alpha1"
	"github.com/stowroute/stowroute/internal/answer"
	"github.com/stowroute/stowroute/internal/spec"
	"github.com/stowroute/stowroute/solver/model"
)

// SolvedBy reports whether a plan's whole stored solution stands for this input.
func SolvedBy(in *spec.Input, whole *v1alpha1.Solution) bool {
	return whole != nil && (whole.ProblemHash == in.ProblemHash || whole.InputHash == in.Hash && answer.Verify(in, whole, nil) == nil)
}

// BetterBaseline compares baselines as their planner would.
func BetterBaseline(own, other *model.Solution) bool {
	return own != nil && (other == nil || cmp.Or(cmp.Compare(len(own.Unserved), len(other.Unserved)), cmp.Compare(own.Cost, other.Cost)) < 0)
}
