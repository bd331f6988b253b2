package cooperate

import (
	"slices"

	"github.com/stowroute/stowroute/solver/internal/loading"
	"github.com/stowroute/stowroute/solver/internal/packing"
	"github.com/stowroute/stowroute/solver/internal/problem"
	"github.com/stowroute/stowroute/solver/internal/route"
	"github.com/stowroute/stowroute/solver/internal/solution"
	"github.com/stowroute/stowroute/solver/verify"
)

// A routeTable holds routes by columns, which compress well.
type routeTable struct {
	// For each route, for each stop and for each piece.
	Types, Numbers, Lengths []int32
	Stops                   []int32
	X, Y                    []int32
	Turned                  []bool
}

func tabulate(p *problem.Problem, routes []solution.FrozenRoute) *routeTable {
	t, reader := &routeTable{}, loading.NewLayoutReader(p)
	for _, r := range routes {
		t.Types, t.Numbers = append(t.Types, r.Vehicle.Type), append(t.Numbers, r.Vehicle.Number)
		t.Lengths, t.Stops = append(t.Lengths, int32(len(r.Stops))), append(t.Stops, r.Stops...)
		for _, spot := range solution.FloorPlan(p, reader, r) {
			t.X, t.Y, t.Turned = append(t.X, spot.X), append(t.Y, spot.Y), append(t.Turned, spot.Turned)
		}
	}
	return t
}

// A routeChecker takes other members' routes only once they are verified.
type routeChecker struct {
	problem   *problem.Problem
	rules     *verify.Checker
	evaluator *route.Evaluator
	writer    solution.Writer
}

func newRouteChecker(p *problem.Problem, rules *verify.Checker) routeChecker {
	return routeChecker{p, rules, route.NewEvaluator(p), solution.NewWriter(p.Model, p.Roads)}
}

// read reports whether each route of a table is sound by itself.
func (c routeChecker) read(t routeTable) (routes []solution.FrozenRoute, sound bool) {
	if len(t.Numbers) != len(t.Types) || len(t.Lengths) != len(t.Types) || len(t.Y) != len(t.X) || len(t.Turned) != len(t.X) {
		return nil, false
	}
	spots := make([]packing.Spot, len(t.X))
	for i := range spots {
		spots[i] = packing.Spot{X: t.X[i], Y: t.Y[i], Turned: t.Turned[i]}
	}
	for i, length := range t.Lengths {
		v := problem.Vehicle{Type: t.Types[i], Number: t.Numbers[i]}
		if length < 1 || int(length) > len(t.Stops) || !c.problem.MayGoOut(v) || slices.ContainsFunc(t.Stops[:length], c.unknown) {
			return nil, false
		}
		stops := slices.Clip(t.Stops[:length])
		measured := c.evaluator.Price(v, route.Forward(stops))
		pieces := measured.Load.Pieces
		if !measured.Feasible || !slices.Equal(measured.Stops, stops) || pieces > len(spots) || !c.verified(v, stops, spots[:pieces]) {
			return nil, false
		}
		routes = append(routes, solution.NewFrozenRoute(c.evaluator, measured, stops, &loading.Layout{Stops: stops, Spots: spots[:pieces]}))
		t.Stops, spots = t.Stops[length:], spots[pieces:]
	}
	return routes, true
}

func (c routeChecker) unknown(visit int32) bool { return !c.problem.IsStop(visit) }

// verified slides the spots towards the cab.
func (c routeChecker) verified(v problem.Vehicle, stops []int32, spots []packing.Spot) bool {
	floor := c.problem.Floors[c.problem.Types[v.Type].Floor]
	for i, piece := range loading.Pieces(nil, c.problem, stops) {
		if width, _ := piece.Size(spots[i].Turned); spots[i].X < 0 || int(spots[i].X)+width > floor.Width {
			return false
		}
	}
	trips := c.writer.Trips(int(v.Type), solution.CustomersOf(c.problem, stops), spots)
	for i := range trips {
		trips[i].ID = c.problem.Fleet.ID(int(v.Type), int(v.Number))
	}
	return c.rules.Trips(trips) == nil
}

// together reports whether sound routes make a plan: no customer or vehicle is
// in two, and no pin is left out.
func (c routeChecker) together(routes []solution.FrozenRoute) bool {
	served, taken := make([]bool, len(c.problem.Visits)), make(map[problem.Vehicle]bool, len(routes))
	for _, r := range routes {
		if taken[r.Vehicle] {
			return false
		}
		taken[r.Vehicle] = true
		for stop := range c.problem.CustomersAmong(r.Stops) {
			if served[stop] {
				return false
			}
			served[stop] = true
		}
	}
	return !slices.ContainsFunc(c.problem.Pins, func(pin problem.Pin) bool { return !served[pin.Stops[0]] })
}
