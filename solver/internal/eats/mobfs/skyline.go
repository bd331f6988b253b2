package mobfs

import (
	"math"
	"slices"

	"github.com/stowroute/stowroute/solver/internal/packing"
)

// A segment is a level stretch of the skyline.
type segment struct{ left, right, y int }

// A placement is a piece in a corner of the skyline, and how well it sits.
type placement struct {
	box
	waiting int // the piece's index in Packer.waiting
	turned  bool
	// wastes counts the kinds of waste that it causes, and wasted is their area.
	wastes, wasted int
	// fitness counts its sides that match the skyline exactly.
	fitness int
}

func (p *placement) addWaste(area int) {
	if area > 0 {
		p.wastes++
		p.wasted += area
	}
}

// better applies the selection criteria. On a tie the placement met first
// stays, which is that of the piece earlier in the sequence.
func (p *placement) better(other *placement) bool {
	switch {
	case p.wastes != other.wastes:
		return p.wastes < other.wastes
	case p.wasted != other.wasted:
		return p.wasted < other.wasted
	case p.fitness != other.fitness:
		return p.fitness > other.fitness
	}
	return p.waiting == other.waiting && p.front < other.front
}

// smallest holds the two least widths, or lengths, among the waiting pieces. The holder is the piece with the least.
type smallest struct{ first, second, holder int }

func (s *smallest) add(size, waiting int) {
	if size < s.first {
		*s = smallest{first: size, second: s.first, holder: waiting}
	} else {
		s.second = min(s.second, size)
	}
}

// without is the least size among all but one of the waiting pieces.
func (s *smallest) without(waiting int) int {
	if waiting == s.holder {
		return s.second
	}
	return s.first
}

// fitSkyline places, again and again, the pair of piece and corner that wastes
// least (§3.2.2). It returns the area placed before it had to give up.
func (m *Packer) fitSkyline() (area int) {
	m.placed = m.placed[:0]
	m.skyline = append(m.skyline[:0], segment{right: m.floor.Width})
	m.waiting = append(m.waiting[:0], m.sequence...)
	for len(m.waiting) > 0 && (len(m.waiting)%64 != 0 || !m.stopped()) {
		narrowest, shortest := m.smallestWaiting()
		free := m.fillWells(narrowest.first)
		best := placement{wastes: math.MaxInt}
		for k := range m.eligible() {
			m.rate(&best, k, narrowest.without(k), shortest.without(k))
		}
		if best.wastes == math.MaxInt || free < m.area-area {
			break
		}
		i := m.waiting[best.waiting]
		m.spots[i] = packing.Spot{X: int32(best.left), Y: int32(best.front), Turned: best.turned}
		area += m.load[i].Area()
		m.waiting = slices.Delete(m.waiting, best.waiting, best.waiting+1)
		m.placed = append(m.placed, best.box)
		m.raise(segment{left: best.left, right: best.right, y: best.back})
	}
	return area
}

func (m *Packer) smallestWaiting() (narrowest, shortest smallest) {
	narrowest = smallest{first: math.MaxInt, second: math.MaxInt}
	shortest = narrowest
	for k, i := range m.waiting {
		width, length := m.load[i].Size(false)
		if m.load[i].MayTurn {
			width = min(width, length)
			length = width
		}
		narrowest.add(width, k)
		shortest.add(length, k)
	}
	return narrowest, shortest
}

// eligible is how many waiting pieces compete for the next place. Under an
// unloading order it is the run of one stop's pieces that heads the sequence.
func (m *Packer) eligible() (count int) {
	for count < len(m.waiting) && m.load[m.waiting[count]].Rank == m.load[m.waiting[0]].Rank {
		count++
	}
	return count
}

// heightOf is the y of the i-th segment. The floor's own sides are as high as it is long.
func (m *Packer) heightOf(i int) int {
	if i < 0 || i >= len(m.skyline) {
		return m.floor.Length
	}
	return m.skyline[i].y
}

