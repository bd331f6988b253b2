//go:build e2e && kueue

package e2e_test

import (
	"fmt"
	"strings"
	"testing"

	corev1 "k8s.io/api/core/v1"
	"k8s.io/apimachinery/pkg/api/resource"

	"github.com/stowroute/stowroute/api/v1alpha1"
	"github.com/stowroute/stowroute/internal/testbed"
	"github.com/stowroute/stowroute/internal/work"
)

// applyToKueue waits for Kueue's webhooks to answer.
func applyToKueue(t *testing.T, namespace, manifest string) {
	t.Helper()
	testbed.Eventually(t, patience, func() error {
		_, err := cluster.Run(t, "kubectl", strings.ReplaceAll(manifest, "NAME", namespace), "apply", "-n", namespace, "-f", "-")
		return err
	})
}

func localQueue(name string) string {
	return "{apiVersion: kueue.x-k8s.io/v1beta2, kind: LocalQueue, metadata: {name: " + name + "}, spec: {clusterQueue: NAME}}"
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
		if verdict := work.VerdictIn(&plan.Status.State); verdict.Reason != v1alpha1.ReasonQueued || !strings.Contains(verdict.Message, cause) {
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
	applyToKueue(t, long.Namespace, "{apiVersion: kueue.x-k8s.io/v1beta2, kind: WorkloadPriorityClass, metadata: {name: NAME}, value: 100}")
	cluster.Add(t, long)
	awaitPod(t, long.Namespace, "searches", func(pod *corev1.Pod) bool { return logged(t, pod, "searching") })
	cluster.Await(t, patience, long, v1alpha1.ReasonSolving)
	began := long.Status.Run.Name

	urgent := modest(long.Namespace, "urgent", 5, "5h")
	urgent.Spec.Pods.QueueName, urgent.Spec.Pods.WorkloadPriorityClassName = "nightly", long.Namespace
	cluster.Add(t, urgent)
	cluster.Await(t, patience, urgent, v1alpha1.ReasonSolving)
	awaitQueued(t, long, "Preempted")
	cluster.Edit(t, urgent, func() { urgent.Spec.Search.TimeLimit = "1s" })
	verified(t, urgent)

	awaitPod(t, long.Namespace, "resumes", func(pod *corev1.Pod) bool { return logged(t, pod, "resuming from the checkpoint") })
	if cluster.Await(t, patience, long, v1alpha1.ReasonSolving); long.Status.Run.Name != began {
		t.Errorf("run %s became %s", began, long.Status.Run.Name)
	}
	must(t, cluster.Delete(t.Context(), long))
}
