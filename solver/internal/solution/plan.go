package solution

import (
	"github.com/stowroute/stowroute/solver/internal/loading"
	"github.com/stowroute/stowroute/solver/internal/problem"
	"github.com/stowroute/stowroute/solver/internal/route"
	"github.com/stowroute/stowroute/solver/internal/solution/score"
)

// Plan is a set of routes that the fleet can drive together. It does not change
// once made, so threads may share it.
type Plan struct {
	Routes []Planned
	missed string // as in its Score
}

// NewPlan makes a plan that can be compared with others.
func NewPlan(p *problem.Problem, routes []Planned) Plan {
	if !p.Prioritised {
		return Plan{Routes: routes}
	}
	var missed score.Tally
	for _, visit := range p.Customers {
		missed[p.Visits[visit].Priority]++
	}
	for i := range routes {
		for visit := range p.CustomersAmong(routes[i].Stops) {
			missed[p.Visits[visit].Priority]--
		}
	}
	return Plan{Routes: routes, missed: missed.Missed()}
}

// Planned is a route that is known to work. It does not change once made.
type Planned struct {
	Vehicle problem.Vehicle
	Stops   []int32
	// Layout covers the stops, and perhaps others. It is nil for a load of at
	// most the floor's SureCount.
	Layout *loading.Layout
	// Cost is that of [route.Route].
	Cost  float64
	Score score.Score
}

// NewPlanned takes a measured route, a copy of its stops to keep, and its layout.
func NewPlanned(e *route.Evaluator, r *route.Route, stops []int32, layout *loading.Layout) Planned {
	return Planned{Vehicle: r.Vehicle, Stops: stops, Layout: layout, Cost: r.Cost, Score: e.Score(r)}
}

// Score totals the plan's routes.
func (p Plan) Score() (total score.Score) {
	total.Missed = p.missed
	for i := range p.Routes {
		total = total.Plus(p.Routes[i].Score)
	}
	return total
}

// Cost totals the costs that steer a search.
func (p Plan) Cost() (total float64) {
	for i := range p.Routes {
		total += p.Routes[i].Cost
	}
	return total
}
