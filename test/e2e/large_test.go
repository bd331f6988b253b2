//go:build e2e

package e2e_test

import (
	"errors"
	"fmt"
	"regexp"
	"slices"
	"testing"
	"time"

	corev1 "k8s.io/api/core/v1"
	"sigs.k8s.io/controller-runtime/pkg/client"

	"github.com/stowroute/stowroute/api/v1alpha1"
	"github.com/stowroute/stowroute/internal/testbed"
	"github.com/stowroute/stowroute/internal/work"
	"github.com/stowroute/stowroute/test/large"
)

// timeToReady is that of a small plan with a short search.
func timeToReady(t *testing.T, namespace string) time.Duration {
	plan := modest(namespace, "", 25, "1s")
	began := time.Now()
	plan.GenerateName = "small-"
	cluster.Add(t, plan)
	cluster.Await(t, patience, plan, v1alpha1.ReasonSolved)
	return time.Since(began).Round(100 * time.Millisecond)
}

func peakMemory(t *testing.T, pod *corev1.Pod) string {
	status := testbed.Content(t, fmt.Sprintf("/proc/%d/status", processOf(t, pod)))
	return regexp.MustCompile(`VmHWM:\s+(\d+ kB)`).FindStringSubmatch(status)[1]
}

// largeObjects are those of the inputs that are hard for the operator itself.
func largeObjects(namespace string) (objects []client.Object) {
	for _, input := range large.Inputs() {
		if !input.InOperator {
			continue
		}
		c := input.Large(1)
		if c.ConfigMap != nil {
			objects = append(objects, c.ConfigMap)
		}
		c.Plan.Spec.Pods.Resources.Requests.CPU = modest("", "", 1, "").Spec.Pods.Resources.Requests.CPU
		objects = append(objects, c.Plan)
		if c.Dispatch != nil {
			objects = append(objects, c.Dispatch)
		}
	}
	for _, object := range objects {
		object.SetNamespace(namespace)
	}
	return objects
}

// verdictsIn gives those of a namespace's plans and Dispatches, by kind and name.
func verdictsIn(t *testing.T, namespace string) map[string]work.Verdict {
	var plans v1alpha1.RoutingPlanList
	var days v1alpha1.DispatchList
	in := client.InNamespace(namespace)
	must(t, errors.Join(cluster.List(t.Context(), &plans, in), cluster.List(t.Context(), &days, in)))
	verdicts := map[string]work.Verdict{}
	for _, plan := range plans.Items {
		verdicts["routingplan/"+plan.Name] = work.VerdictIn(&plan.Status.State)
	}
	for _, day := range days.Items {
		verdicts["dispatch/"+day.Name] = work.VerdictIn(&day.Status.State)
	}
	return verdicts
}

func isAnyUnderWay(verdicts map[string]work.Verdict) bool {
	for _, verdict := range verdicts {
		if phase := verdict.Phase(); phase == v1alpha1.PhasePending || phase == v1alpha1.PhaseSolving {
			return true
		}
	}
	return false
}

// It runs alone, so that only the large inputs compete with the small plans.
func TestLargeInputsTogetherHoldUpNoSmallPlan(t *testing.T) {
	const longestWait = 10 * time.Second
	own := namespace(t)
	others := namespace(t)
	before := awaitPod(t, "stowroute", "runs", isLive)
	if before.Spec.Containers[0].Resources.Limits.Memory().IsZero() {
		t.Fatal("the operator has no memory limit")
	}
	timeToReady(t, others) // the operator leads

	cluster.Add(t, largeObjects(own)...)
	began := time.Now()
	waits := []time.Duration{timeToReady(t, others)}
	for isAnyUnderWay(verdictsIn(t, own)) && time.Since(began) < patience {
		waits = append(waits, timeToReady(t, others))
	}
	t.Logf("they ended within %v, and small plans took %v", time.Since(began).Round(time.Second), waits)
	if slices.Max(waits) > longestWait {
		t.Errorf("want each small plan Ready within %v", longestWait)
	}

	refusable := []string{"dispatch/mistyped-id", "routingplan/like-rows", "routingplan/vroom-indexes"}
	for name, verdict := range verdictsIn(t, own) {
		isRefused := verdict.Reason == v1alpha1.ReasonInvalidInput && slices.Contains(refusable, name)
		// One iteration does not place all those whose way home is closed.
		isPartial := verdict.Reason == v1alpha1.ReasonCustomersUnserved && name == "routingplan/closed-depot-roads"
		if verdict.Reason != v1alpha1.ReasonSolved && !isRefused && !isPartial {
			t.Errorf("%s is %+v", name, verdict)
		}
	}
	after := before.DeepCopy()
	cluster.Refresh(t, after)
	status := after.Status.ContainerStatuses[0]
	if status.ContainerID != before.Status.ContainerStatuses[0].ContainerID {
		t.Fatalf("the operator has restarted: %+v", status.LastTerminationState)
	}
	t.Logf("the operator took %s", peakMemory(t, after))
}
