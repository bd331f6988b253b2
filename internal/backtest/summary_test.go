package backtest

import (
	"io"
	"strings"
	"testing"
)

// twoDays is a report in which replanning moves a quarter of the customers, and saves a fifth of the cost.
func twoDays(plan string) *Report {
	return Summarise(plan, []Result{
		{Policy: Policy{Kind: Skip}, Days: []Outcome{
			{Cost: 120, Vehicles: 3, Kept: 12},
			{Cost: 80, Vehicles: 2, Kept: 7, Unserved: 1},
		}},
		{Policy: Policy{Kind: Replan, MoveCost: 2.5}, Days: []Outcome{
			{Cost: 100, Vehicles: 2, Kept: 8, Moved: 4},
			{Cost: 60, Vehicles: 2, Kept: 7, Moved: 1},
		}},
	})
}

func written(t *testing.T, write func(io.Writer) error) string {
	t.Helper()
	var out strings.Builder
	if err := write(&out); err != nil {
		t.Fatal(err)
	}
	return out.String()
}

func TestTextHasTheMeanDayOfEachPolicy(t *testing.T) {
	const want = `Plan north: the mean of 2 past days

Policy                Cost    Saving  Vehicles  Kept vehicle  Unserved
skip                  100.00  0.0%    2.5       100%          0.5
replan, moveCost 2.5  80.00   20.0%   2.0       75%           0.0
`
	if got := written(t, twoDays("north").Text); got != want {
		t.Errorf("got\n%s", got)
	}
}

func TestCSVHasEachDayUnderEachPolicy(t *testing.T) {
	const want = `day,policy,move_cost,cost,vehicles,kept,moved,unserved
1,skip,,120,3,12,0,0
1,replan,2.5,100,2,8,4,0
2,skip,,80,2,7,0,1
2,replan,2.5,60,2,7,1,0
`
	if got := written(t, twoDays("north").CSV); got != want {
		t.Errorf("got\n%s", got)
	}
}

func TestThePagePlotsEachPolicyAndEscapesTheName(t *testing.T) {
	page := written(t, twoDays("<b>north").HTML)
	// The axes run from 0% to 25%, and from 80 to 105.
	if !strings.Contains(page, `points="70,101 540,325 "`) || strings.Contains(page, "<b>") {
		t.Errorf("got\n%s", page)
	}
}

func TestLabelsOfEqualPoliciesDoNotCoverEachOther(t *testing.T) {
	same := Result{Policy: Policy{Kind: Skip}, Days: []Outcome{{Cost: 50, Kept: 3}}}
	marks := Summarise("north", []Result{same, same, same}).picture().Marks
	for i := 1; i < len(marks); i++ {
		if marks[i].LabelY < marks[i-1].LabelY+14 {
			t.Errorf("label %d covers the one before: %+v", i, marks)
		}
	}
}
