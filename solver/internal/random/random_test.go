package random

import (
	"math"
	"testing"
)

// Results repeat by seed only while these numbers stay the same.
func TestASeedGivesTheSameNumbersInEveryRelease(t *testing.T) {
	source := New(1)
	got := [3]uint64{source.Next(), source.Next(), source.Next()}
	if want := [3]uint64{0x7950d340a3b9a42d, 0xbe1a790822323877, 0xdc8864b58f7f72c8}; got != want {
		t.Errorf("seed 1 gives %#x, not %#x", got, want)
	}
}

func TestMixIsTheFinaliserOfSplitMix64(t *testing.T) {
	// These are the first numbers of that generator from the seed 0.
	for i, want := range []uint64{0xe220a8397b1dcdaf, 0x6e789e6aa1b965f4, 0x06c45d188009454f} {
		if got := Mix(uint64(i + 1)); got != want {
			t.Errorf("%d is mixed to %#x, not %#x", i+1, got, want)
		}
	}
}

const draws = 60_000

func wantShare(t *testing.T, count int, want float64) {
	t.Helper()
	if got := float64(count) / draws; math.Abs(got-want) > 0.01 {
		t.Errorf("a share of the draws is %.3f, not %.3f", got, want)
	}
}

func TestBelowIsUniform(t *testing.T) {
	source := New(1)
	var counts [5]int
	for range draws {
		counts[source.Below(len(counts))]++
	}
	for _, count := range counts {
		wantShare(t, count, 0.2)
	}
}

func TestChanceComesTrueAsOftenAsItSays(t *testing.T) {
	source := New(1)
	for _, probability := range []float64{0, 0.3, 1} {
		counts := map[bool]int{}
		for range draws {
			counts[source.Chance(probability)]++
		}
		wantShare(t, counts[true], probability)
	}
}

// Callers take the logarithm of a Float, and divide by it.
func TestFloatIsNeverZero(t *testing.T) {
	const increment = 0xa0761d6478bd642f
	var beforeZero Source
	beforeZero -= increment
	if same := beforeZero; same.Next() != 0 {
		t.Fatal("this state does not give the least number")
	}
	if got := beforeZero.Float(); got <= 0 {
		t.Errorf("the least Float is %v", got)
	}
}

func TestShuffleGivesEachOrderEquallyOften(t *testing.T) {
	source := New(1)
	counts := map[[3]int]int{}
	for range draws {
		list := [3]int{1, 2, 3}
		Shuffle(list[:], source)
		counts[list]++
	}
	for _, count := range counts {
		wantShare(t, count, 1.0/6)
	}
}
