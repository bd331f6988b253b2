//go:build load

package load_test

import (
	"fmt"
	"testing"
	"time"

	"github.com/stowroute/stowroute/api/v1alpha1"
	"github.com/stowroute/stowroute/internal/testbed"
)

func TestMemoryWithWaitingPlans(t *testing.T) {
	const customers = 1000
	namespace := server.Namespace(t)
	server.Add(t, testbed.Matrix(namespace, "matrix", customers))
	pid := operate(t, namespace, "0", 0)

	var peaks []int
	for i := 1; i <= 40; i++ {
		plan := testbed.Plan(namespace, fmt.Sprint("plan-", i), customers)
		reason := v1alpha1.ReasonSuspended
		plan.Spec.Instance.Travel.DistancesFrom = []v1alpha1.Source{{ConfigMap: "matrix"}}
		plan.Spec.Instance.Travel.DurationsFrom = plan.Spec.Instance.Travel.DistancesFrom
		plan.Spec.Suspend = i%2 == 0
		if !plan.Spec.Suspend {
			plan.Spec.Pods.QueueName = "nightly"
			reason = v1alpha1.ReasonQueued
		}
		server.Add(t, plan)
		server.Await(t, 5*time.Minute, plan, reason)
		if i == 10 || i == 40 {
			peaks = append(peaks, peakMiB(t, pid))
		}
	}
	t.Logf("with matrices of %d customers, at most %d MiB resident after 10 waiting plans and %d MiB after 40",
		customers, peaks[0], peaks[1])
	if peaks[0] == 0 || peaks[1] > peaks[0]*3/2 {
		t.Error("memory grows with the plans that wait")
	}
}
