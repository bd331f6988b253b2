package objectcache

import (
	"maps"
	"strings"

	batchv1 "k8s.io/api/batch/v1"
	corev1 "k8s.io/api/core/v1"
	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"
	"sigs.k8s.io/controller-runtime/pkg/client"

	"github.com/stowroute/stowroute/api/v1alpha1"
	"github.com/stowroute/stowroute/internal/spec"
)

// planHashAnnotation is only on the cache's copy of a plan, in place of its routes.
const planHashAnnotation = "routing.stowroute.dev/plan-hash"

// PlanHash is the [spec.PlanHash] of the solution of a plan from the cache.
func PlanHash(cached *v1alpha1.RoutingPlan) string { return cached.Annotations[planHashAnnotation] }

// strip drops what is never read, and the long lists of plans and dispatches, which are
// read from the API server when they are needed.
func strip(cached any) (any, error) {
	object, ok := cached.(client.Object)
	if !ok {
		return cached, nil
	}
	object.SetManagedFields(nil)
	// The annotation that kubectl apply leaves would bring a ConfigMap's whole content in with its metadata.
	isForeign := func(key, _ string) bool { return !strings.HasPrefix(key, v1alpha1.GroupVersion.Group+"/") }
	maps.DeleteFunc(object.GetAnnotations(), isForeign)
	switch typed := object.(type) {
	case *corev1.Pod:
		typed.Spec = corev1.PodSpec{}
	case *batchv1.Job:
		typed.Spec = batchv1.JobSpec{Suspend: typed.Spec.Suspend, Parallelism: typed.Spec.Parallelism}
	case *v1alpha1.RoutingPlan:
		stripPlan(typed)
	case *v1alpha1.Dispatch:
		stripDispatch(typed)
	}
	return object, nil
}

func stripPlan(plan *v1alpha1.RoutingPlan) {
	plan.Spec.Instance.Customers = nil
	plan.Spec.Instance.Vehicles = nil
	plan.Spec.Instance.InlineProducts = ""
	plan.Spec.Instance.InlinePlaces = ""
	stripTravel(&plan.Spec.Instance.Travel)
	if history := plan.Spec.Uncertainty.History; history != nil {
		history.Days = nil
	}
	solution := plan.Status.Solution
	if solution == nil {
		return
	}
	// An object may be stripped a second time, and must then keep its hash.
	hasLists := solution.Routes != nil || solution.Unserved != nil
	if hasLists || PlanHash(plan) == "" {
		metav1.SetMetaDataAnnotation(&plan.ObjectMeta, planHashAnnotation, spec.PlanHash(solution))
	}
	CopyLists(solution, &v1alpha1.Solution{})
}

func stripDispatch(dispatch *v1alpha1.Dispatch) {
	if orders := dispatch.Spec.Orders; orders != nil {
		orders.Customers = nil
		stripTravel(&orders.Travel)
	}
	dispatch.Spec.Absent = nil
	dispatch.Spec.Present = nil
	CopyLists(dispatch.Status.Solution, &v1alpha1.Solution{})
}

func stripTravel(travel *v1alpha1.Travel) {
	travel.Distances = nil
	travel.Durations = nil
	travel.Closed = nil
}

// CopyLists copies the parts of a solution that the cache lacks. Either may be nil.
func CopyLists(to, from *v1alpha1.Solution) {
	if to == nil || from == nil {
		return
	}
	to.Routes = from.Routes
	to.Unserved = from.Unserved
	to.Changes = from.Changes
}
