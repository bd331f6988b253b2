package route

import (
	"math"

	"github.com/stowroute/stowroute/solver/internal/problem"
)

// demand is the weight and the floor area of some visits, as floats since sums
// over a whole problem could overflow.
func (e *Evaluator) demand(visits []int32) (weight, area float64) {
	for _, visit := range visits {
		v := &e.problem.Visits[visit]
		weight, area = weight+float64(v.Delivery.Weight), area+float64(v.Delivery.Area)
	}
	return weight, area
}

// Overloaded reports whether all the vehicles together cannot hold all the orders.
func (e *Evaluator) Overloaded() bool {
	weight, area := e.demand(e.problem.Customers)
	var capacity, floor float64
	for _, t := range e.problem.Types {
		capacity, floor = capacity+float64(t.Count)*float64(t.DayCapacity.Weight), floor+float64(t.Count)*float64(t.DayCapacity.Area)
	}
	return weight > capacity || area > floor
}

// Sizes gives each customer's visit its share of a vehicle, the mean being 1.
// Whichever of weight and floor is scarcer counts for more.
func (e *Evaluator) Sizes() []float64 {
	p := e.problem
	// A visit's size is that of its delivery or its pickups, whichever is more.
	amountOf := func(visit int32) amount { x := exchangeOf(&p.Visits[visit]); return x.off.orMore(x.on) }
	weight, area, capacity, floor := 0.0, 0.0, 1.0, 1.0
	for _, visit := range p.Customers {
		weight, area = weight+float64(amountOf(visit).weight), area+float64(amountOf(visit).area)
	}
	for _, t := range p.Types {
		capacity, floor = max(capacity, float64(t.Capacity.Weight)), max(floor, float64(t.Capacity.Area))
	}
	byWeight, byArea := weight/capacity, area/floor
	byWeight, byArea = byWeight*byWeight/capacity, byArea*byArea/floor
	mean := (weight*byWeight + area*byArea) / float64(len(p.Customers))
	sizes := make([]float64, len(p.Visits))
	for _, visit := range p.Customers {
		sizes[visit] = 1
		if mean > 0 {
			sizes[visit] = (float64(amountOf(visit).weight)*byWeight + float64(amountOf(visit).area)*byArea) / mean
		}
	}
	return sizes
}

// MeanFill is the share of some vehicles' floors that some visits cover. It is
// infinite if those cannot hold them by any rule.
func (e *Evaluator) MeanFill(visits []int32, vehicles []*problem.VehicleType) float64 {
	weight, area := e.demand(visits)
	var capacity, floor float64
	for _, t := range vehicles {
		capacity, floor = capacity+float64(t.DayCapacity.Weight), floor+float64(t.DayCapacity.Area)
	}
	if len(vehicles) == 0 || weight > capacity || area > floor {
		return math.Inf(1)
	}
	return area / max(floor, 1)
}

// Shares writes each visit's share of one vehicle, by whichever of weight and
// floor they are shorter of. Only a part of the floor counts as usable.
func (e *Evaluator) Shares(shares []float64, visits []int32, t *problem.VehicleType, usable float64) {
	weight, area := e.demand(visits)
	for i, visit := range visits {
		if v := &e.problem.Visits[visit]; weight*float64(t.Capacity.Area) > area*float64(t.Capacity.Weight) {
			shares[i] = float64(v.Delivery.Weight) / (float64(t.Capacity.Weight) + 0.5)
		} else {
			shares[i] = float64(v.Delivery.Area) / (usable*float64(t.Capacity.Area) + 0.5)
		}
	}
}
