package model

import "cmp"

// Axles are the two supports of a vehicle's floor: on a semi-trailer, the
// coupling and the bogie. Both stay within their limits at departure and after
// every stop. A piece weighs at its centre, and weight that is on no placed piece
// at the middle of the floor.
type Axles struct{ Front, Rear Axle }

// Axle is one support.
type Axle struct {
	// FromFront is how far it is behind the front wall of the cargo space. It is
	// negative under the cab.
	FromFront float64
	// Empty is what it bears with no cargo, and Max the most that it may.
	Empty, Max float64
}

// AxleLoads are what a vehicle's supports bear on one leg, its own weight included.
type AxleLoads struct {
	Front, Rear float64
	// OffCentre is how far the cargo's centre of gravity is to the right of the
	// floor's middle. It is negative to the left, and has no limit.
	OffCentre float64
}

// check takes the length of the vehicle's floor. Nil has no fault.
func (a *Axles) check(floorLength float64) *Fault {
	if a == nil {
		return nil
	}
	if fault := cmp.Or(a.Front.check().under("front"), a.Rear.check().under("rear")); fault != nil {
		return fault
	}
	front := a.Front.FromFront
	rear := a.Rear.FromFront
	switch {
	case floorLength == 0:
		return faultAt("", "need the width and length of the floor")
	case rear-front < halfThousandth:
		const message = "is %s, but must be behind the front support at %s"
		return faultAt("rear.fromFront", message, decimal(rear), decimal(front))
	case max(-front, rear) > 10*floorLength:
		const message = "lie at %s and %s, far off a floor of length %s; give them in the same unit"
		return faultAt("", message, decimal(front), decimal(rear), decimal(floorLength))
	}
	return nil
}

func (a *Axle) check() *Fault {
	fault := cmp.Or(
		checkRange("fromFront", a.FromFront, -maxSize, maxSize),
		checkDecimals("fromFront", a.FromFront),
		checkAmount("empty", a.Empty),
		checkAmount("max", a.Max),
	)
	if fault == nil && a.Max <= a.Empty {
		return faultAt("max", "is %s, but must be above the empty load of %s", decimal(a.Max), decimal(a.Empty))
	}
	return fault
}
