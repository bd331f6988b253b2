package controllers

import (
	"errors"
	"reflect"
	"slices"
	"testing"
	"time"

	batchv1 "k8s.io/api/batch/v1"
	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"
	"sigs.k8s.io/cli-utils/pkg/kstatus/status"
	"sigs.k8s.io/controller-runtime/pkg/client"

	"github.com/stowroute/stowroute/api/v1alpha1"
	"github.com/stowroute/stowroute/internal/answer"
	"github.com/stowroute/stowroute/internal/spec"
	"github.com/stowroute/stowroute/internal/testbed"
)

// standing is a solved plan with named trucks.
func (f *fixture) standing() *v1alpha1.RoutingPlan {
	plan := f.plan("north", 1)
	truck := &plan.Spec.Instance.Vehicles[0]
	truck.Count = nil
	truck.IDs = &[]v1alpha1.Name{"HH-1", "HH-2", "HH-3", "HH-4", "HH-5", "HH-6"}
	plan.Spec.Pods.NodeSelector = map[string]string{"pool": "solvers"}
	server.Add(f, plan)
	f.solve(plan)
	return plan
}

const todaysOrders = "customer,x,y,weight,phone\nc1,,,10,555\nc2,,,20,\nnewcomer,3,4,30,\n"

func (f *fixture) dayWithOrders(plan *v1alpha1.RoutingPlan) *v1alpha1.Dispatch {
	day := testbed.Dispatch(plan, "monday")
	day.Spec.Orders = &v1alpha1.Orders{From: &v1alpha1.Source{ConfigMap: "today"}}
	return day
}

func byTwoWorkers() v1alpha1.Search {
	return v1alpha1.Search{Iterations: new(int64(50)), Workers: new(int32(2))}
}

// dayJob waits for the Job of a run of the day's present spec.
func (f *fixture) dayJob(day *v1alpha1.Dispatch) *batchv1.Job {
	f.Helper()
	job := &batchv1.Job{}
	f.until(day, "its run has a Job", func() bool {
		s := &day.Status
		return s.ObservedGeneration == day.Generation && s.Phase == v1alpha1.PhaseSolving &&
			server.Get(f.Context(), client.ObjectKey{Namespace: f.namespace, Name: s.Run.Name}, job) == nil
	})
	return job
}

// solveDay takes a day through its Job, and verifies it under its plan.
func (f *fixture) solveDay(day *v1alpha1.Dispatch, plan *v1alpha1.RoutingPlan) *batchv1.Job {
	f.Helper()
	job := f.dayJob(day)
	for index := range int(*job.Spec.Completions) {
		f.work(job, index)
	}
	f.await(day, v1alpha1.ReasonSolved)
	server.Refresh(f, plan)
	standing := spec.Standing{Whole: plan.Status.Solution, Hash: spec.PlanHash(plan.Status.Solution)}
	today, err := f.resolve(plan).ResolveDay(f.Context(), &day.Spec, standing, f.files())
	must(f, err)
	must(f, answer.Verify(today, day.Status.Solution, nil))
	if spec.HashesOf(day.Status.Solution) != today.Hashes() || day.Status.Solution.Outdated {
		f.Fatalf("the routes are of %+v, not %+v", spec.HashesOf(day.Status.Solution), today.Hashes())
	}
	return job
}

