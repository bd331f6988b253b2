//go:build e2e

package e2e_test

import (
	"errors"
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
	"time"

	corev1 "k8s.io/api/core/v1"
	policyv1 "k8s.io/api/policy/v1"
	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"
	"sigs.k8s.io/controller-runtime/pkg/client"

	"github.com/stowroute/stowroute/api/v1alpha1"
	"github.com/stowroute/stowroute/internal/testbed"
)

func TestAStoppedWorkerSavesAndItsRetryResumes(t *testing.T) {
	t.Parallel()
	for name, stop := range map[string]func(*testing.T, *corev1.Pod){
		"deleted": func(t *testing.T, pod *corev1.Pod) { must(t, cluster.Delete(t.Context(), pod)) },
		"evicted": func(t *testing.T, pod *corev1.Pod) {
			must(t, cluster.SubResource("eviction").Create(t.Context(), pod, &policyv1.Eviction{}))
		},
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			// With this limit the first checkpoint is half a minute away, so only SIGTERM saves.
			plan := modest(namespace(t), name, 20, "5h")
			cluster.Add(t, plan)
			stop(t, awaitSearch(t, plan.Namespace))
			awaitResumption(t, plan.Namespace)
			cluster.Await(t, patience, plan, v1alpha1.ReasonSolving)
			cluster.Edit(t, plan, func() { plan.Spec.Suspend = true })
			testbed.Eventually(t, patience, func() error {
				if len(pods(t, plan.Namespace)) > 0 {
					return errors.New("a suspended plan has pods")
				}
				return nil
			})
		})
	}
}

// mutatePods has admission patch the pods of a namespace, as a webhook would.
func mutatePods(t *testing.T, namespace, patch, sign string) {
	cluster.Kubectl(t, fmt.Sprintf(`
apiVersion: admissionregistration.k8s.io/v1
kind: MutatingAdmissionPolicy
metadata: {name: %[1]s}
spec:
  reinvocationPolicy: Never
  matchConstraints:
    namespaceSelector: {matchLabels: {kubernetes.io/metadata.name: %[1]s}}
    resourceRules: [{apiGroups: [""], apiVersions: [v1], operations: [CREATE], resources: [pods]}]
  mutations: [{patchType: JSONPatch, jsonPatch: {expression: '%[2]s'}}]
---
apiVersion: admissionregistration.k8s.io/v1
kind: MutatingAdmissionPolicyBinding
metadata: {name: %[1]s}
spec: {policyName: %[1]s}`, namespace, patch), "apply", "-f", "-")
	const restricted = `{"spec": {
		"securityContext": {"runAsNonRoot": true, "seccompProfile": {"type": "RuntimeDefault"}},
		"containers": [{
			"name": "probe",
			"securityContext": {"allowPrivilegeEscalation": false, "capabilities": {"drop": ["ALL"]}}}]}}`
	testbed.Eventually(t, patience, func() error {
		out, err := cluster.Run(t, "kubectl", "", "run", "probe", "--image=probe", "-n", namespace,
			"--dry-run=server", "-o", "yaml", "--override-type=strategic", "--overrides", restricted)
		if err == nil && !strings.Contains(out, sign) {
			err = errors.New("the policy is not yet in force")
		}
		return err
	})
}

func TestPodsThatCannotStartShowWhyUntilTheDeadline(t *testing.T) {
	t.Parallel()
	for cause, hinder := range map[string]func(*testing.T, *v1alpha1.RoutingPlan){
		"Unschedulable": func(_ *testing.T, p *v1alpha1.RoutingPlan) {
			p.Spec.Pods.NodeSelector = map[string]string{"gpu": "yes"}
		},
		"no PriorityClass": func(_ *testing.T, p *v1alpha1.RoutingPlan) { p.Spec.Pods.PriorityClassName = "missing" },
		"quota": func(t *testing.T, p *v1alpha1.RoutingPlan) {
			cluster.Kubectl(t, "", "create", "quota", "none", "--hard=pods=0", "-n", p.Namespace)
		},
		"ErrImageNeverPull": func(t *testing.T, p *v1alpha1.RoutingPlan) {
			const absentImage = `[JSONPatch{op: "add", path: "/spec/containers/0/image", value: "localhost/absent"},
				JSONPatch{op: "add", path: "/spec/containers/0/imagePullPolicy", value: "Never"}]`
			mutatePods(t, p.Namespace, absentImage, "absent")
		},
	} {
		t.Run(cause, func(t *testing.T) {
			t.Parallel()
			plan := modest(namespace(t), "stuck", 5, "1s")
			hinder(t, plan)
			cluster.Add(t, plan)
			contains(t, cluster.Await(t, patience, plan, v1alpha1.ReasonPodsCannotStart), cause)
			cluster.Edit(t, plan, func() { plan.Spec.Pods.StartDeadline = "1s" })
			contains(t, cluster.Await(t, patience, plan, v1alpha1.ReasonDeadlineExceeded), cause)
		})
	}
}

func TestASidecarThatNeverExitsDoesNotHoldAPlanBack(t *testing.T) {
	t.Parallel()
	plan := modest(namespace(t), "meshed", 5, "1s")
	plan.Spec.Search.Workers = new(int32(2))
	plan.Spec.Search.Parallelism = new(int32(1))
	const addSidecar = `[JSONPatch{op: "add", path: "/spec/containers/-", value: Object.spec.containers{
		name: "sidecar", image: "localhost/pause:latest", imagePullPolicy: "Never",
		securityContext: Object.spec.containers.securityContext{
			allowPrivilegeEscalation: false,
			capabilities: Object.spec.containers.securityContext.capabilities{drop: ["ALL"]}}}}]`
	mutatePods(t, plan.Namespace, addSidecar, "sidecar")
	cluster.Add(t, plan)
	awaitPod(t, plan.Namespace, "has a sidecar", func(pod *corev1.Pod) bool { return len(pod.Spec.Containers) == 2 })
	verified(t, plan)
	if plan.Status.Progress.WorkersFinished != 2 {
		t.Errorf("progress is %+v", plan.Status.Progress)
	}
	events := cluster.Kubectl(t, "", "get", "events", "-n", plan.Namespace)
	if strings.Count(events, "Created pod: "+plan.Status.Run.Name+"-0-") != 1 {
		t.Errorf("a worker that was done was retried:\n%s", events)
	}
}

