package problem

import (
	"slices"

	"github.com/stowroute/stowroute/solver/internal/cost"
)

// TieWeight is how little the full day's distance counts in the cost that
// steers a search, where the expected cost cannot tell routes apart.
const TieWeight = 1e-6

// steerByDistance gives a vehicle that is paid by the day a tiny rate.
func (p *Problem) steerByDistance() {
	reference := 0.0
	for _, t := range p.Types {
		reference = max(reference, t.Rate)
	}
	p.flatRate = reference == 0
	if p.flatRate {
		reference = p.fixedCostPerDistance()
	}
	for i := range p.Types {
		if t := &p.Types[i]; t.Rate == 0 {
			t.Rate = TieWeight * reference
		}
	}
	pace := p.Pace()
	for i := range p.Types {
		t := &p.Types[i]
		t.DrivingRate = t.Rate + t.TimeRate*pace
	}
}

// Pace is the mean milliseconds for a unit of distance, on the ways out to the customers. It is 0 unless Timed.
func (p *Problem) Pace() float64 {
	if !p.Timed {
		return 0
	}
	start := p.Types[0].Start
	var distance, drive float64
	for _, visit := range p.Customers {
		if !p.Closed(start, visit) {
			distance += p.Distances.Between(start, visit)
			drive += float64(p.Drive(start, visit))
		}
	}
	if distance == 0 {
		return 0
	}
	return drive / distance
}

// fixedCostPerDistance is the rate at which the way to the farthest customer costs
// as much as the dearest vehicle. At a tiny share of it, no route costs a vehicle.
func (p *Problem) fixedCostPerDistance() float64 {
	longest := 1e-9
	for _, visit := range p.Customers {
		longest = max(longest, p.FromStart(visit))
	}
	dearest := 1.0
	for _, t := range p.Types {
		dearest = max(dearest, t.Fixed)
	}
	return dearest / longest
}

// fullDayWeight is the share of the full day in the lengths of NewCost.
func (p *Problem) fullDayWeight() float64 {
	if !p.flatRate && (p.days != nil || p.someoneNeverOrders) {
		return TieWeight
	}
	return 0
}

// HasTies reports whether some choices matter only by TieWeight, beside others
// that matter in full.
func (p *Problem) HasTies() bool {
	someDriveForFree := slices.ContainsFunc(p.Types, func(t VehicleType) bool { return t.TrueRate == 0 })
	return !p.flatRate && (p.someoneNeverOrders || someDriveForFree)
}

// NewCost returns the model of lengths that steers a search, for one goroutine,
// and the weight by which those include the full day's.
func (p *Problem) NewCost() (m cost.Model, fullDay float64) {
	switch {
	case p.flatRate || p.days == nil && p.chance == nil:
		m = cost.Certain(p.Distances)
	case p.days != nil:
		m = cost.Scenarios(p.Distances, p.days)
	default:
		m = cost.Independent(p.Distances, p.chance)
	}
	fullDay = p.fullDayWeight()
	if fullDay > 0 {
		m = cost.WithFullDay(m, p.Distances, fullDay)
	}
	return m, fullDay
}
