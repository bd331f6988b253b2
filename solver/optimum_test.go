package solver_test

import (
	"math"
	"os"
	"path/filepath"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/stowroute/stowroute/solver"
	"github.com/stowroute/stowroute/solver/format"
	"github.com/stowroute/stowroute/solver/internal/arbitrary"
	"github.com/stowroute/stowroute/solver/model"
	"github.com/stowroute/stowroute/solver/verify"
)

// bruteForce tries every way to put each customer in a route or leave it out.
func bruteForce(p *model.Problem) (unserved int, cost float64) {
	checker, _ := verify.New(p)
	unserved = len(p.Customers) + 1
	var extend func(routes []model.Route, rest []model.Customer, left int)
	extend = func(routes []model.Route, rest []model.Customer, left int) {
		if len(rest) == 0 {
			feasible := !slices.ContainsFunc(routes, func(r model.Route) bool { return checker.Route(&r) != nil })
			if own := checker.ExpectedCost(routes); feasible && (left < unserved || left == unserved && own < cost) {
				unserved, cost = left, own
			}
			return
		}
		stop, used := model.Stop{Customer: rest[0].Name}, map[string]int{}
		for i, route := range routes {
			used[route.Vehicle]++
			for gap := range len(route.Stops) + 1 {
				grown := slices.Clone(routes)
				grown[i].Stops = slices.Insert(slices.Clone(route.Stops), gap, stop)
				extend(grown, rest[1:], left)
			}
		}
		for _, v := range p.Vehicles {
			if v.Count == 0 || used[v.Name] < v.Count {
				extend(append(slices.Clip(routes), model.Route{Vehicle: v.Name, Stops: []model.Stop{stop}}), rest[1:], left)
			}
		}
		if left < unserved {
			extend(routes, rest[1:], left+1)
		}
	}
	extend(nil, p.Customers, 0)
	return unserved, cost
}

func TestTinyInstancesEqualBruteForce(t *testing.T) {
	arbitrary.Check(t, func(t *rapid.T) {
		p := arbitrary.Problem(t, arbitrary.Shape{Customers: 5, Rich: true})
		s := solve(t, p, solver.Options{Iterations: 3000}).Solution
		if unserved, cost := bruteForce(p); len(s.Unserved) != unserved || math.Abs(s.ExpectedCost-cost) > 1e-6 {
			t.Fatalf("got %v with %d unserved; the optimum is %v with %d", s.ExpectedCost, len(s.Unserved), cost, unserved)
		}
	})
}

// The optima come from enumerating every route and every partition.
func TestKnownOptimaOfTheExpectedCost(t *testing.T) {
	folder := os.Getenv("STOWROUTE_DATA")
	if folder == "" {
		t.Skip("STOWROUTE_DATA does not name the folder of benchmark data")
	}
	for name, optima := range map[string][]float64{
		"2l_cvrp0101.txt": {278.7263, 250.2757, 214.5708, 167.0783, 99.5949},
		"2l_cvrp0201.txt": {334.9639, 300.8235, 253.8093, 190.4084, 106.9969},
	} {
		data, err := os.ReadFile(filepath.Join(folder, "2l-cvrp", name))
		if err != nil {
			t.Fatal(err)
		}
		in, err := format.ReadInstance(data, format.Options{})
		if err != nil {
			t.Fatal(err)
		}
		for i, optimum := range optima {
			p := &model.Problem{Instance: *in, Uncertainty: model.Uncertainty{Probability: new(1 - 0.2*float64(i))}}
			if got := solve(t, p, solver.Options{Iterations: 20_000}).Solution.ExpectedCost; math.Abs(got-optimum) > 1e-4 {
				t.Errorf("%s at p = %.1f: got %.4f, want %.4f", name, *p.Uncertainty.Probability, got, optimum)
			}
		}
	}
}
