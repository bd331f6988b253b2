package solver_test

import (
	"testing"

	"github.com/stowroute/stowroute/solver"
	"github.com/stowroute/stowroute/solver/model"
	"github.com/stowroute/stowroute/solver/verify"
)

func TestARouteIsSplitToKeepItsLongestDistance(t *testing.T) {
	// One round is 12, and two trips 6 and 10.
	for limit, want := range map[float64]float64{0: 12, 12: 12, 11.999: 16} {
		p := fleetAtOrigin(model.Vehicle{Name: "van", MaxDistance: limit})
		p.Customers = []model.Customer{
			{Name: "a", Location: at(3, 0), Probability: new(0.5)},
			{Name: "b", Location: at(3, 4)},
		}
		if s := solve(t, p, solver.Options{Iterations: 100}).Solution; s.Cost != want || len(s.Unserved) > 0 {
			t.Errorf("with a limit of %v: %+v", limit, s)
		}
	}
}

func TestADayThatSkippingMakesTooLongIsMarked(t *testing.T) {
	p := &model.Problem{}
	p.Vehicles = []model.Vehicle{{Name: "van", MaxDistance: 5}}
	p.Customers = []model.Customer{{Name: "a"}, {Name: "b"}}
	p.Travel.Distances = [][]float64{{0, 1, 9}, {1, 0, 1}, {1, 9, 0}}
	onlyB := func(name string) bool { return name == "b" }
	day, err := solver.Dispatch(p, solve(t, p, solver.Options{Iterations: 100}).Solution, onlyB)
	if err != nil || len(day.Routes) != 1 || !day.Routes[0].Late {
		t.Fatalf("%+v, %v", day, err)
	}
	checker, _ := verify.New(p)
	day.Routes[0].Late = false
	if checker.Day(day, onlyB) == nil {
		t.Error("it passes unmarked")
	}
}
