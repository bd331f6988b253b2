package local

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"
	"time"

	"github.com/stowroute/stowroute/api/v1alpha1"
	"github.com/stowroute/stowroute/internal/convert"
	"github.com/stowroute/stowroute/internal/manifest"
	"github.com/stowroute/stowroute/internal/notes"
	"github.com/stowroute/stowroute/internal/spec"
	"github.com/stowroute/stowroute/internal/work"
	"github.com/stowroute/stowroute/solver"
	"github.com/stowroute/stowroute/solver/model"
)

// Solving holds what a solve takes from the command line rather than the spec.
type Solving struct {
	// Began is when the time limit of the first plan started to count.
	Began time.Time
	// Start takes the place of spec.search.start.
	Start *v1alpha1.Solution
	// ForDays is set if the plans are there only for their days.
	ForDays bool
	// Roads is nil if no road server is given.
	Roads *RoadServer
	// InputNote is told the notes on each plan's input before any search, and Note all else.
	InputNote, Note func(string)
	// Watch is called as each plan's search begins, and returns who is to be
	// told of its progress, and of its end.
	Watch func(name string, options *solver.Options) (progress func(solver.Progress), end func())
}

// A session solves the plans and dispatches of a workspace, one after another.
type session struct {
	*Workspace
	Solving
}

// Solve gives every plan and dispatch its status. Plans end with their spec
// inline. All input is checked before the first search begins.
func (w *Workspace) Solve(ctx context.Context, how Solving) ([]*Solved, error) {
	planNote := how.InputNote
	if how.ForDays {
		planNote = func(string) {}
	}
	if w.graced == nil {
		w.graced = withGrace(ctx)
	}
	resolved, err := w.checkAll(w.graced, planNote, how.InputNote)
	if err != nil {
		return nil, err
	}
	how.Began = how.Began.Add(w.filling)
	s := &session{Workspace: w, Solving: how}
	var all []*Solved
	for _, plan := range w.Plans {
		if err := s.keepOrSolve(ctx, resolved[plan]); err != nil {
			return nil, err
		}
		all = append(all, solvedPlan(resolved[plan], plan.Status.Solution))
		s.Began = time.Now()
	}
	for _, d := range w.Dispatches {
		day, err := s.solveDay(ctx, d, resolved[w.planOf(d)])
		if errors.Is(err, context.Canceled) {
			return all, fmt.Errorf("%s: %w", dispatchLabel(d), ErrDayInterrupted)
		}
		if err != nil {
			return nil, err
		}
		all = append(all, day)
		s.Began = time.Now()
	}
	return all, nil
}

// keepOrSolve solves a plan, unless it is dispatched and has a solution of its input:
// those are the routes that the drivers know.
func (s *session) keepOrSolve(ctx context.Context, plan resolvedPlan) (err error) {
	isDispatched := s.ForDays || slices.ContainsFunc(s.Dispatches, func(d *v1alpha1.Dispatch) bool {
		return s.planOf(d) == plan.RoutingPlan
	})
	var keep bool
	if isDispatched && s.Start == nil {
		keep, err = s.stands(plan)
		if err != nil {
			return err
		}
	}
	if keep {
		if !s.ForDays {
			s.Note("plan " + plan.Name + " is solved for this input already, so its dispatches get those routes")
		}
		return s.keepPlan(plan)
	}
	if s.ForDays {
		s.Note("plan " + plan.Name + " has no solution of its present input, so it is solved first; " +
			"to keep its routes, save them with solve -o yaml")
	}
	return s.solvePlan(ctx, plan)
}

// stands reports whether a plan is to keep its stored solution. Routes that are lost are a
// fault to tell of, and are not replaced in silence.
func (s *session) stands(plan resolvedPlan) (bool, error) {
	stored := plan.Status.Solution
	if stored == nil {
		return false, nil
	}
	return work.Stands(s.graced, stored, plan.input.Hashes(), func() (*spec.Input, *v1alpha1.Solution, error) {
		// The plan is read apart, since the stored roads must not stay with an input that is solved again.
		input, err := s.Resolve(plan.RoutingPlan)
		if err != nil {
			return nil, nil, err
		}
		whole, err := s.loadPlanSolution(resolvedPlan{RoutingPlan: plan.RoutingPlan, input: input})
		return input, whole, err
	})
}

func (s *session) keepPlan(plan resolvedPlan) error {
	input := plan.input
	whole, err := s.loadPlanSolution(plan)
	if err != nil {
		return err
	}
	if err := input.HashAsInline(); err != nil {
		return err
	}
	input.StampHashes(whole)
	plan.Spec = input.Saved()
	plan.Status.Solution = whole
	plan.Status.InputHash = input.Hash
	plan.Status.Notes = notes.Merge(plan.Status.Notes, input.Notes)
	return nil
}

