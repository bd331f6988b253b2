package stowage

import "github.com/stowroute/stowroute/solver/internal/packing"

// Each method here hands one group of boxes to a packer, as if the group were alone. The boxes move only if all fit.

// packGroup tries plain rows, and then makes one attempt of the given effort.
func (s *Stower) packGroup(group []box, hints []packing.Spot, effort int) packing.Outcome {
	fitsInRows := s.packInRows(group)
	if fitsInRows {
		return packing.Fits
	}
	load, spots := s.packerInput(group)
	outcome := s.packer.Pack(load, hints, effort, s.random.Next(), spots)
	if outcome == packing.Fits {
		setSpots(group, spots)
	}
	return outcome
}

func (s *Stower) packInRows(group []box) bool {
	load, spots := s.packerInput(group)
	found := s.space.Rows(load, spots)
	if found {
		setSpots(group, spots)
	}
	return found
}

// packWithinLanes keeps the group to the lanes that were last set.
func (s *Stower) packWithinLanes(group []box, beamWidth int) bool {
	lanes := s.lanes
	if len(lanes.Thrift) == 0 {
		lanes.Thrift = nil
	}
	load, spots := s.packerInput(group)
	found := s.packer.PackWithin(load, lanes, beamWidth, &s.random, spots)
	if found {
		setSpots(group, spots)
	}
	return found
}

// growGroup adds the boxes that are not placed, each within its reach of the left wall. A nil reach is the whole width.
func (s *Stower) growGroup(group []box, reach []int) bool {
	load, spots := s.packerInput(group)
	found := s.packer.GrowWithin(load, reach, spots)
	if found {
		setSpots(group, spots)
	}
	return found
}

// packerInput lists a group as the packers take it. The lists are good until the next call.
func (s *Stower) packerInput(group []box) ([]packing.Piece, []packing.Spot) {
	s.load = s.load[:0]
	s.spots = s.spots[:0]
	for i := range group {
		s.load = append(s.load, group[i].Piece)
		s.spots = append(s.spots, group[i].Spot)
	}
	return s.load, s.spots
}

func setSpots(group []box, spots []packing.Spot) {
	for i := range group {
		group[i].Spot = spots[i]
	}
}
