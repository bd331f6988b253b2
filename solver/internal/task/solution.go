package task

import (
	"slices"

	"github.com/stowroute/stowroute/solver/internal/cost"
	"github.com/stowroute/stowroute/solver/internal/packing"
	"github.com/stowroute/stowroute/solver/model"
)

// Solution spells a plan out, with the reason for each customer left out.
func (t *Task) Solution(plan Plan) *model.Solution {
	routes := slices.Clone(plan.Routes)
	slices.SortFunc(routes, func(a, b Route) int { return int(slices.Min(a.Stops) - slices.Min(b.Stops)) })
	s := &model.Solution{Routes: t.Describe(routes)}
	served := make([]bool, len(t.Nodes))
	expected := t.NewCost()
	for i, r := range routes {
		tour := cost.Tour{Stops: r.Stops}
		expected.Measure(&tour)
		s.Cost += t.Vehicles[r.Vehicle].Cost(s.Routes[i].Distance)
		s.ExpectedCost += t.Vehicles[r.Vehicle].Cost(tour.Length)
		for _, stop := range r.Stops {
			served[stop] = true
		}
	}
	for node := 1; node < len(served); node++ {
		if served[node] {
			continue
		}
		unserved, impossible := t.Obstacle(int32(node))
		if !impossible {
			unserved = model.Unserved{
				Customer: t.Problem.Customers[node-1].Name,
				Reason:   model.NoRoomFound,
				Message:  "the search found no room; more vehicles, a larger one or more time may help",
			}
		}
		s.Unserved = append(s.Unserved, unserved)
	}
	return s
}

// Describe spells routes out.
func (t *Task) Describe(routes []Route) []model.Route {
	recaller, writer := t.NewRecaller(), NewWriter(t.Problem, t.roads)
	var described []model.Route
	for _, r := range routes {
		floor, load := t.Floors[t.Vehicles[r.Vehicle].Floor], t.Load(nil, r.Stops)
		spots := make([]packing.Spot, len(load))
		if r.Layout == nil {
			floor.Rows(load, spots)
		} else {
			spots = recaller.Recall(spots[:0], r.Layout, r.Stops, floor.Floor)
		}
		described = append(described, writer.Route(r.Vehicle, r.Stops, spots))
	}
	return described
}
