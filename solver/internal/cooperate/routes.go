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
	// These have an entry for each route. Its length is its count of stops.
	Types, Numbers, Lengths []int32
	// Stops are those of one route after another.
	Stops []int32
	// These have an entry for each piece.
	X, Y   []int32
	Turned []bool
}

func tabulate(p *problem.Problem, routes []solution.FrozenRoute) *routeTable {
	t := &routeTable{}
	reader := loading.NewLayoutReader(p)
	for _, r := range routes {
		t.Types = append(t.Types, r.Vehicle.Type)
		t.Numbers = append(t.Numbers, r.Vehicle.Number)
		t.Lengths = append(t.Lengths, int32(len(r.Stops)))
		t.Stops = append(t.Stops, r.Stops...)
		for _, spot := range solution.FloorPlan(p, reader, r) {
			t.X = append(t.X, spot.X)
			t.Y = append(t.Y, spot.Y)
			t.Turned = append(t.Turned, spot.Turned)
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
	return routeChecker{
		problem:   p,
		rules:     rules,
		evaluator: route.NewEvaluator(p),
		writer:    solution.NewWriter(p.Model, p.Roads),
	}
}

// read gives the routes of a table, if each is sound by itself.
func (c routeChecker) read(t routeTable) (routes []solution.FrozenRoute, sound bool) {
	evenRoutes := len(t.Numbers) == len(t.Types) && len(t.Lengths) == len(t.Types)
	evenPieces := len(t.Y) == len(t.X) && len(t.Turned) == len(t.X)
	if !evenRoutes || !evenPieces {
		return nil, false
	}
	spots := make([]packing.Spot, len(t.X))
	for i := range spots {
		spots[i] = packing.Spot{X: t.X[i], Y: t.Y[i], Turned: t.Turned[i]}
	}
	for i, length := range t.Lengths {
		if length < 1 || int(length) > len(t.Stops) {
			return nil, false
		}
		v := problem.Vehicle{Type: t.Types[i], Number: t.Numbers[i]}
		r, ok := c.readRoute(v, slices.Clip(t.Stops[:length]), spots)
		if !ok {
			return nil, false
		}
		routes = append(routes, r)
		t.Stops = t.Stops[length:]
		spots = spots[len(r.Layout.Spots):]
	}
	return routes, true
}

// readRoute makes a route whose pieces stand at the first of the spots, if it is sound.
func (c routeChecker) readRoute(v problem.Vehicle, stops []int32, spots []packing.Spot) (solution.FrozenRoute, bool) {
	unknown := func(visit int32) bool { return !c.problem.IsStop(visit) }
	if !c.problem.MayGoOut(v) || slices.ContainsFunc(stops, unknown) {
		return solution.FrozenRoute{}, false
	}
	measured := c.evaluator.Price(v, route.Forward(stops))
	if !measured.Feasible || !slices.Equal(measured.Stops, stops) || measured.Load.Pieces > len(spots) {
		return solution.FrozenRoute{}, false
	}
	layout := &loading.Layout{Stops: stops, Spots: spots[:measured.Load.Pieces]}
	sound := c.verified(v, stops, layout.Spots)
	if !sound {
		return solution.FrozenRoute{}, false
	}
	return solution.NewFrozenRoute(c.evaluator, measured, stops, layout), true
}

// verified reports whether a route passes package verify. It slides the spots towards the cab.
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

// together reports whether sound routes make a solution: no customer or vehicle is
// in two, and no pin is left out.
func (c routeChecker) together(routes []solution.FrozenRoute) bool {
	served := make([]bool, len(c.problem.Visits))
	taken := make(map[problem.Vehicle]bool, len(routes))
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
