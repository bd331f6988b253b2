package controllers

import (
	"context"
	"errors"
	"time"

	batchv1 "k8s.io/api/batch/v1"
	corev1 "k8s.io/api/core/v1"
	"k8s.io/apimachinery/pkg/api/meta"
	"sigs.k8s.io/controller-runtime/pkg/reconcile"

	"github.com/stowroute/stowroute/api/v1alpha1"
	"github.com/stowroute/stowroute/controllers/internal/job"
)

// tidyAborted is all that is done for a task that has been aborted. It deletes the children
// that have had their time, and neither reads the input nor writes the status.
func (r *reconciliation) tidyAborted(ctx context.Context) (reconcile.Result, error) {
	err := r.listChildren(ctx)
	if err == nil {
		err = r.cleanUp(ctx)
	}
	if err == nil {
		err = r.deleteIdleJob(ctx)
	}
	if err != nil && !errors.Is(err, errStale) {
		return reconcile.Result{}, err
	}
	return reconcile.Result{RequeueAfter: r.requeue}, nil
}

// deleteIdleJob deletes the Job of a run under way once it does no more work. The results
// stay, and the next attempt makes another Job if they are not all there.
func (r *reconciliation) deleteIdleJob(ctx context.Context) error {
	current := r.stored.Run
	if current == nil || current.CompletionTime != nil {
		return nil
	}
	existing := r.children.job(current.Name)
	if existing == nil || !existing.DeletionTimestamp.IsZero() {
		return nil
	}
	var pods corev1.PodList
	if err := r.listOwned(ctx, existing, &pods); err != nil {
		return err
	}
	workers := &job.Workers{}
	workers.Observe(existing, pods.Items)
	if job.End(existing) == nil && workers.Running() > 0 {
		return nil
	}
	if due := r.idleUntil(existing); due.After(r.now) {
		r.requeueAt(due)
		return nil
	}
	return r.deleteChild(ctx, jobKey(current.Name))
}

// idleUntil is how long an aborted task keeps a Job that has no worker running: for the retention
// if that has ended, and otherwise until the deadline for its start.
func (r *reconciliation) idleUntil(idle *batchv1.Job) time.Time {
	if end := job.End(idle); end != nil {
		return end.LastTransitionTime.Add(r.retention)
	}
	since := idle.CreationTimestamp.Time
	stalled := meta.FindStatusCondition(r.stored.Conditions, v1alpha1.ConditionStalled)
	if stalled != nil && stalled.LastTransitionTime.After(since) {
		since = stalled.LastTransitionTime.Time
	}
	return since.Add(r.settings.StartDeadline())
}
