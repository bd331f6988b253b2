package eats

import (
	"slices"

	"github.com/stowroute/stowroute/solver/internal/cost"
	"github.com/stowroute/stowroute/solver/internal/task"
)

// A solution has a route for each vehicle, some of them empty. A route is
// replaced and never changed, so solutions can share them.
type solution struct {
	routes   []route
	at       []position // for each node
	unserved []int32
	served   int
	cost     float64
}

type route struct {
	task.Route
	weight, area int
}

// A position is a route and an index in it. The route is -1 for an unserved customer.
type position struct{ route, index int }

func (x *solution) score() task.Score { return task.Score{Served: x.served, Cost: x.cost} }

func (x *solution) set(other *solution) {
	x.routes, x.at = append(x.routes[:0], other.routes...), append(x.at[:0], other.at...)
	x.unserved = append(x.unserved[:0], other.unserved...)
	x.served, x.cost = other.served, other.cost
}

func (x *solution) plan() task.Plan {
	var plan task.Plan
	for _, r := range x.routes {
		if len(r.Stops) > 0 {
			plan.Routes = append(plan.Routes, r.Route)
		}
	}
	return plan
}

func (x *solution) replace(i int, r route) {
	x.served += len(r.Stops) - len(x.routes[i].Stops)
	x.routes[i], x.cost = r, 0
	for _, r := range x.routes {
		x.cost += r.Cost
	}
	for index, stop := range r.Stops {
		x.at[stop] = position{i, index}
	}
}

// emptyRoute is -1 if every vehicle is in use.
func (x *solution) emptyRoute() int {
	return slices.IndexFunc(x.routes, func(r route) bool { return len(r.Stops) == 0 })
}

// solutionOf gives the vehicles the routes, which must be feasible together.
func (s *search) solutionOf(routes []task.Route) solution {
	x := solution{routes: make([]route, min(s.vehicle.Count, len(s.Customers)))}
	x.at = slices.Repeat([]position{{route: -1}}, len(s.Nodes))
	for i, r := range routes {
		x.replace(i, s.routeOf(r.Stops, r.Layout))
	}
	for _, node := range s.Customers {
		if x.at[node].route < 0 {
			x.unserved = append(x.unserved, node)
		}
	}
	return x
}

// routeOf keeps the stops that it is given.
func (s *search) routeOf(stops []int32, layout *task.Layout) route {
	r := route{Route: task.Route{Stops: stops, Layout: layout, Cost: s.costOf(stops)}}
	r.weight, r.area = s.demand(stops)
	return r
}

func (s *search) demand(stops []int32) (weight, area int) {
	for _, stop := range stops {
		weight, area = weight+s.Nodes[stop].Weight, area+s.Nodes[stop].Area
	}
	return weight, area
}

func (s *search) costOf(stops []int32) float64 {
	if len(stops) == 0 {
		return 0
	}
	return s.vehicle.Cost(s.measure(stops).Length)
}

// measure returns a tour that is good until the next call.
func (s *search) measure(stops []int32) *cost.Tour {
	tour := &s.candidates.tour
	tour.Stops = stops
	s.model.Measure(tour)
	return tour
}

// remove takes a customer out of the current solution. What is left of a floor
// plan still holds.
func (s *search) remove(node int32) {
	at := s.current.at[node]
	r := s.current.routes[at.route]
	s.current.replace(at.route, s.routeOf(slices.Delete(slices.Clone(r.Stops), at.index, at.index+1), r.Layout))
	s.current.at[node].route = -1
}
