package stowage

import (
	"math"
	"slices"

	"github.com/stowroute/stowroute/solver/internal/packing"
	"github.com/stowroute/stowroute/solver/internal/random"
)

const (
	// replaceWork is the most that is spent on a load that its floor plan no longer suits.
	replaceWork = 500_000
	// A load's polish tries at most polishRounds floor plans for each box.
	polishRounds = 16
	// polishBeamWidth is the width of the beam searches that draw those plans.
	polishBeamWidth = 3
	// lopsidedAt is the share of the floor's width by which a load's centre of
	// gravity may be off the middle, before another with the same gap is preferred.
	lopsidedAt = 0.1
)

// Polish is Settle, but on axles it also tries other floor plans: for one that
// they bear, and then with some work for a smaller gap. The same input gives the same result.
func (s *Stower) Polish(spots []packing.Spot, work int) bool {
	legal := s.Settle(spots)
	if !s.space.Axles.Limited() || len(spots) == 0 {
		return legal
	}
	if !legal {
		replaced := s.replaceFloorPlan(spots)
		if replaced {
			legal = s.Settle(spots)
		}
	}
	if legal {
		s.improveQuality(spots, work)
	}
	return legal
}

// replaceFloorPlan looks for any floor plan that the axles bear.
func (s *Stower) replaceFloorPlan(spots []packing.Spot) bool {
	earlier := slices.Clone(spots)
	s.buildBoxes(earlier)
	sound := s.unplaceUnsound()
	if sound {
		balanced := s.balance()
		if balanced {
			s.writeSpots(spots)
			return true
		}
	}
	outcome := packing.NotFound
	workLimit := s.packer.Work + replaceWork
	for effort := 0; outcome == packing.NotFound && s.packer.Work < workLimit; effort++ {
		outcome = s.Pack(earlier, effort, 1, spots)
	}
	s.buildBoxes(spots)
	return outcome == packing.Fits
}

// improveQuality replaces a settled floor plan by each better one that it finds.
// Every fourth round varies the best so far, and the others draw a new one.
func (s *Stower) improveQuality(spots []packing.Spot, work int) {
	best := s.measureQuality()
	s.random = random.Source(len(spots))
	workLimit := s.packer.Work + work
	for round := 0; !best.flawless() && round < polishRounds*len(s.boxes) && s.packer.Work < workLimit; round++ {
		if round%4 == 0 {
			s.buildBoxes(spots)
		} else {
			s.buildBoxes(nil)
			found := s.drawFloorPlan(round, 0, polishBeamWidth)
			if !found {
				continue
			}
		}
		s.pushToWalls()
		s.findSlideRanges()
		s.swapBoxes(untilNoGap)
		legal := s.settleBoxes()
		if legal && s.measureQuality().better(best) {
			best = s.measureQuality()
			s.writeSpots(spots)
		}
	}
	s.buildBoxes(spots)
}

// A quality is how good a legal floor plan is to load.
type quality struct {
	// gap is the widest gap before any box, and length the length of the whole load.
	gap, length int32
	lopsided    bool
	// offWall counts the boxes that stand just off a wall.
	offWall int
}

func (q quality) flawless() bool { return q.gap == 0 && !q.lopsided && q.offWall == 0 }

// better prefers the smaller gap, but never closes one by making a load lopsided.
func (q quality) better(other quality) bool {
	switch {
	case q.lopsided && !other.lopsided:
		return false
	case q.gap != other.gap:
		return q.gap < other.gap
	case q.lopsided != other.lopsided:
		return true
	case q.offWall != other.offWall:
		return q.offWall < other.offWall
	}
	return q.length < other.length
}

func (s *Stower) measureQuality() (q quality) {
	for i := range s.boxes {
		b := &s.boxes[i]
		support := int32(0) // the back of what the box would rest against
		for j := range s.boxes {
			if other := &s.boxes[j]; other.Y < b.Y && b.restsAgainst(other) {
				support = max(support, other.back())
			}
		}
		q.gap = max(q.gap, b.Y-support)
		q.length = max(q.length, b.back())
		if s.xAtNearWall(b) != b.X {
			q.offWall++
		}
	}
	s.countWork(len(s.boxes) * len(s.boxes))
	q.lopsided = math.Abs(s.Bearings()[0].OffCentre) > lopsidedAt*float64(s.space.Width)
	return q
}

// restsAgainst reports whether two boxes share over a quarter of the narrower one's width. A corner holds nothing.
func (b *box) restsAgainst(other *box) bool {
	if !b.aboardWith(other) {
		return false
	}
	shared := min(b.right(), other.right()) - max(b.X, other.X)
	narrower := min(b.right()-b.X, other.right()-other.X)
	return shared > narrower/4
}

// xAtNearWall is the x of a box against a wall that is within a quarter of its width, or else its own x.
func (s *Stower) xAtNearWall(b *box) int32 {
	width, _ := b.size()
	left, right := b.X, int32(s.space.Width)-b.right()
	switch {
	case min(left, right) > width/4:
		return b.X
	case left <= right:
		return 0
	default:
		return b.X + right
	}
}

// pushToWalls pushes boxes against the walls that they are near, where nothing is in the way.
func (s *Stower) pushToWalls() {
	for i := range s.boxes {
		b := &s.boxes[i]
		before := b.X
		b.X = s.xAtNearWall(b)
		if b.X != before && s.clashes(i, len(s.boxes)) {
			b.X = before
		}
	}
}
