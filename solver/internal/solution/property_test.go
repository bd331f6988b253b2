package solution_test

import (
	"math"
	"reflect"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/stowroute/stowroute/solver/internal/arbitrary"
	"github.com/stowroute/stowroute/solver/internal/problem"
	"github.com/stowroute/stowroute/solver/internal/route"
	"github.com/stowroute/stowroute/solver/internal/solution"
)

// drawSolution has everyone unassigned.
func drawSolution(t *rapid.T) *solution.Solution {
	m := arbitrary.Problem(t, arbitrary.Shape{Customers: 8, Rich: true, Fleet: true})
	if rapid.Bool().Draw(t, "priorities") {
		m.Customers[0].Priority = new(90)
	}
	s := begin(m)
	if len(s.Problem.Customers) == 0 {
		t.Skip("nobody can be served")
	}
	return s
}

// change moves one customer, whatever the rules say: into a route, or out of its own.
func change(t *rapid.T, s *solution.Solution) {
	visit := rapid.SampledFrom(s.Problem.Customers).Draw(t, "visit")
	slot := s.SlotOf(visit)
	if slot == solution.NoSlot {
		insert(t, s, visit)
		return
	}
	other := s.SlotOf(rapid.SampledFrom(s.Problem.Customers).Draw(t, "other"))
	if other != solution.NoSlot && other != slot {
		s.Exchange(slot, other)
		return
	}
	s.Detach(visit)
	s.Compact(slot)
	s.Unassigned = append(s.Unassigned, visit)
}

func insert(t *rapid.T, s *solution.Solution, visit int32) {
	vehicleType := rapid.IntRange(0, len(s.Problem.Types)-1).Draw(t, "type")
	at := solution.Place{Slot: solution.NoSlot, Vehicle: problem.AnyOf(vehicleType)}
	if slot := s.SlotOf(rapid.SampledFrom(s.Problem.Customers).Draw(t, "after")); slot != solution.NoSlot {
		at = s.AtEnd(slot, s.Routes[slot].Vehicle, rapid.Bool().Draw(t, "furtherTrip"))
	} else if !s.Fleet.Spare(vehicleType, solution.NoType) {
		return
	}
	s.Insert(visit, at)
	s.Unassigned = slices.DeleteFunc(s.Unassigned, func(other int32) bool { return other == visit })
}

// checkTotals compares all that a solution keeps up to date with a plain count.
func checkTotals(t *rapid.T, s *solution.Solution) {
	evaluator := route.NewEvaluator(s.Problem)
	taken := map[problem.Vehicle]bool{}
	cost := 0.0
	served := 0
	for slot, r := range s.Routes {
		if r.Empty() {
			continue
		}
		if taken[r.Vehicle] || s.Fleet.IsIdle(r.Vehicle) {
			t.Fatalf("%+v has two routes, or counts as idle", r.Vehicle)
		}
		taken[r.Vehicle] = true
		if afresh := evaluator.Price(r.Vehicle, route.Forward(r.Stops)); afresh.Feasible != r.Feasible {
			t.Fatalf("%+v is measured afresh as %+v", r, afresh)
		}
		cost += r.Cost
		for visit := range s.Problem.CustomersAmong(r.Stops) {
			served++
			if s.SlotOf(visit) != int32(slot) {
				t.Fatalf("%d is in slot %d, but is held to be in %d", visit, slot, s.SlotOf(visit))
			}
		}
	}
	if math.Abs(cost-s.Cost) > 1e-6 || served != s.Served() || len(taken) != s.Fleet.Routes() {
		t.Fatalf("%d routes serve %d for %v, but the totals are %d, %d and %v",
			len(taken), served, cost, s.Fleet.Routes(), s.Served(), s.Cost)
	}
}

func TestTotalsFollowChangesAndUndoTakesThemBack(t *testing.T) {
	undone := 0
	arbitrary.Check(t, func(t *rapid.T) {
		s := drawSolution(t)
		for range 15 {
			before := s.Frozen()
			s.Begin()
			for range 3 {
				change(t, s)
				checkTotals(t, s)
			}
			if rapid.Bool().Draw(t, "keep") {
				continue
			}
			if !reflect.DeepEqual(s.Frozen(), before) {
				undone++
			}
			s.Undo()
			checkTotals(t, s)
			if after := s.Frozen(); !reflect.DeepEqual(after, before) {
				t.Fatalf("undoing gives %+v, want %+v", after, before)
			}
		}
	})
	if undone < 100 {
		t.Errorf("only %d changes were undone", undone)
	}
}

func TestTheBestIsThatOfAllCopies(t *testing.T) {
	improvements := 0
	arbitrary.Check(t, func(t *rapid.T) {
		s := drawSolution(t)
		best := solution.NewBest(s.Problem)
		want := s.Frozen()
		for range 40 {
			s.Begin()
			change(t, s)
			best.Follow(s)
			if own := s.Frozen(); own.Score().Better(want.Score()) {
				want = own
				improvements++
			}
			got := best.Frozen().Score()
			if got.Better(want.Score()) || want.Score().Better(got) || got.Served != best.Score().Served {
				t.Fatalf("the best is %+v, want %+v", got, want.Score())
			}
		}
	})
	if improvements < 100 {
		t.Errorf("the best improved only %d times", improvements)
	}
}
