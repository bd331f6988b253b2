package sisr

import (
	"github.com/stowroute/stowroute/internal/tuning"
	"github.com/stowroute/stowroute/solver/internal/problem"
	"github.com/stowroute/stowroute/solver/internal/route"
	"github.com/stowroute/stowroute/solver/internal/solution"
)

// grading leads the search towards saving a vehicle. Three vehicles with two trips each cost
// as much as three with one, two and three trips, but only the latter are a move away from
// saving one. So until late in the cooling a vehicle counts for less while it is little used,
// and for more when full. That cost is concave in its use, which moves work from the light
// days to the heavy ones.
type grading struct {
	*tuning.Fleet
	solution *solution.Solution
	// strength falls from 1 to 0 as the search cools.
	strength float64
	// meanFixed is the mean fixed cost of the vehicles in use.
	meanFixed float64
}

// cool takes the progress of the cycle.
func (g *grading) cool(progress float64) {
	s := g.solution
	// Days of one trip do as well by fleet minimisation alone.
	if !route.SeveralTrips(s.Problem) {
		return
	}
	g.meanFixed = s.FixedCost() / float64(max(s.Fleet.Routes(), 1))
	g.strength = 0
	if g.meanFixed > 0 {
		g.strength = min(1, max(0, g.GradedUntil-progress)/g.GradingFade)
	}
}

// at is what it adds to the cost of a vehicle that is used to some share.
func (g *grading) at(use float64, t *problem.VehicleType) float64 {
	idle := max(0, 1-use/g.FullUse)
	return g.strength * (g.FullSurcharge*g.meanFixed*(1-idle*idle) - g.IdleRebate*t.Fixed*idle*idle)
}

// of is what it adds to the cost of a route.
func (g *grading) of(r *route.Route) float64 {
	if g.strength == 0 || r.Empty() {
		return 0
	}
	e := g.solution.Evaluator
	return g.at(e.Use(r), e.Type(r))
}

// ofChanges is what it adds to the cost of the changes since the solution last began.
func (g *grading) ofChanges() (total float64) {
	if g.strength == 0 {
		return 0
	}
	s := g.solution
	for i, slot := range s.Changed() {
		total += g.of(&s.Routes[slot].Route) - g.of(&s.Before(i).Route)
	}
	return total
}

// ofInsertion is about what it adds to the cost of one more visit in a route, on the route's own vehicle.
func (g *grading) ofInsertion(r *route.Route, visit int32) float64 {
	if g.strength == 0 {
		return 0
	}
	e := g.solution.Evaluator
	return g.at(e.UseWith(r, visit), e.Type(r)) - g.of(r)
}
