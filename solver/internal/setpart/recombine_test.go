package setpart

import (
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/stowroute/stowroute/internal/tuning"
	"github.com/stowroute/stowroute/solver/internal/arbitrary"
	"github.com/stowroute/stowroute/solver/internal/prepare"
	"github.com/stowroute/stowroute/solver/internal/random"
	"github.com/stowroute/stowroute/solver/internal/setpart/partition"
	"github.com/stowroute/stowroute/solver/internal/sisr"
	"github.com/stowroute/stowroute/solver/internal/solution"
	"github.com/stowroute/stowroute/solver/model"
	"github.com/stowroute/stowroute/solver/verify"
)

var turn = Turn{Scale: 10, TripStretch: 1, PackingGrowth: 1, PackingLimit: 5000}

func begunWith(t *rapid.T, shape arbitrary.Shape) (*Recombiner, *verify.Checker) {
	return begunOn(t, arbitrary.Problem(t, shape))
}

func begunOn(t *rapid.T, m *model.Problem) (*Recombiner, *verify.Checker) {
	checker, err := verify.New(m)
	if err != nil {
		t.Fatal(err)
	}
	parameters := tuning.Default()
	never := func() bool { return false }
	p := prepare.Problem(m, &parameters.Neighbours)
	if len(p.Customers) == 0 {
		t.Skip("nobody can be served")
	}
	editor := solution.NewEditor(p, &parameters.Packing, never, 1)
	first := sisr.New(editor, parameters, random.New(1))
	first.Construct(solution.Frozen{})
	c := NewRecombiner(editor, NewPool(editor), first.Best, parameters, random.New(1), never, false)
	c.AllowPacking(parameters.MostGeneration)
	return c, checker
}

func TestDivingLeavesASoundBestSolution(t *testing.T) {
	steps := 0
	arbitrary.Check(t, func(t *rapid.T) {
		s, checker := begunWith(t, arbitrary.Shape{Customers: 12, Pieces: 2, Rich: true})
		picked := s.pickRegion(turn.Scale)
		if !picked {
			return
		}
		s.relaxAndGenerate(turn, 1)
		for {
			shrunk := s.fixRoutes(s.favoured())
			if !shrunk {
				return
			}
			steps++
			before := s.best.Score()
			better, _ := s.repartition(s.relaxAndGenerate(turn, 1), 1)
			if better != s.best.Score().Better(before) {
				t.Fatalf("%+v became %+v, but better is %v", before, s.best.Score(), better)
			}
			if err := checker.Solution(solution.Describe(s.editor.Problem, s.best.Frozen())); err != nil {
				t.Fatal(err)
			}
		}
	})
	if steps == 0 {
		t.Error("no dive took a step")
	}
}

func TestCompletingPoolsOnlySoundRoutes(t *testing.T) {
	completed := 0
	arbitrary.Check(t, func(t *rapid.T) {
		s, checker := begunWith(t, arbitrary.Shape{Customers: 14, Pieces: 2})
		picked := s.pickRegion(turn.Scale)
		if !picked {
			return
		}
		duals := s.relaxAndGenerate(turn, 1)
		// Under a looser bound, many a leftover completes a solution.
		s.region.UpperBound *= 1.5
		before := len(s.pool.routes)
		s.generator.complete(turn, duals)
		for _, r := range s.pool.routes[before:] {
			completed++
			alone := solution.Frozen{Routes: []solution.FrozenRoute{r.FrozenRoute}}
			if err := checker.Solution(solution.Describe(s.editor.Problem, alone)); err != nil {
				t.Fatal(err)
			}
		}
	})
	if completed == 0 {
		t.Error("no solution was completed")
	}
}

func TestACrowdedRegionKeepsTheSolutionsOwnRoutes(t *testing.T) {
	crowded := 0
	arbitrary.Check(t, func(t *rapid.T) {
		s, _ := begunWith(t, arbitrary.Shape{Customers: 30, Pieces: 1})
		r := &s.region
		picked := s.pickRegion(turn.Scale)
		if !picked || r.Rows < 16 {
			return
		}
		s.gatherColumns()
		for range 10_000 {
			half := slices.DeleteFunc(slices.Clone(r.visits), func(int32) bool { return s.random.Chance(0.5) })
			s.pool.Keep(solution.FrozenRoute{Cost: r.UpperBound, Stops: half})
		}
		s.gatherColumns()
		if len(r.Columns) < len(s.pool.routes) {
			crowded++
		}
		for _, route := range r.present {
			own := s.pool.index[s.pool.key(route.Vehicle.Type, route.Stops)]
			if !slices.ContainsFunc(r.Columns, func(c partition.Column) bool { return c.ID == own }) {
				t.Fatalf("%v is not among the columns", route.Stops)
			}
		}
	})
	if crowded == 0 {
		t.Error("no region was crowded")
	}
}
