package network

import (
	"slices"
	"sync"
	"time"
)

// LongestTime caps the time of a way. It is far over any limit, and keeps sums from overflowing.
const LongestTime = 100_000 * time.Hour

// Roads are the direct roads between all pairs of some nodes, open or not.
type Roads struct {
	Nodes    int
	Distance func(from, to int) float64
	Time     func(from, to int) time.Duration
}

// Road leads from one node to another.
type Road struct{ From, To int }

// Way is what it takes to get from one node to another.
type Way struct {
	Distance float64
	Time     time.Duration
}

// Closures know which roads are closed, and the ways round them. Their memory grows with the nodes and the closed
// roads, and not with the pairs of nodes. They are safe for concurrent use.
type Closures struct {
	roads Roads
	// from is nil for a node whose roads are all open.
	from []*origin
	// closedInto counts the closed roads that lead to each node.
	closedInto []int
}

// origin is a node from which roads are closed.
type origin struct {
	// closedTo are the nodes that those roads lead to, in rising order.
	closedTo []int
	// waysRound has a way for each of them. It searches when it is first called.
	waysRound func() []Way
}

// Close closes some roads, each between two different nodes. A road may be listed twice.
func (r Roads) Close(closed []Road) *Closures {
	c := &Closures{roads: r, from: make([]*origin, r.Nodes), closedInto: make([]int, r.Nodes)}
	for _, road := range closed {
		if c.from[road.From] == nil {
			c.from[road.From] = &origin{waysRound: sync.OnceValue(func() []Way { return c.searchRound(road.From) })}
		}
		o := c.from[road.From]
		o.closedTo = append(o.closedTo, road.To)
	}
	for _, o := range c.from {
		if o == nil {
			continue
		}
		slices.Sort(o.closedTo)
		o.closedTo = slices.Compact(o.closedTo)
		for _, to := range o.closedTo {
			c.closedInto[to]++
		}
	}
	return c
}

// Closed reports whether the direct road is closed. No road is closed to or from a number that is no node.
func (c *Closures) Closed(from, to int) bool {
	if uint(from) >= uint(len(c.from)) || uint(to) >= uint(len(c.closedInto)) {
		return false
	}
	if c.from[from] == nil || c.closedInto[to] == 0 {
		return false
	}
	_, closed := slices.BinarySearch(c.from[from].closedTo, to)
	return closed
}

// WayRound gives the shortest open way between the ends of a closed road. It is zero if there is none.
func (c *Closures) WayRound(from, to int) Way {
	o := c.from[from]
	at, _ := slices.BinarySearch(o.closedTo, to)
	return o.waysRound()[at]
}

// searchRound finds the ways round the closed roads from a node. It stops as soon as it has them all.
func (c *Closures) searchRound(source int) []Way {
	closedTo := c.from[source].closedTo
	ways := make([]Way, len(closedTo))
	wanted := 0
	for _, to := range closedTo {
		// A node that no open road enters would have the whole network searched in vain.
		if c.closedInto[to] < c.roads.Nodes-1 {
			wanted++
		}
	}
	if wanted == 0 {
		return ways
	}

	s := Graph{Nodes: c.roads.Nodes, Step: c.roads.Distance, Closed: c.Closed}.searchFrom(source)
	times := make([]time.Duration, c.roads.Nodes)
	for wanted > 0 && s.reachesMore() {
		node := s.settleNearest()
		previous := s.previous[node]
		times[node] = min(times[previous]+c.roads.Time(previous, node), LongestTime)
		if at, closed := slices.BinarySearch(closedTo, node); closed {
			ways[at] = Way{Distance: s.least[node], Time: times[node]}
			wanted--
		}
		s.relax(node)
	}
	return ways
}
