package eats

import (
	"context"
	"math"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/stowroute/stowroute/internal/tuning"
	"github.com/stowroute/stowroute/solver/internal/arbitrary"
	"github.com/stowroute/stowroute/solver/internal/budget"
	"github.com/stowroute/stowroute/solver/internal/prepare"
	"github.com/stowroute/stowroute/solver/internal/solution"
	"github.com/stowroute/stowroute/solver/internal/team"
	"github.com/stowroute/stowroute/solver/model"
	"github.com/stowroute/stowroute/solver/verify"
)

func begun(p *model.Problem) *search {
	_, members := team.New(1, true)
	parameters := Parameters{
		TabuTenure:          3,
		Candidates:          30,
		PackingIterations:   2,
		RemovalShare:        0.4,
		Determinism:         6,
		DistanceRelatedness: 9,
	}
	prepared := prepare.Problem(p, &tuning.Default().Neighbours)
	s := newSearch(prepared, parameters, budget.New(context.Background(), 1), 1, members[0])
	s.construct([]solution.Frozen{{}})
	return s
}

func TestEachMoveChangesTheCostAsForetold(t *testing.T) {
	moves := append(moveTypes[:], segmentExchange(2), segmentExchange(3))
	tried := map[int]bool{}
	arbitrary.Check(t, func(t *rapid.T) {
		p := arbitrary.Problem(t, arbitrary.Shape{Customers: 16})
		checker, _ := verify.New(p)
		s := begun(p)
		if len(s.Customers) == 0 {
			t.Skip("nobody can be served")
		}
		before := solution.Describe(s.Problem, s.current.frozen())
		for kind, m := range moves {
			for _, c := range s.listCandidates(m) {
				var after state
				after.set(&s.current)
				for k, i := range c.changed() {
					after.routes[i].Stops = c.stops[k]
				}
				moved := solution.Describe(s.Problem, after.frozen())
				if err := checker.Solution(moved); err != nil || len(moved.Unserved) != len(before.Unserved) {
					t.Fatalf("move %d leaves %d unserved: %v", kind, len(moved.Unserved), err)
				}
				change := checker.ExpectedCost(moved.Routes) - before.ExpectedCost
				if math.Abs(change-c.change) > 1e-3 {
					t.Fatalf("move %d changes the cost by %v, not %v", kind, change, c.change)
				}
				tried[kind] = true
			}
		}
	})
	if len(tried) != len(moves) {
		t.Errorf("only the moves %v were tried", tried)
	}
}

func TestEveryMOBFSFloorPassesVerify(t *testing.T) {
	packed := map[string]int{}
	arbitrary.Check(t, func(t *rapid.T) {
		p := arbitrary.Problem(t, arbitrary.Shape{Customers: 8, Pieces: 3})
		p.Vehicles[0].Capacity = 0
		checker, _ := verify.New(p)
		s := begun(p)
		for stops := s.Customers; len(stops) > 0; stops = stops[1:] {
			if !s.price(stops).Feasible {
				continue
			}
			layout, fits := s.loader.load(stops, insistent)
			if !fits {
				continue
			}
			described := solution.DescribeRoutes(s.Problem, []solution.FrozenRoute{{Stops: stops, Layout: layout}})
			if err := checker.Route(&described[0]); err != nil {
				t.Fatal(err)
			}
			packed[p.Loading.String()]++
		}
	})
	if len(packed) != 4 {
		t.Errorf("floors were found only for %v", packed)
	}
}

// onALine has a customer for each length, whose one piece takes so much of a floor of 10.
func onALine(lengths ...float64) *model.Problem {
	p := &model.Problem{}
	p.Depot.Point = &model.Point{}
	p.Vehicles = []model.Vehicle{{Name: "truck", Width: 1, Length: 10}}
	for i, length := range lengths {
		p.Customers = append(p.Customers, model.Customer{
			Name:     string(rune('a' + i)),
			Location: model.Location{Point: &model.Point{X: float64(i + 1)}},
			Items:    []model.Item{{Width: 1, Length: length}},
		})
	}
	return p
}

func TestConstructionPutsTheLargestFirstInTheFullestRouteThatFits(t *testing.T) {
	var got [][]int32
	for _, r := range begun(onALine(2, 6, 7, 4)).best.frozen().Routes {
		got = append(got, slices.Sorted(slices.Values(r.Stops)))
	}
	if want := [][]int32{{0, 2}, {1, 3}}; !slices.EqualFunc(got, want, slices.Equal) {
		t.Errorf("got %v, want %v", got, want)
	}
}

func TestUndoingAMoveIsTabuForItsTenure(t *testing.T) {
	s := begun(onALine(1, 1, 1, 1))
	s.current = s.stateOf([]solution.FrozenRoute{{Stops: []int32{0, 1, 2, 3}}})
	to := func(stops ...int32) *candidate {
		return &candidate{routes: [2]int{0, noRoute}, stops: [2][]int32{stops}}
	}
	s.tabu.record(&s.current, to(1, 0, 2, 3), 3)
	s.current.replace(0, s.routeOf([]int32{1, 0, 2, 3}, nil))
	for moves := range 5 {
		if got := s.tabu.forbids(&s.current, to(0, 1, 2, 3)); got != (moves < 3) {
			t.Errorf("after %d moves, forbidden is %t", moves, got)
		}
		s.tabu.record(&s.current, to(1, 0, 2, 3), 3)
	}
}

func TestWeightsFollowEquation13(t *testing.T) {
	w := newWeights()
	w.credit(0, 33)
	w.credit(0, 13)
	w.credit(1, 0)
	w.update(0.25)
	if got, want := w.weight[:2], []float64{0.75 + 0.25*23, 0.75}; !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}

func TestShawRemovalTakesTheMostRelatedFirst(t *testing.T) {
	s := begun(onALine(1, 1, 1, 1, 1, 1, 1, 1, 1, 1))
	s.Determinism = 1e6
	for range 20 {
		s.current.set(&s.best)
		removed := s.shawRemoval(2)
		if len(removed) != 2 || max(removed[0]-removed[1], removed[1]-removed[0]) != 1 {
			t.Fatalf("%v are not neighbours", removed)
		}
	}
}
