package packing

import (
	"math/rand/v2"
	"testing"
)

// furniture is a load in order, of a few sizes, that covers about a share of the floor.
func furniture(random *rand.Rand, f Floor, share float64) (load []Piece) {
	sizes := [][2]int32{{600, 600}, {900, 2000}, {800, 1200}, {700, 850}, {550, 1400}}
	area := 0
	rank := int32(0)
	for float64(area) < share*float64(f.Area()) {
		size := sizes[random.IntN(len(sizes))]
		piece := Piece{Width: size[0], Length: size[1], Rank: rank, MayTurn: random.IntN(8) > 0}
		load = append(load, piece)
		area += piece.Area()
		rank += random.Int32N(2)
	}
	return load
}

func TestRepackingAChangedLoadIsSoundAndTakesLessWork(t *testing.T) {
	f := Floor{Width: 2450, Length: 13600}
	random := rand.New(rand.NewPCG(1, 0))
	p := New(f, furniture(random, f, 1), never)
	type effect struct{ found, work int }
	repack := func(load []Piece, earlier []Spot, sum *effect) {
		spots := make([]Spot, len(load))
		before := p.Work
		for effort := range 3 {
			outcome := p.Pack(load, earlier, effort, 1, spots)
			if outcome == Fits {
				sum.found++
				if err := checkFloor(f, load, spots); err != nil {
					t.Fatal(err)
				}
				break
			}
		}
		sum.work += p.Work - before
	}
	var afresh, fromEarlier effect
	for range 200 {
		load := furniture(random, f, 0.86)
		earlier := make([]Spot, len(load))
		outcome := p.Pack(load, nil, 4, 1, earlier)
		if outcome != Fits {
			continue
		}
		at := random.IntN(len(load))
		load[at].Width, load[at].Length = load[at].Length-100, load[at].Width+50
		earlier[at] = Unplaced
		repack(load, nil, &afresh)
		repack(load, earlier, &fromEarlier)
	}
	if afresh.found < 50 || fromEarlier.found < afresh.found || fromEarlier.work > afresh.work {
		t.Errorf("packing afresh gives %+v, and from the earlier plan %+v", afresh, fromEarlier)
	}
}
