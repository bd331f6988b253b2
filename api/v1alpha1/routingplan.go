package v1alpha1

import metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"

// RerunAnnotation asks for a new run of a RoutingPlan each time that it is set
// to a new value.
const RerunAnnotation = "routing.stowroute.dev/rerun"

// RoutingPlan asks for standing delivery routes of least expected cost, with a
// place on the floor for every piece. The answer is written to its status.
//
// +kubebuilder:object:root=true
// +kubebuilder:subresource:status
// +kubebuilder:resource:shortName=rp,categories=stowroute
// +kubebuilder:printcolumn:name="Phase",type=string,JSONPath=`.status.phase`
// +kubebuilder:printcolumn:name="Expected cost",type=number,JSONPath=`.status.solution.expectedCost`
// +kubebuilder:printcolumn:name="Routes",type=integer,JSONPath=`.status.solution.routeCount`
// +kubebuilder:printcolumn:name="Unserved",type=integer,JSONPath=`.status.solution.unservedCount`
// +kubebuilder:printcolumn:name="Best so far",type=number,JSONPath=`.status.progress.bestExpectedCost`,priority=1
// +kubebuilder:printcolumn:name="Message",type=string,JSONPath=`.status.conditions[?(@.type=="Ready")].message`,priority=1
// +kubebuilder:printcolumn:name="Age",type=date,JSONPath=`.metadata.creationTimestamp`
type RoutingPlan struct {
	metav1.TypeMeta   `json:",inline"`
	metav1.ObjectMeta `json:"metadata,omitzero"`

	// What to plan, under which rules, and how hard to search.
	// +required
	Spec RoutingPlanSpec `json:"spec"`

	// How far the work has come, and the answer.
	// +optional
	// +kubebuilder:default={"observedGeneration":-1}
	Status RoutingPlanStatus `json:"status,omitzero"`
}

// RoutingPlanList is a list of plans.
//
// +kubebuilder:object:root=true
type RoutingPlanList struct {
	metav1.TypeMeta `json:",inline"`
	metav1.ListMeta `json:"metadata,omitzero"`
	Items           []RoutingPlan `json:"items"`
}

// RoutingPlanSpec is the input of a plan. A change to anything that affects the
// answer starts a new run.
type RoutingPlanSpec struct {
	// The depot, the fleet and the customers.
	// +required
	Instance Instance `json:"instance"`

	// The rules for placing pieces on a floor.
	// +optional
	Loading Loading `json:"loading,omitzero"`

	// Who orders how often. Left out, everyone orders every day.
	// +optional
	Uncertainty Uncertainty `json:"uncertainty,omitzero"`

	// The algorithm and its budget.
	// +optional
	// +kubebuilder:default={}
	Search Search `json:"search,omitzero"`

	// Settings of the worker pods. Changing them never solves a plan again. They
	// take effect at once if no worker is running, and retry a run that failed.
	// +optional
	Pods Pods `json:"pods,omitzero"`

	// Stops the workers, or keeps them from starting. When it is lifted they go
	// on from their checkpoints.
	// +optional
	Suspend bool `json:"suspend,omitempty"`
}

// Loading holds the rules for placing pieces on a floor.
type Loading struct {
	// No piece of a later stop may stand between a piece and the rear door. A
	// picked-up piece needs a way in from the door, and blocks no later delivery.
	// +optional
	Sequential bool `json:"sequential,omitempty"`

	// Pieces may be turned by 90 degrees on the floor.
	// +optional
	Rotation bool `json:"rotation,omitempty"`

	// On each trip, pickups follow the last delivery, and there is one.
	// +optional
	PickupsLast bool `json:"pickupsLast,omitempty"`
}
