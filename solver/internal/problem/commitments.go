package problem

import (
	"slices"

	"github.com/stowroute/stowroute/solver/internal/packing"
)

// NoVehicle is the previous vehicle of a visit that had none.
var NoVehicle = Vehicle{Type: -1, Number: AnyNumber}

// lostVehicle is the previous vehicle of a visit whose own cannot go out.
var lostVehicle = Vehicle{Type: -1}

// Pin is a vehicle's first stops.
type Pin struct {
	Vehicle Vehicle
	Stops   []int32
	// Spots are a floor plan for them alone, which must be found before a search.
	Spots []packing.Spot
}

// VehicleCommitments are the model's commitments, by visit and vehicle.
type VehicleCommitments struct {
	Unavailable []Vehicle
	Pins        []Pin
	// PreviousVehicle is for each visit the one that it had. Its Type is negative
	// if that is none, or cannot go out.
	PreviousVehicle []Vehicle
	// MoveCost steers the search. In a repair it is more than any saving.
	MoveCost float64
	Repair   bool
}

// VehiclesDiffer reports whether pins or a move cost tell the vehicles of a type apart.
func (c *VehicleCommitments) VehiclesDiffer() bool { return c.MoveCost > 0 || len(c.Pins) > 0 }

// NumbersMatter reports whether a route may be dearer or forbidden on another vehicle of its type.
func (p *Problem) NumbersMatter() bool { return p.VehiclesDiffer() || len(p.Named) > 0 }

// PreferredVehicle is a vehicle of a type for a new route with a visit: the one
// that the visit had if that matters, or else any.
func (c *VehicleCommitments) PreferredVehicle(visit int32, vehicleType int) Vehicle {
	if c.VehiclesDiffer() && int(c.PreviousVehicle[visit].Type) == vehicleType {
		return c.PreviousVehicle[visit]
	}
	return AnyOf(vehicleType)
}

// FindVehicle gives the vehicle of an id, or NoVehicle if it cannot go out.
func (p *Problem) FindVehicle(id string) Vehicle {
	vehicleType, number, found := p.Fleet.Find(id)
	v := Vehicle{Type: int32(vehicleType), Number: int32(number)}
	if !found || slices.Contains(p.Unavailable, v) {
		return NoVehicle
	}
	return v
}

// VehicleID is the id of a vehicle that has a number.
func (p *Problem) VehicleID(v Vehicle) string { return p.Fleet.ID(int(v.Type), int(v.Number)) }

// MayGoOut reports whether any two numbers are those of a vehicle that is available.
func (p *Problem) MayGoOut(v Vehicle) bool {
	if v.Type < 0 || int(v.Type) >= len(p.Types) || v.Number < 0 {
		return false
	}
	if count := p.Fleet.Count(int(v.Type)); count > 0 && int(v.Number) >= count {
		return false
	}
	return p.FindVehicle(p.VehicleID(v)) == v
}

func (p *Problem) addCommitments() {
	p.PreviousVehicle = slices.Repeat([]Vehicle{NoVehicle}, len(p.Visits))
	c := p.Model.Commitments
	if c == nil {
		return
	}
	for _, id := range c.Unavailable {
		if v := p.FindVehicle(id); v != NoVehicle {
			p.Unavailable = append(p.Unavailable, v)
			p.Types[v.Type].Count--
		}
	}
	for _, pin := range c.Pins {
		own := Pin{Vehicle: p.FindVehicle(pin.ID)}
		for _, name := range pin.Stops {
			own.Stops = append(own.Stops, p.byName[name])
		}
		p.Pins = append(p.Pins, own)
	}
	p.SetPreviousVehicles(c.Previous)
	p.MoveCost = c.MoveCost
	p.Repair = c.Repair
	if c.Repair {
		p.MoveCost = p.overAnySaving()
	}
}

// SetPreviousVehicles takes the id of the vehicle that each customer had, by name.
func (p *Problem) SetPreviousVehicles(ids map[string]string) {
	for name, id := range ids {
		visit, found := p.byName[name]
		if !found {
			continue
		}
		v := p.FindVehicle(id)
		if v == NoVehicle {
			v = lostVehicle
		}
		p.PreviousVehicle[visit] = v
	}
}

// overAnySaving is far more than moving one customer could save.
func (p *Problem) overAnySaving() float64 {
	longest := 0.0
	for _, visit := range p.Customers {
		longest = max(longest, p.Farthest(visit))
	}
	dearest := 1e-6
	for i := range p.Types {
		t := &p.Types[i]
		dearest = max(dearest, t.Cost(10*longest)+t.TimeRate*float64(LongestDrive))
	}
	return 4 * dearest
}
