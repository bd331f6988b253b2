package local

import (
	"context"
	"errors"
	"time"

	"github.com/stowroute/stowroute/api/v1alpha1"
	"github.com/stowroute/stowroute/internal/answer"
	"github.com/stowroute/stowroute/internal/convert"
	"github.com/stowroute/stowroute/internal/notes"
	"github.com/stowroute/stowroute/internal/run"
	"github.com/stowroute/stowroute/internal/spec"
	"github.com/stowroute/stowroute/internal/work"
	"github.com/stowroute/stowroute/solver"
	"github.com/stowroute/stowroute/solver/model"
)

func (w *Workspace) resolveDay(d *v1alpha1.Dispatch, plan *v1alpha1.RoutingPlan, input *spec.Input, standing spec.Standing) (*spec.Input, error) {
	today, err := input.ResolveDay(&d.Spec, standing, w.files(plan.Namespace, append(spec.DispatchSources(&d.Spec), spec.Sources(&plan.Spec)...)))
	return today, w.explain(err, "Dispatch", d.Name, "")
}

// checkDay finds a Dispatch's faults before its plan is solved, and puts its
// files inline. Its status keeps the notes on them.
func (w *Workspace) checkDay(d *v1alpha1.Dispatch, plan *v1alpha1.RoutingPlan, input *spec.Input, note func(string)) error {
	if !spec.NeedsSearch(&d.Spec) {
		_, err := input.Presence(&d.Spec)
		return w.explain(err, "Dispatch", d.Name, "")
	}
	today, err := w.resolveDay(d, plan, input, spec.Standing{})
	if err != nil {
		return err
	}
	for _, text := range today.Notes {
		note(text)
	}
	d.Spec, d.Status.Notes = today.Day.Dispatch, today.Notes
	return nil
}

func (w *Workspace) solveDay(ctx context.Context, d *v1alpha1.Dispatch, plan *v1alpha1.RoutingPlan, input *spec.Input, how Solving) (_ *Solved, err error) {
	standing := spec.Standing{Whole: plan.Status.Solution, Hash: spec.PlanHash(plan.Status.Solution)}
	var status v1alpha1.DispatchStatus
	roads := roadsTask{&how, "Dispatch", d.Name, input, standing.Whole.Roads, w.files(plan.Namespace, nil)}
	if !spec.NeedsSearch(&d.Spec) {
		status.Solution, err = answer.BySkipping(input, &d.Spec, standing)
	}
	if spec.NeedsSearch(&d.Spec) || errors.Is(err, solver.ErrOverloaded) {
		if input, err = w.resolveDay(d, plan, input, standing); err != nil {
			return nil, err
		}
		roads.input = input
		if err := roads.useTable(ctx); err != nil {
			return nil, err
		}
		status.InputHash, status.Notes = input.Hash, notes.Merge(d.Status.Notes, input.Notes)
		status.Solution, status.Progress, err = how.answer(ctx, d.Name, input, input.Options.Start)
	}
	if err != nil {
		return nil, err
	}
	roads.attach(ctx, status.Solution)
	d.Status = status
	work.VerdictOn(status.Solution).Apply(&d.Status.State, d.Generation, time.Now())
	return solvedDay(d, plan, input, status.Solution), nil
}

// gatherDay reads a solved day's orders again. If its plan has moved on so far that
// they no longer read, the routes can still be shown.
func (w *Workspace) gatherDay(d *v1alpha1.Dispatch, plan *v1alpha1.RoutingPlan, input *spec.Input, whole *v1alpha1.Solution) (*Solved, error) {
	withRoads := func(input *spec.Input) (*Solved, error) {
		if err := w.restoreRoads(input, whole, plan.Namespace); err != nil {
			return nil, Faultf("Dispatch %q: %w", d.Name, err)
		}
		return solvedDay(d, plan, input, whole), nil
	}
	if !spec.NeedsSearch(&d.Spec) && !whole.Repair {
		return withRoads(input)
	}
	var standing spec.Standing
	if stored := plan.Status.Solution; stored != nil && !stored.Outdated && run.RestoreRoads(input, stored, w.files(plan.Namespace, nil)) == nil && input.LacksRoads() == nil {
		if standing.Whole, _ = run.Whole(stored, w.files(plan.Namespace, nil)); standing.Whole != nil {
			standing.Hash = spec.PlanHash(stored)
		}
	}
	today, err := w.resolveDay(d, plan, input, standing)
	if err == nil {
		return withRoads(today)
	} else if standing.Hash == whole.PlanHash {
		return nil, err
	}
	s, lost := withRoads(input)
	if lost == nil {
		s.InputChanged, s.fault = true, err
	}
	return s, lost
}

// History reads a file of who ordered on each past day of a plan.
func (w *Workspace) History(plan *v1alpha1.RoutingPlan, source v1alpha1.Source, note func(string)) ([]model.Day, error) {
	input, err := w.Resolve(plan)
	if err != nil {
		return nil, err
	}
	options := convert.ReadingOptions(source)
	options.Note = func(text string) { note(displayName(source.ConfigMap) + ": " + text) }
	days, err := spec.ReadHistory(w.loose[source.ConfigMap], &input.Spec.Instance, options)
	if err != nil {
		return nil, Faultf("%s: %w", displayName(source.ConfigMap), err)
	}
	return days, nil
}
