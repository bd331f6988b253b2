package controllers

import (
	"cmp"
	"context"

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
	if leader < 0 || !isProgress(workers.ByIndex[leader].Claim, progress) {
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
	verified := run.Summary{ExpectedCost: result.Best.ExpectedCost, Unserved: len(result.Best.Unserved)}
	if isProgress(verified, progress) {
		showBest(progress, result)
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
		if hasSolution && (leader < 0 || claimsMore(w.Claim, workers.ByIndex[leader].Claim)) {
			leader = index
		}
	}
	return leader
}

// claimsMore orders claims by the two figures that status.progress shows. It only picks
// what to show meanwhile: the result of a run is picked by [work.Best].
func claimsMore(a, b run.Summary) bool {
	return cmp.Or(cmp.Compare(a.Unserved, b.Unserved), cmp.Compare(a.ExpectedCost, b.ExpectedCost)) < 0
}

func isProgress(claim run.Summary, shown *v1alpha1.Progress) bool {
	if shown.BestExpectedCost == nil {
		return true
	}
	return claimsMore(claim, run.Summary{ExpectedCost: *shown.BestExpectedCost, Unserved: int(shown.BestUnserved)})
}

func showBest(progress *v1alpha1.Progress, result *run.Verified) {
	progress.BestExpectedCost = new(convert.Round(result.Best.ExpectedCost))
	progress.BestUnserved = int32(len(result.Best.Unserved))
	progress.Convergence = result.Convergence
}
