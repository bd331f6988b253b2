//go:build e2e && load

package e2e_test

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"
	"time"

	corev1 "k8s.io/api/core/v1"
	"sigs.k8s.io/controller-runtime/pkg/client"

	"github.com/stowroute/stowroute/api/v1alpha1"
	"github.com/stowroute/stowroute/internal/testbed"
)

func TestScaleWithPodsDeletedAtRandom(t *testing.T) {
	const limit, pause = 60 * time.Second, 10 * time.Second
	var costs [2]float64
	random := rand.New(rand.NewPCG(1, 0))
	deleted := 0
	for i, name := range []string{"undisturbed", "disturbed"} {
		plan := modest(namespace(t), name, 5000, v1alpha1.Duration(limit.String()))
		plan.Spec.Search.Workers = new(int32(8))
		cluster.Add(t, plan)
		awaitPod(t, plan.Namespace, "runs", isLive)
		for end := time.Now().Add(limit - pause); name == "disturbed" && time.Now().Before(end); deleted++ {
			time.Sleep(pause)
			live := slices.DeleteFunc(pods(t, plan.Namespace), func(pod corev1.Pod) bool { return !isLive(&pod) })
			// Every other one gets no time to save.
			grace := client.GracePeriodSeconds(int64(deleted % 2 * 30))
			must(t, cluster.Delete(t.Context(), &live[random.IntN(len(live))], grace))
		}
		verified(t, plan)
		costs[i] = plan.Status.Solution.Cost
		took := plan.Status.Run.CompletionTime.Sub(plan.Status.Run.StartTime.Time)
		t.Logf("%s: %.0f in %d iterations, Ready after %v", name, costs[i], plan.Status.Progress.Iterations, took)
	}
	t.Logf("with %d pods deleted the cost is %+.2f%%", deleted, 100*(costs[1]/costs[0]-1))
	if costs[1] > 1.01*costs[0] {
		t.Error("want at most 1%")
	}
}

func TestScaleOfTheLargestPlanBesideSmallOnes(t *testing.T) {
	own := namespace(t)
	others := namespace(t)
	manifest := testbed.Largest(t)
	var before, during []time.Duration
	for range 5 {
		before = append(before, timeToReady(t, others))
	}
	cluster.Kubectl(t, manifest, "apply", "-n", own, "-f", "-")
	began := time.Now()
	plan := testbed.Plan(own, "largest", 1)
	worker := ""
	for plan.Status.Solution == nil && time.Since(began) < patience {
		during = append(during, timeToReady(t, others))
		if live := pods(t, own); len(live) > 0 && isLive(&live[0]) && !logged(t, &live[0], "saving") {
			requested := live[0].Spec.Containers[0].Resources.Requests.Memory()
			worker = fmt.Sprintf("%s of the %v requested", peakMemory(t, &live[0]), requested)
		}
		cluster.Refresh(t, plan)
	}
	verified(t, plan)
	t.Logf("Ready after %v; the worker took %s while it searched, and the operator %s",
		plan.Status.Run.CompletionTime.Sub(began).Round(time.Second), worker, peakMemory(t, &pods(t, "stowroute")[0]))
	slices.Sort(before)
	t.Logf("small plans took %v before it, and %v beside it", before, during)
	if slices.Max(during) > before[len(before)/2]+3*time.Second {
		t.Error("want at most 3 s over the median before")
	}

	day := testbed.Dispatch(plan, "monday", "c1", "c2")
	cluster.Add(t, day)
	cluster.Await(t, patience, day, v1alpha1.ReasonSolved)
	contains(t, cluster.Kubectl(t, "", "stowroute", "verify", "dispatch/monday", "-n", own), "is valid")
	contains(t, cluster.Kubectl(t, "", "stowroute", "report", "routingplan/largest", "-n", own, "-o", "-"), "c50000")
}
