package controllers

import (
	"context"
	"slices"
	"time"

	corev1 "k8s.io/api/core/v1"
	"sigs.k8s.io/controller-runtime/pkg/client"

	"github.com/stowroute/stowroute/api/v1alpha1"
)

// diagnose returns what keeps the Job's pods from starting, if anything shows.
func (p *pass) diagnose(ctx context.Context, c *crew) error {
	pending, lastMade := false, time.Time{}
	for i := range c.pods {
		pod := &c.pods[i]
		if pod.CreationTimestamp.After(lastMade) {
			lastMade = pod.CreationTimestamp.Time
		}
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
	err := p.live.List(ctx, &refusals, client.InNamespace(p.plan.Namespace), selector)
	refusals.Items = slices.DeleteFunc(refusals.Items, func(e corev1.Event) bool { return e.LastTimestamp.Time.Before(lastMade) })
	if err != nil || len(refusals.Items) == 0 {
		p.lookAgainIn(retryInterval)
		return err
	}
	latest := slices.MaxFunc(refusals.Items, func(a, b corev1.Event) int { return a.LastTimestamp.Compare(b.LastTimestamp.Time) })
	return hindered(v1alpha1.ReasonPodsCannotStart, "Job %s: %s", c.job.Name, latest.Message)
}

func podTrouble(pod *corev1.Pod) string {
	if pod.Status.Reason != "" {
		return pod.Status.Reason + ": " + pod.Status.Message
	}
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
