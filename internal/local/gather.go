package local

import (
	"context"
	"errors"
	"fmt"

	"github.com/stowroute/stowroute/api/v1alpha1"
	"github.com/stowroute/stowroute/internal/run"
	"github.com/stowroute/stowroute/internal/spec"
	"github.com/stowroute/stowroute/internal/work"
)

// Gather finds what each plan and dispatch needs beside its status. The plans
// come first.
func (w *Workspace) Gather(ctx context.Context) ([]*Solved, error) {
	if len(w.Plans)+len(w.Dispatches) == 0 {
		const fault = "there is no RoutingPlan or Dispatch in the input; solve an instance file first, with -o yaml"
		return nil, Faultf(fault)
	}
	var all []*Solved
	for _, plan := range w.Plans {
		solved, err := w.gatherPlan(plan)
		if err != nil {
			return nil, err
		}
		all = append(all, solved)
	}
	for _, d := range w.Dispatches {
		solved, err := w.gatherDay(ctx, d)
		if err != nil {
			return nil, err
		}
		all = append(all, solved)
	}
	return all, w.Unused()
}

func (w *Workspace) gatherPlan(given *v1alpha1.RoutingPlan) (*Solved, error) {
	input, err := w.Resolve(given)
	if err != nil {
		return nil, err
	}
	plan := resolvedPlan{RoutingPlan: given, input: input}
	whole, err := w.loadPlanSolution(plan)
	if err != nil {
		return nil, err
	}
	return solvedPlan(plan, whole), nil
}

// loadPlanSolution gives the whole solution of a plan, and gives the plan's input its roads.
func (w *Workspace) loadPlanSolution(plan resolvedPlan) (*v1alpha1.Solution, error) {
	resource := planLabel(plan.RoutingPlan)
	files := w.files(plan.Namespace)
	whole, err := wholeSolution(resource, plan.Status.Solution, files)
	if err != nil {
		return nil, err
	}
	if err := restoreRoads(plan.input, whole, files); err != nil {
		return nil, Faultf("%s: %w", resource, err)
	}
	return whole, nil
}

func wholeSolution(resource label, stored *v1alpha1.Solution, files spec.Files) (*v1alpha1.Solution, error) {
	if stored == nil {
		return nil, Faultf("%s: status.solution: there is no solution yet", resource)
	}
	whole, err := run.Whole(stored, files)
	if err != nil {
		return nil, Faultf("%s: %w", resource, err)
	}
	return whole, nil
}

// restoreRoads gives an input the distances of its solution, and puts that solution's roads inline.
func restoreRoads(input *spec.Input, whole *v1alpha1.Solution, files spec.Files) error {
	if whole.Roads == nil {
		return nil
	}
	table, err := run.ReadStored(whole.Roads.Table, files)
	if err != nil {
		return fmt.Errorf("status.solution.roads.table: %w", err)
	}
	// Without its shapes a solution is still sound, and its report says what is drawn straight.
	shapes, _ := run.ReadStored(whole.Roads.Shapes, files)
	whole.Roads = &v1alpha1.StoredRoads{Table: v1alpha1.Stored{Data: table}, Shapes: v1alpha1.Stored{Data: shapes}}
	return run.RestoreRoads(input, whole, files)
}

// gatherDay reads a solved day's orders again. If its plan has moved on so far that
// they no longer read, the routes can still be shown.
func (w *Workspace) gatherDay(ctx context.Context, d *v1alpha1.Dispatch) (*Solved, error) {
	plan, err := w.resolvePlanOf(d)
	if err != nil {
		return nil, err
	}
	files := w.files(plan.Namespace)
	whole, err := wholeSolution(dispatchLabel(d), d.Status.Solution, files)
	if err != nil {
		return nil, err
	}
	input := plan.input
	var unreadable error
	if !work.WasSkipped(&d.Spec, whole) {
		standing := currentStanding(plan, files)
		today, err := w.resolveDay(ctx, d, plan, standing)
		if errors.Is(err, context.Canceled) {
			return nil, err
		}
		switch {
		case err == nil:
			input = today
		case standing.Hash == whole.PlanHash:
			return nil, err
		default:
			unreadable = err
		}
	}
	if err := restoreRoads(input, whole, files); err != nil {
		return nil, Faultf("%s: %w", dispatchLabel(d), err)
	}
	solved := solvedDay(d, input, whole)
	if unreadable != nil {
		solved.InputChanged = true
		solved.unreadable = unreadable
	}
	return solved, nil
}

// resolvePlanOf reads the plan of a Dispatch, from the cluster if it is not here.
func (w *Workspace) resolvePlanOf(d *v1alpha1.Dispatch) (resolvedPlan, error) {
	plan := w.planOf(d)
	var err error
	if plan == nil && w.Remote != nil {
		plan, err = w.Remote.Plan(d.Namespace, d.Spec.Plan)
	}
	if plan == nil {
		missing := Faultf("%s: spec.plan: RoutingPlan %q is not in the input", dispatchLabel(d), d.Spec.Plan)
		return resolvedPlan{}, errors.Join(missing, err)
	}
	input, err := w.Resolve(plan)
	return resolvedPlan{RoutingPlan: plan, input: input}, err
}

// currentStanding gives a plan's solution if it is current and can be read whole. A day
// can be shown and verified without it.
func currentStanding(plan resolvedPlan, files spec.Files) spec.Standing {
	stored := plan.Status.Solution
	if stored == nil || stored.Outdated {
		return spec.Standing{}
	}
	if run.RestoreRoads(plan.input, stored, files) != nil || plan.input.LacksRoads() != nil {
		return spec.Standing{}
	}
	whole, err := run.Whole(stored, files)
	if err != nil {
		return spec.Standing{}
	}
	return spec.Standing{Whole: whole, Hash: spec.PlanHash(stored)}
}

// Result is the whole solution of the one dispatch, or else of the one plan.
func (w *Workspace) Result() (*v1alpha1.Solution, error) {
	var stored *v1alpha1.Solution
	var namespace string
	switch {
	case len(w.Dispatches) == 1:
		stored = w.Dispatches[0].Status.Solution
		namespace = w.Dispatches[0].Namespace
	case len(w.Dispatches) == 0 && len(w.Plans) == 1:
		stored = w.Plans[0].Status.Solution
		namespace = w.Plans[0].Namespace
	default:
		const fault = "it must hold one solved plan or dispatch, as solve -o yaml writes, but has %d and %d"
		return nil, Faultf(fault, len(w.Plans), len(w.Dispatches))
	}
	if stored == nil {
		return nil, Faultf("status.solution: there is no solution yet")
	}
	return run.Whole(stored, w.files(namespace))
}
