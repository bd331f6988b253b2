package controllers

import (
	"os"
	"strings"
	"testing"

	"github.com/stowroute/stowroute/api/v1alpha1"
	"github.com/stowroute/stowroute/internal/manifest"
	"github.com/stowroute/stowroute/internal/testbed"
)

func TestADayThatSkippingOverloadsRunsAsARepair(t *testing.T) {
	text, err := os.ReadFile(testbed.Path("cmd/stowroute/testdata/counterweight.yaml"))
	must(t, err)
	var m manifest.Manifest
	must(t, m.Add(string(text)))
	f := running(t)
	plan := m.Plans[0]
	plan.Namespace = f.namespace
	server.Add(t, plan)
	f.solve(plan)

	day := testbed.Dispatch(plan, "monday", "far")
	server.Add(t, day)
	f.solveDay(day, plan)
	if s := day.Status.Solution; len(s.Routes) != 2 || !s.Repair || s.Routes[0].Axles == nil {
		t.Errorf("the day is %+v", s)
	}
	testbed.Contains(t, strings.Join(day.Status.Notes, "\n"), "skipping the absent overloads an axle")

	server.Edit(t, day, func() { day.Spec.Absent = []v1alpha1.Name{"near"} })
	f.await(day, v1alpha1.ReasonSolved)
	if day.Status.Run != nil || len(day.Status.Solution.Routes) != 1 || f.jobsMade() != 2 {
		t.Errorf("after %d Jobs, a day that only skips is %+v", f.jobsMade(), day.Status)
	}
}
