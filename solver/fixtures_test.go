package solver_test

import (
	"fmt"
	"math"
	"math/bits"
	"slices"
	"testing"

	"github.com/stowroute/stowroute/solver"
	"github.com/stowroute/stowroute/solver/model"
)

// fleetAtOrigin is a problem with its depot at 0, 0 and no customers yet.
func fleetAtOrigin(vehicles ...model.Vehicle) *model.Problem {
	p := &model.Problem{}
	p.Depot.Location = at(0, 0)
	p.Vehicles = vehicles
	return p
}

// withoutItems is a copy of a problem whose customers take no floor.
func withoutItems(p *model.Problem) *model.Problem {
	bare := *p
	bare.Customers = slices.Clone(p.Customers)
	for i := range bare.Customers {
		bare.Customers[i].Items = nil
	}
	return &bare
}

func indexOfCustomer(p *model.Problem, name string) int {
	return slices.IndexFunc(p.Customers, func(c model.Customer) bool { return c.Name == name })
}

func vehicleOfRoute(p *model.Problem, r model.Route) *model.Vehicle {
	return &p.Vehicles[slices.IndexFunc(p.Vehicles, func(v model.Vehicle) bool { return v.Name == r.Vehicle })]
}

// refusalOrUnserved is the text of Solve's error or, if there is none, that of its unserved customers.
func refusalOrUnserved(t *testing.T, p *model.Problem, iterations int64) string {
	result, err := solver.Solve(t.Context(), p, solver.Options{Iterations: iterations})
	if err != nil {
		return err.Error()
	}
	return fmt.Sprint(result.Solution.Unserved)
}

// Brute force works on tables with a cost for each set of customers, whose index has a bit
// for each customer. A set that cannot be served costs infinity.

// onlyNobodyServed is the table of a fleet with no vehicles.
func onlyNobodyServed(p *model.Problem) []float64 {
	least := slices.Repeat([]float64{math.Inf(1)}, 1<<len(p.Customers))
	least[0] = 0
	return least
}

// addOneVehicle lowers a fleet's table by the table of one more vehicle.
func addOneVehicle(fleet, vehicle []float64) {
	for set := len(fleet) - 1; set > 0; set-- {
		for own := set; own > 0; own = (own - 1) & set {
			fleet[set] = min(fleet[set], fleet[set&^own]+vehicle[own])
		}
	}
}

// mostServedAtLeastCost reads the optimum from a table.
func mostServedAtLeastCost(table []float64) (served int, cost float64) {
	for set, own := range table {
		count := bits.OnesCount(uint(set))
		if !math.IsInf(own, 1) && (count > served || count == served && own < cost) {
			served = count
			cost = own
		}
	}
	return served, cost
}
