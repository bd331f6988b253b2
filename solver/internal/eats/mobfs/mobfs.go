// Package mobfs is the packer of Zhang, Ji and Yu (2023), their Algorithm 5:
// two heuristics that place pieces from a sequence, three first sequences, and
// a tabu search over each. It takes only its types from package packing.
package mobfs

import (
	"cmp"
	"math/rand/v2"
	"slices"

	"github.com/stowroute/stowroute/solver/internal/packing"
)

// Packer packs loads on one floor. It is for one goroutine.
type Packer struct {
	floor   packing.Floor
	random  *rand.Rand
	stopped func() bool

	load     []packing.Piece
	spots    []packing.Spot
	area     int
	ordered  bool // whether the load has an unloading order
	sequence []int
	tabu     map[[2]int]int // for a swap of two pieces, the step from which it is allowed

	placed  []box
	corners []corner
	skyline []segment
	raised  []segment // a buffer for the next skyline
	waiting []int
}

// A box is a placed piece, or the floor that it covers.
type box struct {
	left, right, front, back int
	rank                     int32
}

// New returns a Packer that gives up soon after stopped reports true.
func New(floor packing.Floor, random *rand.Rand, stopped func() bool) *Packer {
	return &Packer{floor: floor, random: random, stopped: stopped, tabu: map[[2]int]int{}}
}

// orderings are the sizes by which the three first sequences are sorted, the largest first.
var orderings = [...]func(packing.Piece) int{
	packing.Piece.Area,
	func(p packing.Piece) int { return int(p.Length) },
	func(p packing.Piece) int { return int(p.Width) },
}

// Pack reports whether it found a spot for every piece, with at most maxIter
// steps of tabu search for each ordering and heuristic.
func (m *Packer) Pack(load []packing.Piece, maxIter int, spots []packing.Spot) bool {
	m.load = load
	m.spots = spots
	m.area = 0
	m.ordered = false
	for _, piece := range load {
		m.area += piece.Area()
		m.ordered = m.ordered || piece.Rank != load[0].Rank
	}
	for _, size := range orderings {
		for _, heuristic := range [...]func() int{m.bottomLeftFill, m.fitSkyline} {
			m.sort(size)
			found := heuristic() == m.area
			if !found {
				found = m.searchSequences(heuristic, maxIter)
			}
			if found {
				return true
			}
			if m.stopped() {
				return false
			}
		}
	}
	return false
}

// sort puts the last stop's pieces first, and those of one stop by size.
func (m *Packer) sort(size func(packing.Piece) int) {
	m.sequence = m.sequence[:0]
	for i := range m.load {
		m.sequence = append(m.sequence, i)
	}
	slices.SortFunc(m.sequence, func(i, j int) int {
		a, b := m.load[i], m.load[j]
		return cmp.Or(cmp.Compare(a.Rank, b.Rank), cmp.Compare(size(b), size(a)), i-j)
	})
}

// searchSequences moves, step by step, to the best of as many non-tabu swaps as
// there are pieces. A heuristic returns the area that it placed.
func (m *Packer) searchSequences(heuristic func() int, maxIter int) bool {
	n := len(m.sequence)
	clear(m.tabu)
	for step := 0; step < maxIter && n > 1; step++ {
		var best [2]int
		mostArea := -1
		for range n {
			i, j := m.pickSwap()
			if m.tabu[m.pair(i, j)] > step || m.load[m.sequence[i]] == m.load[m.sequence[j]] {
				continue
			}
			m.swap(i, j)
			area := heuristic()
			if area == m.area || m.stopped() {
				return area == m.area
			}
			m.swap(i, j)
			if area > mostArea {
				best = [2]int{i, j}
				mostArea = area
			}
		}
		m.tabu[m.pair(best[0], best[1])] = step + 1 + n/2
		m.swap(best[0], best[1])
	}
	return false
}

// pickSwap keeps to near places under an unloading order, which a far swap
// nearly always breaks.
func (m *Packer) pickSwap() (i, j int) {
	n := len(m.sequence)
	i = m.random.IntN(n - 1)
	reach := n - 1 - i
	if m.ordered {
		keepsNear := m.random.IntN(4) > 0
		if keepsNear {
			reach = min(reach, 3)
		}
	}
	return i, i + 1 + m.random.IntN(reach)
}

func (m *Packer) swap(i, j int) { m.sequence[i], m.sequence[j] = m.sequence[j], m.sequence[i] }

// pair is the key in tabu of the pieces at two places in the sequence.
func (m *Packer) pair(i, j int) [2]int {
	return [2]int{min(m.sequence[i], m.sequence[j]), max(m.sequence[i], m.sequence[j])}
}

// ways is 2 if the piece may stand either way, and otherwise 1.
func ways(p packing.Piece) int {
	if p.MayTurn && p.Width != p.Length {
		return 2
	}
	return 1
}

// blocks reports whether a piece put between left and right, nearer the door
// than all that is placed, would stand in the way of an earlier stop's piece.
func (m *Packer) blocks(left, right int, rank int32) bool {
	if !m.ordered {
		return false
	}
	for i := range m.placed {
		if b := &m.placed[i]; b.rank > rank && b.left < right && left < b.right {
			return true
		}
	}
	return false
}
