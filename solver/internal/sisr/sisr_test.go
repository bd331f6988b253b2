package sisr

import (
	"math"
	"testing"

	"pgregory.net/rapid"

	"github.com/stowroute/stowroute/internal/tuning"
	"github.com/stowroute/stowroute/solver/internal/arbitrary"
	"github.com/stowroute/stowroute/solver/internal/loading"
	"github.com/stowroute/stowroute/solver/internal/prepare"
	"github.com/stowroute/stowroute/solver/internal/problem"
	"github.com/stowroute/stowroute/solver/internal/random"
	"github.com/stowroute/stowroute/solver/internal/route"
	"github.com/stowroute/stowroute/solver/internal/solution"
	"github.com/stowroute/stowroute/solver/verify"
)

var unhurried = loading.Limit(tuning.Default().ConstructionLimit)

func begun(t *rapid.T) (*Search, *verify.Checker) {
	m := arbitrary.Problem(t, arbitrary.Shape{Customers: 12, Pieces: 2, Rich: true})
	checker, err := verify.New(m)
	if err != nil {
		t.Fatal(err)
	}
	parameters := tuning.Default()
	p := prepare.Problem(m, &parameters.Neighbours)
	if len(p.Customers) == 0 {
		t.Skip("nobody can be served")
	}
	s := New(solution.NewEditor(p, &parameters.Packing, func() bool { return false }, 1), parameters, random.New(1))
	s.Construct(solution.Frozen{})
	return s, checker
}

func TestEachIterationLeavesASoundSolutionAtItsRunningCost(t *testing.T) {
	arbitrary.Check(t, func(t *rapid.T) {
		s, checker := begun(t)
		p := s.Current.Problem
		packing := loading.NewBudget(&s.parameters.Packing, false)
		for range 40 {
			s.Iterate(10, packing)
			frozen := s.Current.Frozen()
			described := solution.Describe(p, frozen)
			if err := checker.Solution(described); err != nil {
				t.Fatal(err)
			}
			own := frozen.Score()
			served := len(p.Model.Customers) - len(described.Unserved)
			if s.Current.Served() != served || math.Abs(own.ExpectedCost-described.ExpectedCost) > 1e-6 {
				t.Fatalf("the solution is held to be %+v, but serves %d for %v", own, served, described.ExpectedCost)
			}
			if math.Abs(s.Current.Cost-frozen.Cost()) > 1e-6 {
				t.Fatalf("the running cost is %v, but the routes' is %v", s.Current.Cost, frozen.Cost())
			}
			checkVehicles(t, p, frozen)
		}
	})
}

func checkVehicles(t *rapid.T, p *problem.Problem, frozen solution.Frozen) {
	taken := map[problem.Vehicle]bool{}
	for _, r := range frozen.Routes {
		if taken[r.Vehicle] || int(r.Vehicle.Number) >= p.Types[r.Vehicle.Type].Count {
			t.Fatalf("%+v has two routes, or is not in the fleet", r.Vehicle)
		}
		taken[r.Vehicle] = true
	}
}

// cheapestAnywhere tries a new route and every other.
func cheapestAnywhere(s *Search, visit int32) offer {
	best := offer{query: query{most: math.Inf(1), limit: unhurried, favourite: solution.NoType}, visit: visit}
	s.inserter.considerOpening(&best)
	for slot := range s.Current.Routes {
		s.inserter.considerRoute(&best, int32(slot))
	}
	return best
}

func TestEachInsertionCostsWhatWasForetold(t *testing.T) {
	arbitrary.Check(t, func(t *rapid.T) {
		s, checker := begun(t)
		recomputed := func() float64 {
			routes := s.Current.Frozen().Routes
			for i := range routes {
				routes[i].Layout = nil
			}
			return checker.ExpectedCost(solution.DescribeRoutes(s.Current.Problem, routes))
		}
		for range 10 {
			s.Current.Begin()
			for _, visit := range s.ruiner.ruin() {
				best := cheapestAnywhere(s, visit)
				at := best.place
				// A ruin can leave a closed road, whose length does not matter: the route is never kept.
				if !best.found || at.Slot != solution.NoSlot && !s.Current.Routes[at.Slot].Feasible {
					continue
				}
				before := recomputed()
				r := s.Current.Insert(visit, at)
				change := recomputed() - before
				feasible := s.Current.Evaluator.Price(r.Vehicle, route.Forward(r.Stops)).Feasible
				if math.Abs(change-best.most) > 1e-2 || !feasible {
					t.Fatalf("%+v changes the cost by %v, and gives %v", at, change, r.Stops)
				}
			}
			s.Current.Undo()
		}
	})
}
