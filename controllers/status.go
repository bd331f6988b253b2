package controllers

import (
	"context"
	"time"

	"k8s.io/apimachinery/pkg/api/equality"

	"github.com/stowroute/stowroute/api/v1alpha1"
	"github.com/stowroute/stowroute/internal/spec"
	"github.com/stowroute/stowroute/internal/work"
)

// Status is written no more often than this, unless the change is urgent.
const statusInterval = 3 * time.Second

// updateStatus writes the status if it has changed, and then records its event.
func (r *reconciliation) updateStatus(ctx context.Context, verdict work.Verdict) error {
	status, before := r.status, r.stored
	verdict.Apply(&status.State, r.owner.GetGeneration(), r.now)
	if equality.Semantic.DeepEqual(status, before) {
		return nil
	}
	if wait, err := r.untilWriteIsDue(ctx); err != nil || wait > 0 {
		r.requeueAfter(wait)
		return err
	}
	if err := r.loadWhole(ctx); err != nil {
		return err
	}
	if err := r.task.writeStatus(ctx, status); err != nil {
		return err
	}
	r.stored, r.cached.written, r.cached.objectBytes = r.task.status(), r.now, int64(sizeOf(r.owner))
	if began(before, status) {
		before.Conditions = nil
	}
	if began(before, status) || verdict.Reason != v1alpha1.ReasonStarting {
		r.recordTransition(r.owner, &before.State, verdict)
	}
	if ended(before, status) {
		countRun(status.Run)
	}
	return nil
}

func (r *reconciliation) untilWriteIsDue(ctx context.Context) (time.Duration, error) {
	status, before := r.status, r.stored
	switch {
	case began(before, status), ended(before, status), hasRoads(status) != hasRoads(before), standingOf(status.Solution) != standingOf(before.Solution),
		status.Phase != before.Phase, status.InputHash != before.InputHash, status.ObservedGeneration != before.ObservedGeneration:
		return 0, nil
	case work.VerdictIn(&status.State).Reason != work.VerdictIn(&before.State).Reason, waiting(status) != waiting(before):
		return r.cached.written.Add(statusInterval).Sub(r.now), nil
	}
	return r.untilProgressIsDue(ctx)
}

// A standing is what a solution, which may be nil, is good for.
type standing struct {
	origin   spec.Hashes
	outdated bool
}

func standingOf(s *v1alpha1.Solution) standing {
	if s == nil {
		return standing{}
	}
	return standing{spec.HashesOf(s), s.Outdated}
}

func began(before, after *v1alpha1.RoutingPlanStatus) bool {
	return after.Run != nil && (before.Run == nil || before.Run.Name != after.Run.Name)
}

func ended(before, after *v1alpha1.RoutingPlanStatus) bool {
	return after.Run != nil && after.Run.CompletionTime != nil && before.Run != nil && before.Run.CompletionTime == nil
}

func waiting(status *v1alpha1.RoutingPlanStatus) bool {
	return status.Run != nil && status.Run.WaitingSince != nil
}
