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
	f.pod(f.job(searching), corev1.PodRunning, workerRunning())
	f.await(searching, v1alpha1.ReasonSolving)
	for _, plan := range []*v1alpha1.RoutingPlan{searching, plans[v1alpha1.ReasonQueued]} {
		f.work(f.job(plan), 0)
		f.until(plan, "a result is verified", func() bool {
			return plan.Status.Progress != nil && plan.Status.Progress.BestExpectedCost != nil
		})
	}
	for reason, plan := range plans {
		f.await(plan, reason)
	}
	f.stop()
	for reason, plan := range plans {
		cached := f.runner.memos.of(objectcache.PlanKind.Kind, plan)
		keepsInput := cached.input != nil || cached.checker != nil
		if keepsInput != (plan == searching) || cached.hashes.Input == "" {
			t.Errorf("a plan that is %s has the cached input %+v", reason, cached)
		}
	}
}

func TestTheCacheHoldsNoLongListsAndStatusWritesLoseNone(t *testing.T) {
	f := newFixture(t)
	c := f.start()
	plan := f.plan("listed", 1)
	plan.Spec.Instance.Customers[2].Weight = new(9000.0)
	server.Add(t, plan)
	f.work(f.job(plan), 0)
	f.await(plan, v1alpha1.ReasonCustomersUnserved)
	solution := plan.Status.Solution.DeepCopy()
	cached := &v1alpha1.RoutingPlan{}
	f.eventually(func() error {
		err := c.Get(t.Context(), client.ObjectKeyFromObject(plan), cached)
		if err != nil || cached.Status.Solution == nil {
			return fmt.Errorf("the cache has no solution: %w", err)
		}
		return nil
	})
	short := cached.Status.Solution
	if cached.Spec.Instance.Customers != nil || short.Routes != nil || short.Unserved != nil {
		t.Errorf("the cache holds %+v", cached)
	}

	// The second write, of progress, has no need of the input.
	server.Edit(t, plan, func() { plan.Spec.Search.Seed = new(int64(2)) })
	f.pod(f.job(plan), corev1.PodRunning, workerRunning())
	f.await(plan, v1alpha1.ReasonSolving)
	solution.Outdated = true
	if !reflect.DeepEqual(plan.Status.Solution, solution) || len(plan.Spec.Instance.Customers) != 8 {
		customers := len(plan.Spec.Instance.Customers)
		t.Errorf("the plan is left with %d customers and the solution %+v", customers, plan.Status.Solution)
	}
}

func TestTheCacheHoldsNoContentOfUsersConfigMaps(t *testing.T) {
	f := newFixture(t)
	file := testbed.Orders(f.namespace, "orders", orders)
	file.Annotations = map[string]string{corev1.LastAppliedConfigAnnotation: orders}
	account := &corev1.ServiceAccount{ObjectMeta: *file.ObjectMeta.DeepCopy()}
	server.Add(t, file, account)
	c := f.start()
	cached := objectcache.MetadataOf(objectcache.ConfigMapKind)
	key := client.ObjectKeyFromObject(file)
	must(t, c.Get(t.Context(), key, cached))
	if len(cached.Annotations)+len(cached.ManagedFields) > 0 {
		t.Errorf("the cache holds %+v", cached)
	}
	cachedAccount := objectcache.MetadataOf(objectcache.ServiceAccountKind)
	if c.Get(t.Context(), key, file) == nil || c.Get(t.Context(), key, cachedAccount) == nil {
		t.Error("the cache holds a whole ConfigMap, or an account that is not ours")
	}
}
