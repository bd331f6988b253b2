package controllers

import (
	"cmp"
	"context"

	"github.com/stowroute/stowroute/api/v1alpha1"
	"github.com/stowroute/stowroute/internal/convert"
	"github.com/stowroute/stowroute/internal/run"
)

// updateProgress counts the workers, and verifies the checkpoint that claims most.
func (r *reconciliation) updateProgress(ctx context.Context, ws *workers) error {
	progress := v1alpha1.Progress{}
	if shown := r.status.Progress; shown != nil {
		progress.BestExpectedCost, progress.BestUnserved, progress.Convergence = shown.BestExpectedCost, shown.BestUnserved, shown.Convergence
	}
	best := -1
	for index, w := range ws.byIndex {
		switch {
		case w.summary.Done && !w.rejected:
			progress.WorkersFinished++
		case w.summary.Done || w.failed:
			progress.WorkersFailed++
		}
		if !w.saved || w.rejected {
			continue
		}
		if progress.Iterations += w.summary.Iterations; best < 0 || better(w.summary, ws.byIndex[best].summary) {
			best = index
		}
	}
	if !r.settings.suspend {
		progress.WorkersRunning = min(ws.running(), int32(len(ws.byIndex))-progress.WorkersFinished-progress.WorkersFailed)
	}
	if r.status.Progress == nil && best < 0 && progress.WorkersRunning+progress.WorkersFailed == 0 {
		return nil
	}
	r.status.Progress = &progress
	if best < 0 || !improves(&progress, ws.byIndex[best].summary) {
		return nil
	}
	// Verifying is worth its cost only when the outcome can be written.
	if wait, err := r.untilProgressIsDue(ctx); err != nil || wait > 0 {
		r.requeueAfter(wait)
		return err
	}
	result, err := r.verifiedResult(ctx, best)
	if result == nil {
		r.requeueAfter(statusInterval)
	} else if improves(&progress, run.Summary{ExpectedCost: result.Best.ExpectedCost, Unserved: len(result.Best.Unserved)}) {
		setBest(&progress, result)
	}
	return err
}

func better(a, b run.Summary) bool {
	return cmp.Or(cmp.Compare(a.Unserved, b.Unserved), cmp.Compare(a.ExpectedCost, b.ExpectedCost)) < 0
}

func improves(shown *v1alpha1.Progress, summary run.Summary) bool {
	return shown.BestExpectedCost == nil || better(summary, run.Summary{ExpectedCost: *shown.BestExpectedCost, Unserved: int(shown.BestUnserved)})
}

func setBest(progress *v1alpha1.Progress, result *run.Verified) {
	progress.BestExpectedCost, progress.BestUnserved = new(convert.Round(result.Best.ExpectedCost)), int32(len(result.Best.Unserved))
	progress.Convergence = result.Convergence
}
