package controllers

import (
	"context"
	"time"

	batchv1 "k8s.io/api/batch/v1"
	corev1 "k8s.io/api/core/v1"
	apierrors "k8s.io/apimachinery/pkg/api/errors"
	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"
	"sigs.k8s.io/controller-runtime/pkg/client"

	"github.com/stowroute/stowroute/api/v1alpha1"
	"github.com/stowroute/stowroute/controllers/internal/job"
	"github.com/stowroute/stowroute/controllers/internal/objectcache"
	"github.com/stowroute/stowroute/internal/run"
)

// runBytes is what the run must reserve of the budget before it starts.
func (r *reconciliation) runBytes() int64 { return r.memo.size.StoredBytes(r.memo.ownerBytes) }

func (r *reconciliation) waitingForBudget() error {
	return blockedf(v1alpha1.ReasonWaitingForBudget,
		"Run %s will write about %.1f MiB to etcd, "+
			"and waits for room in the operator's etcdBudget of %s in ten minutes",
		r.status.Run.Name, mebibytes(r.runBytes()), r.budget)
}

func mebibytes(bytes int64) float64 { return float64(bytes) / (1 << 20) }

// searchingRuns counts the runs that share the rate. This one counts, whether or not it searches yet.
func (r *reconciliation) searchingRuns(ctx context.Context) (int, error) {
	var searching batchv1.JobList
	err := r.List(ctx, &searching, client.MatchingFields{objectcache.BySearching: "true"}, client.UnsafeDisableDeepCopy)
	runs := 1
	for i := range searching.Items {
		if !metav1.IsControlledBy(&searching.Items[i], r.owner) {
			runs++
		}
	}
	return runs, err
}

// ensureRate tells the workers how much they may write, and keeps that up to date while they run.
func (r *reconciliation) ensureRate(ctx context.Context, workers *job.Workers) error {
	runs, err := r.searchingRuns(ctx)
	if err != nil {
		return err
	}
	atOnce := int(r.settings.AtOnce(r.memo.size.Workers))
	if workers.Job != nil && workers.Job.Spec.Parallelism != nil {
		atOnce = max(1, int(*workers.Job.Spec.Parallelism))
	}
	rate := r.budget.CheckpointRate(runs, atOnce)

	desired := &corev1.ConfigMap{ObjectMeta: metav1.ObjectMeta{Name: run.BudgetName(r.status.Run.Name)}}
	stored := r.children.configMap(desired.Name)
	if stored != nil {
		stored.ObjectMeta.DeepCopyInto(&desired.ObjectMeta)
	}
	run.SetRate(desired, rate)
	run.SetAtOnce(desired, atOnce)
	if stored == nil {
		_, err := r.ensure(ctx, desired)
		return err
	}

	isSearching := workers.Running() > 0
	if isSearching {
		// No event tells this run that others have begun or ended.
		r.requeueAfter(retryInterval)
	}
	told, _ := run.RateOf(stored)
	if (told == rate || !isSearching) && run.AtOnceOf(stored) == atOnce {
		return nil
	}
	if err := r.Update(ctx, desired); !apierrors.IsConflict(err) {
		return client.IgnoreNotFound(err)
	}
	return nil
}

// progressDue is when progress may next be written. It is paced by the bytes that a write takes.
func (r *reconciliation) progressDue(ctx context.Context) (time.Time, error) {
	runs, err := r.searchingRuns(ctx)
	pause := r.budget.ProgressPause(runs, r.memo.ownerBytes)
	return r.memo.statusWritten.Add(max(statusInterval, pause)), err
}
