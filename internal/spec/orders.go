package spec

import (
	"slices"

	"github.com/stowroute/stowroute/api/v1alpha1"
	"github.com/stowroute/stowroute/internal/convert"
	"github.com/stowroute/stowroute/internal/notes"
	"github.com/stowroute/stowroute/solver"
	"github.com/stowroute/stowroute/solver/format"
	"github.com/stowroute/stowroute/solver/model"
)

const ordersPath = "spec.orders.from"

// readRequest reads what the Dispatch asks of the day, and leaves its files inline.
func (r *dayResolver) readRequest() (request solver.Day, err error) {
	r.note(r.plan.Credits...)
	dispatch := &r.day.Dispatch
	request.Unavailable = convert.Names[string](dispatch.Unavailable)
	request.Pins = convert.ModelPins(dispatch.Pins)
	if dispatch.Replan != nil {
		request.Replan = true
		request.MoveCost = dispatch.Replan.MoveCost
	}
	orders := dispatch.Orders
	switch {
	case orders == nil:
		request.Orders, err = r.plannedOrders()
		r.note(notes.OnRoughPlaces(request.Orders)...)
		return request, err
	case dispatch.Absent != nil || dispatch.Present != nil:
		return request, invalid("spec.orders", "take the place of absent and present; give one of them")
	case orders.From == nil && orders.Customers == nil:
		return request, invalid("spec.orders", "give customers, or a file in from")
	}
	request.Orders, err = r.readOrders(orders)
	if err != nil {
		return request, err
	}
	r.adoptPlannedNumbers(request.Orders)
	matches, fault := r.plan.Problem.Directory().Match(request.Orders)
	if fault != nil {
		fault.Section = "orders"
		return request, r.locate(fault)
	}
	if err := r.refuseOtherNumber(request.Orders, matches); err != nil {
		return request, err
	}
	r.accountForRoughPlaces(request.Orders, matches)
	for _, match := range matches {
		if match.Index < 0 {
			r.day.NewCustomers = append(r.day.NewCustomers, match.Name)
		}
	}
	r.note(notes.OnOrders(r.plan.withoutRoads(), request.Orders, matches, hasDistances(&orders.Travel))...)
	request.Travel, err = r.readDayTravel(orders, matches)
	return request, err
}

// plannedOrders gives the plan's own goods of the customers who are present.
func (r *dayResolver) plannedOrders() ([]model.Customer, error) {
	isPresent, err := r.plan.Presence(&r.day.Dispatch)
	if err != nil {
		return nil, err
	}
	isAbsent := func(customer model.Customer) bool { return !isPresent(customer.Name) }
	return slices.DeleteFunc(slices.Clone(r.plan.Problem.Customers), isAbsent), nil
}

func (r *dayResolver) readOrders(orders *v1alpha1.Orders) ([]model.Customer, error) {
	own, err := r.readTables(ordersSection, orders.Products, orders.Places, &r.plan.Spec.Instance)
	if err != nil {
		return nil, err
	}
	orders.Products = nil
	orders.Places = nil
	hasInline := len(orders.Customers) > 0
	if orders.From != nil {
		if err := r.readOrdersFile(orders, &own); err != nil {
			return nil, err
		}
	}
	if err := r.plan.checkUnitsOfDay(r.goodsUnits); err != nil {
		return nil, err
	}
	if hasInline {
		if err := r.placeInline(ordersSection, orders.Customers, r.withTables(format.Options{}, &own)); err != nil {
			return nil, err
		}
	}
	r.note(notes.OnCredits(own.book)...)
	customers, err := convert.ModelOrders(orders.Customers)
	if r.ordersFromFile {
		if fault := notes.WrongSizeUnit(r.plan.Problem.Vehicles, customers); fault != "" {
			return nil, invalid(ordersPath, "%s", fault)
		}
	}
	return customers, r.locate(err)
}

// withTables has orders read as a day's, with its own tables and all that the plan knows.
func (r *dayResolver) withTables(options format.Options, own *tables) format.Options {
	planned := r.plan.Problem.Customers
	options.OfOneDay = true
	options.OnUnit = r.goodsUnits.add
	options.NeedsNoPlaces = planned[0].Location == model.Location{}
	options.Plan = &format.Plan{Customers: planned, Products: r.plan.tables.products, AddressBook: r.plan.tables.book}
	return own.lend(withUnitsAndFleet(options, &r.plan.Spec.Instance))
}

// readOrdersFile puts the file of orders.from inline.
func (r *dayResolver) readOrdersFile(orders *v1alpha1.Orders, own *tables) error {
	var fromFile []v1alpha1.Customer
	err := r.read(ordersPath, []v1alpha1.Source{*orders.From}, func(data []byte, options format.Options) error {
		file, err := format.ReadInstance(data, r.withTables(options, own))
		if err != nil {
			return err
		}
		if len(file.Vehicles) > 0 {
			options.Note("only its customers are read; the depot, the vehicles and the distances are the plan's")
		} else if len(file.Customers) == 0 {
			options.Note("there are no orders below the heading")
		}
		fromFile = convert.InstanceOf(file).Customers
		return nil
	})
	if err != nil {
		return err
	}
	if err := refuseNearMisses(ordersSection, fromFile, orders.Customers, r.plan.Spec.Instance.Customers); err != nil {
		return err
	}
	r.ordersFromFile = true
	orders.From = nil
	merged, _ := overlayCustomers(fromFile, orders.Customers)
	// A day with no orders has an empty list, which is not the same as none.
	orders.Customers = append([]v1alpha1.Customer{}, merged...)
	return nil
}
