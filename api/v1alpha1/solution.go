package v1alpha1

// Solution is the answer of a plan or a Dispatch. Every customer is in exactly one route, or in
// unserved.
type Solution struct {
	// The hash of the input that this solution solves.
	// +optional
	InputHash string `json:"inputHash,omitempty"`

	// A hash of that input as it was read. It leaves out what is only shown to people, such as
	// details, and does not depend on how a file spells its contents.
	// +optional
	ProblemHash string `json:"problemHash,omitempty"`

	// In a Dispatch, a hash of the spec and the orders that this solution was made for.
	// +optional
	DispatchHash string `json:"dispatchHash,omitempty"`

	// In a Dispatch, a hash of the plan's solution that the day was worked out from.
	// +optional
	PlanHash string `json:"planHash,omitempty"`

	// True if this solution was made for an earlier input than the present one. In a Dispatch it
	// is also true if the plan has changed since.
	// +optional
	Outdated bool `json:"outdated,omitempty"`

	// The cost of a day on which every customer orders.
	Cost float64 `json:"cost"`

	// The mean cost of a day, worked out by uncertainty.method. This is what the search minimises.
	ExpectedCost float64 `json:"expectedCost"`

	// With the method Sampled, the true mean cost, of which expectedCost is an estimate.
	// +optional
	ExactExpectedCost *float64 `json:"exactExpectedCost,omitempty"`

	// How the cost varies from day to day, if it does.
	// +optional
	DailyCost *Spread `json:"dailyCost,omitempty"`

	// What is saved by planning for uncertainty. It is set if uncertainty.valueOfPlanning is, and
	// the two plans that it compares serve the same customers.
	// +optional
	ValueOfPlanning *ValueOfPlanning `json:"valueOfPlanning,omitempty"`

	// The rounding that was applied to each distance, if any was set.
	// +optional
	Rounding string `json:"rounding,omitempty"`

	// The number of routes. Each trip of a vehicle counts as one.
	// +optional
	// +kubebuilder:validation:Minimum=0
	// +kubebuilder:validation:Maximum=2147483647
	RouteCount int32 `json:"routeCount"`

	// The number of vehicles that are used. It is set if vehicles may make several trips.
	// +optional
	// +kubebuilder:validation:Minimum=0
	// +kubebuilder:validation:Maximum=2147483647
	VehicleCount int32 `json:"vehicleCount,omitempty"`

	// The number of customers who are in no route.
	// +optional
	// +kubebuilder:validation:Minimum=0
	// +kubebuilder:validation:Maximum=2147483647
	UnservedCount int32 `json:"unservedCount"`

	// How many customers are served by another vehicle than in the solution that the run started
	// from. Only customers who are in both solutions count.
	// +optional
	// +kubebuilder:validation:Minimum=0
	// +kubebuilder:validation:Maximum=2147483647
	CustomersMoved *int32 `json:"customersMoved,omitempty"`

	// The penalty that the search counted for those moves. It is not part of cost or expectedCost.
	// +optional
	MoveCost float64 `json:"moveCost,omitempty"`

	// True if this solution is a repair, in which moving fewer customers counted for more than a
	// lower cost.
	// +optional
	Repair bool `json:"repair,omitempty"`

	// In a Dispatch, how the day differs from the plan. In a plan with a moveCost, how it differs
	// from the routes that it started from.
	// +optional
	Changes *Changes `json:"changes,omitempty"`

	// One entry for each trip. If a vehicle makes several, they follow each other in the list.
	// +optional
	// +listType=atomic
	Routes []Route `json:"routes,omitempty"`

	// The customers who are in no route, each with the reason.
	// +optional
	// +listType=atomic
	Unserved []Unserved `json:"unserved,omitempty"`

	// The names of the ConfigMaps that hold the whole solution, as the parts of one gzipped JSON
	// document. It is set if the solution is too large for the status. The status then leaves out
	// the floor plans, and further detail if that is not enough.
	// +optional
	// +listType=atomic
	StoredIn []string `json:"storedIn,omitempty"`

	// The distances, times and shapes that the road server gave, if the plan uses one.
	// +optional
	Roads *StoredRoads `json:"roads,omitempty"`
}

// Spread holds percentiles of a day's cost.
type Spread struct {
	// The 5th percentile: one day in twenty costs this or less.
	P5 float64 `json:"p5"`

	// The median cost of a day.
	P50 float64 `json:"p50"`

	// The 95th percentile: one day in twenty costs this or more.
	P95 float64 `json:"p95"`
}

// ValueOfPlanning compares this plan with one that ignores uncertainty. With the method History,
// both are costed over the days of the history. Otherwise both are costed exactly, and never on
// sampled days.
type ValueOfPlanning struct {
	// The expected cost of a plan that was made as if everyone ordered every day.
	EEV float64 `json:"eev"`

	// The expected cost of this plan, which the literature calls "here and now".
	HN float64 `json:"hn"`

	// The saving, eev − hn, which the literature calls the value of the stochastic solution.
	VSS float64 `json:"vss"`
}

// Unserved is a customer who is in no route.
type Unserved struct {
	// The customer's name.
	Customer string `json:"customer"`

	// Why the customer is unserved. TooHeavy, TooLarge, OutOfReach and NotAllowed mean that no
	// vehicle could serve the customer, even with no other stop. NoRoomFound means only that the
	// search found no place: a longer search or a larger fleet may find one.
	Reason string `json:"reason"`

	// The reason in words, such as which piece, weight or time passes which limit.
	// +optional
	Message string `json:"message,omitempty"`

	// The customer's priority, if it has one.
	// +optional
	// +kubebuilder:validation:Minimum=0
	// +kubebuilder:validation:Maximum=100
	Priority *int32 `json:"priority,omitempty"`
}
