package spec

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/stowroute/stowroute/api/v1alpha1"
	"github.com/stowroute/stowroute/solver"
	"github.com/stowroute/stowroute/solver/format"
	"github.com/stowroute/stowroute/solver/model"
)

const ordersPath = "spec.orders.from"

// readDay reads the Dispatch's files, and leaves them inline.
func (r *dayResolver) readDay() (asked solver.Day, err error) {
	d, p := &r.day.Dispatch, r.plan.Problem
	asked = solver.Day{Unavailable: convertNames[string](d.Unavailable), Pins: pinsOf(d.Pins), Replan: d.Replan != nil}
	if d.Replan != nil {
		asked.MoveCost = d.Replan.MoveCost
	}
	switch {
	case d.Orders == nil:
		present, err := r.plan.Presence(d)
		if err == nil {
			asked.Orders = slices.DeleteFunc(slices.Clone(p.Customers), func(c model.Customer) bool { return !present(c.Name) })
		}
		return asked, err
	case d.Absent != nil || d.Present != nil:
		return asked, invalid("orders", "take the place of absent and present; give one of them")
	case d.Orders.From == nil && d.Orders.Customers == nil:
		return asked, invalid("orders", "give customers, or a file in from")
	}
	if asked.Orders, err = r.readOrders(d.Orders); err != nil {
		return asked, err
	}
	matches, err := p.Match(asked.Orders)
	if fault, ok := errors.AsType[*model.FieldError](err); ok {
		return asked, r.locateOrder(invalid("orders."+fault.Path, "%s", fault.Message))
	}
	r.noteOrders(asked.Orders, matches)
	asked.Travel, err = r.readDayTravel(d.Orders, matches)
	return asked, err
}

func (r *dayResolver) readOrders(orders *v1alpha1.Orders) (customers []model.Customer, err error) {
	if orders.From != nil {
		err = r.read(ordersPath, []v1alpha1.Source{*orders.From}, func(data []byte, options format.Options) error {
			options.OfOneDay = true
			file, err := ReadInstance(data, &r.plan.Spec.Instance, options)
			if err != nil {
				return err
			}
			if r.table = true; len(file.Vehicles) > 0 {
				options.Note("only its customers are read; the depot, the vehicles and the distances are the plan's")
			} else if len(file.Customers) == 0 {
				options.Note("there are no orders below the heading")
			}
			merged := overlay(InstanceOf(file), v1alpha1.Instance{Customers: orders.Customers})
			orders.From, orders.Customers = nil, append([]v1alpha1.Customer{}, merged.Customers...)
			return nil
		})
	}
	var t translator
	for i := range orders.Customers {
		customers = append(customers, t.customer(fmt.Sprintf("orders.customers[%d]", i), &orders.Customers[i]))
	}
	if l := loadOf(&model.Problem{Instance: model.Instance{Vehicles: r.plan.Problem.Vehicles, Customers: customers}}); err == nil && r.table && l.wrongUnit() != "" {
		return nil, invalid(ordersPath, "%s", l.wrongUnit())
	}
	return customers, cmp.Or(err, r.locateOrder(t.err))
}

// locateOrder names an order by its customer if the orders came from a file.
func (r *dayResolver) locateOrder(err error) error {
	fault, ok := errors.AsType[*model.FieldError](err)
	if !ok || !r.table {
		return err
	}
	var index int
	if _, scanErr := fmt.Sscanf(fault.Path, "orders.customers[%d]", &index); scanErr != nil {
		return err
	}
	if _, field, _ := strings.Cut(fault.Path, "]"); field != "" {
		name := r.day.Dispatch.Orders.Customers[index].Name
		return invalid(ordersPath, "customer %q, %s: %s", name, field[1:], strings.TrimSuffix(fault.Message, fmt.Sprintf(" (customer %q)", name)))
	}
	return invalid(ordersPath, "%s", fault.Message)
}

