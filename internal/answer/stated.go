package answer

import (
	"slices"

	"k8s.io/utils/ptr"

	"github.com/stowroute/stowroute/api/v1alpha1"
)

// Stated is what a resource's status repeats of its whole solution.
type Stated struct {
	// Solution is shortened if the whole is stored in ConfigMaps.
	Solution *v1alpha1.Solution
	// Progress is that of the run that gave the solution, or nil.
	Progress *v1alpha1.Progress
}

// Check returns where the status and the whole solution differ, one a line.
func (s Stated) Check(whole *v1alpha1.Solution) error {
	var a audit
	if progress := s.Progress; progress != nil && progress.BestExpectedCost != nil {
		a.compare("status.progress.bestExpectedCost", *progress.BestExpectedCost, whole.ExpectedCost)
		a.compare("status.progress.bestUnserved", float64(progress.BestUnserved), float64(len(whole.Unserved)))
	}
	if short := s.Solution; short != nil && short != whole && !isShortFor(short, whole) {
		a.fail("storedIn", "the figures or routes in status differ from those of the whole solution")
	}
	return a.result()
}

func isShortFor(short, whole *v1alpha1.Solution) bool {
	return short.Cost == whole.Cost &&
		short.ExpectedCost == whole.ExpectedCost &&
		short.RouteCount == whole.RouteCount &&
		short.UnservedCount == whole.UnservedCount &&
		ptr.Equal(short.ExactExpectedCost, whole.ExactExpectedCost) &&
		ptr.Equal(short.DailyCost, whole.DailyCost) &&
		ptr.Equal(short.ValueOfPlanning, whole.ValueOfPlanning) &&
		ptr.Equal(short.CustomersMoved, whole.CustomersMoved) &&
		(short.Routes == nil || slices.EqualFunc(short.Routes, whole.Routes, isSameRoute))
}

func isSameRoute(a, b v1alpha1.Route) bool {
	isSameStop := func(a, b v1alpha1.Stop) bool { return a.Customer == b.Customer }
	return a.Vehicle == b.Vehicle && a.ID == b.ID && a.Trip == b.Trip && slices.EqualFunc(a.Stops, b.Stops, isSameStop)
}
