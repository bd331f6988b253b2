// Package stowage places the loads that package packing cannot by itself: those
// with stacks, with pieces that are picked up on the way, or on axles with limits.
//
// A load is the orders of one trip. Leg 0 leaves the depot, and leg k the k-th
// stop. Spots are listed for every piece, the last stop's first, and the pieces of
// a stack have the same spot. Sizes and weights are in thousandths.
package stowage

import (
	"slices"

	"github.com/stowroute/stowroute/solver/internal/packing"
	"github.com/stowroute/stowroute/solver/internal/random"
)

// Piece is one piece of an order.
type Piece struct {
	packing.Piece
	Weight, Height int
	// Stack is the most pieces of one Like that may stand on one spot.
	Stack, Like int32
	Pickup      bool
}

// Order is what one stop gets and gives.
type Order struct {
	Pieces []Piece
	// The weight of its delivery and of its pickups that is on none of the pieces.
	LooseDelivery, LoosePickup int
}

// Space is a vehicle's cargo space.
type Space struct {
	packing.Floor
	// Height is zero if there is no limit.
	Height int
	Axles  Axles
}

// Stacked is how many like pieces may stand on one spot.
func (s *Space) Stacked(p *Piece) int32 {
	if s.Height == 0 || p.Stack < 2 {
		return p.Stack
	}
	return int32(max(1, min(int(p.Stack), s.Height/p.Height)))
}

// A box is a piece or a stack, as it stands on the floor.
type box struct {
	packing.Piece
	packing.Spot
	weight float64
	// first and last are the legs on which it is aboard.
	first, last int32
	pickup      bool
}

func (b *box) placed() bool { return b.X >= 0 }

func (b *box) size() (width, length int32) {
	if b.Turned {
		return b.Length, b.Width
	}
	return b.Width, b.Length
}

func (b *box) right() int32 { width, _ := b.size(); return b.X + width }

func (b *box) back() int32 { _, length := b.size(); return b.Y + length }

// meets reports whether two boxes are ever aboard together.
func (b *box) meets(other *box) bool { return b.first <= other.last && other.first <= b.last }

// inLane reports whether they also share some of the floor's width.
func (b *box) inLane(other *box) bool {
	return b.X < other.right() && other.X < b.right() && b.meets(other)
}

// Stower stows loads in one space, reusing its memory. It is for one goroutine.
type Stower struct {
	space      Space
	sequential bool
	packer     *packing.Packer
	random     random.Source

	orders []*Order
	// boxes are the deliveries and then the pickups, each in the order of loading.
	boxes      []box
	deliveries int
	// boxOf has for each piece its box.
	boxOf  []int32
	stacks []openStack

	legs []leg
	// For each box, its y with all slid to the cab, and with all slid to the door.
	frontmost, rearmost []int32
	byY                 []int32
	program             program

	// Buffers.
	load   []packing.Piece
	spots  []packing.Spot
	lanes  packing.Lanes
	queue  []int32
	edges  []int32
	keys   []float64
	hinted []packing.Spot
}

// New returns a Stower that works with a packer of the same floor, and counts its work there.
func New(space Space, sequential bool, packer *packing.Packer) *Stower {
	return &Stower{space: space, sequential: sequential, packer: packer}
}

// Take makes a trip's orders, in the order of its stops, the load to stow.
func (s *Stower) Take(orders []*Order) {
	s.orders = append(s.orders[:0], orders...)
	s.weighLegs()
}

func (s *Stower) hasPickups() bool { return s.deliveries < len(s.boxes) }

// groups are the deliveries and the pickups.
func (s *Stower) groups() [2][]box { return [2][]box{s.boxes[:s.deliveries], s.boxes[s.deliveries:]} }

// spend counts the work of comparing so many pairs of boxes.
func (s *Stower) spend(pairs int) { s.packer.Work += 1 + pairs/40 }

func (s *Stower) write(spots []packing.Spot) {
	for i, at := range s.boxOf {
		spots[i] = s.boxes[at].Spot
	}
}

// lend lists some boxes as the packers take them.
func (s *Stower) lend(boxes []box) ([]packing.Piece, []packing.Spot) {
	s.load, s.spots = s.load[:0], s.spots[:0]
	for i := range boxes {
		s.load, s.spots = append(s.load, boxes[i].Piece), append(s.spots, boxes[i].Spot)
	}
	return s.load, s.spots
}

// takeBack gives the boxes that were lent the spots that a packer found, if it did.
func (s *Stower) takeBack(boxes []box, found bool) bool {
	for i := 0; i < len(boxes) && found; i++ {
		boxes[i].Spot = s.spots[i]
	}
	return found
}

func unplace(boxes []box) {
	for i := range boxes {
		boxes[i].Spot = packing.Unplaced
	}
}

func sized[T int | int32 | float64 | leg](list []T, n int) []T { return slices.Grow(list[:0], n)[:n] }
