package controllers

import (
	"cmp"
	"context"
	"fmt"

	corev1 "k8s.io/api/core/v1"

	"github.com/stowroute/stowroute/api/v1alpha1"
	"github.com/stowroute/stowroute/internal/phrase"
	"github.com/stowroute/stowroute/internal/run"
	"github.com/stowroute/stowroute/internal/spec"
	"github.com/stowroute/stowroute/internal/work"
)

var suspended = work.Verdict{Reason: v1alpha1.ReasonSuspended, Message: "spec.suspend is set, so no worker runs"}

// needsRun reports whether a new run must begin.
func (r *reconciliation) needsRun() bool {
	last := r.status.Run
	switch {
	case last == nil || last.ProblemHash != r.memo.hashes.Problem:
		return true
	case r.wantsRerun() || r.wantsFreshRoads():
		return true
	case hasFailed(last):
		// It gets another chance once the spec is edited, since the remedy is often in the pod settings.
		return r.status.ObservedGeneration != r.owner.GetGeneration()
	}
	// A Dispatch gives up its routes when its spec is edited, and the edit may be undone.
	return last.CompletionTime != nil && r.status.Solution == nil
}

// wantsRerun reports whether the annotation has a value that the last run has not heeded.
func (r *reconciliation) wantsRerun() bool {
	request := r.request(v1alpha1.RerunAnnotation)
	return request != "" && request != r.status.Run.Request
}

func hasFailed(last *v1alpha1.Run) bool {
	return work.Verdict{Reason: last.Reason}.Phase() == v1alpha1.PhaseFailed
}

// beginRun writes the new run to status before anything is made for it. That
// write fails on a stale owner, and after it no earlier run can be published.
func (r *reconciliation) beginRun(ctx context.Context) error {
	status := r.status
	last := cmp.Or(status.Run, &v1alpha1.Run{})
	status.Run = &v1alpha1.Run{
		Name:        run.Name(r.owner.GetName(), string(r.owner.GetUID()), status.InputHash, last.Name),
		InputHash:   status.InputHash,
		ProblemHash: r.memo.hashes.Problem,
		Request:     r.request(v1alpha1.RerunAnnotation),
		StartTime:   *r.timestamp(),
	}
	if r.memo.size.OnRoads {
		status.Run.Roads = r.roadsOfNewRun(last)
		r.memo.dropInput() // it may have the last run's table
	}
	status.Progress = nil
	r.memo.rejected = nil
	verdict := suspended
	if !r.settings.Suspend {
		verdict = r.starting()
		status.Run.WaitingSince = r.timestamp()
	}
	if err := r.updateStatus(ctx, verdict); err != nil {
		return err
	}
	for i, note := range r.memo.notes {
		// The recorder folds events that differ only in their text, so each has an action of its own.
		r.events.Eventf(r.owner, nil, corev1.EventTypeNormal, "InputNote", fmt.Sprint("ReadNote", i+1), "%s", note)
	}
	return r.cleanUp(ctx)
}

func (r *reconciliation) starting() work.Verdict {
	return work.Verdict{
		Reason:  v1alpha1.ReasonStarting,
		Message: fmt.Sprintf("Run %s is starting %s", r.status.Run.Name, phrase.Count(r.memo.size.Workers, "worker")),
	}
}

// carryOver gives the present input's hashes to the solution and the run, where they
// still stand for it.
func (r *reconciliation) carryOver(ctx context.Context) error {
	hashes := &r.memo.hashes
	if solution := r.status.Solution; solution != nil {
		stands, err := r.solutionStands(ctx, solution)
		if err != nil {
			return err
		}
		solution.Outdated = !stands
		if stands {
			hashes.Stamp(solution)
		}
	}
	if last := r.status.Run; last != nil {
		stands, err := r.runStands(ctx, last)
		if err != nil {
			return err
		}
		if stands {
			last.InputHash = hashes.Input
			last.ProblemHash = hashes.Problem
		}
	}
	return nil
}

// solutionStands asks [work.Stands], and remembers a solution that has failed to verify or is lost.
func (r *reconciliation) solutionStands(ctx context.Context, stored *v1alpha1.Solution) (bool, error) {
	if r.memo.solutionUnsound {
		// Only a later run can have replaced it.
		return stored.ProblemHash == r.memo.hashes.Problem, nil
	}
	loaded := false
	stands, err := work.Stands(ctx, stored, r.memo.hashes, func() (*spec.Input, *v1alpha1.Solution, error) {
		if err := r.loadOwnerAndInput(ctx); err != nil {
			return nil, nil, err
		}
		loaded = true
		whole, err := run.Whole(stored, r.files(ctx))
		return r.memo.input, whole, err
	})
	if err != nil && !run.Lost(err) {
		return false, err
	}
	r.memo.solutionUnsound = loaded && !stands
	return stands, nil
}

// runStands reports whether a run is one of the present problem. If only the files are the
// same, another release has read them, and what it made of them is checked.
func (r *reconciliation) runStands(ctx context.Context, last *v1alpha1.Run) (bool, error) {
	switch {
	case last.ProblemHash == r.memo.hashes.Problem:
		return true, nil
	case last.InputHash != r.memo.hashes.Input:
		return false, nil
	case last.CompletionTime != nil:
		solution := r.status.Solution
		return hasFailed(last) || solution != nil && !solution.Outdated, nil
	}
	snapshot, err := r.readSnapshot(ctx)
	switch {
	case run.Lost(err):
		return false, nil
	case snapshot == nil:
		return true, err
	case snapshot.Day != nil:
		if err := r.loadInput(ctx); err != nil {
			return false, err
		}
		return isSameDay(snapshot, r.memo.input), nil
	}
	searched, err := spec.Resolve(&snapshot.Spec, nil)
	return err == nil && searched.ProblemHash == r.memo.hashes.Problem, nil
}
