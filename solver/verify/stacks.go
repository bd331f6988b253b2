package verify

import (
	"cmp"
	"slices"

	"github.com/stowroute/stowroute/solver/model"
)

// A slot is a shape at a place in the cargo space, in thousandths.
type slot struct {
	shape
	left, front, fromFloor int64
	rotated                bool
}

func slotOf(piece *model.Piece) slot {
	return slot{
		shape:     shapeOfPiece(piece),
		left:      thousandths(piece.FromLeft),
		front:     thousandths(piece.FromFront),
		fromFloor: thousandths(piece.FromFloor),
		rotated:   piece.Rotated,
	}
}

// below is the slot of a like piece right under this one.
func (s slot) below() slot {
	s.fromFloor -= s.height
	return s
}

// stackLimits gives the most pieces in a stack of each shape: the least that any item of that shape allows.
func stackLimits(c *model.Customer) map[shape]int {
	limits := map[shape]int{}
	for _, item := range c.Items {
		if own := shapeOfItem(&item); item.Stackable() {
			limits[own] = min(cmp.Or(limits[own], item.Stack), item.Stack)
		}
	}
	return limits
}

// checkStacks makes sure that each piece off the floor stands squarely on a like
// one of its stop, and no higher than its items and the vehicle allow.
func (c *Checker) checkStacks(f *faults, path string, stop *model.Stop, v *model.Vehicle) {
	if !slices.ContainsFunc(stop.Pieces, func(piece model.Piece) bool { return piece.FromFloor != 0 }) {
		return
	}
	filled := map[slot]int{}
	for i := range stop.Pieces {
		filled[slotOf(&stop.Pieces[i])]++
	}
	limits := stackLimits(c.customer(*stop))
	for i := range stop.Pieces {
		piece := &stop.Pieces[i]
		own := slotOf(piece)
		if own.fromFloor == 0 {
			continue
		}
		switch at := piecePath(path, i); {
		case own.height == 0:
			f.add(at, "%q is off the floor, but may not be stacked", piece.Name)
		case own.fromFloor < 0 || filled[own.below()] == 0:
			f.add(at, "is %g off the floor, with no like piece of its stop right under it", piece.FromFloor)
		case filled[own] > 1:
			f.add(at, "has the same place in its stack as another piece")
		case own.fromFloor/own.height >= int64(limits[own.shape]):
			f.add(at, "%q is stacked more than %d high", piece.Name, limits[own.shape])
		case v.Height > 0 && own.fromFloor+own.height > thousandths(v.Height):
			f.add(at, "reaches a height of %g, over the %g of %s", piece.FromFloor+piece.Height, v.Height, v.Name)
		}
	}
}
