package network

import (
	"math"
	"slices"
)

// Space gives nodes places, by which a search rules out most roads without measuring them.
type Space struct {
	Places [][3]float64
	// Loss is the most by which a road may be shorter than the straight line between its ends, as by rounding.
	Loss float64
}

func squaredLine(a, b *[3]float64) float64 {
	x := a[0] - b[0]
	y := a[1] - b[1]
	z := a[2] - b[2]
	return x*x + y*y + z*z
}

// exceeds reports whether a road is sure to be longer than a length that is not negative. A nil Space is never sure.
func (s *Space) exceeds(a, b int, length float64) bool {
	if s == nil {
		return false
	}
	line := length + s.Loss
	return squaredLine(&s.Places[a], &s.Places[b]) > line*line
}

func (s *Space) line(a, b int) float64 { return math.Sqrt(squaredLine(&s.Places[a], &s.Places[b])) }

// narrowTo drops from a new search the nodes that cannot lie on a least way to any of some ends. A way through a
// node is no shorter than the two straight lines, less the loss of each of its roads. It has at most a road for each
// node that is left, so each node that is dropped tightens the bound for the others.
func (s *search) narrowTo(ends []int) {
	space := s.graph.Space
	excess := slices.Repeat([]float64{math.Inf(1)}, s.graph.Nodes)
	for _, end := range ends {
		known := s.knownWayTo(end)
		for _, node := range s.pending {
			excess[node] = min(excess[node], space.line(s.source, node)+space.line(node, end)-known)
		}
	}
	const worthAnotherPass = 0.9
	for {
		before := float64(len(s.pending))
		s.pending = slices.DeleteFunc(s.pending, func(node int) bool { return excess[node] > before*space.Loss })
		if float64(len(s.pending)) >= worthAnotherPass*before {
			break
		}
	}
	s.relax(s.source)
}

// knownWayTo gives the length of the least way to a node with one other between, or +Inf if there is none.
func (s *search) knownWayTo(end int) float64 {
	known := math.Inf(1)
	for _, between := range s.pending {
		soFar := s.least[between]
		if soFar >= known || s.graph.Space.exceeds(between, end, known-soFar) {
			continue
		}
		if through := soFar + s.graph.Step(between, end); through < known && !s.graph.isClosed(between, end) {
			known = through
		}
	}
	return known
}