func (s *session) solvePlan(ctx context.Context, plan resolvedPlan) error {
	input := plan.input
	files := s.files(plan.Namespace)
	start, err := s.startOf(plan.RoutingPlan)
	if err != nil {
		return err
	}
	if err := input.HashAsInline(); err != nil {
		return err
	}
	if earlier := cmp.Or(plan.Status.Solution, s.Start); earlier != nil && input.Roads != nil {
		input.Roads.Earlier = earlier.Roads
	}
	if err := s.useTable(ctx, planLabel(plan.RoutingPlan), input, files); err != nil {
		return err
	}
	whole, progress, err := s.search(ctx, plan.Name, input, start)
	if err != nil {
		return err
	}
	if err := s.attachRoads(ctx, plan.Name, input, whole, files); err != nil {
		return err
	}
	if input.Roads != nil {
		input.Roads.Earlier = whole.Roads // the plan's days go on from these
	}
	plan.Spec = input.Saved()
	plan.Status = v1alpha1.RoutingPlanStatus{
		InputHash: input.Hash,
		Notes:     input.Notes,
		Progress:  progress,
		Solution:  whole,
	}
	work.VerdictOn(whole).Apply(&plan.Status.State, plan.Generation, time.Now())
	return nil
}

// StartFrom reads the solution of one of the workspace's plans, for [Solving.Start].
func (w *Workspace) StartFrom(plan *v1alpha1.RoutingPlan) (*v1alpha1.Solution, error) {
	return work.ReadStart(plan.Status.Solution, w.files(plan.Namespace))
}

// startOf gives the solution that a plan's search begins from, or nil.
func (s *session) startOf(plan *v1alpha1.RoutingPlan) (*model.Solution, error) {
	find := func(name string) (*v1alpha1.Solution, error) {
		if other := manifest.Find(s.Plans, plan.Namespace, name); other != nil {
			return other.Status.Solution, nil
		}
		return nil, nil
	}
	stored := s.Start
	var err error
	if stored == nil {
		stored, err = work.Start(plan, find, s.files(plan.Namespace))
	}
	if errors.Is(err, work.ErrNoStartYet) {
		const fault = "%s: spec.search.start.plan: no plan %q is solved before it in the input; give one with --start"
		return nil, Faultf(fault, planLabel(plan), plan.Spec.Search.Start.Plan)
	}
	var start *model.Solution
	if err == nil {
		start, err = convert.ModelSolution(stored)
	}
	if err != nil {
		return nil, Faultf("%s: the solution to start from: %w", planLabel(plan), err)
	}
	return start, nil
}

func (s *session) solveDay(ctx context.Context, d *v1alpha1.Dispatch, plan resolvedPlan) (*Solved, error) {
	standing := spec.Standing{Whole: plan.Status.Solution, Hash: spec.PlanHash(plan.Status.Solution)}
	input := plan.input
	skipped, err := work.Skip(s.graced, plan.input, &d.Spec, standing)
	status := v1alpha1.DispatchStatus{Solution: skipped}
	if err == nil {
		status.Notes = work.NotesOnSkipped(plan.input, &d.Spec)
	} else if errors.Is(err, work.ErrNeedsSearch) {
		input, err = s.resolveDay(s.graced, d, plan, standing)
		if err != nil {
			return nil, err
		}
		status, err = s.searchDay(ctx, d, input)
	}
	if err != nil {
		return nil, err
	}
	if err := s.attachRoads(ctx, d.Name, input, status.Solution, s.files(plan.Namespace)); err != nil {
		return nil, err
	}
	d.Status = status
	work.VerdictOn(status.Solution).Apply(&d.Status.State, d.Generation, time.Now())
	return solvedDay(d, input, status.Solution), nil
}

func (s *session) searchDay(
	ctx context.Context, d *v1alpha1.Dispatch, today *spec.Input,
) (v1alpha1.DispatchStatus, error) {
	if err := s.useTable(ctx, dispatchLabel(d), today, s.files(d.Namespace)); err != nil {
		return v1alpha1.DispatchStatus{}, err
	}
	whole, progress, err := s.search(ctx, d.Name, today, today.Options.Start)
	return v1alpha1.DispatchStatus{
		InputHash: today.Hash,
		Notes:     notes.Merge(d.Status.Notes, today.Notes),
		Progress:  progress,
		Solution:  whole,
	}, err
}
