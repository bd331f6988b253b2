package route

import (
	"fmt"

	"github.com/stowroute/stowroute/solver/internal/problem"
)

// weightSegment is the rule that a route weighs no more than its vehicle carries.
type weightSegment int

func weightOf(v *problem.Visit) weightSegment { return weightSegment(v.Delivery.Weight) }

func (s weightSegment) merge(next weightSegment) weightSegment { return s + next }

func (s weightSegment) suits(h *problem.Amount) bool { return int(s) <= h.Weight }

func (s weightSegment) share(t *problem.VehicleType) float64 { return float64(s) / float64(t.Capacity.Weight) }

func (x *Explainer) weightFault(visit int32, vehicleType int) string {
	p := x.problem
	goods, v, t := exchangeOf(&p.Visits[visit]), &p.Model.Vehicles[vehicleType], &p.Types[vehicleType]
	what, weight := "its weight", goods.off.weight
	if goods.on.weight > weight {
		what, weight = "its pickups' weight", goods.on.weight
	}
	switch {
	case weight <= t.Capacity.Weight:
		return ""
	case t.Capacity.Weight != problem.Thousandths(v.Capacity):
		return fmt.Sprintf("%s of %.13g is over the %.13g that the axles of %s leave for cargo", what, float64(weight)/1000, float64(t.Capacity.Weight)/1000, v.Name)
	}
	return fmt.Sprintf("%s of %.13g is over the capacity of %s, %.13g", what, float64(weight)/1000, v.Name, v.Capacity)
}
