package cell

import "slices"

// A Sample is the first cells of a column that are not blank.
type Sample []string

// Add keeps a cell's text, unless it is blank or the sample is full.
func (s *Sample) Add(text string) {
	const most = 200
	if len(*s) < most && !IsBlank(text) {
		*s = append(*s, text)
	}
}

// Mostly reports whether a test holds for at least half of the cells. It lets a few bad ones through, so that they are
// named when they are read.
func (s Sample) Mostly(holds func(text string) bool) bool {
	count := 0
	for _, text := range s {
		if holds(text) {
			count++
		}
	}
	return count > 0 && 2*count >= len(s)
}

// Any reports whether a test holds for some cell.
func (s Sample) Any(holds func(text string) bool) bool { return slices.ContainsFunc(s, holds) }
