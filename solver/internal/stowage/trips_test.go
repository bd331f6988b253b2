package stowage

import (
	"math/rand/v2"
	"testing"

	"pgregory.net/rapid"

	"github.com/stowroute/stowroute/solver/internal/packing"
)

func (tr trip) stower() *Stower {
	never := func() bool { return false }
	s := New(tr.space, tr.sequential, packing.New(tr.space.Floor, nil, never))
	s.Take(tr.orders)
	return s
}

// pack makes ever greater efforts, up to a last one, until the outcome is known.
func (tr trip) pack(s *Stower, earlier []packing.Spot, lastEffort int) (spots []packing.Spot, outcome packing.Outcome) {
	spots = make([]packing.Spot, tr.pieceCount())
	for effort := 0; effort <= lastEffort && outcome == packing.NotFound; effort++ {
		outcome = s.Pack(earlier, effort, 1, spots)
	}
	return spots, outcome
}

func (tr trip) hasPickups() bool {
	for _, order := range tr.orders {
		for _, piece := range order.Pieces {
			if piece.Pickup {
				return true
			}
		}
	}
	return false
}

// rules names the rules that decide how a trip is stowed. There are eight mixes of them.
func (tr trip) rules() (names string) {
	names = "stacks"
	if tr.sequential {
		names += ", order"
	}
	if tr.hasPickups() {
		names += ", pickups"
	}
	if tr.space.Axles.Limited() {
		names += ", axles"
	}
	return names
}

// A tripShape says how large the trips of a property are. All sizes are multiples of the grid.
type tripShape struct {
	floor                 packing.Floor
	grid                  int
	leastSide, mostSide   int // of a piece, in steps of the grid
	mostStops, mostPieces int
	alwaysOnAxles         bool
}

var (
	truckTrips = tripShape{
		floor: packing.Floor{Width: 2400, Length: 6000},
		grid:  10, leastSide: 50, mostSide: 130, mostStops: 6, mostPieces: 24,
	}
	// Every floor plan of a tiny trip can be tried.
	tinyTrips = tripShape{
		floor: packing.Floor{Width: 3000, Length: 4000},
		grid:  1000, leastSide: 1, mostSide: 3, mostStops: 3, mostPieces: 4,
	}
)

func (shape tripShape) onAxles() tripShape {
	shape.alwaysOnAxles = true
	return shape
}

// drawSource gives even draws. Those of rapid favour small numbers, which would leave floors nearly empty.
func drawSource(t *rapid.T) *rand.Rand {
	return rand.New(rand.NewPCG(rapid.Uint64().Draw(t, "seed"), rapid.Uint64().Draw(t, "stream")))
}

func (shape tripShape) draw(source *rand.Rand) trip {
	tr := trip{space: Space{Floor: shape.floor, Height: 2000 * source.IntN(2)}, sequential: source.IntN(2) == 0}
	for range 1 + source.IntN(shape.mostStops) {
		tr.orders = append(tr.orders, &Order{LooseDelivery: 20 * source.IntN(3), LoosePickup: 20 * source.IntN(3)})
	}
	// Sizes recur, so that pieces can trade places.
	sizes := []packing.Piece{shape.drawSize(source), shape.drawSize(source), shape.drawSize(source)}
	withPickups := source.IntN(2) == 0
	wanted := 1 + source.IntN(shape.mostPieces)
	for like := int32(0); tr.pieceCount() < wanted; like++ {
		piece := Piece{
			Piece:  sizes[source.IntN(len(sizes))],
			Weight: 10 + source.IntN(500),
			Height: 500 + source.IntN(700),
			Stack:  1 + source.Int32N(3),
			Like:   like,
			Pickup: withPickups && source.IntN(5) < 2,
		}
		order := tr.orders[source.IntN(len(tr.orders))]
		for range min(1+source.IntN(3), wanted-tr.pieceCount()) {
			order.Pieces = append(order.Pieces, piece)
		}
	}
	if shape.alwaysOnAxles || source.IntN(2) == 0 {
		tr.space.Axles = drawAxles(source, tr)
	}
	return tr
}

func (shape tripShape) drawSize(source *rand.Rand) packing.Piece {
	side := func() int32 {
		return int32(shape.grid * (shape.leastSide + source.IntN(shape.mostSide-shape.leastSide+1)))
	}
	return packing.Piece{Width: side(), Length: side(), MayTurn: source.IntN(2) == 0}
}

// drawAxles gives supports that together bear little more than the heaviest leg, so that their limits matter.
func drawAxles(source *rand.Rand, tr trip) Axles {
	axles := Axles{Front: -source.IntN(1000), Rear: tr.space.Length * 3 / 4}
	tr.space.Axles = axles
	heaviest := 0.0
	for leg := range len(tr.orders) + 1 {
		bearing := tr.bearing(make([]packing.Spot, tr.pieceCount()), leg)
		heaviest = max(heaviest, bearing.Front+bearing.Rear)
	}
	frontShare := 0.25 + 0.4*source.Float64()
	axles.FrontRoom = int(heaviest * frontShare)
	axles.RearRoom = int(heaviest * (1.02 + 0.2*source.Float64() - frontShare))
	return axles
}

// drawFloorPlan gives a trip with a floor plan that keeps every rule but perhaps that of the axles.
func (shape tripShape) drawFloorPlan(source *rand.Rand) (trip, []packing.Spot) {
	for {
		tr := shape.draw(source)
		unlimited := tr
		unlimited.space.Axles = Axles{}
		if spots, outcome := unlimited.pack(unlimited.stower(), nil, 1); outcome == packing.Fits {
			return tr, spots
		}
	}
}

// A tally counts the kinds of case that a property has met.
type tally map[string]int

func (seen tally) require(t *testing.T, kinds, each int) {
	t.Helper()
	enough := 0
	for _, count := range seen {
		if count >= each {
			enough++
		}
	}
	if enough < kinds {
		t.Errorf("the property should meet %d kinds of case %d times each, but met %v", kinds, each, seen)
	}
}
