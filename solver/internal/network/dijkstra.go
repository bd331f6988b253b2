// Package network finds the least ways between numbered nodes, and the ways round closed roads.
package network

import (
	"math"
	"slices"
)

// Graph is a set of nodes in which any may have a road to any other.
type Graph struct {
	Nodes int
	// Step is the length of the road from a node nearer the source to one farther from it, in any measure that is
	// not negative. It is +Inf if there is no such road.
	Step func(nearer, farther int) float64
	// Straight promises that no way through other nodes beats a direct road, as with straight lines. Only the
	// nodes that have no road from the source then need a search.
	Straight bool
}

// LeastWays gives the length of the least way from a source to each node, or +Inf if there is none.
func (g Graph) LeastWays(source int) []float64 {
	s := g.searchFrom(source)
	if g.Straight {
		s.settleDirectRoads()
	}
	for node := range s.nearestFirst {
		s.relax(node)
	}
	return s.least
}

// search is the state of Dijkstra's algorithm. It has no heap, since every pair of nodes may have a road.
type search struct {
	step func(nearer, farther int) float64
	// least has the length of the best way so far to each node, and previous the node before it on that way.
	least    []float64
	previous []int
	// pending are the nodes to which a better way may yet be found, in rising order.
	pending []int
}

// searchFrom starts a search that knows the direct roads from its source.
func (g Graph) searchFrom(source int) *search {
	s := &search{
		step:     g.Step,
		least:    slices.Repeat([]float64{math.Inf(1)}, g.Nodes),
		previous: make([]int, g.Nodes),
		pending:  make([]int, 0, g.Nodes),
	}
	for node := range g.Nodes {
		if node != source {
			s.pending = append(s.pending, node)
		}
	}
	s.least[source] = 0
	s.relax(source)
	return s
}

// relax tries the roads from a settled node to those that are pending.
func (s *search) relax(from int) {
	soFar := s.least[from]
	for _, to := range s.pending {
		if through := soFar + s.step(from, to); through < s.least[to] {
			s.least[to] = through
			s.previous[to] = from
		}
	}
}

// nearestFirst settles and yields the nearest pending node, the lowest on a tie, for as long as one can be reached.
// The caller relaxes each, or stops.
func (s *search) nearestFirst(yield func(node int) bool) {
	for {
		nearest := -1
		least := math.Inf(1)
		for i, node := range s.pending {
			if s.least[node] < least {
				nearest = i
				least = s.least[node]
			}
		}
		if nearest < 0 {
			return
		}
		node := s.pending[nearest]
		s.pending = slices.Delete(s.pending, nearest, nearest+1)
		if !yield(node) {
			return
		}
	}
}

// settleDirectRoads takes each road from the source as the least way to where it leads.
func (s *search) settleDirectRoads() {
	var direct, cutOff []int
	for _, node := range s.pending {
		if math.IsInf(s.least[node], 1) {
			cutOff = append(cutOff, node)
		} else {
			direct = append(direct, node)
		}
	}
	s.pending = cutOff
	for _, node := range direct {
		s.relax(node)
	}
}
