package packing

import "slices"

// Slide moves every piece as far towards the cab as it goes. Pieces pass none
// in their way, so an unloading order still holds.
func (f Floor) Slide(load []Piece, spots []Spot) {
	order := make([]int, len(load))
	for i := range order {
		order[i] = i
	}
	slices.SortStableFunc(order, func(a, b int) int { return int(spots[a].Y - spots[b].Y) })
	sky := skyline{{width: f.Width}}
	next := skyline{}
	for _, i := range order {
		width, length := load[i].Size(spots[i].Turned)
		x := int(spots[i].X)
		y := sky.heightOver(x, width)
		spots[i].Y = int32(y)
		next = sky.raised(next[:0], x, width, y+length, 0)
		sky, next = next, sky
	}
}

// Mirror turns a floor plan front to back, so that it serves the reverse order.
func (f Floor) Mirror(load []Piece, spots []Spot) {
	for i, piece := range load {
		_, length := piece.Size(spots[i].Turned)
		spots[i].Y = int32(f.Length-length) - spots[i].Y
	}
}
