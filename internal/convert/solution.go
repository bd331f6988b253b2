package convert

import (
	"math"

	"k8s.io/utils/ptr"

	"github.com/stowroute/stowroute/api/v1alpha1"
	"github.com/stowroute/stowroute/solver"
	"github.com/stowroute/stowroute/solver/model"
)

// Round keeps the six decimals that figures are stored with.
func Round(value float64) float64 {
	if math.Abs(value) > 1e9 {
		return value
	}
	return math.Round(value*1e6)/1e6 + 0 // adding 0 turns -0 into 0
}

// ModelSolution reads a solution from status. It gives nil for nil. A time that
// cannot be read is a fault, but the rest is read all the same.
func ModelSolution(stored *v1alpha1.Solution) (*model.Solution, error) {
	if stored == nil {
		return nil, nil
	}
	routes, err := ModelRoutes(stored.Routes)
	solution := &model.Solution{
		Cost:         stored.Cost,
		ExpectedCost: stored.ExpectedCost,
		Routes:       routes,
		Moves: model.Moves{
			Count:  int(ptr.Deref(stored.CustomersMoved, 0)),
			Cost:   stored.MoveCost,
			Repair: stored.Repair,
		},
	}
	for _, unserved := range stored.Unserved {
		solution.Unserved = append(solution.Unserved, model.Unserved{
			Customer: unserved.Customer,
			Reason:   model.Reason(unserved.Reason),
			Message:  unserved.Message,
			Priority: optionalNumber[int](unserved.Priority),
		})
	}
	return solution, err
}

// SolutionOf writes a solution as it stands in status, with no figures beyond
// those of the model.
func SolutionOf(solution *model.Solution) *v1alpha1.Solution {
	written := &v1alpha1.Solution{
		Cost:           Round(solution.Cost),
		ExpectedCost:   Round(solution.ExpectedCost),
		Routes:         RoutesOf(solution.Routes),
		RouteCount:     int32(len(solution.Routes)),
		UnservedCount:  int32(len(solution.Unserved)),
		CustomersMoved: unlessZero(int32(solution.Moves.Count)),
		MoveCost:       Round(solution.Moves.Cost),
		Repair:         solution.Moves.Repair,
	}
	for _, unserved := range solution.Unserved {
		written.Unserved = append(written.Unserved, v1alpha1.Unserved{
			Customer: unserved.Customer,
			Reason:   string(unserved.Reason),
			Message:  unserved.Message,
			Priority: optionalNumber[int32](unserved.Priority),
		})
	}
	return written
}

// ChangesOf writes how two solutions differ, as it stands in status.
func ChangesOf(before, after *model.Solution) *v1alpha1.Changes {
	changes := solver.Diff(before, after)
	return &v1alpha1.Changes{
		Moved:   movesOf(changes.Moved),
		Added:   movesOf(changes.Added),
		Dropped: movesOf(changes.Dropped),
		Idle:    changes.Idle,
		Extra:   changes.Extra,
	}
}

func movesOf(moves []solver.Move) []v1alpha1.Move {
	var written []v1alpha1.Move
	for _, move := range moves {
		written = append(written, v1alpha1.Move(move))
	}
	return written
}
