package controllers

import (
	"context"
	"maps"
	"math/bits"
	"sync"
	"time"

	batchv1 "k8s.io/api/batch/v1"
	corev1 "k8s.io/api/core/v1"
	apierrors "k8s.io/apimachinery/pkg/api/errors"
	"k8s.io/apimachinery/pkg/api/resource"
	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"
	"k8s.io/apimachinery/pkg/types"
	"sigs.k8s.io/controller-runtime/pkg/client"

	"github.com/stowroute/stowroute/api/v1alpha1"
	"github.com/stowroute/stowroute/internal/run"
)

const (
	// etcd keeps each revision for five to ten minutes.
	budgetWindow = 10 * time.Minute
	// A quarter of etcd's default quota.
	defaultEtcdBudget = 512 << 20
	// Of a run's rate, checkpoints take three parts and progress in status one.
	checkpointParts, statusParts = 3, 1
)

// An etcdBudget bounds the bytes that all runs write in a window. Half is for
// what a run must write, which it reserves before it starts. The other half is
// for checkpoints and progress, and is shared as a rate by the runs that search.
type etcdBudget struct {
	bytes int64

	mu sync.Mutex
	// reserved holds the last window's reservations. A restart forgets them.
	reserved map[types.NamespacedName]reservation
}

type reservation struct {
	at    time.Time
	bytes int64
}

// reserve reports whether a run may start. With dryRun it only looks.
func (b *etcdBudget) reserve(name types.NamespacedName, bytes int64, now time.Time, dryRun bool) bool {
	b.mu.Lock()
	defer b.mu.Unlock()
	maps.DeleteFunc(b.reserved, func(_ types.NamespacedName, r reservation) bool { return now.Sub(r.at) >= budgetWindow })
	if _, already := b.reserved[name]; already {
		return true
	}
	// So even the largest run has its turn, and leaves room for small ones.
	left := b.bytes / 2
	bytes = min(bytes, left/8*7)
	for _, r := range b.reserved {
		left -= r.bytes
	}
	if bytes <= left && !dryRun {
		b.reserved[name] = reservation{now, bytes}
	}
	return bytes <= left
}

// partRate is the bytes a second of one part of a run's rate, when so many runs
// search. That number is rounded up to a power of two, so rates seldom change.
func (b *etcdBudget) partRate(runs int) int64 {
	share := (b.bytes / 2 / int64(budgetWindow.Seconds())) >> bits.Len(uint(runs-1))
	return max(1, min(share/(checkpointParts+statusParts), run.MaxCheckpointRate/checkpointParts))
}

// reserve blocks a run until there is room for its snapshot, its workers' final
// results, and the writes of status at its start and end.
func (r *reconciliation) reserve(dryRun bool) error {
	const childBytes, statusWrites = 16 << 10, 3
	size := r.cached.size
	// The snapshot holds the input and a start, each of about a result's size.
	snapshot := 2*size.room.Bytes + size.matrixBytes
	bytes := childBytes + snapshot + size.resultsBytes() + statusWrites*r.cached.objectBytes + size.solutionBytes()
	if size.room.Posts {
		// Posts may run ahead of the rate by up to a result each.
		bytes += size.resultsBytes()
	}
	if r.budget.reserve(r.key(r.status.Run.Name), bytes, r.now, dryRun) {
		return nil
	}
	return blockedf(v1alpha1.ReasonWaitingForBudget, "Run %s will write about %.1f MiB to etcd, and waits for room in the operator's etcdBudget of %s in ten minutes",
		r.status.Run.Name, float64(bytes)/(1<<20), resource.NewQuantity(r.budget.bytes, resource.BinarySI))
}

// partRate counts this run among those that search, whether or not it does yet.
func (r *reconciliation) partRate(ctx context.Context) (int64, error) {
	var searching batchv1.JobList
	err := r.List(ctx, &searching, client.MatchingFields{bySearching: "true"}, client.UnsafeDisableDeepCopy)
	runs := 1
	for i := range searching.Items {
		if !metav1.IsControlledBy(&searching.Items[i], r.owner) {
			runs++
		}
	}
	return r.budget.partRate(runs), err
}

// ensureBudget tells the workers their rate, and keeps that up to date while they run.
func (r *reconciliation) ensureBudget(ctx context.Context, ws *workers) error {
	part, err := r.partRate(ctx)
	if err != nil {
		return err
	}
	atOnce := int64(r.settings.atOnce(r.cached.size.workers))
	if ws.job != nil && ws.job.Spec.Parallelism != nil {
		atOnce = max(1, int64(*ws.job.Spec.Parallelism))
	}
	rate, budget := max(1, checkpointParts*part/atOnce), &corev1.ConfigMap{}
	budget.Name = run.BudgetName(r.status.Run.Name)
	stored, exists := r.children[childKey{configMapKind.Kind, budget.Name}].(*metav1.PartialObjectMetadata)
	if !exists {
		run.SetRate(budget, rate)
		run.SetAtOnce(budget, int(atOnce))
		_, err := r.ensure(ctx, configMapKind.Kind, budget)
		return err
	}
	if ws.running() > 0 {
		// No event tells this run that others have begun or ended.
		r.requeueAfter(retryInterval)
	}
	if told, _ := run.RateOf(stored); (told == rate || ws.running() == 0) && run.AtOnceOf(stored) == int(atOnce) {
		return nil
	}
	stored.ObjectMeta.DeepCopyInto(&budget.ObjectMeta)
	run.SetRate(budget, rate)
	run.SetAtOnce(budget, int(atOnce))
	if err := r.Update(ctx, budget); !apierrors.IsConflict(err) {
		return client.IgnoreNotFound(err)
	}
	return nil
}

// untilProgressIsDue paces progress by bytes, since each write stores the whole resource again.
func (r *reconciliation) untilProgressIsDue(ctx context.Context) (time.Duration, error) {
	part, err := r.partRate(ctx)
	pause := time.Duration(r.cached.objectBytes) * time.Second / time.Duration(statusParts*part)
	return r.cached.written.Add(max(statusInterval, pause)).Sub(r.now), err
}
