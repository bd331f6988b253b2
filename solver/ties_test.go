package solver_test

import (
	"fmt"
	"math"
	"os"
	"testing"

	"github.com/stowroute/stowroute/solver"
	"github.com/stowroute/stowroute/solver/format"
	"github.com/stowroute/stowroute/solver/model"
)

func TestCustomersWhoNeverOrderedGoWhereTheFullDayIsShortest(t *testing.T) {
	for _, method := range []model.Method{model.History, model.Exact, model.Sampled} {
		p := fleetAtOrigin(model.Vehicle{Name: "van", Count: 2, Capacity: 3})
		p.Uncertainty.Method = method
		for _, side := range []float64{50, -50} {
			for y := range 3 {
				p.Customers = append(p.Customers, model.Customer{
					Name:        fmt.Sprint(side, y),
					Location:    at(side, float64(y)),
					Weight:      1,
					Probability: new(float64(1 - y%2)),
				})
			}
		}
		if method == model.History {
			p.Uncertainty.Days = []model.Day{
				{Present: []string{"50 0", "50 2", "-50 0", "-50 2"}},
				{Present: []string{"50 0", "-50 0", "-50 2"}},
			}
		}
		if s := solve(t, p, solver.Options{Iterations: 1000}).Solution; math.Abs(s.Cost-204.08) > 0.005 {
			t.Errorf("%s: the full day costs %v", method, s.Cost)
		}
	}
}

func TestVehiclesPaidByTheDayDriveNoFartherThanTheyMust(t *testing.T) {
	data, err := os.ReadFile("testdata/flat-rate.csv")
	if err != nil {
		t.Fatal(err)
	}
	in, err := format.ReadInstance(data, format.Options{})
	if err != nil {
		t.Fatal(err)
	}
	flat := model.Vehicle{Name: "own", Capacity: 10, FixedCost: 200, DistanceCost: new(0.0)}
	for _, fleet := range [][]model.Vehicle{{flat}, {flat, {Name: "hired", Capacity: 10, FixedCost: 200}}} {
		p := &model.Problem{Instance: *in}
		p.Depot.Location = at(0, 0)
		p.Vehicles = fleet
		s := solve(t, p, solver.Options{Iterations: 30_000}).Solution
		driven := 0.0
		for _, r := range s.Routes {
			driven += r.Distance
		}
		if s.Cost != 600 || driven > 646.965 {
			t.Errorf("%d types: drives %v for %v", len(fleet), driven, s.Cost)
		}
	}
}
