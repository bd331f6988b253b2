package bitset

import "testing"

func TestSetsOfUnequalLengthsWorkTogether(t *testing.T) {
	var low, high Set
	for number := range 64 {
		low.Add(number)
	}
	high.Add(64)
	high.Add(200)
	if count, first := CountInEither(low, high), FirstInNeither(low, high); count != 66 || first != 65 {
		t.Errorf("they have %d numbers, and first lack %d", count, first)
	}
	low.AddAll(high)
	low.Remove(3)
	if !low.Has(200) || low.Has(3) || low.Has(1000) || FirstInNeither(low, nil) != 3 {
		t.Errorf("the union less 3 is %b", low)
	}
}
