package controllers

import (
	"context"

	"github.com/stowroute/stowroute/api/v1alpha1"
	"github.com/stowroute/stowroute/internal/phrase"
	"github.com/stowroute/stowroute/internal/run"
	"github.com/stowroute/stowroute/internal/spec"
	"github.com/stowroute/stowroute/internal/work"
)

// needsRun also gives a run that failed another chance once the spec is edited,
// since the remedy is often in the pod settings.
func (r *reconciliation) needsRun() bool {
	last, request := r.status.Run, r.owner.GetAnnotations()[v1alpha1.RerunAnnotation]
	if last == nil || last.ProblemHash != r.cached.origin.Problem || request != "" && phrase.Clip(request) != last.Request || r.wantsFreshRoads() {
		return true
	}
	if failed(last) {
		return r.status.ObservedGeneration != r.owner.GetGeneration()
	}
	// A Dispatch gives up its routes when its spec is edited, and the edit may be undone.
	return last.CompletionTime != nil && r.status.Solution == nil
}

func failed(ended *v1alpha1.Run) bool {
	return work.Verdict{Reason: ended.Reason}.Phase() == v1alpha1.PhaseFailed
}

// carryOver gives the present input's hashes to the solution and the run, where
// they still stand for it. They do if the problem is the same, as after an edit
// of a phone number. If only the files are the same, another release has read
// them, and what it made of them is checked.
func (r *reconciliation) carryOver(ctx context.Context) error {
	now := r.cached
	if s := r.status.Solution; s != nil {
		stands, err := r.solutionStands(ctx, s)
		if err != nil {
			return err
		}
		if s.Outdated = !stands; stands {
			now.origin.Stamp(s)
		}
	}
	if last := r.status.Run; last != nil {
		stands, err := r.runStands(ctx, last)
		if err != nil {
			return err
		}
		if stands {
			last.InputHash, last.ProblemHash = now.origin.Input, now.origin.Problem
		}
	}
	return nil
}

func (r *reconciliation) solutionStands(ctx context.Context, s *v1alpha1.Solution) (bool, error) {
	if same := s.ProblemHash == r.cached.origin.Problem; same || s.InputHash != r.cached.origin.Input || r.cached.solutionUnsound {
		return same, nil
	}
	if err := r.loadWhole(ctx); err != nil {
		return false, err
	}
	if err := r.loadInput(ctx); err != nil {
		return false, err
	}
	whole, err := run.Whole(s, r.files(ctx, r.owner.GetNamespace()))
	if err != nil && !run.Lost(err) {
		return false, err
	}
	r.cached.solutionUnsound = !work.SolvedBy(r.cached.input, whole)
	return !r.cached.solutionUnsound, nil
}

func (r *reconciliation) runStands(ctx context.Context, last *v1alpha1.Run) (bool, error) {
	if same := last.ProblemHash == r.cached.origin.Problem; same || last.InputHash != r.cached.origin.Input {
		return same, nil
	}
	if last.CompletionTime != nil {
		return failed(last) || r.status.Solution != nil && !r.status.Solution.Outdated, nil
	}
	snapshot, err := r.readSnapshot(ctx)
	switch {
	case run.Lost(err):
		return false, nil
	case snapshot == nil:
		return true, err
	}
	searched, err := spec.Resolve(&snapshot.Spec, nil)
	return err == nil && searched.ProblemHash == r.cached.origin.Problem, nil
}
