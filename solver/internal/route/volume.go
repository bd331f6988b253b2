package route

import (
	"fmt"

	"github.com/stowroute/stowroute/solver/internal/problem"
)

// volumeSegment is the rule that a load takes no more room than its vehicle has.
type volumeSegment int

func volumeOf(v *problem.Visit) volumeSegment { return volumeSegment(v.Volume) }

func (s volumeSegment) suits(h *problem.Hold) bool { return int(s) <= h.Volume }

func (s volumeSegment) share(t *problem.VehicleType) float64 { return float64(s) / float64(t.Volume) }

func (x *Explainer) volumeFault(visit int32, vehicleType int) string {
	p := x.problem
	if volumeOf(&p.Visits[visit]).suits(&p.Types[vehicleType].Hold) {
		return ""
	}
	v := &p.Model.Vehicles[vehicleType]
	return fmt.Sprintf("its volume of %.13g is over that of %s, %.13g", p.Customer(visit).Volume, v.Name, v.Volume)
}
