package controllers

import (
	"fmt"
	"reflect"
	"slices"
	"strings"
	"testing"
	"time"

	batchv1 "k8s.io/api/batch/v1"
	corev1 "k8s.io/api/core/v1"
	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"
	"k8s.io/apimachinery/pkg/apis/meta/v1/unstructured"
	"k8s.io/apimachinery/pkg/runtime"
	"sigs.k8s.io/cli-utils/pkg/kstatus/status"
	"sigs.k8s.io/controller-runtime/pkg/client"

	"github.com/stowroute/stowroute/api/v1alpha1"
	"github.com/stowroute/stowroute/internal/run"
	"github.com/stowroute/stowroute/internal/testbed"
)

const orders = "customer,x,y,weight,width,length\nbakery,10,20,70,0.8,1.2\ngrocer,30,5,90,1,2\n"

func (s *site) planFromFile(name string) *v1alpha1.RoutingPlan {
	plan := s.plan(name, 1)
	plan.Spec.Instance.Customers, plan.Spec.Instance.From = nil, &v1alpha1.Source{ConfigMap: "orders", Key: "orders.csv"}
	return plan
}

func (s *site) kstatus(object client.Object, want status.Status) {
	s.Helper()
	fields, err := runtime.DefaultUnstructuredConverter.ToUnstructured(object)
	must(s, err)
	if got, err := status.Compute(&unstructured.Unstructured{Object: fields}); err != nil || got.Status != want {
		s.Errorf("kstatus says %+v, %v; want %s", got, err, want)
	}
}

func TestAPlanGoesFromApplyToReady(t *testing.T) {
	s := newSite(t)
	plan := s.plan("north", 3)
	plan.Spec.Uncertainty = v1alpha1.Uncertainty{Probability: new(0.7), Method: "Sampled", ValueOfPlanning: true}
	server.Add(t, plan)
	if plan.Status.ObservedGeneration != -1 {
		t.Errorf("a new plan has observedGeneration %d", plan.Status.ObservedGeneration)
	}
	s.kstatus(plan, status.InProgressStatus)
	s.start()
	job := s.job(plan)
	s.kstatus(plan, status.InProgressStatus)
	if *job.Spec.CompletionMode != batchv1.IndexedCompletion || *job.Spec.Completions != 3 || len(s.children()) != 8 {
		t.Errorf("the run has %v, and the Job %+v", s.children(), job.Spec)
	}
	s.solve(plan)
	s.kstatus(plan, status.CurrentStatus)
	s.awaitEvent(v1alpha1.ReasonSolved, "Everyone is served")

	got, costs := plan.Status.Solution, []float64{}
	for index := range 3 {
		_, result := s.result(job, index)
		costs = append(costs, result.Solution.ExpectedCost)
	}
	if got.ExpectedCost != slices.Min(costs) || plan.Status.Progress.WorkersFinished != 3 || got.DailyCost == nil || got.ExactExpectedCost == nil || got.ValueOfPlanning == nil {
		t.Errorf("of %v, status has %+v and %+v", costs, got, plan.Status.Progress)
	}
}

func TestTiesGoToTheLowestIndex(t *testing.T) {
	s := running(t)
	plan := s.plan("tie", 2)
	server.Add(t, plan)
	job := s.job(plan)
	s.work(job, 1)
	_, result := s.result(job, 1)
	slices.Reverse(result.Solution.Routes)
	first, _ := s.result(job, 0)
	server.Edit(t, first, func() { must(t, result.Write(first)) })
	if s.solved(plan); len(result.Solution.Routes) < 2 || !reflect.DeepEqual(plan.Status.Solution.Routes, result.Solution.Routes) {
		t.Error("the routes are not worker 0's")
	}
}

func TestAPartialPlanIsStalled(t *testing.T) {
	s := running(t)
	plan := s.plan("partial", 1)
	plan.Spec.Instance.Customers[2].Weight = new(9000.0)
	server.Add(t, plan)
	s.work(s.job(plan), 0)
	testbed.Contains(t, s.await(plan, v1alpha1.ReasonCustomersUnserved), `"c3"`)
	s.kstatus(plan, status.FailedStatus)
	if plan.Status.Phase != v1alpha1.PhasePartial || plan.Status.Solution.Unserved[0].Reason != "TooHeavy" {
		t.Errorf("got %+v", plan.Status)
	}
}

func TestBadInputGetsAConditionAndNoJob(t *testing.T) {
	s := running(t)
	plan := s.planFromFile("late")
	server.Add(t, plan)
	testbed.Contains(t, s.await(plan, v1alpha1.ReasonConfigMapNotFound), `spec.instance.from: ConfigMap "orders"`)
	s.kstatus(plan, status.InProgressStatus)

	file := testbed.Orders(s.namespace, "orders", strings.Replace(orders, "1,2\n", "-1,2\n", 1))
	server.Add(t, file)
	testbed.Contains(t, s.await(plan, v1alpha1.ReasonInvalidInput), `row 3, column "width"`)
	s.kstatus(plan, status.FailedStatus)
	server.Edit(t, plan, func() { plan.Spec.Instance.From.Key = "other.csv" })
	testbed.Contains(t, s.await(plan, v1alpha1.ReasonInvalidInput), `there is no such key; it has ["orders.csv"]`)
	if made := s.children(); made != nil {
		t.Errorf("bad input made %v", made)
	}

	server.Edit(t, file, func() { file.Data["other.csv"] = orders })
	s.solve(plan)
}

