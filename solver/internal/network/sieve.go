package network

import (
	"context"
	"math"
	"slices"
	"sync"
)

// A sieve narrows the parts of a search to the nodes that do lie on a least way, which it finds on a skeleton.
//
// A skeleton pays where rounding is coarse, or many searches share it. So the sieve spends on it no more than its
// searches would take without it, and leaves their parts as they are once that is spent.
type sieve struct {
	// keepsTies is set unless any one of several equal ways will do.
	keepsTies bool

	mu sync.Mutex
	// skeleton is nil until a search is large enough for it.
	skeleton *skeleton
	// allowance is how much work the skeleton may have taken in all.
	allowance int
	// arrivals is the memory of the last search's, for the next.
	arrivals []arrival
}

const (
	// A search on a skeleton takes about as long as one of this many pairs for each node.
	sievingPairsPerNode = 100
	// This bounds the memory of a skeleton.
	mostLinksPerNode = 150
)

// narrow takes the parts of a new search, whose closed roads are listed on demand.
func (v *sieve) narrow(ctx context.Context, s *search, parts []part, closedTo func() [][]int) []part {
	if pairs(parts...) < sievingPairsPerNode*s.graph.Nodes {
		return parts
	}
	v.mu.Lock()
	defer v.mu.Unlock()
	if v.skeleton == nil {
		v.skeleton = newSkeleton(s.graph, closedTo())
	}
	v.allowance += pairs(parts...)
	var ends []int
	for _, p := range parts {
		ends = append(ends, p.ends...)
	}
	ways := v.newLeastWays(s)
	isReached := v.reach(ctx, ways, ends)
	v.arrivals = ways.arrivals
	if !isReached {
		return parts
	}
	whole := part{ends: ends, nodes: ways.nodesOnWaysTo(ends...), bounds: ways.least}
	for node := range whole.bounds {
		whole.bounds[node] += ways.tolerance
	}
	return whole.divide(ctx, func(end int) []int { return ways.nodesOnWaysTo(end) })
}

// mayGrow reports whether the skeleton may choose the links of a further node.
func (v *sieve) mayGrow() bool {
	k := v.skeleton
	return k.work <= v.allowance && k.linkCount <= mostLinksPerNode*k.graph.Nodes
}

// reach goes on until all the least ways to some nodes are known, and reports whether it got that far.
func (v *sieve) reach(ctx context.Context, ways *leastWays, ends []int) bool {
	k := v.skeleton
	for len(ways.ahead) > 0 {
		next := ways.ahead.pop()
		for len(ends) > 0 && next.key > ways.least[ends[0]]+ways.tolerance {
			ends = ends[1:]
		}
		switch {
		case len(ends) == 0:
			return true
		case next.key > ways.least[next.number]:
			continue
		case k.links[next.number] == nil && (!v.mayGrow() || ctx.Err() != nil):
			return false
		}
		ways.follow(next.number, k.linksFrom(next.number))
	}
	return true
}

// leastWays is the state of Dijkstra's algorithm on a skeleton.
type leastWays struct {
	source    int
	tolerance float64
	keepsTies bool
	// least has the length of the best way so far to each node.
	least []float64
	ahead queue
	// lastArrival has for each node the index of the latest arrival by such a way, or noArrival.
	lastArrival []int
	arrivals    []arrival
	// isListed is all false but while nodes are being listed.
	isListed []bool
}

// An arrival is the last link of a least way to a node.
type arrival struct {
	from int
	// earlier is the index of the node's arrival before this, or noArrival.
	earlier int
}

const noArrival = -1

func (v *sieve) newLeastWays(s *search) *leastWays {
	w := &leastWays{
		source:      s.source,
		tolerance:   s.graph.Space.tolerance(),
		least:       slices.Repeat([]float64{math.Inf(1)}, s.graph.Nodes),
		lastArrival: slices.Repeat([]int{noArrival}, s.graph.Nodes),
		arrivals:    v.arrivals[:0],
		keepsTies:   v.keepsTies,
		isListed:    make([]bool, s.graph.Nodes),
	}
	w.least[s.source] = 0
	w.ahead.push(0, s.source)
	return w
}

func (w *leastWays) follow(from int, links []link) {
	soFar := w.least[from]
	for _, l := range links {
		through := soFar + l.length
		switch {
		case through < w.least[l.to]-w.tolerance:
			w.least[l.to] = through
			w.lastArrival[l.to] = noArrival
			w.ahead.push(through, l.to)
		case !w.keepsTies || through > w.least[l.to]+w.tolerance:
			continue
		}
		w.arrivals = append(w.arrivals, arrival{from: from, earlier: w.lastArrival[l.to]})
		w.lastArrival[l.to] = len(w.arrivals) - 1
	}
}

// nodesOnWaysTo lists in rising order some ends and every node on a least way to one of them, but for the source.
func (w *leastWays) nodesOnWaysTo(ends ...int) []int {
	nodes := slices.Clone(ends)
	for _, end := range ends {
		w.isListed[end] = true
	}
	for traced := 0; traced < len(nodes); traced++ {
		for at := w.lastArrival[nodes[traced]]; at != noArrival; at = w.arrivals[at].earlier {
			if from := w.arrivals[at].from; !w.isListed[from] {
				w.isListed[from] = true
				nodes = append(nodes, from)
			}
		}
	}
	for _, node := range nodes {
		w.isListed[node] = false
	}
	slices.Sort(nodes)
	return slices.DeleteFunc(nodes, func(node int) bool { return node == w.source })
}
