package model

import (
	"cmp"
	"math"
	"slices"
	"time"
)

const (
	maxVehicleTypes = 256
	maxTrips        = 100
	// shortestStint is the least driving between two breaks. It bounds their number in a day.
	shortestStint = 10 * time.Minute
)

// Vehicle is one type of vehicle.
type Vehicle struct {
	Name string
	// Count is the most routes that may use this type. Zero is unlimited.
	Count int
	// IDs name the vehicles, and take the place of Count. See [Fleet] for nil.
	IDs *[]string
	// Capacity is the most weight on board. Zero is unlimited.
	Capacity float64
	// Width runs across the floor and Length from the cab to the door. Both
	// may be zero in an instance that has no pieces.
	Width, Length float64
	// FixedCost is paid for each route, whoever is absent.
	FixedCost float64
	// DistanceCost is paid for each unit of distance. Nil is 1.
	DistanceCost *float64
	// MaxShift is the longest time from departure to return. Zero is unlimited.
	MaxShift time.Duration
	// MaxDistance is the longest distance of a route on the day when everyone
	// orders. Zero is unlimited.
	MaxDistance float64

	// Depot is where it loads and starts. Empty is [Instance.Depot].
	Depot string
	// End is where its day ends. Nil returns to Depot.
	End *End
	// Window holds its own first departure and last return.
	Window *Window
	// HourCost is paid from departure to return, as on the day when everyone orders.
	HourCost float64
	// MaxStops and Volume are unlimited if zero.
	MaxStops int
	Volume   float64
	Skills   *[]string
	Breaks   *Breaks
	// Reload lets it make several trips; nil is one. Count, FixedCost, MaxShift,
	// MaxStops, MaxDistance and Breaks then apply to the whole day.
	Reload *Reload

	// Height is that of the cargo space. Zero is unlimited.
	Height float64
	// Axles limit where the weight may stand. With nil, only Capacity limits it.
	Axles *Axles
}

// Breaks are the rule that a driver rests for Duration before driving more than
// After. A break may be taken anywhere on the way, and early if that saves time.
type Breaks struct{ After, Duration time.Duration }

// Reload lets a vehicle make several trips from its depot.
type Reload struct {
	// Duration is the least time from one trip's return to the next one's departure.
	Duration time.Duration
	// MaxTrips is the most in a day. Zero is 100.
	MaxTrips int
}

// Rate is the cost of one unit of distance.
func (v *Vehicle) Rate() float64 {
	if v.DistanceCost == nil {
		return 1
	}
	return *v.DistanceCost
}

// Trips is the most that the vehicle may make in a day.
func (v *Vehicle) Trips() int {
	if v.Reload == nil {
		return 1
	}
	return cmp.Or(v.Reload.MaxTrips, maxTrips)
}

// Lacks gives the first of the skills that the vehicle does not have, if any.
func (v *Vehicle) Lacks(skills []string) (skill string, lacks bool) {
	for _, skill := range skills {
		if !slices.Contains(v.skills(), skill) {
			return skill, true
		}
	}
	return "", false
}

func (v *Vehicle) skills() []string {
	if v.Skills == nil {
		return nil
	}
	return *v.Skills
}

func (v *Vehicle) ids() []string {
	if v.IDs == nil {
		return nil
	}
	return *v.IDs
}

// timed reports whether anything about time is set.
func (v *Vehicle) timed() bool {
	return v.MaxShift > 0 || v.Window != nil || v.HourCost > 0 || v.Breaks != nil || v.Reload != nil
}

func (in *Instance) checkVehicles() *Fault {
	switch count := len(in.Vehicles); {
	case count == 0:
		return faultAt("vehicles", "at least one vehicle type is needed")
	case count > maxVehicleTypes:
		return faultAt("vehicles", "%d types are over the limit of %d", count, maxVehicleTypes)
	}
	needsFloor := slices.ContainsFunc(in.Customers, func(c Customer) bool { return c.sizedPieces() > 0 })
	names := usedNames{}
	for i := range in.Vehicles {
		v := &in.Vehicles[i]
		if fault := cmp.Or(names.claim(v.Name, "vehicles", i), v.check(in), v.checkFloor(needsFloor)); fault != nil {
			return fault.inEntry("vehicles", i)
		}
	}
	return nil
}

// check holds each field to its bounds.
func (v *Vehicle) check(in *Instance) *Fault {
	return cmp.Or(
		checkRange("count", float64(v.Count), 0, math.MaxInt32),
		checkAmount("capacity", v.Capacity),
		checkRange("fixedCost", v.FixedCost, 0, maxMagnitude),
		checkRange("distanceCost", v.Rate(), 0, maxMagnitude),
		checkTime("maxShift", v.MaxShift),
		checkRange("maxDistance", v.MaxDistance, 0, maxMagnitude),
		v.Window.check("window"),
		in.checkEnds(v),
		checkRange("hourCost", v.HourCost, 0, maxMagnitude),
		checkRange("maxStops", float64(v.MaxStops), 0, maxMagnitude),
		checkAmount("volume", v.Volume),
		checkNames("skills", v.skills()),
		v.Breaks.check().under("breaks"),
		v.Reload.check().under("reload"),
		checkHeight(v.Height),
		v.Axles.check(v.Length).under("axles"),
	)
}

// checkFloor lets a vehicle have no floor only if none is needed.
func (v *Vehicle) checkFloor(needed bool) *Fault {
	const missing = "is needed, and must be above 0, since customers have items"
	switch {
	case needed && v.Width == 0:
		return faultAt("width", missing)
	case needed && v.Length == 0:
		return faultAt("length", missing)
	case v.Width == 0 && v.Length == 0:
		return nil
	}
	return cmp.Or(checkSize("width", v.Width), checkSize("length", v.Length))
}

func (b *Breaks) check() *Fault {
	if b == nil {
		return nil
	}
	if b.After < shortestStint || b.Duration <= 0 {
		return faultAt("", "needs after, of at least %v, and a duration", shortestStint)
	}
	return cmp.Or(checkTime("after", b.After), checkTime("duration", b.Duration))
}

func (r *Reload) check() *Fault {
	if r == nil {
		return nil
	}
	return cmp.Or(checkTime("duration", r.Duration), checkRange("maxTrips", float64(r.MaxTrips), 0, maxTrips))
}
