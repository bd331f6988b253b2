package controllers

import (
	"fmt"
	"reflect"
	"slices"
	"strings"
	"testing"
	"time"

	batchv1 "k8s.io/api/batch/v1"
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

func (f *fixture) planFromFile(name string) *v1alpha1.RoutingPlan {
	plan := f.plan(name, 1)
	plan.Spec.Instance.Customers = nil
	plan.Spec.Instance.From = &v1alpha1.Source{ConfigMap: "orders", Key: "orders.csv"}
	return plan
}

func (f *fixture) kstatus(object client.Object, want status.Status) {
	f.Helper()
	fields, err := runtime.DefaultUnstructuredConverter.ToUnstructured(object)
	must(f, err)
	if got, err := status.Compute(&unstructured.Unstructured{Object: fields}); err != nil || got.Status != want {
		f.Errorf("kstatus says %+v, %v; want %s", got, err, want)
	}
}

func TestAPlanGoesFromApplyToReady(t *testing.T) {
	f := newFixture(t)
	plan := f.plan("north", 3)
	plan.Spec.Uncertainty = v1alpha1.Uncertainty{Probability: new(0.7), Method: "Sampled", ValueOfPlanning: true}
	server.Add(t, plan)
	if plan.Status.ObservedGeneration != -1 {
		t.Errorf("a new plan has observedGeneration %d", plan.Status.ObservedGeneration)
	}
	f.kstatus(plan, status.InProgressStatus)
	f.start()
	job := f.job(plan)
	f.kstatus(plan, status.InProgressStatus)
	if *job.Spec.CompletionMode != batchv1.IndexedCompletion || *job.Spec.Completions != 3 || len(f.children()) != 9 {
		t.Errorf("the run has %v, and the Job %+v", f.children(), job.Spec)
	}
	f.solve(plan)
	f.kstatus(plan, status.CurrentStatus)
	f.awaitEvent(v1alpha1.ReasonSolved, "Everyone is served")

	got := plan.Status.Solution
	costs := []float64{}
	for index := range 3 {
		_, result := f.result(job, index)
		costs = append(costs, result.Solution.ExpectedCost)
	}
	isAssessed := got.DailyCost != nil && got.ExactExpectedCost != nil && got.ValueOfPlanning != nil
	if got.ExpectedCost != slices.Min(costs) || plan.Status.Progress.WorkersFinished != 3 || !isAssessed {
		t.Errorf("of %v, status has %+v and %+v", costs, got, plan.Status.Progress)
	}
}

func TestTiesGoToTheLowestIndex(t *testing.T) {
	f := running(t)
	plan := f.plan("tie", 2)
	server.Add(t, plan)
	job := f.job(plan)
	f.work(job, 1)
	_, result := f.result(job, 1)
	slices.Reverse(result.Solution.Routes)
	first, _ := f.result(job, 0)
	server.Edit(t, first, func() { must(t, result.Write(first)) })
	f.solved(plan)
	if len(result.Solution.Routes) < 2 || !reflect.DeepEqual(plan.Status.Solution.Routes, result.Solution.Routes) {
		t.Error("the routes are not worker 0's")
	}
}

func TestAPartialPlanIsStalled(t *testing.T) {
	f := running(t)
	plan := f.plan("partial", 1)
	plan.Spec.Instance.Customers[2].Weight = new(9000.0)
	server.Add(t, plan)
	f.work(f.job(plan), 0)
	f.awaitSaying(plan, v1alpha1.ReasonCustomersUnserved, `"c3"`)
	f.kstatus(plan, status.FailedStatus)
	if plan.Status.Phase != v1alpha1.PhasePartial || plan.Status.Solution.Unserved[0].Reason != "TooHeavy" {
		t.Errorf("got %+v", plan.Status)
	}
}

func TestBadInputGetsAConditionAndNoJob(t *testing.T) {
	f := running(t)
	plan := f.planFromFile("late")
	server.Add(t, plan)
	f.awaitSaying(plan, v1alpha1.ReasonConfigMapNotFound, `spec.instance.from: ConfigMap "orders"`)
	f.kstatus(plan, status.InProgressStatus)

	file := testbed.Orders(f.namespace, "orders", strings.Replace(orders, "1,2\n", "-1,2\n", 1))
	server.Add(t, file)
	f.awaitSaying(plan, v1alpha1.ReasonInvalidInput, `row 3, column "width"`)
	f.kstatus(plan, status.FailedStatus)
	server.Edit(t, plan, func() { plan.Spec.Instance.From.Key = "other.csv" })
	f.awaitSaying(plan, v1alpha1.ReasonInvalidInput, `there is no such key; it has ["orders.csv"]`)
	if made := f.children(); made != nil {
		t.Errorf("bad input made %v", made)
	}

	server.Edit(t, file, func() { file.Data["other.csv"] = orders })
	f.solve(plan)
}

func TestAnEditEndsTheOldRunAndItsLateResultIsNeverPublished(t *testing.T) {
	f := running(t)
	plan := f.plan("edited", 1)
	server.Add(t, plan)
	old := f.job(plan)
	// The old worker finishes after the edit, before the operator has seen either.
	f.stop()
	server.Edit(t, plan, func() { plan.Spec.Instance.Customers = plan.Spec.Instance.Customers[:5] })
	f.work(old, 0)
	f.start()
	if job := f.job(plan); job.Name == old.Name || plan.Status.Solution != nil {
		t.Fatalf("Job %s follows %s, with the solution %+v", job.Name, old.Name, plan.Status.Solution)
	}
	f.awaitNo(old.Name)
	f.solve(plan)
}

func TestAnEditedFileStartsARunFromThePreviousRoutes(t *testing.T) {
	f := running(t)
	plan := f.planFromFile("daily")
	file := testbed.Orders(f.namespace, "orders", orders)
	server.Add(t, file, plan)
	f.solve(plan)
	earlier := plan.Status.Solution.DeepCopy()

	server.Edit(t, file, func() { file.Data["orders.csv"] += "hotel,12,21,10,1,1\n" })
	job := f.job(plan)
	earlier.Outdated = true
	if !reflect.DeepEqual(plan.Status.Solution, earlier) || plan.Status.InputHash == earlier.InputHash {
		t.Errorf("meanwhile status has %+v", plan.Status.Solution)
	}
	if start := f.snapshot(job).Start; start == nil || !reflect.DeepEqual(start.Routes, earlier.Routes) {
		t.Errorf("the run starts from %+v", start)
	}
	f.solve(plan)
	if plan.Status.Solution.CustomersMoved == nil || *plan.Status.Solution.CustomersMoved != 0 {
		t.Errorf("customersMoved is %v", plan.Status.Solution.CustomersMoved)
	}

	server.Edit(t, plan, func() { plan.Spec.Search.Start.Fresh = true })
	if start := f.snapshot(f.job(plan)).Start; start != nil {
		t.Error("a fresh run has a start")
	}
}

func (f *fixture) snapshot(job *batchv1.Job) *run.Snapshot {
	first := f.configMap(run.InputName(job.Name))
	server.Refresh(f, first)
	snapshot, err := run.ReadSnapshot(first, nil)
	must(f, err)
	if !*first.Immutable {
		f.Error("the snapshot can be changed")
	}
	return snapshot
}

func TestARunCanStartFromAnotherPlan(t *testing.T) {
	f := running(t)
	first := f.plan("first", 1)
	second := f.plan("second", 1)
	second.Spec.Search.Start.Plan = "first"
	server.Add(t, second)
	f.await(second, v1alpha1.ReasonWaitingForPlan)
	server.Add(t, first)
	f.solve(first)
	if start := f.snapshot(f.job(second)).Start; start == nil || start.Cost != first.Status.Solution.Cost {
		t.Errorf("the run starts from %+v", start)
	}
}

func TestOnlyANewInputOrARequestSolvesAgain(t *testing.T) {
	f := running(t)
	plan := f.planFromFile("steady")
	file := testbed.Orders(f.namespace, "orders", orders)
	server.Add(t, file, testbed.Orders(f.namespace, "renamed", orders), plan)
	job := f.solve(plan)
	solution := plan.Status.Solution.DeepCopy()

	must(t, server.Delete(t.Context(), job, client.PropagationPolicy(metav1.DeletePropagationBackground)))
	server.Edit(t, file, func() { file.Data["notes.txt"] = "not an input" })
	f.stop()
	f.options.WorkerImage = "localhost/stowroute:upgraded"
	f.start()
	for _, change := range []func(){
		func() {
			plan.Labels = map[string]string{"a": "b"}
			plan.Spec.Pods.NodeSelector = map[string]string{"disk": "ssd"}
		},
		func() {
			plan.Spec.Search.Parallelism = new(int32(1))
			plan.Spec.Suspend = true
		},
		func() {
			plan.Spec.Instance.From.ConfigMap = "renamed"
			plan.Spec.Suspend = false
		},
	} {
		server.Edit(t, plan, change)
		f.await(plan, v1alpha1.ReasonSolved)
	}
	if f.jobsMade() != 1 || !reflect.DeepEqual(plan.Status.Solution, solution) {
		t.Fatalf("%d Jobs were made", f.jobsMade())
	}

	server.Edit(t, plan, func() { plan.Annotations = map[string]string{v1alpha1.RerunAnnotation: "1"} })
	if again := f.solve(plan); again.Name == job.Name || f.jobsMade() != 2 {
		t.Errorf("the request gave Job %s, of %d", again.Name, f.jobsMade())
	}
}

func TestSuspendBeforeAndDuringARun(t *testing.T) {
	f := running(t)
	plan := f.plan("paused", 2)
	plan.Spec.Suspend = true
	server.Add(t, plan)
	f.await(plan, v1alpha1.ReasonSuspended)
	if f.children() != nil {
		t.Errorf("a suspended plan has %v", f.children())
	}
	server.Edit(t, plan, func() { plan.Spec.Suspend = false })
	job := f.job(plan)
	f.work(job, 0)
	server.Edit(t, plan, func() { plan.Spec.Suspend = true })
	f.awaitNo("Job/")
	f.advanceClock(time.Hour, plan)
	f.await(plan, v1alpha1.ReasonSuspended)

	server.Edit(t, plan, func() { plan.Spec.Suspend = false })
	f.work(f.job(plan), 1)
	f.solved(plan)
	if plan.Status.Run.Name != job.Name {
		t.Error("resuming began a new run")
	}
}

func TestProgressIsShownAtABoundedRate(t *testing.T) {
	f := running(t)
	plan := f.plan("live", 3)
	server.Add(t, plan)
	job := f.job(plan)
	f.work(job, 0)
	f.setJobStatus(job, func(status *batchv1.JobStatus) {
		status.Active = 2
		status.Ready = new(int32(2))
	})
	f.until(plan, "progress shows", func() bool {
		p := plan.Status.Progress
		hasBest := p != nil && p.BestExpectedCost != nil && len(p.Convergence) > 0
		return hasBest && p.WorkersFinished == 1 && p.WorkersRunning == 2
	})
	f.await(plan, v1alpha1.ReasonSolving)

	_, result := f.result(job, 0)
	other, _ := f.result(job, 1)
	began := time.Now()
	before := f.writes.Load()
	result.Done = false
	for range 30 {
		result.Iterations++
		server.Edit(t, other, func() { must(t, result.Write(other)) })
	}
	f.until(plan, "the last checkpoint shows", func() bool {
		return plan.Status.Progress.Iterations == 50+result.Iterations
	})
	writes := f.writes.Load() - before
	most := 2 + int64(time.Since(began)/statusInterval)
	if writes > most || plan.Status.Solution != nil {
		t.Errorf("30 checkpoints caused %d writes, over %d", writes, most)
	}
}

// overflowingPlan has a solution that is too large for status.
func (f *fixture) overflowingPlan(name string) *v1alpha1.RoutingPlan {
	plan := f.plan(name, 1)
	for i := range plan.Spec.Instance.Customers {
		manyPieces := v1alpha1.Item{Name: strings.Repeat("n", 60), Width: 0.05, Length: 0.05, Count: new(int32(800))}
		plan.Spec.Instance.Customers[i].Items = []v1alpha1.Item{manyPieces}
	}
	plan.Spec.Search.Iterations = new(int64(1))
	return plan
}

func TestALargeSolutionOverflowsAndOnlyThatOutlastsTheRetention(t *testing.T) {
	f := running(t)
	plan := f.overflowingPlan("large")
	day := testbed.Dispatch(plan, "day")
	server.Add(t, plan, day)
	f.solve(plan)
	f.await(day, v1alpha1.ReasonSolved)
	var kept []string
	for _, short := range []*v1alpha1.Solution{plan.Status.Solution, day.Status.Solution} {
		if len(short.StoredIn) != 1 || len(short.Routes) == 0 || short.Routes[0].Stops[0].Items != nil {
			t.Fatalf("status has %d routes, and names %v", len(short.Routes), short.StoredIn)
		}
		kept = append(kept, "ConfigMap/"+short.StoredIn[0])
	}

	f.advanceClock(2*time.Hour, plan)
	f.eventually(func() error {
		if left := f.children(); len(left) != 2 || !slices.Contains(left, kept[0]) || !slices.Contains(left, kept[1]) {
			return fmt.Errorf("left are %v, want %v", left, kept)
		}
		return nil
	})
	f.solved(plan)

	server.Edit(t, day, func() { day.Spec.Present = []v1alpha1.Name{"c1"} })
	f.awaitNo(kept[1])
}

func TestLongAndDottedNames(t *testing.T) {
	f := running(t)
	stem := strings.Repeat("a", 35) + "." + strings.Repeat("b", 26) + "." + strings.Repeat("c", 189)
	for _, name := range []string{stem + "1", stem + "2", "north.depot", "7"} {
		plan := f.plan(name, 1)
		server.Add(t, plan)
		f.solve(plan)
	}
}

func TestEachNoteIsAnEventOfItsOwn(t *testing.T) {
	f := running(t)
	plan := f.planFromFile("noted")
	file := testbed.Orders(f.namespace, "orders", "")
	history := &v1alpha1.History{From: &v1alpha1.Source{ConfigMap: "orders", Key: "days.csv"}}
	plan.Spec.Uncertainty = v1alpha1.Uncertainty{Method: "History", History: history}
	file.Data = nil
	file.BinaryData = map[string][]byte{
		"orders.csv": []byte(strings.Replace(orders, "bakery", "B\xe4ckerei", 1)),
		"days.csv":   []byte("day,customer\nMonday,B\xe4ckerei\n"),
	}
	server.Add(t, file, plan)
	f.job(plan)
	if len(plan.Status.Notes) < 2 {
		t.Fatalf("the notes are %q", plan.Status.Notes)
	}
	for _, note := range plan.Status.Notes {
		f.awaitEvent("InputNote", note)
	}
}
