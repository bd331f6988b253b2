package packing

import "math"

// A line holds the pieces that the sweep crosses, from the cab to the door.
// Its first and last crossings are of no length, and stand for the cab and the door.
type line struct {
	count     int
	length    int32 // of all its crossings
	crossings [mostOnLine]crossing
	// distance[a][b] is the least distance from the front of crossing a to that of
	// a later crossing b, also by way of pieces that the line has passed.
	distance [mostOnLine][mostOnLine]int32
}

// A crossing is a piece on the line.
type crossing struct {
	length, right, rank int32
	piece               int16
	// open is set where a piece in front of this one has just ended. A piece
	// that started anywhere else could slide to the left.
	open bool
}

const mostOnLine = 2 + mostToSweep

func (l *line) clear() {
	*l = line{count: 2}
	l.crossings[0] = crossing{right: math.MaxInt32, rank: math.MinInt32, piece: noPiece}
	l.crossings[1] = crossing{right: math.MaxInt32, rank: math.MaxInt32, piece: noPiece, open: true}
}

// firstPlace is the first crossing that a piece of the rank may go in front of.
func (l *line) firstPlace(rank int32) int {
	at := 1
	for l.crossings[at].rank < rank {
		at++
	}
	return at
}

// lengthAround is the length of floor needed up to the back of one crossing, and
// from the front of another.
func (l *line) lengthAround(ahead, behind int) int32 {
	return l.distance[0][ahead] + l.crossings[ahead].length + l.distance[behind][l.count-1]
}

// firstEnd is the least x at which a piece on the line ends.
func (l *line) firstEnd() int {
	end := int32(math.MaxInt32)
	for i := 1; i < l.count-1; i++ {
		end = min(end, l.crossings[i].right)
	}
	return int(end)
}

// insert writes to out the line with one more crossing, in front of the at-th.
func (l *line) insert(out *line, at int, c crossing) {
	n := l.count
	out.count = n + 1
	out.length = l.length + c.length
	fromNext := &l.distance[at] // from the crossing that will follow the new one
	for a := range at {
		from, to := &l.distance[a], &out.distance[a]
		out.crossings[a] = l.crossings[a]
		copied := *from // Copying straight from one to the other would call memmove, in case they overlap.
		*to = copied
		toFront := from[at-1] + l.crossings[at-1].length
		toBack := toFront + c.length
		to[at] = toFront
		for b := at; b < n; b++ {
			to[b+1] = max(from[b], toBack+fromNext[b])
		}
	}
	out.crossings[at] = c
	out.distance[at][at] = 0
	for a := at; a < n; a++ {
		from, to := &l.distance[a], &out.distance[a+1]
		out.crossings[a+1] = l.crossings[a]
		out.distance[at][a+1] = c.length + fromNext[a]
		for b := a; b < n; b++ {
			to[b+1] = from[b]
		}
	}
}

// moveTo writes to out the line without the pieces that end by x.
func (l *line) moveTo(out *line, x int32) {
	var kept [mostOnLine]int
	n := 0
	out.length = 0
	for i, c := range l.crossings[:l.count] {
		if c.right <= x {
			continue
		}
		c.open = n > 0 && kept[n-1] < i-1
		kept[n] = i
		out.crossings[n] = c
		out.length += c.length
		for a := range n + 1 {
			out.distance[a][n] = l.distance[kept[a]][i]
		}
		n++
	}
	out.count = n
}
