package controllers

import (
	"reflect"
	"slices"
	"strings"
	"testing"
	"time"

	"sigs.k8s.io/cli-utils/pkg/kstatus/status"

	"github.com/stowroute/stowroute/api/v1alpha1"
	"github.com/stowroute/stowroute/internal/testbed"
	"github.com/stowroute/stowroute/internal/work"
)

func visited(f *v1alpha1.Solution) (names []string) {
	for _, route := range f.Routes {
		for _, stop := range route.Stops {
			names = append(names, stop.Customer)
		}
	}
	slices.Sort(names)
	return names
}

func TestADispatchWaitsForItsPlanAndThenStays(t *testing.T) {
	f := running(t)
	plan := f.plan("north", 1)
	day := testbed.Dispatch(plan, "monday", "c1", "c2", "c3", "c4", "c5")
	server.Add(t, day)
	f.until(day, "it misses its plan", func() bool {
		return strings.Contains(work.VerdictIn(&day.Status.State).Message, "does not exist")
	})
	f.kstatus(day, status.InProgressStatus)
	server.Add(t, plan)
	f.solve(plan)
	f.await(day, v1alpha1.ReasonSolved)
	f.kstatus(day, status.CurrentStatus)
	got := visited(day.Status.Solution)
	if !slices.Equal(got, []string{"c6", "c7", "c8"}) || day.Status.Solution.Cost >= plan.Status.Solution.Cost {
		t.Errorf("the day visits %v for %v", got, day.Status.Solution.Cost)
	}

	// A dispatch that comes just before an edit gets the new routes; the earlier one keeps its own.
	monday := day.Status.DeepCopy()
	next := testbed.Dispatch(plan, "tuesday", "c1", "c2", "c3", "c4", "c5")
	f.frozen.Store(new(time.Now()))
	server.Add(t, next)
	f.await(next, v1alpha1.ReasonWaitingForPlan)
	server.Edit(t, plan, func() { plan.Spec.Instance.Customers = plan.Spec.Instance.Customers[:7] })
	f.frozen.Store(nil)
	f.solve(plan)
	f.await(next, v1alpha1.ReasonSolved)
	f.until(day, "it is outdated", func() bool { return day.Status.Solution.Outdated })
	monday.Solution.Outdated = true
	if !reflect.DeepEqual(&day.Status, monday) || len(visited(next.Status.Solution)) != 2 {
		t.Errorf("Monday visits %v and Tuesday %v", visited(day.Status.Solution), visited(next.Status.Solution))
	}

	server.Edit(t, day, func() { day.Spec.Absent = []v1alpha1.Name{"c1", "nobody", "c8"} })
	f.awaitSaying(day, v1alpha1.ReasonInvalidInput, `spec.absent: plan "north" has no customer "nobody", "c8"`)
	f.kstatus(day, status.FailedStatus)
	if day.Status.Solution != nil {
		t.Error("the earlier routes are still shown")
	}
	server.Edit(t, day, func() {
		day.Spec.Absent = nil
		day.Spec.Present = []v1alpha1.Name{}
	})
	f.await(day, v1alpha1.ReasonSolved)
	if day.Status.Solution.Routes != nil || day.Status.Solution.Cost != 0 {
		t.Errorf("a day with nobody has %+v", day.Status.Solution)
	}
}
