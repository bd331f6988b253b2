package controllers

import (
	"bytes"
	"compress/gzip"
	"context"
	"errors"
	"reflect"
	"slices"
	"strings"
	"testing"
	"time"

	batchv1 "k8s.io/api/batch/v1"
	coordinationv1 "k8s.io/api/coordination/v1"
	corev1 "k8s.io/api/core/v1"
	apierrors "k8s.io/apimachinery/pkg/api/errors"
	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"
	"sigs.k8s.io/controller-runtime/pkg/client"
	"sigs.k8s.io/controller-runtime/pkg/reconcile"

	"github.com/stowroute/stowroute/api/v1alpha1"
	"github.com/stowroute/stowroute/internal/run"
	"github.com/stowroute/stowroute/internal/testbed"
)

// twoRuns takes at least this many writes: two of status and seven creations for
// each run, and seven deletions between them.
const writesOfTwoRuns = 25

func (f *fixture) twoRuns() {
	plan := f.plan("twice", 1)
	server.Add(f, plan)
	first := f.solve(plan)
	server.Edit(f, plan, func() { plan.Spec.Search.Seed = new(int64(2)) })
	f.solve(plan)
	f.awaitNo(first.Name)
	// No Job controller completes the last Job, so on a slow machine it may be gone.
	left := slices.DeleteFunc(f.children(), func(name string) bool { return strings.HasPrefix(name, "Job/") })
	if f.jobsMade() != 2 || len(left) != 6 || f.writes.Load() < writesOfTwoRuns-1 {
		f.Errorf("two runs made %d Jobs in %d writes, and left %v", f.jobsMade(), f.writes.Load(), f.children())
	}
}

func TestAnErrorAfterEveryWrite(t *testing.T) {
	f := newFixture(t)
	f.fault = func(int64) error { return errors.New("the reply was lost") }
	f.start()
	f.twoRuns()
}

func TestACrashAfterEachWrite(t *testing.T) {
	f := newFixture(t)
	crashed := make(chan struct{}, 100)
	finished := make(chan struct{})
	f.fault = func(int64) error {
		crashed <- struct{}{}
		// Nothing more happens in this operator until it has been told to stop.
		time.Sleep(20 * time.Millisecond)
		return errors.New("crashed")
	}
	f.start()
	restarts := make(chan int)
	go func() {
		for n := 0; ; n++ {
			select {
			case <-crashed:
				f.stop()
				f.start()
			case <-finished:
				restarts <- n + len(crashed)
				return
			}
		}
	}()
	defer func() {
		close(finished)
		if <-restarts < writesOfTwoRuns-2 {
			t.Error("the operator did not crash after each write")
		}
	}()
	f.twoRuns()
}

func TestANewLeaderFinishesTheRun(t *testing.T) {
	f := newFixture(t)
	f.options.LeaderElect = true
	f.start()
	plan := f.plan("handed-over", 2)
	server.Add(t, plan)
	job := f.job(plan)
	lease := &coordinationv1.Lease{ObjectMeta: f.named(leaseName(f.options.WatchNamespaces))}
	server.Refresh(t, lease)
	leader := *lease.Spec.HolderIdentity
	stopLeader := f.stop
	f.start()
	f.work(job, 0)
	stopLeader()
	f.work(job, 1)
	f.solved(plan)
	server.Refresh(t, lease)
	if *lease.Spec.HolderIdentity == leader || f.jobsMade() != 1 {
		t.Errorf("%s still leads, or %d Jobs were made", leader, f.jobsMade())
	}
}

// stale is a cache that has an old copy of the plan, or none of its children.
type stale struct {
	client.Client
	plan      *v1alpha1.RoutingPlan
	childless bool
}

func (c stale) Get(ctx context.Context, key client.ObjectKey, into client.Object, options ...client.GetOption) error {
	if plan, ok := into.(*v1alpha1.RoutingPlan); ok {
		c.plan.DeepCopyInto(plan)
		return nil
	}
	return c.Client.Get(ctx, key, into, options...)
}

