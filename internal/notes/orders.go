package notes

import (
	"slices"
	"strings"

	"k8s.io/utils/ptr"

	"github.com/stowroute/stowroute/solver/model"
)

// OnOrders tells where a day's orders and its plan seem to disagree. The matches are
// those of the orders, and ownDistances is set if the day brings a matrix of its own.
func OnOrders(plan *model.Problem, orders []model.Customer, matches []model.Match, ownDistances bool) []string {
	onPlansMatrix := plan.Travel.Distances != nil && !ownDistances
	var renamed, readdressed, displaced, emptied []string
	for i, match := range matches {
		if match.Index < 0 {
			continue
		}
		order := &orders[i]
		planned := &plan.Customers[match.Index]
		if order.Name != match.Name {
			renamed = append(renamed, order.Name+" = "+match.Name)
		}
		if order.Location == (model.Location{}) && addressesDiffer(order, planned) {
			readdressed = append(readdressed, match.Name)
		}
		if onPlansMatrix && placesDiffer(order.Location, planned.Location) {
			displaced = append(displaced, match.Name)
		}
		if order.Weight == 0 && len(order.Items) == 0 && (planned.Weight > 0 || len(planned.Items) > 0) {
			emptied = append(emptied, match.Name)
		}
	}
	return slices.Concat(
		listing("orders that go by their customer's name in the plan: ", renamed),
		listing("orders with another address than in the plan and no place of their own, "+
			"which go to the plan's place: ", readdressed),
		listing("orders with another place than in the plan, "+
			"whose distances are still those of the plan's matrix: ", displaced),
		listing("orders with no items and no weight, "+
			"for which nothing is loaded (to deliver the plan's goods, use present): ", emptied),
		onUnmeasured(plan.Vehicles, orders, matches),
	)
}

// onUnmeasured names the orders whose goods count against no limit. If all are so, the notes on the load say that.
func onUnmeasured(vehicles []model.Vehicle, orders []model.Customer, matches []model.Match) []string {
	hasLimit := func(v model.Vehicle) bool { return v.Capacity > 0 || v.Width > 0 }
	if !slices.ContainsFunc(vehicles, hasLimit) || !slices.ContainsFunc(orders, isMeasured) {
		return nil
	}
	var unmeasured []string
	for i, order := range orders {
		if len(order.Items) > 0 && !isMeasured(order) {
			unmeasured = append(unmeasured, matches[i].Name)
		}
	}
	return listing("orders whose goods have no size and no weight, so nothing shows that they fit: ", unmeasured)
}

func isMeasured(order model.Customer) bool {
	hasMeasure := func(item model.Item) bool { return item.Sized() || item.Weight > 0 || item.Volume > 0 }
	return order.Weight > 0 || order.Volume > 0 || slices.ContainsFunc(order.Items, hasMeasure)
}

// addressesDiffer reports whether both have an address, and not the same one.
func addressesDiffer(a, b *model.Customer) bool {
	first := a.Details["address"]
	second := b.Details["address"]
	return first != "" && second != "" && !strings.EqualFold(first, second)
}

// placesDiffer reports whether both places are given, and are not the same.
func placesDiffer(a, b model.Location) bool {
	if a == (model.Location{}) || b == (model.Location{}) {
		return false
	}
	return !ptr.Equal(a.Point, b.Point) || !ptr.Equal(a.Geo, b.Geo)
}
