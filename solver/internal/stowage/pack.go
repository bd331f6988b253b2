package stowage

import (
	"slices"

	"github.com/stowroute/stowroute/solver/internal/packing"
	"github.com/stowroute/stowroute/solver/internal/random"
)

// lastEffort is the effort at which a load with pickups or on axles is given up.
const lastEffort = 12

// Quickly tries the ways to a floor plan that need no search: plain rows, and
// completing the earlier spots. Those may be empty, and need not keep any rule.
func (s *Stower) Quickly(earlier, spots []packing.Spot) bool {
	s.random = random.Source(len(spots))
	found := s.tryRows()
	if !found && len(earlier) > 0 {
		found = s.tryCompleting(earlier)
	}
	if found {
		s.writeSpots(spots)
	}
	return found
}

func (s *Stower) tryRows() bool {
	s.buildBoxes(nil)
	if s.hasPickups() {
		return false
	}
	fits := s.packInRows(s.boxes)
	if !fits {
		return false
	}
	return s.slideToBalance(quickly)
}

func (s *Stower) tryCompleting(earlier []packing.Spot) bool {
	s.buildBoxes(earlier)
	complete := s.unplaceUnsound()
	if complete {
		return s.slideToBalance(thoroughly)
	}
	complete = s.grow()
	if !complete {
		return false
	}
	return s.slideToBalance(quickly)
}

// grow finds places for the boxes that a sound floor plan lacks.
func (s *Stower) grow() bool {
	if !s.hasPickups() {
		return s.growGroup(s.boxes, nil)
	}
	if s.sequential {
		return s.growInLanes()
	}
	filled := s.fillHoles(s.deliveries())
	if !filled {
		return false
	}
	return s.fillHoles(s.pickups())
}

// Pack is [packing.Packer.Pack] for the load.
func (s *Stower) Pack(earlier []packing.Spot, effort int, seed uint64, spots []packing.Spot) packing.Outcome {
	s.random = *random.New(seed + uint64(effort))
	hints := s.hintsFrom(earlier)
	s.buildBoxes(nil)
	hasOnlyStacks := !s.hasPickups() && !s.space.Axles.Limited()
	var outcome packing.Outcome
	switch {
	case hasOnlyStacks:
		outcome = s.packGroup(s.boxes, hints, effort)
	case s.ruledOut():
		outcome = packing.Hopeless
	default:
		outcome = s.attempt(hints, effort)
	}
	if outcome == packing.Fits {
		s.writeSpots(spots)
	} else if effort >= lastEffort && !hasOnlyStacks {
		return packing.Hopeless
	}
	return outcome
}

// hintsFrom gives the packers an earlier spot to start from for each box. It
// gives nil if the earlier floor plan had other stacks.
func (s *Stower) hintsFrom(earlier []packing.Spot) []packing.Spot {
	if len(earlier) == 0 {
		return nil
	}
	s.buildBoxes(nil)
	s.highestBoxOf = append(s.highestBoxOf[:0], s.boxOf...)
	s.buildBoxes(earlier)
	if !slices.Equal(s.highestBoxOf, s.boxOf) {
		return nil
	}
	s.unplaceUnsound()
	s.hints = s.hints[:0]
	for i := range s.boxes {
		s.hints = append(s.hints, s.boxes[i].Spot)
	}
	return s.hints
}

// ruledOut reports whether bounds prove that the load cannot be stowed.
func (s *Stower) ruledOut() bool {
	for _, group := range s.groups() {
		area := 0
		for i := range group {
			area += group[i].Area()
			if area > s.space.Area() || !s.space.Holds(group[i].Piece) {
				return true
			}
		}
	}
	return s.axlesRuleOut()
}

// attempt makes one attempt on a load with pickups or on axles.
func (s *Stower) attempt(hints []packing.Spot, effort int) packing.Outcome {
	if isExhaustiveTurn(len(s.boxes), effort) {
		outcome := s.searchExhaustively(effort)
		if outcome != packing.NotFound {
			return outcome
		}
	}
	if !s.hasPickups() {
		outcome := s.packGroup(s.boxes, hints, effort)
		if outcome != packing.Fits {
			return outcome // If the pieces do not fit, the axles do not matter.
		}
		balanced := s.balance()
		if balanced {
			return packing.Fits
		}
	}
	if s.isRepackTurn(effort) {
		return s.repackBesidePickups(hints, effort)
	}
	return s.drawUntilBalanced(effort)
}

// drawUntilBalanced draws floor plans until the axles bear one, or the effort is spent.
func (s *Stower) drawUntilBalanced(effort int) packing.Outcome {
	rounds := 1 << effort
	beamWidth := 1
	if s.sequential && s.hasPickups() {
		// Lanes are found by beam search, so half of the effort goes into a wider beam.
		rounds = 1 << (effort / 2)
		beamWidth = 3 << ((effort + 1) / 2)
	}
	for round := range rounds {
		found := s.drawFloorPlan(round, effort, beamWidth)
		if found {
			found = s.balance()
		}
		if found {
			return packing.Fits
		}
		if s.packer.Stopped() {
			break
		}
	}
	return packing.NotFound
}

// drawFloorPlan looks for a sound floor plan, whatever the axles bear. Each call gives another.
func (s *Stower) drawFloorPlan(round, effort, beamWidth int) bool {
	if s.hasPickups() {
		needsLanes := s.sequential && s.groupsShareALeg()
		if round == 0 && !needsLanes {
			return s.packGroupsInTurn(effort)
		}
		if s.sequential && (!s.space.Axles.Limited() || round%2 == 0) {
			return s.packInLanes(beamWidth)
		}
	}
	return s.packGreedily()
}

// groupsShareALeg reports whether a pickup comes aboard before the last delivery leaves.
func (s *Stower) groupsShareALeg() bool {
	return s.deliveryCount > 0 && s.hasPickups() && s.boxes[0].aboardWith(&s.boxes[s.deliveryCount])
}

// packGroupsInTurn has the packers place the larger group. The other is packed likewise
// if the two are never aboard together, and otherwise takes the places that come free.
func (s *Stower) packGroupsInTurn(effort int) bool {
	larger, smaller := s.deliveries(), s.pickups()
	if totalArea(smaller) > totalArea(larger) {
		larger, smaller = smaller, larger
	}
	unplace(smaller)
	found := s.packGroup(larger, nil, effort) == packing.Fits
	if !s.groupsShareALeg() {
		if found {
			found = s.packGroup(smaller, nil, effort) == packing.Fits
		}
		return found
	}
	if found {
		found = s.fillHoles(smaller)
	}
	if !found {
		found = s.packGreedily()
	}
	return found
}

// Judge gives Fits or Hopeless for a load of one order only if that is certain. It makes a small, fixed effort.
func (s *Stower) Judge() packing.Outcome {
	const quickAttempts, exhaustiveEffort = 4, 8
	s.buildBoxes(nil)
	if s.ruledOut() {
		return packing.Hopeless
	}
	outcome := packing.Fits
	for _, group := range s.groups() {
		load, _ := s.packerInput(group)
		ofGroup := s.packer.Judge(load)
		if ofGroup != packing.Fits && outcome != packing.Hopeless {
			outcome = ofGroup
		}
	}
	if outcome != packing.Fits || !s.space.Axles.Limited() {
		return outcome
	}
	for effort := range quickAttempts {
		outcome = s.attempt(nil, effort)
		if outcome == packing.Fits {
			return packing.Fits
		}
	}
	if len(s.boxes) <= mostToExhaust {
		return s.searchExhaustively(exhaustiveEffort)
	}
	return packing.NotFound
}
