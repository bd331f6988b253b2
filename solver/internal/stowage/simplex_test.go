package stowage

import (
	"slices"
	"testing"
)

func TestTheSimplexMethodFindsTheLeastSum(t *testing.T) {
	var p simplex
	p.reset(2)
	copy(p.atMost(-8), []float64{-1, -2}) // a + 2b ≥ 8
	if got, _ := p.solve(); !slices.Equal(got, []float64{0, 4}) {
		t.Errorf("the values are %v, not 0 and 4", got)
	}

	p.reset(2)
	copy(p.atMost(-8), []float64{-1, -2})
	copy(p.atMost(3), []float64{0, 1}) // b ≤ 3
	if got, _ := p.solve(); !slices.Equal(got, []float64{2, 3}) {
		t.Errorf("the values are %v, not 2 and 3", got)
	}

	p.reset(2)
	copy(p.atMost(-8), []float64{-1, -2})
	copy(p.atMost(3), []float64{1, 1}) // a + b ≤ 3
	if got, _ := p.solve(); got != nil {
		t.Errorf("limits that contradict each other are met by %v", got)
	}
}
