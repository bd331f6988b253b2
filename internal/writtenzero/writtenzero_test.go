package writtenzero

import "testing"

func TestOnlyAZeroIsMarked(t *testing.T) {
	if zero := Mark(0); zero != 0 || !Is(zero) || Is(Forget(zero)) || Is(0) {
		t.Errorf("0 is held as %g, and then as %g", zero, Forget(zero))
	}
	for _, cost := range []float64{5, -5} {
		if Is(Mark(cost)) || Forget(Mark(cost)) != cost {
			t.Errorf("%g is held as %g", cost, Mark(cost))
		}
	}
}
