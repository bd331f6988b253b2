package convert

import (
	"time"

	"github.com/stowroute/stowroute/api/v1alpha1"
	"github.com/stowroute/stowroute/solver/model"
)

// ModelRoutes reads routes from status.
func ModelRoutes(stored []v1alpha1.Route) ([]model.Route, error) {
	var r reader
	var routes []model.Route
	for i := range stored {
		routes = append(routes, r.route(path{}.entry("routes", i), &stored[i]))
	}
	return routes, r.fault
}

func (r *reader) route(at path, stored *v1alpha1.Route) model.Route {
	route := model.Route{
		Vehicle:   stored.Vehicle,
		ID:        stored.ID,
		Trip:      int(stored.Trip),
		Distance:  stored.Distance,
		Weight:    stored.Weight,
		Volume:    stored.Volume,
		FloorUse:  stored.FloorUse,
		Axles:     (*model.AxleLoads)(stored.Axles),
		Departure: r.clock(at.field("departure"), stored.Departure),
		Return:    r.clock(at.field("return"), stored.Return),
		Late:      stored.Late,
	}
	for i, rest := range stored.Breaks {
		restPath := at.element("breaks", i)
		route.Breaks = append(route.Breaks, model.Break{
			Before:   int(rest.AfterStops),
			Start:    r.clock(restPath.field("start"), rest.Start),
			Duration: r.duration(restPath.field("duration"), rest.Duration),
		})
	}
	for i, visit := range stored.Stops {
		stop := model.Stop{Customer: visit.Customer, Number: visit.Number, Axles: (*model.AxleLoads)(visit.Axles)}
		if visit.Arrival != "" {
			stop.Arrival = r.clock(at.element("stops", i).field("arrival"), visit.Arrival)
		}
		for _, piece := range visit.Items {
			stop.Pieces = append(stop.Pieces, model.Piece(piece))
		}
		route.Stops = append(route.Stops, stop)
	}
	return route
}

// RoutesOf writes routes as they stand in status.
func RoutesOf(routes []model.Route) []v1alpha1.Route {
	var written []v1alpha1.Route
	for i := range routes {
		written = append(written, routeOf(&routes[i]))
	}
	return written
}

func routeOf(route *model.Route) v1alpha1.Route {
	// A route of a plan with no times shows none.
	timeOfDay := func(sinceMidnight time.Duration) string {
		if route.Return == 0 {
			return ""
		}
		return model.FormatClock(sinceMidnight)
	}
	written := v1alpha1.Route{
		Vehicle:   route.Vehicle,
		ID:        route.ID,
		Trip:      int32(route.Trip),
		Distance:  Round(route.Distance),
		Weight:    route.Weight,
		Volume:    route.Volume,
		FloorUse:  Round(route.FloorUse),
		Axles:     (*v1alpha1.AxleLoads)(route.Axles),
		Departure: timeOfDay(route.Departure),
		Return:    timeOfDay(route.Return),
		Late:      route.Late,
	}
	for _, rest := range route.Breaks {
		written.Breaks = append(written.Breaks, v1alpha1.Break{
			AfterStops: int32(rest.Before),
			Start:      timeOfDay(rest.Start),
			Duration:   DurationOf(rest.Duration),
		})
	}
	for _, stop := range route.Stops {
		visit := v1alpha1.Stop{
			Customer: stop.Customer,
			Number:   stop.Number,
			Arrival:  timeOfDay(stop.Arrival),
			Axles:    (*v1alpha1.AxleLoads)(stop.Axles),
		}
		for _, piece := range stop.Pieces {
			visit.Items = append(visit.Items, v1alpha1.Piece(piece))
		}
		written.Stops = append(written.Stops, visit)
	}
	return written
}

// Ends gives the nodes at which each of a solution's routes starts and ends. A trip
// that another follows ends where it started.
func Ends(problem *model.Problem, routes []v1alpha1.Route) [][2]int {
	byType := map[string][2]int{}
	for i := range problem.Vehicles {
		vehicle := &problem.Vehicles[i]
		start, end := problem.Ends(vehicle)
		byType[vehicle.Name] = [2]int{start, end}
	}
	ends := make([][2]int, len(routes))
	for i := range routes {
		ends[i] = byType[routes[i].Vehicle]
		if i+1 < len(routes) && routes[i+1].Trip > 1 {
			ends[i][1] = ends[i][0]
		}
	}
	return ends
}
