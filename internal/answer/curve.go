package answer

import (
	"math"
	"slices"
	"time"

	"github.com/stowroute/stowroute/api/v1alpha1"
	"github.com/stowroute/stowroute/internal/convert"
	"github.com/stowroute/stowroute/solver/model"
)

// MostCurvePoints bounds a convergence curve.
const MostCurvePoints = 50

// ExtendCurve adds a new best solution to a convergence curve. A full curve gives up
// one point, but never its first or its last.
func ExtendCurve(curve []v1alpha1.Improvement, elapsed time.Duration, best *model.Solution) []v1alpha1.Improvement {
	curve = append(slices.Clip(curve), v1alpha1.Improvement{
		Seconds:      float64(elapsed.Milliseconds()) / 1000,
		ExpectedCost: convert.Round(best.ExpectedCost),
		Unserved:     int32(len(best.Unserved)),
	})
	if len(curve) <= MostCurvePoints {
		return curve
	}
	crowded := mostCrowded(curve)
	return slices.Delete(curve, crowded, crowded+1)
}

// mostCrowded finds the point whose neighbours are closest on a logarithmic time axis.
func mostCrowded(curve []v1alpha1.Improvement) int {
	crowded := 1
	narrowest := math.Inf(1)
	for i := 1; i < len(curve)-1; i++ {
		span := (curve[i+1].Seconds + 0.1) / (curve[i-1].Seconds + 0.1)
		if span < narrowest {
			crowded = i
			narrowest = span
		}
	}
	return crowded
}
