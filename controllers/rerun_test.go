package controllers

import (
	"reflect"
	"strings"
	"testing"

	corev1 "k8s.io/api/core/v1"

	"github.com/stowroute/stowroute/api/v1alpha1"
	"github.com/stowroute/stowroute/internal/testbed"
)

const ordersWithPhones = `customer,x,y,weight,width,length,phone
bakery,10,20,70,0.8,1.2,(0113) 496 0001
grocer,30,5,90,1,2,(0113) 496 0002
`

// editOrders waits until the operator has read the edit.
func (f *fixture) editOrders(plan *v1alpha1.RoutingPlan, file *corev1.ConfigMap, from, to string) {
	f.Helper()
	server.Refresh(f, plan)
	before := plan.Status.InputHash
	server.Edit(f, file, func() { file.Data["orders.csv"] = strings.Replace(file.Data["orders.csv"], from, to, 1) })
	f.until(plan, "the edit is read", func() bool { return plan.Status.InputHash != before })
}

func TestAnEditedPhoneNumberStartsNoRun(t *testing.T) {
	f := running(t)
	plan := f.planFromFile("phoned")
	file := testbed.Orders(f.namespace, "orders", ordersWithPhones)
	server.Add(t, file, plan)
	job := f.job(plan)
	f.editOrders(plan, file, "0001", "0003")
	if f.solve(plan).UID != job.UID {
		t.Fatal("the run under way was ended")
	}
	f.editOrders(plan, file, "0002", "0004")
	day := testbed.Dispatch(plan, "day", "bakery")
	server.Add(t, day)
	f.await(day, v1alpha1.ReasonSolved)
	f.solved(plan)
	if plan.Status.Run.Name != job.Name || plan.Status.Run.InputHash != plan.Status.InputHash || f.jobsMade() != 1 {
		t.Fatalf("run %s became %+v, in %d Jobs", job.Name, plan.Status.Run, f.jobsMade())
	}

	f.editOrders(plan, file, ",70,", ",71,")
	if plan.Status.Run.Name == job.Name || !plan.Status.Solution.Outdated {
		t.Errorf("after an edited weight the run is %+v", plan.Status.Run)
	}
}

func TestDetailsReachNoWorkerAndLeaveAnOverflowedSolutionCurrent(t *testing.T) {
	f := running(t)
	plan := f.overflowingPlan("detailed")
	plan.Spec.Instance.Customers[0].Details = map[string]v1alpha1.Detail{"phone": "1"}
	server.Add(t, plan)
	job := f.solve(plan)
	if got := f.snapshot(job).Spec.Instance.Customers[0].Details; got != nil {
		t.Errorf("the snapshot holds %v", got)
	}
	server.Edit(t, plan, func() { plan.Spec.Instance.Customers[0].Details["phone"] = "2" })
	f.solved(plan)
	if f.jobsMade() != 1 || plan.Status.Solution.StoredIn == nil {
		t.Errorf("%d Jobs were made", f.jobsMade())
	}
}

// asReleased leaves a status as a release with no problem hash wrote it.
func (f *fixture) asReleased(plan *v1alpha1.RoutingPlan) {
	server.Refresh(f, plan)
	plan.Status.Run.ProblemHash = ""
	if plan.Status.Solution != nil {
		plan.Status.Solution.ProblemHash = ""
	}
	must(f, server.Status().Update(f.Context(), plan))
}

func TestAnUpgradeSolvesAgainOnlyWhatDoesNotVerify(t *testing.T) {
	f := running(t)
	sound := f.overflowingPlan("sound")
	misread := f.plan("misread", 1)
	server.Add(t, sound, misread)
	f.solve(sound)
	old := f.solve(misread)
	f.stop()
	want := sound.Status.DeepCopy()
	misread.Status.Solution.Routes[0].Stops[0].Items = nil
	must(t, server.Status().Update(t.Context(), misread))
	f.asReleased(sound)
	f.asReleased(misread)

	f.start()
	f.until(sound, "it is as it was", func() bool { return reflect.DeepEqual(&sound.Status, want) })
	if f.job(misread).Name == old.Name || !misread.Status.Solution.Outdated {
		t.Errorf("an unsound solution is kept as %+v", misread.Status.Solution)
	}
	f.solve(misread)
	if f.jobsMade() != 3 {
		t.Errorf("%d Jobs were made", f.jobsMade())
	}
}

func TestAnUpgradeEndsARunOnlyIfItSearchesAnotherProblem(t *testing.T) {
	f := running(t)
	same := f.planFromFile("same")
	misread := f.plan("misread", 1)
	paused := f.plan("paused", 1)
	paused.Spec.Suspend = true
	server.Add(t, testbed.Orders(f.namespace, "orders", ordersWithPhones), same, misread, paused)
	kept := f.job(same)
	ended := f.job(misread)
	f.await(paused, v1alpha1.ReasonSuspended)
	pausedRun := paused.Status.Run.Name
	f.stop()
	// The run claims the hash of an input that its snapshot does not hold.
	server.Edit(t, misread, func() { misread.Spec.Instance.Customers[0].Weight = new(1.0) })
	misread.Status.Run.InputHash = f.resolve(misread).Hash
	must(t, server.Status().Update(t.Context(), misread))
	for _, plan := range []*v1alpha1.RoutingPlan{same, misread, paused} {
		f.asReleased(plan)
	}

	f.start()
	f.until(paused, "it has a problem hash", func() bool { return paused.Status.Run.ProblemHash != "" })
	if f.solve(same).UID != kept.UID || f.solve(misread).Name == ended.Name || paused.Status.Run.Name != pausedRun {
		t.Errorf("the runs are %s, %s and %s", same.Status.Run.Name, misread.Status.Run.Name, paused.Status.Run.Name)
	}
}

func TestNotesAreInStatusWhetherOrNotTheInputIsRefused(t *testing.T) {
	f := running(t)
	plan := f.planFromFile("noted")
	file := testbed.Orders(f.namespace, "orders", "")
	western := strings.Replace(orders, "bakery", "B\xe4ckerei", 1)
	file.Data = nil
	file.BinaryData = map[string][]byte{"orders.csv": []byte(western)}
	server.Add(t, file, plan)
	f.solve(plan)
	testbed.Contains(t, strings.Join(plan.Status.Notes, "\n"), "1252")

	setOrders := func(text string) { server.Edit(t, file, func() { file.BinaryData["orders.csv"] = []byte(text) }) }
	setOrders(strings.Replace(western, "1,2\n", "-1,2\n", 1))
	f.await(plan, v1alpha1.ReasonInvalidInput)
	testbed.Contains(t, strings.Join(plan.Status.Notes, "\n"), "1252")
	if !plan.Status.Solution.Outdated {
		t.Error("the solution passes for one of the refused input")
	}

	setOrders(strings.Replace(orders, "bakery", "Bäckerei", 1))
	f.solved(plan)
	if strings.Contains(strings.Join(plan.Status.Notes, "\n"), "1252") || f.jobsMade() != 1 {
		t.Errorf("the same orders in UTF-8 give %q, and %d Jobs", plan.Status.Notes, f.jobsMade())
	}
}
