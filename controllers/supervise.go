package controllers

import (
	"context"
	"errors"
	"fmt"
	"time"

	batchv1 "k8s.io/api/batch/v1"
	"k8s.io/utils/ptr"

	"github.com/stowroute/stowroute/api/v1alpha1"
	"github.com/stowroute/stowroute/controllers/internal/job"
	"github.com/stowroute/stowroute/internal/convert"
	"github.com/stowroute/stowroute/internal/work"
)

// A Job doubles its pause after each eviction, up to ten minutes. One that has paused this
// long is replaced. The new Job starts afresh, and its workers go on from their checkpoints.
const longestBackoff = 45 * time.Second

// supervise keeps a run going, and ends it if no worker runs for too long.
func (r *reconciliation) supervise(ctx context.Context, workers *job.Workers) (work.Verdict, error) {
	verdict, err := r.ensureRunning(ctx, workers)
	if fault, ok := errors.AsType[oversized](err); ok {
		return r.finish(ctx, work.Verdict{Reason: v1alpha1.ReasonInvalidInput, Message: fault.Error()})
	}
	if cause, ok := errors.AsType[blocked](err); ok {
		verdict = cause.Verdict
		r.requeueAfter(retryInterval)
	} else if err != nil {
		return verdict, err
	}
	if err := r.updateProgress(ctx, workers); err != nil {
		return verdict, err
	}
	deadline := r.settings.StartDeadline()
	since := r.trackWait(workers, verdict)
	if since.IsZero() {
		return verdict, nil
	}
	if due := since.Add(deadline); due.After(r.now) {
		r.requeueAt(due)
		return verdict, nil
	}
	return r.finish(ctx, work.Verdict{
		Reason:  v1alpha1.ReasonDeadlineExceeded,
		Message: fmt.Sprintf("No worker ran for %s. %s", convert.DurationOf(deadline), verdict.Message),
	})
}

// trackWait returns since when a worker should have been running and none has,
// or the zero time.
func (r *reconciliation) trackWait(workers *job.Workers, verdict work.Verdict) time.Time {
	current := r.status.Run
	if verdict.Reason != v1alpha1.ReasonStarting && verdict.Reason != v1alpha1.ReasonPodsCannotStart {
		current.WaitingSince = nil
		return time.Time{}
	}
	// A worker can come and go unseen, but its checkpoint tells.
	if current.WaitingSince == nil || iterationsIn(r.status) > max(0, iterationsIn(r.stored)) {
		current.WaitingSince = r.timestamp()
	}
	// The time that the operator took to make the Job does not count.
	switch {
	case workers.Job == nil && verdict.Reason == v1alpha1.ReasonStarting:
		return r.now
	case workers.Job != nil && current.WaitingSince.Before(&workers.Job.CreationTimestamp):
		return workers.Job.CreationTimestamp.Time
	}
	return current.WaitingSince.Time
}

func iterationsIn(status *v1alpha1.RoutingPlanStatus) int64 {
	if status.Progress == nil {
		return 0
	}
	return status.Progress.Iterations
}

// ensureRunning gives the run all that its workers need, and says why none runs if that is so.
func (r *reconciliation) ensureRunning(ctx context.Context, workers *job.Workers) (work.Verdict, error) {
	err := errors.Join(
		r.ensureChildren(ctx, workers),
		r.deleteLingeringPods(ctx, workers.Pods),
		r.failLostPods(ctx, workers.Pods),
	)
	if err != nil || workers.Job == nil {
		return r.starting(), err
	}
	switch {
	case workers.Running() > 0:
		return work.Verdict{Reason: v1alpha1.ReasonSolving, Message: "Run " + workers.Job.Name + " is searching"}, nil
	case workers.Outdated(r.settings):
		return r.replaceJob(ctx)
	}
	if workers.Interrupted() {
		due := r.endOfBackoff()
		if !due.After(r.now) {
			return r.replaceJob(ctx)
		}
		r.requeueAt(due)
	}
	if ptr.Deref(workers.Job.Spec.Suspend, false) {
		return r.queued(ctx, workers.Job), nil
	}
	cause := r.diagnose(ctx, workers)
	if !isBlocked(cause) {
		return r.starting(), cause
	}
	// Another image, pull secret or LimitRange may be the remedy.
	desired, err := r.desiredJob(ctx)
	if err != nil {
		return r.starting(), err
	}
	if !job.HaveSamePods(desired, workers.Job) {
		return r.replaceJob(ctx)
	}
	return r.starting(), cause
}

// endOfBackoff is when a Job whose pods were interrupted has paused long enough.
func (r *reconciliation) endOfBackoff() time.Time {
	since := r.now
	if waiting := r.status.Run.WaitingSince; waiting != nil {
		since = waiting.Time
	}
	return since.Add(min(longestBackoff, r.settings.StartDeadline()/2))
}

// replaceJob deletes a Job that has no worker running. The next reconcile makes another.
func (r *reconciliation) replaceJob(ctx context.Context) (work.Verdict, error) {
	current := r.status.Run
	current.WaitingSince = nil
	return r.starting(), r.deleteChild(ctx, jobKey(current.Name))
}

// queued is the verdict on a suspended Job. Kueue may not be installed, so its
// Workloads are not watched, but looked at ever more seldom.
func (r *reconciliation) queued(ctx context.Context, waiting *batchv1.Job) work.Verdict {
	age := r.now.Sub(waiting.CreationTimestamp.Time)
	r.requeueAfter(min(max(2*time.Second, age/4), 2*time.Minute))
	verdict := work.Verdict{Reason: v1alpha1.ReasonQueued, Message: "Job " + waiting.Name + " waits to be admitted"}
	if cause := job.CauseOfWait(ctx, r.apiReader, r.RESTMapper(), waiting, r.now); cause != "" {
		verdict.Message += ": " + cause
	}
	return verdict
}
