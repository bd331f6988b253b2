package stowage

import (
	"slices"

	"github.com/stowroute/stowroute/solver/internal/packing"
)

// Under an unloading order, deliveries keep to the left and pickups to the right,
// and the line between them moves as the trip goes on. Run backwards, a trip's
// pickups are deliveries, so one search serves both.

const (
	// largerFirst is the chance that the group of more area is placed first.
	largerFirst = 0.05
	// The first group's [packing.Lanes.Thrift] is drawn between these, times the
	// share of the floor that the other then covers.
	leastThrift, mostThrift = 2, 12
	// From firstBeamEffort on, the beam search of packInLanes has every other attempt.
	firstBeamEffort = 4
)

// packInLanes places one group in as narrow a part of the floor as it can, and the
// other in what that leaves.
func (s *Stower) packInLanes(beamWidth int) bool {
	pickupsAreSmaller := totalArea(s.pickups()) <= totalArea(s.deliveries())
	startWithLarger := s.random.Chance(largerFirst)
	pickupsFirst := pickupsAreSmaller != startWithLarger
	first, second := s.deliveries(), s.pickups()
	if pickupsFirst {
		first, second = second, first
	}
	s.shuffleWithinRanks()

	s.setLanesLeavingRoom(first, second)
	found := s.packWithinLanes(first, 1+beamWidth/6)
	if !found {
		return false
	}
	s.mirrorLeftToRight(first)

	s.setLanesLeftOf(second, first)
	found = s.packWithinLanes(second, beamWidth)
	if found && !pickupsFirst {
		s.mirrorLeftToRight(s.boxes)
	}
	return found
}

// isRepackTurn reports whether an attempt is repackBesidePickups. That gives one floor plan
// for each effort, so it does not suit axles.
func (s *Stower) isRepackTurn(effort int) bool {
	if !s.sequential || !s.hasPickups() || s.space.Axles.Limited() || len(s.boxes) <= fewToExhaust {
		return false
	}
	return totalArea(s.pickups()) <= totalArea(s.deliveries()) && (effort < firstBeamEffort || effort%2 == 1)
}

// repackBesidePickups keeps the pickups to as narrow a lane as it can, and packs the
// deliveries beside it from the hints, which may be nil.
func (s *Stower) repackBesidePickups(hints []packing.Spot, effort int) packing.Outcome {
	s.setLanesLeavingRoom(s.pickups(), s.deliveries())
	found := s.packWithinLanes(s.pickups(), 1+effort/2)
	if !found {
		return packing.NotFound
	}
	s.mirrorLeftToRight(s.pickups())
	s.setLanesLeftOf(s.deliveries(), s.pickups())
	if hints != nil {
		hints = hints[:s.deliveryCount]
	}
	load, spots := s.packerInput(s.deliveries())
	// Setting the lanes takes about as long as a search at effort 0, so that one would not pay.
	found = s.lanes.Reach[0] > 0 && s.packer.RepackWithin(load, s.lanes.Reach, hints, effort+1, spots)
	if !found {
		return packing.NotFound
	}
	setSpots(s.deliveries(), spots)
	return packing.Fits
}

// shuffleWithinRanks sorts each stop's boxes roughly from the largest down.
func (s *Stower) shuffleWithinRanks() {
	boxes := s.boxes
	s.sortKeys = resized(s.sortKeys, len(boxes))
	s.queue = resized(s.queue, len(boxes))
	keys := s.sortKeys
	oldIndex := s.queue
	for i := range boxes {
		keys[i] = float64(boxes[i].Area()) * (0.1 + s.random.Float())
		oldIndex[i] = int32(i)
	}
	for i := range boxes {
		for j := i; j > 0 && boxes[j].loadedWith(&boxes[j-1]) && keys[j] > keys[j-1]; j-- {
			boxes[j], boxes[j-1] = boxes[j-1], boxes[j]
			keys[j], keys[j-1] = keys[j-1], keys[j]
			oldIndex[j], oldIndex[j-1] = oldIndex[j-1], oldIndex[j]
		}
	}
	s.newIndex = resized(s.newIndex, len(boxes))
	for i, old := range oldIndex {
		s.newIndex[old] = int32(i)
	}
	for piece, old := range s.boxOf {
		s.boxOf[piece] = s.newIndex[old]
	}
}

// setLanesLeavingRoom sets the lanes of a group that is placed before the other. Each
// box leaves the least width that those aboard with it need, and more if it can.
func (s *Stower) setLanesLeavingRoom(group, other []box) {
	s.lanes.Reach = resized(s.lanes.Reach, len(group))
	s.lanes.Thrift = resized(s.lanes.Thrift, len(group))
	thrift := leastThrift + (mostThrift-leastThrift)*s.random.Float()
	// These describe the boxes of the other group that are aboard with the i-th.
	var count, area, widest int
	for i := range slices.Backward(group) {
		for ; count < len(other) && group[i].aboardWith(&other[count]); count++ {
			area += other[count].Area()
			widest = max(widest, s.space.Narrowest(other[count].Piece))
		}
		s.lanes.Reach[i] = s.space.Width - max(widest, area/s.space.Length)
		s.lanes.Thrift[i] = thrift * float64(area) / float64(s.space.Area())
	}
}

// setLanesLeftOf gives a group all the width that is left of the other's placed boxes.
func (s *Stower) setLanesLeftOf(group, other []box) {
	s.lanes.Reach = resized(s.lanes.Reach, len(group))
	s.lanes.Thrift = s.lanes.Thrift[:0]
	reach := s.space.Width
	next := 0
	for i := range slices.Backward(group) {
		for ; next < len(other) && group[i].aboardWith(&other[next]); next++ {
			if other[next].placed() {
				reach = min(reach, int(other[next].X))
			}
		}
		s.lanes.Reach[i] = reach
	}
}

// growInLanes adds the missing pickups from the right wall, and then the missing
// deliveries from the left.
func (s *Stower) growInLanes() bool {
	s.mirrorLeftToRight(s.boxes)
	grown := s.growLeftOf(s.pickups(), s.deliveries())
	if !grown {
		return false
	}
	s.mirrorLeftToRight(s.boxes)
	return s.growLeftOf(s.deliveries(), s.pickups())
}

func (s *Stower) growLeftOf(group, other []box) bool {
	if !slices.ContainsFunc(group, func(b box) bool { return !b.placed() }) {
		return true
	}
	s.setLanesLeftOf(group, other)
	return s.growGroup(group, s.lanes.Reach)
}
