package v1alpha1

// Axles are the two supports of a vehicle's floor: on a semi-trailer, the
// coupling and the bogie. Both stay within their limits at departure and after
// every stop.
type Axles struct {
	// The front axle, or the coupling.
	// +required
	Front Axle `json:"front"`

	// The rear axle, or the middle of a group of them.
	// +required
	Rear Axle `json:"rear"`
}

// Axle is one support of a floor.
type Axle struct {
	// How far it is behind the front wall of the cargo space. It is negative under the cab.
	// +required
	// +kubebuilder:validation:Minimum=-1000000
	// +kubebuilder:validation:Maximum=1000000
	FromFront *float64 `json:"fromFront"`

	// What it bears with no cargo. Left out, max is for cargo alone.
	// +optional
	// +kubebuilder:validation:Minimum=0
	// +kubebuilder:validation:Maximum=1000000000
	Empty float64 `json:"empty,omitempty"`

	// The most that it may bear.
	// +required
	// +kubebuilder:validation:Minimum=0.001
	// +kubebuilder:validation:Maximum=1000000000
	Max float64 `json:"max"`
}
