package packing

import (
	"math"
	"slices"
)

// A repackPiece is a piece in the sequence of a repackSearch, which is the order of loading.
type repackPiece struct {
	shape
	rank, index int32
	// reach is how far from the left wall it may end.
	reach   int32
	earlier Spot
	// shapeBit is shared by pieces of one size, if the load has few sizes.
	shapeBit uint64
	credit   int
	// widths are the sums that this piece and the next few can make.
	widths sums
	// narrowest and shortest are the least width and length of this piece and all
	// later ones. longest is the place of the one among them whose least length is greatest.
	narrowest, shortest, longest int32
}

// nextFew is how many pieces are expected to fill a valley.
const nextFew = 5

// loadsBackwards reports whether an attempt loads from the door. The first attempt
// starts from the end that has changed least, and later ones take turns.
func loadsBackwards(pieces int, earlier []Spot, effort int) bool {
	first, last := pieces, -1 // of the pieces that have no earlier spot
	for i := range pieces {
		if len(earlier) == 0 || earlier[i] == Unplaced {
			first = min(first, i)
			last = i
		}
	}
	moreKeptAtDoor := pieces-1-last > first
	return moreKeptAtDoor != (effort%2 == 1)
}

// makeSequence sorts the load for loading from the cab, or backwards from the door.
func (r *repackSearch) makeSequence(load []Piece, reach []int, earlier []Spot, backwards bool) {
	f := r.floor
	n := len(load)
	r.sequence = resized(r.sequence, n)
	r.shapes = r.shapes[:0]
	r.spare = f.Area()
	for i, given := range load {
		piece := repackPiece{
			shape:    f.shape(given),
			rank:     given.Rank,
			index:    int32(i),
			reach:    int32(f.Width),
			earlier:  Unplaced,
			shapeBit: r.shapeBit(given),
		}
		if len(earlier) > 0 {
			piece.earlier = earlier[i]
		}
		if reach != nil {
			piece.confine(reach[i])
		}
		at := i
		if backwards {
			at = n - 1 - i
			piece.rank = -piece.rank
			if piece.earlier != Unplaced {
				_, length := given.Size(piece.earlier.Turned)
				piece.earlier.Y = int32(f.Length-length) - piece.earlier.Y
			}
		}
		r.sequence[at] = piece
		r.spare -= piece.area
	}
	sortWithinRanks(r.sequence)
	r.noteWhatFollows()
}

// confine gives a piece its reach, and forgets an earlier spot beyond it.
func (p *repackPiece) confine(reach int) {
	p.reach = int32(reach)
	if p.earlier != Unplaced && int(p.earlier.X)+p.earlierPose().width > reach {
		p.earlier = Unplaced
	}
}

func sortWithinRanks(pieces []repackPiece) {
	for i := 1; i < len(pieces); i++ {
		for k := i; k > 0 && pieces[k].rank == pieces[k-1].rank && pieces[k].before(&pieces[k-1]); k-- {
			pieces[k], pieces[k-1] = pieces[k-1], pieces[k]
		}
	}
}

// before orders the pieces of one rank as they stood, and new ones by size.
func (p *repackPiece) before(other *repackPiece) bool {
	if p.earlier.Y != other.earlier.Y {
		return p.earlier.Y < other.earlier.Y
	}
	return p.area > other.area
}

// shapeBit gives each of the first 64 sizes a bit of its own, and later ones none.
func (r *repackSearch) shapeBit(piece Piece) uint64 {
	piece.Rank = 0
	at := slices.Index(r.shapes, piece)
	if at < 0 {
		if len(r.shapes) == 64 {
			return 0
		}
		at = len(r.shapes)
		r.shapes = append(r.shapes, piece)
	}
	return 1 << at
}

// noteWhatFollows notes for each piece what is still to come.
func (r *repackSearch) noteWhatFollows() {
	narrowest, shortest := int32(math.MaxInt32), int32(math.MaxInt32)
	longest := int32(len(r.sequence) - 1)
	for i := len(r.sequence) - 1; i >= 0; i-- {
		piece := &r.sequence[i]
		width, length := piece.leastWidth(), piece.leastLength()
		if length > r.sequence[longest].leastLength() {
			longest = int32(i)
		}
		narrowest = min(narrowest, int32(width))
		shortest = min(shortest, int32(length))
		piece.narrowest = narrowest
		piece.shortest = shortest
		piece.longest = longest
		piece.credit = credit(&piece.shape)
		piece.widths = 1
		for k := i; k < min(len(r.sequence), i+nextFew); k++ {
			a, b := r.sequence[k].bothPoses()
			piece.widths |= piece.widths<<(a.widthMarks&63) | piece.widths<<(b.widthMarks&63)
		}
	}
}

func (p *repackPiece) earlierPose() *pose { return p.poseAt(p.earlier) }

func (p *repackPiece) poseAt(spot Spot) *pose {
	if p.poses[0].turned == spot.Turned {
		return &p.poses[0]
	}
	return &p.poses[p.ways-1]
}
