package stowage

import (
	"slices"

	"github.com/stowroute/stowroute/solver/internal/packing"
	"github.com/stowroute/stowroute/solver/internal/random"
)

// lastEffort is the one at which a load with pickups or on axles is given up.
const lastEffort = 12

// Quickly tries the ways to a floor plan that need no search: plain rows, and
// completing the earlier spots. Those may be empty, and need not keep any rule.
func (s *Stower) Quickly(earlier, spots []packing.Spot) bool {
	s.random = random.Source(len(spots))
	s.stack(nil)
	found := !s.hasPickups() && s.inRows(s.boxes) && s.balance(false)
	if !found && len(earlier) > 0 {
		s.stack(earlier)
		complete := s.keepSound()
		found = (complete || s.grow()) && s.balance(complete)
	}
	if found {
		s.write(spots)
	}
	return found
}

func (s *Stower) inRows(boxes []box) bool { return s.takeBack(boxes, s.space.Rows(s.lend(boxes))) }

// grow finds places for the boxes that a sound floor plan lacks.
func (s *Stower) grow() bool {
	switch groups := s.groups(); {
	case !s.hasPickups():
		return s.takeBack(s.boxes, s.packer.Grow(s.lend(s.boxes)))
	case s.sequential:
		return s.growInLanes()
	default:
		return s.fillHoles(groups[0]) && s.fillHoles(groups[1])
	}
}

// Pack is [packing.Packer.Pack] for the load.
func (s *Stower) Pack(earlier []packing.Spot, effort int, seed uint64, spots []packing.Spot) packing.Outcome {
	s.random = *random.New(seed + uint64(effort))
	hints := s.hints(earlier)
	s.stack(nil)
	outcome := packing.Hopeless
	switch {
	case !s.hasPickups() && !s.space.Axles.Limited():
		outcome = s.packGroup(s.boxes, hints, effort)
	case !s.ruledOut():
		outcome = s.arrange(hints, effort)
	}
	if outcome == packing.Fits {
		s.write(spots)
	} else if effort >= lastEffort && (s.hasPickups() || s.space.Axles.Limited()) {
		return packing.Hopeless
	}
	return outcome
}

// hints gives the deliveries' earlier spots, if those had the same stacks.
func (s *Stower) hints(earlier []packing.Spot) []packing.Spot {
	if len(earlier) == 0 {
		return nil
	}
	s.stack(nil)
	s.queue = append(s.queue[:0], s.boxOf...)
	if s.stack(earlier); s.hasPickups() || !slices.Equal(s.queue, s.boxOf) {
		return nil
	}
	s.keepSound()
	s.hinted = s.hinted[:0]
	for i := range s.boxes {
		s.hinted = append(s.hinted, s.boxes[i].Spot)
	}
	return s.hinted
}

// packGroup has the packers place the deliveries or the pickups, as if they were alone.
func (s *Stower) packGroup(boxes []box, hints []packing.Spot, effort int) packing.Outcome {
	if s.inRows(boxes) {
		return packing.Fits
	}
	load, spots := s.lend(boxes)
	outcome := s.packer.Pack(load, hints, effort, s.random.Next(), spots)
	s.takeBack(boxes, outcome == packing.Fits)
	return outcome
}

// ruledOut proves by bounds that the load cannot be stowed.
func (s *Stower) ruledOut() bool {
	for _, group := range s.groups() {
		area := 0
		for i := range group {
			if area += group[i].Area(); area > s.space.Area() || !s.space.Holds(group[i].Piece) {
				return true
			}
		}
	}
	return s.overloadsAnyway()
}

// arrange makes one attempt on a load with pickups or on axles.
func (s *Stower) arrange(hints []packing.Spot, effort int) packing.Outcome {
	if len(s.boxes) <= mostToExhaust && (len(s.boxes) <= 3 || effort > 0 && effort%2 == 0) {
		if outcome := s.exhaust(effort); outcome != packing.NotFound {
			return outcome
		}
	}
	if !s.hasPickups() {
		// If the pieces do not fit, the axles do not matter.
		if outcome := s.packGroup(s.boxes, hints, effort); outcome != packing.Fits || s.trim() {
			return outcome
		}
	}
	// Effort goes into wider beams and more of them, or else all into more floor plans.
	rounds, beam := 1<<effort, 1
	if s.sequential && s.hasPickups() {
		rounds, beam = 1<<(effort/2), 3<<((effort+1)/2)
	}
	for round := range rounds {
		if s.draw(round, effort, beam) && s.trim() {
			return packing.Fits
		}
		if s.packer.Stopped() {
			break
		}
	}
	return packing.NotFound
}

// draw looks for a floor plan, whatever the axles bear. Each call gives another.
func (s *Stower) draw(round, effort, beam int) bool {
	switch {
	case s.hasPickups() && round == 0 && (!s.sequential || !s.mingled()):
		return s.packApart(effort)
	case s.hasPickups() && s.sequential && (!s.space.Axles.Limited() || round%2 == 0):
		return s.packInLanes(beam)
	}
	return s.scatter()
}

// mingled reports whether a pickup comes aboard before the last delivery leaves.
func (s *Stower) mingled() bool {
	return s.deliveries > 0 && s.hasPickups() && s.boxes[0].meets(&s.boxes[s.deliveries])
}

// packApart has the packers place the larger group. The other is packed likewise
// if the two never meet, and otherwise takes the places that come free.
func (s *Stower) packApart(effort int) bool {
	groups := s.groups()
	larger, smaller := groups[0], groups[1]
	if area(smaller) > area(larger) {
		larger, smaller = smaller, larger
	}
	if unplace(smaller); !s.mingled() {
		return s.packGroup(larger, nil, effort) == packing.Fits && s.packGroup(smaller, nil, effort) == packing.Fits
	}
	return s.packGroup(larger, nil, effort) == packing.Fits && s.fillHoles(smaller) || s.scatter()
}

func area(boxes []box) (sum int) {
	for i := range boxes {
		sum += boxes[i].Area()
	}
	return sum
}

// Judge gives Fits or Hopeless for a load of one order only if that is certain. It makes a small, fixed effort.
func (s *Stower) Judge() packing.Outcome {
	const quick, exact = 4, 8
	s.stack(nil)
	if s.ruledOut() {
		return packing.Hopeless
	}
	outcome := packing.Fits
	for _, group := range s.groups() {
		load, _ := s.lend(group)
		if own := s.packer.Judge(load); own != packing.Fits && outcome != packing.Hopeless {
			outcome = own
		}
	}
	if outcome != packing.Fits || !s.space.Axles.Limited() {
		return outcome
	}
	for effort := range quick {
		if s.arrange(nil, effort) == packing.Fits {
			return packing.Fits
		}
	}
	if len(s.boxes) <= mostToExhaust {
		return s.exhaust(exact)
	}
	return packing.NotFound
}
