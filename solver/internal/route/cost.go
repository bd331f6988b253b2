package route

import (
	"math"
	"time"

	"github.com/stowroute/stowroute/solver/internal/problem"
	"github.com/stowroute/stowroute/solver/internal/solution/score"
	"github.com/stowroute/stowroute/solver/model"
)

// CostOn is what a measured route would cost with a vehicle. It is infinite if the
// route must keep its own. For another timing class it is an estimate, by the legs
// at the two ends.
func (e *Evaluator) CostOn(r *Route, v problem.Vehicle) float64 {
	if e.pins != nil && v != r.Vehicle && e.pinnedStops(r) > 0 {
		return math.Inf(1)
	}
	return e.RunningCostOn(r, v)
}

// RunningCostOn is CostOn for a route that pins do not hold to a vehicle.
func (e *Evaluator) RunningCostOn(r *Route, v problem.Vehicle) float64 {
	t := &e.problem.Types[v.Type]
	length := r.Length
	if t.Start != r.Start || t.End != r.End {
		length += e.otherEndsAdd(r, t)
	}
	cost := t.Cost(length) + r.timeCost(t)
	if e.rules.vehiclesDiffer {
		cost += e.moveCost(r, v)
	}
	return cost
}

// TypeCost is what a measured route's legs and hours would cost with a type of vehicle, whoever is on it.
func (r *Route) TypeCost(t *problem.VehicleType) float64 { return t.Cost(r.Length) + r.timeCost(t) }

// otherEndsAdd is what the depots of a type of vehicle would add to a route's length.
func (e *Evaluator) otherEndsAdd(r *Route, t *problem.VehicleType) float64 {
	if r.Empty() {
		return 0
	}
	d := e.problem.Distances
	first, last := r.Stops[0], r.Stops[len(r.Stops)-1]
	return d.Between(t.Start, first) - d.Between(r.Start, first) + d.Between(last, t.End) - d.Between(last, r.End)
}

// timeCost is the rule that each hour from departure to return has a cost.
func timeCost(day timeSegment, t *problem.VehicleType) float64 {
	return t.TimeRate * float64(day.duration)
}

func (r *Route) timeCost(t *problem.VehicleType) float64 {
	if t.TimeRate == 0 || r.Empty() {
		return 0
	}
	return timeCost(r.day, t)
}

// ServiceCost is the least that any vehicle's hours cost at some stops.
func (e *Evaluator) ServiceCost(visits []int32) float64 {
	if e.leastTimeRate == 0 {
		return 0
	}
	var service int64
	for _, visit := range visits {
		service += e.times[visit].duration
	}
	return e.leastTimeRate * float64(service)
}

// WaitingCost is what a measured route pays for the hours in which nothing is done.
func (e *Evaluator) WaitingCost(r *Route) float64 {
	t := e.Type(r)
	return t.TimeRate * float64(max(r.day.duration-r.workload.leastDay(breakRuleOf(t)), 0))
}

// DayCost is what one of the model's vehicles costs for a day of some length, its distance aside.
func DayCost(v *model.Vehicle, day time.Duration) float64 {
	return v.FixedCost + v.HourCost*day.Hours()
}

// DrivingCost is what one of the model's vehicles costs over a distance, beside its DayCost.
func DrivingCost(v *model.Vehicle, distance float64) float64 { return v.Rate() * distance }

// Score is a measured route's part in the score of a solution.
func (e *Evaluator) Score(r *Route) score.Score {
	if r.Empty() {
		return score.Score{}
	}
	t := e.Type(r)
	distance := e.problem.Distances.Along(&r.Tour)
	expectedDistance := r.Length - e.fullDayWeight*distance
	certain := t.Fixed + r.timeCost(t)
	own := score.Score{
		Served:       r.Served(),
		ExpectedCost: certain + t.TrueRate*expectedDistance,
		Cost:         certain + t.TrueRate*distance,
		Distance:     distance,
		Duration:     float64(r.day.duration),
	}
	if e.problem.Repair {
		own.Moved = e.countMoved(r.Stops, r.Vehicle)
	} else if e.rules.vehiclesDiffer {
		own.MoveCost = e.moveCost(r, r.Vehicle)
	}
	return own
}
