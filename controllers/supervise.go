package controllers

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"time"

	"github.com/stowroute/stowroute/api/v1alpha1"
	"github.com/stowroute/stowroute/internal/convert"
	"github.com/stowroute/stowroute/internal/work"
)

// supervise keeps a run going, and ends it if no worker runs for too long.
func (r *reconciliation) supervise(ctx context.Context, ws *workers) (work.Verdict, error) {
	verdict, err := r.ensureRunning(ctx, ws)
	if b, ok := errors.AsType[blocked](err); ok {
		verdict = b.Verdict
		r.requeueAfter(retryInterval)
	} else if err != nil {
		return verdict, err
	}
	if err := r.updateProgress(ctx, ws); err != nil {
		return verdict, err
	}
	deadline := r.settings.startDeadline()
	since := r.trackWait(ws, verdict)
	if since.IsZero() {
		return verdict, nil
	}
	if left := since.Add(deadline).Sub(r.now); left > 0 {
		r.requeueAfter(left)
		return verdict, nil
	}
	return r.finish(ctx, ws, work.Verdict{
		Reason:  v1alpha1.ReasonDeadlineExceeded,
		Message: fmt.Sprintf("No worker ran for %s. %s", convert.DurationOf(deadline), verdict.Message),
	})
}

// trackWait returns since when a worker should have been running and none has,
// or the zero time.
func (r *reconciliation) trackWait(ws *workers, verdict work.Verdict) time.Time {
	current, now, before := r.status.Run, r.status.Progress, r.stored.Progress
	switch {
	case verdict.Reason != v1alpha1.ReasonStarting && verdict.Reason != v1alpha1.ReasonPodsCannotStart:
		current.WaitingSince = nil
		return time.Time{}
	case current.WaitingSince == nil, now != nil && now.Iterations > 0 && (before == nil || now.Iterations > before.Iterations):
		// A worker can come and go unseen, but its checkpoint tells.
		current.WaitingSince = r.timestamp()
	}
	// The time that the operator took to make the Job does not count.
	if ws.job == nil && verdict.Reason == v1alpha1.ReasonStarting {
		return r.now
	} else if ws.job != nil && current.WaitingSince.Before(&ws.job.CreationTimestamp) {
		return ws.job.CreationTimestamp.Time
	}
	return current.WaitingSince.Time
}

func (r *reconciliation) ensureRunning(ctx context.Context, ws *workers) (work.Verdict, error) {
	if err := errors.Join(r.ensureChildren(ctx, ws), r.deleteLingeringPods(ctx, ws), r.failLostPods(ctx, ws)); err != nil || ws.job == nil {
		return r.starting(), err
	}
	switch {
	case ws.running() > 0:
		return work.Verdict{Reason: v1alpha1.ReasonSolving, Message: "Run " + ws.job.Name + " is searching"}, nil
	case ws.outdated(r.settings), ws.interrupted() && r.waited(min(longestBackoff, r.settings.startDeadline()/2)):
		return r.replaceJob(ctx)
	case ws.job.Spec.Suspend != nil && *ws.job.Spec.Suspend:
		return r.queued(ctx, ws.job), nil
	}
	cause := r.diagnose(ctx, ws)
	if _, stuck := errors.AsType[blocked](cause); !stuck {
		return r.starting(), cause
	}
	// Another image, pull secret or LimitRange may be the remedy.
	desired, err := r.desiredJob(ctx)
	if err == nil && desired.Annotations[templateAnnotation] != ws.job.Annotations[templateAnnotation] {
		return r.replaceJob(ctx)
	}
	return r.starting(), cmp.Or(err, cause)
}

// A Job doubles its pause after each eviction, up to ten minutes. A new Job
// starts afresh, and its workers go on from their checkpoints.
const longestBackoff = 45 * time.Second

func (r *reconciliation) waited(d time.Duration) bool {
	left := d
	if since := r.status.Run.WaitingSince; since != nil {
		left = since.Add(d).Sub(r.now)
	}
	if left > 0 {
		r.requeueAfter(left)
	}
	return left <= 0
}

// replaceJob deletes a Job that has no worker running. The next reconcile makes another.
func (r *reconciliation) replaceJob(ctx context.Context) (work.Verdict, error) {
	current := r.status.Run
	current.WaitingSince = nil
	return r.starting(), r.deleteChild(ctx, childKey{jobKind.Kind, current.Name})
}
