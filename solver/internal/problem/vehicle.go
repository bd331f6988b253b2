package problem

import (
	"cmp"
	"math"
	"slices"
	"time"

	"github.com/stowroute/stowroute/solver/internal/packing"
	"github.com/stowroute/stowroute/solver/internal/stowage"
	"github.com/stowroute/stowroute/solver/model"
)

// VehicleType stands for vehicles that are alike in every way. No limit is
// left as zero.
type VehicleType struct {
	// Hold is what one trip takes, and Day all of its trips together.
	Hold
	Day Hold
	// Index is its own among the types, and Floor one in Floors.
	Index, Count, Floor int
	// Rate steers the search. It is TrueRate, unless that is zero.
	Fixed, Rate, TrueRate float64
	// Hourly is the cost of a millisecond.
	Hourly             float64
	MaxDistance        float64
	MaxStops, MaxTrips int
	// BreakTime is zero if it takes no breaks.
	Shift, BreakAfter, BreakTime int64
	// Start and End are the first and the last visit of its routes, and Reload
	// that between two trips, or NoReload.
	Start, End, Reload int32
	// Class is the same for types with which any stops have the same legs and times.
	Class int
}

// Hold is the most that a load may be.
type Hold struct{ Capacity, Area, Volume int }

func (h Hold) times(trips int) Hold {
	return Hold{min(h.Capacity, math.MaxInt/trips) * trips, min(h.Area, math.MaxInt/trips) * trips, min(h.Volume, math.MaxInt/trips) * trips}
}

// Vehicle is one vehicle: the Number-th of its type, from 0.
type Vehicle struct{ Type, Number int32 }

// Cost is what the search takes a route of the given expected length to cost.
func (t *VehicleType) Cost(length float64) float64 { return t.Fixed + t.Rate*length }

// Floor is a cargo space that one or more types share.
type Floor struct {
	packing.Floor
	// Height is zero unless it limits stacks.
	Height int
	Axles  stowage.Axles
	// SureCount is how many pieces fit, whichever they are. On axles it is
	// negative, since even goods with no pieces may overload one.
	SureCount int
}

// FloorOf is the floor of one of the model's vehicles.
func FloorOf(v *model.Vehicle) packing.Floor {
	return packing.Floor{Width: Thousandths(v.Width), Length: Thousandths(v.Length)}
}

// TypeOf gives the limits and costs of a route with one of the model's vehicles.
func TypeOf(v *model.Vehicle) VehicleType {
	t := VehicleType{
		Hold:        Hold{cmp.Or(Thousandths(v.Capacity), math.MaxInt), FloorOf(v).Area(), cmp.Or(Thousandths(v.Volume), math.MaxInt)},
		Fixed:       v.FixedCost,
		Rate:        v.Rate(),
		TrueRate:    v.Rate(),
		Hourly:      v.HourCost / float64(time.Hour.Milliseconds()),
		MaxDistance: cmp.Or(v.MaxDistance, math.Inf(1)),
		MaxStops:    cmp.Or(v.MaxStops, math.MaxInt),
		MaxTrips:    v.Trips(),
		Shift:       cmp.Or(v.MaxShift.Milliseconds(), Never),
		BreakAfter:  Never,
		Reload:      NoReload,
	}
	if a := SpaceOf(v).Axles; a.Limited() {
		t.Capacity = min(t.Capacity, a.FrontRoom+a.RearRoom)
	}
	if t.Day = t.times(t.MaxTrips); v.Breaks != nil {
		t.BreakAfter, t.BreakTime = v.Breaks.After.Milliseconds(), v.Breaks.Duration.Milliseconds()
	}
	return t
}

func (p *Problem) addVehicles() {
	for i := range p.Model.Vehicles {
		v := &p.Model.Vehicles[i]
		t, floor := TypeOf(v), Floor{Floor: FloorOf(v), Axles: SpaceOf(v).Axles}
		if p.Stacks {
			floor.Height = SpaceOf(v).Height
		}
		if !slices.Contains(p.Floors, floor) {
			p.Floors = append(p.Floors, floor)
		}
		t.Index, t.Count, t.Floor = i, cmp.Or(p.Fleet.Count(i), math.MaxInt32), slices.Index(p.Floors, floor)
		start, reload, end := DepotVisits(p.Model, v)
		if t.Start, t.End = p.addDepot(start), p.addDepot(end); t.MaxTrips > 1 {
			t.Reload, p.Reloads = p.addDepot(reload), true
		}
		p.Types = append(p.Types, t)
		p.Types[i].Class = slices.IndexFunc(p.Types, func(other VehicleType) bool {
			return other.Start == t.Start && other.End == t.End && other.Reload == t.Reload && other.BreakAfter == t.BreakAfter && other.BreakTime == t.BreakTime
		})
	}
}

// FromStart is the distance to a visit from the nearest start of any vehicle.
func (p *Problem) FromStart(visit int32) float64 {
	least := math.Inf(1)
	for i := range p.Types {
		least = min(least, p.Distances.Between(p.Types[i].Start, visit))
	}
	return least
}
