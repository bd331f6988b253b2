package packing

import "slices"

// beamSearch packs loads that have an unloading order. It loads the pieces
// rank by rank, sliding each from the door until it meets another, so the order
// holds by construction. After each piece it keeps the partial floor plans that
// leave the most usable room.
type beamSearch struct {
	packer *Packer
	floor  *ruledFloor

	queue    []beamPiece // the load in loading order
	outlooks outlooks
	trail    []move // the moves that were kept, each pointing to the one before
	states   []state
	steps    skyline // the skylines of the states
	kept     shortlist

	// These are buffers.
	nextStates []state
	nextSteps  skyline
	trial      skyline
	bays       []bay

	// These follow from the effort and the seed.
	width     int
	window    int  // how far into a rank the next piece may be picked
	tolerance int  // within which steps count as level
	thorough  bool // whether to leave lanes for long pieces that come later
	salt      uint64
}

type beamPiece struct {
	shape
	index          int32 // in the load
	rankEnd        int32 // where the next rank starts in the queue
	sameAsPrevious bool
}

// A state is a partial floor plan.
type state struct {
	progress
	from, to int32 // its skyline in steps
	move     int32 // its last move in trail, or -1
	free     int   // the area above its skyline
}

// A move adds one piece to a state.
type move struct {
	score  float32
	parent int32 // a state while the move is a candidate, then a move in trail
	piece  int32
	x, y   int32
	way    uint8
}

const (
	// From thoroughEffort on, the beam is wide enough to afford more kinds of move.
	thoroughEffort = 5
	// From exactEffort on, no steps are evened out.
	exactEffort = 9
	// A wider beam is not tried once a search keeps over mostMoves.
	mostMoves = 1 << 16
)

func (b *beamSearch) pack(p *Packer, load []Piece, effort int, seed uint64, spots []Spot) Outcome {
	b.packer = p
	b.floor = &p.floor
	b.salt = seed + uint64(effort)
	b.width = 2 << effort
	b.window = min(5+2*effort, 30)
	b.thorough = effort >= thoroughEffort
	b.tolerance = b.floor.levelTolerance()
	if effort >= exactEffort {
		b.tolerance = 0
	}
	// A floor plan mirrored front to back serves the reverse order, and one of
	// the two is often much easier to find.
	bothComplete := true
	for _, backwards := range bothWays {
		b.enqueue(load, backwards)
		found, complete := b.search()
		if found {
			b.writeSpots(spots)
			if backwards {
				p.floor.Mirror(load, spots)
			}
			return Fits
		}
		bothComplete = bothComplete && complete
	}
	if bothComplete && b.thorough || b.width*len(load) > mostMoves {
		return Hopeless
	}
	return NotFound
}

// enqueue lists the pieces by rank, and those of one rank from the largest down.
func (b *beamSearch) enqueue(load []Piece, backwards bool) {
	b.queue = b.queue[:0]
	for i, piece := range load {
		b.queue = append(b.queue, beamPiece{shape: b.floor.shape(piece), index: int32(i)})
	}
	if backwards {
		slices.Reverse(b.queue)
	}
	for start, end := 0, 0; start < len(load); start = end {
		for end < len(load) && load[b.queue[end].index].Rank == load[b.queue[start].index].Rank {
			end++
		}
		rank := b.queue[start:end]
		slices.SortFunc(rank, func(p, q beamPiece) int { return LargerFirst(load[p.index], load[q.index]) })
		for i := range rank {
			rank[i].rankEnd = int32(end)
			rank[i].sameAsPrevious = i > 0 && load[rank[i].index] == load[rank[i-1].index]
		}
	}
	b.outlooks.reset(b.queue)
}

// search reports whether it placed every piece and, if not, whether it looked
// at every move.
func (b *beamSearch) search() (found, complete bool) {
	b.trail = b.trail[:0]
	b.steps = append(b.steps[:0], step{width: b.floor.Width})
	b.states = append(b.states[:0], state{to: 1, move: -1, free: b.floor.Area()})
	complete = true
	for placed := range b.queue {
		b.kept.reset(b.width)
		for i := range b.states {
			if (placed+i)&31 == 31 && b.packer.stopped() {
				return false, false
			}
			offeredAll := b.expand(i)
			complete = complete && offeredAll
		}
		complete = complete && !b.kept.full()
		if len(b.kept.moves) == 0 {
			return false, complete
		}
		b.advance()
	}
	return true, false
}

