package worker

import (
	"context"
	"time"

	corev1 "k8s.io/api/core/v1"

	"github.com/stowroute/stowroute/internal/convert"
	"github.com/stowroute/stowroute/internal/run"
	"github.com/stowroute/stowroute/internal/work"
	"github.com/stowroute/stowroute/solver"
)

const (
	// How long a worker waits for the final result of one peer, and for those of all.
	peerPatience = 30 * time.Second
	mostPatience = 5 * time.Minute
)

// isOutdone reports whether the worker's final result is not worth storing. That is so if workers
// of lower indexes have stored a solution and a baseline that are at least as good, and that
// this worker has verified. A tie goes to the lower index, so the run's best is never outdone.
//
// It goes through them in order, and waits for each. Only a result better than all before it is
// then stored, even when all workers end at once: about ln n of n, if they are alike.
func (w *worker) isOutdone(ctx context.Context) bool {
	if !w.room.OnlyBest || w.Index < run.AlwaysStored {
		return false
	}
	own, err := w.asStored()
	if err != nil {
		return false
	}
	ctx, cancel := context.WithTimeout(ctx, mostPatience)
	defer cancel()
	var stored work.Best
	for peer := 0; peer < w.Index && ctx.Err() == nil; peer++ {
		first := w.awaitFinal(ctx, peer)
		if first == nil {
			continue
		}
		final, err := w.verified(ctx, first)
		if err != nil {
			w.Log.Warn("a peer's result was passed over", "peer", peer, "fault", err)
		}
		if final == nil || !final.Done {
			continue
		}
		stored.Add(solver.Result{Solution: final.Best, Baseline: final.Certain})
		if !stored.WouldTake(own) {
			return true
		}
	}
	return false
}

// asStored is the worker's result as the controller would read it, with its figures rounded.
func (w *worker) asStored() (own solver.Result, err error) {
	own.Solution, err = convert.ModelSolution(convert.SolutionOf(w.best))
	if err != nil {
		return own, err
	}
	own.Solution.Moves.Regulars = w.best.Moves.Regulars
	own.Baseline, err = convert.ModelSolution(w.result.Baseline)
	return own, err
}

// awaitFinal gives the first ConfigMap of a peer's result once that says it is done, or nil if it is too late.
func (w *worker) awaitFinal(ctx context.Context, peer int) *corev1.ConfigMap {
	ctx, cancel := context.WithTimeout(ctx, peerPatience)
	defer cancel()
	for pause := 100 * time.Millisecond; ; pause = min(2*pause, 4*time.Second) {
		if first, err := w.getOnce(ctx, run.ResultName(w.Run, peer)); err == nil {
			if claim, _ := run.SummaryOf(first); claim.Done {
				return first
			}
		}
		select {
		case <-ctx.Done():
			return nil
		case <-time.After(pause):
		}
	}
}
