package v1alpha1

import metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"

// Dispatch is one day of a standing plan: its routes without the customers who
// did not order. Once it has its routes it stays as it is until its own spec
// changes, even if the plan is solved again.
//
// +kubebuilder:object:root=true
// +kubebuilder:subresource:status
// +kubebuilder:resource:categories=stowroute
// +kubebuilder:printcolumn:name="Plan",type=string,JSONPath=`.spec.plan`
// +kubebuilder:printcolumn:name="Phase",type=string,JSONPath=`.status.phase`
// +kubebuilder:printcolumn:name="Cost",type=number,JSONPath=`.status.solution.cost`
// +kubebuilder:printcolumn:name="Routes",type=integer,JSONPath=`.status.solution.routeCount`
// +kubebuilder:printcolumn:name="Unserved",type=integer,JSONPath=`.status.solution.unservedCount`
// +kubebuilder:printcolumn:name="Message",type=string,JSONPath=`.status.conditions[?(@.type=="Ready")].message`,priority=1
// +kubebuilder:printcolumn:name="Age",type=date,JSONPath=`.metadata.creationTimestamp`
type Dispatch struct {
	metav1.TypeMeta   `json:",inline"`
	metav1.ObjectMeta `json:"metadata,omitzero"`

	// The plan, and who orders on this day.
	// +required
	Spec DispatchSpec `json:"spec"`

	// The day's routes.
	// +optional
	// +kubebuilder:default={"observedGeneration":-1}
	Status DispatchStatus `json:"status,omitzero"`
}

// DispatchList is a list of dispatches.
//
// +kubebuilder:object:root=true
type DispatchList struct {
	metav1.TypeMeta `json:",inline"`
	metav1.ListMeta `json:"metadata,omitzero"`
	Items           []Dispatch `json:"items"`
}

// DispatchSpec says who orders on one day. With neither list, everyone does.
//
// +kubebuilder:validation:XValidation:rule="!(has(self.absent) && has(self.present))",message="give either absent or present, not both"
type DispatchSpec struct {
	// The name of a RoutingPlan in this namespace.
	// +required
	// +kubebuilder:validation:MaxLength=253
	// +kubebuilder:validation:Pattern=`^[a-z0-9]([-a-z0-9.]*[a-z0-9])?$`
	Plan string `json:"plan"`

	// The customers who do not order.
	// +optional
	// +listType=atomic
	// +kubebuilder:validation:MaxItems=5000
	Absent []Name `json:"absent,omitzero"`

	// The only customers who order. An empty list means nobody.
	// +optional
	// +listType=atomic
	// +kubebuilder:validation:MaxItems=5000
	Present []Name `json:"present,omitzero"`
}

// DispatchStatus holds one day's routes.
type DispatchStatus struct {
	State `json:",inline"`

	// The day's routes, floor plans and cost. Absent customers are skipped,
	// empty routes are dropped, and pieces are slid towards the cab.
	// +optional
	Solution *Solution `json:"solution,omitempty"`
}
