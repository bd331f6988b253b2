package work_test

import (
	"slices"
	"testing"

	"github.com/stowroute/stowroute/internal/work"
	"github.com/stowroute/stowroute/solver"
	"github.com/stowroute/stowroute/solver/model"
)

func costing(cost float64) *model.Solution { return &model.Solution{Cost: cost, ExpectedCost: cost} }

func TestTheBestSolutionAndTheBestBaselineMayBeOfDifferentWorkers(t *testing.T) {
	results := []solver.Result{
		{Solution: costing(9), Iterations: 1},
		{Solution: costing(8), Baseline: costing(20), Iterations: 2},
		{Solution: costing(8), Baseline: costing(10), Iterations: 3},
		{Solution: costing(9), Iterations: 4},
	}
	var best work.Best
	var wasBest []bool
	for _, result := range results {
		wasBest = append(wasBest, best.Add(result))
	}
	// The tie goes to the lower index.
	want := work.Best{Solution: results[1].Solution, Baseline: results[2].Baseline, Iterations: 10}
	if best != want || !slices.Equal(wasBest, []bool{true, true, false, false}) {
		t.Errorf("got %+v, by the steps %v", best, wasBest)
	}
}

func bestBaselineOf(baselines ...*model.Solution) *model.Solution {
	var best work.Best
	for _, baseline := range baselines {
		best.Add(solver.Result{Solution: costing(1), Baseline: baseline})
	}
	return best.Baseline
}

func TestABaselineThatServesTheHigherPriorityWins(t *testing.T) {
	lacksOneHigh := &model.Solution{Cost: 10, Unserved: []model.Unserved{{Priority: new(90)}}}
	lacksTwoLow := &model.Solution{Cost: 20, Unserved: []model.Unserved{{Priority: new(10)}, {Priority: new(10)}}}
	if bestBaselineOf(lacksOneHigh, lacksTwoLow, lacksOneHigh) != lacksTwoLow {
		t.Error("the baseline that leaves out the important customer wins")
	}
}

func TestABaselineIsJudgedByTheDayWhenEveryoneIsPresent(t *testing.T) {
	cheaperOnAverage := &model.Solution{Cost: 11, ExpectedCost: 5}
	cheaperWhenFull := &model.Solution{Cost: 10, ExpectedCost: 9}
	if got := bestBaselineOf(cheaperOnAverage, cheaperWhenFull); got != cheaperWhenFull || got.ExpectedCost != 9 {
		t.Errorf("got %+v", got)
	}
}

func TestAResultIsWorthKeepingForItsSolutionOrForItsBaseline(t *testing.T) {
	best := work.Best{Solution: costing(8), Baseline: costing(10)}
	for _, c := range []struct {
		name   string
		result solver.Result
		want   bool
	}{
		{name: "a tie", result: solver.Result{Solution: costing(8), Baseline: costing(10)}},
		{name: "none", result: solver.Result{}},
		{name: "a better solution", result: solver.Result{Solution: costing(7)}, want: true},
		{name: "a better baseline", result: solver.Result{Solution: costing(9), Baseline: costing(9)}, want: true},
	} {
		if got := best.WouldTake(c.result); got != c.want {
			t.Errorf("%s: got %t", c.name, got)
		}
	}
}
