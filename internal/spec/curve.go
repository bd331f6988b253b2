package spec

import (
	"math"
	"slices"
	"time"

	"github.com/stowroute/stowroute/api/v1alpha1"
	"github.com/stowroute/stowroute/solver/model"
)

// MostCurvePoints bounds a convergence curve.
const MostCurvePoints = 50

// Improved adds a point to a convergence curve. A full curve gives up the point
// that is most crowded on a logarithmic time axis, never its first or its last.
func Improved(curve []v1alpha1.Improvement, elapsed time.Duration, best *model.Solution) []v1alpha1.Improvement {
	curve = append(slices.Clip(curve), v1alpha1.Improvement{
		Seconds: float64(elapsed.Milliseconds()) / 1000, ExpectedCost: Round(best.ExpectedCost), Unserved: int32(len(best.Unserved)),
	})
	if len(curve) <= MostCurvePoints {
		return curve
	}
	crowded, least := 1, math.Inf(1)
	for i := 1; i < len(curve)-1; i++ {
		if span := (curve[i+1].Seconds + 0.1) / (curve[i-1].Seconds + 0.1); span < least {
			crowded, least = i, span
		}
	}
	return slices.Delete(curve, crowded, crowded+1)
}
