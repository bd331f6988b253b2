package stowage

import "math"

// trim makes a sound floor plan one that the axles bear, if it can: by sliding,
// and by having boxes of one size trade places.
func (s *Stower) trim() bool {
	if s.balance(false) {
		return true
	}
	if s.trade(false); s.balance(s.hasPickups()) {
		return true
	}
	if s.sequential {
		return false
	}
	s.mirror(s.boxes)
	return s.balance(false)
}

// trade is a descent on the gap that the load would need if it slid as one. It
// ends once there is room for that gap, unless it is to close the gap too. The
// play must have been found.
func (s *Stower) trade(closing bool) {
	const triesPerBox = 8
	n, play := len(s.boxes), int32(s.space.Length)
	for i := range s.boxes {
		s.boxes[i].Y, play = s.frontmost[i], min(play, s.rearmost[i]-s.frontmost[i])
	}
	s.addUp(func(_ int, b *box) float64 { return b.momentAt(b.Y) })
	gap, excess := s.rigidGap(play)
	for try := 0; try < triesPerBox*n && (excess > 0 || closing && gap > 0); try++ {
		i, j := s.random.Below(n), s.random.Below(n)
		a, b := &s.boxes[i], &s.boxes[j]
		if s.spend(len(s.legs)); a.Y == b.Y || a.Width != b.Width || a.Length != b.Length || a.MayTurn != b.MayTurn || a.pickup != b.pickup {
			continue
		}
		s.swap(a, b)
		const excessWeight = 4
		if ownGap, ownExcess := s.rigidGap(play); ownGap+excessWeight*ownExcess <= gap+excessWeight*excess && !s.clashes(i, n) && !s.clashes(j, n) {
			gap, excess = ownGap, ownExcess
		} else {
			s.swap(a, b)
		}
	}
}

// swap has two boxes trade places, and keeps the legs' moments up to date.
func (s *Stower) swap(a, b *box) {
	s.addMoment(a, -1)
	s.addMoment(b, -1)
	a.Spot, b.Spot = b.Spot, a.Spot
	s.addMoment(a, 1)
	s.addMoment(b, 1)
}

func (s *Stower) addMoment(b *box, sign float64) {
	own := sign * b.momentAt(b.Y)
	for k := b.first; k <= b.last; k++ {
		s.legs[k].moment += own
	}
}

// rigidGap is the least slide that relieves the front support, and how far that
// exceeds what the door and the rear support allow.
func (s *Stower) rigidGap(play int32) (gap, excess float64) {
	most := float64(play)
	for k := range s.legs {
		if l := &s.legs[k]; l.weight > 0 {
			gap, most = math.Max(gap, (l.least-l.moment)/l.weight), math.Min(most, (l.most-l.moment)/l.weight)
		}
	}
	return gap, max(0, gap-most)
}
