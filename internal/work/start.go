package work

import (
	"errors"

	"github.com/stowroute/stowroute/api/v1alpha1"
	"github.com/stowroute/stowroute/internal/run"
	"github.com/stowroute/stowroute/internal/spec"
)

// ErrNoStartYet means that the plan named in spec.search.start.plan is missing or has no solution.
var ErrNoStartYet = errors.New("the plan to start from has no solution")

// A SolutionFinder gives the solution in the status of another plan of the namespace,
// or nil if there is none.
type SolutionFinder func(planName string) (*v1alpha1.Solution, error)

// Start gives the solution that a new search of a plan begins from: its own earlier one,
// or that of the plan which its spec names. It gives nil for a search from nothing.
func Start(plan *v1alpha1.RoutingPlan, find SolutionFinder, files spec.Files) (*v1alpha1.Solution, error) {
	start := plan.Spec.Search.Start
	if start.Fresh {
		return nil, nil
	}
	if start.Plan == "" || start.Plan == plan.Name {
		return ReadStart(plan.Status.Solution, files)
	}
	stored, err := find(start.Plan)
	if err != nil {
		return nil, err
	}
	if stored == nil {
		return nil, ErrNoStartYet
	}
	return ReadStart(stored, files)
}

// MayHaveStart reports whether [Start] could give a solution, and reads nothing.
func MayHaveStart(plan *v1alpha1.RoutingPlan) bool {
	start := plan.Spec.Search.Start
	return !start.Fresh && (start.Plan != "" || plan.Status.Solution != nil)
}

// ReadStart makes a start of the solution in a status, which may be nil or shortened. If
// the whole is lost, the routes in status still make a start, without their floor plans.
func ReadStart(stored *v1alpha1.Solution, files spec.Files) (*v1alpha1.Solution, error) {
	whole, err := run.Whole(stored, files)
	if run.Lost(err) {
		return stored, nil
	}
	return whole, err
}
