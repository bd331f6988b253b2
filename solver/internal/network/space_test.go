package network_test

import (
	"math"
	"math/rand/v2"
	"testing"
	"time"

	"github.com/stowroute/stowroute/solver/internal/network"
)

func TestPlacesSpareMeasuringMostRoundedRoads(t *testing.T) {
	const nodes = 1000
	random := rand.New(rand.NewPCG(7, 0))
	places := [][3]float64{{10, 10}, {90, 90}}
	for len(places) < nodes {
		places = append(places, [3]float64{100 * random.Float64(), 100 * random.Float64()})
	}
	for step, most := range map[float64]int{1: nodes * nodes / 10, 0.001: 2 * nodes} {
		measured := 0
		roads := network.Roads{
			Nodes: nodes,
			Space: &network.Space{Places: places, Loss: 0.51 * step},
			Time:  func(from, to int) time.Duration { return time.Duration(from * to) },
			Distance: func(from, to int) float64 {
				measured++
				line := math.Hypot(places[from][0]-places[to][0], places[from][1]-places[to][1])
				return step * math.Round(line/step)
			},
		}
		closed := []network.Road{{From: 0, To: 1}}
		got := roads.Close(closed).WayRound(0, 1)
		if measured > most {
			t.Errorf("in steps of %v it measured %d roads", step, measured)
		}
		if want := plainWays(roads, closed, 0)[1]; got != want {
			t.Errorf("in steps of %v got %v, want %v", step, got, want)
		}
	}
}

func TestATableSparesMeasuringMostRoads(t *testing.T) {
	const nodes = 500
	measured := 0
	roads := inASquare(rand.New(rand.NewPCG(12, 0)), nodes, new(int))
	lengths := make([][]float64, nodes)
	for from := range lengths {
		for to := range nodes {
			lengths[from] = append(lengths[from], roads.Distance(from, to))
		}
	}
	roads.Straight = false
	roads.Table = &network.Table{Lengths: lengths, Loss: 0.0005}
	roads.Distance = func(from, to int) float64 {
		measured++
		return math.Round(1000*lengths[from][to]) / 1000
	}
	closed := []network.Road{{From: 0, To: 1}, {From: 0, To: 2}}
	if err := roads.Close(closed).FindAll(t.Context()); err != nil || measured > 4*nodes {
		t.Errorf("it measured %d roads, with the error %v", measured, err)
	}
	checkAgainstPlainWays(t, roads, closed)
}
