package packing

import (
	"math/rand/v2"
	"testing"
)

func TestNoLoadThatFitsIsRuledOut(t *testing.T) {
	f := Floor{Width: 5, Length: 7}
	random := rand.New(rand.NewPCG(1, 0))
	ruledOut := 0
	p := New(f, nil, never)
	for range 1000 {
		load := smallLoad(random, f, 5, false)
		fits := fitsSomehow(f, load, make([]Spot, len(load)), 0)
		if p.RulesOut(load) {
			ruledOut++
		}
		outcome := p.Judge(load)
		if (outcome == Fits) != fits || outcome == NotFound {
			t.Fatalf("%+v is judged %d, but fits is %t", load, outcome, fits)
		}
	}
	if ruledOut < 50 {
		t.Errorf("only %d loads were ruled out", ruledOut)
	}
}
