package verify

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/stowroute/stowroute/solver/model"
)

// checkStacks makes sure that each piece off the floor stands squarely on a like
// one of its stop, and no higher than its items and the vehicle allow.
func (c *Checker) checkStacks(f *faults, path string, stop *model.Stop, v *model.Vehicle) {
	if !slices.ContainsFunc(stop.Pieces, func(piece model.Piece) bool { return piece.FromFloor != 0 }) {
		return
	}
	type place struct {
		shape
		left, front, fromFloor int64
		rotated                bool
	}
	placeOf := func(piece *model.Piece) place {
		return place{shapeOf(piece), exact(piece.FromLeft), exact(piece.FromFront), exact(piece.FromFloor), piece.Rotated}
	}
	taken, highest := map[place]int{}, map[shape]int{}
	for i := range stop.Pieces {
		taken[placeOf(&stop.Pieces[i])]++
	}
	for _, item := range c.customer(*stop).Items {
		if own := shapeOfItem(&item); item.Stackable() {
			highest[own] = min(cmp.Or(highest[own], item.Stack), item.Stack)
		}
	}
	for i := range stop.Pieces {
		piece, path := &stop.Pieces[i], fmt.Sprintf("%s[%d]", path, i)
		own := placeOf(piece)
		below := own
		below.fromFloor -= own.height
		switch {
		case own.fromFloor == 0:
		case own.height == 0:
			f.add(path, "%q is off the floor, but may not be stacked", piece.Name)
		case own.fromFloor < 0 || taken[below] == 0:
			f.add(path, "is %g off the floor, with no like piece of its stop right under it", piece.FromFloor)
		case taken[own] > 1:
			f.add(path, "has the same place in its stack as another piece")
		case own.fromFloor/own.height >= int64(highest[own.shape]):
			f.add(path, "%q is stacked more than %d high", piece.Name, highest[own.shape])
		case v.Height > 0 && own.fromFloor+own.height > exact(v.Height):
			f.add(path, "reaches a height of %g, over the %g of %s", piece.FromFloor+piece.Height, v.Height, v.Name)
		}
	}
}
