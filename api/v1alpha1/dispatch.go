package v1alpha1

import metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"

// Dispatch is one day of a RoutingPlan. Its routes are the plan's without the customers who did
// not order, or the plan's fitted to the day's own orders and vehicles. Unless followPlan is set,
// it keeps its routes until its own spec or orders change.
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

// DispatchSpec says who orders on one day. Without absent, present or orders, everyone does. With
// orders, unavailable or pins, a search repairs the plan's routes: it makes them fit the day, and
// moves as few customers as possible to another vehicle.
//
// +kubebuilder:validation:XValidation:rule="!(has(self.orders) && (has(self.absent) || has(self.present)))",message="orders take the place of absent and present; give one of them"
// +kubebuilder:validation:XValidation:rule="!(has(self.absent) && has(self.present))",message="give either absent or present, not both"
type DispatchSpec struct {
	// The name of a RoutingPlan in this namespace.
	// +required
	// +kubebuilder:validation:MaxLength=253
	// +kubebuilder:validation:Pattern=`^[a-z0-9]([-a-z0-9.]*[a-z0-9])?$`
	Plan string `json:"plan"`

	// The customers who do not order on this day. All others do.
	// +optional
	// +listType=atomic
	// +kubebuilder:validation:MaxItems=50000
	Absent []Name `json:"absent,omitzero"`

	// The only customers who order on this day. An empty list means that nobody does.
	// +optional
	// +listType=atomic
	// +kubebuilder:validation:MaxItems=50000
	Present []Name `json:"present,omitzero"`

	// The day's real orders, with their own goods. Give them in place of absent or present.
	// +optional
	Orders *Orders `json:"orders,omitempty"`

	// The ids of the vehicles that cannot go out on this day.
	// +optional
	// +listType=atomic
	// +kubebuilder:validation:MaxItems=50000
	Unavailable []Name `json:"unavailable,omitempty"`

	// Stops that a given vehicle must make first, in a given order.
	// +optional
	// +listType=atomic
	// +kubebuilder:validation:MaxItems=50000
	Pins []Pin `json:"pins,omitempty"`

	// If set, a search makes the day's cost as low as it can. It may merge routes that have few
	// stops, and change the order of stops.
	// +optional
	Replan *Replan `json:"replan,omitempty"`

	// If true, the day is worked out again whenever the plan's solution changes, and the Dispatch
	// is not Ready until that is done. Unsetting this keeps the routes as they are.
	// +optional
	FollowPlan bool `json:"followPlan,omitempty"`
}

// Orders are one day's customers. What an order leaves out, such as its place and window, is taken
// from the same customer in the plan. Its items and weight are never taken from the plan. A
// customer who is not in the plan is new, and needs a place.
//
// +kubebuilder:validation:XValidation:rule="has(self.from) || has(self.customers)",message="give customers, or a file in from"
type Orders struct {
	// A file of orders. Its sizes and weights are read in the plan's units.
	// +optional
	From *Source `json:"from,omitempty"`

	// The orders. An entry with the name of a customer in the file overrides the fields that it
	// sets, and other entries are added. An empty list means that nobody orders.
	// +optional
	// +listType=atomic
	// +kubebuilder:validation:MaxItems=50000
	Customers []Customer `json:"customers,omitzero"`

	// The day's distances and times, where they differ from the plan's. A matrix lists the plan's
	// places first, and then the new customers. Closed roads are added to those of the plan.
	// +optional
	Travel Travel `json:"travel,omitzero"`

	// A table of products for this day's file. An item code that it lacks is looked for among the
	// plan's products.
	// +optional
	Products *Source `json:"products,omitempty"`

	// An address book for this day. What it has of a customer takes the place of what the plan has.
	// +optional
	Places *Source `json:"places,omitempty"`
}

// Pin fixes a vehicle's first stops. Other stops may follow them.
type Pin struct {
	// The id of the vehicle.
	// +required
	ID Name `json:"id"`

	// The names of the customers whom the vehicle visits first, in that order.
	// +required
	// +listType=atomic
	// +kubebuilder:validation:MinItems=1
	// +kubebuilder:validation:MaxItems=50000
	Stops []Name `json:"stops"`
}

// Replan is the search for a day's least cost. Its worker pods have the settings of the plan's.
type Replan struct {
	// A penalty for each customer who is served by another vehicle than in the plan. It steers the
	// search, and is not part of the day's cost. The default is 0.
	// +optional
	// +kubebuilder:validation:Minimum=0
	// +kubebuilder:validation:Maximum=1000000000
	MoveCost float64 `json:"moveCost,omitempty"`

	// The budget of the search. It is set as in a plan, but start and the algorithm EATS are not
	// allowed.
	// +optional
	// +kubebuilder:default={}
	Search Search `json:"search,omitzero"`
}

// DispatchStatus holds one day's routes.
type DispatchStatus struct {
	State `json:",inline"`

	// The day's routes, floor plans and cost. The cost counts only the vehicles that leave.
	// +optional
	Solution *Solution `json:"solution,omitempty"`

	// A hash of everything that affects the answer. It is set if the day takes a search.
	// +optional
	InputHash string `json:"inputHash,omitempty"`

	// Remarks on the orders: what was assumed, converted or ignored in reading them, and what
	// looks wrong.
	// +optional
	// +listType=atomic
	// +kubebuilder:validation:MaxItems=50
	Notes []string `json:"notes,omitempty"`

	// The latest run of the search, if the day takes one.
	// +optional
	Run *Run `json:"run,omitempty"`

	// How that search is going, or how it went.
	// +optional
	Progress *Progress `json:"progress,omitempty"`
}
