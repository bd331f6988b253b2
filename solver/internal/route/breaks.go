package route

import "github.com/stowroute/stowroute/solver/internal/problem"

// breaksOn is the rule that a driver rests after so much driving. Given the driving
// since the last break, it counts the breaks that a drive forces, each as late as it
// can be, and gives the driving since the last of those.
func breaksOn(driven, drive int64, t *problem.VehicleType) (breaks, since int64) {
	driven += drive
	if driven <= t.BreakAfter {
		return 0, driven
	}
	breaks = (driven - 1) / t.BreakAfter
	return breaks, driven - breaks*t.BreakAfter
}
