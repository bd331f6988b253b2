package spec

import (
	"fmt"

	"github.com/stowroute/stowroute/internal/phrase"
	"github.com/stowroute/stowroute/solver/model"
)

// adoptPlannedNumbers gives an order the number of its namesake in the plan, if that has the order's number only
// among its details. The plan's own number is then from another column, such as the code of a warehouse.
func (r *dayResolver) adoptPlannedNumbers(orders []model.Customer) {
	plan := r.plan.Problem
	directory := plan.Directory()
	var names []string
	for i := range orders {
		order := &orders[i]
		at, _ := directory.Find(&model.Customer{Name: order.Name})
		if at < 0 || order.Number == "" {
			continue
		}
		planned := &plan.Customers[at]
		if planned.Number != "" && planned.Number != order.Number && hasDetail(planned, order.Number) {
			order.Number = planned.Number
			names = append(names, order.Name)
		}
	}
	if len(names) > 0 {
		r.note("the plan numbers its customers by another column than these orders, so solve it again from its file; " +
			"these go by their names: " + phrase.Names(names))
	}
}

func hasDetail(customer *model.Customer, text string) bool {
	for key, detail := range customer.Details {
		if detail == text && key != "order" && key != "pieces" {
			return true
		}
	}
	return false
}

// refuseOtherNumber explains an order that has no place, and is new only because its number is not its namesake's.
func (r *dayResolver) refuseOtherNumber(orders []model.Customer, matches []model.Match) error {
	if hasDistances(&r.day.Dispatch.Orders.Travel) {
		return nil
	}
	plan := r.plan.Problem
	directory := plan.Directory()
	for i, order := range orders {
		if matches[i].Index >= 0 || order.Location != (model.Location{}) || order.Number == "" {
			continue
		}
		at, _ := directory.Find(&model.Customer{Name: order.Name})
		if at < 0 || plan.Customers[at].Location == (model.Location{}) {
			continue
		}
		const message = "%q has the number %q, and the plan's customer of that name has %q; correct the number, " +
			"give a new customer its place, or solve the plan again if its numbers are not those of customers"
		fault := &model.Fault{Section: "orders", List: "customers", Index: i}
		fault.Message = fmt.Sprintf(message, order.Name, order.Number, plan.Customers[at].Number)
		return r.locate(fault)
	}
	return nil
}