// readDayTravel gives the travel between the plan's places and the new ones, or
// nil where the plan's serves.
func (r *dayResolver) readDayTravel(orders *v1alpha1.Orders, matches []model.Match) (*model.Travel, error) {
	all := r.plan.Spec.Instance
	all.Customers, all.Depots = slices.Clone(all.Customers), nil
	// In a matrix, the further depots come before the new customers.
	for _, d := range r.plan.Spec.Instance.Depots {
		all.Customers = append(all.Customers, v1alpha1.Customer{Name: d.Name, Location: d.Location})
	}
	for i, m := range matches {
		order := orders.Customers[i]
		if order.Name = v1alpha1.Name(m.Name); m.Index < 0 {
			all.Customers, r.day.strangers = append(all.Customers, order), append(r.day.strangers, m.Name)
		} else {
			all.Customers[m.Index].Location = overlayLocation(all.Customers[m.Index].Location, order.Location)
		}
	}
	if r.plan.Roads != nil {
		return nil, nil
	}
	own, plan := &orders.Travel, &r.plan.givenTravel
	ownDistances, ownDurations := own.Distances != nil || own.DistancesFrom != nil, own.Durations != nil || own.DurationsFrom != nil
	if r.day.strangers == nil && !ownDistances && !ownDurations && own.Closed == nil && own.Speed == nil && own.Rounding == "" {
		return nil, nil
	}
	all.Travel = *plan.DeepCopy()
	travel := &all.Travel
	if ownDistances {
		travel.Distances, travel.DistancesFrom = own.Distances, own.DistancesFrom
	}
	if ownDurations {
		travel.Durations, travel.DurationsFrom = own.Durations, own.DurationsFrom
	}
	travel.Closed, travel.Speed, travel.Rounding = append(travel.Closed, own.Closed...), cmp.Or(own.Speed, plan.Speed), cmp.Or(own.Rounding, plan.Rounding)
	if err := r.readTravel(&all); err != nil {
		// The plan's own file was sound for its customers, so it lacks the new ones.
		if fault, ok := errors.AsType[*SourceError](err); ok && Invalid(err) && slices.Contains(slices.Concat(plan.DistancesFrom, plan.DurationsFrom), fault.Source) && r.day.strangers != nil {
			return nil, invalid("orders", "the plan's matrix has no row for a new customer, such as %q; give one that has, in orders.travel or with --distances and --durations", r.day.strangers[0])
		}
		return nil, err
	}
	if travel.Distances != nil || travel.Durations != nil {
		*own = *travel
	}
	var t translator
	return new(t.travel(&all)), t.err
}

// noteOrders tells where today's orders and the plan seem to disagree.
func (r *dayResolver) noteOrders(orders []model.Customer, matches []model.Match) {
	p, travel := r.plan.withoutRoads(), &r.day.Dispatch.Orders.Travel
	var renamed, readdressed, displaced, emptied []string
	for i, m := range matches {
		if m.Index < 0 {
			continue
		}
		order, known := &orders[i], &p.Customers[m.Index]
		if order.Name != m.Name {
			renamed = append(renamed, order.Name+" = "+m.Name)
		}
		now, was := order.Details["address"], known.Details["address"]
		if order.Location == (model.Location{}) && now != "" && was != "" && !strings.EqualFold(now, was) {
			readdressed = append(readdressed, m.Name)
		}
		if isMoved(order.Location, known.Location) && p.Travel.Distances != nil && travel.Distances == nil && travel.DistancesFrom == nil {
			displaced = append(displaced, m.Name)
		}
		if order.Weight == 0 && len(order.Items) == 0 && (known.Weight > 0 || len(known.Items) > 0) {
			emptied = append(emptied, m.Name)
		}
	}
	for _, n := range []struct {
		text  string
		names []string
	}{
		{"orders that go by their customer's name in the plan", renamed},
		{"orders with another address than in the plan and no place of their own, which go to the plan's place", readdressed},
		{"orders with another place than in the plan, whose distances are still those of the plan's matrix", displaced},
		{"orders with no items and no weight, for which nothing is loaded (to deliver the plan's goods, use present)", emptied},
	} {
		if n.names != nil {
			r.note(n.text + ": " + listNames(n.names))
		}
	}
}

func isMoved(now, was model.Location) bool {
	return now != model.Location{} && was != model.Location{} && (!samePointee(now.Point, was.Point) || !samePointee(now.Geo, was.Geo))
}
