package network_test

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"
	"time"

	"github.com/stowroute/stowroute/solver/internal/network"
)

var none = math.Inf(1)

func graphOf(lengths [][]float64) network.Graph {
	return network.Graph{Nodes: len(lengths), Step: func(from, to int) float64 { return lengths[from][to] }}
}

// roadsOf takes a minute for each unit of length.
func roadsOf(lengths [][]float64) network.Roads {
	return network.Roads{
		Nodes:    len(lengths),
		Distance: func(from, to int) float64 { return lengths[from][to] },
		Time:     func(from, to int) time.Duration { return time.Duration(lengths[from][to]) * time.Minute },
	}
}

// onALine gives the lengths between places on one straight road.
func onALine(places ...float64) [][]float64 {
	lengths := make([][]float64, len(places))
	for from := range places {
		for to := range places {
			lengths[from] = append(lengths[from], math.Abs(places[from]-places[to]))
		}
	}
	return lengths
}

func TestAWayThroughOtherNodesMayBeatTheDirectRoad(t *testing.T) {
	g := graphOf([][]float64{
		{0, 1, 9, none},
		{none, 0, 2, none},
		{4, none, 0, none},
		{1, 1, 1, 0},
	})
	if got, want := g.LeastWays(0), []float64{0, 1, 3, none}; !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
	g.Closed = func(from, to int) bool { return from == 1 && to == 2 }
	if got, want := g.LeastWays(0), []float64{0, 1, 9, none}; !slices.Equal(got, want) {
		t.Errorf("with a closed road got %v, want %v", got, want)
	}
}

func TestStraightLinesNeedASearchOnlyForNodesThatAreCutOff(t *testing.T) {
	const nodes = 100
	steps := 0
	g := network.Graph{Nodes: nodes, Straight: true, Step: func(from, to int) float64 {
		steps++
		if from == 0 && to == 1 {
			return none
		}
		return math.Abs(float64(from - to))
	}}
	// The way to node 1 goes out to node 2 and back.
	if got := g.LeastWays(0)[1]; got != 3 {
		t.Errorf("the way is %v long", got)
	}
	if steps > 2*nodes {
		t.Errorf("it measured %d roads", steps)
	}
}

func TestTheWayRoundAClosedRoadIsTheShortestAndTakesItsOwnTime(t *testing.T) {
	roads := roadsOf(onALine(0, 2, 3, 10))
	closures := roads.Close([]network.Road{{From: 0, To: 1}, {From: 0, To: 1}})
	if got, want := closures.WayRound(0, 1), (network.Way{Distance: 4, Time: 4 * time.Minute}); got != want {
		t.Errorf("got %v, want %v", got, want)
	}
	if !closures.Closed(0, 1) || closures.Closed(1, 0) || closures.Closed(0, -1) || closures.Closed(-1, 1) {
		t.Error("just the road from 0 to 1 should be closed")
	}
}

func TestTheTimeOfAWayIsCapped(t *testing.T) {
	roads := roadsOf(onALine(0, 1, 2))
	roads.Time = func(int, int) time.Duration { return network.LongestTime }
	if got := roads.Close([]network.Road{{From: 0, To: 2}}).WayRound(0, 2).Time; got != network.LongestTime {
		t.Errorf("it takes %v", got)
	}
}

func TestAWayRoundIsSearchedForOnlyOnceAndOnlyIfThereMayBeOne(t *testing.T) {
	measured := 0
	roads := roadsOf(onALine(0, 1, 2))
	distance := roads.Distance
	roads.Distance = func(from, to int) float64 {
		measured++
		return distance(from, to)
	}
	// No open road leads to node 2.
	closures := roads.Close([]network.Road{{From: 0, To: 2}, {From: 1, To: 2}, {From: 2, To: 0}})
	if way := closures.WayRound(0, 2); way != (network.Way{}) || measured > 0 {
		t.Errorf("it found %v by measuring %d roads", way, measured)
	}
	closures.WayRound(2, 0)
	once := measured
	closures.WayRound(2, 0)
	if once == 0 || measured != once {
		t.Errorf("one call measured %d roads, and two %d", once, measured)
	}
}

// floydWarshall gives the least ways between all pairs.
func floydWarshall(lengths [][]float64) [][]float64 {
	least := make([][]float64, len(lengths))
	for from := range lengths {
		least[from] = slices.Clone(lengths[from])
	}
	for through := range least {
		for from := range least {
			for to := range least {
				least[from][to] = min(least[from][to], least[from][through]+least[through][to])
			}
		}
	}
	return least
}

// anyLengths draws whole numbers, so that sums are exact in any order.
func anyLengths(random *rand.Rand, straight bool) [][]float64 {
	places := make([]float64, 2+random.IntN(7))
	for i := range places {
		places[i] = float64(random.IntN(20))
	}
	lengths := onALine(places...)
	for from := range lengths {
		for to := range lengths {
			if !straight && from != to {
				lengths[from][to] = float64(random.IntN(20))
			}
		}
	}
	return lengths
}

// closeSome gives the roads that it closes, and the lengths without them.
func closeSome(random *rand.Rand, lengths [][]float64) (closed []network.Road, open [][]float64) {
	share := random.Float64()
	for from := range lengths {
		open = append(open, slices.Clone(lengths[from]))
		for _, to := range random.Perm(len(lengths)) {
			if from != to && random.Float64() < share {
				closed = append(closed, network.Road{From: from, To: to})
				open[from][to] = none
			}
		}
	}
	return closed, open
}

func TestLeastWaysEqualFloydWarshall(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 0))
	for round := range 500 {
		straight := round%2 == 0
		_, open := closeSome(random, anyLengths(random, straight))
		g := graphOf(open)
		g.Straight = straight
		for source, want := range floydWarshall(open) {
			if got := g.LeastWays(source); !slices.Equal(got, want) {
				t.Fatalf("from %d in %v got %v, want %v", source, open, got, want)
			}
		}
	}
}

func TestWaysRoundEqualFloydWarshall(t *testing.T) {
	random := rand.New(rand.NewPCG(2, 0))
	var withWay, withoutWay int
	for range 500 {
		lengths := anyLengths(random, false)
		closed, open := closeSome(random, lengths)
		closures := roadsOf(lengths).Close(closed)
		for from := range open {
			for to := range open {
				if closures.Closed(from, to) != (open[from][to] == none) {
					t.Fatalf("it is wrong about the road from %d to %d in %v", from, to, open)
				}
			}
		}
		least := floydWarshall(open)
		for _, road := range closed {
			var want network.Way
			if length := least[road.From][road.To]; length == none {
				withoutWay++
			} else {
				withWay++
				want = network.Way{Distance: length, Time: time.Duration(length) * time.Minute}
			}
			if got := closures.WayRound(road.From, road.To); got != want {
				t.Fatalf("round %v in %v got %v, want %v", road, open, got, want)
			}
		}
	}
	if withWay == 0 || withoutWay == 0 {
		t.Errorf("%d closed roads had a way round, and %d had none", withWay, withoutWay)
	}
}
