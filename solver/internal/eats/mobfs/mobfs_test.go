package mobfs

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/stowroute/stowroute/solver/internal/arbitrary"
	"github.com/stowroute/stowroute/solver/internal/packing"
)

func newPacker(floor packing.Floor) *Packer {
	never := func() bool { return false }
	return New(floor, rand.New(rand.NewPCG(1, 0)), never)
}

func checkFloor(floor packing.Floor, load []packing.Piece, spots []packing.Spot) error {
	var boxes []box
	for i, piece := range load {
		width, length := piece.Size(spots[i].Turned)
		x, y := int(spots[i].X), int(spots[i].Y)
		if x < 0 || y < 0 || x+width > floor.Width || y+length > floor.Length || spots[i].Turned && !piece.MayTurn {
			return fmt.Errorf("%+v cannot stand at %+v", piece, spots[i])
		}
		boxes = append(boxes, box{left: x, right: x + width, front: y, back: y + length, rank: piece.Rank})
	}
	for i, a := range boxes {
		for j, b := range boxes {
			if i == j || a.left >= b.right || b.left >= a.right || a.front > b.front {
				continue
			}
			if b.front < a.back || b.rank < a.rank {
				return fmt.Errorf("%+v is in the way of %+v", b, a)
			}
		}
	}
	return nil
}

func TestTheLargestPieceGoesFirstUnlessItIsUnloadedFirst(t *testing.T) {
	floor := packing.Floor{Width: 2, Length: 3}
	for rank, want := range map[int32][]packing.Spot{
		0: {{Y: 2}, {Y: 0}},
		1: {{Y: 0}, {Y: 1}},
	} {
		load := []packing.Piece{{Width: 2, Length: 1}, {Width: 2, Length: 2, Rank: rank}}
		spots := make([]packing.Spot, len(load))
		found := newPacker(floor).Pack(load, 0, spots)
		if !found || !slices.Equal(spots, want) {
			t.Errorf("with the larger piece of rank %d, the spots are %v, not %v", rank, spots, want)
		}
	}
}

func TestEachHeuristicGivesSoundFloorsAndTheTabuSearchFindsMore(t *testing.T) {
	floor := packing.Floor{Width: 20, Length: 40}
	found := map[string]int{}
	arbitrary.Check(t, func(t *rapid.T) {
		source := rand.New(rand.NewPCG(rapid.Uint64().Draw(t, "seed"), 0))
		ranks := rapid.Int32Range(1, 4).Draw(t, "ranks")
		var load []packing.Piece
		for area := 0; area < floor.Area()*3/4; area += load[len(load)-1].Area() {
			load = append(load, packing.Piece{
				Width:   3 + source.Int32N(10),
				Length:  3 + source.Int32N(10),
				Rank:    source.Int32N(ranks),
				MayTurn: source.IntN(2) == 0,
			})
		}
		m := newPacker(floor)
		spots := make([]packing.Spot, len(load))
		check := func(way string, fits bool) {
			if !fits {
				return
			}
			found[way]++
			if err := checkFloor(floor, load, spots); err != nil {
				t.Fatal(way, ": ", err)
			}
		}
		check("first sequences", m.Pack(load, 0, spots))
		check("tabu search", m.Pack(load, 10, spots))
		check("bottom left", m.bottomLeftFill() == m.area)
		check("skyline", m.fitSkyline() == m.area)
	})
	if len(found) != 4 || found["tabu search"] <= found["first sequences"] {
		t.Errorf("the floor plans found are %v", found)
	}
}