func TestADayWithOrdersRunsAsAJobAndFollowsItsFile(t *testing.T) {
	f := running(t)
	plan := f.standing()
	orders := testbed.Orders(f.namespace, "today", todaysOrders)
	day := f.dayWithOrders(plan)
	server.Add(t, day)
	f.await(day, v1alpha1.ReasonConfigMapNotFound)
	server.Add(t, orders)
	job := f.solveDay(day, plan)
	s := day.Status.Solution
	if !metav1.IsControlledBy(job, day) || job.Spec.Template.Spec.NodeSelector["pool"] != "solvers" {
		t.Fatalf("the Job is %+v", job)
	}
	if !slices.Equal(visited(s), []string{"c1", "c2", "newcomer"}) || *s.CustomersMoved != 0 {
		t.Fatalf("the day is %+v", s)
	}
	if !slices.Equal(s.Changes.New, []string{"newcomer"}) || s.Changes.Skipping.UnservedCount != 1 {
		t.Fatalf("the day is %+v with %+v", s, s.Changes)
	}

	edit := func(text string) { server.Edit(t, orders, func() { orders.Data["orders.csv"] = text }) }
	hash := day.Status.InputHash
	edit(todaysOrders[:len(todaysOrders)-1] + "556\n")
	f.until(day, "it has read the phone number", func() bool { return day.Status.InputHash != hash })
	if day.Status.Run.Name != job.Name || day.Status.Phase != v1alpha1.PhaseSolved {
		t.Errorf("a phone number led to %+v", day.Status)
	}

	edit(todaysOrders + "C3,,,5,\n")
	f.awaitSaying(day, v1alpha1.ReasonInvalidInput,
		`spec.orders.from: "C3" is not a customer of the plan; did you mean "c3"?`)
	if day.Status.Solution != nil {
		t.Error("the routes of other orders are still shown")
	}
	edit(todaysOrders)
	f.solveDay(day, plan)

	routes := day.Status.Solution.Routes
	must(t, server.Delete(t.Context(), orders))
	f.await(day, v1alpha1.ReasonConfigMapNotFound)
	server.Add(t, testbed.Orders(f.namespace, "today", todaysOrders))
	f.await(day, v1alpha1.ReasonSolved)
	if !reflect.DeepEqual(day.Status.Solution.Routes, routes) || day.Status.Solution.Outdated || f.jobsMade() != 3 {
		t.Errorf("after %d Jobs the day is %+v", f.jobsMade(), day.Status.Solution)
	}

	server.Edit(t, day, func() { day.Spec.Orders = &v1alpha1.Orders{Customers: []v1alpha1.Customer{}} })
	f.await(day, v1alpha1.ReasonSolved)
	if day.Status.Solution.Routes != nil || len(day.Status.Solution.Changes.Idle) != len(plan.Status.Solution.Routes) {
		t.Errorf("a day with nobody has %+v", day.Status.Solution)
	}
}

func TestADayThatFollowsItsPlanIsNotReadyWhileBehind(t *testing.T) {
	for name, searches := range map[string]bool{"skipping": false, "searching": true} {
		t.Run(name, func(t *testing.T) {
			f := running(t)
			plan := f.standing()
			day := testbed.Dispatch(plan, "monday", "c1")
			catchUp := func() { f.await(day, v1alpha1.ReasonSolved) }
			day.Spec.FollowPlan = true
			if searches {
				day.Spec.Replan = &v1alpha1.Replan{MoveCost: 5, Search: byTwoWorkers()}
				catchUp = func() { f.solveDay(day, plan) }
			}
			server.Add(t, day)
			catchUp()
			customers := &plan.Spec.Instance.Customers

			// An edit that is refused, and then mended.
			server.Edit(t, plan, func() { (*customers)[1].Point = nil })
			f.await(plan, v1alpha1.ReasonInvalidInput)
			f.await(day, v1alpha1.ReasonWaitingForPlan)
			f.kstatus(day, status.InProgressStatus)
			server.Edit(t, plan, func() { *customers = slices.Delete(*customers, 1, 2) })
			f.solve(plan)
			catchUp()
			if len(visited(day.Status.Solution)) != 6 {
				t.Fatalf("the day visits %v", visited(day.Status.Solution))
			}

			routes := day.Status.Solution.Routes
			server.Edit(t, plan, func() { *customers = (*customers)[:5] })
			f.await(day, v1alpha1.ReasonWaitingForPlan)
			if searches {
				f.solve(plan)
				f.dayJob(day)
			}
			server.Edit(t, day, func() { day.Spec.FollowPlan = false })
			f.await(day, v1alpha1.ReasonSolved)
			if !day.Status.Solution.Outdated || !reflect.DeepEqual(day.Status.Solution.Routes, routes) {
				t.Errorf("once it no longer follows, the day is %+v", day.Status.Solution)
			}
			if searches && day.Status.Run.Reason != v1alpha1.ReasonAbandoned {
				t.Errorf("its run is %+v", day.Status.Run)
			}
		})
	}
}

