package loading

import (
	"math"
	"slices"
	"testing"

	"github.com/stowroute/stowroute/internal/tuning"
)

func TestPackabilityLearnsWhichLegIsHard(t *testing.T) {
	m := newPackability(keyed(6, true), &tuning.Default().Packing)
	for range 50 {
		for _, stops := range [][]int32{{1, 2, 3}, {4, 2, 1}, {1, 3, 2}, {2, 4, 1}} {
			apart := slices.Index(stops, 1) - slices.Index(stops, 2)
			m.learn(stops, 80, 0, apart*apart > 1)
		}
	}
	together := m.of([]int32{1, 2, 5})
	apart := m.of([]int32{1, 5, 2})
	if m.tightness(80, together) <= m.tightness(80, apart) {
		t.Errorf("the log odds are %v with stops 1 and 2 together, and %v with them apart", together, apart)
	}
	keys := m.keys.kinds
	grown := m.of([]int32{1, 2}) + m.between(keys[1], keys[5], keys[2])
	if math.Abs(float64(grown-apart)) > 1e-4 {
		t.Errorf("one more stop gives log odds of %v, but the whole route %v", grown, apart)
	}
}