func TestAnEditEndsTheOldRunAndItsLateResultIsNeverPublished(t *testing.T) {
	s := running(t)
	plan := s.plan("edited", 1)
	server.Add(t, plan)
	old := s.job(plan)
	// The old worker finishes after the edit, before the operator has seen either.
	s.stop()
	server.Edit(t, plan, func() { plan.Spec.Instance.Customers = plan.Spec.Instance.Customers[:5] })
	s.work(old, 0)
	s.start()
	if job := s.job(plan); job.Name == old.Name || plan.Status.Solution != nil {
		t.Fatalf("Job %s follows %s, with the solution %+v", job.Name, old.Name, plan.Status.Solution)
	}
	s.awaitNo(old.Name)
	s.solve(plan)
}

func TestAnEditedFileStartsARunFromThePreviousRoutes(t *testing.T) {
	s := running(t)
	plan, file := s.planFromFile("daily"), testbed.Orders(s.namespace, "orders", orders)
	server.Add(t, file, plan)
	s.solve(plan)
	earlier := plan.Status.Solution.DeepCopy()

	server.Edit(t, file, func() { file.Data["orders.csv"] += "hotel,12,21,10,1,1\n" })
	job := s.job(plan)
	if earlier.Outdated = true; !reflect.DeepEqual(plan.Status.Solution, earlier) || plan.Status.InputHash == earlier.InputHash {
		t.Errorf("meanwhile status has %+v", plan.Status.Solution)
	}
	if start := s.snapshot(job).Start; start == nil || !reflect.DeepEqual(start.Routes, earlier.Routes) {
		t.Errorf("the run starts from %+v", start)
	}
	if s.solve(plan); plan.Status.Solution.CustomersMoved == nil || *plan.Status.Solution.CustomersMoved != 0 {
		t.Errorf("customersMoved is %v", plan.Status.Solution.CustomersMoved)
	}

	server.Edit(t, plan, func() { plan.Spec.Search.Start.Fresh = true })
	if start := s.snapshot(s.job(plan)).Start; start != nil {
		t.Error("a fresh run has a start")
	}
}

func (s *site) snapshot(job *batchv1.Job) *run.Snapshot {
	first := &corev1.ConfigMap{ObjectMeta: metav1.ObjectMeta{Namespace: s.namespace, Name: run.InputName(job.Name)}}
	server.Refresh(s, first)
	snapshot, err := run.ReadSnapshot(first, nil)
	must(s, err)
	if !*first.Immutable {
		s.Error("the snapshot can be changed")
	}
	return snapshot
}

func TestARunCanStartFromAnotherPlan(t *testing.T) {
	s := running(t)
	first, second := s.plan("first", 1), s.plan("second", 1)
	second.Spec.Search.Start.Plan = "first"
	server.Add(t, second)
	s.await(second, v1alpha1.ReasonWaitingForPlan)
	server.Add(t, first)
	s.solve(first)
	if start := s.snapshot(s.job(second)).Start; start == nil || start.Cost != first.Status.Solution.Cost {
		t.Errorf("the run starts from %+v", start)
	}
}

func TestOnlyANewInputOrARequestSolvesAgain(t *testing.T) {
	s := running(t)
	plan, file := s.planFromFile("steady"), testbed.Orders(s.namespace, "orders", orders)
	server.Add(t, file, testbed.Orders(s.namespace, "renamed", orders), plan)
	job := s.solve(plan)
	solution := plan.Status.Solution.DeepCopy()

	must(t, server.Delete(t.Context(), job, client.PropagationPolicy(metav1.DeletePropagationBackground)))
	server.Edit(t, file, func() { file.Data["notes.txt"] = "not an input" })
	s.stop()
	s.options.WorkerImage = "localhost/stowroute:upgraded"
	s.start()
	for _, change := range []func(){
		func() {
			plan.Labels, plan.Spec.Pods.NodeSelector = map[string]string{"a": "b"}, map[string]string{"disk": "ssd"}
		},
		func() { plan.Spec.Search.Parallelism, plan.Spec.Suspend = new(int32(1)), true },
		func() { plan.Spec.Instance.From.ConfigMap, plan.Spec.Suspend = "renamed", false },
	} {
		server.Edit(t, plan, change)
		s.await(plan, v1alpha1.ReasonSolved)
	}
	if s.jobsMade() != 1 || !reflect.DeepEqual(plan.Status.Solution, solution) {
		t.Fatalf("%d Jobs were made", s.jobsMade())
	}

	server.Edit(t, plan, func() { plan.Annotations = map[string]string{v1alpha1.RerunAnnotation: "1"} })
	if again := s.solve(plan); again.Name == job.Name || s.jobsMade() != 2 {
		t.Errorf("the request gave Job %s, of %d", again.Name, s.jobsMade())
	}
}

