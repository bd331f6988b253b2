package network

import (
	"math"
	"slices"
)

// A fan chooses a skeleton's links from one node. It looks at boxes and nodes in the order of their distance.
type fan struct {
	*skeleton
	from      int
	origin    [3]float64
	tolerance float64
	// ahead has nodes by their numbers, and boxes by the complements of their indexes.
	ahead queue
	// chosen are the links so far, and stops those of them that lead to another place.
	chosen, stops []link
	shortCuts     []shortCut
}

// A shortCut is an open road that is shorter than its straight line. It stands for the road to each point that it
// brings nearer by more than its own length. Those points fill one branch of a hyperbola.
type shortCut struct {
	to     int
	place  [3]float64
	length float64
	// isUsed is set once it has stood for another road.
	isUsed bool
}

// spreadFrom gives the links from a node, which are not nil even if there are none.
func (f *fan) spreadFrom(node int) []link {
	f.from = node
	f.origin = *f.place(node)
	f.chosen = f.chosen[:0]
	f.stops = f.stops[:0]
	f.shortCuts = f.shortCuts[:0]
	f.ahead.push(0, ^0)
	for len(f.ahead) > 0 {
		next := f.ahead.pop()
		if next.number >= 0 {
			f.consider(next.number, next.key)
		} else {
			f.open(&f.boxes[^next.number])
		}
	}
	return append([]link{}, f.chosen...)
}

func (f *fan) place(node int) *[3]float64 { return &f.graph.Space.Places[node] }

// open queues what a box holds, unless a short cut stands for all of that. The branch of a hyperbola is convex, so
// it holds a box if it holds the corners.
func (f *fan) open(b *box) {
	if cut := f.shortCutTo(b.corners); cut != nil {
		f.use(cut)
		return
	}
	f.queueNodes(b.nodes)
	for _, half := range b.halves {
		f.ahead.push(f.boxes[half].squaredLineTo(&f.origin), ^half)
	}
}

// use sees to the nodes for which a short cut is of no help, since the road on to them is closed.
func (f *fan) use(cut *shortCut) {
	if !cut.isUsed {
		f.queueNodes(f.closedTo[cut.to])
		cut.isUsed = true
	}
}

func (f *fan) queueNodes(nodes []int) {
	f.work += len(nodes)
	for _, node := range nodes {
		f.ahead.push(squaredLine(&f.origin, f.place(node)), node)
	}
}

// shortCutTo finds one that stands for the roads to all of up to eight points, or gives nil.
func (f *fan) shortCutTo(points [][3]float64) *shortCut {
	var lines [8]float64
	for i := range points {
		lines[i] = math.Sqrt(squaredLine(&f.origin, &points[i])) - f.tolerance
	}
	for at := range f.shortCuts {
		cut := &f.shortCuts[at]
		reached := 0
		for reached < len(points) && cut.leadsTo(&points[reached], lines[reached]) {
			reached++
		}
		if reached == len(points) {
			f.work += at
			return cut
		}
	}
	f.work += len(f.shortCuts)
	return nil
}

// leadsTo takes a point, and the straight line to it.
func (c *shortCut) leadsTo(point *[3]float64, line float64) bool {
	left := line - c.length
	return left >= 0 && squaredLine(&c.place, point) <= left*left
}

// consider links to a node, whose squared line is given, unless a way through a nearer one is no longer.
func (f *fan) consider(to int, squared float64) {
	if to == f.from || f.graph.isClosed(f.from, to) {
		return
	}
	if cut := f.shortCutTo(f.graph.Space.Places[to : to+1]); cut != nil && !f.graph.isClosed(cut.to, to) {
		return
	}
	own := link{to: to, length: f.graph.Step(f.from, to)}
	// A short cut brings along its closed roads, each of which takes a look of its own.
	const mostClosed = 64
	if own.length+f.tolerance < math.Sqrt(squared) && len(f.closedTo[to]) <= mostClosed {
		f.shortCuts = append(f.shortCuts, shortCut{to: to, place: *f.place(to), length: own.length})
	}
	if slices.ContainsFunc(f.stops, func(stop link) bool { return f.replaces(stop, own, squared) }) {
		return
	}
	f.chosen = append(f.chosen, own)
	if squared > 0 {
		f.stops = append(f.stops, own)
	}
}

// replaces reports whether the way through a stop may stand for a road, whose squared line is given. The stop must
// be nearer to the end, or else two roads could each be left out for the other.
func (f *fan) replaces(stop, road link, squared float64) bool {
	f.work++
	left := road.length - stop.length + f.tolerance
	longest := left + f.graph.Space.Loss
	onward := squaredLine(f.place(stop.to), f.place(road.to))
	if left < 0 || onward >= squared || onward > longest*longest {
		return false
	}
	return f.graph.Step(stop.to, road.to) <= left && !f.graph.isClosed(stop.to, road.to)
}
