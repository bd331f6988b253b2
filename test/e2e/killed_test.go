//go:build e2e

package e2e_test

import (
	"errors"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"syscall"
	"testing"

	corev1 "k8s.io/api/core/v1"
	"k8s.io/apimachinery/pkg/api/resource"

	"github.com/stowroute/stowroute/api/v1alpha1"
	"github.com/stowroute/stowroute/internal/testbed"
)

// processOf finds a pod's worker by the control group of its container.
func processOf(t *testing.T, pod *corev1.Pod) int {
	_, container, _ := strings.Cut(pod.Status.ContainerStatuses[0].ContainerID, "://")
	paths, _ := filepath.Glob("/proc/[0-9]*/cgroup")
	for _, path := range paths {
		if groups, _ := os.ReadFile(path); container != "" && strings.Contains(string(groups), container) {
			pid, err := strconv.Atoi(filepath.Base(filepath.Dir(path)))
			must(t, err)
			return pid
		}
	}
	t.Fatalf("pod %s has no process", pod.Name)
	return 0
}

// The kernel ends a worker that is out of memory with the same signal.
func TestAKilledWorkerResumesFromItsCheckpoint(t *testing.T) {
	t.Parallel()
	plan := modest(namespace(t), "killed", 20, "10m")
	cluster.Add(t, plan)
	pod := awaitPod(t, plan.Namespace, "runs", isRunning)
	testbed.Eventually(t, patience, func() error {
		cluster.Refresh(t, plan)
		if plan.Status.Progress == nil || plan.Status.Progress.BestExpectedCost == nil {
			return errors.New("there is no checkpoint")
		}
		return nil
	})
	must(t, syscall.Kill(processOf(t, pod), syscall.SIGKILL))
	awaitResumption(t, plan.Namespace)
	must(t, cluster.Delete(t.Context(), plan))
}

// The matrix alone takes 32 MB, however little the search needs.
func TestAWorkerKilledForMemorySucceedsOnceItsLimitIsLifted(t *testing.T) {
	t.Parallel()
	const customers = 2000
	plan := modest(namespace(t), "starved", customers, "")
	file := testbed.Matrix(plan.Namespace, "matrix", customers)
	plan.Spec.Instance.Travel.DistancesFrom = []v1alpha1.Source{{ConfigMap: file.Name}}
	plan.Spec.Search.Iterations = new(int64(1))
	plan.Spec.Pods.Resources.Limits.Memory = new(resource.MustParse("32Mi"))
	cluster.Add(t, file, plan)
	awaitPod(t, plan.Namespace, "is killed", func(pod *corev1.Pod) bool {
		return slices.ContainsFunc(pod.Status.ContainerStatuses, func(c corev1.ContainerStatus) bool {
			return c.State.Terminated != nil && c.State.Terminated.ExitCode == 137
		})
	})
	cluster.Edit(t, plan, func() { plan.Spec.Pods.Resources.Limits.Memory = nil })
	verified(t, plan)
}
