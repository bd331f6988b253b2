package network_test

import (
	"context"
	"errors"
	"math"
	"math/rand/v2"
	"slices"
	"testing"
	"time"

	"github.com/stowroute/stowroute/solver/internal/network"
)

// plainWays is Dijkstra's algorithm with no short cut. It takes the first of equal ways.
func plainWays(roads network.Roads, closed []network.Road, source int) []network.Way {
	isClosed := map[network.Road]bool{}
	for _, road := range closed {
		isClosed[road] = true
	}
	ways := slices.Repeat([]network.Way{{Distance: none}}, roads.Nodes)
	ways[source] = network.Way{}
	settled := make([]bool, roads.Nodes)
	for from := source; from >= 0; {
		settled[from] = true
		nearest := -1
		for to := range ways {
			through := ways[from].Distance + roads.Distance(from, to)
			if through < ways[to].Distance && !isClosed[network.Road{From: from, To: to}] {
				ways[to] = network.Way{Distance: through, Time: ways[from].Time + roads.Time(from, to)}
			}
			if !settled[to] && ways[to].Distance < none && (nearest < 0 || ways[to].Distance < ways[nearest].Distance) {
				nearest = to
			}
		}
		from = nearest
	}
	for to := range ways {
		if ways[to].Distance == none {
			ways[to] = network.Way{}
		}
	}
	return ways
}

// inASquare has straight roads between random points, and counts how many are measured.
func inASquare(random *rand.Rand, nodes int, measured *int) network.Roads {
	points := make([][2]float64, nodes)
	for i := range points {
		points[i] = [2]float64{100 * random.Float64(), 100 * random.Float64()}
	}
	length := func(from, to int) float64 {
		return math.Hypot(points[from][0]-points[to][0], points[from][1]-points[to][1])
	}
	return network.Roads{
		Nodes:    nodes,
		Straight: true,
		Time:     func(from, to int) time.Duration { return time.Duration(length(from, to)) * time.Minute },
		Distance: func(from, to int) float64 {
			*measured++
			return length(from, to)
		},
	}
}

// closeUnevenly closes many roads at nodes 0 and 1, and a few elsewhere.
func closeUnevenly(random *rand.Rand, nodes int) (closed []network.Road) {
	atHubs := random.Float64()
	elsewhere := math.Pow(random.Float64(), 3)
	for from := range nodes {
		for to := range nodes {
			share := elsewhere
			if to == 0 || from == 1 {
				share = atHubs
			}
			if from != to && random.Float64() < share {
				closed = append(closed, network.Road{From: from, To: to})
			}
		}
	}
	return closed
}

func checkAgainstPlainWays(t *testing.T, roads network.Roads, closed []network.Road) {
	t.Helper()
	closures := roads.Close(closed)
	plain := map[int][]network.Way{}
	for _, road := range closed {
		if plain[road.From] == nil {
			plain[road.From] = plainWays(roads, closed, road.From)
		}
		got, want := closures.WayRound(road.From, road.To), plain[road.From][road.To]
		// A sum of three or more lengths depends on its order.
		if math.Abs(got.Distance-want.Distance) > 1e-12 || got.Time != want.Time {
			t.Fatalf("round %v of %v got %v, want %v", road, closed, got, want)
		}
	}
}

func TestWaysRoundAmongStraightLinesEqualThoseOfAPlainSearch(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 0))
	for range 300 {
		roads := inASquare(random, 2+random.IntN(25), new(int))
		checkAgainstPlainWays(t, roads, closeUnevenly(random, roads.Nodes))
	}
}

func TestOfEqualWaysTheSameIsTakenFromWhicheverEndTheSearchStarts(t *testing.T) {
	random := rand.New(rand.NewPCG(4, 0))
	for range 300 {
		lengths := make([][]float64, 2+random.IntN(25))
		for from := range lengths {
			for range lengths {
				lengths[from] = append(lengths[from], float64(random.IntN(6)))
			}
		}
		roads := roadsOf(lengths)
		roads.Time = func(from, to int) time.Duration { return time.Duration(100*from + to*to) }
		roads.OwnTimes = true
		checkAgainstPlainWays(t, roads, closeUnevenly(random, roads.Nodes))
	}
}

// intoNodeZero closes the roads from the first nodes after it.
func intoNodeZero(count int) (closed []network.Road) {
	for from := 1; from <= count; from++ {
		closed = append(closed, network.Road{From: from})
	}
	return closed
}

func TestWaysRoundTakeFewSteps(t *testing.T) {
	const nodes = 1000
	for name, c := range map[string]struct {
		closed   []network.Road
		straight bool
		most     int
	}{
		"one straight road":            {closed: intoNodeZero(1), straight: true, most: 2 * nodes},
		"straight roads into one node": {closed: intoNodeZero(50), straight: true, most: 51 * nodes},
		"one road left open":           {closed: intoNodeZero(nodes - 2), straight: true, most: 2 * nodes},
		"a node that is cut off":       {closed: intoNodeZero(nodes - 1), most: 0},
		"any roads into one node":      {closed: intoNodeZero(50), most: nodes * nodes / 2},
	} {
		measured := 0
		roads := inASquare(rand.New(rand.NewPCG(5, 0)), nodes, &measured)
		roads.Straight = c.straight
		if err := roads.Close(c.closed).FindAll(t.Context()); err != nil || measured > c.most {
			t.Errorf("%s: it measured %d roads, with the error %v", name, measured, err)
		}
	}
}

func TestASearchStopsWithItsContextAndKeepsNothing(t *testing.T) {
	const nodes, stopAt = 200, 1000
	for _, straight := range []bool{false, true} {
		ctx, cancel := context.WithCancel(t.Context())
		defer cancel()
		measured := 0
		whole := inASquare(rand.New(rand.NewPCG(6, 0)), nodes, &measured)
		whole.Straight = straight
		stopped := whole
		stopped.Distance = func(from, to int) float64 {
			if measured == stopAt {
				cancel()
			}
			return whole.Distance(from, to)
		}
		closed := intoNodeZero(50)
		closures := stopped.Close(closed)
		if err := closures.FindAll(ctx); !errors.Is(err, context.Canceled) || measured > stopAt+nodes {
			t.Errorf("it measured %d roads, with the error %v", measured, err)
		}
		unstopped := whole.Close(closed)
		for _, road := range closed {
			if got, want := closures.WayRound(road.From, 0), unstopped.WayRound(road.From, 0); got != want {
				t.Fatalf("round %v got %v, want %v", road, got, want)
			}
		}
	}
}