func TestSuspendBeforeAndDuringARun(t *testing.T) {
	s := running(t)
	plan := s.plan("paused", 2)
	plan.Spec.Suspend = true
	server.Add(t, plan)
	if s.await(plan, v1alpha1.ReasonSuspended); s.children() != nil {
		t.Errorf("a suspended plan has %v", s.children())
	}
	server.Edit(t, plan, func() { plan.Spec.Suspend = false })
	job := s.job(plan)
	s.work(job, 0)
	server.Edit(t, plan, func() { plan.Spec.Suspend = true })
	s.awaitNo("Job/")
	s.pass(time.Hour, plan)
	s.await(plan, v1alpha1.ReasonSuspended)

	server.Edit(t, plan, func() { plan.Spec.Suspend = false })
	s.work(s.job(plan), 1)
	if s.solved(plan); plan.Status.Run.Name != job.Name {
		t.Error("resuming began a new run")
	}
}

func TestProgressIsShownAtABoundedRate(t *testing.T) {
	s := running(t)
	plan := s.plan("live", 3)
	server.Add(t, plan)
	job := s.job(plan)
	s.work(job, 0)
	s.setJobStatus(job, func(status *batchv1.JobStatus) { status.Active, status.Ready = 2, new(int32(2)) })
	s.until(plan, "progress shows", func() bool {
		p := plan.Status.Progress
		return p != nil && p.BestExpectedCost != nil && p.WorkersFinished == 1 && p.WorkersRunning == 2 && len(p.Convergence) > 0
	})
	s.await(plan, v1alpha1.ReasonSolving)

	_, result := s.result(job, 0)
	other, _ := s.result(job, 1)
	began, before := time.Now(), s.writes.Load()
	result.Done = false
	for range 30 {
		result.Iterations++
		server.Edit(t, other, func() { must(t, result.Write(other)) })
	}
	s.until(plan, "the last checkpoint shows", func() bool { return plan.Status.Progress.Iterations == 50+result.Iterations })
	if writes, most := s.writes.Load()-before, 2+int64(time.Since(began)/progressInterval); writes > most || plan.Status.Solution != nil {
		t.Errorf("30 checkpoints caused %d writes, over %d", writes, most)
	}
}

func TestALargeSolutionOverflowsAndOnlyThatOutlastsTheRetention(t *testing.T) {
	s := running(t)
	plan := s.plan("large", 1)
	for i := range plan.Spec.Instance.Customers {
		plan.Spec.Instance.Customers[i].Items = []v1alpha1.Item{{Name: strings.Repeat("n", 60), Width: 0.05, Length: 0.05, Count: new(int32(800))}}
	}
	plan.Spec.Search.Iterations = new(int64(1))
	day := testbed.Dispatch(plan, "day")
	server.Add(t, plan, day)
	s.solve(plan)
	s.await(day, v1alpha1.ReasonSolved)
	var kept []string
	for _, short := range []*v1alpha1.Solution{plan.Status.Solution, day.Status.Solution} {
		if len(short.StoredIn) != 1 || len(short.Routes) == 0 || short.Routes[0].Stops[0].Items != nil {
			t.Fatalf("status has %d routes, and names %v", len(short.Routes), short.StoredIn)
		}
		kept = append(kept, "ConfigMap/"+short.StoredIn[0])
	}

	s.pass(2*time.Hour, plan)
	s.eventually(func() error {
		if left := s.children(); len(left) != 2 || !slices.Contains(left, kept[0]) || !slices.Contains(left, kept[1]) {
			return fmt.Errorf("left are %v, want %v", left, kept)
		}
		return nil
	})
	s.solved(plan)

	server.Edit(t, day, func() { day.Spec.Present = []v1alpha1.Name{"c1"} })
	s.awaitNo(kept[1])
}

func TestLongAndDottedNames(t *testing.T) {
	s := running(t)
	stem := strings.Repeat("a", 35) + "." + strings.Repeat("b", 26) + "." + strings.Repeat("c", 189)
	for _, name := range []string{stem + "1", stem + "2", "north.depot", "7"} {
		plan := s.plan(name, 1)
		server.Add(t, plan)
		s.solve(plan)
	}
}

func TestKueueMayEditTheJob(t *testing.T) {
	s := running(t)
	plan := s.plan("queued", 4)
	plan.Spec.Pods.QueueName, plan.Spec.Search.Parallelism = "nightly", new(int32(2))
	server.Add(t, plan)
	job := s.job(plan)
	if !*job.Spec.Suspend || job.Labels[queueLabel] != "nightly" || *job.Spec.Parallelism != 2 {
		t.Fatalf("the Job is %+v", job)
	}
	s.await(plan, v1alpha1.ReasonQueued)
	s.pass(time.Hour, plan)
	server.Edit(t, job, func() {
		job.Spec.Suspend, job.Spec.Template.Spec.NodeSelector = new(false), map[string]string{"flavor": "spot"}
	})
	admitted := job.ResourceVersion
	s.await(plan, v1alpha1.ReasonStarting)
	if s.solve(plan).ResourceVersion != admitted {
		t.Error("the admitted Job was changed or replaced")
	}
}
