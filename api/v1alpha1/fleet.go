package v1alpha1

// Vehicle is one type of vehicle. Its day costs fixedCost + distanceCost × distance + hourCost × hours.
type Vehicle struct {
	// The name that routes refer to.
	// +required
	Name Name `json:"name"`

	// How many vehicles of this type there are. Left out, there is no limit.
	// +optional
	// +kubebuilder:validation:Minimum=1
	// +kubebuilder:validation:Maximum=2147483647
	Count *int32 `json:"count,omitempty"`

	// The most weight on board. Left out, there is no limit.
	// +optional
	// +kubebuilder:validation:Minimum=0.001
	// +kubebuilder:validation:Maximum=1000000000
	Capacity *float64 `json:"capacity,omitempty"`

	// The floor's size across the vehicle. Needed if any customer has items.
	// +optional
	// +kubebuilder:validation:Minimum=0.001
	// +kubebuilder:validation:Maximum=1000000
	Width *float64 `json:"width,omitempty"`

	// The floor's size from the cab to the rear door. Needed if any customer has items.
	// +optional
	// +kubebuilder:validation:Minimum=0.001
	// +kubebuilder:validation:Maximum=1000000
	Length *float64 `json:"length,omitempty"`

	// The cost of each vehicle that is used, paid whoever is absent.
	// +optional
	// +kubebuilder:validation:Minimum=0
	// +kubebuilder:validation:Maximum=1000000000
	FixedCost float64 `json:"fixedCost,omitempty"`

	// The cost of each unit of distance. Left out, 1.
	// +optional
	// +kubebuilder:validation:Minimum=0
	// +kubebuilder:validation:Maximum=1000000000
	DistanceCost *float64 `json:"distanceCost,omitempty"`

	// The longest time from departure to return. Left out, there is no limit.
	// +optional
	MaxShift Duration `json:"maxShift,omitempty"`

	// The longest distance of a route on the day when everyone orders. Left
	// out, there is no limit.
	// +optional
	// +kubebuilder:validation:Minimum=0.001
	// +kubebuilder:validation:Maximum=1000000000
	MaxDistance *float64 `json:"maxDistance,omitempty"`

	// Its size and weight on the road, for a road server. All types take the
	// roads for the largest of each measure.
	// +optional
	Outside *Outside `json:"outside,omitempty"`

	// A name for each vehicle, such as its number plate. This sets count. Left
	// out, they are the type's name with -1, -2 and so on.
	// +optional
	// +listType=atomic
	// +kubebuilder:validation:MinItems=1
	// +kubebuilder:validation:MaxItems=50000
	IDs *[]Name `json:"ids,omitempty"`

	// The name of the depot where it loads and starts. Left out, "depot".
	// +optional
	Depot Name `json:"depot,omitempty"`

	// Where its day ends. Left out, where it started.
	// +optional
	End *End `json:"end,omitempty"`

	// Its own hours: the first departure and the last return.
	// +optional
	Window *Window `json:"window,omitempty"`

	// The cost of each hour from departure to return, on the day when everyone orders.
	// +optional
	// +kubebuilder:validation:Minimum=0
	// +kubebuilder:validation:Maximum=1000000000
	HourCost float64 `json:"hourCost,omitempty"`

	// The most stops in its day. Left out, there is no limit.
	// +optional
	// +kubebuilder:validation:Minimum=1
	// +kubebuilder:validation:Maximum=1000000000
	MaxStops *int32 `json:"maxStops,omitempty"`

	// The most volume on board, in any one unit. Left out, there is no limit.
	// +optional
	// +kubebuilder:validation:Minimum=0.001
	// +kubebuilder:validation:Maximum=1000000000
	Volume *float64 `json:"volume,omitempty"`

	// What it or its crew can do, such as tail-lift.
	// +optional
	// +listType=atomic
	// +kubebuilder:validation:MaxItems=1000
	Skills *[]Name `json:"skills,omitempty"`

	// The driver's breaks. Left out, there are none.
	// +optional
	Breaks *Breaks `json:"breaks,omitempty"`

	// Lets it make several trips. Left out, it makes one.
	// +optional
	Reload *Reload `json:"reload,omitempty"`

	// The height of the cargo space, in the unit of width and length. Left out, there is no limit.
	// +optional
	// +kubebuilder:validation:Minimum=0.001
	// +kubebuilder:validation:Maximum=1000000
	Height *float64 `json:"height,omitempty"`

	// The limits of its two supports. Left out, only capacity limits the weight.
	// +optional
	Axles *Axles `json:"axles,omitempty"`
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
