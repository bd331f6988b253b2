package solution

import (
	"cmp"
	"slices"

	"github.com/stowroute/stowroute/solver/internal/loading"
	"github.com/stowroute/stowroute/solver/internal/packing"
	"github.com/stowroute/stowroute/solver/internal/problem"
	"github.com/stowroute/stowroute/solver/internal/route"
	"github.com/stowroute/stowroute/solver/model"
)

// Describe spells a plan out, with the reason for each customer left out.
func Describe(p *problem.Problem, plan Plan) *model.Solution {
	routes, evaluator, explainer := slices.Clone(plan.Routes), route.NewEvaluator(p), route.NewExplainer(p)
	for i := range routes {
		routes[i] = betterWayRound(p, evaluator, routes[i])
	}
	// As unsigned numbers, reloads come last.
	byCustomer := func(a, b int32) int { return cmp.Compare(uint(p.Visits[a].Customer), uint(p.Visits[b].Customer)) }
	slices.SortFunc(routes, func(a, b Planned) int {
		return byCustomer(slices.MinFunc(a.Stops, byCustomer), slices.MinFunc(b.Stops, byCustomer))
	})
	label(p, routes)
	slices.SortFunc(routes, func(a, b Planned) int {
		return int(cmp.Or(a.Vehicle.Type-b.Vehicle.Type, a.Vehicle.Number-b.Vehicle.Number))
	})
	s := &model.Solution{Routes: describeRoutes(p, routes, NewWriter(p.Model, p.Roads).Polishing(len(routes)))}
	for i, trips := range model.ByVehicle(s.Routes) {
		for k := range trips {
			trips[k].ID = p.Fleet.ID(int(routes[i].Vehicle.Type), int(routes[i].Vehicle.Number))
		}
	}
	s.Moves = p.Model.Commitments.MovesOf(s.Routes)
	served := make([]bool, len(p.Visits))
	for _, r := range routes {
		own := evaluator.Score(evaluator.Try(int(r.Vehicle.Type), r.Stops))
		s.Cost, s.ExpectedCost = s.Cost+own.Cost, s.ExpectedCost+own.ExpectedCost
		for _, stop := range r.Stops {
			served[stop] = true
		}
	}
	for i := range p.Model.Customers {
		visit, _ := p.Find(p.Model.Customers[i].Name)
		if served[visit] {
			continue
		}
		unserved, impossible := p.Obstacles[visit]
		if !impossible {
			unserved = model.Unserved{
				Customer: p.Customer(visit).Name,
				Reason:   model.NoRoomFound,
				Message:  "the search found no room; more vehicles, a larger one or more time may help",
			}
			if explainer.Crowded(visit) {
				unserved.Message = "the search found no room, and its pieces may not fit even an empty floor; splitting the order or more time may help"
			}
		}
		unserved.Priority = p.Model.Customers[i].Priority
		s.Unserved = append(s.Unserved, unserved)
	}
	return s
}

// betterWayRound reverses a route if that costs no more and makes a shorter day,
// which a search that goes by cost has no reason to try.
func betterWayRound(p *problem.Problem, e *route.Evaluator, r Planned) Planned {
	if !p.Timed || !loading.Reversible(p) {
		return r
	}
	own, reversed := e.Score(e.TryOn(r.Vehicle, r.Stops)), slices.Clone(r.Stops)
	slices.Reverse(reversed)
	if turned := e.TryOn(r.Vehicle, reversed); turned.Feasible && e.Score(turned).Duration < own.Duration && e.Score(turned).Better(own) {
		return NewPlanned(e, turned, reversed, r.Layout)
	}
	return r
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
func FloorPlan(p *problem.Problem, reader *loading.LayoutReader, r Planned) []packing.Spot {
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
func DescribeRoutes(p *problem.Problem, routes []Planned) []model.Route {
	return describeRoutes(p, routes, NewWriter(p.Model, p.Roads))
}

func describeRoutes(p *problem.Problem, routes []Planned, writer Writer) []model.Route {
	reader := loading.NewLayoutReader(p)
	var described []model.Route
	for _, r := range routes {
		described = append(described, writer.Trips(int(r.Vehicle.Type), CustomersOf(p, r.Stops), FloorPlan(p, reader, r))...)
	}
	return described
}
