package solver

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"
	"strconv"

	"github.com/stowroute/stowroute/solver/internal/packing"
	"github.com/stowroute/stowroute/solver/internal/problem"
	"github.com/stowroute/stowroute/solver/internal/route"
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
	return DispatchContext(context.Background(), p, plan, present)
}

// DispatchContext is [Dispatch], but gives up with the context's error when that ends.
func DispatchContext(
	ctx context.Context, p *model.Problem, plan *model.Solution, present func(customer string) bool,
) (*model.Solution, error) {
	// What steered the search for the plan does not bind its days.
	standing := *p
	standing.Commitments = nil
	checker, roads, err := checkerWithRoads(ctx, &standing)
	if err != nil {
		return nil, err
	}
	if err := checker.Solution(plan); err != nil {
		return nil, cmp.Or(ctx.Err(), fmt.Errorf("the plan does not solve this problem: %w", err))
	}
	day, err := skipAbsent(ctx, p, roads, plan, present)
	if err != nil {
		return nil, err
	}
	if err := checker.Day(day, present); err != nil {
		return nil, cmp.Or(ctx.Err(), bug(err))
	}
	return day, nil
}

// checkerWithRoads gives a problem's checker, which heeds the context, and roads that share their ways round with it.
func checkerWithRoads(ctx context.Context, p *model.Problem) (*verify.Checker, *model.Roads, error) {
	if len(p.Travel.Closed) > 0 {
		// Only a valid problem has roads.
		if err := p.Validate(); err != nil {
			return nil, nil, err
		}
		sharing := *p
		sharing.Travel.Shared = p.Roads()
		p = &sharing
	}
	checker, err := verify.New(p)
	if err != nil {
		return nil, nil, err
	}
	return checker.WithContext(ctx), p.Roads(), nil
}

func skipAbsent(
	ctx context.Context, p *model.Problem, roads *model.Roads, plan *model.Solution, present func(string) bool,
) (*model.Solution, error) {
	nodeOf := nodesByName(p)
	writer := solution.NewWriter(p, roads).Polishing(len(plan.Routes))
	day := &model.Solution{}
	for _, planned := range model.ByVehicle(p.Rename(plan).Routes) {
		customers, spots := whoOrders(p, planned, nodeOf, present)
		if len(customers) == 0 {
			continue
		}
		vehicleType := vehicleIndex(p, planned[0].Vehicle)
		v := &p.Vehicles[vehicleType]
		if err := findLegs(ctx, roads, nodesOfDay(p, v, customers)); err != nil {
			return nil, err
		}
		trips := writer.Trips(vehicleType, customers, spots)
		day.Cost += route.DayCost(v, trips[len(trips)-1].Return-trips[0].Departure)
		for _, trip := range trips {
			trip.ID = planned[0].ID
			if err := checkAxles(&trip, v.Axles); err != nil {
				return nil, err
			}
			day.Routes = append(day.Routes, trip)
			day.Cost += route.DrivingCost(v, trip.Distance)
		}
	}
	day.ExpectedCost = day.Cost
	for _, unserved := range plan.Unserved {
		if present(unserved.Customer) {
			day.Unserved = append(day.Unserved, unserved)
		}
	}
	return day, nil
}

// nodesOfDay lists the nodes of a vehicle's day, from its customers as a Writer takes them.
func nodesOfDay(p *model.Problem, v *model.Vehicle, customers []int) []int {
	start, end := p.Ends(v)
	nodes := []int{start}
	for _, customer := range customers {
		if customer == problem.NoCustomer {
			nodes = append(nodes, start)
		} else {
			nodes = append(nodes, customer+1)
		}
	}
	return append(nodes, end)
}

// findLegs searches for the way round each closed leg between some nodes. It fails if the context has ended.
func findLegs(ctx context.Context, roads *model.Roads, nodes []int) error {
	for k, to := range nodes[1:] {
		if err := roads.FindWayRound(ctx, nodes[k], to); err != nil {
			return err
		}
	}
	return ctx.Err()
}

// checkAxles names the first leg of a trip on which a support bears too much. The axles may be nil.
func checkAxles(trip *model.Route, axles *model.Axles) error {
	if axles == nil {
		return nil
	}
	if err := checkLeg(trip, "the depot", trip.Axles, axles); err != nil {
		return err
	}
	for _, stop := range trip.Stops {
		if err := checkLeg(trip, strconv.Quote(stop.Customer), stop.Axles, axles); err != nil {
			return err
		}
	}
	return nil
}

func checkLeg(trip *model.Route, from string, loads *model.AxleLoads, axles *model.Axles) error {
	type support struct {
		name      string
		load, max float64
	}
	worse := support{name: "front", load: loads.Front, max: axles.Front.Max}
	rear := support{name: "rear", load: loads.Rear, max: axles.Rear.Max}
	if rear.load-rear.max > worse.load-worse.max {
		worse = rear
	}
	const rounding = 0.0005
	if worse.load-worse.max <= rounding {
		return nil
	}
	return fmt.Errorf("%w: %s would leave %s with %.10g on its %s support, over the max of %.10g, "+
		"and no other way to load it was found",
		ErrOverloaded, cmp.Or(trip.ID, trip.Vehicle), from, worse.load, worse.name, worse.max)
}

// whoOrders gives what is left of a vehicle's trips, as a Writer takes it.
func whoOrders(
	p *model.Problem, trips []model.Route, nodeOf map[string]int, present func(string) bool,
) (customers []int, spots []packing.Spot) {
	absent := func(stop model.Stop) bool { return !present(stop.Customer) }
	for _, trip := range trips {
		stops := slices.DeleteFunc(slices.Clone(trip.Stops), absent)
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
