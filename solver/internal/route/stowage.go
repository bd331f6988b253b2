package route

import (
	"fmt"

	"github.com/stowroute/stowroute/solver/internal/packing"
	"github.com/stowroute/stowroute/solver/internal/problem"
	"github.com/stowroute/stowroute/solver/internal/stowage"
)

// Heights bar a visit from a type as skills do, and package loading keeps the rule
// for axles. Here they only explain why a customer is impossible.

// stows judges a customer's order alone in a space, which has the floor of a type.
func (x *Explainer) stows(visit int32, t *problem.VehicleType, space stowage.Space) packing.Outcome {
	stower := stowage.New(space, false, x.packer(t))
	stower.Take([]*stowage.Order{x.problem.Visits[visit].Order})
	return stower.Judge()
}

func (x *Explainer) heightFault(visit int32, vehicleType int) string {
	v := &x.problem.Model.Vehicles[vehicleType]
	item := problem.TooTall(x.problem.Customer(visit), v)
	if item == nil {
		return ""
	}
	return fmt.Sprintf("%s of height %g is too tall for %s, whose height is %g", pieceName(item.Name), item.Height, v.Name, v.Height)
}

func (x *Explainer) axleFault(visit int32, vehicleType int) string {
	p := x.problem
	t := &p.Types[vehicleType]
	if floor := &p.Floors[t.Floor]; !floor.Axles.Limited() || x.stows(visit, t, floor.Space()) != packing.Hopeless {
		return ""
	}
	return fmt.Sprintf("alone on %s it overloads an axle, wherever its pieces stand; split the order", p.Model.Vehicles[vehicleType].Name)
}
