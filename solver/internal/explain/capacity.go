package explain

import (
	"fmt"

	"github.com/stowroute/stowroute/solver/internal/problem"
)

func weightRoom(t *problem.VehicleType) float64 { return float64(t.Capacity.Weight) }
func volumeRoom(t *problem.VehicleType) float64 { return float64(t.Capacity.Volume) }

func inUnits(thousandths int) float64 { return float64(thousandths) / 1000 }

// whose names the goods that an amount is of: those delivered, unless the pickups are more.
func whose(peak, delivered int) string {
	if peak > delivered {
		return "its pickups'"
	}
	return "its"
}

func (x *Explainer) tooHeavy(visit int32, t *problem.VehicleType) bool {
	return x.problem.Visits[visit].Peak().Weight > t.Capacity.Weight
}

func (x *Explainer) whyTooHeavy(visit int32, t *problem.VehicleType) string {
	own := &x.problem.Visits[visit]
	weight := own.Peak().Weight
	v := x.vehicle(t)
	what := fmt.Sprintf("%s weight of %.13g", whose(weight, own.Delivery.Weight), inUnits(weight))
	if t.Capacity.Weight != problem.Thousandths(v.Capacity) {
		return fmt.Sprintf("%s is over the %.13g that the axles of %s leave for cargo",
			what, inUnits(t.Capacity.Weight), v.Name)
	}
	return fmt.Sprintf("%s is over the capacity of %s, %.13g", what, v.Name, v.Capacity)
}

func (x *Explainer) tooBulky(visit int32, t *problem.VehicleType) bool {
	return x.problem.Visits[visit].Peak().Volume > t.Capacity.Volume
}

func (x *Explainer) whyTooBulky(visit int32, t *problem.VehicleType) string {
	own := &x.problem.Visits[visit]
	volume := own.Peak().Volume
	v := x.vehicle(t)
	return fmt.Sprintf("%s volume of %.13g is over that of %s, %.13g",
		whose(volume, own.Delivery.Volume), inUnits(volume), v.Name, v.Volume)
}
