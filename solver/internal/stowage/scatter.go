package stowage

import (
	"cmp"
	"math"
	"slices"

	"github.com/stowroute/stowroute/solver/internal/packing"
)

// A taste says which of a box's places is taken: the least of depth times its
// back, with some noise. Both are shares of the floor's length.
type taste struct{ depth, noise float64 }

// scatter places the boxes one at a time, with an order and a taste drawn at
// random. It gives floor plans that differ widely in where their weight is.
func (s *Stower) scatter() bool {
	unplace(s.boxes)
	t := taste{depth: 1, noise: math.Pow(s.random.Float(), 2)}
	if s.space.Axles.Limited() && s.random.Chance(0.25) {
		t.depth = -1 // long lanes put weight far back with no gap
	}
	groups := s.groups()
	if s.sequential {
		return s.placeAll(groups[0], s.byRank, t) && s.placeAll(groups[1], s.byRank, t)
	}
	byLegs, byDensity, bySize := s.random.Float(), 2*s.random.Float()-1, s.random.Float()
	if !s.space.Axles.Limited() {
		byDensity = 0
	}
	densest := math.SmallestNonzeroFloat64
	for i := range s.boxes {
		densest = max(densest, s.boxes[i].weight/float64(s.boxes[i].Area()))
	}
	key := func(b *box) float64 {
		return byDensity*b.weight/float64(b.Area())/densest - byLegs*float64(b.last-b.first)/float64(len(s.orders)) -
			bySize*math.Sqrt(float64(b.Area())/float64(s.space.Area())) + 0.2*t.noise*s.random.Float()
	}
	if !s.placeAll(groups[0], key, t) {
		return false
	}
	// The two groups grow from opposite ends.
	s.mirror(s.boxes)
	defer s.mirror(s.boxes)
	return s.placeAll(groups[1], key, t)
}

func (s *Stower) byRank(b *box) float64 { return float64(b.Rank) + 0.9*s.random.Float() }

// fillHoles finds places for the unplaced of a group, where no order of unloading
// holds. Each takes that of a box of its size which it never meets, or else the
// nearest to the door.
func (s *Stower) fillHoles(group []box) bool {
	for i := range s.boxes {
		if b := &s.boxes[i]; !b.placed() && len(group) > 0 && b.pickup == group[0].pickup {
			s.takeOver(i)
		}
	}
	s.mirror(s.boxes)
	defer s.mirror(s.boxes)
	return s.placeAll(group, func(b *box) float64 { return -float64(b.Area()) * (0.5 + s.random.Float()) }, taste{depth: 1, noise: 0.01})
}

// takeOver prefers the place that is free for the shortest time.
func (s *Stower) takeOver(i int) {
	b := &s.boxes[i]
	for j := range s.boxes {
		other := &s.boxes[j]
		if !other.placed() || b.meets(other) || other.Width != b.Width || other.Length != b.Length || other.Turned && !b.MayTurn {
			continue
		}
		b.Spot = other.Spot
		if s.spend(len(s.boxes)); !s.clashes(i, len(s.boxes)) {
			return
		}
	}
	b.Spot = packing.Unplaced
}

// placeAll places the unplaced of some boxes, the lowest key first.
func (s *Stower) placeAll(boxes []box, key func(*box) float64, t taste) bool {
	s.queue, s.keys = s.queue[:0], sized(s.keys, len(boxes))
	for i := range boxes {
		if !boxes[i].placed() {
			s.queue, s.keys[i] = append(s.queue, int32(i)), key(&boxes[i])
		}
	}
	slices.SortFunc(s.queue, func(a, b int32) int { return cmp.Compare(s.keys[a], s.keys[b]) })
	s.sortByY()
	for _, i := range s.queue {
		if !s.place(&boxes[i], t) {
			return false
		}
		s.sortByY()
	}
	return true
}

// place tries a box against each wall and beside each placed box.
func (s *Stower) place(b *box, t taste) bool {
	best, least, trial := packing.Unplaced, math.Inf(1), *b
	for _, trial.Turned = range [2]bool{false, true} {
		width, length := trial.size()
		if trial.Turned && (!b.MayTurn || width == length) {
			break
		}
		s.edges = append(s.edges[:0], 0, int32(s.space.Width)-width)
		for _, j := range s.byY {
			if other := &s.boxes[j]; b.meets(other) {
				s.edges = append(s.edges, other.right(), other.X-width)
			}
		}
		slices.Sort(s.edges)
		for _, trial.X = range slices.Compact(s.edges) {
			if trial.Y = 0; !s.inside(&trial) || !s.drop(&trial) {
				continue
			}
			score := t.depth*float64(trial.back())/float64(s.space.Length) + t.noise*s.random.Float()
			if trial.X > 0 && int(trial.right()) < s.space.Width {
				score += 0.02 // a wall keeps the free floor in one piece
			}
			if score < least {
				best, least = trial.Spot, score
			}
		}
	}
	b.Spot = best
	return b.placed()
}

// drop finds the least y for a box at its x: in the first hole, or under an
// unloading order behind all in its lane. It reports whether there is one.
func (s *Stower) drop(b *box) bool {
	s.spend(len(s.byY))
	for _, j := range s.byY {
		switch other := &s.boxes[j]; {
		case !b.inLane(other):
		case s.sequential && other.pickup != b.pickup:
			return false
		case s.sequential || other.Y < b.back():
			b.Y = max(b.Y, other.back())
		}
	}
	return int(b.back()) <= s.space.Length
}
