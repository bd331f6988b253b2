package verify

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stowroute/stowroute/solver/model"
)

func randomFootprint(random *rand.Rand) footprint {
	piece := footprint{left: random.Int64N(8), front: random.Int64N(12), stop: random.IntN(4)}
	piece.right = piece.left + 1 + random.Int64N(4)
	piece.back = piece.front + 1 + random.Int64N(3)
	piece.pickup = random.IntN(2) == 0
	return piece
}

func isAtOddsWithAny(c *Checker, piece footprint, others []footprint) bool {
	var f faults
	for _, other := range others {
		if other.front <= piece.front {
			c.checkPair(&f, "route", other, piece)
		} else {
			c.checkPair(&f, "route", piece, other)
		}
	}
	return len(f) > 0
}

// objections counts the pieces that a sweep has compared with all those before them.
func objections(pieces []footprint, sequential bool) (count int) {
	pieces = slices.Clone(pieces)
	slices.SortFunc(pieces, func(a, b footprint) int { return int(a.front - b.front) })
	s := newSweep(pieces, sequential)
	for _, piece := range pieces {
		s.advanceTo(piece.front)
		if s.objectsTo(piece) {
			count++
		}
		s.add(piece)
	}
	return count
}

func TestTheSweepObjectsJustWhereSomePairIsAtOdds(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 0))
	for round := range 400 {
		sequential := round%2 == 0
		c := &Checker{problem: &model.Problem{Loading: model.Loading{Sequential: sequential}}}
		var sound []footprint
		for range 40 {
			piece := randomFootprint(random)
			all := append(slices.Clone(sound), piece)
			want := isAtOddsWithAny(c, piece, sound)
			var f faults
			c.checkObstructions(&f, "route", all)
			if objected := objections(all, sequential) > 0; objected != want || (len(f) > 0) != want {
				t.Fatalf("%+v are at odds: %t, but the sweep objects: %t, with %v", all, want, objected, f)
			}
			if !want {
				sound = all
			}
		}
	}
}

func TestALongLaneNeedsNoComparisonOfPairs(t *testing.T) {
	const count = 60_000
	lane := make([]footprint, count)
	for i := range lane {
		lane[i] = footprint{right: 1, front: int64(i), back: int64(i + 1), stop: count - i}
	}
	if got := objections(lane, true); got != 0 {
		t.Errorf("%d pieces are compared with all others", got)
	}
}
