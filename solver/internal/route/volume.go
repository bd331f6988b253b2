package route

import (
	"fmt"

	"github.com/stowroute/stowroute/solver/internal/problem"
)

// volumeSegment is the rule that a load takes no more room than its vehicle has.
type volumeSegment int

func volumeOf(v *problem.Visit) volumeSegment { return volumeSegment(v.Delivery.Volume) }

func (s volumeSegment) suits(h *problem.Amount) bool { return int(s) <= h.Volume }

func (s volumeSegment) share(t *problem.VehicleType) float64 { return float64(s) / float64(t.Capacity.Volume) }

func (x *Explainer) volumeFault(visit int32, vehicleType int) string {
	p := x.problem
	goods, v := exchangeOf(&p.Visits[visit]), &p.Model.Vehicles[vehicleType]
	what, volume := "its volume", goods.off.volume
	if goods.on.volume > volume {
		what, volume = "its pickups' volume", goods.on.volume
	}
	if volume <= p.Types[vehicleType].Capacity.Volume {
		return ""
	}
	return fmt.Sprintf("%s of %.13g is over that of %s, %.13g", what, float64(volume)/1000, v.Name, v.Volume)
}
