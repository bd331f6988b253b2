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

// A position is a route and an index in it.
type position struct{ route, index int }

// noRoute is the route of a customer who is unserved.
const noRoute = -1

// set makes x a copy of other, reusing its memory.
func (x *state) set(other *state) {
	x.routes = append(x.routes[:0], other.routes...)
	x.at = append(x.at[:0], other.at...)
	x.unserved = append(x.unserved[:0], other.unserved...)
	x.total = other.total
	x.cost = other.cost
}

func (x *state) frozen() (f solution.Frozen) {
	for _, r := range x.routes {
		if len(r.Stops) > 0 {
			f.Routes = append(f.Routes, r.FrozenRoute)
		}
	}
	return f
}

// replace gives a vehicle a new route, and totals the state again.
func (x *state) replace(i int, r loadedRoute) {
	x.routes[i] = r
	x.total = score.Score{}
	x.cost = 0
	for k := range x.routes {
		x.total = x.total.Plus(x.routes[k].Score)
		x.cost += x.routes[k].Cost
	}
	for index, stop := range r.Stops {
		x.at[stop] = position{route: i, index: index}
	}
}

// emptyRoute finds an idle vehicle's route. It is noRoute if every vehicle is in use.
func (x *state) emptyRoute() int {
	return slices.IndexFunc(x.routes, func(r loadedRoute) bool { return len(r.Stops) == 0 })
}

// stateOf gives the vehicles the routes, which must be feasible together.
func (s *search) stateOf(routes []solution.FrozenRoute) state {
	x := state{routes: make([]loadedRoute, min(s.vehicle.Count, len(s.Customers)))}
	x.at = slices.Repeat([]position{{route: noRoute}}, len(s.Visits))
	for i, r := range routes {
		x.replace(i, s.routeOf(r.Stops, r.Layout))
	}
	for _, visit := range s.Customers {
		if x.at[visit].route == noRoute {
			x.unserved = append(x.unserved, visit)
		}
	}
	return x
}

// routeOf measures a route. It keeps the stops that it is given, and makes no copy.
func (s *search) routeOf(stops []int32, layout *loading.Layout) loadedRoute {
	r := s.price(stops)
	return loadedRoute{FrozenRoute: solution.NewFrozenRoute(s.evaluator, r, stops, layout), load: r.Load}
}

// remove takes a customer out of the current solution. What is left of a floor plan
// still holds.
func (s *search) remove(visit int32) {
	at := s.current.at[visit]
	r := s.current.routes[at.route]
	s.current.replace(at.route, s.routeOf(slices.Delete(slices.Clone(r.Stops), at.index, at.index+1), r.Layout))
	s.current.at[visit].route = noRoute
}

// price measures some stops on the one type of vehicle. The route is good until the next call.
func (s *search) price(stops []int32) *route.Route {
	return s.evaluator.Price(problem.AnyOf(0), route.Forward(stops))
}
