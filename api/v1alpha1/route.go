package v1alpha1

// Route is one trip of a vehicle from its depot, with one load. Its figures are those of a day on
// which all its stops are made.
type Route struct {
	// The name of the vehicle type.
	Vehicle string `json:"vehicle"`

	// The id of the vehicle. A route keeps its id from one run to the next.
	// +optional
	ID string `json:"id,omitempty"`

	// Which of the vehicle's trips this is, from 2 upwards. It is left out for the first.
	// +optional
	// +kubebuilder:validation:Minimum=0
	// +kubebuilder:validation:Maximum=100
	Trip int32 `json:"trip,omitempty"`

	// The distance from the start of the trip to its end.
	// +optional
	Distance float64 `json:"distance,omitempty"`

	// The weight on board at the start.
	// +optional
	Weight float64 `json:"weight,omitempty"`

	// The volume on board at the start.
	// +optional
	Volume float64 `json:"volume,omitempty"`

	// The share of the floor that pieces cover at the start, from 0 to 1.
	// +optional
	FloorUse float64 `json:"floorUse,omitempty"`

	// When the vehicle leaves the depot. It is set if the plan has any times.
	// +optional
	Departure string `json:"departure,omitempty"`

	// When the vehicle is back. If its day ends at the last stop, this is when it is done there.
	// +optional
	Return string `json:"return,omitempty"`

	// In a Dispatch, true if skipping the absent makes this route miss a window, the depot's hours
	// or the end of its shift, or drive farther than its vehicle may. That can happen where
	// skipping a stop is slower or longer than making it.
	// +optional
	Late bool `json:"late,omitempty"`

	// The driver's breaks.
	// +optional
	// +listType=atomic
	Breaks []Break `json:"breaks,omitempty"`

	// The loads on the axles at the start. It is set if the vehicle's type has axles.
	// +optional
	Axles *AxleLoads `json:"axles,omitempty"`

	// The stops, in the order in which they are made.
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

	// When the vehicle arrives. If the customer's window is not yet open, it waits.
	// +optional
	Arrival string `json:"arrival,omitempty"`

	// How long the vehicle waits for the window to open, if it has to.
	// +optional
	Wait Duration `json:"wait,omitempty"`

	// When service starts, if that is later than the arrival.
	// +optional
	Start string `json:"start,omitempty"`

	// Where the customer's pieces stand on the floor. There is one entry for each piece that has a
	// size.
	// +optional
	// +listType=atomic
	Items []Piece `json:"items,omitempty"`

	// The loads on the axles when the vehicle leaves this stop. It is set if the vehicle's type
	// has axles.
	// +optional
	Axles *AxleLoads `json:"axles,omitempty"`
}

// Piece is where one piece stands on the floor.
type Piece struct {
	// The name of the piece's item.
	// +optional
	Name string `json:"name,omitempty"`

	// The distance from the left wall to the piece, as seen when looking towards the cab.
	FromLeft float64 `json:"fromLeft"`

	// The distance from the front wall, behind the cab, to the piece.
	FromFront float64 `json:"fromFront"`

	// The piece's size across the vehicle, as it is placed.
	Width float64 `json:"width"`

	// The piece's size along the vehicle, as it is placed.
	Length float64 `json:"length"`

	// True if the piece is turned by 90 degrees from how its item was given.
	// +optional
	Rotated bool `json:"rotated,omitempty"`

	// True if the piece is picked up at this stop. It has this place from then on.
	// +optional
	Pickup bool `json:"pickup,omitempty"`

	// The piece's height. It is set if the piece may be stacked.
	// +optional
	Height float64 `json:"height,omitempty"`

	// How far above the floor the piece stands, if it is in a stack.
	// +optional
	FromFloor float64 `json:"fromFloor,omitempty"`

	// The piece's weight. It is set if the vehicle's type has axles.
	// +optional
	Weight float64 `json:"weight,omitempty"`
}

// Break is a rest in a route's schedule.
type Break struct {
	// When the break begins.
	Start string `json:"start"`

	// How long the break lasts.
	Duration Duration `json:"duration"`

	// How many of the route's stops are made before the break.
	// +kubebuilder:validation:Minimum=0
	// +kubebuilder:validation:Maximum=2147483647
	AfterStops int32 `json:"afterStops"`
}

// AxleLoads are the loads on a vehicle's two supports during one leg. They include the vehicle's
// own weight.
type AxleLoads struct {
	// The load on the front support.
	Front float64 `json:"front"`

	// The load on the rear support.
	Rear float64 `json:"rear"`

	// How far the cargo's centre of gravity is to the right of the middle of the floor. It is
	// negative to the left. It is only reported, and has no limit.
	// +optional
	OffCentre float64 `json:"offCentre,omitempty"`
}
