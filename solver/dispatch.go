package solver

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strconv"

	"github.com/stowroute/stowroute/solver/internal/packing"
	"github.com/stowroute/stowroute/solver/internal/problem"
	"github.com/stowroute/stowroute/solver/internal/solution"
	"github.com/stowroute/stowroute/solver/model"
	"github.com/stowroute/stowroute/solver/verify"
)

// ErrOverloaded is wrapped by the error of a [Dispatch] that skipping alone cannot
// make legal. [ForDay] can repair such a day.
var ErrOverloaded = errors.New("skipping the absent overloads an axle")

// Dispatch turns a standing plan into the routes of one day: absent customers
// are skipped, empty trips are dropped and pieces are slid towards the cab.
// On axles they are placed anew if need be, or else the error is [ErrOverloaded].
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
	nodeOf, writer := nodesByName(p), solution.NewWriter(p, p.Roads()).Polishing(len(plan.Routes))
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
			if trip.ID = trips[0].ID; v.Axles != nil {
				if err := overload(&trip, v.Axles); err != nil {
					return nil, err
				}
			}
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

// overload names the first leg of a trip on which a support bears too much.
func overload(trip *model.Route, axles *model.Axles) error {
	place, loads := "the depot", trip.Axles
	for k := 0; ; k++ {
		name, load, most := "front", loads.Front, axles.Front.Max
		if loads.Rear-axles.Rear.Max > load-most {
			name, load, most = "rear", loads.Rear, axles.Rear.Max
		}
		if load-most > 0.0005 {
			return fmt.Errorf("%w: %s would leave %s with %.10g on its %s support, over the max of %.10g, and no other way to load it was found",
				ErrOverloaded, cmp.Or(trip.ID, trip.Vehicle), place, load, name, most)
		}
		if k == len(trip.Stops) {
			return nil
		}
		place, loads = strconv.Quote(trip.Stops[k].Customer), trip.Stops[k].Axles
	}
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
