package packing

import (
	"cmp"
	"slices"

	"github.com/stowroute/stowroute/solver/internal/random"
)

// Lanes keep a load to the left of the floor, where other pieces need a way to
// the door. Both lists have an entry for each piece.
type Lanes struct {
	// Reach is how far from the left wall a piece may end. It does not fall from one to the next.
	Reach []int
	// Thrift is what it counts, as wasted floor, that a piece widens the load by a
	// strip of unit area. It is nil if that costs nothing.
	Thrift []float64
}

// laneSearch is a beam search that places pieces in the order given, each behind
// all that are in its way. It keeps the skylines that waste least.
type laneSearch struct {
	nodes []laneNode // layer after layer
	steps skyline    // those of all nodes
	moves []laneNode
	// rest is what the pieces from each on need, and confined what those of them
	// need whose reach is short of the wall.
	rest, confined []need
	trial, cut     skyline
}

type need struct{ area, narrowest, shortest, reach int }

// The terms of a score, which is an area. They were fitted to loads of furniture
// and pallets. A level skyline suits pieces of many widths, and long lanes suit
// few, so each attempt draws its levelling, and its noise as a share of the floor.
const (
	leastLevelling, mostLevelling = 1, 4
	mostLaneNoise                 = 0.12
	// Floor within the reach of confined pieces counts this much more, times how full it will be.
	confinedWeight = 1.5
)

type laneNode struct {
	parent, from, to int32 // from and to bound its steps
	spot             Spot
	// extent is the load's width so far, and strips what Thrift counts for that.
	extent        int
	strips, score float64
}

// PackWithin looks for a spot for each piece of a load that is sorted by rank,
// keeping so many partial floor plans.
func (p *Packer) PackWithin(load []Piece, lanes Lanes, beam int, source *random.Source, spots []Spot) bool {
	s, f := &p.lanes, p.floor.Floor
	s.nodes, s.steps = append(s.nodes[:0], laneNode{to: 1}), append(s.steps[:0], step{width: f.Width})
	s.lookAhead(f, load, lanes.Reach)
	levelling, noise := leastLevelling+(mostLevelling-leastLevelling)*source.Float(), mostLaneNoise*source.Float()*float64(f.Area())
	first := 0
	for i, piece := range load {
		s.moves = s.moves[:0]
		for parent := first; parent < len(s.nodes); parent++ {
			s.listMoves(f, int32(parent), piece, lanes.Reach[i])
		}
		p.Work += 1 + len(s.moves)/2
		kept := s.moves[:0]
		for _, m := range s.moves {
			width, _ := piece.Size(m.spot.Turned)
			if wider := int(m.spot.X) + width - m.extent; wider > 0 && lanes.Thrift != nil {
				m.extent, m.strips = m.extent+wider, m.strips+lanes.Thrift[i]*float64(wider*f.Length)
			}
			sky := s.skylineOf(f, &m, piece, i)
			taken, squares := sky.taken()
			if within, full := s.takenWithin(f, sky, &s.confined[i+1]); taken+s.rest[i+1].area <= f.Area() && full <= 1 {
				m.score = float64(taken) + levelling*squares/float64(f.Length) + confinedWeight*full*float64(within) + m.strips
				kept = append(kept, m)
			}
		}
		if first = len(s.nodes); !s.keepBest(f, kept, piece, i, beam, noise, source) {
			return false
		}
	}
	for i, at := len(load)-1, int32(first); i >= 0; i, at = i-1, s.nodes[at].parent {
		spots[i] = s.nodes[at].spot
	}
	return true
}

func (s *laneSearch) lookAhead(f Floor, load []Piece, reach []int) {
	n := len(load)
	s.rest, s.confined = slices.Grow(s.rest[:0], n+1)[:n+1], slices.Grow(s.confined[:0], n+1)[:n+1]
	s.rest[n] = need{narrowest: f.Width, shortest: f.Length}
	s.confined[n] = s.rest[n]
	for i, piece := range slices.Backward(load) {
		shortest := int(piece.Length)
		if piece.MayTurn {
			shortest = min(shortest, int(piece.Width))
		}
		with := func(later need) need {
			return need{later.area + piece.Area(), min(later.narrowest, f.Narrowest(piece)), min(later.shortest, shortest), max(later.reach, reach[i])}
		}
		if s.rest[i], s.confined[i] = with(s.rest[i+1]), s.confined[i+1]; reach[i] < f.Width {
			s.confined[i] = with(s.confined[i+1])
		}
	}
}

