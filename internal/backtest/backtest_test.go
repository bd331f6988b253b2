package backtest

import (
	"context"
	"slices"
	"testing"

	"github.com/stowroute/stowroute/solver"
	"github.com/stowroute/stowroute/solver/model"
)

// twoVans is a plan along one road. Ash lies 10 from the depot and Birch 20, and
// each has a van of its own, although one van could serve both.
func twoVans(days ...[]string) *Test {
	at := func(x float64) model.Location { return model.Location{Point: &model.Point{X: x}} }
	problem := &model.Problem{}
	problem.Depot.Location = at(0)
	problem.Vehicles = []model.Vehicle{{Name: "van", Count: 2}}
	problem.Customers = []model.Customer{{Name: "Ash", Location: at(10)}, {Name: "Birch", Location: at(20)}}
	test := &Test{
		Problem: problem,
		Plan: &model.Solution{Cost: 60, ExpectedCost: 60, Routes: []model.Route{
			{Vehicle: "van", Stops: []model.Stop{{Customer: "Ash"}}},
			{Vehicle: "van", Stops: []model.Stop{{Customer: "Birch"}}},
		}},
		MoveCosts: []float64{5, 50},
		Search:    solver.Options{Iterations: 200},
	}
	for _, present := range days {
		test.Days = append(test.Days, model.Day{Present: present})
	}
	return test
}

func TestACustomerMovesOnlyIfThatSavesMoreThanTheMoveCosts(t *testing.T) {
	results, err := twoVans([]string{"Ash", "Birch"}, []string{"Birch"}, nil).Run(t.Context())
	if err != nil || len(results) != 4 {
		t.Fatalf("got %+v, %v", results, err)
	}
	// Sharing a van saves 20.
	apart := Outcome{Cost: 60, Vehicles: 2, Kept: 2}
	together := Outcome{Cost: 40, Vehicles: 1, Kept: 1, Moved: 1}
	birchAlone := Outcome{Cost: 40, Vehicles: 1, Kept: 1}
	firstDay := map[string]Outcome{
		"skip":                apart,
		"replan, moveCost 50": apart,
		"replan, moveCost 5":  together,
		"afresh":              together,
	}
	for _, result := range results {
		want := []Outcome{firstDay[result.String()], birchAlone, {}}
		if !slices.Equal(result.Days, want) {
			t.Errorf("%s gives %+v, want %+v", result.Policy, result.Days, want)
		}
	}
}

func TestAnInterruptedRunReportsNoDayThatItDidNotFinish(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	results, err := twoVans([]string{"Ash"}).Run(ctx)
	if err != nil || len(results) != 4 {
		t.Fatalf("got %+v, %v", results, err)
	}
	for _, result := range results {
		if len(result.Days) > 0 {
			t.Errorf("%s reports %+v", result.Policy, result.Days)
		}
	}
}

func TestPoliciesRunFromFewestMovesToMost(t *testing.T) {
	test := &Test{MoveCosts: []float64{5, 0, 20, 5}}
	want := []Policy{
		{Kind: Skip},
		{Kind: Replan, MoveCost: 20},
		{Kind: Replan, MoveCost: 5},
		{Kind: Replan},
		{Kind: Afresh},
	}
	if got := test.Policies(); !slices.Equal(got, want) {
		t.Errorf("got %v", got)
	}
}

func TestDefaultMoveCostsAreRoundMultiplesOfAStop(t *testing.T) {
	// A stop costs 30, and four times that is rounded from 120.
	if got := DefaultMoveCosts(twoVans().Plan); !slices.Equal(got, []float64{0, 6, 30, 60, 100}) {
		t.Errorf("got %v", got)
	}
	if got := DefaultMoveCosts(&model.Solution{}); !slices.Equal(got, []float64{0}) {
		t.Errorf("an empty plan gives %v", got)
	}
}
