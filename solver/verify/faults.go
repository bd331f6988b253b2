package verify

import (
	"errors"
	"fmt"
	"math"

	"github.com/stowroute/stowroute/solver/model"
)

// faults collects the first maxFaults of what is wrong with a solution.
type faults []error

const maxFaults = 20

func (f *faults) add(path, format string, args ...any) {
	if !f.full() {
		*f = append(*f, &model.FieldError{Path: path, Message: fmt.Sprintf(format, args...)})
	}
}

func (f *faults) full() bool { return len(*f) >= maxFaults }

func (f *faults) err() error { return errors.Join(*f...) }

// compare adds a fault if a stated figure is not the actual one. It allows for figures stored with six decimals.
func (f *faults) compare(path string, stated, actual float64) {
	if !isWithin(stated, actual, 1e-6+1e-7*math.Abs(actual)) {
		f.add(path, "is given as %.10g, but is %.10g", stated, actual)
	}
}

// compareIfStated is compare for a figure that may be left out as zero.
func (f *faults) compareIfStated(path string, stated, actual float64) {
	if stated != 0 {
		f.compare(path, stated, actual)
	}
}

// isWithin is false for NaN.
func isWithin(a, b, tolerance float64) bool { return math.Abs(a-b) <= tolerance }

func routePath(route int) string { return fmt.Sprintf("routes[%d]", route) }

func stopPath(route string, stop int) string { return fmt.Sprintf("%s.stops[%d]", route, stop) }

// legPath is that of the route for its first leg, and otherwise of the stop before the leg.
func legPath(route string, leg int) string {
	if leg == 0 {
		return route
	}
	return stopPath(route, leg-1)
}

func piecePath(stop string, piece int) string { return fmt.Sprintf("%s.items[%d]", stop, piece) }
