package loading

import (
	"slices"

	"github.com/stowroute/stowroute/solver/internal/packing"
)

// Transfer gives a layout for the stops from one with the same key, which may be
// for other customers with the same pieces. It is nil if the loads differ after all.
func (r *LayoutReader) Transfer(layout *Layout, stops []int32) *Layout {
	switch {
	case layout == nil || slices.Equal(layout.Stops, stops):
		return layout
	case r.problem.Stowed():
		return r.transferStowed(layout, stops)
	case r.problem.Model.Loading.Sequential:
		return r.transferInOrder(layout, stops)
	}
	return r.transferPieces(layout, stops)
}

// transferInOrder needs the same pieces stop by stop, forwards or backwards.
func (r *LayoutReader) transferInOrder(layout *Layout, stops []int32) *Layout {
	visits := r.problem.Visits
	alike := func(a, b int32) bool { return a == b || slices.Equal(visits[a].Pieces, visits[b].Pieces) }
	r.stops = append(r.stops[:0], stops...)
	if !slices.EqualFunc(layout.Stops, r.stops, alike) {
		slices.Reverse(r.stops)
	}
	switch {
	case slices.Equal(layout.Stops, r.stops):
		return layout
	case slices.EqualFunc(layout.Stops, r.stops, alike):
		return &Layout{Stops: slices.Clone(r.stops), Spots: layout.Spots}
	}
	return nil
}

// transferPieces needs the same pieces, whoever they are for.
func (r *LayoutReader) transferPieces(layout *Layout, stops []int32) *Layout {
	if r.sameCustomers(layout.Stops, stops) {
		return layout
	}
	had := r.bySize(0, layout.Stops)
	wanted := r.bySize(1, stops)
	if len(had) != len(wanted) {
		return nil
	}
	spots := make([]packing.Spot, len(wanted))
	for i := range wanted {
		if had[i].Piece != wanted[i].Piece {
			return nil
		}
		spots[wanted[i].index] = layout.Spots[had[i].index]
	}
	return &Layout{Stops: slices.Clone(stops), Spots: spots}
}

// sameCustomers reports whether every stop of b is one of a.
func (r *LayoutReader) sameCustomers(a, b []int32) bool {
	for _, stop := range a {
		r.end[stop] = 1
	}
	same := !slices.ContainsFunc(b, func(stop int32) bool { return r.end[stop] == 0 })
	for _, stop := range a {
		r.end[stop] = 0
	}
	return same
}

// numbered is a piece and its place among a route's [Pieces].
type numbered struct {
	packing.Piece
	index int
}

// bySize lists the pieces of some stops, the largest first, in one of the reader's two buffers.
func (r *LayoutReader) bySize(buffer int, stops []int32) []numbered {
	list := r.pieces[buffer][:0]
	for _, stop := range slices.Backward(stops) {
		for _, piece := range r.problem.Visits[stop].Pieces {
			list = append(list, numbered{Piece: piece, index: len(list)})
		}
	}
	slices.SortFunc(list, func(a, b numbered) int { return packing.LargerFirst(a.Piece, b.Piece) })
	r.pieces[buffer] = list
	return list
}
