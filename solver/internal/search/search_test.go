package search

import (
	"fmt"
	"math"
	"testing"

	"github.com/stowroute/stowroute/internal/tuning"
	"github.com/stowroute/stowroute/solver/internal/budget"
	"github.com/stowroute/stowroute/solver/internal/prepare"
	"github.com/stowroute/stowroute/solver/internal/problem"
	"github.com/stowroute/stowroute/solver/internal/route"
	"github.com/stowroute/stowroute/solver/internal/solution"
	"github.com/stowroute/stowroute/solver/internal/team"
	"github.com/stowroute/stowroute/solver/model"
)

// twoStreets has customers at 1, 2 and 3 to the east of the depot, and likewise to the
// west. A van takes three, so the best solution is a van for each street, and drives 12.
func twoStreets() *problem.Problem {
	m := &model.Problem{}
	m.Vehicles = []model.Vehicle{{Name: "van", Capacity: 3}}
	m.Depot.Point = &model.Point{}
	for _, x := range []float64{1, -1, 2, -2, 3, -3} {
		c := model.Customer{Name: fmt.Sprint("at ", x), Weight: 1}
		c.Point = &model.Point{X: x}
		m.Customers = append(m.Customers, c)
	}
	return prepare.Problem(m, &tuning.Default().Neighbours)
}

// vanEach gives every customer a route of its own, which drives 24 in twoStreets.
func vanEach(t *testing.T, p *problem.Problem) solution.Frozen {
	t.Helper()
	var routes []solution.FrozenRoute
	evaluator := route.NewEvaluator(p)
	for i, visit := range p.Customers {
		stops := []int32{visit}
		measured := evaluator.Price(problem.Vehicle{Number: int32(i)}, route.Forward(stops))
		routes = append(routes, solution.NewFrozenRoute(evaluator, measured, stops, nil))
	}
	frozen := solution.NewFrozen(p, routes)
	wantAllServedIn(t, frozen, 24)
	return frozen
}

func wantAllServedIn(t *testing.T, frozen solution.Frozen, distance float64) {
	t.Helper()
	if got := frozen.Score(); got.Served != 6 || math.Abs(got.Distance-distance) > 1e-9 {
		t.Errorf("it serves %d in %v, want 6 in %v", got.Served, got.Distance, distance)
	}
}

func TestRunReportsTheBestSolutionAndItsIterations(t *testing.T) {
	p := twoStreets()
	all, members := team.New(1, true)
	Run(p, tuning.Default(), []solution.Frozen{vanEach(t, p)}, budget.New(t.Context(), 600), 1, members[0])
	best, iterations, _ := all.Standing()
	wantAllServedIn(t, best, 12)
	if iterations != 600 {
		t.Errorf("it reports %d iterations, want 600", iterations)
	}
}

func TestAFirstSolutionIsWarmOnlyIfItComesFromRoutes(t *testing.T) {
	p := twoStreets()
	b := budget.New(t.Context(), 1)
	first, warm := Construct(p, tuning.Default(), []solution.Frozen{{}}, b, 1)
	wantAllServedIn(t, first, 12)
	if warm {
		t.Error("a solution made from nothing is warm")
	}
	if _, warm := Construct(p, tuning.Default(), []solution.Frozen{first}, b, 1); !warm {
		t.Error("a solution made from routes is not warm")
	}
}

func TestTheLastStageEndsWithTheBestSolution(t *testing.T) {
	p := twoStreets()
	annealer := Annealer{Parameters: tuning.Default()}
	hot, _ := annealer.Anneal(p, vanEach(t, p), Stage{From: 0, To: 0.5}, budget.New(t.Context(), 5), 1)
	if served := hot.Score().Served; served != 6 {
		t.Errorf("the first stage leaves %d served, want 6", served)
	}
	cold, _ := annealer.Anneal(p, hot, Stage{From: 0.5, To: 1}, budget.New(t.Context(), 300), 1)
	wantAllServedIn(t, cold, 12)
}

func TestAStageIsAShareOfTheCooling(t *testing.T) {
	if got := (Stage{From: 0.5, To: 1}).At(0.5); got != 0.75 {
		t.Errorf("half way through the second half is %v", got)
	}
}
