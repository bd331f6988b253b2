package search

import (
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/stowroute/stowroute/solver/internal/arbitrary"
	"github.com/stowroute/stowroute/solver/internal/partition"
	"github.com/stowroute/stowroute/solver/internal/task"
)

func TestDivingLeavesASoundBestPlan(t *testing.T) {
	steps := 0
	arbitrary.Check(t, func(t *rapid.T) {
		s, checker := begun(t)
		s.mixer.packAllowance = mostBreeding
		if !s.pickRegion() {
			return
		}
		for s.priceAndBreed(1); s.settle(s.favoured()); steps++ {
			before := s.best.score
			if better, _ := s.repartition(s.priceAndBreed(1), 1); better != s.best.score.Better(before) {
				t.Fatalf("%+v became %+v, but better is %v", before, s.best.score, better)
			}
			if err := checker.Solution(s.Solution(s.best.plan())); err != nil {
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
		s.mixer.packAllowance = mostBreeding
		if !s.pickRegion() {
			return
		}
		prices := s.priceAndBreed(1)
		// Under a looser bound, many a leftover completes a plan.
		s.mixer.region.Bound *= 1.5
		before := len(s.pool.routes)
		s.complete(prices)
		for _, r := range s.pool.routes[before:] {
			completed++
			if err := checker.Solution(s.Solution(task.Plan{Routes: []task.Route{r.Route}})); err != nil {
				t.Fatal(err)
			}
		}
	})
	if completed == 0 {
		t.Error("no plan was completed")
	}
}

func TestACrowdedRegionKeepsThePlansOwnRoutes(t *testing.T) {
	crowded := 0
	arbitrary.Check(t, func(t *rapid.T) {
		s, _ := begunWith(t, arbitrary.Shape{Customers: 30, Pieces: 1})
		r := &s.mixer.region
		if !s.pickRegion() || r.Rows < 16 {
			return
		}
		s.gatherColumns()
		for range 10_000 {
			s.pool.keep(task.Route{Cost: r.Bound, Stops: slices.DeleteFunc(slices.Clone(r.nodes), func(int32) bool { return s.random.chance(0.5) })})
		}
		if s.gatherColumns(); len(r.Columns) < len(s.pool.routes) {
			crowded++
		}
		for _, route := range r.present {
			own := s.pool.index[s.pool.key(route.Vehicle, route.Stops)]
			if !slices.ContainsFunc(r.Columns, func(c partition.Column) bool { return c.ID == own }) {
				t.Fatalf("%v is not among the columns", route.Stops)
			}
		}
	})
	if crowded == 0 {
		t.Error("no region was crowded")
	}
}
