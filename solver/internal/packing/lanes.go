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
	floor     Floor
	load      []Piece
	lanes     Lanes
	beamWidth int
	random    *random.Source
	// These are drawn for each attempt.
	levelling, noise float64

	nodes []laneNode // layer after layer, with one more piece in each
	steps skyline    // those of all nodes
	moves []laneNode // the candidates for the next layer
	// rest is what the pieces from each on need, and confined what those of them
	// need whose reach is short of the wall.
	rest, confined []laneDemand
	trial, cut     skyline
}

// A laneDemand sums up some pieces. Its reach is the greatest of theirs.
type laneDemand struct{ area, narrowest, shortest, reach int }

func (d laneDemand) with(other laneDemand) laneDemand {
	return laneDemand{
		area:      d.area + other.area,
		narrowest: min(d.narrowest, other.narrowest),
		shortest:  min(d.shortest, other.shortest),
		reach:     max(d.reach, other.reach),
	}
}

// The terms of a score, which is an area. They were fitted to loads of furniture
// and pallets. A level skyline suits pieces of many widths, and long lanes suit
// few, so each attempt draws its levelling, and its noise as a share of the floor.
const (
	leastLevelling, mostLevelling = 1, 4
	mostLaneNoise                 = 0.12
	// Floor within the reach of confined pieces counts this much more, times how full it will be.
	confinedWeight = 1.5
)

// A laneNode is its parent's floor plan with one more piece. The lowest score is best.
type laneNode struct {
	parent, from, to int32 // from and to bound its steps
	spot             Spot
	// extent is the load's width so far, and extentCost what Thrift counts for that.
	extent            int
	extentCost, score float64
}

// PackWithin looks for a spot for each piece of a load that is sorted by rank,
// keeping so many partial floor plans.
func (p *Packer) PackWithin(load []Piece, lanes Lanes, beam int, source *random.Source, spots []Spot) bool {
	s := &p.lanes
	s.start(p.floor.Floor, load, lanes, beam, source)
	layer := 0 // where the last layer starts in nodes
	for i := range load {
		s.moves = s.moves[:0]
		for parent := layer; parent < len(s.nodes); parent++ {
			s.listMoves(int32(parent), i)
		}
		p.Work += 1 + len(s.moves)/2
		layer = len(s.nodes)
		s.scoreMoves(i)
		s.addLayer(i)
		if len(s.nodes) == layer {
			return false
		}
	}
	node := &s.nodes[layer]
	for i := range slices.Backward(load) {
		spots[i] = node.spot
		node = &s.nodes[node.parent]
	}
	return true
}

func (s *laneSearch) start(f Floor, load []Piece, lanes Lanes, beamWidth int, source *random.Source) {
	s.floor = f
	s.load = load
	s.lanes = lanes
	s.beamWidth = beamWidth
	s.random = source
	s.levelling = leastLevelling + (mostLevelling-leastLevelling)*source.Float()
	s.noise = mostLaneNoise * source.Float() * float64(f.Area())
	s.nodes = append(s.nodes[:0], laneNode{to: 1})
	s.steps = append(s.steps[:0], step{width: f.Width})
	s.sumDemands()
}

// sumDemands works out rest and confined.
func (s *laneSearch) sumDemands() {
	f := s.floor
	n := len(s.load)
	s.rest = resized(s.rest, n+1)
	s.confined = resized(s.confined, n+1)
	s.rest[n] = laneDemand{narrowest: f.Width, shortest: f.Length}
	s.confined[n] = s.rest[n]
	for i, piece := range slices.Backward(s.load) {
		shortest := int(piece.Length)
		if piece.MayTurn {
			shortest = min(shortest, int(piece.Width))
		}
		reach := s.lanes.Reach[i]
		need := laneDemand{area: piece.Area(), narrowest: f.Narrowest(piece), shortest: shortest, reach: reach}
		s.rest[i] = s.rest[i+1].with(need)
		s.confined[i] = s.confined[i+1]
		if reach < f.Width {
			s.confined[i] = s.confined[i].with(need)
		}
	}
}

