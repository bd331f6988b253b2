package solver_test

import (
	"fmt"
	"slices"
	"testing"

	"github.com/stowroute/stowroute/solver"
	"github.com/stowroute/stowroute/solver/model"
)

func closeRoads(p *model.Problem, closed func(from, to int) bool) {
	for from := range len(p.Customers) + 1 {
		for to := range len(p.Customers) + 1 {
			if from != to && closed(from, to) {
				p.Travel.Closed = append(p.Travel.Closed, model.Road{From: from, To: to})
			}
		}
	}
}

func TestCustomersOnARingOfRoadsAreServedTogether(t *testing.T) {
	for _, places := range []int{4, 5, 12, 60} {
		for _, twoWay := range []bool{false, true} {
			p := round(places - 1)
			p.Vehicles[0] = model.Vehicle{Name: "train", Width: 3, Length: 500}
			closeRoads(p, func(from, to int) bool {
				forward := to == (from+1)%places
				backward := twoWay && from == (to+1)%places
				return !forward && !backward
			})
			if s := solve(t, p, solver.Options{Iterations: 500}).Solution; len(s.Unserved) > 0 {
				t.Errorf("%d places, two-way %t: %d are unserved", places, twoWay, len(s.Unserved))
			}
		}
	}
}

func TestFewOpenRoadsAreEnough(t *testing.T) {
	p := &model.Problem{}
	p.Vehicles = []model.Vehicle{
		{Name: "v0", Capacity: 20, Count: 2},
		{Name: "v1", Capacity: 22, Count: 2, FixedCost: 20, DistanceCost: new(0.5)},
	}
	for i, weight := range []float64{3, 6, 8, 6, 6, 8} {
		p.Customers = append(p.Customers, model.Customer{Name: fmt.Sprint("c", i+1), Weight: weight})
	}
	p.Travel.Distances = [][]float64{
		{0, 57, 46, 60, 2, 16, 52},
		{23, 0, 24, 55, 30, 43, 16},
		{52, 54, 0, 30, 38, 58, 16},
		{20, 3, 29, 0, 32, 12, 1},
		{47, 48, 7, 10, 0, 24, 1},
		{53, 29, 51, 15, 58, 0, 45},
		{24, 7, 1, 58, 21, 5, 0},
	}
	closed := [][]int{{1, 5}, {0, 2, 3, 4}, {0, 3, 5, 6}, {0, 4, 6}, {1, 2, 5, 6}, {0, 1, 2, 6}, {1, 3, 5}}
	closeRoads(p, func(from, to int) bool { return slices.Contains(closed[from], to) })
	for seed := range uint64(5) {
		s := solve(t, p, solver.Options{Iterations: 3000, Seed: seed}).Solution
		if len(s.Unserved) > 0 || s.Cost != 198.5 {
			t.Errorf("seed %d: %v with %d unserved", seed, s.Cost, len(s.Unserved))
		}
	}
}

func TestALargeDayWithAClosedRoadNeedsNoMatrix(t *testing.T) {
	p := round(6000)
	p.Travel.Closed = []model.Road{{From: 1, To: 2}, {From: 3, To: 0}}
	allButTheFirst := ordersOf(p, func(i int) bool { return i > 0 })
	today, err := solver.ForDay(p, &model.Solution{}, solver.Day{Orders: allButTheFirst})
	if err != nil {
		t.Fatal(err)
	}
	got := today.Travel
	if got.Distances != nil || !slices.Equal(got.Closed, []model.Road{{From: 2, To: 0}}) {
		t.Errorf("it has %d rows, and the closed roads %v", len(got.Distances), got.Closed)
	}
}
