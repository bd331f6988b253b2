package packing

import (
	"cmp"
	"math/bits"
	"math/rand/v2"
	"slices"
)

// sweepSearch packs small loads that have an unloading order. It sweeps a line
// from the left wall to the right, and chooses which pieces start at the wall
// and wherever another piece ends. The unloading order says how the pieces on a
// line follow each other, so no y need be chosen. Unlike the searches that load
// from the cab, it leaves lanes for long pieces unasked.
//
// Its methods pass on the depth of the line in lines, the x of that line, the
// pieces that are still waiting as a bit for each, and the area that is still spare.
type sweepSearch struct {
	packer *Packer
	floor  *ruledFloor
	rng    rand.PCG

	pieces    []sweepPiece
	lines     [2*mostToSweep + 2]line // a stack along the current branch
	placed    []placement
	stepsLeft int
}

type sweepPiece struct {
	shape
	rank, index    int32
	greatestX      [2]int // for each pose
	sameAsPrevious bool
	priority       float32
}

// A placement puts a piece at x, next behind another or behind the cab.
type placement struct {
	piece, behind int16
	x             int
	pose          *pose
}

const (
	mostToSweep = 14
	// FewToSweep is the most pieces, none of which may turn, for which the sweep
	// beats the other searches. It misses few such loads even at low effort.
	FewToSweep = 12
	// An attempt at effort 0 takes sweepNodes for each piece, of so many steps each.
	sweepNodes, stepsPerNode = 8, 4
	// Pieces are tried by their share of the floor's width, plus these times
	// their shares of its length and area, with some noise.
	sweepLength, sweepArea, sweepNoise = 0.6, 3, 0.5
)

// pack gives Hopeless as a proof, unless the effort is the last.
func (s *sweepSearch) pack(p *Packer, load []Piece, effort int, seed uint64, spots []Spot) Outcome {
	s.packer = p
	s.floor = &p.floor
	s.rng.Seed(seed, uint64(effort))
	spare := s.take(load)
	steps := stepsPerNode * sweepNodes * len(load) << effort
	s.stepsLeft = steps
	s.placed = s.placed[:0]
	s.lines[0].clear()
	found := s.startPieces(0, 0, 0, 1<<len(load)-1, spare)
	p.Work += 1 + (steps-s.stepsLeft)/stepsPerNode
	switch {
	case found:
		s.writeSpots(spots)
		return Fits
	case s.stepsLeft > 0 || effort >= lastEffort:
		return Hopeless
	}
	return NotFound
}

// take lists the pieces in the order to try them, and returns the spare area.
func (s *sweepSearch) take(load []Piece) (spare int) {
	f := s.floor
	s.pieces = s.pieces[:0]
	spare = f.Area()
	for i, given := range load {
		piece := sweepPiece{shape: f.shape(given), rank: given.Rank, index: int32(i)}
		for way, p := range piece.poses[:piece.ways] {
			piece.greatestX[way] = f.Width - p.width
		}
		width := float32(piece.leastWidth()) / float32(f.Width)
		length := float32(piece.leastLength()) / float32(f.Length)
		noise := sweepNoise * float32(s.rng.Uint64()>>40) / (1 << 24)
		piece.priority = (width + sweepLength*length + sweepArea*width*length) * (1 + noise)
		if twin := slices.Index(load, given); twin < i {
			piece.priority = s.pieces[twin].priority
		}
		s.pieces = append(s.pieces, piece)
		spare -= piece.area
	}
	slices.SortStableFunc(s.pieces, func(a, b sweepPiece) int { return cmp.Compare(b.priority, a.priority) })
	for i := 1; i < len(s.pieces); i++ {
		s.pieces[i].sameAsPrevious = load[s.pieces[i].index] == load[s.pieces[i-1].index]
	}
	// A floor plan or its mirror image has the first piece in its left half.
	s.pieces[0].greatestX[0] /= 2
	s.pieces[0].greatestX[1] /= 2
	return spare
}

// startPieces tries each way to start more of the waiting pieces, from the
// first-th on, on the line at x, and then moves the line on.
func (s *sweepSearch) startPieces(depth, x, first int, waiting uint32, spare int) bool {
	if waiting == 0 {
		return true
	}
	l := &s.lines[depth]
	freeLength := s.floor.Length - int(l.length)
	for untried := waiting >> first << first; untried != 0 && s.stepsLeft > 0; untried &= untried - 1 {
		i := bits.TrailingZeros32(untried)
		piece := &s.pieces[i]
		if piece.sameAsPrevious && waiting>>(i-1)&1 == 1 {
			continue
		}
		for way := range piece.ways {
			p := &piece.poses[way]
			if p.length > freeLength || x > piece.greatestX[way] {
				continue
			}
			found := s.startPiece(depth, x, i, p, waiting, spare)
			if found {
				return true
			}
		}
	}
	if l.count <= 2 || s.stepsLeft <= 0 {
		return false
	}
	return s.moveOn(depth, x, waiting, spare)
}

