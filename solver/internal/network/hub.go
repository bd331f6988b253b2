package network

import (
	"context"
	"math"
	"slices"
	"sync"
	"sync/atomic"
)

// A hub is a node at which some closed roads start or, if it is inbound, end. One search finds the ways round them.
type hub struct {
	closures  *Closures
	node      int
	isInbound bool
	// ends are the other ends of those roads, in rising order.
	ends []int

	searching sync.Mutex
	// ways has one for each of the ends. It is nil until a search has run to its end.
	ways atomic.Pointer[[]Way]
}

// waysRound gives a way for each of the ends. It searches unless they are known.
func (h *hub) waysRound(ctx context.Context) ([]Way, error) {
	if ways := h.ways.Load(); ways != nil {
		return *ways, nil
	}
	h.searching.Lock()
	defer h.searching.Unlock()
	if ways := h.ways.Load(); ways != nil {
		return *ways, nil
	}
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	ways, err := h.search(ctx)
	if err != nil {
		return nil, err
	}
	h.ways.Store(&ways)
	return ways, nil
}

func (h *hub) search(ctx context.Context) ([]Way, error) {
	c := h.closures
	s := c.graph(h.isInbound).searchFrom(h.node)
	ways := make([]Way, 0, len(h.ends))
	switch {
	case h.retraces():
		s.settle(ctx, slices.Clone(s.pending))
	case c.roads.Straight:
		s.settleStraightWays(ctx)
	case c.roads.Space != nil:
		for _, p := range h.parts(ctx, s) {
			s.restartAmong(p)
			ways = h.appendWays(ctx, ways, s, p.ends)
		}
		return ways, ctx.Err()
	}
	ways = h.appendWays(ctx, ways, s, h.ends)
	return ways, ctx.Err()
}

func (h *hub) retraces() bool { return h.isInbound && h.closures.roads.OwnTimes }

// parts divides a new search in a space, so that it passes over most nodes.
func (h *hub) parts(ctx context.Context, s *search) []part {
	c := h.closures
	parts := s.alongLines(ctx, h.ends)
	if h.isInbound {
		return c.inboundSieve.narrow(ctx, s, parts, c.closedFrom)
	}
	return c.outboundSieve.narrow(ctx, s, parts, func() [][]int { return c.closedTo })
}

// appendWays takes a search on to some ends, and adds the way to each. Those are of no use if the context ends.
func (h *hub) appendWays(ctx context.Context, ways []Way, s *search, ends []int) []Way {
	s.settle(ctx, ends)
	for _, end := range ends {
		var way Way
		switch {
		case ctx.Err() != nil:
		case math.IsInf(s.least[end], 1):
		case h.retraces():
			way = h.closures.retrace(ctx, end, s)
		default:
			way = h.closures.wayTo(end, s, h.isInbound)
		}
		ways = append(ways, way)
	}
	return ways
}

// graph has the open roads, for a search along them or backwards.
func (c *Closures) graph(backwards bool) Graph {
	if !backwards {
		r := &c.roads
		return Graph{Nodes: r.Nodes, Step: r.Distance, Closed: c.Closed, Space: r.Space, Table: r.Table}
	}
	return Graph{
		Nodes:  c.roads.Nodes,
		Step:   func(nearer, farther int) float64 { return c.roads.Distance(farther, nearer) },
		Closed: func(nearer, farther int) bool { return c.Closed(farther, nearer) },
		Space:  c.roads.Space,
	}
}

// wayTo measures the way between the source of a search and a node that it has settled.
func (c *Closures) wayTo(node int, s *search, backwards bool) Way {
	way := Way{Distance: s.least[node]}
	for ; node != s.source; node = s.previous[node] {
		from, to := s.previous[node], node
		if backwards {
			from, to = to, from
		}
		way.Time = min(way.Time+c.roads.Time(from, to), LongestTime)
	}
	return way
}

// retrace picks among equal ways as a search from their start does, so that the time of one way round does not
// depend on how many other roads are closed. A finished search backwards keeps it to the nodes on those ways.
func (c *Closures) retrace(ctx context.Context, from int, backwards *search) Way {
	const roundingError = 1e-9
	slack := roundingError * backwards.least[from]
	left := backwards.least
	g := c.graph(false)
	g.Closed = func(nearer, farther int) bool {
		return c.roads.Distance(nearer, farther)+left[farther] > left[nearer]+slack || c.Closed(nearer, farther)
	}
	s := g.searchFrom(from)
	s.settle(ctx, []int{backwards.source})
	if ctx.Err() != nil {
		return Way{}
	}
	return c.wayTo(backwards.source, s, false)
}
