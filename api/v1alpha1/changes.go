package v1alpha1

// Changes say how routes differ from earlier ones. Vehicles are named by id.
type Changes struct {
	// The customers who now have another vehicle.
	// +optional
	// +listType=atomic
	Moved []Move `json:"moved,omitempty"`

	// The customers who had no vehicle: new ones, and those who were unserved.
	// +optional
	// +listType=atomic
	Added []Move `json:"added,omitempty"`

	// The customers who had a vehicle and have none. A Dispatch lists only those who order.
	// +optional
	// +listType=atomic
	Dropped []Move `json:"dropped,omitempty"`

	// In a Dispatch: the customers whom the plan does not know.
	// +optional
	// +listType=atomic
	New []string `json:"new,omitempty"`

	// The vehicles that had a route, and stay home.
	// +optional
	// +listType=atomic
	Idle []string `json:"idle,omitempty"`

	// The vehicles that had no route, and go out.
	// +optional
	// +listType=atomic
	Extra []string `json:"extra,omitempty"`

	// In a Dispatch that searches: the day as it would be with the absent skipped.
	// +optional
	Skipping *Skipping `json:"skipping,omitempty"`
}

// Move is a customer with its vehicle before and after.
type Move struct {
	// The customer's name.
	Customer string `json:"customer"`

	// The vehicle that it had, if any.
	// +optional
	From string `json:"from,omitempty"`

	// The vehicle that it has, if any.
	// +optional
	To string `json:"to,omitempty"`
}

// Skipping is the standing plan's routes without those who do not order. It has
// the plan's own goods, places and vehicles, whatever the day brings.
type Skipping struct {
	// What those routes cost.
	Cost float64 `json:"cost"`

	// How many they are.
	// +kubebuilder:validation:Minimum=0
	// +kubebuilder:validation:Maximum=2147483647
	RouteCount int32 `json:"routeCount"`

	// How many of the day's customers are on none of them, or on that of an unavailable vehicle.
	// +optional
	// +kubebuilder:validation:Minimum=0
	// +kubebuilder:validation:Maximum=2147483647
	UnservedCount int32 `json:"unservedCount,omitempty"`
}