func (c stale) List(ctx context.Context, list client.ObjectList, options ...client.ListOption) error {
	if c.childless {
		return nil
	}
	return c.Client.List(ctx, list, options...)
}

func TestAStaleCacheChangesNothing(t *testing.T) {
	f := newFixture(t)
	c := f.start()
	plan := f.plan("stale", 1)
	server.Add(t, plan)
	copies := []*v1alpha1.RoutingPlan{plan.DeepCopy()}
	f.job(plan)
	copies = append(copies, plan.DeepCopy())
	old := f.solve(plan)
	copies = append(copies, plan.DeepCopy())
	server.Edit(t, plan, func() { plan.Spec.Search.Seed = new(int64(2)) })
	copies = append(copies, plan.DeepCopy())
	f.job(plan)
	copies = append(copies, plan.DeepCopy())
	f.awaitNo(old.Name)

	before := f.children()
	cache := c.Client
	for _, old := range copies {
		for _, childless := range []bool{false, true} {
			c.Client = stale{Client: cache, plan: old, childless: childless}
			r := &planReconciler{runner: newRunner(c, f.runner.image, f.options)}
			_, err := r.Reconcile(t.Context(), reconcile.Request{NamespacedName: client.ObjectKeyFromObject(plan)})
			must(t, err)
		}
	}
	if after := f.children(); !reflect.DeepEqual(after, before) || f.jobsMade() != 2 {
		t.Errorf("%v became %v, with %d Jobs made", before, after, f.jobsMade())
	}
	f.solve(plan)
}

func TestWorkersFinishWhileTheOperatorIsDown(t *testing.T) {
	f := running(t)
	plan := f.plan("alone", 2)
	server.Add(t, plan)
	job := f.job(plan)
	f.stop()
	f.work(job, 0, 1)
	must(t, server.Delete(t.Context(), job, client.PropagationPolicy(metav1.DeletePropagationBackground)))
	f.start()
	f.solved(plan)
	if f.jobsMade() != 1 {
		t.Errorf("%d Jobs were made", f.jobsMade())
	}
}

func TestALostJobIsMadeAgainForTheSameRun(t *testing.T) {
	f := running(t)
	plan := f.plan("lost", 1)
	server.Add(t, plan)
	job := f.job(plan)
	must(t, server.Delete(t.Context(), job, client.PropagationPolicy(metav1.DeletePropagationBackground)))
	if again := f.solve(plan); again.Name != job.Name || again.UID == job.UID {
		t.Errorf("%s was followed by %s", job.Name, again.Name)
	}
}

func TestUnsoundResultsAreRejectedAndTheOthersCount(t *testing.T) {
	f := running(t)
	plan := f.plan("forged", 5)
	server.Add(t, plan)
	job := f.job(plan)
	f.work(job, 4)
	var bomb bytes.Buffer
	zipper := gzip.NewWriter(&bomb)
	_, _ = zipper.Write(make([]byte, 33<<20))
	must(t, zipper.Close())

	forgeries := []struct {
		cause  string
		change func(*run.Result)
		bytes  []byte
	}{
		{cause: "expectedCost: is given as 1,", change: func(r *run.Result) { r.Solution.ExpectedCost = 1 }},
		{cause: "is outside the", change: func(r *run.Result) { r.Solution.Routes[0].Stops[0].Items[0].FromLeft = 50 }},
		{cause: "gzip: invalid header", bytes: []byte("this is not gzip")},
		{cause: "unpacks to more than", bytes: bomb.Bytes()},
	}
	for index, forgery := range forgeries {
		_, result := f.result(job, 4)
		if forgery.change != nil {
			forgery.change(result)
		}
		stored, _ := f.result(job, index)
		server.Edit(t, stored, func() {
			must(t, result.Write(stored))
			if forgery.bytes != nil {
				stored.BinaryData["result.json.gz"] = forgery.bytes
			}
		})
	}
	f.solved(plan)
	for _, forgery := range forgeries {
		f.awaitEvent("ResultRejected", forgery.cause)
	}
	if p := plan.Status.Progress; p.WorkersFinished != 1 || p.WorkersFailed != 4 {
		t.Errorf("progress is %+v", p)
	}
}

