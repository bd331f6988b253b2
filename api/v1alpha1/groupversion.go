// Package v1alpha1 holds the resources of the routing.stowroute.dev API.
//
// +kubebuilder:object:generate=true
// +groupName=routing.stowroute.dev
package v1alpha1

import (
	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"
	"k8s.io/apimachinery/pkg/runtime"
	"k8s.io/apimachinery/pkg/runtime/schema"
)

// GroupVersion is the API that these types belong to.
var GroupVersion = schema.GroupVersion{Group: "routing.stowroute.dev", Version: "v1alpha1"}

// AddToScheme registers the types of this API.
func AddToScheme(scheme *runtime.Scheme) error {
	scheme.AddKnownTypes(GroupVersion, &RoutingPlan{}, &RoutingPlanList{}, &Dispatch{}, &DispatchList{})
	metav1.AddToGroupVersion(scheme, GroupVersion)
	return nil
}
