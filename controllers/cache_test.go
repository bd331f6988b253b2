package controllers

import (
	"fmt"
	"reflect"
	"testing"

	corev1 "k8s.io/api/core/v1"
	"sigs.k8s.io/controller-runtime/pkg/client"

	"github.com/stowroute/stowroute/api/v1alpha1"
	"github.com/stowroute/stowroute/controllers/internal/objectcache"
	"github.com/stowroute/stowroute/internal/testbed"
)

func TestOnlyAPlanThatIsSearchingKeepsItsParsedInput(t *testing.T) {
	f := running(t)
	plans := map[string]*v1alpha1.RoutingPlan{}
	for _, reason := range []string{
		v1alpha1.ReasonSuspended, v1alpha1.ReasonQueued, v1alpha1.ReasonWaitingForPlan, v1alpha1.ReasonPodsCannotStart,
		v1alpha1.ReasonStarting, v1alpha1.ReasonSolving, v1alpha1.ReasonSolved,
	} {
		plans[reason] = f.plan(fmt.Sprint("plan-", len(plans)), 2)
	}
	plans[v1alpha1.ReasonSuspended].Spec.Suspend = true
	plans[v1alpha1.ReasonQueued].Spec.Pods.QueueName = "nightly"
	plans[v1alpha1.ReasonWaitingForPlan].Spec.Search.Start.Plan = "missing"
	plans[v1alpha1.ReasonPodsCannotStart].Spec.Pods.Tolerations = []v1alpha1.Toleration{{Key: "not a key"}}
	for _, plan := range plans {
		server.Add(t, plan)
	}
	f.solve(plans[v1alpha1.ReasonSolved])
	searching := plans[v1alpha1.ReasonSolving]
	f.pod(f.job(searching), corev1.PodRunning, corev1.ContainerState{Running: &corev1.ContainerStateRunning{}})
	f.await(searching, v1alpha1.ReasonSolving)
	for _, plan := range []*v1alpha1.RoutingPlan{searching, plans[v1alpha1.ReasonQueued]} {
		f.work(f.job(plan), 0)
		f.until(plan, "a result is verified", func() bool { return plan.Status.Progress != nil && plan.Status.Progress.BestExpectedCost != nil })
	}
	for reason, plan := range plans {
		f.await(plan, reason)
	}
	f.stop()
	for reason, plan := range plans {
		if cached := f.runner.memos.of(objectcache.PlanKind.Kind, plan); (cached.input != nil || cached.checker != nil) != (plan == searching) || cached.hashes.Input == "" {
			t.Errorf("a plan that is %s has the cached input %+v", reason, cached)
		}
	}
}

func TestTheCacheHoldsNoLongListsAndStatusWritesLoseNone(t *testing.T) {
	f := newFixture(t)
	c, plan := f.start(), f.plan("listed", 1)
	plan.Spec.Instance.Customers[2].Weight = new(9000.0)
	server.Add(t, plan)
	f.work(f.job(plan), 0)
	f.await(plan, v1alpha1.ReasonCustomersUnserved)
	solution, cached := plan.Status.Solution.DeepCopy(), &v1alpha1.RoutingPlan{}
	f.eventually(func() error {
		if err := c.Get(t.Context(), client.ObjectKeyFromObject(plan), cached); err != nil || cached.Status.Solution == nil {
			return fmt.Errorf("the cache has no solution: %w", err)
		}
		return nil
	})
	if cached.Spec.Instance.Customers != nil || cached.Status.Solution.Routes != nil || cached.Status.Solution.Unserved != nil {
		t.Errorf("the cache holds %+v", cached)
	}

	// The second write, of progress, has no need of the input.
	server.Edit(t, plan, func() { plan.Spec.Search.Seed = new(int64(2)) })
	f.pod(f.job(plan), corev1.PodRunning, corev1.ContainerState{Running: &corev1.ContainerStateRunning{}})
	f.await(plan, v1alpha1.ReasonSolving)
	if solution.Outdated = true; !reflect.DeepEqual(plan.Status.Solution, solution) || len(plan.Spec.Instance.Customers) != 8 {
		t.Errorf("the plan is left with %d customers and the solution %+v", len(plan.Spec.Instance.Customers), plan.Status.Solution)
	}
}

func TestTheCacheHoldsNoContentOfUsersConfigMaps(t *testing.T) {
	f := newFixture(t)
	file := testbed.Orders(f.namespace, "orders", orders)
	file.Annotations = map[string]string{corev1.LastAppliedConfigAnnotation: orders}
	account := &corev1.ServiceAccount{ObjectMeta: *file.ObjectMeta.DeepCopy()}
	server.Add(t, file, account)
	c, cached, key := f.start(), objectcache.MetadataOf(objectcache.ConfigMapKind), client.ObjectKeyFromObject(file)
	if must(t, c.Get(t.Context(), key, cached)); len(cached.Annotations)+len(cached.ManagedFields) > 0 {
		t.Errorf("the cache holds %+v", cached)
	}
	if c.Get(t.Context(), key, file) == nil || c.Get(t.Context(), key, objectcache.MetadataOf(objectcache.ServiceAccountKind)) == nil {
		t.Error("the cache holds a whole ConfigMap, or an account that is not ours")
	}
}
