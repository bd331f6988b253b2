package verify

import "github.com/stowroute/stowroute/solver/model"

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
