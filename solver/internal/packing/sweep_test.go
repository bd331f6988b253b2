package packing

import (
	"math/rand/v2"
	"testing"
)

// fitsSomehow tries every spot for each piece from the placed-th on.
func fitsSomehow(f Floor, load []Piece, spots []Spot, placed int) bool {
	if placed == len(load) {
		return true
	}
	free := func(at Spot) bool {
		for i, other := range load[:placed] {
			if inTheWay(load[placed], other, at, spots[i]) || inTheWay(other, load[placed], spots[i], at) {
				return false
			}
		}
		return load[placed].MayTurn || !at.Turned
	}
	for _, turned := range bothWays {
		width, length := load[placed].Size(turned)
		for x := range f.Width - width + 1 {
			for y := range f.Length - length + 1 {
				spots[placed] = Spot{int32(x), int32(y), turned}
				if free(spots[placed]) && fitsSomehow(f, load, spots, placed+1) {
					return true
				}
			}
		}
	}
	return false
}

func TestSweepEqualsEnumeration(t *testing.T) {
	f, random, outcomes := Floor{5, 6}, rand.New(rand.NewPCG(1, 0)), map[Outcome]int{}
	for range 1000 {
		var load []Piece
		for area, rank := 0, int32(0); len(load) < 6; rank += random.Int32N(2) {
			piece := Piece{1 + random.Int32N(4), 1 + random.Int32N(5), rank, random.IntN(4) == 0}
			if area += piece.Area(); area > f.Area() {
				break
			}
			load = append(load, piece)
		}
		p, spots := New(f, load, never), make([]Spot, len(load))
		outcome := p.sweep.pack(p, load, 8, random.Uint64(), spots)
		if outcomes[outcome]++; outcome == Fits {
			if err := checkFloor(f, load, spots); err != nil {
				t.Fatal(err)
			}
		} else if fitsSomehow(f, load, spots, 0) {
			t.Fatalf("%+v fits at %+v", load, spots)
		}
	}
	if outcomes[Fits] < 100 || outcomes[Hopeless] < 100 || outcomes[NotFound] > 0 {
		t.Errorf("the outcomes are %v", outcomes)
	}
}
