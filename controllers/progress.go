package controllers

import (
	"context"

	"k8s.io/utils/ptr"

	"github.com/stowroute/stowroute/api/v1alpha1"
	"github.com/stowroute/stowroute/controllers/internal/job"
	"github.com/stowroute/stowroute/internal/convert"
	"github.com/stowroute/stowroute/internal/run"
)

// updateProgress counts the workers, and verifies the checkpoint that claims most.
func (r *reconciliation) updateProgress(ctx context.Context, workers *job.Workers) error {
	progress := r.countWorkers(workers)
	leader := leadingWorker(workers)
	shown := r.status.Progress
	if shown == nil && leader < 0 && progress.WorkersRunning+progress.WorkersFailed == 0 {
		return nil
	}
	if shown != nil {
		progress.BestExpectedCost = shown.BestExpectedCost
		progress.BestUnserved = shown.BestUnserved
		progress.Convergence = shown.Convergence
	}
	r.status.Progress = progress
	if leader < 0 || !r.isProgress(workers.ByIndex[leader].Claim, progress) {
		return nil
	}
	// Verifying is worth its cost only when the outcome can be written.
	due, err := r.progressDue(ctx)
	if err != nil {
		return err
	}
	if due.After(r.now) {
		r.requeueAt(due)
		return nil
	}
	result, err := r.verifiedResult(ctx, leader)
	if result == nil || result.Outdone {
		r.requeueAfter(statusInterval)
		return err
	}
	if verified := result.Summary(); r.isProgress(verified, progress) {
		showBest(progress, result)
		r.memo.shown = verified
	}
	return nil
}

func (r *reconciliation) countWorkers(workers *job.Workers) *v1alpha1.Progress {
	progress := &v1alpha1.Progress{}
	for _, w := range workers.ByIndex {
		switch {
		case w.Claim.Done && !w.Rejected:
			progress.WorkersFinished++
		case w.Claim.Done || w.Failed:
			progress.WorkersFailed++
		}
		if w.Saved && !w.Rejected {
			progress.Iterations += w.Claim.Iterations
		}
	}
	if !r.settings.Suspend {
		left := int32(len(workers.ByIndex)) - progress.WorkersFinished - progress.WorkersFailed
		progress.WorkersRunning = min(workers.Running(), left)
	}
	return progress
}

// leadingWorker is the index of the one that claims most, or -1 if none has a claim that counts.
func leadingWorker(workers *job.Workers) int {
	leader := -1
	for index, w := range workers.ByIndex {
		hasSolution := w.Saved && !w.Rejected && !w.Claim.Outdone
		if hasSolution && (leader < 0 || w.Claim.Better(workers.ByIndex[leader].Claim)) {
			leader = index
		}
	}
	return leader
}

// isProgress reports whether a result should take the place of the one that is shown. Status has too few of that
// one's figures to compare them, so any result will do unless the memo has the rest.
func (r *reconciliation) isProgress(result run.Summary, shown *v1alpha1.Progress) bool {
	known := r.memo.shown
	isSameCost := ptr.Equal(shown.BestExpectedCost, new(convert.Round(known.ExpectedCost)))
	isKnown := isSameCost && int(shown.BestUnserved) == known.Unserved
	return !isKnown || result.Better(known)
}

func showBest(progress *v1alpha1.Progress, result *run.Verified) {
	progress.BestExpectedCost = new(convert.Round(result.Best.ExpectedCost))
	progress.BestUnserved = int32(len(result.Best.Unserved))
	progress.Convergence = result.Convergence
}
