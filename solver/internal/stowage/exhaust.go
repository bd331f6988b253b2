package stowage

import (
	"slices"

	"github.com/stowroute/stowroute/solver/internal/packing"
)

const (
	// mostToExhaust is the most boxes for which every floor plan may be tried.
	mostToExhaust = 8
	// exhaustSteps is how many boxes a search at effort 0 may place.
	exhaustSteps = 64
)

// An exhaustion tries every floor plan that is slid to the cab and the left wall.
// Any other follows from one of those by sliding back.
type exhaustion struct {
	*Stower
	// xs has for each box the sums of the others' widths.
	xs    [mostToExhaust][]int32
	path  []int32
	ys    [mostToExhaust]int32
	steps int
}

// exhaust gives Hopeless only as a proof.
func (s *Stower) exhaust(effort int) packing.Outcome {
	e := exhaustion{Stower: s, steps: exhaustSteps << effort, path: make([]int32, 0, len(s.boxes))}
	for i := range s.boxes {
		if e.xs[i] = s.sumsOfWidths(i); len(e.xs[i]) > e.steps {
			return packing.NotFound
		}
	}
	switch unplace(s.boxes); {
	case e.extend():
		return packing.Fits
	case e.steps > 0:
		return packing.Hopeless
	}
	return packing.NotFound
}

func (s *Stower) sumsOfWidths(without int) []int32 {
	sums, room := []int32{0}, int32(s.space.Width-s.space.Narrowest(s.boxes[without].Piece))
	for i := range s.boxes {
		if i == without {
			continue
		}
		b := &s.boxes[i]
		for _, sum := range sums {
			if sum+b.Width <= room {
				sums = append(sums, sum+b.Width)
			}
			if b.MayTurn && sum+b.Length <= room {
				sums = append(sums, sum+b.Length)
			}
		}
		slices.Sort(sums)
		sums = slices.Compact(sums)
		s.spend(4 * len(sums))
	}
	return sums
}

// extend places each box that may come next, in each way.
func (e *exhaustion) extend() bool {
	if len(e.path) == len(e.boxes) {
		if e.balance(true) {
			return true
		}
		e.steps -= len(e.boxes)
		return false
	}
	var first *box
	for i := range e.boxes {
		b := &e.boxes[i]
		if b.placed() || i > 0 && *b == e.boxes[i-1] {
			continue
		}
		if first == nil {
			first = b
		} else if e.sequential && (b.Rank != first.Rank || b.pickup != first.pickup) {
			break
		}
		if e.tryBox(int32(i)) {
			return true
		}
	}
	return false
}

func (e *exhaustion) tryBox(i int32) bool {
	b := &e.boxes[i]
	for _, turned := range [2]bool{false, true} {
		for k := 0; k < len(e.xs[i]) && e.steps > 0 && (!turned || b.MayTurn && b.Width != b.Length); k++ {
			b.Spot = packing.Spot{X: e.xs[i][k], Turned: turned}
			b.Y = e.behind(b, e.path, e.ys[:])
			if e.steps--; e.steps%1024 == 1 && e.steps > 1 && e.packer.Stopped() {
				e.steps = 0
			}
			if e.spend(0); !e.inside(b) || !e.inTurn(b) || e.clashes(int(i), len(e.boxes)) {
				continue
			}
			e.path, e.ys[i] = append(e.path, i), b.Y
			if e.extend() {
				return true
			}
			e.path = e.path[:len(e.path)-1]
		}
	}
	b.Spot = packing.Unplaced
	return false
}

// inTurn has boxes that could be placed in either order come from the cab on, so
// that a floor plan is met once.
func (e *exhaustion) inTurn(b *box) bool {
	if len(e.path) == 0 {
		return true
	}
	last := &e.boxes[e.path[len(e.path)-1]]
	return e.sequential && (last.Rank != b.Rank || last.pickup != b.pickup) || b.Y > last.Y || b.Y == last.Y && b.X >= last.X
}
