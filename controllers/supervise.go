package controllers

import (
	"context"
	"errors"
	"fmt"
	"time"

	corev1 "k8s.io/api/core/v1"

	"github.com/stowroute/stowroute/api/v1alpha1"
	"github.com/stowroute/stowroute/internal/spec"
)

// supervise keeps a run going, and ends it if no worker runs for too long.
func (p *pass) supervise(ctx context.Context, c *crew) (spec.Verdict, error) {
	verdict, err := p.attend(ctx, c)
	if h, ok := errors.AsType[hindrance](err); ok {
		verdict = h.Verdict
		p.lookAgainIn(retryInterval)
	} else if err != nil {
		return verdict, err
	}
	if err := p.showProgress(ctx, c); err != nil {
		return verdict, err
	}
	deadline := spec.StartDeadline(&p.plan.Spec.Pods)
	since := p.trackWait(c, verdict)
	if since.IsZero() {
		return verdict, nil
	}
	if left := since.Add(deadline).Sub(p.now); left > 0 {
		p.lookAgainIn(left)
		return verdict, nil
	}
	return p.finish(ctx, c, spec.Verdict{
		Reason:  v1alpha1.ReasonDeadlineExceeded,
		Message: fmt.Sprintf("No worker ran for %s. %s", spec.DurationOf(deadline), verdict.Message),
	})
}

// trackWait returns since when a worker should have been running and none has,
// or the zero time.
func (p *pass) trackWait(c *crew, verdict spec.Verdict) time.Time {
	current, now, before := p.plan.Status.Run, p.plan.Status.Progress, p.stored.Progress
	switch {
	case verdict.Reason != v1alpha1.ReasonStarting && verdict.Reason != v1alpha1.ReasonPodsCannotStart:
		current.WaitingSince = nil
		return time.Time{}
	case current.WaitingSince == nil, now != nil && now.Iterations > 0 && (before == nil || now.Iterations > before.Iterations):
		// A worker can come and go unseen, but its checkpoint tells.
		current.WaitingSince = p.timestamp()
	}
	// The time that the operator took to make the Job does not count.
	if c.job == nil && verdict.Reason == v1alpha1.ReasonStarting {
		return p.now
	} else if c.job != nil && current.WaitingSince.Before(&c.job.CreationTimestamp) {
		return c.job.CreationTimestamp.Time
	}
	return current.WaitingSince.Time
}

func (p *pass) attend(ctx context.Context, c *crew) (spec.Verdict, error) {
	if err := errors.Join(p.provide(ctx), p.releasePods(ctx, c)); err != nil || c.job == nil {
		return p.starting(), err
	}
	switch {
	case c.running() > 0:
		return spec.Verdict{Reason: v1alpha1.ReasonSolving, Message: "Run " + c.job.Name + " is searching"}, nil
	case c.outdated(p.plan), c.interrupted() && p.waited(min(longestBackoff, spec.StartDeadline(&p.plan.Spec.Pods)/2)):
		return p.replaceJob(ctx)
	case c.job.Spec.Suspend != nil && *c.job.Spec.Suspend:
		return spec.Verdict{Reason: v1alpha1.ReasonQueued, Message: "Job " + c.job.Name + " waits to be admitted"}, nil
	}
	err := p.diagnose(ctx, c)
	if _, stuck := errors.AsType[hindrance](err); stuck && c.job.Annotations[imageAnnotation] != p.image.name {
		return p.replaceJob(ctx)
	}
	return p.starting(), err
}

// A Job doubles its pause after each eviction, up to ten minutes. A new Job
// starts afresh, and its workers go on from their checkpoints.
const longestBackoff = 45 * time.Second

func (p *pass) waited(d time.Duration) bool {
	left := d
	if since := p.plan.Status.Run.WaitingSince; since != nil {
		left = since.Add(d).Sub(p.now)
	}
	if left > 0 {
		p.lookAgainIn(left)
	}
	return left <= 0
}

// replaceJob deletes a Job that has no worker running. The next pass makes another.
func (p *pass) replaceJob(ctx context.Context) (spec.Verdict, error) {
	current := p.plan.Status.Run
	current.WaitingSince = nil
	return p.starting(), p.discard(ctx, childKey{jobKind.Kind, current.Name})
}

// releasePods deletes pods that outlive their worker. A sidecar would otherwise
// keep a failed worker from its retry, and a waiting one from its turn.
func (p *pass) releasePods(ctx context.Context, c *crew) error {
	for i := range c.pods {
		pod := &c.pods[i]
		end := workerStatus(pod).Terminated
		if end == nil || pod.Status.Phase != corev1.PodRunning || !pod.DeletionTimestamp.IsZero() {
			continue
		}
		if left := end.FinishedAt.Add(windDown).Sub(p.now); left > 0 {
			p.lookAgainIn(left)
		} else if err := p.remove(ctx, pod); err != nil {
			return err
		}
	}
	return nil
}
