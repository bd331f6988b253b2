package v1alpha1

// Solution puts every customer in exactly one route or in unserved.
type Solution struct {
	// The input that it solves.
	// +optional
	InputHash string `json:"inputHash,omitempty"`

	// A hash of that input as it was read, less what is only shown to people.
	// +optional
	ProblemHash string `json:"problemHash,omitempty"`

	// In a Dispatch: a hash of its own spec and orders, as they were.
	// +optional
	DispatchHash string `json:"dispatchHash,omitempty"`

	// In a Dispatch: a hash of the plan's solution that it was worked out from.
	// +optional
	PlanHash string `json:"planHash,omitempty"`

	// It belongs to an earlier input than the present one. In a Dispatch, that
	// includes a plan that has moved on.
	// +optional
	Outdated bool `json:"outdated,omitempty"`

	// The cost of a day on which everyone is present.
	Cost float64 `json:"cost"`

	// The mean cost of a day under uncertainty.method: what the search minimised.
	ExpectedCost float64 `json:"expectedCost"`

	// Under Sampled, the true mean that expectedCost estimates.
	// +optional
	ExactExpectedCost *float64 `json:"exactExpectedCost,omitempty"`

	// How a day's cost varies, if it does.
	// +optional
	DailyCost *Spread `json:"dailyCost,omitempty"`

	// What planning for uncertainty saves, if uncertainty.valueOfPlanning is set
	// and both plans serve the same customers.
	// +optional
	ValueOfPlanning *ValueOfPlanning `json:"valueOfPlanning,omitempty"`

	// The rule that was applied to each distance, if any was set.
	// +optional
	Rounding string `json:"rounding,omitempty"`

	// The number of routes.
	// +optional
	// +kubebuilder:validation:Minimum=0
	// +kubebuilder:validation:Maximum=2147483647
	RouteCount int32 `json:"routeCount"`

	// Where vehicles may make several trips, how many vehicles are used.
	// +optional
	// +kubebuilder:validation:Minimum=0
	// +kubebuilder:validation:Maximum=2147483647
	VehicleCount int32 `json:"vehicleCount,omitempty"`

	// The number of customers in no route.
	// +optional
	// +kubebuilder:validation:Minimum=0
	// +kubebuilder:validation:Maximum=2147483647
	UnservedCount int32 `json:"unservedCount"`

	// How many customers of both this solution and the one that the run started
	// from now have another vehicle.
	// +optional
	// +kubebuilder:validation:Minimum=0
	// +kubebuilder:validation:Maximum=2147483647
	CustomersMoved *int32 `json:"customersMoved,omitempty"`

	// What the search was charged for those moves, beside the expected cost.
	// +optional
	MoveCost float64 `json:"moveCost,omitempty"`

	// It is a repair: fewer moves came before a lower cost.
	// +optional
	Repair bool `json:"repair,omitempty"`

	// In a Dispatch, what differs from the standing plan. In a plan with a
	// moveCost, what differs from its start.
	// +optional
	Changes *Changes `json:"changes,omitempty"`

	// One entry for each load: a vehicle's further trips follow its first.
	// +optional
	// +listType=atomic
	Routes []Route `json:"routes,omitempty"`

	// The customers in no route, and why.
	// +optional
	// +listType=atomic
	Unserved []Unserved `json:"unserved,omitempty"`

	// Set if the whole solution is too large for status. Floor plans are left
	// out here first, then other detail; these ConfigMaps hold all of it, as the
	// parts of one gzipped JSON document.
	// +optional
	// +listType=atomic
	StoredIn []string `json:"storedIn,omitempty"`

	// What the road server answered, if the plan has one.
	// +optional
	Roads *StoredRoads `json:"roads,omitempty"`
}

// Spread holds percentiles of a day's cost.
type Spread struct {
	// One day in twenty costs this or less.
	P5 float64 `json:"p5"`

	// The median.
	P50 float64 `json:"p50"`

	// One day in twenty costs this or more.
	P95 float64 `json:"p95"`
}

// ValueOfPlanning compares two plans. Both are scored over the history's days
// under History, and otherwise exactly, never on sampled days.
type ValueOfPlanning struct {
	// The expected cost of a plan made as if everyone ordered every day.
	EEV float64 `json:"eev"`

	// The expected cost of this plan ("here and now").
	HN float64 `json:"hn"`

	// The value of the stochastic solution: eev − hn.
	VSS float64 `json:"vss"`
}

// Unserved is a customer who is in no route.
type Unserved struct {
	// The customer's name.
	Customer string `json:"customer"`

	// TooHeavy, TooLarge, OutOfReach and NotAllowed prove that no vehicle could serve the
	// customer even alone. NoRoomFound does not: a longer search or a larger
	// fleet may find a place.
	Reason string `json:"reason"`

	// Which piece, weight or time passes which limit.
	// +optional
	Message string `json:"message,omitempty"`

	// The customer's priority, if it has one.
	// +optional
	// +kubebuilder:validation:Minimum=0
	// +kubebuilder:validation:Maximum=100
	Priority *int32 `json:"priority,omitempty"`
}
