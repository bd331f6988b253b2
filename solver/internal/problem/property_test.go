package problem_test

import (
	"math"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/stowroute/stowroute/solver/internal/arbitrary"
	"github.com/stowroute/stowroute/solver/internal/cost"
	"github.com/stowroute/stowroute/solver/internal/problem"
)

// drawProblem has tables of travel or computes it, as drawn.
func drawProblem(t *rapid.T, customers int) (p *problem.Problem, mostTabled int) {
	m := arbitrary.Problem(t, arbitrary.Shape{Customers: customers, Rich: true, Fleet: true})
	mostTabled = rapid.SampledFrom([]int{0, alwaysTabled}).Draw(t, "mostTabled")
	p = problem.New(m, mostTabled)
	p.Exclude(nil)
	return p, mostTabled
}

func TestEachOpenLegIsThatOfTheModelsRoads(t *testing.T) {
	computed := map[bool]int{}
	arbitrary.Check(t, func(t *rapid.T) {
		p, _ := drawProblem(t, 8)
		computed[p.Computed()]++
		for from := range int32(len(p.Visits)) {
			for to := range int32(len(p.Visits)) {
				checkLeg(t, p, from, to)
			}
		}
	})
	if computed[true] == 0 || computed[false] == 0 {
		t.Errorf("the cases with computed travel are %v", computed)
	}
}

func checkLeg(t *rapid.T, p *problem.Problem, from, to int32) {
	a, b := p.Visits[from].Location, p.Visits[to].Location
	if p.Closed(from, to) != p.Roads.Closed(a, b) {
		t.Fatalf("from %d to %d is closed: %t", from, to, p.Closed(from, to))
	}
	if p.Closed(from, to) {
		return
	}
	if want := p.Roads.Distance(a, b); p.Distances.Between(from, to) != want || p.Distances.Into(from, to) != want {
		t.Fatalf("from %d to %d is %v long, want %v", from, to, p.Distances.Between(from, to), want)
	}
	want := p.Roads.Time(a, b).Milliseconds()
	if p.Timed && (p.Drive(from, to) != want || p.DriveIn(from, to) != want) {
		t.Fatalf("from %d to %d takes %v, want %v", from, to, p.Drive(from, to), want)
	}
}

func TestNeighboursAreTheNearestInOrder(t *testing.T) {
	shortened := 0
	arbitrary.Check(t, func(t *rapid.T) {
		p, _ := drawProblem(t, 130)
		if p.Computed() && p.AnyClosed() {
			t.Skip("an index goes by straight lines")
		}
		p.FindNeighbours(func(_, _ int32) float64 { return 0 })
		visit := rapid.SampledFrom(p.Customers).Draw(t, "visit")
		roundTrips := func(others []int32) (lengths []float64) {
			for _, other := range others {
				lengths = append(lengths, p.Distances.Between(visit, other)+p.Distances.Between(other, visit))
			}
			return lengths
		}
		list := p.Neighbours(visit)
		if len(list) < len(p.Customers) {
			shortened++
		}
		want := slices.Sorted(slices.Values(roundTrips(p.Customers)))[:len(list)]
		near := func(a, b float64) bool { return math.Abs(a-b) < 1e-4 }
		distinct := len(slices.Compact(slices.Sorted(slices.Values(list))))
		if list[0] != visit || distinct != len(list) || !slices.EqualFunc(roundTrips(list), want, near) {
			t.Fatalf("%v are %v away, want %v", list, roundTrips(list), want)
		}
	})
	if shortened == 0 {
		t.Error("every list had all customers")
	}
}

func TestARouteIsAsLongInASubProblem(t *testing.T) {
	length := func(p *problem.Problem, stops []int32) float64 {
		tour := cost.Tour{Start: p.Types[0].Start, End: p.Types[0].End, Stops: stops}
		lengths, _ := p.NewCost()
		lengths.Measure(&tour)
		return tour.Length
	}
	arbitrary.Check(t, func(t *rapid.T) {
		p, mostTabled := drawProblem(t, 8)
		customers := rapid.Permutation(p.Customers).Draw(t, "customers")[:3]
		sub := p.Sub(customers, make([][]int32, len(p.Types)), mostTabled)
		if got, want := length(sub, []int32{0, 1, 2}), length(p, customers); got != want {
			t.Fatalf("%v is %v long, want %v", customers, got, want)
		}
		for from := range int32(len(sub.Visits)) {
			checkLeg(t, sub, from, 0)
		}
	})
}
