// Package network finds the least ways between numbered nodes, and the ways round closed roads.
package network

import (
	"context"
	"math"
	"slices"
)

// Graph is a set of nodes in which any may have a road to any other.
type Graph struct {
	Nodes int
	// Step is the length of the road from a node nearer the source to one farther from it, in any measure that is
	// not negative. It is +Inf if there is no such road.
	Step func(nearer, farther int) float64
	// Closed, if set, rules out further roads. It is asked only about a road that would make a way shorter, so it
	// may be slower than Step.
	Closed func(nearer, farther int) bool
	// Straight promises that no way through other nodes beats a direct road, as with straight lines. Only the
	// nodes that have no road from the source then need a search.
	Straight bool
	// Space, if set, saves steps.
	Space *Space
	// Table, if set, saves steps where there is no space.
	Table *Table
}

// Table has the length of each road before it is rounded, by the nearer node and then the farther.
type Table struct {
	Lengths [][]float64
	// Loss is the most by which a road may be shorter than that.
	Loss float64
}

// LeastWays gives the length of the least way from a source to each node, or +Inf if there is none.
func (g Graph) LeastWays(source int) []float64 {
	s := g.searchFrom(source)
	if g.Straight {
		s.settleStraightWays(context.Background())
	}
	for s.reachesMore() {
		s.relax(s.settleNearest())
	}
	return s.least
}

func (g *Graph) isClosed(nearer, farther int) bool {
	return g.Closed != nil && g.Closed(nearer, farther)
}

// search is the state of Dijkstra's algorithm. It has no heap, since every pair of nodes may have a road.
type search struct {
	graph  Graph
	source int
	// least has the length of the best way so far to each node, and previous the node before it on that way.
	least    []float64
	previous []int
	// pending are the nodes to which a better way may yet be found, in rising order.
	pending []int
	// nearest is the index in pending of the node with the least way, the first on a tie. It is -1 if no way leads
	// to any of them.
	nearest int
}

// searchFrom starts a search that knows the direct roads from its source.
func (g Graph) searchFrom(source int) *search {
	s := &search{
		graph:    g,
		source:   source,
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

// restartAmong begins a search again, and keeps it to the nodes of a part.
func (s *search) restartAmong(p part) {
	s.pending = append(s.pending[:0], p.nodes...)
	for _, node := range p.nodes {
		s.least[node] = math.Inf(1)
		if p.bounds != nil {
			s.least[node] = p.bounds[node]
		}
	}
	s.relax(s.source)
}

// reachesMore reports whether a node is left to settle.
func (s *search) reachesMore() bool { return s.nearest >= 0 }

// settleNearest takes the nearest pending node, whose way is final. The search goes on once that node is relaxed.
func (s *search) settleNearest() (node int) {
	node = s.pending[s.nearest]
	s.pending = slices.Delete(s.pending, s.nearest, s.nearest+1)
	s.nearest = -1
	return node
}

// relax tries the roads from a settled node to those that are pending, and finds the nearest of them.
func (s *search) relax(from int) {
	switch {
	case s.graph.Space != nil:
		s.tryInSpace(from)
	case s.graph.Table != nil:
		s.tryByTable(from)
	default:
		s.tryAll(from)
	}
	least := s.least
	nearest := -1
	nearestWay := math.Inf(1)
	for i, to := range s.pending {
		if least[to] < nearestWay {
			nearest = i
			nearestWay = least[to]
		}
	}
	s.nearest = nearest
}

func (s *search) tryInSpace(from int) {
	least := s.least
	places := s.graph.Space.Places
	origin := places[from]
	soFar := least[from]
	loss := s.graph.Space.Loss
	for _, to := range s.pending {
		left := least[to] - soFar
		if longest := left + loss; squaredLine(&origin, &places[to]) <= longest*longest && left > 0 {
			s.try(from, to)
		}
	}
}

func (s *search) tryByTable(from int) {
	least := s.least
	row := s.graph.Table.Lengths[from]
	soFar := least[from]
	loss := s.graph.Table.Loss
	for _, to := range s.pending {
		if soFar+(row[to]-loss) < least[to] {
			s.try(from, to)
		}
	}
}

func (s *search) tryAll(from int) {
	for _, to := range s.pending {
		if s.least[to] > s.least[from] {
			s.try(from, to)
		}
	}
}

// try takes a road if it makes a shorter way.
func (s *search) try(from, to int) {
	through := s.least[from] + s.graph.Step(from, to)
	if through < s.least[to] && !s.graph.isClosed(from, to) {
		s.least[to] = through
		s.previous[to] = from
	}
}

// isSettled reports whether the way to a node is final.
func (s *search) isSettled(node int) bool {
	_, pending := slices.BinarySearch(s.pending, node)
	return !pending
}

// settle goes on until the ways to some nodes are final, or the context ends.
func (s *search) settle(ctx context.Context, nodes []int) {
	for _, node := range nodes {
		for s.reachesMore() && !s.isSettled(node) && ctx.Err() == nil {
			s.relax(s.settleNearest())
		}
	}
}

// settleStraightWays settles the nodes of a straight graph that have a road from the source, and those whose least
// way has one node between. The search is of no use if the context ends.
func (s *search) settleStraightWays(ctx context.Context) {
	direct := s.pending[:0]
	var cutOff, settled []int
	for _, node := range s.pending {
		if math.IsInf(s.least[node], 1) {
			cutOff = append(cutOff, node)
		} else {
			direct = append(direct, node)
		}
	}
	s.pending = nil
	for _, node := range cutOff {
		if ctx.Err() != nil {
			return
		}
		bound := s.reachThroughOne(direct, node)
		if s.least[node] <= bound {
			settled = append(settled, node)
		} else {
			s.pending = append(s.pending, node)
		}
	}
	s.relax(s.source)
	for _, node := range settled {
		if ctx.Err() != nil {
			return
		}
		s.relax(node)
	}
}

// reachThroughOne finds the least way to a node that has just one of the direct nodes between. On a tie it takes the
// one nearest to the source. Any shorter way is at least as long as the bound: it too begins with a road to a direct
// node, and cannot beat the straight road from there, which must then be closed.
func (s *search) reachThroughOne(direct []int, to int) (bound float64) {
	bound = math.Inf(1)
	for _, between := range direct {
		soFar := s.least[between]
		if soFar > s.least[to] || s.graph.Space.exceeds(between, to, s.least[to]-soFar) {
			continue
		}
		through := soFar + s.graph.Step(between, to)
		isBetter := through < s.least[to] || through == s.least[to] && soFar < s.least[s.previous[to]]
		switch {
		case math.IsInf(through, 1):
			bound = min(bound, soFar)
		case !isBetter:
		case s.graph.isClosed(between, to):
			bound = min(bound, through)
		default:
			s.least[to] = through
			s.previous[to] = between
		}
	}
	return bound
}