// listMoves puts the i-th piece against each edge of a node's skyline.
func (s *laneSearch) listMoves(parent int32, i int) {
	piece := s.load[i]
	reach := s.lanes.Reach[i]
	node := s.nodes[parent]
	sky := s.steps[node.from:node.to]
	node.parent = parent
	for _, turned := range bothWays {
		width, length := piece.Size(turned)
		if !s.floor.holds(piece, turned) || turned && width == length {
			continue
		}
		first := len(s.moves)
		for _, st := range sky {
			for _, x := range [2]int{st.x, min(st.x+st.width, reach) - width} {
				if x < 0 || x+width > reach || hasMoveAt(s.moves[first:], x) {
					continue
				}
				if y := sky.heightOver(x, width); y+length <= s.floor.Length {
					node.spot = Spot{X: int32(x), Y: int32(y), Turned: turned}
					s.moves = append(s.moves, node)
				}
			}
		}
	}
}

func hasMoveAt(moves []laneNode, x int) bool {
	for i := range moves {
		if int(moves[i].spot.X) == x {
			return true
		}
	}
	return false
}

// scoreMoves scores the moves of the i-th piece, and drops those that leave too little room for the rest.
func (s *laneSearch) scoreMoves(i int) {
	f := s.floor
	kept := s.moves[:0]
	for _, m := range s.moves {
		width, _ := s.load[i].Size(m.spot.Turned)
		if wider := int(m.spot.X) + width - m.extent; wider > 0 && s.lanes.Thrift != nil {
			m.extent += wider
			m.extentCost += s.lanes.Thrift[i] * float64(wider*f.Length)
		}
		sky := s.skylineAfter(&m, i)
		taken, squares := sky.taken()
		takenInReach, fill := s.takenWithin(sky, &s.confined[i+1])
		if taken+s.rest[i+1].area > f.Area() || fill > 1 {
			continue
		}
		unevenness := s.levelling * squares / float64(f.Length)
		crowding := confinedWeight * fill * float64(takenInReach)
		m.score = float64(taken) + unevenness + crowding + m.extentCost
		kept = append(kept, m)
	}
	s.moves = kept
}

// takenWithin is the floor that is taken within some pieces' reach, and how full that part will be with them.
func (s *laneSearch) takenWithin(sky skyline, pieces *laneDemand) (taken int, fill float64) {
	if pieces.area == 0 {
		return 0, 0
	}
	s.cut = s.cut[:0]
	for _, st := range sky {
		if st.x < pieces.reach {
			s.cut = append(s.cut, step{x: st.x, width: min(st.width, pieces.reach-st.x), y: st.y})
		}
	}
	taken, _ = s.cut.trimmed(s.floor.Length, &demand{narrowest: pieces.narrowest, shortest: pieces.shortest}).taken()
	return taken, float64(taken+pieces.area) / float64(pieces.reach*s.floor.Length)
}

// skylineAfter is what a move of the i-th piece leaves. It is good until the next call.
func (s *laneSearch) skylineAfter(m *laneNode, i int) skyline {
	width, length := s.load[i].Size(m.spot.Turned)
	s.trial = s.steps[m.from:m.to].raised(s.trial[:0], int(m.spot.X), width, int(m.spot.Y)+length, 0)
	rest := &s.rest[i+1]
	if rest.area == 0 {
		return s.trial
	}
	return s.trial.trimmed(s.floor.Length, &demand{narrowest: rest.narrowest, shortest: rest.shortest})
}

// addLayer makes nodes of the best moves of the i-th piece that differ. Noise may swap two moves of near scores.
func (s *laneSearch) addLayer(i int) {
	const lookBack = 8 // Equal moves have equal scores, and so lie close together.
	moves := s.moves
	slices.SortFunc(moves, func(a, b laneNode) int { return cmp.Compare(a.score, b.score) })
	layer := len(s.nodes)
	for k := 0; k < len(moves) && len(s.nodes) < layer+s.beamWidth; k++ {
		if next := k + 1; next < len(moves) {
			margin := s.noise * s.random.Float()
			if moves[next].score-moves[k].score < margin {
				moves[k], moves[next] = moves[next], moves[k]
			}
		}
		m := moves[k]
		sky := s.skylineAfter(&m, i)
		if s.hasEqual(s.nodes[max(layer, len(s.nodes)-lookBack):], m.score, sky) {
			continue
		}
		m.from, m.to = int32(len(s.steps)), int32(len(s.steps)+len(sky))
		s.nodes = append(s.nodes, m)
		s.steps = append(s.steps, sky...)
	}
}

// hasEqual reports whether one of some nodes has the given score and skyline.
func (s *laneSearch) hasEqual(nodes []laneNode, score float64, sky skyline) bool {
	for i := range nodes {
		if n := &nodes[i]; n.score == score && slices.Equal(s.steps[n.from:n.to], sky) {
			return true
		}
	}
	return false
}
