package spec

import (
	"cmp"
	"slices"

	"github.com/stowroute/stowroute/api/v1alpha1"
)

// checkDayRoads keeps a day to the road server of its plan, or to none.
func (r *dayResolver) checkDayRoads() error {
	switch orders := r.day.Dispatch.Orders; {
	case orders == nil:
	case orders.Travel.Roads != nil:
		return invalid("orders.travel.roads", "a day has the road server of its plan; name it there")
	case r.plan.Roads != nil && hasOwnTravel(&orders.Travel):
		return invalid("orders.travel", "the plan has a road server, which takes the place of distances, durations and speed")
	}
	return nil
}

// keepRoads gives the instance of a day its plan's road server, if it has one.
func (r *dayResolver) keepRoads(today *v1alpha1.Instance) error {
	plan := &r.plan.Spec.Instance
	if plan.Travel.Roads == nil {
		return nil
	}
	for i := range today.Vehicles {
		today.Vehicles[i].Outside = plan.Vehicles[i].Outside
	}
	var own v1alpha1.Travel
	if orders := r.day.Dispatch.Orders; orders != nil {
		own = orders.Travel
	}
	// The depot has no name.
	ordering := map[v1alpha1.Name]bool{"": true}
	for i := range today.Customers {
		ordering[today.Customers[i].Name] = true
	}
	for i := range today.Depots {
		ordering[today.Depots[i].Name] = true
	}
	planned := customerNames(plan)
	for _, road := range own.Closed {
		for _, name := range []v1alpha1.Name{road.From, road.To} {
			if !ordering[name] && !slices.Contains(planned, string(name)) {
				return invalid("orders.travel.closed", "%q is no customer of the plan or of this day", name)
			}
		}
	}
	closed := slices.DeleteFunc(slices.Concat(plan.Travel.Closed, own.Closed), func(road v1alpha1.Road) bool { return !ordering[road.From] || !ordering[road.To] })
	today.Travel = v1alpha1.Travel{Roads: plan.Travel.Roads, Closed: closed, Rounding: cmp.Or(own.Rounding, plan.Travel.Rounding)}
	return nil
}

// inheritRoads lets a day go on from what was fetched for its plan, and returns
// what tells that fetch from a fresh one.
func (r *dayResolver) inheritRoads(today *Input) (request string) {
	if today.Roads == nil || r.plan.Roads.Table == nil {
		return ""
	}
	today.Roads.Earlier, today.Roads.Request = r.plan.Roads.Earlier, r.plan.Roads.Table.Origin.Request
	return today.Roads.Request
}
