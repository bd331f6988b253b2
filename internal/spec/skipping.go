package spec

import (
	"context"
	"errors"
	"slices"

	"github.com/stowroute/stowroute/api/v1alpha1"
	"github.com/stowroute/stowroute/internal/convert"
	"github.com/stowroute/stowroute/solver"
	"github.com/stowroute/stowroute/solver/model"
)

// workOutSkipping works out the day's start, and what skipping alone would make of the day. Its only error is
// that of the context.
func (r *dayResolver) workOutSkipping(ctx context.Context, today *model.Problem) error {
	ordering := map[string]bool{}
	for i := range today.Customers {
		ordering[today.Customers[i].Name] = true
	}
	isPresent := func(customer string) bool { return ordering[customer] }
	standing := r.day.Standing
	start := skipAbsent(standing.Routes, isPresent)
	r.day.Start = &v1alpha1.Solution{Routes: convert.RoutesOf(start)}

	unserved := len(today.Customers)
	for _, route := range start {
		if !slices.Contains(today.Commitments.Unavailable, route.ID) {
			unserved -= len(route.Stops)
		}
	}
	if len(standing.Routes) == 0 {
		r.day.Skipping = &v1alpha1.Skipping{UnservedCount: int32(unserved)}
		return nil
	}
	skipped, err := solver.DispatchContext(ctx, r.plan.Problem, standing, isPresent)
	if errors.Is(err, solver.ErrOverloaded) && !NeedsSearch(&r.day.Dispatch) {
		r.note(err.Error() + "; so the day is repaired")
	}
	if err != nil {
		// A solution that does not verify says nothing of skipping, and still makes a start.
		return ctx.Err()
	}
	r.day.Skipping = &v1alpha1.Skipping{
		Cost:          convert.Round(skipped.Cost),
		RouteCount:    int32(len(skipped.Routes)),
		UnservedCount: int32(unserved),
	}
	return nil
}

// skipAbsent gives routes with only the stops of those who order. It drops the trips
// that are left empty, and numbers the rest anew.
func skipAbsent(standing []model.Route, isPresent func(customer string) bool) []model.Route {
	isAbsent := func(stop model.Stop) bool { return !isPresent(stop.Customer) }
	var routes []model.Route
	for _, trips := range model.ByVehicle(standing) {
		kept := 0
		for _, trip := range trips {
			stops := slices.DeleteFunc(slices.Clone(trip.Stops), isAbsent)
			if len(stops) == 0 {
				continue
			}
			kept++
			route := model.Route{Vehicle: trip.Vehicle, ID: trip.ID, Stops: stops}
			if kept > 1 {
				route.Trip = kept
			}
			routes = append(routes, route)
		}
	}
	return routes
}
