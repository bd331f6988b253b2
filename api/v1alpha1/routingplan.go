package v1alpha1

import metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"

// RerunAnnotation asks for a new run of a RoutingPlan each time that it is set
// to a new value.
const RerunAnnotation = "routing.stowroute.dev/rerun"

// RoutingPlan asks for standing delivery routes, which are driven day after day, with a place on
// the vehicle's floor for every piece. The search looks for the routes with the least expected
// cost, which is the mean cost of a day when some customers may not order. The answer is written
// to the status.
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

// RoutingPlanSpec is the input of a plan. A change to anything that affects the answer starts a
// new run, which is one search of that input by the plan's workers.
type RoutingPlanSpec struct {
	// The depot, the fleet and the customers.
	// +required
	Instance Instance `json:"instance"`

	// The rules for placing pieces on a vehicle's floor.
	// +optional
	Loading Loading `json:"loading,omitzero"`

	// How often each customer orders. By default everyone orders every day.
	// +optional
	Uncertainty Uncertainty `json:"uncertainty,omitzero"`

	// The algorithm, and its budget of time or iterations.
	// +optional
	// +kubebuilder:default={}
	Search Search `json:"search,omitzero"`

	// The settings of the worker pods, which run the search. Changing them never solves a solved
	// plan again. A change takes effect at once if no worker is running, and it retries a run that
	// has failed.
	// +optional
	Pods Pods `json:"pods,omitzero"`

	// If true, the workers are stopped, or kept from starting. When it is unset again, they go on
	// from their last checkpoints.
	// +optional
	Suspend bool `json:"suspend,omitempty"`
}

// Loading holds the rules for placing pieces on a floor.
type Loading struct {
	// If true, each stop's pieces can be unloaded without moving others: no piece for a later stop
	// may stand between a piece and the rear door. A piece that is picked up needs a free way in
	// from the door, and may not block a later delivery.
	// +optional
	Sequential bool `json:"sequential,omitempty"`

	// If true, pieces may be turned by 90 degrees on the floor.
	// +optional
	Rotation bool `json:"rotation,omitempty"`

	// If true, a trip makes its pickups only after its last delivery, and no trip makes pickups
	// alone.
	// +optional
	PickupsLast bool `json:"pickupsLast,omitempty"`
}
