package network

import (
	"context"
	"math"
	"slices"
)

// Space gives nodes places, by which a search rules out most roads without measuring them. The length of
// a road is its straight line, or an arc over that, which may be rounded to a multiple of some step.
type Space struct {
	Places [][3]float64
	// Loss is the most by which a road may be shorter than the straight line between its ends, as by rounding.
	// It is about a step, or half of one.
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

// tolerance is more than the error of arithmetic, and less than any difference between two rounded lengths.
func (s *Space) tolerance() float64 { return s.Loss / 50 }

// alongLines divides a new search into parts that keep near the straight line to each end.
func (s *search) alongLines(ctx context.Context, ends []int) []part {
	whole := part{ends: ends, nodes: slices.Clone(s.pending)}
	// To find the nodes near a line takes as long as to search this many pairs for each node.
	const pairsPerNode = 5
	if len(ends)*len(whole.nodes)*pairsPerNode > pairs(whole) {
		return []part{whole}
	}
	excess := make([]float64, s.graph.Nodes)
	near := make([]int, len(whole.nodes))
	return whole.divide(ctx, func(end int) []int {
		known := s.knownWayTo(end)
		space := s.graph.Space
		for _, node := range whole.nodes {
			excess[node] = space.line(s.source, node) + space.line(node, end) - known
		}
		copy(near, whole.nodes)
		return slices.Clone(space.withinLoss(near, excess))
	})
}

// withinLoss keeps the nodes that may lie on a least way. It takes for each how much longer than a known way the
// two straight lines through it are. A way through a node is no shorter than those, less the loss of each of its
// roads. It has at most a road for each node that is left, so each node that is dropped tightens the bound.
func (s *Space) withinLoss(nodes []int, excess []float64) []int {
	const worthAnotherPass = 0.9
	for {
		before := float64(len(nodes))
		nodes = slices.DeleteFunc(nodes, func(node int) bool { return excess[node] > before*s.Loss })
		if float64(len(nodes)) >= worthAnotherPass*before {
			return nodes
		}
	}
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
