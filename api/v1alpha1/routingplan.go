package v1alpha1

import metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"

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

// Duration is a length of time, such as 30s, 10m or 1h30m.
//
// +kubebuilder:validation:MaxLength=24
// +kubebuilder:validation:Pattern=`^([0-9]+(\.[0-9]+)?(ms|s|m|h))+$`
type Duration string

// Clock is a time of day, such as "08:30" or "08:30:15". Hours run on past
// midnight: "25:30" is half past one on the next day.
//
// +kubebuilder:validation:MaxLength=13
// +kubebuilder:validation:Pattern=`^[0-9]{1,3}:[0-5][0-9](:[0-5][0-9](\.[0-9]{1,3})?)?$`
type Clock string

// Name is the name of a customer or a vehicle type: any text of up to 63
// characters.
//
// +kubebuilder:validation:MinLength=1
// +kubebuilder:validation:MaxLength=63
type Name string

// Source is a file in a ConfigMap of the plan's namespace. It may be gzipped.
type Source struct {
	// The name of the ConfigMap.
	// +required
	// +kubebuilder:validation:MaxLength=253
	// +kubebuilder:validation:Pattern=`^[a-z0-9]([-a-z0-9.]*[a-z0-9])?$`
	ConfigMap string `json:"configMap"`

	// The key in its data or binaryData. It may be left out if there is only one.
	// +optional
	// +kubebuilder:validation:MaxLength=253
	Key string `json:"key,omitempty"`

	// Further ConfigMaps, for a file that is too large for one. Each has the next
	// of its bytes under the same key. stowroute convert writes them.
	// +optional
	// +listType=atomic
	// +kubebuilder:validation:MaxItems=256
	// +kubebuilder:validation:items:MaxLength=253
	// +kubebuilder:validation:items:Pattern=`^[a-z0-9]([-a-z0-9.]*[a-z0-9])?$`
	ContinuedIn *[]string `json:"continuedIn,omitempty"`

	// The text encoding, such as windows-1250. Left out, UTF-8, UTF-16 and
	// Western European windows-1252 are recognised.
	// +optional
	// +kubebuilder:validation:MaxLength=40
	Encoding string `json:"encoding,omitempty"`

	// The decimal mark of a table, for when its numbers leave that open, as
	// 1.200 does.
	// +optional
	// +kubebuilder:validation:Enum=Point;Comma
	DecimalMark string `json:"decimalMark,omitempty"`

	// The sheet of a workbook. Left out, the one visible sheet with such a table.
	// +optional
	// +kubebuilder:validation:MaxLength=63
	Sheet string `json:"sheet,omitempty"`

	// Of orders with several delivery dates, the one to plan: as in 2027-01-11,
	// or as the table spells it.
	// +optional
	// +kubebuilder:validation:MaxLength=63
	Day string `json:"day,omitempty"`

	// What the columns of orders or of a history mean: our name, and the file's
	// heading, as in {count: Qty Ordered}. Others are recognised by their words.
	// +optional
	// +kubebuilder:validation:MaxProperties=64
	Columns *map[string]Heading `json:"columns,omitempty"`

	// Headings of orders or of a history to pass over in silence.
	// +optional
	// +listType=atomic
	// +kubebuilder:validation:MaxItems=256
	Ignore *[]Heading `json:"ignore,omitempty"`
}

// Heading is the title of a table's column.
//
// +kubebuilder:validation:MinLength=1
// +kubebuilder:validation:MaxLength=253
type Heading string
