package route

import (
	"github.com/stowroute/stowroute/solver/internal/problem"
)

// The rule of moves is that it costs to serve a customer with another vehicle than it had.

func (e *Evaluator) isMoved(visit int32, v problem.Vehicle) bool {
	previous := e.problem.PreviousVehicle[visit]
	return previous != problem.NoVehicle && previous != v
}

func (e *Evaluator) countMoved(stops []int32, v problem.Vehicle) (moved int) {
	for _, stop := range stops {
		if e.isMoved(stop, v) {
			moved++
		}
	}
	return moved
}

// moveCost is that of all a route's customers on a vehicle.
func (e *Evaluator) moveCost(r *Route, v problem.Vehicle) float64 {
	return e.problem.MoveCost * float64(e.countMoved(r.Stops, v))
}

// Surcharge is what a visit costs on a vehicle, beside its detour.
func (e *Evaluator) Surcharge(visit int32, v problem.Vehicle) float64 {
	if e.rules.vehiclesDiffer && e.isMoved(visit, v) {
		return e.problem.MoveCost
	}
	return 0
}
