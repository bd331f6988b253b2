package v1alpha1

// Vehicle is one type of vehicle. The day of each vehicle that is used costs fixedCost +
// distanceCost × distance + hourCost × hours.
type Vehicle struct {
	// The name of the type, which routes refer to.
	// +required
	Name Name `json:"name"`

	// How many vehicles of this type there are. By default there is no limit.
	// +optional
	// +kubebuilder:validation:Minimum=1
	// +kubebuilder:validation:Maximum=2147483647
	Count *int32 `json:"count,omitempty"`

	// The most weight that may be on board. By default there is no limit.
	// +optional
	// +kubebuilder:validation:Minimum=0.001
	// +kubebuilder:validation:Maximum=1000000000
	Capacity *float64 `json:"capacity,omitempty"`

	// The size of the floor across the vehicle. It is needed if any item has a width and a length.
	// +optional
	// +kubebuilder:validation:Minimum=0.001
	// +kubebuilder:validation:Maximum=1000000
	Width *float64 `json:"width,omitempty"`

	// The size of the floor from the cab to the rear door. It is needed if any item has a width
	// and a length.
	// +optional
	// +kubebuilder:validation:Minimum=0.001
	// +kubebuilder:validation:Maximum=1000000
	Length *float64 `json:"length,omitempty"`

	// The cost of each vehicle that has a route. A plan counts it in full, however many of the
	// route's customers are absent.
	// +optional
	// +kubebuilder:validation:Minimum=0
	// +kubebuilder:validation:Maximum=1000000000
	FixedCost float64 `json:"fixedCost,omitempty"`

	// The cost of each unit of distance. The default is 1.
	// +optional
	// +kubebuilder:validation:Minimum=0
	// +kubebuilder:validation:Maximum=1000000000
	DistanceCost *float64 `json:"distanceCost,omitempty"`

	// The longest time from the vehicle's first departure to its last return. By default there is
	// no limit.
	// +optional
	MaxShift Duration `json:"maxShift,omitempty"`

	// The longest distance that the vehicle may drive in a day. In a plan this is checked for the
	// day on which everyone orders. By default there is no limit.
	// +optional
	// +kubebuilder:validation:Minimum=0.001
	// +kubebuilder:validation:Maximum=1000000000
	MaxDistance *float64 `json:"maxDistance,omitempty"`

	// The size and weight of the whole vehicle, by which a road server chooses its roads. If types
	// differ, all of them take the roads for the largest of each measure.
	// +optional
	Outside *Outside `json:"outside,omitempty"`

	// An id for each vehicle of this type, such as its number plate. The number of ids sets count.
	// By default the ids are the type's name followed by -1, -2 and so on.
	// +optional
	// +listType=atomic
	// +kubebuilder:validation:MinItems=1
	// +kubebuilder:validation:MaxItems=50000
	IDs *[]Name `json:"ids,omitempty"`

	// The name of the depot where the vehicle loads and starts. The default is "depot".
	// +optional
	Depot Name `json:"depot,omitempty"`

	// Where the vehicle's day ends. By default it returns to the depot where it started.
	// +optional
	End *End `json:"end,omitempty"`

	// The vehicle's own working hours. It does not leave before they open, and ends its day by the
	// time they close.
	// +optional
	Window *Window `json:"window,omitempty"`

	// The cost of each hour from departure to return. A plan counts the hours of the day on which
	// everyone orders.
	// +optional
	// +kubebuilder:validation:Minimum=0
	// +kubebuilder:validation:Maximum=1000000000
	HourCost float64 `json:"hourCost,omitempty"`

	// The most stops that the vehicle may make in a day. By default there is no limit.
	// +optional
	// +kubebuilder:validation:Minimum=1
	// +kubebuilder:validation:Maximum=1000000000
	MaxStops *int32 `json:"maxStops,omitempty"`

	// The most volume that may be on board. Any unit will do, if the goods have the same one. By
	// default there is no limit.
	// +optional
	// +kubebuilder:validation:Minimum=0.001
	// +kubebuilder:validation:Maximum=1000000000
	Volume *float64 `json:"volume,omitempty"`

	// What the vehicle or its crew can do, such as tail-lift. A customer may ask for such skills.
	// +optional
	// +listType=atomic
	// +kubebuilder:validation:MaxItems=1000
	Skills *[]Name `json:"skills,omitempty"`

	// The rule for the driver's breaks. By default there are none.
	// +optional
	Breaks *Breaks `json:"breaks,omitempty"`

	// If set, the vehicle may return to its depot and load for further trips. By default it makes
	// one trip.
	// +optional
	Reload *Reload `json:"reload,omitempty"`

	// The height of the cargo space, in the unit of width and length. By default there is no
	// limit.
	// +optional
	// +kubebuilder:validation:Minimum=0.001
	// +kubebuilder:validation:Maximum=1000000
	Height *float64 `json:"height,omitempty"`

	// The limits on the loads of the front and rear axles. By default only capacity limits the
	// weight.
	// +optional
	Axles *Axles `json:"axles,omitempty"`
}

// End is where a vehicle's day ends.
//
// +kubebuilder:validation:XValidation:rule="has(self.depot) != (has(self.open) && self.open)",message="give either a depot or open: true"
type End struct {
	// The name of the depot at which the day ends.
	// +optional
	Depot Name `json:"depot,omitempty"`

	// If true, the day ends at the last stop, and no way back is counted.
	// +optional
	Open bool `json:"open,omitempty"`
}

// Breaks is the rule for a driver's rests. A break may fall anywhere on the way. It is taken early
// if that saves time, as when the vehicle would otherwise wait for a window.
type Breaks struct {
	// The longest time that the driver may drive without a break. Service and waiting do not count
	// as driving.
	// +required
	After Duration `json:"after"`

	// How long a break lasts.
	// +required
	Duration Duration `json:"duration"`
}

// Reload lets a vehicle return to its depot for further trips. The vehicle's count, fixedCost,
// maxShift, maxStops, maxDistance and breaks apply to its whole day, and not to each trip.
type Reload struct {
	// How long reloading takes, which is the least time between a return and the next departure.
	// +optional
	Duration Duration `json:"duration,omitempty"`

	// The most trips that the vehicle may make in a day. The default is 100.
	// +optional
	// +kubebuilder:validation:Minimum=1
	// +kubebuilder:validation:Maximum=100
	MaxTrips *int32 `json:"maxTrips,omitempty"`
}
