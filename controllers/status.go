package controllers

import (
	"context"
	"time"

	corev1 "k8s.io/api/core/v1"
	"k8s.io/apimachinery/pkg/api/equality"

	"github.com/stowroute/stowroute/api/v1alpha1"
	"github.com/stowroute/stowroute/internal/phrase"
	"github.com/stowroute/stowroute/internal/spec"
	"github.com/stowroute/stowroute/internal/work"
)

// Status is written no more often than this, unless the change is urgent.
const statusInterval = 3 * time.Second

// updateStatus writes the status if it has changed, and then records its event.
func (r *reconciliation) updateStatus(ctx context.Context, verdict work.Verdict) error {
	verdict.Apply(&r.status.State, r.owner.GetGeneration(), r.now)
	change := statusChange{before: r.stored, after: r.status}
	if equality.Semantic.DeepEqual(change.after, change.before) {
		return nil
	}
	due, err := r.writeDue(ctx, change)
	if err != nil {
		return err
	}
	if due.After(r.now) {
		r.requeueAt(due)
		return nil
	}
	if err := r.loadOwner(ctx); err != nil {
		return err
	}
	if err := r.task.writeStatus(ctx, r.status); err != nil {
		return err
	}
	r.stored = r.task.status()
	r.memo.statusWritten = r.now
	r.memo.ownerBytes = int64(sizeOf(r.owner))
	if change.isNews() {
		message := phrase.Clip(verdict.Message)
		r.events.Eventf(r.owner, nil, eventTypeOf(verdict), verdict.Reason, "Reconcile", "%s", message)
	}
	if change.endsRun() {
		countRun(r.status.Run)
	}
	return nil
}

// writeDue is the earliest time at which a change may be written.
func (r *reconciliation) writeDue(ctx context.Context, change statusChange) (time.Time, error) {
	switch {
	case change.isUrgent():
		return r.now, nil
	case change.hasNewReason() || isWaiting(change.after) != isWaiting(change.before):
		return r.memo.statusWritten.Add(statusInterval), nil
	}
	return r.progressDue(ctx)
}

func eventTypeOf(verdict work.Verdict) string {
	switch verdict.Reason {
	case v1alpha1.ReasonPodsCannotStart, v1alpha1.ReasonConfigMapNotFound, v1alpha1.ReasonRoadServerUnavailable:
		return corev1.EventTypeWarning
	}
	if phase := verdict.Phase(); phase == v1alpha1.PhaseFailed || phase == v1alpha1.PhasePartial {
		return corev1.EventTypeWarning
	}
	return corev1.EventTypeNormal
}

// A statusChange is a write of status.
type statusChange struct{ before, after *v1alpha1.RoutingPlanStatus }

func (c statusChange) beginsRun() bool {
	return c.after.Run != nil && (c.before.Run == nil || c.before.Run.Name != c.after.Run.Name)
}

func (c statusChange) endsRun() bool {
	wasRunning := c.before.Run != nil && c.before.Run.CompletionTime == nil
	return wasRunning && c.after.Run != nil && c.after.Run.CompletionTime != nil
}

func (c statusChange) hasNewReason() bool {
	return work.VerdictIn(&c.after.State).Reason != work.VerdictIn(&c.before.State).Reason
}

// isUrgent reports whether others act on the change, or later steps rely on its being stored.
func (c statusChange) isUrgent() bool {
	return c.beginsRun() || c.endsRun() ||
		c.after.Phase != c.before.Phase ||
		c.after.InputHash != c.before.InputHash ||
		c.after.ObservedGeneration != c.before.ObservedGeneration ||
		hasRoads(c.after) != hasRoads(c.before) ||
		validityOf(c.after.Solution) != validityOf(c.before.Solution)
}

// isNews reports whether the change is worth an event. A run's start is told once, however
// often its workers come and go.
func (c statusChange) isNews() bool {
	switch work.VerdictIn(&c.after.State).Reason {
	case v1alpha1.ReasonSolving:
		return false
	case v1alpha1.ReasonStarting:
		return c.beginsRun()
	}
	return c.beginsRun() || c.hasNewReason() || c.after.ObservedGeneration != c.before.ObservedGeneration
}

// A validity is what a solution is good for.
type validity struct {
	hashes   spec.Hashes
	outdated bool
}

func validityOf(solution *v1alpha1.Solution) validity {
	if solution == nil {
		return validity{}
	}
	return validity{hashes: spec.HashesOf(solution), outdated: solution.Outdated}
}

func isWaiting(status *v1alpha1.RoutingPlanStatus) bool {
	return status.Run != nil && status.Run.WaitingSince != nil
}
