package solver_test

import (
	"math"
	"testing"

	"pgregory.net/rapid"

	"github.com/stowroute/stowroute/solver"
	"github.com/stowroute/stowroute/solver/internal/arbitrary"
	"github.com/stowroute/stowroute/solver/model"
)

func assess(t rapid.TB, p *model.Problem, plan, baseline *model.Solution) *solver.Assessment {
	t.Helper()
	a, err := solver.Assess(p, plan, baseline)
	if err != nil {
		t.Fatal(err)
	}
	return a
}

// Few iterations leave the search little chance to catch up by itself.
func TestPlanningForUncertaintyIsNeverWorthLessThanNothing(t *testing.T) {
	compared := 0
	arbitrary.Check(t, func(t *rapid.T) {
		p := arbitrary.Problem(t, arbitrary.Shape{Customers: 14, Pieces: 1, Rich: true})
		p.Uncertainty = model.Uncertainty{Probability: new(0.6)}
		result := solve(t, p, solver.Options{Iterations: 9, Baseline: true})
		a := assess(t, p, result.Solution, result.Baseline)
		if a.BaselineCost == nil {
			return
		}
		compared++
		if *a.BaselineCost < a.ExpectedCost-1e-9 {
			t.Fatalf("EEV is %v and HN %v", *a.BaselineCost, a.ExpectedCost)
		}
	})
	if compared < 50 {
		t.Errorf("only %d plans were compared", compared)
	}
}

func TestHistoryBeatsIndependentProbabilitiesOnAlternateDays(t *testing.T) {
	independent := fleetAtOrigin(model.Vehicle{Name: "truck", Count: 2, Capacity: 2})
	independent.Uncertainty.Probability = new(0.5)
	independent.Customers = []model.Customer{
		{Name: "north odd", Location: at(40, 10), Weight: 1},
		{Name: "north even", Location: at(41, 10), Weight: 1},
		{Name: "south odd", Location: at(40, -10), Weight: 1},
		{Name: "south even", Location: at(41, -10), Weight: 1},
	}
	history := *independent
	history.Uncertainty = model.Uncertainty{Method: model.History, Days: []model.Day{
		{Present: []string{"north odd", "south odd"}}, {Present: []string{"north even", "south even"}},
	}}
	for _, algorithm := range algorithms {
		options := solver.Options{Algorithm: algorithm, Iterations: 500}
		a := assess(t, &history, solve(t, &history, options).Solution, solve(t, independent, options).Solution)
		// One truck a day goes round both its customers, where two went out and back.
		out := math.Hypot(40, 10) + math.Hypot(41, 10)
		if math.Abs(a.ExpectedCost-(out+20)) > 1e-9 || math.Abs(*a.BaselineCost-2*out) > 1e-9 {
			t.Errorf("%s: on those days History costs %v, and probabilities %v",
				algorithm, a.ExpectedCost, *a.BaselineCost)
		}
	}
}

func TestSampledPlansAreAssessedOnTheTrueDistribution(t *testing.T) {
	p := fleetAtOrigin(model.Vehicle{Name: "truck", FixedCost: 5})
	p.Uncertainty = model.Uncertainty{Method: model.Sampled, Samples: 1, Probability: new(0.7)}
	p.Customers = []model.Customer{{Name: "a", Location: at(10, 0)}}
	s := solve(t, p, solver.Options{Iterations: 1}).Solution
	a := assess(t, p, s, nil)
	ofOneDay := s.ExpectedCost == 5 || s.ExpectedCost == 25
	if !ofOneDay || math.Abs(a.ExpectedCost-19) > 1e-9 || a.P5 != 5 || a.P50 != 25 || a.P95 != 25 {
		t.Errorf("sampled %v, assessed %+v", s.ExpectedCost, a)
	}
}

func TestABaselineThatLeavesOutAHigherPriorityHasNoCostToCompare(t *testing.T) {
	p := fleetAtOrigin(model.Vehicle{Name: "truck", Count: 1, Capacity: 1})
	p.Customers = []model.Customer{
		{Name: "far", Location: at(50, 0), Weight: 1},
		{Name: "near", Location: at(1, 0), Weight: 1},
	}
	serving := func(served, unserved int) *model.Solution {
		left := model.Unserved{Customer: p.Customers[unserved].Name, Priority: p.Customers[unserved].Priority}
		only := model.Route{Vehicle: "truck", Stops: []model.Stop{{Customer: p.Customers[served].Name}}}
		return &model.Solution{Routes: []model.Route{only}, Unserved: []model.Unserved{left}}
	}
	if assess(t, p, serving(0, 1), serving(1, 0)).BaselineCost == nil {
		t.Error("at one priority the baseline has no cost")
	}
	p.Customers[0].Priority = new(90)
	if cost := assess(t, p, serving(0, 1), serving(1, 0)).BaselineCost; cost != nil {
		t.Errorf("the baseline costs %v", *cost)
	}
}
