package verify

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"github.com/stowroute/stowroute/solver/model"
)

// A box is a piece as it stands on the floor, in thousandths.
type box struct {
	left, right, front, back int64
	stop, index              int
	pickup                   bool
}

// meets reports whether two pieces are ever aboard together. A stop's delivery
// leaves before its pickups come.
func (a box) meets(b box) bool {
	return a.pickup == b.pickup || a.pickup && a.stop < b.stop || b.pickup && b.stop < a.stop
}

func (c *Checker) checkFloor(f *faults, path string, r *model.Route, v *model.Vehicle) {
	before := len(*f)
	var boxes []box
	covered := 0.0
	for k, stop := range r.Stops {
		items := fmt.Sprintf("%s.stops[%d].items", path, k)
		c.checkOrder(f, items, &stop, v)
		c.checkStacks(f, items, &stop, v)
		for i, piece := range stop.Pieces {
			b := box{left: exact(piece.FromLeft), front: exact(piece.FromFront), stop: k, index: i, pickup: piece.Pickup}
			b.right, b.back = b.left+exact(piece.Width), b.front+exact(piece.Length)
			switch {
			case !onGrid(piece.FromLeft, piece.FromFront, piece.Width, piece.Length, piece.Height, piece.FromFloor, piece.Weight):
				f.add(b.path(path), "has a place or size that is not a number of at most three decimals")
			case b.left < 0 || b.front < 0 || b.right > exact(v.Width) || b.back > exact(v.Length):
				f.add(b.path(path), "%g × %g at %g from the left and %g from the front is outside the %g × %g floor",
					piece.Width, piece.Length, piece.FromLeft, piece.FromFront, v.Width, v.Length)
			}
			if exact(piece.FromFloor) != 0 {
				continue
			}
			if boxes = append(boxes, b); !piece.Pickup {
				covered += piece.Width * piece.Length / (v.Width * v.Length)
			}
		}
	}
	if len(*f) > before {
		return
	}
	f.compareStated(path+".floorUse", r.FloorUse, covered)
	c.checkWays(f, path, boxes)
	c.checkAxles(f, path, r, v)
}

func (a box) path(route string) string {
	return fmt.Sprintf("%s.stops[%d].items[%d]", route, a.stop, a.index)
}

// checkWays looks at pieces that share some of the floor's width, since only
// those can be in each other's way.
func (c *Checker) checkWays(f *faults, path string, boxes []box) {
	slices.SortStableFunc(boxes, func(a, b box) int { return cmp.Compare(a.left, b.left) })
	for i, a := range boxes {
		for _, b := range boxes[i+1:] {
			if b.left >= a.right || len(*f) == mostFaults {
				break
			}
			inner, outer := a, b
			if a.front > b.front {
				inner, outer = b, a
			}
			switch {
			case !a.meets(b):
			case outer.front < inner.back:
				f.add(a.path(path), "overlaps %s", b.path(path))
			case !c.problem.Loading.Sequential:
			case inner.pickup && (!outer.pickup || outer.stop < inner.stop):
				f.add(inner.path(path), "cannot be brought in: %s stands between its place and the door", outer.path(path))
			case !inner.pickup && outer.pickup:
				f.add(inner.path(path), "breaks the unloading order: %s, picked up earlier, stands between it and the door", outer.path(path))
			case !inner.pickup && outer.stop > inner.stop:
				f.add(inner.path(path), "breaks the unloading order: %s, of a later stop, stands between it and the door", outer.path(path))
			}
		}
	}
}

func onGrid(values ...float64) bool {
	for _, value := range values {
		if !(math.Abs(value) <= 1e9 && math.Abs(value*1000-math.Round(value*1000)) < 1e-4) {
			return false
		}
	}
	return true
}
