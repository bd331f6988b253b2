package v1alpha1

// Axles are the two supports of a vehicle's floor. On a semi-trailer they are the coupling and the
// bogie. The load on each must stay within its limit at departure and after every stop.
type Axles struct {
	// The front axle, or a semi-trailer's coupling.
	// +required
	Front Axle `json:"front"`

	// The rear axle, or the middle of a group of rear axles.
	// +required
	Rear Axle `json:"rear"`
}

// Axle is one support of a floor.
type Axle struct {
	// How far the support is behind the front wall of the cargo space. It is negative for an axle
	// under the cab.
	// +required
	// +kubebuilder:validation:Minimum=-1000000
	// +kubebuilder:validation:Maximum=1000000
	FromFront *float64 `json:"fromFront"`

	// The load on the support when the vehicle has no cargo. If it is left out, max limits the
	// weight of the cargo alone.
	// +optional
	// +kubebuilder:validation:Minimum=0
	// +kubebuilder:validation:Maximum=1000000000
	Empty float64 `json:"empty,omitempty"`

	// The highest load that the support may bear.
	// +required
	// +kubebuilder:validation:Minimum=0.001
	// +kubebuilder:validation:Maximum=1000000000
	Max float64 `json:"max"`
}
