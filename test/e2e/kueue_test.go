//go:build e2e && kueue

package e2e_test

import (
	"fmt"
	"strings"
	"testing"

	"k8s.io/apimachinery/pkg/api/resource"

	"github.com/stowroute/stowroute/api/v1alpha1"
	"github.com/stowroute/stowroute/internal/testbed"
	"github.com/stowroute/stowroute/internal/work"
)

// applyToKueue waits for Kueue's webhooks to answer.
func applyToKueue(t *testing.T, namespace, manifest string) {
	t.Helper()
	manifest = strings.ReplaceAll(manifest, "NAME", namespace)
	testbed.Eventually(t, patience, func() error {
		_, err := cluster.Run(t, "kubectl", manifest, "apply", "-n", namespace, "-f", "-")
		return err
	})
}

func localQueue(name string) string {
	return fmt.Sprintf(`
apiVersion: kueue.x-k8s.io/v1beta2
kind: LocalQueue
metadata: {name: %s}
spec: {clusterQueue: NAME}`, name)
}

// queuedPlan is in the queue nightly of a new namespace, which has room for one modest worker.
func queuedPlan(t *testing.T, name string, limit v1alpha1.Duration) *v1alpha1.RoutingPlan {
	plan := modest(namespace(t), name, 20, limit)
	plan.Spec.Pods.QueueName = "nightly"
	applyToKueue(t, plan.Namespace, `
{apiVersion: kueue.x-k8s.io/v1beta2, kind: ResourceFlavor, metadata: {name: NAME}}
---
apiVersion: kueue.x-k8s.io/v1beta2
kind: ClusterQueue
metadata: {name: NAME}
spec:
  namespaceSelector: {}
  preemption: {withinClusterQueue: LowerPriority}
  resourceGroups:
  - coveredResources: [cpu, memory]
    flavors: [{name: NAME, resources: [{name: cpu, nominalQuota: 10m}, {name: memory, nominalQuota: 1Gi}]}]
---
`+localQueue("nightly"))
	return plan
}

func awaitQueued(t *testing.T, plan *v1alpha1.RoutingPlan, cause string) {
	t.Helper()
	testbed.Eventually(t, patience, func() error {
		cluster.Refresh(t, plan)
		verdict := work.VerdictIn(&plan.Status.State)
		if verdict.Reason != v1alpha1.ReasonQueued || !strings.Contains(verdict.Message, cause) {
			return fmt.Errorf("%s is not queued with %q, but %+v", plan.Name, cause, verdict)
		}
		return nil
	})
	t.Log(work.VerdictIn(&plan.Status.State).Message)
}

func TestKueueSaysThatAQueueIsMisspelt(t *testing.T) {
	t.Parallel()
	plan := queuedPlan(t, "misspelt", "1s")
	plan.Spec.Pods.QueueName = "nitely"
	cluster.Add(t, plan)
	awaitQueued(t, plan, "LocalQueue nitely doesn't exist")
	applyToKueue(t, plan.Namespace, localQueue("nitely"))
	verified(t, plan)
}

func TestKueueSaysThatARequestIsOverTheWholeQuota(t *testing.T) {
	t.Parallel()
	plan := queuedPlan(t, "greedy", "1s")
	plan.Spec.Pods.Resources.Requests.CPU = new(resource.MustParse("1"))
	cluster.Add(t, plan)
	awaitQueued(t, plan, "insufficient quota for cpu")
	cluster.Edit(t, plan, func() { plan.Spec.Pods.Resources.Requests.CPU = new(resource.MustParse("10m")) })
	verified(t, plan)
}

func TestKueueMakesNoWorkloadForAMissingPriorityClass(t *testing.T) {
	t.Parallel()
	plan := queuedPlan(t, "classless", "1s")
	plan.Spec.Pods.WorkloadPriorityClassName = "missing"
	cluster.Add(t, plan)
	awaitQueued(t, plan, `WorkloadPriorityClass "missing"`)
}

func TestKueuePreemptsAPlanAndItResumes(t *testing.T) {
	t.Parallel()
	long := queuedPlan(t, "long", "5h")
	const class = "{apiVersion: kueue.x-k8s.io/v1beta2, kind: WorkloadPriorityClass, " +
		"metadata: {name: NAME}, value: 100}"
	applyToKueue(t, long.Namespace, class)
	cluster.Add(t, long)
	awaitSearch(t, long.Namespace)
	cluster.Await(t, patience, long, v1alpha1.ReasonSolving)
	began := long.Status.Run.Name

	urgent := modest(long.Namespace, "urgent", 5, "5h")
	urgent.Spec.Pods.QueueName = "nightly"
	urgent.Spec.Pods.WorkloadPriorityClassName = long.Namespace
	cluster.Add(t, urgent)
	cluster.Await(t, patience, urgent, v1alpha1.ReasonSolving)
	awaitQueued(t, long, "Preempted")
	cluster.Edit(t, urgent, func() { urgent.Spec.Search.TimeLimit = "1s" })
	verified(t, urgent)

	awaitResumption(t, long.Namespace)
	cluster.Await(t, patience, long, v1alpha1.ReasonSolving)
	if long.Status.Run.Name != began {
		t.Errorf("run %s became %s", began, long.Status.Run.Name)
	}
	must(t, cluster.Delete(t.Context(), long))
}
