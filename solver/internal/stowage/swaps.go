package stowage

import "math"

// A swapGoal says when swapBoxes has done enough.
type swapGoal int

const (
	untilGapFits swapGoal = iota
	untilNoGap
)

// A rigidSlide is the slide that a load needs if it moves as one.
type rigidSlide struct {
	// gap is the least slide that relieves the front support.
	gap float64
	// excess is how far that exceeds what the door and the rear support allow.
	excess float64
}

func (r rigidSlide) cost() float64 {
	const excessWeight = 4
	return r.gap + excessWeight*r.excess
}

func (r rigidSlide) fallsShortOf(goal swapGoal) bool {
	return r.excess > 0 || goal == untilNoGap && r.gap > 0
}

// swapBoxes is a descent on the cost of the load's rigid slide. It slides all boxes to the cab,
// and has random pairs of one size trade places. The slide ranges must have been found.
func (s *Stower) swapBoxes(goal swapGoal) {
	const triesPerBox = 8
	n := len(s.boxes)
	room := int32(s.space.Length)
	for i := range s.boxes {
		s.boxes[i].Y = s.frontmost[i]
		room = min(room, s.rearmost[i]-s.frontmost[i])
	}
	s.sumMoments()
	slide := s.neededSlide(room)
	for try := 0; try < triesPerBox*n && slide.fallsShortOf(goal); try++ {
		i := s.random.Below(n)
		j := s.random.Below(n)
		a, b := &s.boxes[i], &s.boxes[j]
		s.countWork(len(s.legs))
		if a.Y == b.Y || !a.sameSize(b) || a.MayTurn != b.MayTurn || a.pickup != b.pickup {
			continue
		}
		s.swap(a, b)
		trial := s.neededSlide(room)
		if trial.cost() <= slide.cost() && !s.clashes(i, n) && !s.clashes(j, n) {
			slide = trial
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
	moment := sign * b.momentAt(b.Y)
	for k := b.firstLeg; k <= b.lastLeg; k++ {
		s.legs[k].sum += moment
	}
}

// neededSlide is the rigid slide of a load that has so much room at the door. The legs must hold their moments.
func (s *Stower) neededSlide(room int32) rigidSlide {
	least, most := 0.0, float64(room)
	for k := range s.legs {
		if l := &s.legs[k]; l.boxWeight > 0 {
			least = math.Max(least, (l.leastMoment-l.sum)/l.boxWeight)
			most = math.Min(most, (l.mostMoment-l.sum)/l.boxWeight)
		}
	}
	return rigidSlide{gap: least, excess: max(0, least-most)}
}