// takenWithin is the floor that is taken within some pieces' reach, and the share of it with them.
func (s *laneSearch) takenWithin(f Floor, sky skyline, pieces *need) (taken int, full float64) {
	if pieces.area == 0 {
		return 0, 0
	}
	s.cut = s.cut[:0]
	for _, st := range sky {
		if st.x < pieces.reach {
			s.cut = append(s.cut, step{st.x, min(st.width, pieces.reach-st.x), st.y})
		}
	}
	taken, _ = s.cut.trimmed(f.Length, &demand{narrowest: pieces.narrowest, shortest: pieces.shortest}).taken()
	return taken, float64(taken+pieces.area) / float64(pieces.reach*f.Length)
}

// Narrowest is the least of the floor's width that a piece can take.
func (f Floor) Narrowest(p Piece) int {
	if f.holds(p, true) && (p.Length < p.Width || !f.holds(p, false)) {
		return int(p.Length)
	}
	return int(p.Width)
}

// listMoves puts a piece against each edge of a node's skyline.
func (s *laneSearch) listMoves(f Floor, parent int32, piece Piece, reach int) {
	node := s.nodes[parent]
	sky := s.steps[node.from:node.to]
	node.parent = parent
	for _, turned := range bothWays {
		width, length := piece.Size(turned)
		if !f.holds(piece, turned) || turned && width == length {
			continue
		}
		listed := len(s.moves)
		for _, st := range sky {
			for _, x := range [2]int{st.x, min(st.x+st.width, reach) - width} {
				if x < 0 || x+width > reach || slices.ContainsFunc(s.moves[listed:], func(m laneNode) bool { return int(m.spot.X) == x }) {
					continue
				}
				if y := sky.over(x, width); y+length <= f.Length {
					node.spot = Spot{X: int32(x), Y: int32(y), Turned: turned}
					s.moves = append(s.moves, node)
				}
			}
		}
	}
}

// skylineOf is what the move of the i-th piece leaves. It is good until the next call.
func (s *laneSearch) skylineOf(f Floor, m *laneNode, piece Piece, i int) skyline {
	width, length := piece.Size(m.spot.Turned)
	s.trial = s.steps[m.from:m.to].raised(s.trial[:0], int(m.spot.X), width, int(m.spot.Y)+length, 0)
	rest := &s.rest[i+1]
	if rest.area == 0 {
		return s.trial
	}
	return s.trial.trimmed(f.Length, &demand{narrowest: rest.narrowest, shortest: rest.shortest})
}

// keepBest makes a layer of the best moves that differ, and reports whether there were any.
func (s *laneSearch) keepBest(f Floor, moves []laneNode, piece Piece, i, beam int, noise float64, source *random.Source) bool {
	slices.SortFunc(moves, func(a, b laneNode) int { return cmp.Compare(a.score, b.score) })
	first := len(s.nodes)
	for k := 0; k < len(moves) && len(s.nodes) < first+beam; k++ {
		if next := k + 1; next < len(moves) && moves[next].score-moves[k].score < noise*source.Float() {
			moves[k], moves[next] = moves[next], moves[k]
		}
		m := moves[k]
		sky := s.skylineOf(f, &m, piece, i)
		if slices.ContainsFunc(s.nodes[max(first, len(s.nodes)-8):], func(n laneNode) bool { return n.score == m.score && slices.Equal(s.steps[n.from:n.to], sky) }) {
			continue
		}
		m.from, m.to = int32(len(s.steps)), int32(len(s.steps)+len(sky))
		s.nodes, s.steps = append(s.nodes, m), append(s.steps, sky...)
	}
	return len(s.nodes) > first
}

// over is the highest of the steps in a stretch of the width.
func (s skyline) over(x, width int) (y int) {
	for _, st := range s {
		if st.x < x+width && x < st.x+st.width {
			y = max(y, st.y)
		}
	}
	return y
}

// taken sums the steps' heights over the width, and their squares.
func (s skyline) taken() (area int, squares float64) {
	for _, st := range s {
		area, squares = area+st.width*st.y, squares+float64(st.width*st.y)*float64(st.y)
	}
	return area, squares
}
