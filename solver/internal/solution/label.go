package solution

import (
	"cmp"
	"math"
	"slices"

	"github.com/stowroute/stowroute/solver/internal/problem"
)

// label gives each route the vehicle of its type that most of its customers had,
// or else the first that is free. Where the search chose vehicles, it keeps
// those that it chose for a reason.
func label(p *problem.Problem, routes []Planned) {
	type claim struct {
		route   int
		vehicle problem.Vehicle
		weight  int
	}
	var claims []claim
	for i, r := range routes {
		had := map[problem.Vehicle]int{}
		for _, stop := range r.Stops {
			if home := p.PreviousVehicle[stop]; home.Type == r.Vehicle.Type {
				had[home]++
			}
		}
		if p.MoveCost > 0 && had[r.Vehicle] > 0 {
			had[r.Vehicle] += len(p.Visits)
		}
		if slices.ContainsFunc(p.Pins, func(pin problem.Pin) bool { return pin.Stops[0] == r.Stops[0] }) {
			had[r.Vehicle] = math.MaxInt
		}
		for v, weight := range had {
			claims = append(claims, claim{i, v, weight})
		}
		routes[i].Vehicle.Number = problem.AnyNumber
	}
	slices.SortFunc(claims, func(a, b claim) int {
		return cmp.Or(cmp.Compare(b.weight, a.weight), a.route-b.route, int(a.vehicle.Number-b.vehicle.Number))
	})
	fleet := newFleet(p)
	for _, c := range claims {
		if r := &routes[c.route]; r.Vehicle.Number == problem.AnyNumber && fleet.Idle(c.vehicle) == c.vehicle {
			r.Vehicle = c.vehicle
			fleet.take(c.vehicle)
		}
	}
	for i := range routes {
		if r := &routes[i]; r.Vehicle.Number == problem.AnyNumber {
			r.Vehicle = fleet.Idle(r.Vehicle)
			fleet.take(r.Vehicle)
		}
	}
}

// Number gives each route a vehicle that no other has: its own, if that is free.
func Number(p *problem.Problem, routes []Planned) {
	fleet := newFleet(p)
	var later []*Planned
	for i := range routes {
		if r := &routes[i]; fleet.Idle(r.Vehicle) == r.Vehicle {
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
