package controllers

import (
	"context"
	"time"

	corev1 "k8s.io/api/core/v1"
	apierrors "k8s.io/apimachinery/pkg/api/errors"
	"sigs.k8s.io/controller-runtime/pkg/client"
	"sigs.k8s.io/controller-runtime/pkg/log"

	"github.com/stowroute/stowroute/api/v1alpha1"
	"github.com/stowroute/stowroute/controllers/internal/job"
)

// deleteLingeringPods deletes pods that outlive their worker. A sidecar would otherwise
// keep a failed worker from its retry, and a waiting one from its turn.
func (r *reconciliation) deleteLingeringPods(ctx context.Context, pods []corev1.Pod) error {
	for i := range pods {
		pod := &pods[i]
		end := job.WorkerState(pod).Terminated
		lingers := end != nil && pod.Status.Phase == corev1.PodRunning && pod.DeletionTimestamp.IsZero()
		if !lingers {
			continue
		}
		if due := end.FinishedAt.Add(completionGrace); due.After(r.now) {
			r.requeueAt(due)
			continue
		}
		if err := r.deleteObject(ctx, pod); err != nil {
			return err
		}
	}
	return nil
}

// A pod that has not ended this long after its grace period is on a lost node.
const lostAfter = 30 * time.Second

// failLostPods does for a pod on a lost node what Kubernetes does only once the
// node is deleted or marked out of service. A Job with a failure policy replaces
// a pod only when it has failed, and deleting it by force does not count. Should
// the pod still run, it and its replacement both keep the better result.
func (r *reconciliation) failLostPods(ctx context.Context, pods []corev1.Pod) error {
	for i := range pods {
		pod := &pods[i]
		isTerminating := !pod.DeletionTimestamp.IsZero() && !job.PodEnded(pod)
		if !isTerminating {
			continue
		}
		if due := pod.DeletionTimestamp.Add(lostAfter); due.After(r.now) {
			r.requeueAt(due)
			continue
		}
		patch, err := job.LostPatch(pod, *r.timestamp())
		if err != nil {
			return err
		}
		err = r.Status().Patch(ctx, pod.DeepCopy(), patch)
		if apierrors.IsForbidden(err) {
			log.FromContext(ctx).Error(err, "a pod on a lost node cannot be replaced")
		} else if client.IgnoreNotFound(err) != nil && !apierrors.IsConflict(err) {
			return err
		}
	}
	return nil
}

// diagnose returns what keeps the Job's pods from starting, if anything shows.
func (r *reconciliation) diagnose(ctx context.Context, workers *job.Workers) error {
	const podCreationDelay = 3 * time.Second
	if problem := workers.StartProblem(); problem != "" {
		return blockedf(v1alpha1.ReasonPodsCannotStart, "%s", problem)
	}
	if workers.AnyPending() {
		return nil
	}
	if due := workers.Job.CreationTimestamp.Add(podCreationDelay); due.After(r.now) {
		r.requeueAt(due)
		return nil
	}
	refusal, err := workers.Refusal(ctx, r.apiReader)
	if refusal == "" {
		r.requeueAfter(retryInterval)
		return err
	}
	return blockedf(v1alpha1.ReasonPodsCannotStart, "%s", refusal)
}
