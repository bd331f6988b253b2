package work

import (
	"context"
	"errors"
	"slices"

	"github.com/stowroute/stowroute/api/v1alpha1"
	"github.com/stowroute/stowroute/internal/answer"
	"github.com/stowroute/stowroute/internal/notes"
	"github.com/stowroute/stowroute/internal/spec"
	"github.com/stowroute/stowroute/solver"
	"github.com/stowroute/stowroute/solver/model"
)

// ErrNeedsSearch means that a day cannot be had by skipping the absent.
var ErrNeedsSearch = errors.New("the day takes a search")

// Skip gives the day of a Dispatch as its plan's routes with the absent skipped. It gives
// [ErrNeedsSearch] if the Dispatch asks for more than that, or if skipping would overload
// an axle. Such a day is read with [spec.Input.ResolveDay], and repaired or replanned.
func Skip(
	ctx context.Context, plan *spec.Input, dispatch *v1alpha1.DispatchSpec, standing spec.Standing,
) (*v1alpha1.Solution, error) {
	if spec.NeedsSearch(dispatch) {
		return nil, ErrNeedsSearch
	}
	whole, err := answer.BySkipping(ctx, plan, dispatch, standing)
	if errors.Is(err, solver.ErrOverloaded) {
		return nil, ErrNeedsSearch
	}
	return whole, err
}

// NotesOnSkipped gives the notes on a day that came from [Skip]. They are the plan's notes on its travel, and those
// on the places and goods of the customers who are present.
func NotesOnSkipped(plan *spec.Input, dispatch *v1alpha1.DispatchSpec) []string {
	isPresent, err := plan.Presence(dispatch)
	if err != nil {
		return nil // The caller has met this fault in Skip, or in verifying the day.
	}
	day := *plan.Problem
	isAbsent := func(customer model.Customer) bool { return !isPresent(customer.Name) }
	day.Customers = slices.DeleteFunc(slices.Clone(day.Customers), isAbsent)
	if len(day.Customers) == 0 {
		return nil
	}
	onPlaces := slices.Concat(plan.Credits, notes.OnRoughPlaces(day.Customers))
	if plan.Roads != nil {
		return notes.Merge(plan.Roads.Notes, notes.OnProblem(&day, onPlaces))
	}
	return notes.Merge(notes.OnProblem(&day, slices.Concat(onPlaces, notes.OnSpeed(&day), notes.OnStraightLines(&day))))
}

// WasSkipped reports whether a Dispatch's stored solution came from [Skip].
func WasSkipped(dispatch *v1alpha1.DispatchSpec, solution *v1alpha1.Solution) bool {
	return !spec.NeedsSearch(dispatch) && !solution.Repair
}

// HasNoOrders reports whether an input is a day on which nobody orders. It takes no
// search: its result is [NoRoutes].
func HasNoOrders(input *spec.Input) bool { return len(input.Problem.Customers) == 0 }

// NoRoutes is the result of a day with no orders.
func NoRoutes() *Best { return &Best{Solution: &model.Solution{}} }