// expand offers the moves from one state, and reports whether that was all of them.
func (b *beamSearch) expand(parent int) bool {
	s := &b.states[parent]
	sky := b.steps[s.from:s.to]
	restOfRank := int(b.queue[s.next].rankEnd - s.next)
	for offset := range min(restOfRank, b.window) {
		at := int(s.next) + offset
		piece := &b.queue[at]
		// Of identical pieces, only the first that is not placed need be tried.
		if s.has(offset) || offset > 0 && piece.sameAsPrevious && !s.has(offset-1) {
			continue
		}
		after := s.with(offset)
		ahead := b.outlooks.at(after)
		for way := range piece.ways {
			width := piece.poses[way].width
			m := move{parent: int32(parent), piece: int32(at), way: uint8(way)}
			for i, st := range sky {
				b.offer(m, s, after, ahead, i, st.x)
				if st.width != width && s.move >= 0 {
					b.offer(m, s, after, ahead, i, st.x+st.width-width)
				}
				if !b.thorough {
					continue
				}
				for _, lane := range ahead.laneWidths {
					if lane > 0 && lane+width < st.width {
						b.offer(m, s, after, ahead, i, st.x+lane)
						b.offer(m, s, after, ahead, i, st.x+st.width-width-lane)
					}
				}
			}
		}
	}
	return restOfRank <= b.window
}

// offer scores a piece slid in at x, over step i, and shortlists it.
func (b *beamSearch) offer(m move, s *state, after progress, ahead *outlook, i, x int) {
	p := &b.queue[m.piece].poses[m.way]
	end := x + p.width
	if x < 0 || end > b.floor.Width {
		return
	}
	sky := b.steps[s.from:s.to]
	for sky[i].x > x {
		i--
	}
	y := 0
	takenBefore := 0 // of the floor in the piece's lane
	for ; i < len(sky) && sky[i].x < end; i++ {
		y = max(y, sky[i].y)
		takenBefore += sky[i].y * (min(end, sky[i].x+sky[i].width) - max(x, sky[i].x))
	}
	top := y + p.length
	spare := s.free - (top*p.width - takenBefore) - ahead.area
	if top > b.floor.Length || spare < 0 || !b.kept.wants(float32(spare)-ahead.burden) {
		return
	}
	b.packer.Work++
	b.trial = sky.raised(b.trial[:0], x, p.width, top, b.tolerance).trimmed(b.floor.Length, &ahead.demand)
	known := b.kept.remember(b.hash(after, b.trial))
	if known {
		return
	}
	b.bays = b.trial.bays(b.bays[:0], b.floor.Length)
	if score, ok := ahead.score(b.floor, b.trial, b.bays); ok {
		m.x, m.y = int32(x), int32(y)
		m.score = score - ahead.burden
		b.kept.add(m)
	}
}

func (b *beamSearch) hash(p progress, sky skyline) uint64 {
	hash := b.salt + uint64(p.done)<<32 + uint64(p.next)
	for _, st := range sky {
		hash = (hash ^ hash>>29 ^ uint64(st.x)<<32 ^ uint64(st.y)) * 0x9e3779b97f4a7c15
	}
	return hash
}

// advance turns the shortlisted moves into the next states, best first.
func (b *beamSearch) advance() {
	states := b.nextStates[:0]
	steps := b.nextSteps[:0]
	for _, m := range b.kept.drain() {
		parent := &b.states[m.parent]
		p := &b.queue[m.piece].poses[m.way]
		s := state{
			progress: parent.with(int(m.piece - parent.next)),
			from:     int32(len(steps)),
			move:     int32(len(b.trail)),
		}
		steps = b.steps[parent.from:parent.to].raised(steps, int(m.x), p.width, int(m.y)+p.length, b.tolerance)
		sky := steps[s.from:].trimmed(b.floor.Length, &b.outlooks.at(s.progress).demand)
		s.to = s.from + int32(len(sky))
		steps = steps[:s.to]
		for _, st := range sky {
			s.free += st.width * (b.floor.Length - st.y)
		}
		m.parent = parent.move
		b.trail = append(b.trail, m)
		states = append(states, s)
	}
	b.states, b.nextStates = states, b.states
	b.steps, b.nextSteps = steps, b.steps
}

func (b *beamSearch) writeSpots(spots []Spot) {
	for at := b.states[0].move; at >= 0; at = b.trail[at].parent {
		m := b.trail[at]
		piece := &b.queue[m.piece]
		spots[piece.index] = Spot{X: m.x, Y: m.y, Turned: piece.poses[m.way].turned}
	}
}