// startPiece tries the i-th piece in each place on the line that its rank allows.
func (s *sweepSearch) startPiece(depth, x, i int, p *pose, waiting uint32, spare int) bool {
	l := &s.lines[depth]
	rank := s.pieces[i].rank
	for at := l.firstPlace(rank); ; at++ {
		if l.crossings[at].open && int(l.lengthAround(at-1, at))+p.length <= s.floor.Length {
			s.countStep()
			c := crossing{length: int32(p.length), right: int32(x + p.width), rank: rank, piece: int16(i), open: true}
			l.insert(&s.lines[depth+1], at, c)
			s.placed = append(s.placed, placement{piece: int16(i), behind: l.crossings[at-1].piece, x: x, pose: p})
			found := s.startPieces(depth+1, x, i+1, waiting&^(1<<i), spare)
			if found {
				return true
			}
			s.placed = s.placed[:len(s.placed)-1]
		}
		if l.crossings[at].rank != rank {
			return false
		}
	}
}

// moveOn takes the line to where the next piece ends, and goes on from there.
func (s *sweepSearch) moveOn(depth, x int, waiting uint32, spare int) bool {
	l := &s.lines[depth]
	next := l.firstEnd()
	spare -= (s.floor.Length - int(l.length)) * (next - x)
	if spare < 0 {
		return false
	}
	s.countStep()
	for rest := waiting; rest != 0; rest &= rest - 1 {
		if !s.mayFollow(l, next, &s.pieces[bits.TrailingZeros32(rest)]) {
			return false
		}
	}
	moved := &s.lines[depth+1]
	l.moveTo(moved, int32(next))
	if !s.hasRoomBeyond(moved, next, waiting) {
		return false
	}
	return s.startPieces(depth+1, next, 0, waiting, spare)
}

// countStep also asks now and then whether to stop.
func (s *sweepSearch) countStep() {
	s.stepsLeft--
	if s.stepsLeft&0x3ff == 0 && s.packer.stopped() {
		s.stepsLeft = 0
	}
}

// hasRoomBeyond reports whether the waiting pieces may fit beyond a line at x. It judges by those that must
// cross the middle of what is left, and by what sums of their sizes can use of the rows and the columns.
func (s *sweepSearch) hasRoomBeyond(l *line, x int, waiting uint32) bool {
	f := s.floor
	need := noDemand
	middle := (x + f.Width) / 2
	lengthAtMiddle := 0
	for ; waiting != 0; waiting &= waiting - 1 {
		a, b := s.pieces[bits.TrailingZeros32(waiting)].bothPoses()
		need.add(a, b, 1)
		if width := min(a.width, b.width); x+width > middle && f.Width-width <= middle {
			lengthAtMiddle += min(a.length, b.length)
		}
	}
	rows := (f.Length - int(l.length)) * need.widths.upTo(f.across.marks(f.Width-x))
	crossings := l.crossings[1 : l.count-1]
	for _, c := range crossings {
		rows += int(c.length) * need.widths.upTo(f.across.marks(f.Width-int(c.right)))
		if int(c.right) > middle {
			lengthAtMiddle += int(c.length)
		}
	}
	if rows < need.rowArea || lengthAtMiddle > f.Length {
		return false
	}
	columns := 0
	for x < f.Width {
		end := f.Width
		freeLength := f.Length
		for _, c := range crossings {
			if int(c.right) > x {
				end = min(end, int(c.right))
				freeLength -= int(c.length)
			}
		}
		if freeLength >= need.shortest {
			columns += (end - x) * need.lengths.upTo(f.along.marks(freeLength))
		}
		x = end
	}
	return columns >= need.columnArea
}

// mayFollow reports whether a piece can still start at x or later, between the
// pieces on the line that it cannot avoid.
func (s *sweepSearch) mayFollow(l *line, x int, piece *sweepPiece) bool {
	for way := range piece.ways {
		greatestX := int32(piece.greatestX[way])
		if int(greatestX) < x {
			continue
		}
		ahead, behind := 0, 1
		lengthOfSameRank := int32(0)
		for ; behind < l.count-1; behind++ {
			c := &l.crossings[behind]
			if c.right <= greatestX {
				continue
			}
			if c.rank > piece.rank {
				break
			}
			if c.rank == piece.rank {
				lengthOfSameRank += c.length
			} else {
				ahead = behind
			}
		}
		if int(l.lengthAround(ahead, behind)+lengthOfSameRank)+piece.poses[way].length <= s.floor.Length {
			return true
		}
	}
	return false
}

// writeSpots loads the pieces from the cab, each as far in as it goes.
func (s *sweepSearch) writeSpots(spots []Spot) {
	var memory [mostToSweep]placement
	order := memory[:0]
	for _, p := range s.placed {
		ahead := slices.IndexFunc(order, func(other placement) bool { return other.piece == p.behind })
		order = slices.Insert(order, ahead+1, p)
	}
	for k, p := range order {
		y := 0
		for _, other := range order[:k] {
			if other.x < p.x+p.pose.width && p.x < other.x+other.pose.width {
				y = max(y, int(spots[s.pieces[other.piece].index].Y)+other.pose.length)
			}
		}
		spots[s.pieces[p.piece].index] = Spot{X: int32(p.x), Y: int32(y), Turned: p.pose.turned}
	}
}
