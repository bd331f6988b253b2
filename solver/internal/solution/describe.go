package solution

import (
	"cmp"
	"math"
	"slices"

	"github.com/stowroute/stowroute/solver/internal/explain"
	"github.com/stowroute/stowroute/solver/internal/loading"
	"github.com/stowroute/stowroute/solver/internal/packing"
	"github.com/stowroute/stowroute/solver/internal/problem"
	"github.com/stowroute/stowroute/solver/internal/route"
	"github.com/stowroute/stowroute/solver/model"
)

// Describe spells a frozen solution out, with the reason for each customer left out.
func Describe(p *problem.Problem, frozen Frozen) *model.Solution {
	evaluator := route.NewEvaluator(p)
	routes := finalRoutes(p, evaluator, frozen)
	writer := NewWriter(p.Model, p.Roads).Polishing(len(routes))
	s := &model.Solution{Routes: describeRoutes(p, routes, writer), Unserved: unservedBy(p, routes)}
	for i, trips := range model.ByVehicle(s.Routes) {
		for k := range trips {
			trips[k].ID = p.VehicleID(routes[i].Vehicle)
		}
	}
	s.Moves = p.Model.Commitments.MovesOf(s.Routes)
	for _, r := range routes {
		own := evaluator.Score(evaluator.Price(r.Vehicle, route.Forward(r.Stops)))
		s.Cost += own.Cost
		s.ExpectedCost += own.ExpectedCost
	}
	return s
}

// finalRoutes turns each route the better way round, gives it its vehicle, and sorts by those.
func finalRoutes(p *problem.Problem, evaluator *route.Evaluator, frozen Frozen) []FrozenRoute {
	routes := slices.Clone(frozen.Routes)
	for i := range routes {
		routes[i] = betterWayRound(p, evaluator, routes[i])
	}
	// Vehicles go to routes in the order of the input, whatever order the search left them in.
	slices.SortFunc(routes, func(a, b FrozenRoute) int { return firstCustomer(p, a) - firstCustomer(p, b) })
	numberAsBefore(p, routes)
	slices.SortFunc(routes, func(a, b FrozenRoute) int {
		return int(cmp.Or(a.Vehicle.Type-b.Vehicle.Type, a.Vehicle.Number-b.Vehicle.Number))
	})
	return routes
}

// firstCustomer is the least index that any of a route's customers has in the model.
func firstCustomer(p *problem.Problem, r FrozenRoute) int {
	first := math.MaxInt
	for visit := range p.CustomersAmong(r.Stops) {
		first = min(first, p.Visits[visit].Customer)
	}
	return first
}

// betterWayRound reverses a route if that costs no more and makes a shorter day,
// which a search that goes by cost has no reason to try.
func betterWayRound(p *problem.Problem, e *route.Evaluator, r FrozenRoute) FrozenRoute {
	if !p.Timed || !loading.Reversible(p) {
		return r
	}
	forwards := e.Score(e.Price(r.Vehicle, route.Forward(r.Stops)))
	reversed := e.Price(r.Vehicle, route.Backward(r.Stops))
	backwards := e.Score(reversed)
	if reversed.Feasible && backwards.Duration < forwards.Duration && backwards.Better(forwards) {
		return NewFrozenRoute(e, reversed, slices.Clone(reversed.Stops), r.Layout)
	}
	return r
}

// unservedBy lists the customers whom some routes leave out, in the order of the input.
func unservedBy(p *problem.Problem, routes []FrozenRoute) (unserved []model.Unserved) {
	served := make([]bool, len(p.Visits))
	for _, r := range routes {
		for _, stop := range r.Stops {
			served[stop] = true
		}
	}
	explainer := explain.New(p)
	for i := range p.Model.Customers {
		if visit, _ := p.Find(p.Model.Customers[i].Name); !served[visit] {
			unserved = append(unserved, explainer.Unserved(visit))
		}
	}
	return unserved
}

// CustomersOf gives the model's index for each stop, and NoCustomer for a reload.
func CustomersOf(p *problem.Problem, stops []int32) []int {
	customers := make([]int, len(stops))
	for k, stop := range stops {
		customers[k] = p.Visits[stop].Customer
	}
	return customers
}

// FloorPlan gives a route's spots, in the order of [loading.Pieces].
func FloorPlan(p *problem.Problem, reader *loading.LayoutReader, r FrozenRoute) []packing.Spot {
	floor := p.Floors[p.Types[r.Vehicle.Type].Floor].Floor
	if r.Layout != nil {
		return reader.Read(nil, r.Layout, r.Stops, floor)
	}
	pieces := loading.Pieces(nil, p, r.Stops)
	spots := make([]packing.Spot, len(pieces))
	floor.Rows(pieces, spots)
	return spots
}

// DescribeRoutes spells routes out.
func DescribeRoutes(p *problem.Problem, routes []FrozenRoute) []model.Route {
	return describeRoutes(p, routes, NewWriter(p.Model, p.Roads))
}

func describeRoutes(p *problem.Problem, routes []FrozenRoute, writer Writer) (described []model.Route) {
	reader := loading.NewLayoutReader(p)
	for _, r := range routes {
		trips := writer.Trips(int(r.Vehicle.Type), CustomersOf(p, r.Stops), FloorPlan(p, reader, r))
		described = append(described, trips...)
	}
	return described
}
