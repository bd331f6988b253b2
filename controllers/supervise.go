package controllers

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"time"

	corev1 "k8s.io/api/core/v1"
	"sigs.k8s.io/controller-runtime/pkg/client"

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
	switch settings := workerJob(p.plan, p.memo.input, p.image).Annotations[settingsAnnotation]; {
	case c.running() > 0:
		return spec.Verdict{Reason: v1alpha1.ReasonSolving, Message: "Run " + c.job.Name + " is searching"}, nil
	case c.job.Annotations[settingsAnnotation] != settings && c.job.DeletionTimestamp.IsZero():
		// Nothing is running, and the new settings may be the remedy.
		p.plan.Status.Run.WaitingSince = nil
		return p.starting(), p.discard(ctx, childKey{jobKind.Kind, c.job.Name})
	case c.job.Spec.Suspend != nil && *c.job.Spec.Suspend:
		return spec.Verdict{Reason: v1alpha1.ReasonQueued, Message: "Job " + c.job.Name + " waits to be admitted"}, nil
	}
	return p.starting(), p.diagnose(ctx, c)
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

// diagnose returns what keeps the Job's pods from starting, if anything shows.
func (p *pass) diagnose(ctx context.Context, c *crew) error {
	pending := false
	for i := range c.pods {
		pod := &c.pods[i]
		if pod.Status.Phase != corev1.PodPending {
			continue
		}
		if pending = true; podTrouble(pod) != "" {
			return hindered(v1alpha1.ReasonPodsCannotStart, "Pod %s: %s", pod.Name, podTrouble(pod))
		}
	}
	if pending {
		return nil
	}
	// A pod that quota or admission refuses leaves nothing but an event.
	const usualDelay = 3 * time.Second
	if left := c.job.CreationTimestamp.Add(usualDelay).Sub(p.now); left > 0 {
		p.lookAgainIn(left)
		return nil
	}
	var refusals corev1.EventList
	selector := client.MatchingFields{"involvedObject.uid": string(c.job.UID), "reason": "FailedCreate"}
	if err := p.live.List(ctx, &refusals, client.InNamespace(p.plan.Namespace), selector); err != nil || len(refusals.Items) == 0 {
		p.lookAgainIn(retryInterval)
		return err
	}
	latest := slices.MaxFunc(refusals.Items, func(a, b corev1.Event) int { return a.LastTimestamp.Compare(b.LastTimestamp.Time) })
	return hindered(v1alpha1.ReasonPodsCannotStart, "Job %s: %s", c.job.Name, latest.Message)
}

func podTrouble(pod *corev1.Pod) string {
	for _, c := range pod.Status.Conditions {
		if c.Type == corev1.PodScheduled && c.Status == corev1.ConditionFalse {
			return c.Reason + ": " + c.Message
		}
	}
	for _, status := range slices.Concat(pod.Status.InitContainerStatuses, pod.Status.ContainerStatuses) {
		if w := status.State.Waiting; w != nil && w.Reason != "ContainerCreating" && w.Reason != "PodInitializing" {
			return w.Reason + ": " + w.Message
		}
	}
	return ""
}
