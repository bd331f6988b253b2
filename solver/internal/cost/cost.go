// Package cost gives the expected length of a route whose absent customers are
// skipped, and what adding a stop would change.
package cost

import "slices"

// Tour is a sequence of stops, with what a Model remembers about it. Gap k lies
// before Stops[k]; the last gap leads to End.
type Tour struct {
	// Start and End are visited on every day.
	Start, End int32
	Stops      []int32
	// Length is the expected length.
	Length float64
	// crossing is the expected length of the leg that spans each gap.
	crossing []float64
}

// Set makes t a copy of other, reusing its memory.
func (t *Tour) Set(other *Tour) {
	t.Stops = append(t.Stops[:0], other.Stops...)
	t.crossing = append(t.crossing[:0], other.crossing...)
	t.Start, t.End = other.Start, other.End
	t.Length = other.Length
}

// Around gives the nodes before and after a gap.
func (t *Tour) Around(gap int) (before, after int32) {
	before, after = t.Start, t.End
	if gap > 0 {
		before = t.Stops[gap-1]
	}
	if gap < len(t.Stops) {
		after = t.Stops[gap]
	}
	return before, after
}

// Model is one way of averaging over days. Each is for one goroutine.
type Model interface {
	// Measure brings a tour up to date with its Stops.
	Measure(t *Tour)
	// Detours writes to out[k] what the length would gain if the node were put
	// in gap k of a measured tour, at least for k from first to last. It returns
	// the least that it wrote.
	Detours(t *Tour, node int32, first, last int, out []float64) float64
	// Insert puts the node in a gap of a measured tour, which stays measured.
	Insert(t *Tour, gap int, node int32)
}

func resized(s []float64, n int) []float64 { return slices.Grow(s[:0], n)[:n] }

// Inserted is slices.Insert for one value, without its checks for overlap.
func Inserted[T any](s []T, at int, value T) []T {
	s = append(s, value)
	for i := len(s) - 1; i > at; i-- {
		s[i] = s[i-1]
	}
	s[at] = value
	return s
}
