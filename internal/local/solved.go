package local

import (
	"errors"

	"github.com/stowroute/stowroute/api/v1alpha1"
	"github.com/stowroute/stowroute/internal/answer"
	"github.com/stowroute/stowroute/internal/manifest"
	"github.com/stowroute/stowroute/internal/notes"
	"github.com/stowroute/stowroute/internal/report"
	"github.com/stowroute/stowroute/internal/run"
	"github.com/stowroute/stowroute/internal/spec"
)

// Solved is a plan or a dispatch with its whole solution, and the input as it is now.
type Solved struct {
	report.Subject
	input *spec.Input
	// day is set for a Dispatch that only skips.
	day *v1alpha1.DispatchSpec
	// fault is why the day of a Dispatch can no longer be read under its plan.
	fault error
	// status is what the resource states beside the whole solution.
	status answer.Stated
}

func solvedPlan(plan *v1alpha1.RoutingPlan, input *spec.Input, whole *v1alpha1.Solution) *Solved {
	s := newSolved("RoutingPlan", plan.Name, input, whole)
	if progress := plan.Status.Progress; progress != nil && !whole.Outdated && (plan.Status.Run == nil || plan.Status.Run.CompletionTime != nil) {
		s.Convergence, s.status.Progress = progress.Convergence, progress
	}
	s.status.Solution = plan.Status.Solution
	s.addNotesOf(plan)
	return s
}

func solvedDay(d *v1alpha1.Dispatch, plan *v1alpha1.RoutingPlan, input *spec.Input, whole *v1alpha1.Solution) *Solved {
	s := newSolved("Dispatch", d.Name, input, whole)
	if s.status.Solution = d.Status.Solution; input.Day == nil {
		s.day = &d.Spec
		s.addNotesOf(plan)
	} else if s.Notes = input.Notes; !s.InputChanged {
		s.Notes = notes.Merge(d.Status.Notes, input.Notes)
	}
	return s
}

// addNotesOf keeps the notes on files that a saved plan now has inline.
func (s *Solved) addNotesOf(plan *v1alpha1.RoutingPlan) {
	if s.Notes = s.input.Notes; plan.Status.InputHash == s.input.Hash {
		s.Notes = notes.Merge(plan.Status.Notes, s.input.Notes)
	}
}

func newSolved(kind, name string, input *spec.Input, whole *v1alpha1.Solution) *Solved {
	return &Solved{input: input, Subject: report.Subject{
		Kind: kind, Name: name, Problem: input.Problem, Units: input.Spec.Instance.Units, Solution: whole, Shapes: shapesOf(whole),
		InputChanged: whole.InputHash != "" && !input.Matches(whole.InputHash, whole.ProblemHash),
	}}
}

// Gather finds what each plan and dispatch needs beside its status. The plans
// come first.
func (w *Workspace) Gather() (all []*Solved, err error) {
	if len(w.Plans)+len(w.Dispatches) == 0 {
		return nil, Faultf("there is no RoutingPlan or Dispatch in the input; solve an instance file first, with -o yaml")
	}
	for _, plan := range w.Plans {
		input, whole, err := w.gather(plan, "RoutingPlan", plan.Name, plan.Status.Solution)
		if err != nil {
			return nil, err
		}
		if err := w.restoreRoads(input, whole, plan.Namespace); err != nil {
			return nil, Faultf("RoutingPlan %q: %w", plan.Name, err)
		}
		all = append(all, solvedPlan(plan, input, whole))
	}
	for _, d := range w.Dispatches {
		plan := manifest.Find(w.Plans, d.Namespace, d.Spec.Plan)
		if plan == nil && w.Remote != nil {
			plan, err = w.Remote.Plan(d.Namespace, d.Spec.Plan)
		}
		if plan == nil {
			return nil, errors.Join(Faultf("Dispatch %q: spec.plan: RoutingPlan %q is not in the input", d.Name, d.Spec.Plan), err)
		}
		input, whole, err := w.gather(plan, "Dispatch", d.Name, d.Status.Solution)
		if err != nil {
			return nil, err
		}
		day, err := w.gatherDay(d, plan, input, whole)
		if err != nil {
			return nil, err
		}
		all = append(all, day)
	}
	return all, w.Unused()
}

func (w *Workspace) gather(plan *v1alpha1.RoutingPlan, kind, name string, stored *v1alpha1.Solution) (*spec.Input, *v1alpha1.Solution, error) {
	input, err := w.Resolve(plan)
	if err != nil {
		return nil, nil, err
	}
	if stored == nil {
		return nil, nil, Faultf("%s %q: status.solution: there is no solution yet", kind, name)
	}
	whole, err := run.Whole(stored, w.files(plan.Namespace, nil))
	if err != nil {
		return nil, nil, Faultf("%s %q: %w", kind, name, err)
	}
	return input, whole, nil
}

// Verify returns the solution's faults, one a line.
func (s *Solved) Verify() error {
	if s.fault != nil {
		return s.fault
	}
	return errors.Join(answer.Verify(s.input, s.Solution, s.day), s.status.Check(s.Solution))
}

// Result is the whole solution of the one dispatch, or else of the one plan.
func (w *Workspace) Result() (*v1alpha1.Solution, error) {
	var stored *v1alpha1.Solution
	var namespace string
	switch {
	case len(w.Dispatches) == 1:
		stored, namespace = w.Dispatches[0].Status.Solution, w.Dispatches[0].Namespace
	case len(w.Dispatches) == 0 && len(w.Plans) == 1:
		stored, namespace = w.Plans[0].Status.Solution, w.Plans[0].Namespace
	default:
		return nil, Faultf("it must hold one solved plan or dispatch, as solve -o yaml writes, but has %d and %d", len(w.Plans), len(w.Dispatches))
	}
	if stored == nil {
		return nil, Faultf("status.solution: there is no solution yet")
	}
	return run.Whole(stored, w.files(namespace, nil))
}
