package network_test

import (
	"fmt"
	"math"
	"math/rand/v2"
	"testing"
	"time"

	"github.com/stowroute/stowroute/solver/internal/network"
)

func scatteredPlaces(random *rand.Rand, nodes int, side float64) [][3]float64 {
	places := make([][3]float64, nodes)
	for node := range places {
		places[node] = [3]float64{side * random.Float64(), side * random.Float64()}
	}
	return places
}

// roundedRoads rounds straight lines, and counts how many are measured. Its times tell equal ways apart.
func roundedRoads(places [][3]float64, round func(float64) float64, measured *int) network.Roads {
	return network.Roads{
		Nodes: len(places),
		Space: &network.Space{Places: places, Loss: 1.00001},
		Time:  func(from, to int) time.Duration { return time.Duration((from + 1) * (to + 1)) },
		Distance: func(from, to int) float64 {
			*measured++
			x := places[from][0] - places[to][0]
			y := places[from][1] - places[to][1]
			z := places[from][2] - places[to][2]
			return round(math.Sqrt(x*x + y*y + z*z))
		},
	}
}

// closeFromFirst closes some roads at random from each of the first nodes.
func closeFromFirst(random *rand.Rand, nodes, starts, each int) (closed []network.Road) {
	for from := range starts {
		for range each {
			closed = append(closed, network.Road{From: from, To: (from + 1 + random.IntN(nodes-1)) % nodes})
		}
	}
	return closed
}

// awkwardPlaces may lie on a grid, where many share a place and many ways are equal, or fill a cube.
func awkwardPlaces(random *rand.Rand, nodes int) [][3]float64 {
	side := []float64{3, 10, 30, 100, 1000}[random.IntN(5)]
	places := scatteredPlaces(random, nodes, side)
	onGrid := random.IntN(3) == 0
	inCube := random.IntN(4) == 0
	for i := range places {
		if onGrid {
			places[i] = [3]float64{math.Round(places[i][0]), math.Round(places[i][1])}
		}
		if inCube {
			places[i][2] = side * random.Float64()
		}
	}
	return places
}

// closeShortRoads closes a share of the roads to near places, on which a search for short cuts relies most.
func closeShortRoads(random *rand.Rand, roads network.Roads, share float64) (closed []network.Road) {
	for from := range roads.Nodes {
		for to := range roads.Nodes {
			if from != to && roads.Distance(from, to) <= 2 && random.Float64() < share {
				closed = append(closed, network.Road{From: from, To: to})
			}
		}
	}
	return closed
}

func TestManyWaysRoundAmongRoundedRoadsEqualThoseOfAPlainSearch(t *testing.T) {
	const nodes, checked = 250, 25
	random := rand.New(rand.NewPCG(8, 0))
	for round := range 40 {
		rounding := []func(float64) float64{math.Round, math.Floor}[round%2]
		roads := roundedRoads(awkwardPlaces(random, nodes), rounding, new(int))
		closed := closeFromFirst(random, nodes, nodes, 1+random.IntN(20))
		closed = append(closed, closeShortRoads(random, roads, 0.3*random.Float64())...)
		closures := roads.Close(closed)
		if err := closures.FindAll(t.Context()); err != nil {
			t.Fatal(err)
		}
		closedInto := map[int]int{}
		for _, road := range closed {
			closedInto[road.To]++
		}
		plain := map[int][]network.Way{}
		for _, road := range closed {
			if road.From < nodes-checked {
				continue
			}
			if plain[road.From] == nil {
				plain[road.From] = plainWays(roads, closed, road.From)
			}
			got, want := closures.WayRound(road.From, road.To), plain[road.From][road.To]
			// A search backwards from a node with many closed roads may take another of equal ways.
			mayDiffer := closedInto[road.To] > 4*countFrom(closed, road.From)
			if got.Distance != want.Distance || got.Time != want.Time && !mayDiffer {
				t.Fatalf("round %d: round %v got %v, want %v", round, road, got, want)
			}
		}
	}
}

// countFrom counts the different roads from a node.
func countFrom(roads []network.Road, from int) int {
	ends := map[int]bool{}
	for _, road := range roads {
		if road.From == from {
			ends[road.To] = true
		}
	}
	return len(ends)
}

func TestWaysRoundIntoManyNodesAreAsShortAsThoseOfAPlainSearch(t *testing.T) {
	const nodes, hubs = 250, 40
	random := rand.New(rand.NewPCG(9, 0))
	for round := range 10 {
		roads := roundedRoads(awkwardPlaces(random, nodes), math.Round, new(int))
		closed := closeFromFirst(random, nodes, hubs, 30)
		backwards := make([]network.Road, len(closed))
		for i, road := range closed {
			backwards[i] = network.Road{From: road.To, To: road.From}
		}
		closures := roads.Close(backwards)
		plain := map[int][]network.Way{}
		for _, road := range closed {
			if plain[road.From] == nil {
				plain[road.From] = plainWays(roads, closed, road.From)
			}
			got, want := closures.WayRound(road.To, road.From), plain[road.From][road.To]
			if got.Distance != want.Distance {
				t.Fatalf("round %d: back round %v got %v, want %v", round, road, got, want)
			}
		}
	}
}

func TestManySearchesAmongRoundedRoadsShareTheirWork(t *testing.T) {
	const nodes, starts = 2000, 60
	random := rand.New(rand.NewPCG(11, 0))
	measured := 0
	roads := roundedRoads(scatteredPlaces(random, nodes, 100), math.Round, &measured)
	roads.Space.Loss = 0.50001
	if err := roads.Close(closeFromFirst(random, nodes, starts, 18)).FindAll(t.Context()); err != nil {
		t.Fatal(err)
	}
	if each := measured / starts; each > 30*nodes {
		t.Errorf("each search measured %d roads", each)
	}
}

func BenchmarkRoundedRoads(b *testing.B) {
	for _, c := range []struct{ nodes, side, starts, each int }{
		{nodes: 3500, side: 100, starts: 200, each: 1},
		{nodes: 4000, side: 100, starts: 400, each: 18},
		{nodes: 4000, side: 1000, starts: 400, each: 18},
		{nodes: 4000, side: 10_000, starts: 400, each: 18},
		{nodes: 4000, side: 100_000, starts: 400, each: 18},
		{nodes: 50_000, side: 100, starts: 1, each: 1},
		{nodes: 50_000, side: 100, starts: 5, each: 1},
	} {
		b.Run(fmt.Sprint(c), func(b *testing.B) {
			random := rand.New(rand.NewPCG(10, 0))
			measured := 0
			roads := roundedRoads(scatteredPlaces(random, c.nodes, float64(c.side)), math.Round, &measured)
			roads.Space.Loss = 0.50001
			closed := closeFromFirst(random, c.nodes, c.starts, c.each)
			for b.Loop() {
				if err := roads.Close(closed).FindAll(b.Context()); err != nil {
					b.Fatal(err)
				}
			}
			b.ReportMetric(float64(measured)/float64(b.N), "roads/op")
		})
	}
}
