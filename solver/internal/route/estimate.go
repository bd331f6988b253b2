package route

import "github.com/stowroute/stowroute/solver/internal/problem"

// These estimates look at a few legs and check no rule. They tell a move whether a
// change is worth the exact answer of an Evaluator.

// OpeningBound is no more than a new route for a visit would cost in driving.
func OpeningBound(p *problem.Problem, visit int32, t *problem.VehicleType) float64 {
	roundTrip := p.Distances.Into(t.Start, visit) + p.Distances.Between(visit, t.End)
	return t.Rate * p.Chance(visit) * roundTrip
}

// CostAlone is about what a route for a visit alone costs on a day when it orders.
func CostAlone(p *problem.Problem, visit int32, t *problem.VehicleType) float64 {
	roundTrip := p.Distances.Between(t.Start, visit) + p.Distances.Between(visit, t.End)
	return t.Fixed + t.DrivingRate*roundTrip + t.TimeRate*float64(p.Visits[visit].Service)
}

// TripsLike is about how many trips a vehicle could make in a day, at least 1, if each had
// so many stops that are like the only one of a measured route.
func (e *Evaluator) TripsLike(alone *Route, stops float64) float64 {
	t := e.Type(alone)
	if t.MaxTrips == 1 || !e.rules.hasTimeLimits {
		return float64(t.MaxTrips)
	}
	reload := float64(e.times[t.Reload].duration)
	stops = min(stops, float64(len(e.problem.Customers)))
	trip := float64(alone.workload.driving) + stops*float64(alone.workload.service) + reload
	return max(1, min(float64(t.MaxTrips), (e.longestDay(t)+reload)/(trip+1)))
}

// Detour is what a splice adds to the legs across its cuts, which may be in one route.
func (s Splice) Detour(p *problem.Problem) float64 {
	d := p.Distances
	aBefore, aAfter := s.A.around()
	bBefore, bAfter := s.B.around()
	dropped := d.Between(aBefore, aAfter) + d.Between(bBefore, bAfter)
	if s.Reversed {
		return d.Between(aBefore, bBefore) + d.Between(aAfter, bAfter) - dropped
	}
	return d.Between(aBefore, bAfter) + d.Between(bBefore, aAfter) - dropped
}

// DivisionDetour is what it adds to give the stops after a cut to a further vehicle of
// the same type. That vehicle counts as the distance that would cost as much.
func (c Cut) DivisionDetour(p *problem.Problem) float64 {
	d := p.Distances
	t := &p.Types[c.Route.Vehicle.Type]
	before, after := c.around()
	return t.Fixed/t.DrivingRate + d.Between(before, t.End) + d.Between(t.Start, after) - d.Between(before, after)
}
