package stowage

import "github.com/stowroute/stowroute/solver/internal/packing"

// Settle slides a floor plan as near to the cab as the axles allow, and reports
// whether it keeps every rule. If it does not, the spots are left as they are.
func (s *Stower) Settle(spots []packing.Spot) bool {
	s.buildBoxes(spots)
	legal := s.unplaceUnsound()
	if legal {
		legal = s.settleBoxes()
	}
	if !legal {
		s.buildBoxes(spots)
		return false
	}
	s.writeSpots(spots)
	return true
}

// settleBoxes is Settle for boxes that stand on a sound floor plan.
func (s *Stower) settleBoxes() bool {
	if !s.space.Axles.Limited() {
		s.findSlideRanges()
		s.slideTo(s.frontmost)
		return true
	}
	balanced := s.slideToBalance(thoroughly)
	if !balanced {
		return false
	}
	// One group may need a gap and the other none.
	for _, pickups := range [2]bool{false, true} {
		s.closeGapsOfGroup(pickups)
	}
	return true
}

// closeGapsOfGroup slides the pickups, or else the deliveries, to the cab, if the axles bear that.
func (s *Stower) closeGapsOfGroup(pickups bool) {
	s.trialYs = resized(s.trialYs, len(s.boxes))
	ys := s.trialYs
	for k, i := range s.byY {
		b := &s.boxes[i]
		ys[i] = b.Y
		if b.pickup == pickups {
			ys[i] = s.yBehind(b, s.byY[:k], ys)
		}
	}
	if s.axlesBear(func(i int) int32 { return ys[i] }) {
		s.slideTo(ys)
	}
}
