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
