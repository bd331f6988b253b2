// Package stowage places the loads that package packing cannot by itself: those
// with stacks, with pieces that are picked up on the way, or on axles with limits.
//
// A load is the orders of one trip. Leg 0 leaves the depot, and leg k the k-th
// stop. Spots are listed for every piece, the last stop's first, and the pieces of
// a stack have the same spot. Sizes and weights are in thousandths.
//
// A floor plan is sound if it keeps every rule but perhaps that of the axles. The
// deliveries are one group, and the pickups the other.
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
	// LooseDelivery and LoosePickup are the weights that are on none of the pieces.
	LooseDelivery, LoosePickup int
}

// Space is a vehicle's cargo space.
type Space struct {
	packing.Floor
	// Height limits stacks. It is zero if there is no limit.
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

// Stower stows loads in one space, reusing its memory. It is for one goroutine.
type Stower struct {
	space      Space
	sequential bool // whether there is an unloading order
	packer     *packing.Packer
	random     random.Source

	orders []*Order
	legs   []leg // empty unless the axles have limits

	// boxes are the deliveries and then the pickups, each in the order of loading.
	boxes         []box
	deliveryCount int
	// boxOf has for each piece the index of its box.
	boxOf []int32

	// byY lists the placed boxes from the cab to the door.
	byY []int32
	// frontmost has each box's y when all are slid to the cab, and rearmost when all are slid to the door.
	frontmost, rearmost []int32

	buffers
}

// buffers spare allocations. None of them keeps anything from one attempt to the next.
type buffers struct {
	openStacks []openStack
	simplex    simplex

	// These are what the packers are given.
	load         []packing.Piece
	spots, hints []packing.Spot
	lanes        packing.Lanes

	queue        []int32   // some boxes in the order of a sort
	sortKeys     []float64 // for each box
	newIndex     []int32   // for each box, after a sort
	highestBoxOf []int32   // boxOf when stacks are as high as they go
	trialXs      []int32   // for one box
	trialYs      []int32   // for each box
	movable      []float64 // for each leg, the weight that can slide further back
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

func (s *Stower) deliveries() []box { return s.boxes[:s.deliveryCount] }

func (s *Stower) pickups() []box { return s.boxes[s.deliveryCount:] }

func (s *Stower) groups() [2][]box { return [2][]box{s.deliveries(), s.pickups()} }

func (s *Stower) hasPickups() bool { return s.deliveryCount < len(s.boxes) }

// countWork adds the work of comparing so many pairs of boxes to the packer's.
func (s *Stower) countWork(pairs int) { s.packer.Work += 1 + pairs/40 }

// writeSpots gives each piece the spot of its box.
func (s *Stower) writeSpots(spots []packing.Spot) {
	for piece, i := range s.boxOf {
		spots[piece] = s.boxes[i].Spot
	}
}

// resized reuses a list's memory for n elements, whose values are left as they are.
func resized[T int32 | float64 | int | leg](list []T, n int) []T { return slices.Grow(list[:0], n)[:n] }