func TestADayOutlastsLostRepliesALostJobAndAnUnsoundResult(t *testing.T) {
	f := newFixture(t)
	f.fault = func(int64) error { return errors.New("the reply was lost") }
	f.start()
	plan := f.standing()
	day := testbed.Dispatch(plan, "monday")
	broken := plan.Status.Solution.Routes[0]
	day.Spec.Unavailable = []v1alpha1.Name{v1alpha1.Name(broken.ID)}
	day.Spec.Replan = &v1alpha1.Replan{Search: byTwoWorkers()}
	server.Add(t, day)
	job := f.dayJob(day)
	must(t, server.Delete(t.Context(), job, client.PropagationPolicy(metav1.DeletePropagationBackground)))
	f.until(day, "it has another Job", func() bool { return f.dayJob(day).UID != job.UID })

	// The standing routes are sound, but for the truck that they send out.
	f.work(job, 0)
	stored, result := f.result(job, 0)
	result.Solution = plan.Status.Solution
	must(t, result.Write(stored))
	must(t, server.Update(t.Context(), stored))
	f.work(job, 1)
	f.await(day, v1alpha1.ReasonSolved)
	f.awaitEvent("ResultRejected", "is unavailable")
	changes := day.Status.Solution.Changes
	if !slices.Contains(changes.Idle, broken.ID) || len(changes.Moved) < len(broken.Stops) {
		t.Errorf("the changes are %+v", changes)
	}
}

func TestAPinThatCannotBeKeptGetsItsCauseAndNoJob(t *testing.T) {
	f := running(t)
	plan := f.standing()
	day := testbed.Dispatch(plan, "monday")
	heavy := new(0.6 * *plan.Spec.Instance.Vehicles[0].Capacity)
	orders := []v1alpha1.Customer{{Name: "c1", Weight: heavy}, {Name: "c2", Weight: heavy}}
	day.Spec.Orders = &v1alpha1.Orders{Customers: orders}
	day.Spec.Pins = []v1alpha1.Pin{{ID: "HH-1", Stops: []v1alpha1.Name{"c1", "c2"}}}
	server.Add(t, day)
	f.awaitSaying(day, v1alpha1.ReasonInvalidInput, "spec.pins[0]: with these stops alone, HH-1 carries a weight of")
	writes := f.writes.Load()
	f.advanceClock(time.Minute, plan)
	if f.jobsMade() != 1 || f.writes.Load() > writes+1 {
		t.Errorf("%d Jobs were made, and %d more writes", f.jobsMade(), f.writes.Load()-writes)
	}
}

func TestAMoveCostKeepsAPlansCustomersOnTheirVehicles(t *testing.T) {
	f := running(t)
	plan := f.standing()
	server.Edit(t, plan, func() {
		plan.Spec.Search.Start.MoveCost = 1e6
		plan.Spec.Search.Workers = new(int32(2))
		c := plan.Spec.Instance.Customers
		c[0].Point, c[7].Point = c[7].Point, c[0].Point
	})
	f.solve(plan)
	solution := plan.Status.Solution
	if *solution.CustomersMoved != 0 || solution.Changes == nil || plan.Status.Progress.WorkersFinished != 2 {
		t.Errorf("the plan is %+v after %+v", plan.Status.Solution, plan.Status.Progress)
	}
}
