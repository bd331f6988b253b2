package network

import (
	"context"
	"slices"
	"time"
)

// LongestTime caps the time of a way. It is far over any limit, and keeps sums from overflowing.
const LongestTime = 100_000 * time.Hour

// Roads are the direct roads between all pairs of some nodes, open or not.
type Roads struct {
	Nodes    int
	Distance func(from, to int) float64
	Time     func(from, to int) time.Duration
	// Straight is [Graph.Straight], of the distances.
	Straight bool
	// Space or Table, if set, saves measuring most roads.
	Space *Space
	Table *Table
	// OwnTimes is set if times do not follow from distances, so that it matters which of two equal ways is taken.
	OwnTimes bool
	// Whole is set if lengths are whole numbers and times exact multiples of them, so that equal ways give the same
	// figures to the last digit.
	Whole bool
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
	// closedTo has for each node, in rising order, those to which its roads are closed.
	closedTo [][]int
	// closedInto counts the closed roads that lead to each node.
	closedInto []int
	// outbound and inbound have each node's hubs, or nil. No road belongs to two hubs.
	outbound, inbound []*hub
	// The hubs of each direction share a sieve, if the roads have a space.
	outboundSieve, inboundSieve sieve
}

// Close closes some roads, each between two different nodes. A road may be listed twice.
func (r Roads) Close(closed []Road) *Closures {
	c := &Closures{
		roads:      r,
		closedTo:   make([][]int, r.Nodes),
		closedInto: make([]int, r.Nodes),
		outbound:   make([]*hub, r.Nodes),
		inbound:    make([]*hub, r.Nodes),
	}
	c.outboundSieve.keepsTies = !r.Whole
	c.inboundSieve.keepsTies = !r.Whole
	for _, road := range closed {
		c.closedTo[road.From] = append(c.closedTo[road.From], road.To)
	}
	for from := range c.closedTo {
		slices.Sort(c.closedTo[from])
		c.closedTo[from] = slices.Compact(c.closedTo[from])
		for _, to := range c.closedTo[from] {
			c.closedInto[to]++
		}
	}
	for from := range c.closedTo {
		for _, to := range c.closedTo[from] {
			c.addToHub(from, to)
		}
	}
	return c
}

// addToHub leaves out a road that plainly has no way round, for which the whole network would be searched in vain.
func (c *Closures) addToHub(from, to int) {
	if max(len(c.closedTo[from]), c.closedInto[to]) == c.roads.Nodes-1 {
		return
	}
	hubs, node, end := c.hubsOf(from, to)
	if hubs[node] == nil {
		hubs[node] = &hub{closures: c, node: node, isInbound: node == to}
	}
	hubs[node].ends = append(hubs[node].ends, end)
}

// hubsOf says from which node the way round a closed road is searched for, and which is the road's other end. That
// is where the road starts, unless far more are closed where it ends, which one search backwards then serves.
func (c *Closures) hubsOf(from, to int) (hubs []*hub, node, end int) {
	const farMore = 4
	if c.closedInto[to] > farMore*len(c.closedTo[from]) {
		return c.inbound, to, from
	}
	return c.outbound, from, to
}

// closedFrom lists for each node those from which its roads are closed.
func (c *Closures) closedFrom() [][]int {
	starts := make([][]int, c.roads.Nodes)
	for from, ends := range c.closedTo {
		for _, to := range ends {
			starts[to] = append(starts[to], from)
		}
	}
	return starts
}

// Closed reports whether the direct road is closed. No road is closed to or from a number that is no node.
func (c *Closures) Closed(from, to int) bool {
	if uint(from) >= uint(len(c.closedTo)) || uint(to) >= uint(len(c.closedInto)) {
		return false
	}
	if c.closedInto[to] == 0 || c.closedTo[from] == nil {
		return false
	}
	_, closed := slices.BinarySearch(c.closedTo[from], to)
	return closed
}

// WayRound gives the shortest open way between the ends of a closed road. It is zero if there is none.
func (c *Closures) WayRound(from, to int) Way {
	way, _ := c.FindWayRound(context.Background(), from, to) // only the end of the context is an error
	return way
}

// FindWayRound is WayRound, but gives up a search when the context ends.
func (c *Closures) FindWayRound(ctx context.Context, from, to int) (Way, error) {
	hubs, node, end := c.hubsOf(from, to)
	h := hubs[node]
	if h == nil {
		return Way{}, nil
	}
	at, found := slices.BinarySearch(h.ends, end)
	if !found {
		return Way{}, nil
	}
	ways, err := h.waysRound(ctx)
	if err != nil {
		return Way{}, err
	}
	return ways[at], nil
}

// FindAll does every search that WayRound may need. If the context ends first, it gives that error, and leaves the
// rest for later.
func (c *Closures) FindAll(ctx context.Context) error {
	for _, h := range slices.Concat(c.outbound, c.inbound) {
		if h == nil {
			continue
		}
		if _, err := h.waysRound(ctx); err != nil {
			return err
		}
	}
	return nil
}
