package solution

import (
	"cmp"
	"math"
	"slices"

	"github.com/stowroute/stowroute/solver/internal/problem"
)

// A claim is a route's to a vehicle. The weightiest are granted first.
type claim struct {
	route   int
	vehicle problem.Vehicle
	weight  int
}

// numberAsBefore gives each route the vehicle of its type that most of its customers
// had, or else the first that is free. Where the search chose vehicles, it keeps
// those that it chose for a reason.
func numberAsBefore(p *problem.Problem, routes []FrozenRoute) {
	var claims []claim
	for i := range routes {
		for v, weight := range claimsOf(p, routes[i]) {
			claims = append(claims, claim{route: i, vehicle: v, weight: weight})
		}
		routes[i].Vehicle.Number = problem.AnyNumber
	}
	slices.SortFunc(claims, func(a, b claim) int {
		return cmp.Or(cmp.Compare(b.weight, a.weight), a.route-b.route, int(a.vehicle.Number-b.vehicle.Number))
	})
	fleet := newFleetUse(p)
	for _, c := range claims {
		if r := &routes[c.route]; r.Vehicle.Number == problem.AnyNumber && fleet.IsIdle(c.vehicle) {
			r.Vehicle = c.vehicle
			fleet.take(c.vehicle)
		}
	}
	Number(p, routes)
}

// claimsOf weighs the vehicles that a route has a reason to be on.
func claimsOf(p *problem.Problem, r FrozenRoute) map[problem.Vehicle]int {
	weights := map[problem.Vehicle]int{}
	for _, stop := range r.Stops {
		if previous := p.PreviousVehicle[stop]; previous.Type == r.Vehicle.Type {
			weights[previous]++
		}
	}
	if p.MoveCost > 0 && weights[r.Vehicle] > 0 {
		weights[r.Vehicle] += len(p.Visits)
	}
	pinned := slices.ContainsFunc(p.Pins, func(pin problem.Pin) bool { return pin.Stops[0] == r.Stops[0] })
	if pinned || p.NeedsOneVehicle(r.Stops) {
		weights[r.Vehicle] = math.MaxInt
	}
	return weights
}

// Number gives each route a vehicle that no other has: its own, if that is free. Routes
// that need their own come first.
func Number(p *problem.Problem, routes []FrozenRoute) {
	var needy, others, later []*FrozenRoute
	for i := range routes {
		if p.NeedsOneVehicle(routes[i].Stops) {
			needy = append(needy, &routes[i])
		} else {
			others = append(others, &routes[i])
		}
	}
	fleet := newFleetUse(p)
	for _, r := range slices.Concat(needy, others) {
		if fleet.IsIdle(r.Vehicle) {
			fleet.take(r.Vehicle)
		} else {
			later = append(later, r)
		}
	}
	for _, r := range later {
		r.Vehicle = fleet.Idle(r.Vehicle)
		fleet.take(r.Vehicle)
	}
}
