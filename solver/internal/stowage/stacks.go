package stowage

import (
	"slices"

	"github.com/stowroute/stowroute/solver/internal/packing"
)

// An openStack is a box that has room for more pieces of one Like.
type openStack struct{ box, like, room int32 }

// buildBoxes gathers the load's pieces into stacks, as high as they go. If spots are
// given, the boxes stand on them, and only pieces with the same spot are stacked.
func (s *Stower) buildBoxes(spots []packing.Spot) {
	pieces := 0
	for _, order := range s.orders {
		pieces += len(order.Pieces)
	}
	s.boxes = s.boxes[:0]
	s.boxOf = resized(s.boxOf, pieces)
	stops := int32(len(s.orders))
	firstPiece := 0
	for stop, order := range slices.Backward(s.orders) {
		delivery := box{Piece: packing.Piece{Rank: stops - 1 - int32(stop)}, lastLeg: int32(stop)}
		s.addBoxes(order, delivery, firstPiece, spots)
		firstPiece += len(order.Pieces)
	}
	s.deliveryCount = len(s.boxes)
	for stop, order := range s.orders {
		firstPiece -= len(order.Pieces)
		pickup := box{Piece: packing.Piece{Rank: int32(stop)}, firstLeg: int32(stop) + 1, lastLeg: stops, pickup: true}
		s.addBoxes(order, pickup, firstPiece, spots)
	}
	s.countWork(4 * pieces)
}

// addBoxes stacks an order's deliveries or its pickups. Each new box takes its group,
// rank and legs from the template. In the load, the order's pieces begin at firstPiece.
func (s *Stower) addBoxes(order *Order, template box, firstPiece int, spots []packing.Spot) {
	s.openStacks = s.openStacks[:0]
	if !s.sequential {
		template.Rank = 0
	}
	template.MayTurn = true // until a piece in it may not
	template.Spot = packing.Unplaced
	for i := range order.Pieces {
		piece := &order.Pieces[i]
		if piece.Pickup != template.pickup {
			continue
		}
		if spots != nil {
			template.Spot = spots[firstPiece+i]
		}
		at := slices.IndexFunc(s.openStacks, func(stack openStack) bool {
			return stack.like == piece.Like && s.boxes[stack.box].Spot == template.Spot
		})
		if at < 0 {
			at = len(s.openStacks)
			empty := openStack{box: int32(len(s.boxes)), like: piece.Like, room: s.space.Stacked(piece)}
			s.openStacks = append(s.openStacks, empty)
			template.Width, template.Length = piece.Width, piece.Length
			s.boxes = append(s.boxes, template)
		}
		stack := &s.openStacks[at]
		s.boxOf[firstPiece+i] = stack.box
		b := &s.boxes[stack.box]
		b.weight += float64(piece.Weight)
		b.MayTurn = b.MayTurn && piece.MayTurn
		stack.room--
		if stack.room <= 0 {
			s.openStacks = slices.Delete(s.openStacks, at, at+1)
		}
	}
}

// Footprint is what some of an order's pieces take of a floor.
type Footprint struct {
	// Area is the floor that they cover. It stops at a figure above any floor's, and so never overflows.
	Area int
	// Widest is the least width that the widest of them takes.
	Widest int
}

// With is the footprint of both.
func (f Footprint) With(other Footprint) Footprint {
	const overAnyFloor = 1 << 61
	return Footprint{Area: min(f.Area+other.Area, overAnyFloor), Widest: max(f.Widest, other.Widest)}
}

// Footprints gives those of an order's delivery and of its pickups, stacked as high as they go.
func (s *Space) Footprints(order *Order) (delivery, pickup Footprint) {
	var room map[int32]int32 // for each Like, in its latest stack
	for i := range order.Pieces {
		piece := &order.Pieces[i]
		if piece.Stack > 1 {
			if room[piece.Like] > 0 {
				room[piece.Like]--
				continue
			}
			if room == nil {
				room = map[int32]int32{}
			}
			room[piece.Like] = s.Stacked(piece) - 1
		}
		footprint := Footprint{Area: piece.Area(), Widest: s.Narrowest(piece.Piece)}
		if piece.Pickup {
			pickup = pickup.With(footprint)
		} else {
			delivery = delivery.With(footprint)
		}
	}
	return delivery, pickup
}
