package sisr

import (
	"cmp"
	"slices"

	"github.com/stowroute/stowroute/solver/internal/problem"
	"github.com/stowroute/stowroute/solver/internal/route"
	"github.com/stowroute/stowroute/solver/internal/solution"
)

// Savings gives a start by the method of Clarke and Wright (1964): everyone has a
// route, and routes are joined end to end, the greatest saving first. It packs no
// floor and counts no vehicles, so it is for Construct to check.
func (s *Search) Savings() solution.Frozen {
	j := joiner{search: s, routeOf: make([]*solution.FrozenRoute, len(s.Current.Problem.Visits))}
	var ends []int32
	for _, visit := range s.Current.Problem.Customers {
		if vehicleType := s.mix.cheapest(visit, anyType); vehicleType != solution.NoType {
			j.routeOf[visit] = &solution.FrozenRoute{Vehicle: problem.AnyOf(vehicleType), Stops: []int32{visit}}
			ends = append(ends, visit)
		}
	}
	// Each pass looks farther, since fewer ends are left. The last is one that joins under 5% of them.
	for before := 2 * len(ends); 20*len(ends) < 19*before && !s.overdue(); {
		for _, own := range j.savings(ends) {
			if !s.overdue() {
				j.join(own.a, own.b)
			}
		}
		before = len(ends)
		ends = slices.DeleteFunc(ends, func(visit int32) bool { return j.routeOf[visit] == nil })
	}
	var start solution.Frozen
	for _, visit := range ends {
		if r := j.routeOf[visit]; r.Stops[0] == visit {
			start.Routes = append(start.Routes, *r)
		}
	}
	// If vehicles run out, the routes that are lost are the shortest.
	slices.SortStableFunc(start.Routes, func(a, b solution.FrozenRoute) int { return len(b.Stops) - len(a.Stops) })
	return start
}

// A joiner joins routes end to end.
type joiner struct {
	search *Search
	// routeOf is nil but for the first and the last stop of a route.
	routeOf []*solution.FrozenRoute
	joined  []int32
}

type saving struct {
	amount float32
	a, b   int32
}

// savings lists what it would save to join near ends of routes, the greatest saving first.
func (j *joiner) savings(ends []int32) (list []saving) {
	p := j.search.Current.Problem
	parameters := j.search.parameters
	fromStart := j.search.inserter.fromStart
	var index *problem.Index
	if p.Computed() && len(ends) < len(p.Customers) {
		index = p.NewIndex(ends)
	}
	var found []int32
	for _, a := range ends {
		near := p.Neighbours(a)
		if index != nil {
			onOtherRoute := func(b int32) bool { return j.routeOf[b] != j.routeOf[a] }
			found = index.Nearest(found[:0], a, parameters.NearEnds, onOtherRoute)
			near = found
		}
		for _, b := range near {
			amount := fromStart(a) + fromStart(b) - parameters.RouteShape*p.Distances.Between(a, b)
			if b != a && amount > 0 {
				list = append(list, saving{amount: float32(amount), a: a, b: b})
			}
		}
	}
	slices.SortFunc(list, func(x, y saving) int {
		return cmp.Or(cmp.Compare(y.amount, x.amount), int(x.a-y.a), int(x.b-y.b))
	})
	return list
}

// join has b follow a, if they end two routes that one vehicle can drive.
func (j *joiner) join(a, b int32) {
	first, second := j.routeOf[a], j.routeOf[b]
	if first == nil || second == nil || first == second || first.Vehicle != second.Vehicle {
		return
	}
	head := route.Forward(first.Stops)
	if first.Stops[0] == a {
		head = route.Backward(first.Stops)
	}
	tail := route.Forward(second.Stops)
	if second.Stops[0] != b {
		tail = route.Backward(second.Stops)
	}
	s := j.search.Current
	j.joined = route.Join(j.joined[:0], head, tail)
	if !s.Evaluator.MayCarry(j.joined, &s.Problem.Types[first.Vehicle.Type]) {
		return
	}
	if !s.Evaluator.Price(first.Vehicle, head, tail).Feasible {
		return
	}
	first.Stops = append(first.Stops[:0], j.joined...)
	j.routeOf[a], j.routeOf[b] = nil, nil
	j.routeOf[first.Stops[0]] = first
	j.routeOf[first.Stops[len(first.Stops)-1]] = first
}
