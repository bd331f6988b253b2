package spec

import (
	"fmt"
	"math"
	"time"

	"github.com/stowroute/stowroute/api/v1alpha1"
	"github.com/stowroute/stowroute/solver/model"
)

// Round keeps the six decimals that figures are stored with.
func Round(value float64) float64 {
	if math.Abs(value) > 1e9 {
		return value
	}
	return math.Round(value*1e6)/1e6 + 0 // adding 0 turns -0 into 0
}

// SolutionOf writes a solution as it stands in status, with no figures beyond
// those of the model.
func SolutionOf(s *model.Solution) *v1alpha1.Solution {
	out := &v1alpha1.Solution{
		Cost: Round(s.Cost), ExpectedCost: Round(s.ExpectedCost), Routes: RoutesOf(s.Routes),
		RouteCount: int32(len(s.Routes)), UnservedCount: int32(len(s.Unserved)),
		CustomersMoved: unlessZero(int32(s.Moves.Count)), MoveCost: Round(s.Moves.Cost), Repair: s.Moves.Repair,
	}
	for _, u := range s.Unserved {
		out.Unserved = append(out.Unserved, v1alpha1.Unserved{
			Customer: u.Customer, Reason: string(u.Reason), Message: u.Message, Priority: convertNumber[int32](u.Priority),
		})
	}
	return out
}

// RoutesOf writes routes as they stand in status.
func RoutesOf(routes []model.Route) (out []v1alpha1.Route) {
	for _, r := range routes {
		clock := func(t time.Duration) string {
			if r.Return == 0 {
				return ""
			}
			return model.FormatClock(t)
		}
		route := v1alpha1.Route{
			Vehicle: r.Vehicle, ID: r.ID, Distance: Round(r.Distance), Weight: r.Weight, FloorUse: Round(r.FloorUse),
			Departure: clock(r.Departure), Return: clock(r.Return), Late: r.Late, Trip: int32(r.Trip), Volume: r.Volume,
			Axles: (*v1alpha1.AxleLoads)(r.Axles),
		}
		for _, b := range r.Breaks {
			route.Breaks = append(route.Breaks, v1alpha1.Break{Start: clock(b.Start), Duration: DurationOf(b.Duration), AfterStops: int32(b.Before)})
		}
		for _, s := range r.Stops {
			stop := v1alpha1.Stop{Customer: s.Customer, Number: s.Number, Arrival: clock(s.Arrival), Axles: (*v1alpha1.AxleLoads)(s.Axles)}
			for _, piece := range s.Pieces {
				stop.Items = append(stop.Items, v1alpha1.Piece(piece))
			}
			route.Stops = append(route.Stops, stop)
		}
		out = append(out, route)
	}
	return out
}

// ModelSolution reads a solution from status. It is nil for nil.
func ModelSolution(s *v1alpha1.Solution) (*model.Solution, error) {
	if s == nil {
		return nil, nil
	}
	routes, err := ModelRoutes(s.Routes)
	out := &model.Solution{Cost: s.Cost, ExpectedCost: s.ExpectedCost, Routes: routes, Moves: model.Moves{Cost: s.MoveCost, Repair: s.Repair}}
	if s.CustomersMoved != nil {
		out.Moves.Count = int(*s.CustomersMoved)
	}
	for _, u := range s.Unserved {
		out.Unserved = append(out.Unserved, model.Unserved{
			Customer: u.Customer, Reason: model.Reason(u.Reason), Message: u.Message, Priority: convertNumber[int](u.Priority),
		})
	}
	return out, err
}

// ModelRoutes reads routes from status.
func ModelRoutes(routes []v1alpha1.Route) (out []model.Route, err error) {
	var t translator
	for i, r := range routes {
		path := fmt.Sprintf("routes[%d]", i)
		route := model.Route{
			Vehicle: r.Vehicle, ID: r.ID, Distance: r.Distance, Weight: r.Weight, FloorUse: r.FloorUse, Late: r.Late,
			Departure: t.clock(path+".departure", r.Departure), Return: t.clock(path+".return", r.Return), Trip: int(r.Trip), Volume: r.Volume,
			Axles: (*model.AxleLoads)(r.Axles),
		}
		for k, b := range r.Breaks {
			at := fmt.Sprintf("%s.breaks[%d]", path, k)
			route.Breaks = append(route.Breaks, model.Break{Before: int(b.AfterStops), Start: t.clock(at+".start", b.Start), Duration: t.duration(at+".duration", b.Duration)})
		}
		for k, s := range r.Stops {
			stop := model.Stop{Customer: s.Customer, Number: s.Number, Axles: (*model.AxleLoads)(s.Axles)}
			if s.Arrival != "" {
				stop.Arrival = t.clock(fmt.Sprintf("%s.stops[%d].arrival", path, k), s.Arrival)
			}
			for _, piece := range s.Items {
				stop.Pieces = append(stop.Pieces, model.Piece(piece))
			}
			route.Stops = append(route.Stops, stop)
		}
		out = append(out, route)
	}
	return out, t.err
}
