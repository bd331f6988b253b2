package route

import (
	"math"

	"github.com/stowroute/stowroute/solver/internal/problem"
)

// A total is a sum of amounts over a whole problem or fleet, which could overflow an integer.
type total struct{ weight, area, volume float64 }

func (s *total) add(a problem.Amount, times int) {
	s.weight += float64(times) * float64(a.Weight)
	s.area += float64(times) * float64(a.Area)
	s.volume += float64(times) * float64(a.Volume)
}

func (s total) exceeds(capacity total) bool {
	return s.weight > capacity.weight || s.area > capacity.area || s.volume > capacity.volume
}

func deliveriesOf(p *problem.Problem, visits []int32) (demand total) {
	for _, visit := range visits {
		demand.add(p.Visits[visit].Delivery, 1)
	}
	return demand
}

// Overloaded reports whether all the vehicles together cannot hold the orders of some visits.
func Overloaded(p *problem.Problem, visits []int32) bool {
	var capacity total
	for i := range p.Types {
		capacity.add(p.Types[i].DayCapacity, p.Types[i].Count)
	}
	return deliveriesOf(p, visits).exceeds(capacity)
}

// Sizes gives each customer's visit its share of a vehicle, the mean being 1.
// Whichever part of the capacity is scarcer counts for more.
func Sizes(p *problem.Problem) []float64 {
	var demand total
	for _, visit := range p.Customers {
		demand.add(p.Visits[visit].Peak(), 1)
	}
	largest := problem.Amount{Weight: 1, Area: 1, Volume: 1}
	for i := range p.Types {
		largest = largest.Max(p.Types[i].Capacity)
	}
	worth := total{
		weight: unitWorth(demand.weight, largest.Weight),
		area:   unitWorth(demand.area, largest.Area),
		volume: unitWorth(demand.volume, largest.Volume),
	}
	mean := demand.valuedAt(worth) / float64(len(p.Customers))
	sizes := make([]float64, len(p.Visits))
	for _, visit := range p.Customers {
		var own total
		own.add(p.Visits[visit].Peak(), 1)
		sizes[visit] = 1
		if mean > 0 {
			sizes[visit] = own.valuedAt(worth) / mean
		}
	}
	return sizes
}

// unitWorth grows with the square of the vehicles that a demand would fill.
func unitWorth(demand float64, capacity int) float64 {
	vehicles := demand / float64(capacity)
	return vehicles * vehicles / float64(capacity)
}

func (s total) valuedAt(worth total) float64 {
	return s.weight*worth.weight + s.area*worth.area + s.volume*worth.volume
}

// MeanFill is the share of some vehicles' floors that some visits cover. It is
// infinite if those cannot hold them by any part of their capacity.
func MeanFill(p *problem.Problem, visits []int32, vehicles []*problem.VehicleType) float64 {
	demand := deliveriesOf(p, visits)
	var capacity total
	for _, t := range vehicles {
		capacity.add(t.DayCapacity, 1)
	}
	if len(vehicles) == 0 || demand.exceeds(capacity) {
		return math.Inf(1)
	}
	return demand.area / max(capacity.area, 1)
}

// Shares writes each visit's share of one vehicle, by the part of its capacity that
// they are shortest of. Only a share of the floor counts as usable.
func Shares(shares []float64, p *problem.Problem, visits []int32, t *problem.VehicleType, usable float64) {
	demand := deliveriesOf(p, visits)
	var capacity total
	capacity.add(t.Capacity, 1)
	byWeight := demand.weight*capacity.area > demand.area*capacity.weight
	byVolume := demand.volume/capacity.volume > max(demand.weight/capacity.weight, demand.area/max(capacity.area, 1))
	for i, visit := range visits {
		switch own := p.Visits[visit].Delivery; {
		case byVolume:
			shares[i] = float64(own.Volume) / (capacity.volume + 0.5)
		case byWeight:
			shares[i] = float64(own.Weight) / (capacity.weight + 0.5)
		default:
			shares[i] = float64(own.Area) / (usable*capacity.area + 0.5)
		}
	}
}

// Use is how much of its vehicle's day a measured route takes, by its load or by its work, whichever is more.
func (e *Evaluator) Use(r *Route) float64 { return e.use(r.Load, r.workload, e.Type(r)) }

// UseWith is about the Use of a route with one more visit.
func (e *Evaluator) UseWith(r *Route, visit int32) float64 {
	with := r.workload
	with.service += e.times[visit].duration
	if r.Empty() && e.rules.hasTimeLimits {
		with.driving = e.problem.DriveIn(r.Start, visit) + e.problem.Drive(visit, r.End)
	}
	return e.use(r.Load.Plus(e.loads[visit]), with, e.Type(r))
}

func (e *Evaluator) use(load Load, work workload, t *problem.VehicleType) float64 {
	return max(load.Share(t.DayCapacity), float64(work.driving+work.service)/e.longestDay(t))
}

func (e *Evaluator) longestDay(t *problem.VehicleType) float64 {
	return float64(max(1, min(t.MaxShift, e.times[t.End].latest-e.times[t.Start].earliest)))
}