func TestAnInjectedInitContainerThatFailsIsNamedAndRetried(t *testing.T) {
	t.Parallel()
	plan := modest(namespace(t), "injected", 5, "1s")
	const addAgent = `[JSONPatch{op: "add", path: "/spec/initContainers", value: [Object.spec.initContainers{
		name: "agent", image: "localhost/stowroute:dev", imagePullPolicy: "Never", args: ["unknown"],
		securityContext: Object.spec.initContainers.securityContext{
			allowPrivilegeEscalation: false,
			capabilities: Object.spec.initContainers.securityContext.capabilities{drop: ["ALL"]}}}]}]`
	mutatePods(t, plan.Namespace, addAgent, "agent")
	cluster.Add(t, plan)
	message := cluster.Await(t, patience, plan, v1alpha1.ReasonPodsCannotStart)
	contains(t, message, "init container agent ended with Error, exit code 2")
	cluster.Kubectl(t, "", "delete", "mutatingadmissionpolicybinding", plan.Namespace)
	verified(t, plan)
}

func TestAPodOnALostNodeIsReplacedWhileTheOthersGoOn(t *testing.T) {
	t.Parallel()
	plan := modest(namespace(t), "stranded", 5, "1h")
	plan.Spec.Search.Workers = new(int32(2))
	// A node with no kubelet gets the first pod of worker 1.
	node := &corev1.Node{ObjectMeta: metav1.ObjectMeta{Name: "lost"}, Spec: corev1.NodeSpec{Unschedulable: true}}
	cluster.Add(t, node)
	defer func() { must(t, cluster.Delete(t.Context(), node)) }()
	const strand = `object.metadata.?annotations[?"batch.kubernetes.io/job-completion-index"].orValue("1") == "1" ?
		[JSONPatch{op: "add", path: "/spec/nodeName", value: "lost"}] : []`
	mutatePods(t, plan.Namespace, strand, "lost")
	cluster.Add(t, plan)
	isStranded := func(pod *corev1.Pod) bool { return pod.Spec.NodeName == node.Name }
	lost := awaitPod(t, plan.Namespace, "is on the lost node", isStranded)
	other := awaitPod(t, plan.Namespace, "searches", isRunning)
	cluster.Kubectl(t, "", "delete", "mutatingadmissionpolicybinding", plan.Namespace)
	must(t, cluster.Delete(t.Context(), lost, client.GracePeriodSeconds(1)))
	isReplacement := func(pod *corev1.Pod) bool { return pod.UID != other.UID && isRunning(pod) }
	awaitPod(t, plan.Namespace, "takes its place", isReplacement)
	cluster.Refresh(t, other)
	if other.DeletionTimestamp != nil {
		t.Error("the other worker was stopped")
	}
	must(t, cluster.Delete(t.Context(), plan))
}

func TestAPlanWithDefaultRequestsRunsUnderALimitRange(t *testing.T) {
	t.Parallel()
	plan := testbed.Plan(namespace(t), "limited", 5)
	const limitRange = `
apiVersion: v1
kind: LimitRange
metadata: {name: low}
spec: {limits: [{type: Container, default: {cpu: 200m, memory: 128Mi}}]}`
	cluster.Kubectl(t, limitRange, "apply", "-n", plan.Namespace, "-f", "-")
	cluster.Add(t, plan)
	verified(t, plan)
}

func TestPlansEndReadyWhilePodsAreDeletedAtRandom(t *testing.T) {
	own := namespace(t)
	plans := []*v1alpha1.RoutingPlan{modest(own, "wide", 30, "6s")}
	plans[0].Spec.Search.Workers = new(int32(32))
	for i := range 20 {
		plans = append(plans, modest(own, fmt.Sprint("plan-", i), 10+i, "4s"))
	}
	for _, plan := range plans {
		cluster.Add(t, plan)
	}
	random := rand.New(rand.NewPCG(1, 0))
	deleted := map[string]int{}
	for turn := 0; deleted["stowroute"] < 3 || deleted[own] < 12 && turn < 60; turn++ {
		time.Sleep(time.Second)
		from := own
		if turn%6 == 5 {
			from = "stowroute"
		}
		alive := slices.DeleteFunc(pods(t, from), func(pod corev1.Pod) bool {
			hasEnded := pod.Status.Phase == corev1.PodSucceeded || pod.Status.Phase == corev1.PodFailed
			return pod.DeletionTimestamp != nil || hasEnded
		})
		if len(alive) > 0 {
			must(t, client.IgnoreNotFound(cluster.Delete(t.Context(), &alive[random.IntN(len(alive))])))
			deleted[from]++
		}
	}
	for _, plan := range plans {
		verified(t, plan)
	}
	if finished := plans[0].Status.Progress.WorkersFinished; finished != 32 || deleted[own] < 3 {
		t.Errorf("%d of 32 workers finished, with %v pods deleted", finished, deleted)
	}
	t.Logf("deleted %d workers' pods and %d of the operator's", deleted[own], deleted["stowroute"])
}
