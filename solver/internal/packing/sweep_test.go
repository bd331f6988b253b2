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
				spots[placed] = Spot{X: int32(x), Y: int32(y), Turned: turned}
				if free(spots[placed]) && fitsSomehow(f, load, spots, placed+1) {
					return true
				}
			}
		}
	}
	return false
}

// smallLoad draws up to so many pieces, of no more area than the floor's.
func smallLoad(random *rand.Rand, f Floor, most int, ranked bool) (load []Piece) {
	area := 0
	rank := int32(0)
	for len(load) < most {
		piece := Piece{Width: 1 + random.Int32N(4), Length: 1 + random.Int32N(5), Rank: rank}
		piece.MayTurn = random.IntN(4) == 0
		area += piece.Area()
		if area > f.Area() {
			break
		}
		load = append(load, piece)
		if ranked {
			rank += random.Int32N(2)
		}
	}
	return load
}

func TestSweepEqualsEnumeration(t *testing.T) {
	f := Floor{Width: 5, Length: 6}
	random := rand.New(rand.NewPCG(1, 0))
	outcomes := map[Outcome]int{}
	for range 1000 {
		load := smallLoad(random, f, 6, true)
		p := New(f, load, never)
		spots := make([]Spot, len(load))
		outcome := p.sweep.pack(p, load, 8, random.Uint64(), spots)
		outcomes[outcome]++
		if outcome == Fits {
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
