package stowage

import "math"

// balance makes a sound floor plan one that the axles bear, and reports whether it could.
// It slides the boxes, then has those of one size trade places, and last turns the load round.
func (s *Stower) balance() bool {
	balanced := s.slideToBalance(quickly)
	if balanced {
		return true
	}
	s.swapBoxes(untilGapFits)
	care := quickly
	if s.hasPickups() {
		care = thoroughly
	}
	balanced = s.slideToBalance(care)
	if balanced || s.sequential {
		return balanced
	}
	s.mirrorFrontToBack()
	return s.slideToBalance(quickly)
}

// A thoroughness says whether a large load is worth a linear program.
type thoroughness bool

const (
	quickly    thoroughness = false
	thoroughly thoroughness = true
)

// slideToBalance slides the boxes of a sound floor plan until the axles bear them, and reports whether it could.
// It tries the least gap before the whole load, then the boxes as they stand, and then gaps anywhere.
func (s *Stower) slideToBalance(care thoroughness) bool {
	if !s.space.Axles.Limited() {
		return true
	}
	s.findSlideRanges()
	if front, _ := s.overloads(func(i int) int32 { return s.rearmost[i] }); front {
		return false
	}
	if _, rear := s.overloads(func(i int) int32 { return s.frontmost[i] }); rear {
		return false
	}
	gap := s.leastGap()
	if s.axlesBear(func(i int) int32 { return s.yWithGap(i, gap) }) {
		for i := range s.boxes {
			s.boxes[i].Y = s.yWithGap(i, gap)
		}
		return true
	}
	if s.axlesBear(func(i int) int32 { return s.boxes[i].Y }) {
		return true
	}
	if care == quickly && len(s.boxes) > mostToExhaust {
		return false
	}
	return s.openGaps()
}

// yWithGap is the i-th box's y in a load that leaves a gap at the cab, as far as the door lets it.
func (s *Stower) yWithGap(i int, gap int32) int32 {
	return s.frontmost[i] + min(gap, s.rearmost[i]-s.frontmost[i])
}

// leastGap is the least gap that relieves the front support, given that the largest does.
// It takes Newton steps. Moments are concave in the gap, so no step passes the answer.
func (s *Stower) leastGap() (gap int32) {
	s.movable = resized(s.movable, len(s.legs))
	for {
		s.sumByLeg(func(i int, b *box) float64 {
			if s.yWithGap(i, gap) == s.rearmost[i] {
				return 0
			}
			return b.weight
		})
		for k := range s.legs {
			s.movable[k] = s.legs[k].sum
		}
		s.sumByLeg(func(i int, b *box) float64 { return b.momentAt(s.yWithGap(i, gap)) })
		step := 0.0
		for k, movable := range s.movable {
			if l := &s.legs[k]; l.sum < l.leastMoment && movable > 0 {
				step = max(step, math.Ceil((l.leastMoment-l.sum)/movable))
			}
		}
		if step == 0 {
			return gap
		}
		gap = int32(min(float64(gap)+step, float64(s.space.Length)))
	}
}
