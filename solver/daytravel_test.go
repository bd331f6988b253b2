package solver_test

import (
	"math/rand/v2"
	"testing"

	"github.com/stowroute/stowroute/solver"
	"github.com/stowroute/stowroute/solver/model"
)

func randomMatrix(random *rand.Rand, nodes int) [][]float64 {
	matrix := make([][]float64, nodes)
	for from := range matrix {
		for range nodes {
			matrix[from] = append(matrix[from], 1+100*random.Float64())
		}
	}
	return matrix
}

func TestADayHasTheDistancesAndTimesOfItsPlan(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 0))
	var listedWays, barred int
	for range 300 {
		p := round(6)
		p.Travel.Speed = 37
		p.Travel.Rounding = []model.Rounding{"", model.Thousandth, model.DownToTenth}[random.IntN(3)]
		if random.IntN(3) == 0 {
			p.Travel.Distances = randomMatrix(random, p.Nodes())
		}
		if random.IntN(3) == 0 {
			p.Travel.Durations = randomMatrix(random, p.Nodes())
		}
		share := random.Float64()
		closeRoads(p, func(int, int) bool { return random.Float64() < share })
		nodes := []int{0, 1, 3, 5}
		orders := ordersOf(p, func(i int) bool { return i%2 == 0 })
		today, err := solver.ForDay(p, &model.Solution{}, solver.Day{Orders: orders})
		if err != nil {
			t.Fatal(err)
		}
		travel := &today.Travel
		if len(travel.Distances) > len(p.Travel.Distances) || len(travel.Durations) > len(p.Travel.Durations) {
			t.Fatal("the day has a matrix that its plan lacks")
		}
		listedWays += len(travel.WaysRound)
		plan, day := p.Roads(), today.Roads()
		for i, from := range nodes {
			for j, to := range nodes {
				noWay := plan.Closed(from, to) && plan.Distance(from, to) == 0
				same := day.Distance(i, j) == plan.Distance(from, to) && day.Time(i, j) == plan.Time(from, to)
				if day.Closed(i, j) != noWay || !noWay && !same {
					t.Fatalf("the leg from %d to %d differs in %+v", from, to, p.Travel)
				}
				if noWay {
					barred++
				}
			}
		}
		solve(t, today, solver.Options{Iterations: 10})
	}
	if listedWays == 0 || barred == 0 {
		t.Errorf("%d ways round were listed, and %d legs barred", listedWays, barred)
	}
}

func TestALargeDayGoesRoundThroughAPlaceWithNoOrder(t *testing.T) {
	p := round(6000)
	closed := model.Road{From: 2}
	p.Travel.Closed = []model.Road{closed}
	p.Depot.Location = at(1000, 1000)
	p.Customers[0].Location = at(1003, 1000)
	p.Customers[1].Location = at(1003, 1004)
	allButTheFirst := ordersOf(p, func(i int) bool { return i > 0 })
	today, err := solver.ForDay(p, &model.Solution{}, solver.Day{Orders: allButTheFirst})
	if err != nil {
		t.Fatal(err)
	}
	if roads := today.Roads(); roads.Closed(1, 0) || roads.Distance(1, 0) != 7 || today.Travel.Distances != nil {
		t.Errorf("the ways round are %v", today.Travel.WaysRound)
	}
}

func TestADayOnWhichAllOrderSharesItsPlansMatrix(t *testing.T) {
	p := round(2)
	p.Travel.Distances = [][]float64{{0, 1, 2}, {3, 0, 4}, {5, 6, 0}}
	p.Travel.Closed = []model.Road{{From: 1, To: 2}}
	everyone := ordersOf(p, func(int) bool { return true })
	today, err := solver.ForDay(p, &model.Solution{}, solver.Day{Orders: everyone})
	if err != nil {
		t.Fatal(err)
	}
	got, given := today.Travel.Distances, p.Travel.Distances
	if &got[0][0] != &given[0][0] || got[1][2] != 5 || given[1][2] != 4 {
		t.Errorf("the day has %v, and the plan %v", got, given)
	}
}
