package packing

import (
	"math"
	"math/bits"
	"math/rand/v2"
	"slices"
)

// depthFirst is what the depth-first searches share. Each fills a valley of the
// skyline with a piece or gives the valley up, and restarts often, from two sides
// of the floor in turn. One run between restarts is a descent.
type depthFirst struct {
	packer *Packer
	floor  ruledFloor
	rng    rand.PCG

	byShape []int32 // the load's indices, like pieces together
	kinds   []kind  // by rank
	steps   skyline // a stack of the skylines along the current branch
	blocks  []block
	masked  [2]skyline // buffers for openTo
	bays    []bay
	spots   []Spot

	// These describe the current descent.
	piecesLeft    int
	nodesLeft     int
	tolerance     int  // within which steps count as level
	triesBothEnds bool // of a valley, for each piece
	prefersLowEnd bool // the end with the lower wall
}

// A kind is a run of identical pieces, which are branched on once.
type kind struct {
	shape
	piece        Piece
	first, count int // its run in byShape, less the pieces placed

	// valleySearch tries kinds by priority. Urgency raises that for a kind that
	// was left over at the deepest point of earlier descents.
	urgency, priority float32
	leftOver          bool
	// orderedSearch tries kinds by where they are due along the floor, from 0 to 1.
	// A pose's key is that, less what the pose is brought forward by.
	due     float32
	poseKey [2]float32
}

// A block is a piece placed ahead of its turn. No lower rank may go behind it.
type block struct {
	x, width int
	rank     int32
}

// nodesPerPiece is the number of nodes at effort 0, for each piece.
const nodesPerPiece = 8

// A descent searches from the empty floor, and reports whether it placed every piece. They are numbered from 1.
type descent func(number int, fromOtherSide bool) bool

// restarts makes descents until one succeeds or the effort is spent. The shortest has
// descentNodes for each piece: short descents escape a bad first piece sooner, and
// long ones finish tight loads.
func (d *depthFirst) restarts(pieces, effort int, descentNodes float32, descend descent) Outcome {
	var exhausted [2]bool // for each side
	workLimit := d.packer.Work + nodesPerPiece*pieces<<effort
	for number := 1; number == 1 || d.packer.Work < workLimit && !d.packer.stopped(); number++ {
		side := (number + effort + 1) & 1
		length := luby((number + 1) / 2)
		d.piecesLeft = pieces
		d.nodesLeft = int(descentNodes * float32(pieces*length))
		d.triesBothEnds = length >= 4
		d.prefersLowEnd = false
		if number > 4 {
			d.prefersLowEnd = d.rng.Uint64()&3 == 0
		}
		found := descend(number, side == 1)
		if found {
			return Fits
		}
		if d.nodesLeft > 0 && d.triesBothEnds {
			exhausted[side] = true
		}
		if exhausted[0] && exhausted[1] {
			return Hopeless
		}
	}
	if effort >= lastEffort {
		return Hopeless
	}
	return NotFound
}

// luby is the i-th term of 1 1 2 1 1 2 4 …, the restart lengths of Luby,
// Sinclair and Zuckerman (1993).
func luby(i int) int {
	for i&(i+1) != 0 {
		i -= 1<<(bits.Len(uint(i))-1) - 1
	}
	return (i + 1) / 2
}

// take starts an attempt, and groups its load into kinds.
func (d *depthFirst) take(p *Packer, load []Piece, effort int, seed uint64, spots []Spot) {
	d.packer = p
	d.floor = p.floor
	d.spots = spots
	d.rng.Seed(seed, uint64(effort))
	d.byShape = d.byShape[:0]
	for i := range load {
		d.byShape = append(d.byShape, int32(i))
	}
	slices.SortFunc(d.byShape, func(a, b int32) int {
		if load[a].Rank != load[b].Rank {
			return int(load[a].Rank - load[b].Rank)
		}
		return LargerFirst(load[a], load[b])
	})
	d.kinds = d.kinds[:0]
	for at, i := range d.byShape {
		if at == 0 || load[i] != load[d.byShape[at-1]] {
			d.kinds = append(d.kinds, kind{piece: load[i], first: at, urgency: 1})
		}
		d.kinds[len(d.kinds)-1].count++
	}
}

func (d *depthFirst) clearFloor() {
	d.tolerance = d.floor.levelTolerance()
	if d.triesBothEnds {
		d.tolerance = 0
	}
	d.steps = append(d.steps[:0], step{width: d.floor.Width})
	d.blocks = d.blocks[:0]
}

