package decompose

import (
	"slices"

	"github.com/stowroute/stowroute/internal/tuning"
	"github.com/stowroute/stowroute/solver/internal/loading"
	"github.com/stowroute/stowroute/solver/internal/prepare"
	"github.com/stowroute/stowroute/solver/internal/problem"
	"github.com/stowroute/stowroute/solver/internal/solution"
)

// A subProblem is a region as a problem of its own.
type subProblem struct {
	*problem.Problem
	// The whole problem's number for each of its customers and vehicles.
	customers []int32
	vehicles  [][]int32
	whole     *problem.Problem
}

// newSubProblem also gives the region's solution in the sub-problem's numbers.
func newSubProblem(p *problem.Problem, parameters *tuning.Neighbours, r Region) (*subProblem, solution.Frozen) {
	sub := &subProblem{customers: r.customers(p), vehicles: r.vehicles(), whole: p}
	sub.Problem = prepare.Sub(p, sub.customers, sub.vehicles, parameters)
	routes := make([]solution.FrozenRoute, len(r.Routes))
	used := make([]int32, len(p.Types))
	for i, own := range r.Routes {
		routes[i] = withStops(own, p.Renumbered(own.Stops, sub.ownNumber, sub.Types[own.Vehicle.Type].Reload))
		routes[i].Vehicle.Number = used[own.Vehicle.Type]
		used[own.Vehicle.Type]++
	}
	return sub, solution.NewFrozen(sub.Problem, routes)
}

// region puts a solution of the sub-problem back in the whole problem's numbers.
func (sub *subProblem) region(frozen solution.Frozen) Region {
	r := Region{Routes: Settled(sub.Problem, frozen), Spare: make([][]int32, len(sub.vehicles))}
	served := make([]bool, len(sub.customers))
	taken := map[problem.Vehicle]bool{}
	for i, own := range r.Routes {
		for visit := range sub.CustomersAmong(own.Stops) {
			served[visit] = true
		}
		reload := sub.whole.Types[own.Vehicle.Type].Reload
		r.Routes[i] = withStops(own, sub.Renumbered(own.Stops, sub.wholeNumber, reload))
		r.Routes[i].Vehicle.Number = sub.vehicles[own.Vehicle.Type][own.Vehicle.Number]
		taken[own.Vehicle] = true
	}
	for visit, whole := range sub.customers {
		if !served[visit] {
			r.Unassigned = append(r.Unassigned, whole)
		}
	}
	for i, numbers := range sub.vehicles {
		for own, whole := range numbers {
			if !taken[problem.Vehicle{Type: int32(i), Number: int32(own)}] {
				r.Spare[i] = append(r.Spare[i], whole)
			}
		}
	}
	return r
}

// ownNumber is the sub-problem's number for one of the whole problem's customers.
func (sub *subProblem) ownNumber(visit int32) int32 {
	at, _ := slices.BinarySearch(sub.customers, visit)
	return int32(at)
}

func (sub *subProblem) wholeNumber(visit int32) int32 { return sub.customers[visit] }

// withStops renumbers a route whose layout is of just its stops.
func withStops(r solution.FrozenRoute, stops []int32) solution.FrozenRoute {
	r.Stops = stops
	if r.Layout != nil {
		r.Layout = &loading.Layout{Stops: r.Stops, Spots: r.Layout.Spots}
	}
	return r
}

// Settled gives a solution's routes as a Region has them.
func Settled(p *problem.Problem, frozen solution.Frozen) []solution.FrozenRoute {
	routes := slices.Clone(frozen.Routes)
	reader := loading.NewLayoutReader(p)
	for i, own := range routes {
		if own.Layout != nil && !slices.Equal(own.Layout.Stops, own.Stops) {
			routes[i].Layout = &loading.Layout{Stops: own.Stops, Spots: solution.FloorPlan(p, reader, own)}
		}
	}
	solution.Number(p, routes)
	return routes
}
