// Package answer writes a verified solution for a resource's status, with all the
// figures that follow from it, and checks those figures in a stored one.
package answer

import (
	"context"
	"slices"

	"github.com/stowroute/stowroute/api/v1alpha1"
	"github.com/stowroute/stowroute/internal/convert"
	"github.com/stowroute/stowroute/internal/spec"
	"github.com/stowroute/stowroute/solver"
	"github.com/stowroute/stowroute/solver/model"
)

// For writes the solution that a search of an input has found. The baseline and the
// start may be nil.
func For(
	ctx context.Context, input *spec.Input, solution, baseline, start *model.Solution,
) (*v1alpha1.Solution, error) {
	whole := describe(input, solution)
	whole.InputHash = input.Hash
	whole.Rounding = string(input.Problem.Travel.Rounding)
	switch {
	case input.Day != nil:
		whole.Changes = changesOfDay(input, solution)
		whole.CustomersMoved = new(int32(len(whole.Changes.Moved)))
	case start != nil:
		changes := changesByName(input.Problem.Rename(start), solution)
		whole.CustomersMoved = new(int32(len(changes.Moved)))
		if input.Spec.Search.Start.MoveCost > 0 {
			whole.Changes = changes
		}
	}
	if !input.Problem.Uncertain() && baseline == nil {
		return whole, nil
	}
	if err := addAssessment(ctx, whole, input.Problem, solution, baseline); err != nil {
		return nil, err
	}
	return whole, nil
}

// BySkipping writes a Dispatch's day as its plan's routes with the absent skipped.
func BySkipping(
	ctx context.Context, plan *spec.Input, dispatch *v1alpha1.DispatchSpec, standing spec.Standing,
) (*v1alpha1.Solution, error) {
	isPresent, err := plan.Presence(dispatch)
	if err != nil {
		return nil, err
	}
	planned, err := convert.ModelSolution(standing.Whole)
	if err != nil {
		return nil, err
	}
	if err := plan.LacksRoads(); err != nil {
		return nil, err
	}
	skipped, err := solver.DispatchContext(ctx, plan.Problem, planned, isPresent)
	if err != nil {
		return nil, err
	}
	dispatchHash, err := spec.DispatchHash(dispatch, nil)
	if err != nil {
		return nil, err
	}
	whole := describe(plan, skipped)
	whole.Rounding = standing.Whole.Rounding
	if idle := solver.Diff(plan.Problem.Rename(planned), skipped).Idle; len(idle) > 0 {
		whole.Changes = &v1alpha1.Changes{Idle: idle}
	}
	hashes := spec.Hashes{
		Input:    standing.Whole.InputHash,
		Problem:  plan.ProblemHash,
		Dispatch: dispatchHash,
		Plan:     standing.Hash,
	}
	hashes.Stamp(whole)
	return whole, nil
}

// describe writes a solution with the figures that every answer has.
func describe(input *spec.Input, solution *model.Solution) *v1alpha1.Solution {
	whole := convert.SolutionOf(solution)
	// Where each vehicle makes one trip, the count of routes says it.
	if slices.ContainsFunc(input.Problem.Vehicles, func(v model.Vehicle) bool { return v.Reload != nil }) {
		whole.VehicleCount = vehicleCount(whole.Routes)
	}
	addWaits(whole, input.Problem)
	if input.Roads != nil {
		explainCutOff(whole, input.Roads)
	}
	return whole
}

func vehicleCount(routes []v1alpha1.Route) int32 {
	var firstTrips int32
	for i := range routes {
		if routes[i].Trip < 2 {
			firstTrips++
		}
	}
	return firstTrips
}

// explainCutOff puts the road server's reason in place of that of the search, which
// only knows of closed roads.
func explainCutOff(whole *v1alpha1.Solution, travel *spec.RoadTravel) {
	for i := range whole.Unserved {
		unserved := &whole.Unserved[i]
		reason := model.Reason(unserved.Reason)
		why := travel.CutOff[unserved.Customer]
		if why != "" && (reason == model.OutOfReach || reason == model.NoRoomFound) {
			unserved.Reason = string(model.OutOfReach)
			unserved.Message = why
		}
	}
}

// changesOfDay says how a day's solution differs from the standing plan. Customers who
// do not order are not listed as dropped.
func changesOfDay(today *spec.Input, solution *model.Solution) *v1alpha1.Changes {
	day := today.Day
	isUnserved := map[string]bool{}
	for _, unserved := range solution.Unserved {
		isUnserved[unserved.Customer] = true
	}
	changes := changesByName(day.Standing, solution)
	var dropped []v1alpha1.Move
	for _, move := range changes.Dropped {
		if isUnserved[move.Customer] {
			dropped = append(dropped, move)
		}
	}
	changes.Dropped = dropped
	changes.New = day.NewCustomers
	changes.Skipping = day.Skipping.DeepCopy()
	if day.Skipping != nil && day.Skipping.RouteCount > 0 {
		changes.Skipping.Goods = skippedGoodsFit(today, solution)
	}
	return changes
}

// changesByName compares a solution with an earlier one whose stops have been given today's names. Their numbers are
// not matched again: among those who are served, a branch may be the only one with the number of an absent one.
func changesByName(renamed, solution *model.Solution) *v1alpha1.Changes {
	earlier := &model.Solution{Routes: slices.Clone(renamed.Routes)}
	for i := range earlier.Routes {
		stops := slices.Clone(earlier.Routes[i].Stops)
		for k := range stops {
			stops[k].Number = ""
		}
		earlier.Routes[i].Stops = stops
	}
	return convert.ChangesOf(earlier, solution)
}

// addAssessment states how the cost varies from day to day, and what planning for that saves.
func addAssessment(
	ctx context.Context, whole *v1alpha1.Solution, problem *model.Problem, solution, baseline *model.Solution,
) error {
	assessed, err := solver.AssessContext(ctx, problem, solution, baseline)
	if err != nil {
		return err
	}
	whole.DailyCost = &v1alpha1.Spread{
		P5:  convert.Round(assessed.P5),
		P50: convert.Round(assessed.P50),
		P95: convert.Round(assessed.P95),
	}
	if problem.Uncertainty.Method == model.Sampled {
		whole.ExactExpectedCost = new(convert.Round(assessed.ExpectedCost))
	}
	if baselineCost := assessed.BaselineCost; baselineCost != nil {
		whole.ValueOfPlanning = &v1alpha1.ValueOfPlanning{
			EEV: convert.Round(*baselineCost),
			HN:  convert.Round(assessed.ExpectedCost),
			VSS: convert.Round(*baselineCost - assessed.ExpectedCost),
		}
	}
	return nil
}