// fraction is uniform from 0 to 1.
func (d *depthFirst) fraction() float32 { return float32(d.rng.Uint64()>>40) / (1 << 24) }

// visit counts a node and trims the skyline at d.steps[start:]. It gives the demand of the
// pieces left and the lowest rank among them, and reports whether they could still fit.
func (d *depthFirst) visit(start int) (sky skyline, need demand, lowestRank int32, ok bool) {
	d.packer.Work++
	d.nodesLeft--
	if d.nodesLeft&0xff == 0xff && d.packer.stopped() {
		d.nodesLeft = 0
	}
	sky = d.steps[start:]
	need = noDemand
	var view skyline // the floor that is open to the rank in hand
	var outdatedAt int32
	for i := range d.kinds {
		k := &d.kinds[i]
		if k.count == 0 {
			continue
		}
		if view == nil || k.piece.Rank >= outdatedAt {
			if view == nil {
				lowestRank = k.piece.Rank
			} else if !d.mayHold(view, &need) {
				return nil, need, 0, false
			}
			view, outdatedAt = d.openTo(sky, k.piece.Rank)
			d.bays = view.bays(d.bays[:0], d.floor.Length)
		}
		// Only the poses that still fit somewhere count.
		a, b := k.bothPoses()
		switch {
		case a.fitsAny(d.bays):
			if b != a && !b.fitsAny(d.bays) {
				b = a
			}
		case b != a && b.fitsAny(d.bays):
			a = b
		default:
			return nil, need, 0, false
		}
		need.add(a, b, k.count)
	}
	if !d.mayHold(view, &need) {
		return nil, need, 0, false
	}
	return sky.trimmed(d.floor.Length, &need), need, lowestRank, true
}

// mayHold reports whether no bound rules a demand out. The skyline's bays must be in d.bays.
func (d *depthFirst) mayHold(sky skyline, need *demand) bool {
	area, rows, columns := sky.spare(&d.floor, d.bays, need)
	return area|rows|columns >= 0
}

// openTo is the skyline without the floor behind blocks of a higher rank, and
// the lowest rank for which that differs.
func (d *depthFirst) openTo(sky skyline, rank int32) (view skyline, outdatedAt int32) {
	view = sky
	outdatedAt = math.MaxInt32
	buffer := 0
	for _, b := range d.blocks {
		if b.rank > rank {
			view = view.raised(d.masked[buffer][:0], b.x, b.width, d.floor.Length, 0)
			d.masked[buffer] = view
			buffer ^= 1
			outdatedAt = min(outdatedAt, b.rank)
		}
	}
	return view, outdatedAt
}

// ends gives the x of a pose at each end of a valley, the better first, and
// whether its back lines up with a wall.
func (d *depthFirst) ends(v *valley, p *pose) (better, worse int, flush bool) {
	top := v.y + p.length
	flushLeft := isWithin(top-v.leftWall, d.tolerance)
	flushRight := isWithin(top-v.rightWall, d.tolerance)
	prefersRight := flushRight
	if flushLeft == flushRight {
		prefersRight = (v.rightWall > v.leftWall) != d.prefersLowEnd
	}
	better, worse = v.x, v.x+v.width-p.width
	if prefersRight {
		better, worse = worse, better
	}
	return better, worse, flushLeft || flushRight
}

// spans reports whether a pose leaves next to nothing of a valley's width.
func (d *depthFirst) spans(v *valley, p *pose) bool { return v.width-p.width <= d.floor.Width/200 }

// put places a piece, and leaves the new skyline at d.steps[end:].
func (d *depthFirst) put(sky skyline, end int, k *kind, p *pose, x, y int) {
	k.count--
	d.piecesLeft--
	d.spots[d.byShape[k.first+k.count]] = Spot{X: int32(x), Y: int32(y), Turned: p.turned}
	d.steps = sky.raised(d.steps[:end], x, p.width, y+p.length, d.tolerance)
}

func (d *depthFirst) takeBack(k *kind) {
	k.count++
	d.piecesLeft++
}

// giveUp wastes a valley, and leaves the new skyline at d.steps[end:].
func (d *depthFirst) giveUp(sky skyline, end int, v *valley) {
	d.steps = sky.raised(d.steps[:end], v.x, v.width, min(v.leftWall, v.rightWall), 0)
}
