package sisr

import (
	"cmp"
	"slices"

	"github.com/stowroute/stowroute/solver/internal/problem"
	"github.com/stowroute/stowroute/solver/internal/solution"
)

// Savings gives a start by the method of Clarke and Wright (1964): everyone has a
// route, and routes are joined end to end, the greatest saving first. It packs no
// floor and counts no vehicles, so it is for Construct to check.
func (s *Search) Savings() solution.Plan {
	j := joiner{search: s, routeOf: make([]*solution.Planned, len(s.Current.Problem.Visits))}
	var ends []int32
	for _, visit := range s.Current.Problem.Customers {
		if vehicleType := s.mix.cheapest(visit, anyType); vehicleType != solution.NoType {
			j.routeOf[visit], ends = &solution.Planned{Vehicle: problem.AnyOf(vehicleType), Stops: []int32{visit}}, append(ends, visit)
		}
	}
	// Each pass looks farther, since fewer ends are left.
	for before := 2 * len(ends); 20*len(ends) < 19*before; {
		for _, own := range j.savings(ends) {
			j.join(own.a, own.b)
		}
		before, ends = len(ends), slices.DeleteFunc(ends, func(visit int32) bool { return j.routeOf[visit] == nil })
	}
	var plan solution.Plan
	for _, visit := range ends {
		if r := j.routeOf[visit]; r.Stops[0] == visit {
			plan.Routes = append(plan.Routes, *r)
		}
	}
	// If vehicles run out, the routes that are lost are the shortest.
	slices.SortStableFunc(plan.Routes, func(a, b solution.Planned) int { return len(b.Stops) - len(a.Stops) })
	return plan
}

type joiner struct {
	search *Search
	// routeOf is nil but for the first and the last stop of a route.
	routeOf []*solution.Planned
	joined  []int32
}

type saving struct {
	amount float32
	a, b   int32
}

// savings lists those between near ends, the greatest first.
func (j *joiner) savings(ends []int32) (list []saving) {
	p, parameters := j.search.Current.Problem, j.search.parameters
	var index *problem.Index
	if p.Computed() && len(ends) < len(p.Customers) {
		index = p.NewIndex(ends)
	}
	var found []int32
	for _, a := range ends {
		near := p.Neighbours(a)
		if index != nil {
			found = index.Nearest(found[:0], a, parameters.NearEnds, func(b int32) bool { return j.routeOf[b] != j.routeOf[a] })
			near = found
		}
		for _, b := range near {
			amount := j.search.inserter.fromStart(a) + j.search.inserter.fromStart(b) - parameters.RouteShape*p.Distances.Between(a, b)
			if b != a && amount > 0 {
				list = append(list, saving{float32(amount), a, b})
			}
		}
	}
	slices.SortFunc(list, func(x, y saving) int { return cmp.Or(cmp.Compare(y.amount, x.amount), int(x.a-y.a), int(x.b-y.b)) })
	return list
}

// join has b follow a, if they end two routes that one vehicle can drive.
func (j *joiner) join(a, b int32) {
	first, second, e := j.routeOf[a], j.routeOf[b], j.search.Current.Evaluator
	if first == nil || second == nil || first == second || first.Vehicle != second.Vehicle {
		return
	}
	j.joined = append(append(j.joined[:0], first.Stops...), second.Stops...)
	if !e.LoadOf(j.joined).Fits(&j.search.Current.Problem.Types[first.Vehicle.Type]) {
		return
	}
	head, tail := j.joined[:len(first.Stops)], j.joined[len(first.Stops):]
	if head[0] == a {
		slices.Reverse(head)
	}
	if tail[0] != b {
		slices.Reverse(tail)
	}
	if e.Try(int(first.Vehicle.Type), j.joined).Feasible {
		first.Stops = append(first.Stops[:0], j.joined...)
		j.routeOf[a], j.routeOf[b] = nil, nil
		j.routeOf[first.Stops[0]], j.routeOf[first.Stops[len(first.Stops)-1]] = first, first
	}
}
