//go:build load

package load_test

import (
	"slices"
	"testing"
	"time"

	"github.com/stowroute/stowroute/api/v1alpha1"
	"github.com/stowroute/stowroute/internal/testbed"
)

func TestSmallPlansBesideTheLargest(t *testing.T) {
	namespace := server.Namespace(t)
	manifest := testbed.Largest(t)
	operate(t, namespace, "0", 2)
	timeToReady := func() time.Duration {
		time.Sleep(time.Second)
		plan := testbed.Plan(namespace, "", 25)
		began := time.Now()
		plan.GenerateName = "small-"
		server.Add(t, plan)
		server.Await(t, time.Minute, plan, v1alpha1.ReasonSolved)
		return time.Since(began).Round(10 * time.Millisecond)
	}
	var before, during []time.Duration
	for range 5 {
		before = append(before, timeToReady())
	}
	slices.Sort(before)
	server.Kubectl(t, manifest, "apply", "-n", namespace, "-f", "-")
	plan := testbed.Plan(namespace, "largest", 1)
	began := time.Now()
	for plan.Status.Solution == nil {
		during = append(during, timeToReady())
		if time.Since(began) > 5*time.Minute {
			t.Fatalf("the largest plan has no solution: %+v", plan.Status.State)
		}
		server.Refresh(t, plan)
	}
	slowest := slices.Max(during)
	t.Logf("small plans took %v before it, and %d of them at most %v beside it", before, len(during), slowest)
	if slowest > before[len(before)/2]+3*time.Second {
		t.Error("want at most 3 s over the median before")
	}
}
