package score

import "testing"

func TestEachFigureDecidesOnlyOnATieOfThoseBefore(t *testing.T) {
	high := (&Tally{90: 1}).Missed()
	bestFirst := []Score{
		{Missed: (&Tally{10: 5}).Missed(), Dropped: 9, Moved: 9, ExpectedCost: 9},
		{Missed: high, Served: 3, Dropped: 9, Moved: 9, ExpectedCost: 9},
		{Missed: high, Served: 2, Moved: 9, ExpectedCost: 9},
		{Missed: high, Served: 2, Dropped: 1, ExpectedCost: 9, MoveCost: 9},
		{Missed: high, Served: 1, ExpectedCost: 9, MoveCost: 9},
		{Missed: high, Served: 1, Moved: 1, ExpectedCost: 1.5, Cost: 9},
		{Missed: high, Served: 1, Moved: 1, ExpectedCost: 1, MoveCost: 1, Cost: 1, Distance: 9},
		{Missed: high, Served: 1, Moved: 1, ExpectedCost: 2, Cost: 2, Distance: 1, Duration: 9},
		{Missed: high, Served: 1, Moved: 1, ExpectedCost: 2, Cost: 2, Distance: 2, Duration: 1},
		{Missed: high, Served: 1, Moved: 1, ExpectedCost: 2, Cost: 2, Distance: 2, Duration: 2},
		{Missed: (&Tally{0: 1, 90: 1}).Missed(), Served: 9},
	}
	for i, a := range bestFirst {
		for j, b := range bestFirst {
			if a.Better(b) != (i < j) {
				t.Errorf("%+v is better than %+v: %t", a, b, a.Better(b))
			}
		}
	}
	rounded := Score{Missed: high, Served: 1, Moved: 1, ExpectedCost: 2 + 1e-12, Cost: 1, Distance: 9}
	if !rounded.Better(bestFirst[7]) {
		t.Error("rounding in the expected cost hides a cheaper full day")
	}
}
