package solver

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"maps"
	"slices"

	"github.com/stowroute/stowroute/solver/model"
)

// Day is what one day brings that a standing plan did not know.
type Day struct {
	// Orders are today's customers, found in the plan by [model.Instance.Match].
	// Each takes from there what it leaves out, but for its items, weight and
	// volume, which are today's alone.
	Orders []model.Customer
	// Travel, if set, takes the place of the plan's. Its nodes are the plan's,
	// and then the new customers in the order of Orders.
	Travel      *model.Travel
	Unavailable []string
	Pins        []model.Pin
	// Replan asks for the least cost, plus MoveCost for each customer who changes
	// vehicle. Without it, as few as possible change.
	Replan   bool
	MoveCost float64
}

// ForDay gives the problem of one day under a standing plan. Solve it with the
// plan as [Options.Start]. A fault in the day gives a [*model.FieldError], with a
// path spelled as in a Dispatch's spec.
//
// Where a road is closed, the day may take the shortest open way round, as
// [Dispatch] does when it skips a stop. That way may pass places with no order
// today. It is in the day's matrices, or else in [model.Travel.WaysRound].
func ForDay(p *model.Problem, plan *model.Solution, day Day) (*model.Problem, error) {
	today, err := day.Problem(context.Background(), p, plan)
	if fault, found := errors.AsType[*model.Fault](err); found {
		return today, fault.Unwrap()
	}
	return today, err
}

// Problem is [ForDay] for a caller that needs to know which order has a fault. Such a fault is a [*model.Fault],
// with the Section "orders" and the List "customers".
// The ways round many closed roads and the floor plans of pins can take long to find, so it gives up on those once
// the context ends.
func (d *Day) Problem(ctx context.Context, p *model.Problem, plan *model.Solution) (*model.Problem, error) {
	if fault := p.Check(); fault != nil {
		return nil, fault
	}
	matches, fault := p.Directory().Match(d.Orders)
	if fault != nil {
		fault.Section = ordersSection
		return nil, fault
	}
	places := placesOf(p)
	if d.Travel != nil {
		places.Travel = *d.Travel
	}
	customers, nodes, fault := d.customers(p, matches, places)
	if fault != nil {
		return nil, fault
	}
	today := &model.Problem{
		Instance:    model.Instance{Depot: p.Depot, Depots: p.Depots, Vehicles: p.Vehicles, Customers: customers},
		Loading:     p.Loading,
		Commitments: d.commitments(p, plan, matches),
	}
	if err := addTravel(ctx, today, places, withDepots(p, nodes)); err != nil {
		return nil, err
	}
	if fault := today.Check(); fault != nil {
		return nil, inDispatch(fault)
	}
	return today, checkPins(ctx, today)
}

// customers gives the orders as the day's customers, and the node of each among the places. It adds the places of
// new customers, and moves those of customers who order to another.
func (d *Day) customers(p *model.Problem, matches []model.Match, places *model.Problem) (
	customers []model.Customer, nodes []int, fault *model.Fault,
) {
	for i, order := range d.Orders {
		order.Name = matches[i].Name
		order.Probability = nil
		at := matches[i].Index
		if at >= 0 {
			order.Location = cmp.Or(order.Location, places.Customers[at].Location)
			places.Customers[at].Location = order.Location
			completeOrder(&order, &p.Customers[at])
		} else {
			at = addPlace(places, order.Location)
			if why := whyUnreachable(places, at); why != "" {
				message := fmt.Sprintf("%q is not a customer of the plan, %s", order.Name, why)
				return nil, nil, &model.Fault{Section: ordersSection, List: "customers", Index: i, Message: message}
			}
		}
		customers = append(customers, order)
		nodes = append(nodes, at+1)
	}
	return customers, nodes, nil
}

// completeOrder gives an order what it leaves to the plan.
func completeOrder(order, standing *model.Customer) {
	if order.Window == nil && len(order.Windows) == 0 {
		order.Window = standing.Window
		order.Windows = standing.Windows
	}
	if order.Skills == nil {
		order.Skills = standing.Skills
	}
	if order.Vehicles == nil {
		order.Vehicles = standing.Vehicles
	}
	order.Service = cmp.Or(order.Service, standing.Service)
	order.Release = cmp.Or(order.Release, standing.Release)
	order.Priority = cmp.Or(order.Priority, standing.Priority)
	order.Number = cmp.Or(order.Number, standing.Number)
	if len(standing.Details) > 0 {
		details := maps.Clone(standing.Details)
		// These tell of the goods that the plan was made for.
		delete(details, "order")
		delete(details, "pieces")
		maps.Copy(details, order.Details)
		order.Details = details
	}
}

func (d *Day) commitments(p *model.Problem, plan *model.Solution, matches []model.Match) *model.Commitments {
	commitments := &model.Commitments{
		Unavailable: d.Unavailable,
		Pins:        d.renamedPins(matches),
		Previous:    p.Fleet().Assignment(p.Rename(plan)),
		Repair:      !d.Replan,
		Day:         true,
	}
	if d.Replan {
		commitments.MoveCost = d.MoveCost
	}
	return commitments
}

// renamedPins gives the pins in the plan's names, so that a pin may name a stop as today's orders do.
func (d *Day) renamedPins(matches []model.Match) []model.Pin {
	names := map[string]string{}
	for i, match := range matches {
		names[d.Orders[i].Name] = match.Name
	}
	pins := slices.Clone(d.Pins)
	for i := range pins {
		pins[i].Stops = slices.Clone(pins[i].Stops)
		for k, name := range pins[i].Stops {
			pins[i].Stops[k] = cmp.Or(names[name], name)
		}
	}
	return pins
}

// ordersSection is where a Dispatch has what a plan has in its instance.
const ordersSection = "orders"

// inDispatch moves a fault in a day's problem to its place in a Dispatch.
func inDispatch(fault *model.Fault) *model.Fault {
	switch {
	case fault.Section == "instance":
		fault.Section = ordersSection
	case fault.Field == "moveCost":
		fault.Section = "replan"
	}
	return fault
}
