package packing

import "math"

// A line holds the pieces that the sweep crosses, between links for the cab and the door.
type line struct {
	count  int
	length int32 // of all its links
	links  [mostOnLine]crossing
	// apart[a][b] is the least distance from the front of link a to that of a
	// later link b, also by way of pieces that the line has passed.
	apart [mostOnLine][mostOnLine]int32
}

type crossing struct {
	length, end, rank int32
	piece             int16
	// open is set where a link in front of this one has just ended. A piece
	// that started anywhere else could slide to the left.
	open bool
}

const mostOnLine = 2 + mostToSweep

func (l *line) clear() {
	*l = line{count: 2}
	l.links[0], l.links[1] = crossing{0, math.MaxInt32, math.MinInt32, -1, false}, crossing{0, math.MaxInt32, math.MaxInt32, -1, true}
}

// firstPlace is the first link that a piece of the rank may go in front of.
func (l *line) firstPlace(rank int32) (at int) {
	for at = 1; l.links[at].rank < rank; {
		at++
	}
	return at
}

// around is the length of floor needed up to the back of one link, and from
// the front of another.
func (l *line) around(ahead, behind int) int32 {
	return l.apart[0][ahead] + l.links[ahead].length + l.apart[behind][l.count-1]
}

func (l *line) firstEnd() int {
	end := int32(math.MaxInt32)
	for i := 1; i < l.count-1; i++ {
		end = min(end, l.links[i].end)
	}
	return int(end)
}

// insert makes out the line with one more link, in front of the at-th.
func (l *line) insert(out *line, at int, c crossing) {
	n := l.count
	out.count, out.length = n+1, l.length+c.length
	for a := range at {
		from, to := &l.apart[a], &out.apart[a]
		out.links[a], *to = l.links[a], *from
		to[at] = from[at-1] + l.links[at-1].length
		for b := at; b < n; b++ {
			to[b+1] = max(from[b], to[at]+c.length+l.apart[at][b])
		}
	}
	out.links[at], out.apart[at][at] = c, 0
	for a := at; a < n; a++ {
		out.links[a+1], out.apart[at][a+1] = l.links[a], c.length+l.apart[at][a]
		for b := a; b < n; b++ {
			out.apart[a+1][b+1] = l.apart[a][b]
		}
	}
}

// pass makes out the line without the links that end by x.
func (l *line) pass(out *line, x int32) {
	var kept [mostOnLine]int
	n := 0
	out.length = 0
	for i, link := range l.links[:l.count] {
		if link.end > x {
			link.open = n > 0 && kept[n-1] < i-1
			kept[n], out.links[n] = i, link
			out.length += link.length
			for a := range n + 1 {
				out.apart[a][n] = l.apart[kept[a]][i]
			}
			n++
		}
	}
	out.count = n
}
