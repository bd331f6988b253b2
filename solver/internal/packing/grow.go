package packing

import "slices"

// grower adds pieces to a floor plan. The pieces already there keep their x
// and their order along the floor, but may slide to open a space.
type grower struct {
	chain []link // from the cab to the door
	lane  []int  // the links that share floor width with the new piece
}

// A link is a piece in the chain.
type link struct {
	index       int
	rank        int32
	left, right int
	length      int
	// back is the y of its back with everything slid to the cab. toDoor is the
	// distance from its front to the door with everything slid to the door.
	back, toDoor int
}

func (l *link) sharesLane(other *link) bool { return other.left < l.right && l.left < other.right }

// Past mostToGrow pieces, sliding them costs more than packing afresh, since it is quadratic.
const mostToGrow = 150

// Grow completes a floor plan in which some spots are Unplaced, and reports
// whether it could. The others may come from a load with other ranks.
func (p *Packer) Grow(load []Piece, spots []Spot) bool { return p.GrowWithin(load, nil, spots) }

// GrowWithin is Grow where each new piece must end within its reach of the left
// wall. A nil reach is the whole width.
func (p *Packer) GrowWithin(load []Piece, reach []int, spots []Spot) bool {
	if len(load) > mostToGrow {
		return false
	}
	g := &p.grower
	g.linkPlaced(load, spots)
	for {
		p.Work += 1 + len(g.chain)/2
		needed := g.slide()
		if needed > p.floor.Length {
			return false
		}
		next := largestUnplaced(load, spots)
		if next < 0 {
			break
		}
		floor := p.floor.Floor
		if reach != nil {
			floor.Width = reach[next]
		}
		inserted := g.insert(floor, load, next, spots)
		if !inserted {
			return false
		}
	}
	for _, l := range g.chain {
		spots[l.index].Y = int32(l.back - l.length)
	}
	return true
}

// linkPlaced makes the chain of the pieces that have a spot, by rank and then from the cab.
func (g *grower) linkPlaced(load []Piece, spots []Spot) {
	g.chain = g.chain[:0]
	for i, spot := range spots[:len(load)] {
		if spot != Unplaced {
			g.chain = append(g.chain, newLink(load, i, spot))
		}
	}
	slices.SortFunc(g.chain, func(a, b link) int {
		if a.rank != b.rank {
			return int(a.rank - b.rank)
		}
		return int(spots[a.index].Y - spots[b.index].Y)
	})
}

// largestUnplaced gives -1 if every piece has a spot.
func largestUnplaced(load []Piece, spots []Spot) int {
	largest := -1
	for i := range load {
		if spots[i] == Unplaced && (largest < 0 || load[i].Area() > load[largest].Area()) {
			largest = i
		}
	}
	return largest
}

func newLink(load []Piece, i int, spot Spot) link {
	width, length := load[i].Size(spot.Turned)
	return link{index: i, rank: load[i].Rank, left: int(spot.X), right: int(spot.X) + width, length: length}
}

// slide works out back and toDoor, and returns the length of floor needed.
func (g *grower) slide() (needed int) {
	for i := range g.chain {
		l := &g.chain[i]
		front := 0
		for j := range g.chain[:i] {
			if ahead := &g.chain[j]; l.sharesLane(ahead) {
				front = max(front, ahead.back)
			}
		}
		l.back = front + l.length
		l.toDoor = l.length
		needed = max(needed, l.back)
	}
	for i := len(g.chain) - 1; i > 0; i-- {
		l := &g.chain[i]
		for j := range g.chain[:i] {
			if ahead := &g.chain[j]; l.sharesLane(ahead) {
				ahead.toDoor = max(ahead.toDoor, ahead.length+l.toDoor)
			}
		}
	}
	return needed
}

// insert links a piece in, against a wall or another piece, at the first place
// that has room.
func (g *grower) insert(f Floor, load []Piece, i int, spots []Spot) bool {
	for _, turned := range bothWays {
		if !f.holds(load[i], turned) {
			continue
		}
		width, _ := load[i].Size(turned)
		for edge := -1; edge < len(g.chain); edge++ {
			sides := [2]int{0, f.Width - width}
			if edge >= 0 {
				sides = [2]int{g.chain[edge].right, g.chain[edge].left - width}
			}
			for _, x := range sides {
				if x < 0 || x+width > f.Width {
					continue
				}
				spot := Spot{X: int32(x), Turned: turned}
				l := newLink(load, i, spot)
				if at := g.placeFor(&l, f.Length); at >= 0 {
					spots[i] = spot
					g.chain = slices.Insert(g.chain, at, l)
					return true
				}
			}
		}
	}
	return false
}

// placeFor finds a place in the chain where the link fits, or -1.
func (g *grower) placeFor(l *link, floorLength int) int {
	g.lane = g.lane[:0]
	earliest := 0 // the first place that its rank allows
	for j := range g.chain {
		other := &g.chain[j]
		if l.sharesLane(other) {
			g.lane = append(g.lane, j)
		}
		if other.rank < l.rank {
			earliest = j + 1
		}
	}
	// Each cut parts the lane into the links ahead of the new one and those behind it.
	front := 0
	at := earliest
	for cut := 0; ; cut++ {
		last := cut == len(g.lane) || g.chain[g.lane[cut]].rank > l.rank
		if last || g.lane[cut] >= earliest {
			behind := 0
			for _, j := range g.lane[cut:] {
				behind = max(behind, g.chain[j].toDoor)
			}
			if front+l.length+behind <= floorLength {
				return at
			}
		}
		if last {
			return -1
		}
		front = max(front, g.chain[g.lane[cut]].back)
		at = max(at, g.lane[cut]+1)
	}
}
