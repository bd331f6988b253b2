package sisr

import (
	"testing"

	"github.com/stowroute/stowroute/internal/tuning"
	"github.com/stowroute/stowroute/solver/internal/problem"
)

func TestGradingFavoursUnevenDaysOverEvenOnes(t *testing.T) {
	g := grading{Fleet: &tuning.Default().Fleet, strength: 1, meanFixed: 100}
	truck := &problem.VehicleType{Fixed: 100}
	even := 2 * g.at(0.6, truck)
	uneven := g.at(0.3, truck) + g.at(0.9, truck)
	if uneven >= even {
		t.Errorf("it adds %v to two even days, and %v to a light and a heavy one", even, uneven)
	}
	if opening := truck.Fixed + g.at(0, truck); opening <= 0 || opening >= truck.Fixed {
		t.Errorf("a vehicle that is hardly used counts for %v", opening)
	}
}
