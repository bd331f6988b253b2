package controllers

import (
	"fmt"
	"testing"
	"time"

	batchv1 "k8s.io/api/batch/v1"
	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"

	"github.com/stowroute/stowroute/api/v1alpha1"
	"github.com/stowroute/stowroute/controllers/internal/budget"
	"github.com/stowroute/stowroute/internal/run"
	"github.com/stowroute/stowroute/internal/testbed"
)

func TestARunWaitsForRoomInTheBudgetAndASmallOneGoesAhead(t *testing.T) {
	f := newFixture(t)
	f.options.EtcdBudget = 1 << 20
	f.start()
	first := f.plan("first", 100)
	second := f.plan("second", 100)
	small := f.plan("small", 1)
	server.Add(t, first)
	f.job(first)
	server.Add(t, second)
	f.awaitSaying(second, v1alpha1.ReasonWaitingForBudget, "etcdBudget of 1Mi")
	f.awaitNo(second.Status.Run.Name)
	server.Add(t, small)
	f.solve(small)

	// The wait does not count towards the deadline, which is as long.
	f.advanceClock(budget.Window+time.Minute, second)
	f.job(second)
}

func (f *fixture) awaitRate(job *batchv1.Job, want int64) {
	f.Helper()
	f.eventually(func() error {
		files := f.workerAPI(job).CoreV1().ConfigMaps(f.namespace)
		budget, err := files.Get(f.Context(), run.BudgetName(job.Name), metav1.GetOptions{})
		if got, _ := run.RateOf(budget); err == nil && got != want {
			err = fmt.Errorf("the workers of %s may write %d bytes a second, not %d", job.Name, got, want)
		}
		return err
	})
}

func (f *fixture) setReady(job *batchv1.Job, pods int32) {
	f.setJobStatus(job, func(status *batchv1.JobStatus) {
		status.Active = pods
		status.Ready = &pods
	})
}

func TestRunsThatSearchShareTheRate(t *testing.T) {
	f := newFixture(t)
	// Half of this is 80,000 bytes a second, of which checkpoints get 60,000.
	f.options.EtcdBudget = 96e6
	f.start()
	wide := f.plan("wide", 10)
	other := f.plan("other", 1)
	idle := f.plan("idle", 1)
	wide.Spec.Search.Parallelism = new(int32(3))
	server.Add(t, wide, other, idle)
	wideJob := f.job(wide)
	otherJob := f.job(other)
	f.job(idle)
	f.setReady(wideJob, 3)
	f.awaitRate(wideJob, 20_000)

	f.setReady(otherJob, 1)
	f.awaitRate(otherJob, 30_000)
	f.awaitRate(wideJob, 10_000)

	f.setReady(otherJob, 0)
	f.awaitRate(wideJob, 20_000)
}

func TestProgressOfALargePlanIsPacedByItsBytes(t *testing.T) {
	f := running(t)
	plan := testbed.Plan(f.namespace, "large", 1500)
	plan.Spec.Search.Workers = new(int32(3))
	began := time.Now()
	f.frozen.Store(&began)
	server.Add(t, plan)
	job := f.job(plan)
	written := began.Add(statusInterval)
	f.frozen.Store(&written)
	f.setReady(job, 1)
	f.await(plan, v1alpha1.ReasonSolving)
	pause := time.Duration(sizeOf(plan)) * time.Second / 25_000
	if pause < 3*statusInterval {
		t.Fatalf("the plan is too small, at %v between writes", pause)
	}

	// A new rate for the workers shows that the operator has seen each change.
	f.frozen.Store(new(written.Add(pause - time.Second)))
	f.setReady(job, 2)
	for _, atOnce := range []int32{2, 3} {
		server.Edit(t, job, func() { job.Spec.Parallelism = &atOnce })
		f.awaitRate(job, run.MaxCheckpointRate/int64(atOnce))
	}
	server.Refresh(t, plan)
	if plan.Status.Progress.WorkersRunning != 1 {
		t.Errorf("progress was written early, as %+v", plan.Status.Progress)
	}
	f.frozen.Store(new(written.Add(pause + time.Second)))
	f.until(plan, "progress is written", func() bool { return plan.Status.Progress.WorkersRunning == 2 })
}

func TestAResultIsNoLargerThanItsEstimate(t *testing.T) {
	f := running(t)
	for _, customers := range []int{1, 40, 1000} {
		plan := testbed.Plan(f.namespace, fmt.Sprint("sized-", customers), customers)
		plan.Spec.Search.Iterations = new(int64(3))
		plan.Spec.Uncertainty = v1alpha1.Uncertainty{Probability: new(0.7), ValueOfPlanning: customers == 40}
		server.Add(t, plan)
		job := f.solve(plan)
		result, _ := f.result(job, 0)
		snapshot := f.configMap(run.InputName(job.Name))
		server.Refresh(t, snapshot)
		size := f.sizeOfRun(plan)
		if bytes := int64(result.Size()); bytes > size.Room.Bytes || 4*bytes < size.Room.Bytes ||
			int64(snapshot.Size()) > size.Room.Bytes || int64(sizeOf(plan.Status.Solution)) > size.SolutionBytes() {
			t.Errorf("%d customers have a result of %d bytes, a snapshot of %d and a solution of %d, estimated as %+v",
				customers, bytes, snapshot.Size(), sizeOf(plan.Status.Solution), size)
		}
	}
}
