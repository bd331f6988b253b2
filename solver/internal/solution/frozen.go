package solution

import (
	"github.com/stowroute/stowroute/solver/internal/loading"
	"github.com/stowroute/stowroute/solver/internal/problem"
	"github.com/stowroute/stowroute/solver/internal/route"
	"github.com/stowroute/stowroute/solver/internal/solution/score"
)

// Frozen is a solution that does not change once made, so threads may share it. The
// fleet can drive all its routes together.
type Frozen struct {
	Routes []FrozenRoute
	// missed and dropped are as in its Score.
	missed  string
	dropped int
}

// NewFrozen makes a solution that can be compared with others.
func NewFrozen(p *problem.Problem, routes []FrozenRoute) Frozen {
	f := Frozen{Routes: routes, missed: missedByRoutes(p, routes), dropped: p.CountRegulars(p.Customers)}
	for i := range routes {
		f.dropped -= p.CountRegulars(routes[i].Stops)
	}
	return f
}

func missedByRoutes(p *problem.Problem, routes []FrozenRoute) string {
	if !p.Prioritised {
		return ""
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
	return missed.Missed()
}

// Score totals the routes' scores.
func (f Frozen) Score() (total score.Score) {
	total.Missed = f.missed
	total.Dropped = f.dropped
	for i := range f.Routes {
		total = total.Plus(f.Routes[i].Score)
	}
	return total
}

// Cost totals the costs that steer a search.
func (f Frozen) Cost() (total float64) {
	for i := range f.Routes {
		total += f.Routes[i].Cost
	}
	return total
}

// FrozenRoute is a route that is known to work. It does not change once made.
type FrozenRoute struct {
	Vehicle problem.Vehicle
	Stops   []int32
	// Layout covers the stops, and perhaps others. It is nil for a load of at
	// most the floor's SureCount.
	Layout *loading.Layout
	// Cost is that of [route.Route].
	Cost  float64
	Score score.Score
}

// NewFrozenRoute takes a measured route, a copy of its stops to keep, and its layout.
func NewFrozenRoute(e *route.Evaluator, r *route.Route, stops []int32, layout *loading.Layout) FrozenRoute {
	return FrozenRoute{Vehicle: r.Vehicle, Stops: stops, Layout: layout, Cost: r.Cost, Score: e.Score(r)}
}
