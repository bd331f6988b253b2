package v1alpha1

// Route is one load: a vehicle's round from its depot. Its figures hold when all its stops are made.
type Route struct {
	// The name of the vehicle type.
	Vehicle string `json:"vehicle"`

	// The id of the vehicle. It stays with the route from run to run.
	// +optional
	ID string `json:"id,omitempty"`

	// 2 and up for a vehicle's further trips. Left out, its first.
	// +optional
	// +kubebuilder:validation:Minimum=0
	// +kubebuilder:validation:Maximum=100
	Trip int32 `json:"trip,omitempty"`

	// The distance from its start to its end.
	// +optional
	Distance float64 `json:"distance,omitempty"`

	// The weight on board at the start.
	// +optional
	Weight float64 `json:"weight,omitempty"`

	// The volume on board at the start.
	// +optional
	Volume float64 `json:"volume,omitempty"`

	// The share of the floor under pieces at the start, from 0 to 1.
	// +optional
	FloorUse float64 `json:"floorUse,omitempty"`

	// When it leaves the depot, if the plan has any times.
	// +optional
	Departure string `json:"departure,omitempty"`

	// When it is back, or done if it ends at its last stop.
	// +optional
	Return string `json:"return,omitempty"`

	// In a Dispatch: skipping a stop is slower or longer than making it, so much
	// that the route misses a window, the depot's hours or the shift, or passes maxDistance.
	// +optional
	Late bool `json:"late,omitempty"`

	// The driver's breaks.
	// +optional
	// +listType=atomic
	Breaks []Break `json:"breaks,omitempty"`

	// What the axles bear at the start, if the vehicle has any.
	// +optional
	Axles *AxleLoads `json:"axles,omitempty"`

	// The customers in the order of delivery.
	// +listType=atomic
	Stops []Stop `json:"stops"`
}

// Stop is the visit to one customer.
type Stop struct {
	// The customer's name.
	Customer string `json:"customer"`

	// The customer's number, if it has one.
	// +optional
	Number string `json:"number,omitempty"`

	// When the vehicle gets there. If the window is not yet open, it waits.
	// +optional
	Arrival string `json:"arrival,omitempty"`

	// How long it waits for the window to open, if it does.
	// +optional
	Wait Duration `json:"wait,omitempty"`

	// When service starts, if that is later than the arrival.
	// +optional
	Start string `json:"start,omitempty"`

	// One entry for each piece that has a size.
	// +optional
	// +listType=atomic
	Items []Piece `json:"items,omitempty"`

	// What the axles bear on leaving, if the vehicle has any.
	// +optional
	Axles *AxleLoads `json:"axles,omitempty"`
}

// Piece is where one piece stands on the floor.
type Piece struct {
	// The name of its item.
	// +optional
	Name string `json:"name,omitempty"`

	// The space between it and the left wall, looking forward.
	FromLeft float64 `json:"fromLeft"`

	// The space between it and the cab.
	FromFront float64 `json:"fromFront"`

	// Its size across the vehicle, as placed.
	Width float64 `json:"width"`

	// Its size along the vehicle, as placed.
	Length float64 `json:"length"`

	// It is turned by 90 degrees from how its item was given.
	// +optional
	Rotated bool `json:"rotated,omitempty"`

	// It is picked up at this stop, and has this place from then on.
	// +optional
	Pickup bool `json:"pickup,omitempty"`

	// Its height, if it may be stacked.
	// +optional
	Height float64 `json:"height,omitempty"`

	// How far above the floor it stands, in a stack.
	// +optional
	FromFloor float64 `json:"fromFloor,omitempty"`

	// Its weight, if the vehicle has axles.
	// +optional
	Weight float64 `json:"weight,omitempty"`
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

// AxleLoads are what a vehicle's supports bear on one leg, its own weight included.
type AxleLoads struct {
	// The load on the front support.
	Front float64 `json:"front"`

	// The load on the rear support.
	Rear float64 `json:"rear"`

	// How far the cargo's centre of gravity is to the right of the floor's
	// middle. It is negative to the left, and has no limit.
	// +optional
	OffCentre float64 `json:"offCentre,omitempty"`
}
