package controllers

import (
	"strings"
	"sync/atomic"
	"testing"
	"time"

	batchv1 "k8s.io/api/batch/v1"
	corev1 "k8s.io/api/core/v1"
	"k8s.io/apimachinery/pkg/api/meta"
	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"
	"sigs.k8s.io/controller-runtime/pkg/client"

	"github.com/stowroute/stowroute/api/v1alpha1"
	"github.com/stowroute/stowroute/controllers/internal/objectcache"
	"github.com/stowroute/stowroute/internal/testbed"
	"github.com/stowroute/stowroute/internal/work"
)

const shortTimeout = 5 * time.Second

func (f *fixture) wantStalled(state *v1alpha1.State) {
	f.Helper()
	isStalled := meta.IsStatusConditionTrue(state.Conditions, v1alpha1.ConditionStalled)
	isReconciling := meta.IsStatusConditionTrue(state.Conditions, v1alpha1.ConditionReconciling)
	if state.Phase != v1alpha1.PhaseFailed || !isStalled || isReconciling {
		f.Errorf("the state is %+v", state)
	}
}

func TestAPanicFailsOnePlanUntilItsInputChanges(t *testing.T) {
	f := newFixture(t)
	var panics atomic.Int64
	f.beforeWrite = func(object client.Object) {
		plan := object.(*v1alpha1.RoutingPlan)
		if plan.Name == "faulty" && plan.Status.AbortedHash == "" && panics.Load() < 2 {
			panics.Add(1)
			panic("no such stop")
		}
	}
	f.start()
	orders := testbed.Orders(f.namespace, "orders", "customer,x,y,weight\nbakery,1,2,3\n")
	faulty := f.planFromFile("faulty")
	server.Add(t, orders)
	cached := objectcache.MetadataOf(objectcache.ConfigMapKind)
	f.eventually(func() error { return f.runner.Get(t.Context(), client.ObjectKeyFromObject(orders), cached) })
	server.Add(t, faulty)
	f.awaitSaying(faulty, v1alpha1.ReasonInternalError, "no such stop")
	f.wantStalled(&faulty.Status.State)
	f.awaitEvent(v1alpha1.ReasonInternalError, "a bug in Stowroute")

	f.stop()
	f.start()
	f.advanceClock(time.Hour, faulty)
	other := f.plan("other", 1)
	server.Add(t, other)
	f.solve(other)
	if n := panics.Load(); n != 1 {
		t.Fatalf("it was tried %d times", n)
	}

	first := faulty.Status.AbortedHash
	server.Edit(t, faulty, func() { faulty.Annotations = map[string]string{v1alpha1.RerunAnnotation: "again"} })
	f.until(faulty, "it has been tried on request", func() bool { return faulty.Status.AbortedHash != first })
	server.Edit(t, orders, func() { orders.Data["orders.csv"] += "grocer,2,3,4\n" })
	f.solve(faulty)
	if faulty.Status.AbortedHash != "" {
		t.Error("the abort is still in status")
	}
}

func TestAPanicFailsADispatchAndNotItsPlan(t *testing.T) {
	f := newFixture(t)
	f.beforeWrite = func(object client.Object) {
		if day, ok := object.(*v1alpha1.Dispatch); ok && day.Status.Solution != nil && len(day.Spec.Absent) == 0 {
			panic("no such stop")
		}
	}
	f.start()
	plan := f.plan("north", 1)
	day := testbed.Dispatch(plan, "monday")
	server.Add(t, plan, day)
	f.solve(plan)
	f.await(day, v1alpha1.ReasonInternalError)
	f.wantStalled(&day.Status.State)
	f.solved(plan)
	server.Edit(t, day, func() { day.Spec.Absent = []v1alpha1.Name{"c1"} })
	f.await(day, v1alpha1.ReasonSolved)
}

func TestWorkThatNeverEndsGivesUpItsWorkerAndItsSlot(t *testing.T) {
	f := newFixture(t)
	f.options.ReconcileTimeout = shortTimeout
	f.beforeEvent = func(object client.Object, reason string) {
		if strings.HasPrefix(object.GetName(), "endless-") && reason == v1alpha1.ReasonStarting {
			<-f.Context().Done()
		}
	}
	f.start()
	server.Add(t, testbed.Orders(f.namespace, "orders", largeOrders()))
	endless := []*v1alpha1.RoutingPlan{f.planFromFile("endless-large-1"), f.planFromFile("endless-large-2")}
	for _, name := range []string{"endless-a", "endless-b", "endless-c", "endless-d"} {
		endless = append(endless, f.plan(name, 1))
	}
	for _, plan := range endless {
		server.Add(t, plan)
	}
	for _, plan := range endless {
		f.awaitSaying(plan, v1alpha1.ReasonReconcileTimeout, "gave up after 5s")
		f.wantStalled(&plan.Status.State)
	}
	large := f.planFromFile("large")
	server.Add(t, large)
	f.job(large)
	if f.runner.guard.CheckHealth(nil) == nil {
		t.Error("the operator does not ask for a restart")
	}
}

// abortWhenSolving has the operator panic as it writes that a worker runs.
func (f *fixture) abortWhenSolving(plan *v1alpha1.RoutingPlan) *batchv1.Job {
	f.beforeWrite = func(object client.Object) {
		if work.VerdictIn(&object.(*v1alpha1.RoutingPlan).Status.State).Reason == v1alpha1.ReasonSolving {
			panic("no such stop")
		}
	}
	f.start()
	server.Add(f, plan)
	job := f.job(plan)
	f.setReady(job, 1)
	f.await(plan, v1alpha1.ReasonInternalError)
	return job
}

func TestTheJobOfAnAbortedPlanStaysOnlyWhileAWorkerRuns(t *testing.T) {
	f := newFixture(t)
	plan := f.plan("faulty", 1)
	job := f.abortWhenSolving(plan)
	f.advanceClock(time.Hour, plan)
	f.work(job, 0)
	server.Refresh(t, job)
	if !job.DeletionTimestamp.IsZero() {
		t.Fatal("the Job was deleted while its worker ran")
	}
	f.setReady(job, 0)
	f.awaitNo("Job/")

	server.Edit(t, plan, func() { plan.Annotations = map[string]string{v1alpha1.RefetchAnnotation: "again"} })
	f.solved(plan)
	if plan.Status.Run.Name != job.Name {
		t.Errorf("the result of run %s is not used", job.Name)
	}
}

func TestTheEndedJobOfAnAbortedPlanStaysForTheRetention(t *testing.T) {
	ended := time.Now()
	job := &batchv1.Job{}
	job.Status.Conditions = []batchv1.JobCondition{
		{Type: batchv1.JobComplete, Status: corev1.ConditionTrue, LastTransitionTime: metav1.NewTime(ended)},
	}
	r := &reconciliation{runner: &runner{retention: time.Hour}}
	if got := r.idleUntil(job).Sub(ended); got != time.Hour {
		t.Errorf("it stays for %v", got)
	}
}

func TestASlowAPIServerFailsNoPlan(t *testing.T) {
	f := newFixture(t)
	f.options.ReconcileTimeout = shortTimeout
	f.fault = func(write int64) error {
		if write == 1 {
			time.Sleep(shortTimeout + time.Second)
		}
		return nil
	}
	f.start()
	plan := f.plan("north", 1)
	server.Add(t, plan)
	f.solve(plan)
}
