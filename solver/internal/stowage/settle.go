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
	// A load's polish takes at most so many floor plans for each box.
	polishRounds = 16
	// lopsidedAt is the share of the floor's width by which a load's centre of
	// gravity may be off the middle, before another with the same gap is preferred.
	lopsidedAt = 0.1
)

// Settle slides a floor plan as near to the cab as the axles allow, and reports
// whether it keeps every rule. If it does not, the spots are left as they are.
func (s *Stower) Settle(spots []packing.Spot) bool {
	if s.stack(spots); !s.keepSound() || !s.settle() {
		s.stack(spots)
		return false
	}
	s.write(spots)
	return true
}

func (s *Stower) settle() bool {
	if !s.space.Axles.Limited() {
		s.findPlay()
		for i := range s.boxes {
			s.boxes[i].Y = s.frontmost[i]
		}
		return true
	}
	if !s.balance(true) {
		return false
	}
	// One group may need a gap and the other none.
	for _, pickup := range [2]bool{false, true} {
		ys := sized(s.edges, len(s.boxes))
		s.edges = ys
		for k, i := range s.byY {
			if ys[i] = s.boxes[i].Y; s.boxes[i].pickup == pickup {
				ys[i] = s.behind(&s.boxes[i], s.byY[:k], ys)
			}
		}
		if front, rear := s.overloads(func(i int) int32 { return ys[i] }); !front && !rear {
			for i, y := range ys {
				s.boxes[i].Y = y
			}
		}
	}
	return true
}

// A finish is how good a legal floor plan is to load.
type finish struct {
	// gap is the widest before any box, and length that of the whole load.
	gap, length int32
	lopsided    bool
	// astray counts the boxes that stand just off a wall.
	astray int
}

func (f finish) flawless() bool { return f.gap == 0 && !f.lopsided && f.astray == 0 }

// better never closes a gap by making a load lopsided.
func (f finish) better(other finish) bool {
	switch {
	case f.lopsided && !other.lopsided:
		return false
	case f.gap != other.gap:
		return f.gap < other.gap
	case f.lopsided != other.lopsided:
		return true
	}
	return f.astray < other.astray || f.astray == other.astray && f.length < other.length
}

func (s *Stower) finish() (f finish) {
	for i := range s.boxes {
		b, ahead := &s.boxes[i], int32(0)
		for j := range s.boxes {
			if other := &s.boxes[j]; other.Y < b.Y && b.restsOn(other) {
				ahead = max(ahead, other.back())
			}
		}
		if f.gap, f.length = max(f.gap, b.Y-ahead), max(f.length, b.back()); s.nearWall(b) != b.X {
			f.astray++
		}
	}
	s.spend(len(s.boxes) * len(s.boxes))
	f.lopsided = math.Abs(s.Bearings()[0].OffCentre) > lopsidedAt*float64(s.space.Width)
	return f
}

// restsOn reports whether two boxes share a quarter of the narrower one's width. A corner holds nothing.
func (b *box) restsOn(other *box) bool {
	return b.meets(other) && min(b.right(), other.right())-max(b.X, other.X) >= min(b.right()-b.X, other.right()-other.X)/4+1
}

// nearWall is the x of a box against a wall that is within a quarter of its width, or else its own.
func (s *Stower) nearWall(b *box) int32 {
	width, _ := b.size()
	switch left, right := b.X, int32(s.space.Width)-b.right(); {
	case min(left, right) > width/4:
		return b.X
	case left <= right:
		return 0
	default:
		return b.X + right
	}
}

// toWalls pushes boxes against the walls that they are near, where nothing is in the way.
func (s *Stower) toWalls() {
	for i := range s.boxes {
		b, was := &s.boxes[i], s.boxes[i].X
		if b.X = s.nearWall(b); b.X != was && s.clashes(i, len(s.boxes)) {
			b.X = was
		}
	}
}

// Polish is Settle, but on axles it also tries other floor plans: for one that
// they bear, and then with some work for a smaller gap. The same input gives the same result.
func (s *Stower) Polish(spots []packing.Spot, work int) bool {
	legal := s.Settle(spots)
	if !s.space.Axles.Limited() || len(spots) == 0 {
		return legal
	}
	if !legal && (!s.replace(spots) || !s.Settle(spots)) {
		return false
	}
	best, kept := s.finish(), slices.Clone(spots)
	s.random = random.Source(len(spots))
	for round, until := 0, s.packer.Work+work; !best.flawless() && round < polishRounds*len(s.boxes) && s.packer.Work < until; round++ {
		if round%4 == 0 {
			s.stack(kept)
		} else if s.stack(nil); !s.draw(round, 0, 3) {
			continue
		}
		s.toWalls()
		s.findPlay()
		if s.trade(true); s.settle() && s.finish().better(best) {
			best = s.finish()
			s.write(kept)
		}
	}
	copy(spots, kept)
	s.stack(spots)
	return true
}

// replace looks for any floor plan that the axles bear.
func (s *Stower) replace(spots []packing.Spot) bool {
	earlier := slices.Clone(spots)
	if s.stack(earlier); s.keepSound() && s.trim() {
		s.write(spots)
		return true
	}
	outcome := packing.NotFound
	for effort, until := 0, s.packer.Work+replaceWork; outcome == packing.NotFound && s.packer.Work < until; effort++ {
		outcome = s.Pack(earlier, effort, 1, spots)
	}
	s.stack(spots)
	return outcome == packing.Fits
}