func TestAFailedIndexFailsAPlanOnlyIfNoResultIsLeft(t *testing.T) {
	f := running(t)
	plan := f.plan("failing", 2)
	server.Add(t, plan)
	f.setJobStatus(f.job(plan), func(status *batchv1.JobStatus) { status.FailedIndexes = new("0-1") })
	f.await(plan, v1alpha1.ReasonWorkersFailed)

	server.Edit(t, plan, func() { plan.Spec.Pods.PriorityClassName = "urgent" })
	job := f.job(plan)
	f.setJobStatus(job, func(status *batchv1.JobStatus) { status.FailedIndexes = new("0") })
	f.work(job, 1)
	f.solved(plan)
}

func TestAWorkersCredentialsReachOnlyItsRun(t *testing.T) {
	f := running(t)
	mine := f.plan("mine", 1)
	other := f.plan("other", 1)
	server.Add(t, mine, other, testbed.Orders(f.namespace, "orders", orders))
	job := f.job(mine)
	ctx := t.Context()
	api := f.workerAPI(job).CoreV1()
	files := api.ConfigMaps(f.namespace)
	named := func(name string) *corev1.ConfigMap {
		return &corev1.ConfigMap{ObjectMeta: metav1.ObjectMeta{Name: name}}
	}
	f.eventually(func() error { return errorOf(files.Get(ctx, run.InputName(job.Name), metav1.GetOptions{})) })
	othersResult := named(run.ResultName(f.job(other).Name, 0))
	elsewhere := api.ConfigMaps("default")
	for what, err := range map[string]error{
		"read a user's ConfigMap":   errorOf(files.Get(ctx, "orders", metav1.GetOptions{})),
		"read another run's input":  errorOf(files.Get(ctx, run.InputName(f.job(other).Name), metav1.GetOptions{})),
		"write another run's":       errorOf(files.Update(ctx, othersResult, metav1.UpdateOptions{})),
		"write its own input":       errorOf(files.Update(ctx, named(run.InputName(job.Name)), metav1.UpdateOptions{})),
		"list ConfigMaps":           errorOf(files.List(ctx, metav1.ListOptions{})),
		"create a ConfigMap":        errorOf(files.Create(ctx, named("new"), metav1.CreateOptions{})),
		"delete its result":         files.Delete(ctx, run.ResultName(job.Name, 0), metav1.DeleteOptions{}),
		"list Secrets":              errorOf(api.Secrets(f.namespace).List(ctx, metav1.ListOptions{})),
		"read in another namespace": errorOf(elsewhere.Get(ctx, run.InputName(job.Name), metav1.GetOptions{})),
	} {
		if !apierrors.IsForbidden(err) {
			t.Errorf("a worker can %s: %v", what, err)
		}
	}
}

func errorOf[T any](_ T, err error) error { return err }

func TestAnObjectWithOurNameIsNeverAdopted(t *testing.T) {
	f := running(t)
	plan := f.plan("clash", 1)
	plan.Spec.Suspend = true
	server.Add(t, plan)
	f.await(plan, v1alpha1.ReasonSuspended)
	theirs := testbed.Orders(f.namespace, run.ResultName(plan.Status.Run.Name, 0), "theirs")
	theirs.Labels = runLabels(plan)
	server.Add(t, theirs)
	version := theirs.ResourceVersion

	server.Edit(t, plan, func() { plan.Spec.Suspend = false })
	f.awaitSaying(plan, v1alpha1.ReasonNameConflict, theirs.Name)
	server.Refresh(t, theirs)
	if theirs.ResourceVersion != version || len(f.children()) != 2 {
		t.Errorf("it was changed, or rights to it were given: %v", f.children())
	}
	must(t, server.Delete(t.Context(), theirs))
	f.advanceClock(retryInterval, plan)
	f.solve(plan)
}
