package local

import (
	"context"
	"errors"

	"github.com/stowroute/stowroute/api/v1alpha1"
	"github.com/stowroute/stowroute/internal/answer"
	"github.com/stowroute/stowroute/internal/notes"
	"github.com/stowroute/stowroute/internal/report"
	"github.com/stowroute/stowroute/internal/roads"
	"github.com/stowroute/stowroute/internal/spec"
	"github.com/stowroute/stowroute/internal/work"
)

// Solved is a plan or a dispatch with its whole solution, and the input as it is now.
type Solved struct {
	report.Subject
	input *spec.Input
	// skipping is set for a Dispatch that only skips. The input is then its plan's.
	skipping *v1alpha1.DispatchSpec
	// unreadable is why the day of a Dispatch can no longer be read under its plan.
	unreadable error
	// stated is what the resource's status says beside the whole solution.
	stated answer.Stated
}

// Verify returns the solution's faults, one a line. If the context ends first, that error is among them.
func (s *Solved) Verify(ctx context.Context) error {
	if s.unreadable != nil {
		return s.unreadable
	}
	return errors.Join(answer.VerifyContext(ctx, s.input, s.Solution, s.skipping), s.stated.Check(s.Solution))
}

func solvedPlan(plan resolvedPlan, whole *v1alpha1.Solution) *Solved {
	status := &plan.Status
	s := newSolved(planLabel(plan.RoutingPlan), plan.input, whole)
	s.Notes = notesOnPlan(plan.RoutingPlan, plan.input)
	s.stated.Solution = status.Solution
	isRunning := status.Run != nil && status.Run.CompletionTime == nil
	if status.Progress != nil && !whole.Outdated && !isRunning {
		s.Convergence = status.Progress.Convergence
		s.stated.Progress = status.Progress
	}
	return s
}

func solvedDay(d *v1alpha1.Dispatch, input *spec.Input, whole *v1alpha1.Solution) *Solved {
	s := newSolved(dispatchLabel(d), input, whole)
	s.stated.Solution = d.Status.Solution
	switch {
	case input.Day == nil:
		s.skipping = &d.Spec
		s.Notes = work.NotesOnSkipped(input, &d.Spec)
	case s.InputChanged:
		s.Notes = input.Notes
	default:
		s.Notes = notes.Merge(d.Status.Notes, input.Notes)
	}
	return s
}

// notesOnPlan adds the stored notes to those of the input as it is read. A saved plan has
// its files inline, so only its status still has the notes on them.
func notesOnPlan(plan *v1alpha1.RoutingPlan, input *spec.Input) []string {
	if plan.Status.InputHash != input.Hash {
		return input.Notes
	}
	return notes.Merge(plan.Status.Notes, input.Notes)
}

func newSolved(resource label, input *spec.Input, whole *v1alpha1.Solution) *Solved {
	subject := report.Subject{
		Kind:         resource.kind,
		Name:         resource.name,
		Problem:      input.Problem,
		Units:        input.Spec.Instance.Units,
		Solution:     whole,
		Shapes:       shapesOf(whole),
		InputChanged: whole.InputHash != "" && !input.Matches(whole.InputHash, whole.ProblemHash),
	}
	return &Solved{Subject: subject, input: input}
}

// shapesOf reads the shapes of a solution that has its roads inline. It gives nil for one
// that was not made on roads.
func shapesOf(whole *v1alpha1.Solution) *roads.Shapes {
	if whole.Roads == nil {
		return nil
	}
	if shapes, err := roads.DecodeShapes(whole.Roads.Shapes.Data); err == nil {
		return shapes
	}
	return &roads.Shapes{}
}
