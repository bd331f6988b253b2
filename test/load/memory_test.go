//go:build load

package load_test

import (
	"fmt"
	"strings"
	"testing"
	"time"

	corev1 "k8s.io/api/core/v1"
	"sigs.k8s.io/yaml"

	"github.com/stowroute/stowroute/api/v1alpha1"
	"github.com/stowroute/stowroute/internal/testbed"
)

// There are more of each input than may be worked on at once.
const copies = 3

// operateAsTheChart runs the operator with the chart's GOMEMLIMIT. The function that it
// returns checks the operator's peak against the chart's limit.
func operateAsTheChart(t *testing.T, namespace string, workersAtOnce int, flags ...string) (checkPeak func()) {
	var values struct{ Resources corev1.ResourceRequirements }
	must(t, yaml.Unmarshal([]byte(testbed.Content(t, testbed.Path("charts", "stowroute", "values.yaml"))), &values))
	limit := int(values.Resources.Limits.Memory().Value() >> 20)
	t.Setenv("GOMEMLIMIT", fmt.Sprint(limit*8/10, "MiB"))
	pid := operate(t, namespace, "0", workersAtOnce, flags...)
	return func() {
		peak := peakMiB(t, pid)
		t.Logf("at most %d MiB resident, of a limit of %d MiB", peak, limit)
		if peak == 0 || peak > limit {
			t.Error("want it under the limit")
		}
	}
}

func TestPeakMemoryWithTheMostCustomers(t *testing.T) {
	namespace := server.Namespace(t)
	manifest := strings.ReplaceAll(testbed.Largest(t), "timeLimit: 30s", "iterations: 1")
	var plans []*v1alpha1.RoutingPlan
	for i := range copies {
		plan := testbed.Plan(namespace, fmt.Sprint("largest-", i), 1)
		server.Kubectl(t, strings.ReplaceAll(manifest, "largest", plan.Name), "create", "-n", namespace, "-f", "-")
		server.Add(t, testbed.Dispatch(plan, plan.Name, "c1", "c2"))
		plans = append(plans, plan)
	}
	checkPeak := operateAsTheChart(t, namespace, copies)
	for _, plan := range plans {
		server.Await(t, 10*time.Minute, testbed.Dispatch(plan, plan.Name), v1alpha1.ReasonSolved)
	}
	checkPeak()
}

// planOnMatrices has its distances and its durations from the ConfigMap "matrix".
func planOnMatrices(namespace, name string, customers int) *v1alpha1.RoutingPlan {
	plan := testbed.Plan(namespace, name, customers)
	plan.Spec.Instance.Travel.DistancesFrom = []v1alpha1.Source{{ConfigMap: "matrix"}}
	plan.Spec.Instance.Travel.DurationsFrom = plan.Spec.Instance.Travel.DistancesFrom
	return plan
}

func TestPeakMemoryWithADayOnTheLargestMatrices(t *testing.T) {
	// Two matrices of single digits for so many customers are just within what a worker reads.
	const customers = 8000
	namespace := server.Namespace(t)
	plan := planOnMatrices(namespace, "matrices", customers)
	plan.Spec.Search.Iterations = new(int64(1))
	// With someone absent, the day has matrices of its own beside the plan's.
	day := testbed.Dispatch(plan, "monday", "c1")
	day.Spec.Replan = &v1alpha1.Replan{Search: v1alpha1.Search{Iterations: new(int64(1))}}
	server.Add(t, testbed.Matrix(namespace, "matrix", customers), plan, day)
	checkPeak := operateAsTheChart(t, namespace, 1, "--etcd-budget=4Gi")
	server.Await(t, 20*time.Minute, day, v1alpha1.ReasonSolved)
	checkPeak()
}

func TestPeakMemoryWithTheLargestMatrices(t *testing.T) {
	// A matrix of single digits for so many customers is just within the largest file that is read.
	const customers = 8190
	namespace := server.Namespace(t)
	server.Add(t, testbed.Matrix(namespace, "matrix", customers))
	var plans []*v1alpha1.RoutingPlan
	for i := range copies {
		plan := planOnMatrices(namespace, fmt.Sprint("matrices-", i), customers)
		plan.Spec.Pods.QueueName = "nightly"
		server.Add(t, plan)
		plans = append(plans, plan)
	}
	checkPeak := operateAsTheChart(t, namespace, 0)
	// The budget of writes has room for the snapshot of one of them, and the others wait once they are read.
	for _, plan := range plans {
		testbed.Eventually(t, 10*time.Minute, func() error {
			server.Refresh(t, plan)
			if phase := plan.Status.Phase; phase != v1alpha1.PhasePending && phase != v1alpha1.PhaseFailed {
				return fmt.Errorf("%s is %+v", plan.Name, plan.Status.State)
			}
			return nil
		})
		if plan.Status.Phase == v1alpha1.PhaseFailed {
			t.Errorf("%s is %+v", plan.Name, plan.Status.State)
		}
	}
	checkPeak()
}
