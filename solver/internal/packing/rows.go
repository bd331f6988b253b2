package packing

import "slices"

// Rows places a load in the order given, in rows from the cab, and reports
// whether it fitted. It takes one pass for each way of turning the pieces, and
// settles light loads and loads of like pallets without any search.
func (f Floor) Rows(load []Piece, spots []Spot) bool {
	fits := f.rows(load, spots, func(Piece) bool { return false })
	if fits || !slices.ContainsFunc(load, func(p Piece) bool { return p.MayTurn }) {
		return fits
	}
	fits = f.rows(load, spots, func(p Piece) bool { return p.Length > p.Width })
	if fits {
		return true
	}
	return f.rows(load, spots, func(p Piece) bool { return p.Length < p.Width })
}

func (f Floor) rows(load []Piece, spots []Spot, prefersTurned func(Piece) bool) bool {
	x := 0
	var front, back int // of the current row
	for i, piece := range load {
		turned := prefersTurned(piece)
		if !f.holds(piece, turned) {
			turned = piece.MayTurn && !turned
		}
		width, length := piece.Size(turned)
		if x+width > f.Width {
			x = 0
			front = back
		}
		back = max(back, front+length)
		if back > f.Length || width > f.Width {
			return false
		}
		spots[i] = Spot{X: int32(x), Y: int32(front), Turned: turned}
		x += width
	}
	return true
}

// SureCount is a number such that Rows places any that many of the pieces, in
// any order.
func (f Floor) SureCount(pieces []Piece) int {
	widest, longest := 1, 1
	for _, p := range pieces {
		widest = max(widest, int(p.Width))
		longest = max(longest, int(p.Length))
	}
	return (f.Width / widest) * (f.Length / longest)
}
