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
	if !a.inLane(b) {
		return false
	}
	if a.Y > b.Y {
		a, b = b, a
	}
	return b.Y < a.back() || s.sequential && (a.pickup != b.pickup || a.Rank > b.Rank)
}

func (s *Stower) inside(b *box) bool {
	width, length := b.size()
	return b.X >= 0 && b.Y >= 0 && int(b.X)+int(width) <= s.space.Width && int(b.Y)+int(length) <= s.space.Length && (b.MayTurn || !b.Turned)
}

// clashes reports whether a box clashes with any other that is placed, among the first so many.
func (s *Stower) clashes(i, among int) bool {
	for j := range s.boxes[:among] {
		if other := &s.boxes[j]; j != i && other.placed() && s.clash(&s.boxes[i], other) {
			return true
		}
	}
	return false
}

// keepSound takes boxes off the floor until the rest keep the rules. It reports whether all are placed.
func (s *Stower) keepSound() (complete bool) {
	complete = true
	for i := range s.boxes {
		if b := &s.boxes[i]; !s.inside(b) || s.clashes(i, i) {
			b.Spot, complete = packing.Unplaced, false
		}
	}
	s.spend(len(s.boxes) * len(s.boxes) / 2)
	return complete
}

// sortByY lists the placed boxes from the cab to the door.
func (s *Stower) sortByY() {
	s.byY = s.byY[:0]
	for i := range s.boxes {
		if s.boxes[i].placed() {
			s.byY = append(s.byY, int32(i))
		}
	}
	slices.SortFunc(s.byY, func(a, b int32) int { return cmp.Or(cmp.Compare(s.boxes[a].Y, s.boxes[b].Y), int(a-b)) })
}

// findPlay works out how far each box of a sound floor plan can slide either way, passing none.
func (s *Stower) findPlay() {
	n := len(s.boxes)
	s.sortByY()
	s.frontmost, s.rearmost = sized(s.frontmost, n), sized(s.rearmost, n)
	for k, i := range s.byY {
		s.frontmost[i] = s.behind(&s.boxes[i], s.byY[:k], s.frontmost)
	}
	for k, i := range slices.Backward(s.byY) {
		b, limit := &s.boxes[i], int32(s.space.Length)
		for _, j := range s.byY[k+1:] {
			if s.rearmost[j] < limit && b.inLane(&s.boxes[j]) {
				limit = s.rearmost[j]
			}
		}
		s.rearmost[i] = limit - (b.back() - b.Y)
	}
	s.spend(n * n)
}

// behind is the least y at which a box is behind those of some others that are in its lane, given their ys.
func (s *Stower) behind(b *box, others, ys []int32) (y int32) {
	for _, j := range others {
		if other := &s.boxes[j]; b.inLane(other) {
			y = max(y, ys[j]+other.back()-other.Y)
		}
	}
	return y
}

// mirror turns the placed of some boxes front to back.
func (s *Stower) mirror(boxes []box) {
	for i := range boxes {
		if b := &boxes[i]; b.placed() {
			b.Y = int32(s.space.Length) - b.back()
		}
	}
}

// flip turns the placed of some boxes left to right.
func (s *Stower) flip(boxes []box) {
	for i := range boxes {
		if b := &boxes[i]; b.placed() {
			b.X = int32(s.space.Width) - b.right()
		}
	}
}
