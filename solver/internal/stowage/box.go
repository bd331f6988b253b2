package stowage

import "github.com/stowroute/stowroute/solver/internal/packing"

// A box is a piece or a stack, as it stands on the floor.
type box struct {
	packing.Piece
	packing.Spot
	weight float64
	// The box is aboard from firstLeg to lastLeg, both included.
	firstLeg, lastLeg int32
	pickup            bool
}

func (b *box) placed() bool { return b.X >= 0 }

// size is the box's extent across and along the floor.
func (b *box) size() (width, length int32) {
	if b.Turned {
		return b.Length, b.Width
	}
	return b.Width, b.Length
}

func (b *box) right() int32 {
	width, _ := b.size()
	return b.X + width
}

func (b *box) back() int32 {
	_, length := b.size()
	return b.Y + length
}

// lengthOnFloor is the box's extent along the floor, as it stands.
func (b *box) lengthOnFloor() int32 {
	if b.Turned {
		return b.Width
	}
	return b.Length
}

// leastLength is the least extent along the floor that the box can have.
func (b *box) leastLength() int32 {
	if b.MayTurn {
		return min(b.Width, b.Length)
	}
	return b.Length
}

func (b *box) density() float64 { return b.weight / float64(b.Area()) }

// momentAt is the box's moment about the front wall, if it stood at y.
func (b *box) momentAt(y int32) float64 {
	return b.weight * (float64(y) + float64(b.lengthOnFloor())/2)
}

func (b *box) aboardOn(leg int) bool { return int(b.firstLeg) <= leg && leg <= int(b.lastLeg) }

// aboardWith reports whether two boxes are ever aboard together.
func (b *box) aboardWith(other *box) bool {
	return b.firstLeg <= other.lastLeg && other.firstLeg <= b.lastLeg
}

// sharesLane reports whether two boxes are aboard together on some of the same width of the floor.
func (b *box) sharesLane(other *box) bool {
	return b.X < other.right() && other.X < b.right() && b.aboardWith(other)
}

// loadedWith reports whether two boxes may be loaded in either order.
func (b *box) loadedWith(other *box) bool { return b.Rank == other.Rank && b.pickup == other.pickup }

func (b *box) sameSize(other *box) bool { return b.Width == other.Width && b.Length == other.Length }

func totalArea(boxes []box) (sum int) {
	for i := range boxes {
		sum += boxes[i].Area()
	}
	return sum
}

func unplace(boxes []box) {
	for i := range boxes {
		boxes[i].Spot = packing.Unplaced
	}
}
