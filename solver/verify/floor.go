package verify

import (
	"cmp"
	"slices"

	"github.com/stowroute/stowroute/solver/model"
)

// A footprint is the part of the floor under a piece, in thousandths.
type footprint struct {
	left, right, front, back int64
	// stop and piece are indexes in the route and in the stop.
	stop, piece int
	pickup      bool
}

func footprintOf(r *model.Route, stop, piece int) footprint {
	p := &r.Stops[stop].Pieces[piece]
	left := thousandths(p.FromLeft)
	front := thousandths(p.FromFront)
	return footprint{
		left: left, right: left + thousandths(p.Width),
		front: front, back: front + thousandths(p.Length),
		stop: stop, piece: piece, pickup: p.Pickup,
	}
}

func (a footprint) path(route string) string { return piecePath(stopPath(route, a.stop), a.piece) }

func (a footprint) liesOn(v *model.Vehicle) bool {
	return a.left >= 0 && a.front >= 0 && a.right <= thousandths(v.Width) && a.back <= thousandths(v.Length)
}

// travelsWith reports whether two pieces are ever aboard together. A stop's delivery
// leaves before its pickups come.
func (a footprint) travelsWith(b footprint) bool {
	return a.pickup == b.pickup || a.pickup && a.stop < b.stop || b.pickup && b.stop < a.stop
}

// checkFloor checks a trip's floor plan: first each piece by itself, and if those are sound, all together.
func (c *Checker) checkFloor(f *faults, path string, r *model.Route, v *model.Vehicle) {
	before := len(*f)
	var onFloor []footprint
	floorUse := 0.0
	for k := range r.Stops {
		stop := &r.Stops[k]
		at := stopPath(path, k)
		c.checkOrder(f, at, stop, v)
		c.checkStacks(f, at, stop, v)
		for i := range stop.Pieces {
			piece := &stop.Pieces[i]
			under := footprintOf(r, k, i)
			checkPlace(f, path, piece, under, v)
			if thousandths(piece.FromFloor) != 0 {
				continue
			}
			onFloor = append(onFloor, under)
			if !piece.Pickup {
				floorUse += piece.Width * piece.Length / (v.Width * v.Length)
			}
		}
	}
	if len(*f) > before {
		return
	}
	f.compareIfStated(path+".floorUse", r.FloorUse, floorUse)
	c.checkObstructions(f, path, onFloor)
	c.checkAxles(f, path, r, v)
}

func checkPlace(f *faults, route string, p *model.Piece, under footprint, v *model.Vehicle) {
	switch {
	case !areWholeThousandths(p.FromLeft, p.FromFront, p.Width, p.Length, p.Height, p.FromFloor, p.Weight):
		f.add(under.path(route), "has a place or size that is not a number of at most three decimals")
	case !under.liesOn(v):
		f.add(under.path(route), "%g × %g at %g from the left and %g from the front is outside the %g × %g floor",
			p.Width, p.Length, p.FromLeft, p.FromFront, v.Width, v.Length)
	}
}

// checkObstructions looks at each pair of pieces that share some of the floor's width, since only
// those can be in each other's way.
func (c *Checker) checkObstructions(f *faults, route string, onFloor []footprint) {
	slices.SortStableFunc(onFloor, func(a, b footprint) int { return cmp.Compare(a.left, b.left) })
	for i, a := range onFloor {
		for _, b := range onFloor[i+1:] {
			if b.left >= a.right || f.full() {
				break
			}
			if !a.travelsWith(b) {
				continue
			}
			inner, outer := a, b
			if inner.front > outer.front {
				inner, outer = outer, inner
			}
			if outer.front < inner.back {
				f.add(a.path(route), "overlaps %s", b.path(route))
			} else if c.problem.Loading.Sequential {
				checkWayToDoor(f, route, inner, outer)
			}
		}
	}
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
