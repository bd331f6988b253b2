package stowage

import (
	"math"
	"slices"
)

// mostToSpread is the most boxes that get a gap each. A word has a bit for each.
const mostToSpread = 64

// openGaps slides each box by itself, as little in all as lets the axles bear every leg. That is a
// linear program, whose variables are the slides from the cab. The slide ranges must have been found.
func (s *Stower) openGaps() bool {
	n := len(s.boxes)
	if n > mostToSpread {
		return false
	}
	s.simplex.reset(n)
	s.constrainToLanes()
	s.constrainToAxles()
	slides, work := s.simplex.solve()
	s.countWork(work / 4)
	if slides == nil {
		return false
	}
	s.trialYs = resized(s.trialYs, n)
	ys := s.trialYs
	for k, i := range s.byY {
		slide := int32(math.Ceil(max(slides[i], 0) - 1e-6))
		ys[i] = max(s.yWithGap(int(i), slide), s.yBehind(&s.boxes[i], s.byY[:k], ys))
	}
	if !s.axlesBear(func(i int) int32 { return ys[i] }) {
		return false
	}
	s.slideTo(ys)
	return true
}

// constrainToLanes keeps each box within its slide range, and behind those that are ahead of it in its lane.
func (s *Stower) constrainToLanes() {
	// ahead has for each box the set of those that the constraints so far keep ahead of it.
	var ahead [mostToSpread]uint64
	for k, i := range s.byY {
		b := &s.boxes[i]
		row := s.simplex.atMost(float64(s.rearmost[i] - s.frontmost[i]))
		row[i] = 1
		for _, j := range slices.Backward(s.byY[:k]) {
			other := &s.boxes[j]
			if ahead[i]>>j&1 == 1 || !b.sharesLane(other) {
				continue
			}
			ahead[i] |= ahead[j] | 1<<j
			between := s.frontmost[i] - s.frontmost[j] - other.lengthOnFloor()
			row := s.simplex.atMost(float64(between))
			row[j] = 1
			row[i] = -1
		}
	}
}

// constrainToAxles bounds from both sides how far the centre of gravity of each leg's boxes slides.
func (s *Stower) constrainToAxles() {
	s.sumByLeg(func(i int, b *box) float64 { return b.momentAt(s.frontmost[i]) })
	for k, l := range s.legs {
		if l.boxWeight == 0 {
			continue
		}
		s.constrainCentre(k, -1, (l.sum-l.leastMoment)/l.boxWeight)
		// Slides are rounded up, which may add one unit.
		s.constrainCentre(k, 1, max(0, (l.mostMoment-l.sum)/l.boxWeight-1))
	}
}

// constrainCentre keeps the slide of a leg's centre of gravity, times a sign, at most a limit.
func (s *Stower) constrainCentre(leg int, sign, limit float64) {
	row := s.simplex.atMost(limit)
	weight := s.legs[leg].boxWeight
	for i := range s.boxes {
		if b := &s.boxes[i]; b.aboardOn(leg) {
			row[i] = sign * b.weight / weight
		}
	}
}
