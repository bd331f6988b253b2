package solver

import (
	"fmt"
	"slices"

	"github.com/stowroute/stowroute/solver/internal/packing"
	"github.com/stowroute/stowroute/solver/internal/problem"
	"github.com/stowroute/stowroute/solver/internal/solution"
	"github.com/stowroute/stowroute/solver/model"
	"github.com/stowroute/stowroute/solver/verify"
)

// Dispatch turns a standing plan into the routes of one day: absent customers
// are skipped, empty trips are dropped and pieces are slid towards the cab.
// Both costs of the result are that day's. The plan is verified first, and so
// is the result.
func Dispatch(p *model.Problem, plan *model.Solution, present func(customer string) bool) (*model.Solution, error) {
	// What steered the search for the plan does not bind its days.
	standing := *p
	standing.Commitments = nil
	checker, err := verify.New(&standing)
	if err != nil {
		return nil, err
	}
	if err := checker.Solution(plan); err != nil {
		return nil, fmt.Errorf("the plan does not solve this problem: %w", err)
	}
	nodeOf, writer := nodesByName(p), solution.NewWriter(p, p.Roads())
	day := &model.Solution{}
	for _, trips := range model.ByVehicle(p.Rename(plan).Routes) {
		customers, spots := whoOrders(p, trips, nodeOf, present)
		if len(customers) == 0 {
			continue
		}
		vehicle := vehicleIndex(p, trips[0].Vehicle)
		v, left := &p.Vehicles[vehicle], writer.Trips(vehicle, customers, spots)
		day.Cost += v.FixedCost + v.HourCost*(left[len(left)-1].Return-left[0].Departure).Hours()
		for _, trip := range left {
			trip.ID = trips[0].ID
			day.Routes, day.Cost = append(day.Routes, trip), day.Cost+v.Rate()*trip.Distance
		}
	}
	day.ExpectedCost = day.Cost
	for _, unserved := range plan.Unserved {
		if present(unserved.Customer) {
			day.Unserved = append(day.Unserved, unserved)
		}
	}
	if err := checker.Day(day, present); err != nil {
		return nil, bug(err)
	}
	return day, nil
}

// whoOrders gives what is left of a vehicle's trips, as a Writer takes it.
func whoOrders(p *model.Problem, trips []model.Route, nodeOf map[string]int, present func(string) bool) (customers []int, spots []packing.Spot) {
	for _, trip := range trips {
		stops := slices.DeleteFunc(slices.Clone(trip.Stops), func(stop model.Stop) bool { return !present(stop.Customer) })
		if len(stops) > 0 && len(customers) > 0 {
			customers = append(customers, problem.NoCustomer)
		}
		for _, stop := range stops {
			customers = append(customers, nodeOf[stop.Customer]-1)
		}
		spots = append(solution.Spots(p, stops, customers[len(customers)-len(stops):]), spots...)
	}
	return customers, spots
}

func nodesByName(p *model.Problem) map[string]int {
	nodes := make(map[string]int, len(p.Customers))
	for i := range p.Customers {
		nodes[p.Customers[i].Name] = i + 1
	}
	return nodes
}

// vehicleIndex is -1 for a name that is not a vehicle type's.
func vehicleIndex(p *model.Problem, name string) int {
	return slices.IndexFunc(p.Vehicles, func(v model.Vehicle) bool { return v.Name == name })
}

// bug does not wrap the faults, which would pass for faults in the input.
func bug(faults error) error {
	return fmt.Errorf("a solution fails verification, which is a bug in Stowroute: %s", faults.Error())
}
