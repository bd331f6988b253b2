// Package packing places rectangular pieces on a vehicle's floor.
//
// x runs across the floor from the left wall and y along it from the cab. All
// geometry is exact and works on the steps of a skyline, so its speed does not
// depend on the unit of size.
package packing

import "slices"

// Piece is a rectangle to place.
type Piece struct {
	Width, Length int32
	// Rank is the order of loading: no piece may stand between the door and one
	// of a higher rank. Without an unloading order all ranks are equal.
	Rank    int32
	MayTurn bool
}

// Area is the floor that the piece covers.
func (p Piece) Area() int { return int(p.Width) * int(p.Length) }

// Size gives the piece's extent across and along the floor.
func (p Piece) Size(turned bool) (width, length int) {
	if turned {
		return int(p.Length), int(p.Width)
	}
	return int(p.Width), int(p.Length)
}

// LargerFirst orders pieces so that identical ones are neighbours.
func LargerFirst(a, b Piece) int {
	switch {
	case a.Area() != b.Area():
		return b.Area() - a.Area()
	case a.Width != b.Width:
		return int(b.Width - a.Width)
	case a.MayTurn == b.MayTurn:
		return 0
	case a.MayTurn:
		return 1
	}
	return -1
}

// Spot is where a piece stands.
type Spot struct {
	X, Y   int32
	Turned bool
}

// Unplaced is the spot of a piece that has none yet.
var Unplaced = Spot{X: -1}

// Floor is the space to fill.
type Floor struct{ Width, Length int }

// Area is the size of the floor.
func (f Floor) Area() int { return f.Width * f.Length }

// Holds reports whether the piece fits the empty floor.
func (f Floor) Holds(p Piece) bool { return f.holds(p, false) || f.holds(p, true) }

func (f Floor) holds(p Piece, turned bool) bool {
	width, length := p.Size(turned)
	return width <= f.Width && length <= f.Length && (p.MayTurn || !turned)
}

// Narrowest is the least of the floor's width that a piece can take.
func (f Floor) Narrowest(p Piece) int {
	if f.holds(p, true) && (p.Length < p.Width || !f.holds(p, false)) {
		return int(p.Length)
	}
	return int(p.Width)
}

// Outcome is how an attempt to pack ended.
type Outcome uint8

const (
	// NotFound means that more effort may yet find a way.
	NotFound Outcome = iota
	// Fits means that every piece has its spot.
	Fits
	// Hopeless means that more effort would find nothing new.
	Hopeless
)

// Packer packs loads on one floor, reusing its memory from load to load. It
// is for one goroutine.
type Packer struct {
	// Work counts the partial floor plans looked at: a clock that runs the
	// same on every machine.
	Work int

	floor   ruledFloor
	stopped func() bool
	valleys valleySearch
	beam    beamSearch
	levels  levelSearch
	grower  grower
	ordered orderedSearch
	sweep   sweepSearch
	repack  repackSearch
	lanes   laneSearch
}

const (
	// longLoad is the least count of pieces for which repackSearch leads.
	longLoad = mostToSweep + 1
	// Past mostRepackEffort the queues of repackSearch would take too much memory.
	mostRepackEffort = 10
	// boundEffort is the effort at which bounds are tried. They cost about as much
	// as the attempts before it, and seldom rule out a load of many sizes.
	boundEffort = 2
	// lastEffort is the effort at which a search gives a load up. That is about ten
	// million nodes on a load of twenty pieces.
	lastEffort = 16
)

// New returns a packer for loads drawn from the typical pieces. It gives up an
// attempt soon after stopped reports true.
func New(floor Floor, typical []Piece, stopped func() bool) *Packer {
	return &Packer{floor: newRuledFloor(floor, typical), stopped: stopped}
}

// Stopped reports whether attempts are to be given up.
func (p *Packer) Stopped() bool { return p.stopped() }

// Pack looks for a spot for each piece of a load that is sorted by rank. earlier
// is empty, or has the spots of a floor plan to start from, some of them Unplaced.
// Each step of effort, from 0, about doubles the work.
func (p *Packer) Pack(load []Piece, earlier []Spot, effort int, seed uint64, spots []Spot) Outcome {
	area := 0
	longest := 0
	someMayTurn := false
	for _, piece := range load {
		area += piece.Area()
		if area > p.floor.Area() || !p.floor.Holds(piece) {
			return Hopeless
		}
		someMayTurn = someMayTurn || piece.MayTurn
		longest = max(longest, int(piece.Length))
	}
	if len(load) == 0 {
		return Fits
	}
	if effort == boundEffort && hasFewSizes(load) && p.RulesOut(load) {
		return Hopeless
	}
	// Searches take turns, since they miss different loads. The quicker goes first.
	ranked := load[0].Rank != load[len(load)-1].Rank
	switch {
	case ranked && len(load) >= longLoad:
		return p.packLong(load, earlier, longest, effort, seed, spots)
	case ranked && (len(load) <= FewToSweep && !someMayTurn || effort%3 == 2):
		return p.sweep.pack(p, load, effort, seed, spots)
	case ranked && (effort < 2 || effort%3 == 1):
		return p.ordered.pack(p, load, effort, seed, spots)
	case ranked:
		return p.beam.pack(p, load, effort, seed, spots)
	case effort >= 4 && effort%2 == 0 && len(load) <= mostToLevel:
		return p.levels.pack(p, load, effort, seed, spots)
	}
	return p.valleys.pack(p, load, effort, seed, spots)
}

// packLong packs a long load in order. repackSearch looks only a few pieces
// ahead, and keeps few steps. So the others get more turns if a piece needs a
// long lane, or if many pieces stand side by side.
func (p *Packer) packLong(load []Piece, earlier []Spot, longest, effort int, seed uint64, spots []Spot) Outcome {
	needsLongLane := 3*longest > p.floor.Length
	manySideBySide := len(load)*p.floor.Width > mostSteps*mostSteps*p.floor.Length
	othersEvery := 6
	if needsLongLane || manySideBySide {
		othersEvery = 2
	}
	switch {
	case effort <= mostRepackEffort && (effort < 2 || effort%othersEvery != 0):
		return p.repack.pack(p, load, nil, earlier, effort, spots)
	case effort%4 == 2:
		return p.ordered.pack(p, load, effort-2, seed, spots)
	}
	return p.beam.pack(p, load, effort-2, seed, spots)
}

// resized reuses a list's memory for n elements, whose values are left as they are.
func resized[T any](list []T, n int) []T { return slices.Grow(list[:0], n)[:n] }
