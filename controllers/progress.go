package controllers

import (
	"cmp"
	"context"

	"github.com/stowroute/stowroute/api/v1alpha1"
	"github.com/stowroute/stowroute/internal/run"
	"github.com/stowroute/stowroute/internal/spec"
)

// showProgress counts the workers, and verifies the checkpoint that claims most.
func (p *pass) showProgress(ctx context.Context, c *crew) error {
	progress := v1alpha1.Progress{}
	if shown := p.plan.Status.Progress; shown != nil {
		progress.BestExpectedCost, progress.BestUnserved, progress.Convergence = shown.BestExpectedCost, shown.BestUnserved, shown.Convergence
	}
	leader := -1
	for index, w := range c.workers {
		switch {
		case w.claim.Done && !w.rejected:
			progress.WorkersFinished++
		case w.claim.Done || w.failed:
			progress.WorkersFailed++
		}
		if !w.saved || w.rejected {
			continue
		}
		if progress.Iterations += w.claim.Iterations; leader < 0 || ahead(w.claim, c.workers[leader].claim) {
			leader = index
		}
	}
	if !p.plan.Spec.Suspend {
		progress.WorkersRunning = min(c.running(), int32(len(c.workers))-progress.WorkersFinished-progress.WorkersFailed)
	}
	if p.plan.Status.Progress == nil && leader < 0 && progress.WorkersRunning+progress.WorkersFailed == 0 {
		return nil
	}
	p.plan.Status.Progress = &progress
	if leader < 0 || !improves(&progress, c.workers[leader].claim) {
		return nil
	}
	// Verifying is worth its cost only when the outcome can be written.
	if wait := p.memo.written.Add(progressInterval).Sub(p.now); wait > 0 {
		p.lookAgainIn(wait)
		return nil
	}
	result, err := p.verifiedResult(ctx, leader)
	if result == nil {
		p.lookAgainIn(progressInterval)
	} else if improves(&progress, run.Summary{ExpectedCost: result.Best.ExpectedCost, Unserved: len(result.Best.Unserved)}) {
		showBest(&progress, result)
	}
	return err
}

func ahead(a, b run.Summary) bool {
	return cmp.Or(cmp.Compare(a.Unserved, b.Unserved), cmp.Compare(a.ExpectedCost, b.ExpectedCost)) < 0
}

func improves(shown *v1alpha1.Progress, claim run.Summary) bool {
	return shown.BestExpectedCost == nil || ahead(claim, run.Summary{ExpectedCost: *shown.BestExpectedCost, Unserved: int(shown.BestUnserved)})
}

func showBest(progress *v1alpha1.Progress, result *run.Verified) {
	progress.BestExpectedCost, progress.BestUnserved = new(spec.Round(result.Best.ExpectedCost)), int32(len(result.Best.Unserved))
	progress.Convergence = result.Convergence
}
