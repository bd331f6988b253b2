package v1alpha1

import metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"

// Dispatch is one day of a standing plan: its routes without the customers who
// did not order, or fitted to the day's own orders and vehicles. Unless it follows
// its plan, it keeps its routes until its own spec or orders change.
//
// +kubebuilder:object:root=true
// +kubebuilder:subresource:status
// +kubebuilder:resource:categories=stowroute
// +kubebuilder:printcolumn:name="Plan",type=string,JSONPath=`.spec.plan`
// +kubebuilder:printcolumn:name="Phase",type=string,JSONPath=`.status.phase`
// +kubebuilder:printcolumn:name="Cost",type=number,JSONPath=`.status.solution.cost`
// +kubebuilder:printcolumn:name="Routes",type=integer,JSONPath=`.status.solution.routeCount`
// +kubebuilder:printcolumn:name="Unserved",type=integer,JSONPath=`.status.solution.unservedCount`
// +kubebuilder:printcolumn:name="Outdated",type=boolean,JSONPath=`.status.solution.outdated`
// +kubebuilder:printcolumn:name="Moved",type=integer,JSONPath=`.status.solution.customersMoved`,priority=1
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

// DispatchSpec says who orders on one day. With no list and no orders, everyone
// does. With orders, unavailable or pins the routes are repaired, so that as few
// customers as possible change vehicle.
//
// +kubebuilder:validation:XValidation:rule="!(has(self.orders) && (has(self.absent) || has(self.present)))",message="orders take the place of absent and present; give one of them"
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
	// +kubebuilder:validation:MaxItems=50000
	Absent []Name `json:"absent,omitzero"`

	// The only customers who order. An empty list means nobody.
	// +optional
	// +listType=atomic
	// +kubebuilder:validation:MaxItems=50000
	Present []Name `json:"present,omitzero"`

	// The day's real orders, in place of absent or present.
	// +optional
	Orders *Orders `json:"orders,omitempty"`

	// The ids of the vehicles that cannot go out.
	// +optional
	// +listType=atomic
	// +kubebuilder:validation:MaxItems=50000
	Unavailable []Name `json:"unavailable,omitempty"`

	// Stops that a vehicle must make first.
	// +optional
	// +listType=atomic
	// +kubebuilder:validation:MaxItems=50000
	Pins []Pin `json:"pins,omitempty"`

	// Search for the day's least cost, merging thin routes and reordering stops.
	// +optional
	Replan *Replan `json:"replan,omitempty"`

	// Work the day out again whenever the plan's solution changes. It is not
	// Ready while it is behind. Unsetting this keeps the routes as they are.
	// +optional
	FollowPlan bool `json:"followPlan,omitempty"`
}

// Orders are one day's customers. Each takes from the plan what it leaves out,
// such as its place and window; its items and weight are the day's alone. One
// that the plan lacks is new, and needs a place.
//
// +kubebuilder:validation:XValidation:rule="has(self.from) || has(self.customers)",message="give customers, or a file in from"
type Orders struct {
	// A file of orders, in the plan's units.
	// +optional
	From *Source `json:"from,omitempty"`

	// The orders. An entry named like one in the file overrides the fields that
	// it sets; others are added. An empty list means nobody.
	// +optional
	// +listType=atomic
	// +kubebuilder:validation:MaxItems=50000
	Customers []Customer `json:"customers,omitzero"`

	// What differs from the plan's travel. A matrix has the plan's places and then
	// the new customers. Closed roads are added to the plan's.
	// +optional
	Travel Travel `json:"travel,omitzero"`
}

// Pin fixes a vehicle's first stops. Others may follow them.
type Pin struct {
	// The id of the vehicle.
	// +required
	ID Name `json:"id"`

	// The customers, in their order.
	// +required
	// +listType=atomic
	// +kubebuilder:validation:MinItems=1
	// +kubebuilder:validation:MaxItems=50000
	Stops []Name `json:"stops"`
}

// Replan is the search for a day's least cost. Its pods have the plan's settings.
type Replan struct {
	// The price of each customer who changes vehicle. It steers the search, and
	// is not in the day's cost. Left out, 0.
	// +optional
	// +kubebuilder:validation:Minimum=0
	// +kubebuilder:validation:Maximum=1000000000
	MoveCost float64 `json:"moveCost,omitempty"`

	// The budget, as in a plan, but with no start and no EATS.
	// +optional
	// +kubebuilder:default={}
	Search Search `json:"search,omitzero"`
}

// DispatchStatus holds one day's routes.
type DispatchStatus struct {
	State `json:",inline"`

	// The day's routes, floor plans and cost, which counts the vehicles that leave.
	// +optional
	Solution *Solution `json:"solution,omitempty"`

	// If the day takes a search, a hash of all that affects the answer.
	// +optional
	InputHash string `json:"inputHash,omitempty"`

	// What was assumed, converted, ignored or looks wrong in the orders.
	// +optional
	// +listType=atomic
	// +kubebuilder:validation:MaxItems=50
	Notes []string `json:"notes,omitempty"`

	// The latest run, if the day takes a search.
	// +optional
	Run *Run `json:"run,omitempty"`

	// How that search is going, or went.
	// +optional
	Progress *Progress `json:"progress,omitempty"`
}
