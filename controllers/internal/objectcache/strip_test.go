package objectcache

import (
	"slices"
	"testing"

	corev1 "k8s.io/api/core/v1"

	"github.com/stowroute/stowroute/api/v1alpha1"
	"github.com/stowroute/stowroute/internal/spec"
)

func TestAStrippedPlanHasTheHashOfItsRoutesInTheirPlace(t *testing.T) {
	plan := &v1alpha1.RoutingPlan{}
	plan.Annotations = map[string]string{corev1.LastAppliedConfigAnnotation: "{}", v1alpha1.RerunAnnotation: "1"}
	plan.Spec.Instance.Customers = []v1alpha1.Customer{{Name: "bakery"}}
	plan.Status.Solution = &v1alpha1.Solution{Cost: 7, Routes: []v1alpha1.Route{{Vehicle: "van"}}}
	want := spec.PlanHash(plan.Status.Solution)
	for pass := range 2 {
		if _, err := strip(plan); err != nil || PlanHash(plan) != want {
			t.Errorf("after pass %d the hash is %q, not %q: %v", pass, PlanHash(plan), want, err)
		}
	}
	if plan.Spec.Instance.Customers != nil || plan.Status.Solution.Routes != nil || plan.Status.Solution.Cost != 7 {
		t.Errorf("the cache holds %+v", plan)
	}
	if plan.Annotations[corev1.LastAppliedConfigAnnotation] != "" || plan.Annotations[v1alpha1.RerunAnnotation] == "" {
		t.Errorf("the annotations are %v", plan.Annotations)
	}
}

func TestADispatchIsFoundByEveryPartOfItsOrders(t *testing.T) {
	from := &v1alpha1.Source{ConfigMap: "orders", ContinuedIn: &[]string{"more"}}
	dispatch := &v1alpha1.Dispatch{Spec: v1alpha1.DispatchSpec{Orders: &v1alpha1.Orders{From: from}}}
	if got := ConfigMapsOf(dispatch); !slices.Equal(got, []string{"orders", "more"}) {
		t.Errorf("got %q", got)
	}
}
