package mobfs

import (
	"slices"

	"github.com/stowroute/stowroute/solver/internal/packing"
)

// A corner is a place where a piece may be put.
type corner struct{ x, y int }

// before orders corners from the cab, and then from the left.
func (c corner) before(other corner) bool { return c.y < other.y || c.y == other.y && c.x < other.x }

// bottomLeftFill puts each piece in turn at the first corner, from the cab and
// then from the left, where it fits; turned only if it fits there no other way
// (§3.2.1). It returns the area placed before a piece found no corner.
func (m *Packer) bottomLeftFill() (area int) {
	m.placed = m.placed[:0]
	m.corners = append(m.corners[:0], corner{})
	for n, i := range m.sequence {
		if n%64 == 63 && m.stopped() {
			break
		}
		placed := m.putAtFirstCorner(i)
		if !placed {
			break
		}
		area += m.load[i].Area()
	}
	return area
}

func (m *Packer) putAtFirstCorner(i int) bool {
	piece := m.load[i]
	for _, at := range m.corners {
		for way := range ways(piece) {
			width, length := piece.Size(way == 1)
			b := box{left: at.x, right: at.x + width, front: at.y, back: at.y + length, rank: piece.Rank}
			if b.right > m.floor.Width || b.back > m.floor.Length {
				continue
			}
			if m.isFree(b) && !m.blocks(b.left, b.right, b.rank) {
				m.spots[i] = packing.Spot{X: int32(at.x), Y: int32(at.y), Turned: way == 1}
				m.occupy(b)
				return true
			}
		}
	}
	return false
}

// isFree reports whether a box overlaps none that is placed.
func (m *Packer) isFree(b box) bool {
	for i := len(m.placed) - 1; i >= 0; i-- {
		other := &m.placed[i]
		if other.left < b.right && b.left < other.right && other.front < b.back && b.front < other.back {
			return false
		}
	}
	return true
}

// occupy records a placed piece and the corners that it makes.
func (m *Packer) occupy(b box) {
	beside := corner{x: b.right, y: b.front}
	if m.ordered {
		b = m.cover(b)
	}
	m.placed = append(m.placed, b)
	m.corners = slices.DeleteFunc(m.corners, func(c corner) bool {
		return b.left <= c.x && c.x < b.right && b.front <= c.y && c.y < b.back
	})
	// Each new corner also slides until it meets a piece: one to the cab, the
	// other to the left wall.
	behind := corner{x: b.left, y: b.back}
	atCab := corner{x: beside.x}
	atWall := corner{y: behind.y}
	for _, other := range m.placed {
		if other.left <= beside.x && beside.x < other.right && other.back <= beside.y {
			atCab.y = max(atCab.y, other.back)
		}
		if other.front <= behind.y && behind.y < other.back && other.right <= behind.x {
			atWall.x = max(atWall.x, other.right)
		}
	}
	for _, c := range [...]corner{beside, behind, atCab, atWall} {
		m.addCorner(c)
	}
}

// cover is the covering rule. The piece grows to the cab as one virtual item,
// which absorbs the pieces that it covers completely, so that nothing is put
// in front of it later.
func (m *Packer) cover(b box) box {
	m.placed = slices.DeleteFunc(m.placed, func(other box) bool {
		return b.left <= other.left && other.right <= b.right
	})
	b.front = 0
	return b
}

// addCorner keeps the corners in order, each once.
func (m *Packer) addCorner(c corner) {
	if c.x >= m.floor.Width || c.y >= m.floor.Length {
		return
	}
	at := len(m.corners)
	for at > 0 && c.before(m.corners[at-1]) {
		at--
	}
	if at == 0 || m.corners[at-1] != c {
		m.corners = slices.Insert(m.corners, at, c)
	}
}
