package problem

import (
	"cmp"
	"math"
	"slices"
	"time"

	"github.com/stowroute/stowroute/solver/model"
)

// VehicleType stands for vehicles that are alike in every way. A limit that is
// not set is as large as can be, and never zero. Times are in milliseconds.
type VehicleType struct {
	// Capacity is the most that one trip takes, and DayCapacity all trips together.
	Capacity, DayCapacity Amount
	// Index is its place in the problem's Types, and Floor that of its floor in Floors.
	Index, Floor int
	// Count is how many may go out.
	Count int

	// Fixed is the cost of going out, and TrueRate that of a unit of distance.
	Fixed, TrueRate float64
	// Rate steers the search. It is TrueRate, unless that is zero.
	Rate float64
	// TimeRate is the cost of a millisecond.
	TimeRate float64
	// DrivingRate is about what a unit of distance costs with the time that it takes.
	DrivingRate float64

	MaxDistance        float64
	MaxStops, MaxTrips int
	MaxShift           int64
	// BreakAfter is the driving after which a break of BreakTime is due.
	BreakAfter, BreakTime int64

	// Start and End are the first and the last visit of its routes.
	Start, End int32
	// Reload is the visit between two trips, or NoReload.
	Reload int32

	timingClass int
}

// Vehicle is one vehicle: the Number-th of its type, from 0.
type Vehicle struct{ Type, Number int32 }

// AnyNumber is the Number of a vehicle that is known only by its type.
const AnyNumber = -1

// AnyOf is any vehicle of a type.
func AnyOf(vehicleType int) Vehicle { return Vehicle{Type: int32(vehicleType), Number: AnyNumber} }

// Cost is what the search takes a route of some expected length to cost, its hours aside.
func (t *VehicleType) Cost(length float64) float64 { return t.Fixed + t.Rate*length }

// MayCostLess reports whether any of its rates is lower than another type's.
func (t *VehicleType) MayCostLess(other *VehicleType) bool {
	return t.Fixed < other.Fixed || t.Rate < other.Rate || t.TimeRate < other.TimeRate
}

// SameTimingClass reports whether any stops have the same legs and times with both types.
func (t *VehicleType) SameTimingClass(other *VehicleType) bool {
	return t.timingClass == other.timingClass
}

// TypeOf gives the limits and costs of a route with one of the model's vehicles.
func TypeOf(v *model.Vehicle) VehicleType {
	t := VehicleType{
		Capacity:    capacityOf(v),
		Fixed:       v.FixedCost,
		Rate:        v.Rate(),
		TrueRate:    v.Rate(),
		TimeRate:    v.HourCost / float64(time.Hour.Milliseconds()),
		MaxDistance: cmp.Or(v.MaxDistance, math.Inf(1)),
		MaxStops:    cmp.Or(v.MaxStops, math.MaxInt),
		MaxTrips:    v.Trips(),
		MaxShift:    cmp.Or(v.MaxShift.Milliseconds(), Never),
		BreakAfter:  Never,
		Reload:      NoReload,
	}
	t.DayCapacity = t.Capacity.times(t.MaxTrips)
	if v.Breaks != nil {
		t.BreakAfter = v.Breaks.After.Milliseconds()
		t.BreakTime = v.Breaks.Duration.Milliseconds()
	}
	return t
}

func capacityOf(v *model.Vehicle) Amount {
	capacity := Amount{
		Weight: cmp.Or(Thousandths(v.Capacity), math.MaxInt),
		Area:   FloorOf(v).Area(),
		Volume: cmp.Or(Thousandths(v.Volume), math.MaxInt),
	}
	if axles := SpaceOf(v).Axles; axles.Limited() {
		capacity.Weight = min(capacity.Weight, axles.FrontRoom+axles.RearRoom)
	}
	return capacity
}

func (p *Problem) addVehicles() {
	for i := range p.Model.Vehicles {
		v := &p.Model.Vehicles[i]
		t := TypeOf(v)
		t.Index = i
		t.Count = cmp.Or(p.Fleet.Count(i), math.MaxInt32)
		t.Floor = p.addFloor(v)

		start, reload, end := DepotVisits(p.Model, v)
		t.Start = p.addDepot(start)
		t.End = p.addDepot(end)
		if t.MaxTrips > 1 {
			t.Reload = p.addDepot(reload)
			p.HasReloads = true
		}
		p.Types = append(p.Types, t)
		p.Types[i].timingClass = slices.IndexFunc(p.Types, t.timedLike)
	}
}

func (t *VehicleType) timedLike(other VehicleType) bool {
	sameDepots := other.Start == t.Start && other.End == t.End && other.Reload == t.Reload
	return sameDepots && other.BreakAfter == t.BreakAfter && other.BreakTime == t.BreakTime
}

// FromStart is the distance to a visit from the nearest start of any vehicle.
func (p *Problem) FromStart(visit int32) float64 {
	least := math.Inf(1)
	for i := range p.Types {
		least = min(least, p.Distances.Between(p.Types[i].Start, visit))
	}
	return least
}
