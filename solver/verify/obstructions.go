package verify

import (
	"cmp"
	"slices"
)

// checkObstructions makes sure that no piece overlaps another, or is in its way. It sweeps the floor from the cab to
// the door, and compares a piece with those before it only if the sweep shows that one of them is at odds with it.
func (c *Checker) checkObstructions(f *faults, route string, onFloor []footprint) {
	if len(onFloor) < 2 {
		return
	}
	slices.SortStableFunc(onFloor, func(a, b footprint) int { return cmp.Compare(a.front, b.front) })
	s := newSweep(onFloor, c.problem.Loading.Sequential)
	for i, outer := range onFloor {
		s.advanceTo(outer.front)
		if s.objectsTo(outer) && !f.full() {
			for _, inner := range onFloor[:i] {
				c.checkPair(f, route, inner, outer)
			}
		}
		s.add(outer)
	}
}

// checkPair takes a piece, and one that begins no nearer to the cab.
func (c *Checker) checkPair(f *faults, route string, inner, outer footprint) {
	sharesWidth := inner.left < outer.right && outer.left < inner.right
	switch {
	case !sharesWidth || !inner.travelsWith(outer) || f.full():
	case outer.front < inner.back:
		f.add(inner.path(route), "overlaps %s", outer.path(route))
	case c.problem.Loading.Sequential:
		checkWayToDoor(f, route, inner, outer)
	}
}

// travelsWith reports whether two pieces are ever aboard together. A stop's delivery
// leaves before its pickups come.
func (a footprint) travelsWith(b footprint) bool {
	return a.pickup == b.pickup || a.pickup && a.stop < b.stop || b.pickup && b.stop < a.stop
}

// checkWayToDoor takes a piece, and one that stands between it and the door for a part of the trip.
func checkWayToDoor(f *faults, route string, inner, outer footprint) {
	var message string
	switch {
	case inner.pickup && (!outer.pickup || outer.stop < inner.stop):
		message = "cannot be brought in: %s stands between its place and the door"
	case !inner.pickup && outer.pickup:
		message = "breaks the unloading order: %s, picked up earlier, stands between it and the door"
	case !inner.pickup && outer.stop > inner.stop:
		message = "breaks the unloading order: %s, of a later stop, stands between it and the door"
	default:
		return
	}
	f.add(inner.path(route), message, outer.path(route))
}

// A sweep is a line across the floor, on its way from the cab to the door.
type sweep struct {
	sequential bool
	// edges are the sides of all pieces, from the left. They cut the floor into strips.
	edges []int64
	// unpassed are the pieces whose back the line has not reached, the nearest first.
	unpassed []footprint
	// crossed has the pieces that lie on the line.
	crossed stopsByKind
	// met has all the pieces that the line has come to.
	met *strips
}

// stopsByKind keeps deliveries and pickups apart.
type stopsByKind struct{ deliveries, pickups *strips }

func newStopsByKind(count int) stopsByKind {
	return stopsByKind{deliveries: newStrips(count), pickups: newStrips(count)}
}

func (s stopsByKind) like(piece footprint) *strips {
	if piece.pickup {
		return s.pickups
	}
	return s.deliveries
}

func newSweep(pieces []footprint, sequential bool) *sweep {
	edges := make([]int64, 0, 2*len(pieces))
	for _, piece := range pieces {
		edges = append(edges, piece.left, piece.right)
	}
	slices.Sort(edges)
	edges = slices.Compact(edges)
	unpassed := slices.Clone(pieces)
	slices.SortFunc(unpassed, func(a, b footprint) int { return cmp.Compare(a.back, b.back) })
	return &sweep{
		sequential: sequential,
		edges:      edges,
		unpassed:   unpassed,
		crossed:    newStopsByKind(len(edges)),
		met:        newStrips(len(edges)),
	}
}

func (s *sweep) stripsUnder(piece footprint) span {
	first, _ := slices.BinarySearch(s.edges, piece.left)
	end, _ := slices.BinarySearch(s.edges, piece.right)
	return span{first: first, end: end}
}

// advanceTo moves the line. Two pieces of one kind share no strip on it, unless they have been found to overlap.
func (s *sweep) advanceTo(fromFront int64) {
	for len(s.unpassed) > 0 && s.unpassed[0].back <= fromFront {
		passed := s.unpassed[0]
		s.crossed.like(passed).clear(s.stripsUnder(passed))
		s.unpassed = s.unpassed[1:]
	}
}

func (s *sweep) add(piece footprint) {
	under := s.stripsUnder(piece)
	s.crossed.like(piece).add(under, piece.stop)
	s.met.add(under, piece.stop)
}

// objectsTo reports whether a piece that begins on the line overlaps one before it, or is in its way.
func (s *sweep) objectsTo(piece footprint) bool {
	under := s.stripsUnder(piece)
	if s.crossed.like(piece).stopsIn(under) != noStops {
		return true
	}
	switch {
	case s.sequential && piece.pickup:
		return s.met.stopsIn(under).last > piece.stop
	case s.sequential:
		return s.met.stopsIn(under).first < piece.stop
	case piece.pickup:
		return s.crossed.deliveries.stopsIn(under).last > piece.stop
	}
	return s.crossed.pickups.stopsIn(under).first < piece.stop
}
