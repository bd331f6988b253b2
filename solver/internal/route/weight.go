package route

import (
	"fmt"

	"github.com/stowroute/stowroute/solver/internal/problem"
)

// weightSegment is the rule that a route weighs no more than its vehicle carries.
type weightSegment int

func weightOf(v *problem.Visit) weightSegment { return weightSegment(v.Weight) }

func (s weightSegment) merge(next weightSegment) weightSegment { return s + next }

func (s weightSegment) suits(h *problem.Hold) bool { return int(s) <= h.Capacity }

func (s weightSegment) share(t *problem.VehicleType) float64 { return float64(s) / float64(t.Capacity) }

func (x *Explainer) weightFault(visit int32, vehicleType int) string {
	p := x.problem
	if weightOf(&p.Visits[visit]).suits(&p.Types[vehicleType].Hold) {
		return ""
	}
	v := &p.Model.Vehicles[vehicleType]
	return fmt.Sprintf("its weight of %.13g is over the capacity of %s, %.13g", p.Customer(visit).Weight, v.Name, v.Capacity)
}
