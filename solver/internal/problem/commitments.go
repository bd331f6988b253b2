package problem

import (
	"slices"

	"github.com/stowroute/stowroute/solver/internal/packing"
)

// NoVehicle is the Home of a visit that has none.
var NoVehicle = Vehicle{Type: -1, Number: AnyNumber}

// lostVehicle is the Home of a visit whose vehicle cannot go out.
var lostVehicle = Vehicle{Type: -1}

// AnyNumber is the Number of a vehicle that is known only by its type.
const AnyNumber = -1

// AnyOf is any vehicle of a type.
func AnyOf(vehicleType int) Vehicle { return Vehicle{int32(vehicleType), AnyNumber} }

// Pin is a vehicle's first stops.
type Pin struct {
	Vehicle Vehicle
	Stops   []int32
	// Spots are a floor plan for them alone, which must be found before a search.
	Spots []packing.Spot
}

// Commitments are those of the model, by visit and vehicle.
type Commitments struct {
	Unavailable []Vehicle
	Pins        []Pin
	// Home is for each visit the vehicle that it had. Its Type is negative if that
	// is none, or cannot go out.
	Home []Vehicle
	// MoveCost steers the search. In a repair it is more than any saving.
	MoveCost float64
	Repair   bool
}

// VehiclesDiffer reports whether it matters which vehicle of a type has a route.
func (c *Commitments) VehiclesDiffer() bool { return c.MoveCost > 0 || len(c.Pins) > 0 }

// FindVehicle gives the vehicle of an id, or NoVehicle if it cannot go out.
func (p *Problem) FindVehicle(id string) Vehicle {
	vehicleType, number, found := p.Fleet.Find(id)
	v := Vehicle{int32(vehicleType), int32(number)}
	if !found || slices.Contains(p.Unavailable, v) {
		return NoVehicle
	}
	return v
}

// MayGoOut reports whether any two numbers are those of a vehicle that is available.
func (p *Problem) MayGoOut(v Vehicle) bool {
	if v.Type < 0 || int(v.Type) >= len(p.Types) || v.Number < 0 {
		return false
	}
	count := p.Fleet.Count(int(v.Type))
	return (count == 0 || int(v.Number) < count) && p.FindVehicle(p.Fleet.ID(int(v.Type), int(v.Number))) == v
}

func (p *Problem) addCommitments() {
	p.Home = slices.Repeat([]Vehicle{NoVehicle}, len(p.Visits))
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
	p.SetHomes(c.Previous)
	p.MoveCost, p.Repair = c.MoveCost, c.Repair
	if c.Repair {
		p.MoveCost = p.overAnySaving()
	}
}

// SetHomes takes the id of the vehicle that each customer had.
func (p *Problem) SetHomes(previous map[string]string) {
	for name, id := range previous {
		if visit, found := p.byName[name]; found {
			p.Home[visit] = p.FindVehicle(id)
			if p.Home[visit] == NoVehicle {
				p.Home[visit] = lostVehicle
			}
		}
	}
}

// overAnySaving is far more than moving one customer could save.
func (p *Problem) overAnySaving() float64 {
	longest, dearest := 0.0, 1e-6
	for _, visit := range p.Customers {
		longest = max(longest, p.Farthest(visit))
	}
	for i := range p.Types {
		dearest = max(dearest, p.Types[i].Cost(10*longest)+p.Types[i].Hourly*float64(LongestDrive))
	}
	return 4 * dearest
}