// rate tries a waiting piece at each end of a segment that has a wall.
func (m *Packer) rate(best *placement, k, narrowest, shortest int) {
	piece := m.load[m.waiting[k]]
	for way := range ways(piece) {
		width, length := piece.Size(way == 1)
		for i, s := range m.skyline {
			if s.y+length > m.floor.Length {
				continue
			}
			for _, away := range [...]int{1, -1} {
				if m.heightOf(i-away) < s.y {
					continue
				}
				p := placement{
					box:     box{left: s.left, right: s.left + width, front: s.y, back: s.y + length, rank: piece.Rank},
					waiting: k,
					turned:  way == 1,
				}
				if away < 0 {
					p.left, p.right = s.right-width, s.right
				}
				fits := m.measure(&p, i, away, narrowest, shortest)
				if fits && p.better(best) && !m.blocks(p.left, p.right, p.rank) {
					*best = p
				}
			}
		}
	}
}

// measure works out the waste of a placement that starts on segment i and
// extends in the direction away, and reports whether there is room for it.
func (m *Packer) measure(p *placement, i, away, narrowest, shortest int) bool {
	if p.left < 0 || p.right > m.floor.Width {
		return false
	}
	// (a) The space between the piece and lower segments that it overhangs.
	last := i // the farthest segment that the piece is over
	under := 0
	for j := i + away; j >= 0 && j < len(m.skyline); j += away {
		s := m.skyline[j]
		if s.left >= p.right || p.left >= s.right {
			break
		}
		if s.y > p.front {
			return false
		}
		last = j
		under += (p.front - s.y) * (min(s.right, p.right) - max(s.left, p.left))
	}
	p.addWaste(under)
	// (b) and (c) A gap to its right or left that is too narrow for any piece.
	s := m.skyline[last]
	wall := m.heightOf(last + away)
	gap := s.right - p.right
	if away < 0 {
		gap = p.left - s.left
	}
	if gap < narrowest {
		p.addWaste(gap * (min(wall, p.back) - s.y))
	}
	// (d) A gap to the door that is too short for any piece.
	if toDoor := m.floor.Length - p.back; toDoor < shortest {
		p.addWaste(toDoor * (p.right - p.left))
	}
	spansSegment := gap == 0 && last == i
	flushWithNearWall := p.back == m.heightOf(i-away)
	flushWithFarWall := gap == 0 && p.back == wall
	for _, matches := range [...]bool{spansSegment, flushWithNearWall, flushWithFarWall} {
		if matches {
			p.fitness++
		}
	}
	return true
}

// fillWells raises each well that is too narrow for any piece to its lower
// neighbour, and returns the area left above the skyline.
func (m *Packer) fillWells(narrowest int) (free int) {
	for i := 0; i < len(m.skyline); i++ {
		s := m.skyline[i]
		if rim := min(m.heightOf(i-1), m.heightOf(i+1)); s.right-s.left < narrowest && s.y < rim {
			m.raise(segment{left: s.left, right: s.right, y: rim})
			i = -1 // That may have made a wider well, so start again.
		}
	}
	for _, s := range m.skyline {
		free += (s.right - s.left) * (m.floor.Length - s.y)
	}
	return free
}

// raise lays a segment over the skyline.
func (m *Packer) raise(top segment) {
	out := m.raised[:0]
	add := func(s segment) {
		if n := len(out); n > 0 && out[n-1].y == s.y {
			out[n-1].right = s.right
		} else {
			out = append(out, s)
		}
	}
	for _, s := range m.skyline {
		if s.left < top.left {
			add(segment{left: s.left, right: min(s.right, top.left), y: s.y})
		}
		if s.left <= top.left && top.left < s.right {
			add(top)
		}
		if s.right > top.right {
			add(segment{left: max(s.left, top.right), right: s.right, y: s.y})
		}
	}
	m.skyline, m.raised = out, m.skyline
}
