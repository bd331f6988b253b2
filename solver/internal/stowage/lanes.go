package stowage

import "slices"

// Under an unloading order, deliveries keep to the left and pickups to the right,
// and the line between them moves as the trip goes on. Run backwards, a trip's
// pickups are deliveries, so one search serves both.

const (
	// largerFirst is the chance that the group of more area is placed first.
	largerFirst = 0.05
	// The first group's [packing.Lanes.Thrift] is drawn between these, times the
	// share of the floor that the other then covers.
	leastThrift, mostThrift = 2, 12
)

// packInLanes places one group in as narrow a part of the floor as it can, and the
// other in what that leaves.
func (s *Stower) packInLanes(beam int) bool {
	groups := s.groups()
	first, second := groups[1], groups[0]
	pickupsFirst := area(first) <= area(second) != s.random.Chance(largerFirst)
	if !pickupsFirst {
		first, second = second, first
	}
	s.shuffleWithinRanks()
	s.leaveRoom(first, second)
	if !s.packWithin(first, 1+beam/6) {
		return false
	}
	s.flip(first)
	s.lanes.Thrift = s.lanes.Thrift[:0]
	if s.findReach(second, first); !s.packWithin(second, beam) {
		return false
	}
	if !pickupsFirst {
		s.flip(s.boxes)
	}
	return true
}

// shuffleWithinRanks has each stop's boxes placed roughly from the largest down.
func (s *Stower) shuffleWithinRanks() {
	s.keys, s.queue = s.keys[:0], s.queue[:0]
	for i := range s.boxes {
		s.keys, s.queue = append(s.keys, float64(s.boxes[i].Area())*(0.1+s.random.Float())), append(s.queue, int32(i))
	}
	for i := range s.boxes {
		for j := i; j > 0 && s.boxes[j].Rank == s.boxes[j-1].Rank && s.boxes[j].pickup == s.boxes[j-1].pickup && s.keys[j] > s.keys[j-1]; j-- {
			s.boxes[j], s.boxes[j-1] = s.boxes[j-1], s.boxes[j]
			s.keys[j], s.keys[j-1] = s.keys[j-1], s.keys[j]
			s.queue[j], s.queue[j-1] = s.queue[j-1], s.queue[j]
		}
	}
	s.edges = sized(s.edges, len(s.boxes))
	for now, was := range s.queue {
		s.edges[was] = int32(now)
	}
	for i, was := range s.boxOf {
		s.boxOf[i] = s.edges[was]
	}
}

// leaveRoom sets the lanes of a group that is placed before another: each box
// leaves the least width that those it meets need, and more if it can.
func (s *Stower) leaveRoom(own, other []box) {
	s.lanes.Reach, s.lanes.Thrift = sized(s.lanes.Reach, len(own)), sized(s.lanes.Thrift, len(own))
	thrift, met, covered, widest := leastThrift+(mostThrift-leastThrift)*s.random.Float(), 0, 0, 0
	for i := range slices.Backward(own) {
		for ; met < len(other) && own[i].meets(&other[met]); met++ {
			covered, widest = covered+other[met].Area(), max(widest, s.space.Narrowest(other[met].Piece))
		}
		s.lanes.Reach[i] = s.space.Width - max(widest, covered/s.space.Length)
		s.lanes.Thrift[i] = thrift * float64(covered) / float64(s.space.Area())
	}
}

// findReach sets the lanes of a group, left of the placed boxes of another.
func (s *Stower) findReach(own, other []box) {
	s.lanes.Reach = sized(s.lanes.Reach, len(own))
	met, reach := 0, s.space.Width
	for i := range slices.Backward(own) {
		for ; met < len(other) && own[i].meets(&other[met]); met++ {
			if other[met].placed() {
				reach = min(reach, int(other[met].X))
			}
		}
		s.lanes.Reach[i] = reach
	}
}

func (s *Stower) packWithin(boxes []box, beam int) bool {
	load, spots := s.lend(boxes)
	lanes := s.lanes
	if len(lanes.Thrift) == 0 {
		lanes.Thrift = nil
	}
	return s.takeBack(boxes, s.packer.PackWithin(load, lanes, beam, &s.random, spots))
}

// growInLanes adds the missing pickups from the right wall, and then the missing
// deliveries from the left.
func (s *Stower) growInLanes() bool {
	groups := s.groups()
	for _, side := range [2]int{1, 0} {
		s.flip(s.boxes)
		own := groups[side]
		if !slices.ContainsFunc(own, func(b box) bool { return !b.placed() }) {
			continue
		}
		s.findReach(own, groups[1-side])
		if load, spots := s.lend(own); !s.takeBack(own, s.packer.GrowWithin(load, s.lanes.Reach, spots)) {
			return false
		}
	}
	return true
}
