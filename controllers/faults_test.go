package controllers

import (
	"bytes"
	"compress/gzip"
	"context"
	"errors"
	"fmt"
	"reflect"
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

// twoRuns takes at least this many writes: two of status and six creations for
// each run, and six deletions between them.
const writesOfTwoRuns = 22

func (s *site) twoRuns() {
	plan := s.plan("twice", 1)
	server.Add(s, plan)
	first := s.solve(plan)
	server.Edit(s, plan, func() { plan.Spec.Search.Seed = new(int64(2)) })
	s.solve(plan)
	s.awaitNo(first.Name)
	if s.jobsMade() != 2 || len(s.children()) != 6 || s.writes.Load() < writesOfTwoRuns-1 {
		s.Errorf("two runs made %d Jobs in %d writes, and left %v", s.jobsMade(), s.writes.Load(), s.children())
	}
}

func TestAnErrorAfterEveryWrite(t *testing.T) {
	s := newSite(t)
	s.fault = func(int64) error { return errors.New("the reply was lost") }
	s.start()
	s.twoRuns()
}

func TestACrashAfterEachWrite(t *testing.T) {
	s := newSite(t)
	crashed, finished := make(chan struct{}, 100), make(chan struct{})
	s.fault = func(int64) error {
		crashed <- struct{}{}
		// Nothing more happens in this operator until it has been told to stop.
		time.Sleep(20 * time.Millisecond)
		return errors.New("crashed")
	}
	s.start()
	restarts := make(chan int)
	go func() {
		for n := 0; ; n++ {
			select {
			case <-crashed:
				s.stop()
				s.start()
			case <-finished:
				restarts <- n + len(crashed)
				return
			}
		}
	}()
	defer func() {
		if close(finished); <-restarts < writesOfTwoRuns-2 {
			t.Error("the operator did not crash after each write")
		}
	}()
	s.twoRuns()
}

func TestANewLeaderFinishesTheRun(t *testing.T) {
	s := newSite(t)
	s.options.LeaderElect = true
	s.start()
	plan := s.plan("handed-over", 2)
	server.Add(t, plan)
	job := s.job(plan)
	lease := &coordinationv1.Lease{ObjectMeta: metav1.ObjectMeta{Namespace: s.namespace, Name: "stowroute"}}
	server.Refresh(t, lease)
	leader, stopLeader := *lease.Spec.HolderIdentity, s.stop
	s.start()
	s.work(job, 0)
	stopLeader()
	s.work(job, 1)
	s.solved(plan)
	if server.Refresh(t, lease); *lease.Spec.HolderIdentity == leader || s.jobsMade() != 1 {
		t.Errorf("%s still leads, or %d Jobs were made", leader, s.jobsMade())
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
	s := newSite(t)
	k := s.start()
	plan := s.plan("stale", 1)
	server.Add(t, plan)
	copies := []*v1alpha1.RoutingPlan{plan.DeepCopy()}
	s.job(plan)
	copies = append(copies, plan.DeepCopy())
	old := s.solve(plan)
	copies = append(copies, plan.DeepCopy())
	server.Edit(t, plan, func() { plan.Spec.Search.Seed = new(int64(2)) })
	copies = append(copies, plan.DeepCopy())
	s.job(plan)
	copies = append(copies, plan.DeepCopy())
	s.awaitNo(old.Name)

	before, cache := s.children(), k.Client
	for _, old := range copies {
		for _, childless := range []bool{false, true} {
			k.Client = stale{cache, old, childless}
			r := &planReconciler{kit: k, image: image{name: s.options.WorkerImage, pullPolicy: corev1.PullIfNotPresent}, retention: time.Hour}
			_, err := r.Reconcile(t.Context(), reconcile.Request{NamespacedName: client.ObjectKeyFromObject(plan)})
			must(t, err)
		}
	}
	if after := s.children(); !reflect.DeepEqual(after, before) || s.jobsMade() != 2 {
		t.Errorf("%v became %v, with %d Jobs made", before, after, s.jobsMade())
	}
	s.solve(plan)
}

func TestWorkersFinishWhileTheOperatorIsDown(t *testing.T) {
	s := running(t)
	plan := s.plan("alone", 2)
	server.Add(t, plan)
	job := s.job(plan)
	s.stop()
	s.work(job, 0, 1)
	must(t, server.Delete(t.Context(), job, client.PropagationPolicy(metav1.DeletePropagationBackground)))
	s.start()
	if s.solved(plan); s.jobsMade() != 1 {
		t.Errorf("%d Jobs were made", s.jobsMade())
	}
}

func TestALostJobIsMadeAgainForTheSameRun(t *testing.T) {
	s := running(t)
	plan := s.plan("lost", 1)
	server.Add(t, plan)
	job := s.job(plan)
	must(t, server.Delete(t.Context(), job, client.PropagationPolicy(metav1.DeletePropagationBackground)))
	if again := s.solve(plan); again.Name != job.Name || again.UID == job.UID {
		t.Errorf("%s was followed by %s", job.Name, again.Name)
	}
}

func TestUnsoundResultsAreRejectedAndTheOthersCount(t *testing.T) {
	s := running(t)
	plan := s.plan("forged", 5)
	server.Add(t, plan)
	job := s.job(plan)
	s.work(job, 4)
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
		_, result := s.result(job, 4)
		if forgery.change != nil {
			forgery.change(result)
		}
		stored, _ := s.result(job, index)
		server.Edit(t, stored, func() {
			if must(t, result.Write(stored)); forgery.bytes != nil {
				stored.BinaryData["result.json.gz"] = forgery.bytes
			}
		})
	}
	s.solved(plan)
	for _, forgery := range forgeries {
		s.awaitEvent("ResultRejected", forgery.cause)
	}
	if p := plan.Status.Progress; p.WorkersFinished != 1 || p.WorkersFailed != 4 {
		t.Errorf("progress is %+v", p)
	}
}

func TestAFailedIndexFailsAPlanOnlyIfNoResultIsLeft(t *testing.T) {
	s := running(t)
	plan := s.plan("failing", 2)
	server.Add(t, plan)
	s.setJobStatus(s.job(plan), func(status *batchv1.JobStatus) { status.FailedIndexes = new("0-1") })
	s.await(plan, v1alpha1.ReasonWorkersFailed)

	server.Edit(t, plan, func() { plan.Spec.Pods.PriorityClassName = "urgent" })
	job := s.job(plan)
	s.setJobStatus(job, func(status *batchv1.JobStatus) { status.FailedIndexes = new("0") })
	s.work(job, 1)
	s.solved(plan)
}

func TestAWorkersCredentialsReachOnlyItsRun(t *testing.T) {
	s := running(t)
	mine, other := s.plan("mine", 1), s.plan("other", 1)
	server.Add(t, mine, other, testbed.Orders(s.namespace, "orders", orders))
	job, ctx := s.job(mine), t.Context()
	api := s.workerAPI(job).CoreV1()
	files := api.ConfigMaps(s.namespace)
	named := func(name string) *corev1.ConfigMap {
		return &corev1.ConfigMap{ObjectMeta: metav1.ObjectMeta{Name: name}}
	}
	s.eventually(func() error { return errorOf(files.Get(ctx, run.InputName(job.Name), metav1.GetOptions{})) })
	for what, err := range map[string]error{
		"read a user's ConfigMap":   errorOf(files.Get(ctx, "orders", metav1.GetOptions{})),
		"read another run's input":  errorOf(files.Get(ctx, run.InputName(s.job(other).Name), metav1.GetOptions{})),
		"write another run's":       errorOf(files.Update(ctx, named(run.ResultName(s.job(other).Name, 0)), metav1.UpdateOptions{})),
		"write its own input":       errorOf(files.Update(ctx, named(run.InputName(job.Name)), metav1.UpdateOptions{})),
		"list ConfigMaps":           errorOf(files.List(ctx, metav1.ListOptions{})),
		"create a ConfigMap":        errorOf(files.Create(ctx, named("new"), metav1.CreateOptions{})),
		"delete its result":         files.Delete(ctx, run.ResultName(job.Name, 0), metav1.DeleteOptions{}),
		"list Secrets":              errorOf(api.Secrets(s.namespace).List(ctx, metav1.ListOptions{})),
		"read in another namespace": errorOf(api.ConfigMaps("default").Get(ctx, run.InputName(job.Name), metav1.GetOptions{})),
	} {
		if !apierrors.IsForbidden(err) {
			t.Errorf("a worker can %s: %v", what, err)
		}
	}
}

func errorOf[T any](_ T, err error) error { return err }

func TestAnObjectWithOurNameIsNeverAdopted(t *testing.T) {
	s := running(t)
	plan := s.plan("clash", 1)
	plan.Spec.Suspend = true
	server.Add(t, plan)
	s.await(plan, v1alpha1.ReasonSuspended)
	theirs := testbed.Orders(s.namespace, run.ResultName(plan.Status.Run.Name, 0), "theirs")
	theirs.Labels = childLabels(plan, plan.Status.Run.Name)
	server.Add(t, theirs)
	version := theirs.ResourceVersion

	server.Edit(t, plan, func() { plan.Spec.Suspend = false })
	testbed.Contains(t, s.await(plan, v1alpha1.ReasonNameConflict), theirs.Name)
	if server.Refresh(t, theirs); theirs.ResourceVersion != version || len(s.children()) != 2 {
		t.Errorf("it was changed, or rights to it were given: %v", s.children())
	}
	must(t, server.Delete(t.Context(), theirs))
	s.pass(retryInterval, plan)
	s.solve(plan)
}

func TestADeadlineEndsTheWaitForPods(t *testing.T) {
	s := running(t)
	plan := s.plan("refused", 1)
	plan.Spec.Pods.Tolerations = []v1alpha1.Toleration{{Key: "not a key"}}
	server.Add(t, plan)
	testbed.Contains(t, s.await(plan, v1alpha1.ReasonPodsCannotStart), "tolerations[0].key")
	s.pass(11*time.Minute, plan)
	testbed.Contains(t, s.await(plan, v1alpha1.ReasonDeadlineExceeded), "No worker ran for 10m. The cluster refuses the Job")

	server.Edit(t, plan, func() { plan.Spec.Pods.Tolerations = nil })
	s.solve(plan)
}

func TestAWorkerThatRanUnseenRestartsTheDeadline(t *testing.T) {
	s := running(t)
	plan := s.plan("slow", 2)
	server.Add(t, plan)
	job := s.job(plan)
	s.stop()
	s.work(job, 0)
	s.pass(time.Hour, plan)
	s.start()
	s.until(plan, "the first worker is counted", func() bool { return plan.Status.Progress != nil })
	if s.work(job, 1); plan.Status.Run.CompletionTime != nil {
		t.Fatal("the run was ended")
	}
	s.solved(plan)
}

func TestALostNodeDoesNotHoldBackTheOthersResults(t *testing.T) {
	s := running(t)
	plan := s.plan("stranded", 2)
	server.Add(t, plan)
	job := s.job(plan)
	s.work(job, 0)
	pod := s.pod(job, corev1.PodRunning, corev1.ContainerState{Running: &corev1.ContainerStateRunning{}})
	s.await(plan, v1alpha1.ReasonSolving)
	must(t, server.Delete(t.Context(), pod))
	s.await(plan, v1alpha1.ReasonStarting)
	s.pass(time.Hour, plan)
	s.solved(plan)
}

func TestARemedyAppliedDuringTheLastAttemptIsTried(t *testing.T) {
	s := running(t)
	plan := s.plan("remedied", 1)
	server.Add(t, plan)
	job := s.job(plan)
	s.pod(job, corev1.PodRunning, corev1.ContainerState{Running: &corev1.ContainerStateRunning{}})
	s.await(plan, v1alpha1.ReasonSolving)
	server.Edit(t, plan, func() { plan.Spec.Pods.PriorityClassName = "urgent" })
	s.await(plan, v1alpha1.ReasonSolving)
	s.setJobStatus(job, func(status *batchv1.JobStatus) { status.FailedIndexes = new("0") })
	s.replaced(plan, job)
}

func TestALongBackoffAfterEvictionsIsCutShort(t *testing.T) {
	s := running(t)
	plan := s.plan("evicted", 1)
	server.Add(t, plan)
	job := s.job(plan)
	s.pod(job, corev1.PodFailed, corev1.ContainerState{Terminated: &corev1.ContainerStateTerminated{ExitCode: run.ExitInterrupted}})
	s.pass(longestBackoff, plan)
	s.replaced(plan, job)
}

func TestAnUpgradeReplacesOnlyAJobThatIsStuck(t *testing.T) {
	s := running(t)
	stuck, queued := s.plan("stuck", 1), s.plan("queued", 1)
	queued.Spec.Pods.QueueName = "nightly"
	server.Add(t, stuck, queued)
	job, waiting := s.job(stuck), s.job(queued)
	s.pod(job, corev1.PodPending, corev1.ContainerState{Waiting: &corev1.ContainerStateWaiting{Reason: "ImagePullBackOff"}})
	s.await(stuck, v1alpha1.ReasonPodsCannotStart)
	s.stop()
	s.options.WorkerImage = "localhost/stowroute:upgraded"
	s.start()
	s.replaced(stuck, job)
	if s.await(queued, v1alpha1.ReasonQueued); s.job(queued).UID != waiting.UID {
		t.Error("a queued Job lost its place")
	}
}

func TestASidecarHoldsNeitherThePlanNorTheNextWorker(t *testing.T) {
	s := running(t)
	plan := s.plan("meshed", 2)
	plan.Spec.Search.Parallelism = new(int32(1))
	server.Add(t, plan)
	job := s.job(plan)
	s.work(job, 0)
	pod := s.pod(job, corev1.PodRunning, corev1.ContainerState{Terminated: &corev1.ContainerStateTerminated{FinishedAt: metav1.Now()}})
	s.pass(windDown, plan)
	s.eventually(func() error {
		if err := server.Get(t.Context(), client.ObjectKeyFromObject(pod), pod); err != nil || pod.DeletionTimestamp == nil {
			return fmt.Errorf("the pod is not being deleted: %w", err)
		}
		return nil
	})

	s.work(job, 1)
	s.solved(plan)
	s.pass(windDown, plan)
	s.awaitNo("Job/")
}
