package route

import (
	"math"

	"github.com/stowroute/stowroute/solver/internal/problem"
)

// moveSegment is the rule that it costs to serve a customer with another vehicle
// than it had. It counts those who had one, and those who have it still.
type moveSegment struct{ homed, atHome int }

func (e *Evaluator) movesOf(visit int32, v problem.Vehicle) (s moveSegment) {
	if home := e.problem.PreviousVehicle[visit]; home != problem.NoVehicle {
		s.homed = 1
		if home == v {
			s.atHome = 1
		}
	}
	return s
}

func (s moveSegment) merge(next moveSegment) moveSegment {
	return moveSegment{s.homed + next.homed, s.atHome + next.atHome}
}

func (s moveSegment) moved() int { return s.homed - s.atHome }

func (e *Evaluator) movesOn(stops []int32, v problem.Vehicle) (s moveSegment) {
	for _, stop := range stops {
		s = s.merge(e.movesOf(stop, v))
	}
	return s
}

// Surcharge is what a visit costs on a vehicle, beside its detour.
func (e *Evaluator) Surcharge(visit int32, v problem.Vehicle) float64 {
	if !e.vehiclesDiffer {
		return 0
	}
	return e.problem.MoveCost * float64(e.movesOf(visit, v).moved())
}

// CostWith is what a measured route would cost with another vehicle. It is
// infinite if the route must keep its own.
func (e *Evaluator) CostWith(r *Route, v problem.Vehicle) float64 {
	cost := e.problem.Types[v.Type].Cost(r.Length)
	if e.varied {
		cost = e.costVaried(r, &e.problem.Types[v.Type])
	}
	if e.vehiclesDiffer {
		cost += e.extraWith(r, v)
	}
	return cost
}

func (e *Evaluator) extraWith(r *Route, v problem.Vehicle) float64 {
	if v != r.Vehicle && e.PinnedStops(r) > 0 {
		return math.Inf(1)
	}
	return e.problem.MoveCost * float64(e.movesOn(r.Stops, v).moved())
}

// Suggest is a vehicle of a type for a new route with a visit: the one that the
// visit had, or else any.
func (e *Evaluator) Suggest(visit int32, vehicleType int) problem.Vehicle {
	if e.vehiclesDiffer && int(e.problem.PreviousVehicle[visit].Type) == vehicleType {
		return e.problem.PreviousVehicle[visit]
	}
	return problem.AnyOf(vehicleType)
}
