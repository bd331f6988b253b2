package bench

import (
	"math"
	"os"
	"slices"
	"testing"

	"github.com/stowroute/stowroute/solver"
	"github.com/stowroute/stowroute/solver/model"
)

func searchCase(t testing.TB, name string) *model.Problem {
	t.Helper()
	input, err := readPlan(os.DirFS("testdata/search"), name)
	if err != nil {
		t.Fatal(err)
	}
	return input.Problem
}

// solveCase gives a verified solution.
func solveCase(t testing.TB, p *model.Problem, iterations int64, seed uint64) *model.Solution {
	t.Helper()
	settings := Settings{Options: solver.Options{Iterations: iterations, Seed: seed}}
	outcome, err := solve(t.Context(), Case{Problem: p}, settings)
	if err != nil {
		t.Fatal(err)
	}
	return outcome.Solution
}

func servedBy(s *model.Solution) (names []string) {
	for _, r := range s.Routes {
		for _, stop := range r.Stops {
			names = append(names, stop.Customer)
		}
	}
	slices.Sort(names)
	return names
}

func TestTheSameProblemInOtherWordsDoesAsWell(t *testing.T) {
	for _, pair := range []struct {
		plain, other string
		iterations   int64
	}{
		{plain: "by-distance.json", other: "by-hour.json", iterations: 15000},
		{plain: "weight-tight.json", other: "volume-tight.json", iterations: 20000},
		{plain: "priority-crowded-urgent-only.yaml", other: "priority-crowded.yaml", iterations: 20000},
	} {
		t.Run(pair.other, func(t *testing.T) {
			t.Parallel()
			var plainCosts, otherCosts float64
			for seed := uint64(1); seed <= 3; seed++ {
				plain := solveCase(t, searchCase(t, pair.plain), pair.iterations, seed)
				other := solveCase(t, searchCase(t, pair.other), pair.iterations, seed)
				if len(plain.Unserved) > 0 || !slices.Equal(servedBy(plain), servedBy(other)) {
					t.Errorf("seed %d leaves out %+v, and in other words %+v", seed, plain.Unserved, other.Unserved)
				}
				plainCosts += plain.Cost
				otherCosts += other.Cost
			}
			if math.Abs(otherCosts/plainCosts-1) > 0.01 {
				t.Errorf("three seeds cost %.2f, and in other words %.2f", plainCosts, otherCosts)
			}
		})
	}
}

func TestStopsOfLowPriorityDoNotTakeTheTripsOfUrgentOnes(t *testing.T) {
	for seed := uint64(1); seed <= 3; seed++ {
		urgent := servedBy(solveCase(t, searchCase(t, "urgent-with-reloads-alone.yaml"), 2000, seed))
		served := servedBy(solveCase(t, searchCase(t, "urgent-with-reloads.yaml"), 2000, seed))
		leftOut := func(name string) bool { return !slices.Contains(served, name) }
		if len(urgent) != 12 || slices.ContainsFunc(urgent, leftOut) {
			t.Errorf("seed %d serves %q alone, but %q among others", seed, urgent, served)
		}
	}
}

func TestAVanThatMayReloadWithoutEndIsUsed(t *testing.T) {
	for seed := uint64(1); seed <= 3; seed++ {
		s := solveCase(t, searchCase(t, "slow-reload-120.json"), 3000, seed)
		if !slices.ContainsFunc(s.Routes, func(r model.Route) bool { return r.Vehicle == "van" }) {
			t.Errorf("seed %d costs %.2f, with no van", seed, s.Cost)
		}
	}
}

func TestGeneratedWorkingFirmsUseEveryRule(t *testing.T) {
	cases, err := Load(nil, "generated-working")
	if err != nil {
		t.Fatal(err)
	}
	for _, c := range cases {
		if err := c.Problem.Validate(); err != nil {
			t.Errorf("%s: %v", c.Name, err)
		}
	}
	first := cases[0]
	s := solveCase(t, first.Problem, 3000, 1)
	rests := func(r model.Route) bool { return len(r.Breaks) > 0 }
	reloads := len(model.ByVehicle(s.Routes)) < len(s.Routes)
	if len(s.Unserved) > 0 || !reloads || !slices.ContainsFunc(s.Routes, rests) {
		t.Errorf("%s has %d unserved, and the routes %+v", first.Name, len(s.Unserved), s.Routes)
	}
}

// withoutTheFiveRules takes paid hours, reloads, breaks, take-backs and lunch closures out of a working firm.
func withoutTheFiveRules(p *model.Problem) *model.Problem {
	for i := range p.Vehicles {
		p.Vehicles[i].HourCost = 0
		p.Vehicles[i].Reload = nil
		p.Vehicles[i].Breaks = nil
	}
	for i := range p.Customers {
		c := &p.Customers[i]
		c.Items = slices.DeleteFunc(c.Items, func(item model.Item) bool { return item.Pickup })
		if len(c.Windows) > 0 {
			c.Window = &model.Window{Open: c.Windows[0].Open, Close: c.Windows[len(c.Windows)-1].Close}
			c.Windows = nil
		}
	}
	return p
}

// BenchmarkIterations times those of a firm with all its rules, and of a day of many trips, each beside its plain twin.
func BenchmarkIterations(b *testing.B) {
	const iterations = 30000
	for name, p := range map[string]*model.Problem{
		"all rules":    workingFirm(300, 4),
		"plain":        withoutTheFiveRules(workingFirm(300, 4)),
		"many trips":   searchCase(b, "slow-reload-120.json"),
		"single trips": withoutTheFiveRules(searchCase(b, "slow-reload-120.json")),
	} {
		b.Run(name, func(b *testing.B) {
			for b.Loop() {
				solveCase(b, p, iterations, 1)
			}
			b.ReportMetric(iterations*float64(b.N)/b.Elapsed().Seconds(), "iterations/s")
		})
	}
}
