package v1alpha1

// NamedDepot is a further place where routes start or end. A driver's home is
// one at which no vehicle loads.
type NamedDepot struct {
	// The name that vehicles refer to. No customer may have it.
	// +required
	Name Name `json:"name"`

	Depot `json:",inline"`
}

// End is where a vehicle's day ends.
//
// +kubebuilder:validation:XValidation:rule="has(self.depot) != (has(self.open) && self.open)",message="give either a depot or open: true"
type End struct {
	// The name of a depot.
	// +optional
	Depot Name `json:"depot,omitempty"`

	// The day ends with the last stop, and no way back is counted.
	// +optional
	Open bool `json:"open,omitempty"`
}

// Breaks is a driver's rest. It may fall anywhere on the way, and comes early if
// that saves time, as before a wait.
type Breaks struct {
	// The most driving without a break. Service and waiting do not count.
	// +required
	After Duration `json:"after"`

	// How long a break lasts.
	// +required
	Duration Duration `json:"duration"`
}

// Reload lets a vehicle return to its depot for further trips. Its count,
// fixedCost, maxShift, maxStops, maxDistance and breaks are of its whole day.
type Reload struct {
	// The least time between a return and the next departure.
	// +optional
	Duration Duration `json:"duration,omitempty"`

	// The most trips in a day. Left out, 100.
	// +optional
	// +kubebuilder:validation:Minimum=1
	// +kubebuilder:validation:Maximum=100
	MaxTrips *int32 `json:"maxTrips,omitempty"`
}

// Break is a rest in a route's schedule.
type Break struct {
	// When it begins.
	Start string `json:"start"`

	// How long it lasts.
	Duration Duration `json:"duration"`

	// How many of the route's stops are made before it.
	// +kubebuilder:validation:Minimum=0
	// +kubebuilder:validation:Maximum=2147483647
	AfterStops int32 `json:"afterStops"`
}
