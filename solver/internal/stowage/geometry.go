package stowage

import (
	"cmp"
	"slices"

	"github.com/stowroute/stowroute/solver/internal/packing"
)

// clash reports whether two placed boxes overlap or are in each other's way.
// Under an unloading order a pickup can be neither before nor behind a later
// delivery, so the two need lanes of their own.
func (s *Stower) clash(a, b *box) bool {
	if !a.sharesLane(b) {
		return false
	}
	if a.Y > b.Y {
		a, b = b, a
	}
	if b.Y < a.back() {
		return true
	}
	return s.sequential && (a.pickup != b.pickup || a.Rank > b.Rank)
}

// inside reports whether a box is wholly on the floor, and turned only if it may be.
func (s *Stower) inside(b *box) bool {
	width, length := b.size()
	return b.X >= 0 && int(b.X)+int(width) <= s.space.Width &&
		b.Y >= 0 && int(b.Y)+int(length) <= s.space.Length &&
		(b.MayTurn || !b.Turned)
}

// clashes reports whether the i-th box clashes with any other that is placed, among the first so many.
func (s *Stower) clashes(i, among int) bool {
	for j := range s.boxes[:among] {
		if other := &s.boxes[j]; j != i && other.placed() && s.clash(&s.boxes[i], other) {
			return true
		}
	}
	return false
}

// unplaceUnsound takes boxes off the floor until the rest are sound. It reports whether all are still placed.
func (s *Stower) unplaceUnsound() (complete bool) {
	complete = true
	for i := range s.boxes {
		if b := &s.boxes[i]; !s.inside(b) || s.clashes(i, i) {
			b.Spot = packing.Unplaced
			complete = false
		}
	}
	s.countWork(len(s.boxes) * len(s.boxes) / 2)
	return complete
}

func (s *Stower) sortByY() {
	s.byY = s.byY[:0]
	for i := range s.boxes {
		if s.boxes[i].placed() {
			s.byY = append(s.byY, int32(i))
		}
	}
	slices.SortFunc(s.byY, func(a, b int32) int { return cmp.Or(cmp.Compare(s.boxes[a].Y, s.boxes[b].Y), int(a-b)) })
}

// findSlideRanges works out how far each box of a sound floor plan can slide either way, passing none.
func (s *Stower) findSlideRanges() {
	n := len(s.boxes)
	s.sortByY()
	s.frontmost = resized(s.frontmost, n)
	for k, i := range s.byY {
		s.frontmost[i] = s.yBehind(&s.boxes[i], s.byY[:k], s.frontmost)
	}
	s.rearmost = resized(s.rearmost, n)
	for k, i := range slices.Backward(s.byY) {
		b := &s.boxes[i]
		limit := int32(s.space.Length)
		for _, j := range s.byY[k+1:] {
			if s.rearmost[j] < limit && b.sharesLane(&s.boxes[j]) {
				limit = s.rearmost[j]
			}
		}
		s.rearmost[i] = limit - b.lengthOnFloor()
	}
	s.countWork(n * n)
}

// yBehind is the least y at which a box is behind those of some others that are in its lane, given their ys.
func (s *Stower) yBehind(b *box, others, ys []int32) (y int32) {
	for _, j := range others {
		if other := &s.boxes[j]; b.sharesLane(other) {
			y = max(y, ys[j]+other.lengthOnFloor())
		}
	}
	return y
}

// slideTo gives each box its y from a list.
func (s *Stower) slideTo(ys []int32) {
	for i, y := range ys {
		s.boxes[i].Y = y
	}
}

// mirrorFrontToBack mirrors the floor plan. Boxes that are not placed stay so.
func (s *Stower) mirrorFrontToBack() {
	boxes := s.boxes
	for i := range boxes {
		if b := &boxes[i]; b.placed() {
			b.Y = int32(s.space.Length) - b.back()
		}
	}
}

// mirrorLeftToRight mirrors some boxes. Those that are not placed stay so.
func (s *Stower) mirrorLeftToRight(boxes []box) {
	for i := range boxes {
		if b := &boxes[i]; b.placed() {
			b.X = int32(s.space.Width) - b.right()
		}
	}
}
