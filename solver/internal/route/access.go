package route

import (
	"fmt"
	"slices"
	"strings"

	"github.com/stowroute/stowroute/solver/internal/problem"
)

// Allows is the rule that a vehicle has a customer's skills, is on its list if it has
// one, and is high enough for its pieces.
func (e *Evaluator) Allows(visit int32, t *problem.VehicleType) bool {
	return !e.restricted || !e.problem.Visits[visit].Barred.Has(t)
}

// AllowsAll is Allows for each of some stops.
func (e *Evaluator) AllowsAll(stops []int32, t *problem.VehicleType) bool {
	return !e.restricted || !slices.ContainsFunc(stops, func(visit int32) bool { return e.problem.Visits[visit].Barred.Has(t) })
}

func (x *Explainer) accessFault(visit int32, vehicleType int) string {
	p := x.problem
	switch c := p.Customer(visit); {
	case p.Permitted(c, vehicleType):
		return ""
	case len(c.Vehicles) == 0:
		return "no vehicle has all of its skills: " + strings.Join(c.Skills, ", ")
	default:
		return fmt.Sprintf("none of its vehicles (%s) has all of its skills: %s", strings.Join(c.Vehicles[:min(len(c.Vehicles), 5)], ", "), strings.Join(c.Skills, ", "))
	}
}
