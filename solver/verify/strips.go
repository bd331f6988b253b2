package verify

import "math"

// A stopRange is the first and the last of some stops of a trip.
type stopRange struct{ first, last int }

var noStops = stopRange{first: math.MaxInt, last: -1}

func (r stopRange) with(other stopRange) stopRange {
	return stopRange{first: min(r.first, other.first), last: max(r.last, other.last)}
}

// A span is some strips side by side. The strip at its end is not among them.
type span struct{ first, end int }

func (s span) covers(other span) bool { return s.first <= other.first && other.end <= s.end }

func (s span) meets(other span) bool { return s.first < other.end && other.first < s.end }

// strips knows which stops have pieces in each strip of a floor. It is a segment tree, so the work for a span grows
// only with the logarithm of the count of strips.
type strips struct {
	span
	// anywhere has the stops in any of its strips.
	anywhere stopRange
	// everywhere has the stops that were added to all its strips, and cleared says that all were emptied before
	// that. Its halves have not been told of either.
	everywhere stopRange
	cleared    bool
	// left and right are its halves, once they are needed.
	left, right *strips
}

func newStrips(count int) *strips { return emptyStrips(span{end: count}) }

func emptyStrips(all span) *strips { return &strips{span: all, anywhere: noStops, everywhere: noStops} }

func (s *strips) add(to span, stop int) { s.change(to, false, stopRange{first: stop, last: stop}) }

func (s *strips) clear(in span) { s.change(in, true, noStops) }

// change adds some stops to the strips of a span, which it may empty first.
func (s *strips) change(in span, emptyFirst bool, added stopRange) {
	switch {
	case in.covers(s.span) && emptyFirst:
		s.cleared = true
		s.anywhere = added
		s.everywhere = added
	case in.covers(s.span):
		s.anywhere = s.anywhere.with(added)
		s.everywhere = s.everywhere.with(added)
	case in.meets(s.span):
		s.tellHalves()
		s.left.change(in, emptyFirst, added)
		s.right.change(in, emptyFirst, added)
		s.anywhere = s.left.anywhere.with(s.right.anywhere)
	}
}

func (s *strips) stopsIn(in span) stopRange {
	switch {
	case in.covers(s.span):
		return s.anywhere
	case !in.meets(s.span) || s.anywhere == noStops:
		return noStops
	}
	s.tellHalves()
	return s.left.stopsIn(in).with(s.right.stopsIn(in))
}

// tellHalves passes on what was done to all the strips at once.
func (s *strips) tellHalves() {
	if s.left == nil {
		middle := (s.first + s.end) / 2
		s.left = emptyStrips(span{first: s.first, end: middle})
		s.right = emptyStrips(span{first: middle, end: s.end})
	}
	s.left.change(s.span, s.cleared, s.everywhere)
	s.right.change(s.span, s.cleared, s.everywhere)
	s.cleared = false
	s.everywhere = noStops
}
