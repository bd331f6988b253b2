package eats

import (
	"slices"

	"github.com/stowroute/stowroute/solver/internal/loading"
	"github.com/stowroute/stowroute/solver/internal/problem"
	"github.com/stowroute/stowroute/solver/internal/route"
	"github.com/stowroute/stowroute/solver/internal/solution"
	"github.com/stowroute/stowroute/solver/internal/solution/score"
)

// A state is a solution. It has a route for each vehicle, some of them empty. A route is
// replaced and never changed, so states can share them.
type state struct {
	routes   []loadedRoute
	at       []position // for each visit
	unserved []int32
	total    score.Score
	cost     float64 // that steers the search
}

type loadedRoute struct {
	solution.FrozenRoute
	load route.Load
}

// A position is a route and an index in it. The route is -1 for an unserved customer.
type position struct{ route, index int }

func (x *state) set(other *state) {
	x.routes, x.at = append(x.routes[:0], other.routes...), append(x.at[:0], other.at...)
	x.unserved = append(x.unserved[:0], other.unserved...)
	x.total, x.cost = other.total, other.cost
}

func (x *state) plan() solution.Frozen {
	var plan solution.Frozen
	for _, r := range x.routes {
		if len(r.Stops) > 0 {
			plan.Routes = append(plan.Routes, r.FrozenRoute)
		}
	}
	return plan
}

func (x *state) replace(i int, r loadedRoute) {
	x.routes[i], x.total, x.cost = r, score.Score{}, 0
	for k := range x.routes {
		x.total, x.cost = x.total.Plus(x.routes[k].Score), x.cost+x.routes[k].Cost
	}
	for index, stop := range r.Stops {
		x.at[stop] = position{i, index}
	}
}

// emptyRoute is -1 if every vehicle is in use.
func (x *state) emptyRoute() int {
	return slices.IndexFunc(x.routes, func(r loadedRoute) bool { return len(r.Stops) == 0 })
}

// stateOf gives the vehicles the routes, which must be feasible together.
func (s *search) stateOf(routes []solution.FrozenRoute) state {
	x := state{routes: make([]loadedRoute, min(s.vehicle.Count, len(s.Customers)))}
	x.at = slices.Repeat([]position{{route: -1}}, len(s.Visits))
	for i, r := range routes {
		x.replace(i, s.routeOf(r.Stops, r.Layout))
	}
	for _, visit := range s.Customers {
		if x.at[visit].route < 0 {
			x.unserved = append(x.unserved, visit)
		}
	}
	return x
}

// routeOf keeps the stops that it is given.
func (s *search) routeOf(stops []int32, layout *loading.Layout) loadedRoute {
	r := s.price(stops)
	return loadedRoute{solution.NewFrozenRoute(s.evaluator, r, stops, layout), r.Load}
}

// remove takes a customer out of the current solution. What is left of a floor
// plan still holds.
func (s *search) remove(visit int32) {
	at := s.current.at[visit]
	r := s.current.routes[at.route]
	s.current.replace(at.route, s.routeOf(slices.Delete(slices.Clone(r.Stops), at.index, at.index+1), r.Layout))
	s.current.at[visit].route = -1
}

// price measures some stops on the one type of vehicle. The route is good until the next call.
func (s *search) price(stops []int32) *route.Route {
	return s.evaluator.Price(problem.AnyOf(0), route.Forward(stops))
}
