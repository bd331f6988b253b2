package model

import "time"

// Solution puts every customer in exactly one route or in Unserved.
type Solution struct {
	// Cost is the cost of a day on which everyone is present.
	Cost float64
	// ExpectedCost is the mean cost of a day under the problem's method. It is
	// what the search minimises.
	ExpectedCost float64
	Routes       []Route
	Unserved     []Unserved
	Moves        Moves
}

// Route is one load: a vehicle's round from its depot. Its figures hold when
// everyone is present.
type Route struct {
	// Vehicle is the name of the type.
	Vehicle string
	// ID is that of the vehicle. The first release stored none.
	ID       string
	Stops    []Stop
	Distance float64
	// Weight, Volume and FloorUse are those at departure.
	Weight float64
	// FloorUse is the share of the floor under pieces, from 0 to 1.
	FloorUse float64
	// Departure and Return are zero unless the instance is [Instance.Timed].
	Departure, Return time.Duration
	// Late marks a single day's route that misses a window, the depot's hours,
	// the shift or the longest distance. That takes roads by which skipping a stop
	// is slower or longer than making it. A standing plan has no such route.
	Late bool
	// Trip is 2 and up for a vehicle's further trips, which follow its first among
	// the routes. It is 0 for the first.
	Trip   int
	Volume float64
	Breaks []Break
	// Axles are the loads at departure, if the vehicle has [Axles].
	Axles *AxleLoads
}

// Break is a driver's rest on the way to a stop.
type Break struct {
	// Before is the index of that stop, or the number of stops for the way back.
	Before          int
	Start, Duration time.Duration
}

// ByVehicle parts routes into the trips of each vehicle.
func ByVehicle(routes []Route) (days [][]Route) {
	first := 0
	for i := range routes {
		if i+1 == len(routes) || routes[i+1].Trip < 2 {
			days = append(days, routes[first:i+1:i+1])
			first = i + 1
		}
	}
	return days
}

// Stop is the visit to one customer.
type Stop struct {
	Customer string
	// Number is the customer's.
	Number string
	// Arrival may come before the window opens; the vehicle then waits.
	Arrival time.Duration
	Pieces  []Piece
	// Axles are the loads on leaving, if the vehicle has [Axles].
	Axles *AxleLoads
}

// Piece is where one piece stands on the floor.
type Piece struct {
	// Name is that of its item.
	Name string
	// FromLeft and FromFront locate its corner nearest the left wall and the cab.
	FromLeft, FromFront float64
	// Width and Length are as placed: swapped if Rotated.
	Width, Length float64
	Rotated       bool
	// Pickup marks a piece that has this place from its stop on.
	Pickup bool
	// Height and FromFloor are given for a piece that may be stacked.
	Height, FromFloor float64
	// Weight is given on a vehicle that has [Axles]. It is the item's, or else a
	// share of its customer's.
	Weight float64
}

// Reason says why a customer is in no route.
type Reason string

// Every reason but NoRoomFound is a proof that no available vehicle could serve the
// customer even on a route of its own.
const (
	// TooHeavy: the order weighs more than any vehicle with room for it carries,
	// or overloads an axle wherever it stands.
	TooHeavy Reason = "TooHeavy"
	// TooLarge: a piece, or all the pieces together, fit no floor; or a height or
	// the volume fits no vehicle.
	TooLarge Reason = "TooLarge"
	// OutOfReach: no trip on open roads meets the window, the depot's hours,
	// the shift and the longest distance.
	OutOfReach Reason = "OutOfReach"
	// NotAllowed: no available vehicle has the skills and is on the customer's list;
	// or pickups must follow a delivery, and nobody has one.
	NotAllowed Reason = "NotAllowed"
	// NoRoomFound: the search found no place. The message says what may help.
	NoRoomFound Reason = "NoRoomFound"
)

// Unserved is a customer who is in no route.
type Unserved struct {
	Customer string
	Reason   Reason
	// Message names the piece, weight or time, and the limit that it passes.
	Message string
	// Priority is the customer's.
	Priority *int
}
