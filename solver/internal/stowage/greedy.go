package stowage

import (
	"cmp"
	"math"
	"slices"

	"github.com/stowroute/stowroute/solver/internal/packing"
)

// A placementRule says which of a box's places is taken: the one with the least of depth
// times its back, plus some noise. Both the back and the noise are shares of the floor's length.
type placementRule struct{ depth, noise float64 }

// packGreedily places the boxes one at a time, in an order and by a rule that are drawn
// at random. It gives floor plans that differ widely in where their weight is.
func (s *Stower) packGreedily() bool {
	unplace(s.boxes)
	rule := s.drawPlacementRule()
	if s.sequential {
		placed := s.placeGroup(s.deliveries(), s.rankKey, rule)
		if !placed {
			return false
		}
		return s.placeGroup(s.pickups(), s.rankKey, rule)
	}
	order := s.drawBoxOrder()
	key := func(b *box) float64 { return s.orderKey(&order, b) + 0.2*rule.noise*s.random.Float() }
	placed := s.placeGroup(s.deliveries(), key, rule)
	if !placed {
		return false
	}
	// The two groups grow from opposite ends.
	return s.placeGroupFromDoor(s.pickups(), key, rule)
}

func (s *Stower) drawPlacementRule() placementRule {
	rule := placementRule{depth: 1, noise: math.Pow(s.random.Float(), 2)}
	if s.space.Axles.Limited() {
		// Long lanes put weight far back with no gap.
		buildsLongLanes := s.random.Chance(0.25)
		if buildsLongLanes {
			rule.depth = -1
		}
	}
	return rule
}

// rankKey puts boxes in the order of loading, and shuffles those of one rank.
func (s *Stower) rankKey(b *box) float64 { return float64(b.Rank) + 0.9*s.random.Float() }

// A boxOrder weighs what brings a box forward where there is no unloading order:
// being aboard for long, being large, and on axles being dense or being light.
type boxOrder struct {
	byLegs, byDensity, bySize float64
	highestDensity            float64
}

func (s *Stower) drawBoxOrder() (order boxOrder) {
	order.byLegs = s.random.Float()
	order.byDensity = 2*s.random.Float() - 1
	order.bySize = s.random.Float()
	if !s.space.Axles.Limited() {
		order.byDensity = 0
	}
	order.highestDensity = math.SmallestNonzeroFloat64
	for i := range s.boxes {
		order.highestDensity = max(order.highestDensity, s.boxes[i].density())
	}
	return order
}

func (s *Stower) orderKey(order *boxOrder, b *box) float64 {
	area := float64(b.Area())
	density := order.byDensity * b.weight / area / order.highestDensity
	legs := order.byLegs * float64(b.lastLeg-b.firstLeg) / float64(len(s.orders))
	size := order.bySize * math.Sqrt(area/float64(s.space.Area()))
	return density - legs - size
}

// fillHoles finds places for the unplaced of a group, where no order of unloading holds. Each
// takes the place of a box of its size that is never aboard with it, or else the nearest to the door.
func (s *Stower) fillHoles(group []box) bool {
	for i := range s.boxes {
		if b := &s.boxes[i]; !b.placed() && len(group) > 0 && b.pickup == group[0].pickup {
			s.takeFreedPlace(i)
		}
	}
	largerFirst := func(b *box) float64 { return -float64(b.Area()) * (0.5 + s.random.Float()) }
	return s.placeGroupFromDoor(group, largerFirst, placementRule{depth: 1, noise: 0.01})
}

// takeFreedPlace gives the i-th box the place of another of its size, if one is free while it
// is aboard. In the order of the boxes, the first such place is the one that is free for least long.
func (s *Stower) takeFreedPlace(i int) {
	b := &s.boxes[i]
	for j := range s.boxes {
		other := &s.boxes[j]
		if !other.placed() || b.aboardWith(other) || !b.sameSize(other) || other.Turned && !b.MayTurn {
			continue
		}
		b.Spot = other.Spot
		s.countWork(len(s.boxes))
		if !s.clashes(i, len(s.boxes)) {
			return
		}
	}
	b.Spot = packing.Unplaced
}

// placeGroupFromDoor is placeGroup from the other end of the floor.
func (s *Stower) placeGroupFromDoor(group []box, key func(*box) float64, rule placementRule) bool {
	s.mirrorFrontToBack()
	placed := s.placeGroup(group, key, rule)
	s.mirrorFrontToBack()
	return placed
}

// placeGroup places the unplaced of a group, the lowest key first.
func (s *Stower) placeGroup(group []box, key func(*box) float64, rule placementRule) bool {
	s.queue = s.queue[:0]
	s.sortKeys = resized(s.sortKeys, len(group))
	for i := range group {
		if !group[i].placed() {
			s.queue = append(s.queue, int32(i))
			s.sortKeys[i] = key(&group[i])
		}
	}
	slices.SortFunc(s.queue, func(a, b int32) int { return cmp.Compare(s.sortKeys[a], s.sortKeys[b]) })
	s.sortByY()
	for _, i := range s.queue {
		b := &group[i]
		b.Spot = s.chooseSpot(b, rule)
		if !b.placed() {
			return false
		}
		s.sortByY()
	}
	return true
}

// chooseSpot tries a box against each wall and beside each placed box. It gives Unplaced if there is no room.
func (s *Stower) chooseSpot(b *box, rule placementRule) packing.Spot {
	const offWallPenalty = 0.02 // A box at a wall keeps the free floor in one piece.
	best := packing.Unplaced
	least := math.Inf(1)
	trial := *b
	for _, turned := range [2]bool{false, true} {
		if turned && (!b.MayTurn || b.Width == b.Length) {
			break
		}
		trial.Turned = turned
		for _, x := range s.xsAtEdges(&trial) {
			trial.X, trial.Y = x, 0
			if !s.inside(&trial) {
				continue
			}
			fits := s.slideIn(&trial)
			if !fits {
				continue
			}
			score := rule.depth*float64(trial.back())/float64(s.space.Length) + rule.noise*s.random.Float()
			if trial.X > 0 && int(trial.right()) < s.space.Width {
				score += offWallPenalty
			}
			if score < least {
				best = trial.Spot
				least = score
			}
		}
	}
	return best
}

// xsAtEdges lists each x at which a box lines up beside a wall or a placed box. Some may be off the floor.
func (s *Stower) xsAtEdges(b *box) []int32 {
	width, _ := b.size()
	s.trialXs = append(s.trialXs[:0], 0, int32(s.space.Width)-width)
	for _, j := range s.byY {
		if other := &s.boxes[j]; b.aboardWith(other) {
			s.trialXs = append(s.trialXs, other.right(), other.X-width)
		}
	}
	slices.Sort(s.trialXs)
	return slices.Compact(s.trialXs)
}

// slideIn moves a box from the cab to the least y that is free at its x: in the first hole, or
// under an unloading order behind all in its lane. It reports whether there is such a y.
func (s *Stower) slideIn(b *box) bool {
	s.countWork(len(s.byY))
	for _, j := range s.byY {
		other := &s.boxes[j]
		if !b.sharesLane(other) {
			continue
		}
		if s.sequential && other.pickup != b.pickup {
			return false
		}
		if s.sequential || other.Y < b.back() {
			b.Y = max(b.Y, other.back())
		}
	}
	return int(b.back()) <= s.space.Length
}
