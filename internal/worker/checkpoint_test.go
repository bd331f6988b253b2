package worker

import (
	"context"
	"errors"
	"sync/atomic"
	"testing"
	"time"

	corev1 "k8s.io/api/core/v1"
	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"
	typedcorev1 "k8s.io/client-go/kubernetes/typed/core/v1"

	"github.com/stowroute/stowroute/api/v1alpha1"
	"github.com/stowroute/stowroute/internal/run"
	"github.com/stowroute/stowroute/internal/testbed"
)

func TestWorkersTakeTurnsWithinTheRunsRate(t *testing.T) {
	const size, tick, rate = 150_000, 2 * time.Second, run.MaxCheckpointRate
	for _, workers := range []int{1, 4, 40, 256} {
		buckets := make([]*tokenBucket, workers)
		written := 0
		for index := range buckets {
			buckets[index] = newTokenBucket(index, workers)
		}
		for now := tick; now <= 10*time.Minute; now += tick {
			for _, bucket := range buckets {
				bucket.fill(rate/int64(workers), tick)
				if bucket.covers(size) {
					bucket.take(size)
					written += size
				}
			}
			if allowed := rate * int(now.Seconds()); written > allowed || written < allowed*99/100-2*size {
				t.Fatalf("after %v, %d workers have written %d bytes of %d", now, workers, written, allowed)
			}
		}
	}
}

// budgetReads counts the times that a worker has thought of a checkpoint.
type budgetReads struct {
	typedcorev1.ConfigMapInterface
	count *atomic.Int64
}

func (b budgetReads) Get(ctx context.Context, name string, options metav1.GetOptions) (*corev1.ConfigMap, error) {
	if name == run.BudgetName("run") {
		b.count.Add(1)
	}
	return b.ConfigMapInterface.Get(ctx, name, options)
}

func TestAWorkerFollowsItsBudgetAsItChanges(t *testing.T) {
	t.Parallel()
	f := newFixture(t, v1alpha1.Search{TimeLimit: "10m"})
	reads := new(atomic.Int64)
	f.configMaps = budgetReads{ConfigMapInterface: f.configMaps, count: reads}
	budget := &corev1.ConfigMap{ObjectMeta: metav1.ObjectMeta{
		Namespace: f.namespace,
		Name:      run.BudgetName("run"),
		Labels:    map[string]string{run.LabelRun: "run"},
	}}
	run.SetRate(budget, 1)
	server.Add(t, budget)
	ctx, cancel := context.WithCancel(t.Context())
	ended := make(chan error, 1)
	go func() { ended <- f.work(ctx, 0) }()
	defer func() {
		cancel()
		if err := <-ended; !errors.Is(err, ErrInterrupted) {
			t.Errorf("the worker ended with %v, want an interruption", err)
		}
	}()

	testbed.Eventually(t, time.Minute, func() error {
		if reads.Load() < 4 {
			return errors.New("the worker has not read its budget four times")
		}
		return nil
	})
	if _, saved := f.stored(0); saved != nil {
		t.Fatal("a checkpoint was written at one byte a second")
	}
	server.Edit(t, budget, func() { run.SetRate(budget, run.MaxCheckpointRate) })
	testbed.Eventually(t, time.Minute, func() error {
		if _, saved := f.stored(0); saved == nil {
			return errors.New("there is no checkpoint")
		}
		return nil
	})
}
