package route

import (
	"slices"

	"github.com/stowroute/stowroute/solver/internal/problem"
	"github.com/stowroute/stowroute/solver/model"
)

// TooFar is the rule that a route is no longer than its vehicle may drive, on the
// day when everyone orders. It reports whether a distance breaks it.
func TooFar(distance float64, t *problem.VehicleType) bool {
	// Summing the legs in another order could explain so small a share.
	const rounding = 1e-12
	return distance > t.MaxDistance*(1+rounding)
}

func limitsDistance(p *problem.Problem) bool {
	return slices.ContainsFunc(p.Model.Vehicles, func(v model.Vehicle) bool { return v.MaxDistance > 0 })
}
