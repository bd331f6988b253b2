package stowage

import (
	"slices"

	"github.com/stowroute/stowroute/solver/internal/packing"
)

const (
	// mostToExhaust is the most boxes for which every floor plan may be tried.
	mostToExhaust = 8
	// fewToExhaust is the most boxes for which every attempt begins with that.
	fewToExhaust = 3
	// exhaustSteps is how many boxes a search at effort 0 may place.
	exhaustSteps = 64
)

// isExhaustiveTurn reports whether an attempt on so many boxes begins with the exhaustive search.
func isExhaustiveTurn(boxes, effort int) bool {
	return boxes <= fewToExhaust || boxes <= mostToExhaust && effort > 0 && effort%2 == 0
}

// An exhaustiveSearch tries every floor plan that is slid to the cab and the left wall.
// Any other follows from one of those by sliding back.
type exhaustiveSearch struct {
	*Stower
	// xs has for each box the places to try, which are the sums of the others' widths.
	xs [mostToExhaust][]int32
	// path lists the boxes placed so far, and ys has the y at which each was placed.
	path      []int32
	ys        [mostToExhaust]int32
	stepsLeft int
}

// searchExhaustively gives Hopeless only as a proof.
func (s *Stower) searchExhaustively(effort int) packing.Outcome {
	e := exhaustiveSearch{Stower: s, stepsLeft: exhaustSteps << effort, path: make([]int32, 0, len(s.boxes))}
	for i := range s.boxes {
		e.xs[i] = s.sumsOfWidths(i)
		if len(e.xs[i]) > e.stepsLeft {
			return packing.NotFound
		}
	}
	unplace(s.boxes)
	found := e.extend()
	switch {
	case found:
		return packing.Fits
	case e.stepsLeft > 0:
		return packing.Hopeless
	}
	return packing.NotFound
}

// sumsOfWidths lists the widths that other boxes can take together, beside the given one.
func (s *Stower) sumsOfWidths(beside int) []int32 {
	sums := []int32{0}
	room := int32(s.space.Width - s.space.Narrowest(s.boxes[beside].Piece))
	for i := range s.boxes {
		if i == beside {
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
		s.countWork(4 * len(sums))
	}
	return sums
}

// extend tries each box that may come next, and reports whether that led to a floor plan that the axles bear.
func (e *exhaustiveSearch) extend() bool {
	if len(e.path) == len(e.boxes) {
		balanced := e.slideToBalance(thoroughly)
		if !balanced {
			e.stepsLeft -= len(e.boxes)
		}
		return balanced
	}
	var first *box
	for i := range e.boxes {
		b := &e.boxes[i]
		// Of identical boxes, only the first that is not placed need be tried.
		if b.placed() || i > 0 && *b == e.boxes[i-1] {
			continue
		}
		if first == nil {
			first = b
		} else if e.sequential && !b.loadedWith(first) {
			break
		}
		found := e.extendWith(int32(i))
		if found {
			return true
		}
	}
	return false
}

// extendWith places the i-th box in each way, and goes on from there.
func (e *exhaustiveSearch) extendWith(i int32) bool {
	b := &e.boxes[i]
	for _, turned := range [2]bool{false, true} {
		if turned && (!b.MayTurn || b.Width == b.Length) {
			break
		}
		for _, x := range e.xs[i] {
			if e.stepsLeft <= 0 {
				break
			}
			b.Spot = packing.Spot{X: x, Turned: turned}
			b.Y = e.yBehind(b, e.path, e.ys[:])
			e.countStep()
			if !e.inside(b) || !e.followsLast(b) || e.clashes(int(i), len(e.boxes)) {
				continue
			}
			e.path = append(e.path, i)
			e.ys[i] = b.Y
			found := e.extend()
			if found {
				return true
			}
			e.path = e.path[:len(e.path)-1]
		}
	}
	b.Spot = packing.Unplaced
	return false
}

// countStep also asks now and then whether to stop.
func (e *exhaustiveSearch) countStep() {
	e.stepsLeft--
	if e.stepsLeft%1024 == 1 && e.stepsLeft > 1 && e.packer.Stopped() {
		e.stepsLeft = 0
	}
	e.countWork(0)
}

// followsLast reports whether a box may be placed after the last one. Boxes that could be
// placed in either order must come from the cab on, so that a floor plan is met once.
func (e *exhaustiveSearch) followsLast(b *box) bool {
	if len(e.path) == 0 {
		return true
	}
	last := &e.boxes[e.path[len(e.path)-1]]
	return e.sequential && !last.loadedWith(b) || b.Y > last.Y || b.Y == last.Y && b.X >= last.X
}
