package loading

import (
	"slices"

	"github.com/stowroute/stowroute/solver/internal/packing"
	"github.com/stowroute/stowroute/solver/internal/problem"
)

// Layout is a floor plan for the pieces of some stops. It serves a
// subsequence of them where it [Checker.SurvivesRemoval], and their reverse where
// it is [Reversible]. It does not change once made.
type Layout struct {
	Stops []int32
	// Spots follow the order of [Pieces].
	Spots []packing.Spot
}

// NewLayout copies a floor plan.
func NewLayout(stops []int32, spots []packing.Spot) *Layout {
	return &Layout{Stops: slices.Clone(stops), Spots: slices.Clone(spots)}
}

// Pieces appends the pieces of a route in the order of loading, last stop first.
func Pieces(pieces []packing.Piece, p *problem.Problem, stops []int32) []packing.Piece {
	rank := int32(0)
	for _, stop := range slices.Backward(stops) {
		for _, piece := range p.Visits[stop].Pieces {
			piece.Rank = rank
			pieces = append(pieces, piece)
		}
		if p.Model.Loading.Sequential {
			rank++
		}
	}
	return pieces
}

// LayoutReader reads floor plans out of layouts. It is for one goroutine.
type LayoutReader struct {
	problem *problem.Problem
	end     []int32 // for each visit of the layout being read, where its spots end
	known   []chained
	stops   []int32
	pieces  [2][]numbered
}

// chained is a stop at the end of a subsequence that is in order.
type chained struct {
	stop   int32
	length int // how many stops come before it in the subsequence
	before int // the index of the last of those, or -1
}

// NewLayoutReader returns a LayoutReader for the problem.
func NewLayoutReader(p *problem.Problem) *LayoutReader {
	return &LayoutReader{problem: p, end: make([]int32, len(p.Visits))}
}

// Read appends a spot for each of the stops' [Pieces]: the layout's, mirrored if
// the stops run the other way. Those of a stop that the layout lacks, or has in
// another order, are packing.Unplaced.
func (r *LayoutReader) Read(spots []packing.Spot, layout *Layout, stops []int32, floor packing.Floor) []packing.Spot {
	visits := r.problem.Visits
	end := int32(0)
	for _, stop := range slices.Backward(layout.Stops) {
		if pieces := len(visits[stop].Pieces); pieces > 0 {
			end += int32(pieces)
			r.end[stop] = end
		}
	}
	mirrored := false
	if r.problem.Model.Loading.Sequential {
		mirrored = r.keepInOrder(stops)
	}
	for _, stop := range slices.Backward(stops) {
		pieces := visits[stop].Pieces
		for i, piece := range pieces {
			spot := packing.Unplaced
			if r.end[stop] > 0 {
				spot = layout.Spots[int(r.end[stop])-len(pieces)+i]
				if mirrored {
					_, length := piece.Size(spot.Turned)
					spot.Y = int32(floor.Length-length) - spot.Y
				}
			}
			spots = append(spots, spot)
		}
	}
	for _, stop := range layout.Stops {
		r.end[stop] = 0
	}
	return spots
}

// keepInOrder forgets all but the most stops that the layout has in their order,
// or in its reverse. It reports whether that is the reverse.
func (r *LayoutReader) keepInOrder(stops []int32) (reversed bool) {
	r.known = r.known[:0]
	rises := 0
	for _, stop := range stops {
		if r.end[stop] == 0 {
			continue
		}
		if len(r.known) > 0 && r.end[stop] > r.end[r.known[len(r.known)-1].stop] {
			rises++
		}
		r.known = append(r.known, chained{stop: stop, before: -1})
	}
	reversed = 2*rises >= len(r.known) && rises > 0
	if rises > 0 && rises < len(r.known)-1 {
		r.keepLongestChain(reversed)
	}
	return reversed
}

// keepLongestChain forgets the known stops outside their longest subsequence in one direction.
func (r *LayoutReader) keepLongestChain(reversed bool) {
	last := 0
	for i := range r.known {
		own := &r.known[i]
		for j, other := range r.known[:i] {
			rises := r.end[own.stop] > r.end[other.stop]
			if other.length >= own.length && rises == reversed {
				own.length = other.length + 1
				own.before = j
			}
		}
		if own.length > r.known[last].length {
			last = i
		}
	}
	for i, own := range slices.Backward(r.known) {
		if i == last {
			last = own.before
		} else {
			r.end[own.stop] = 0
		}
	}
}
