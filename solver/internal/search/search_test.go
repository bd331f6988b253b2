package search

import (
	"context"
	"math"
	"testing"

	"pgregory.net/rapid"

	"github.com/stowroute/stowroute/solver/internal/arbitrary"
	"github.com/stowroute/stowroute/solver/internal/task"
	"github.com/stowroute/stowroute/solver/internal/team"
	"github.com/stowroute/stowroute/solver/verify"
)

func begun(t *rapid.T) (*search, *verify.Checker) {
	return begunWith(t, arbitrary.Shape{Customers: 12, Pieces: 2, Rich: true})
}

func begunWith(t *rapid.T, shape arbitrary.Shape) (*search, *verify.Checker) {
	p := arbitrary.Problem(t, shape)
	checker, err := verify.New(p)
	if err != nil {
		t.Fatal(err)
	}
	_, members := team.New(1, true)
	s := newSearch(task.New(p), task.NewBudget(context.Background(), 1000), 1, members[0])
	if len(s.Customers) == 0 {
		t.Skip("nobody can be served")
	}
	s.construct(task.Plan{})
	s.schedule = s.newSchedule(false)
	return s, checker
}

func (p *plan) frozen() (frozen task.Plan) {
	for slot := range p.routes {
		if r := &p.routes[slot]; !r.empty() {
			frozen.Routes = append(frozen.Routes, r.frozen())
		}
	}
	return frozen
}

func TestEachIterationLeavesASoundPlanAtItsRunningCost(t *testing.T) {
	arbitrary.Check(t, func(t *rapid.T) {
		s, checker := begun(t)
		for range 40 {
			s.iterate()
			solution := s.Solution(s.plan.frozen())
			if err := checker.Solution(solution); err != nil {
				t.Fatal(err)
			}
			served := len(s.Problem.Customers) - len(solution.Unserved)
			if score := s.plan.score(); score.Served != served || math.Abs(score.Cost-solution.ExpectedCost) > 1e-6 {
				t.Fatalf("the plan is held to be %+v, but serves %d for %v", score, served, solution.ExpectedCost)
			}
		}
	})
}

func TestEachInsertionCostsWhatWasForetold(t *testing.T) {
	arbitrary.Check(t, func(t *rapid.T) {
		s, checker := begun(t)
		recomputed := func() (total float64) {
			plan := s.plan.frozen()
			for i := range plan.Routes {
				plan.Routes[i].Layout = nil
			}
			return checker.ExpectedCost(s.Describe(plan.Routes))
		}
		for range 10 {
			s.plan.begin()
			for _, node := range s.ruin() {
				at, before := s.cheapestPlace(node, nowhere), recomputed()
				// A ruin can leave a closed road, whose length does not matter: the route is never kept.
				if math.IsInf(at.cost, 1) || at.slot != nowhere && s.plan.routes[at.slot].late {
					continue
				}
				r := s.plan.insert(node, at)
				if change := recomputed() - before; math.Abs(change-at.cost) > 1e-6 || !s.Carries(&s.Vehicles[r.vehicle], r.Stops) {
					t.Fatalf("%+v changes the cost by %v, and gives %v", at, change, r.Stops)
				}
			}
			s.plan.undo()
		}
	})
}
