package stowage

import (
	"slices"

	"github.com/stowroute/stowroute/solver/internal/packing"
)

// An openStack is a box that has room for more pieces.
type openStack struct{ box, like, room int32 }

// stack gathers the load's pieces into boxes, as high as they go. If spots are
// given, the boxes stand on them, and only pieces with the same spot are stacked.
func (s *Stower) stack(spots []packing.Spot) {
	pieces := 0
	for _, order := range s.orders {
		pieces += len(order.Pieces)
	}
	s.boxes, s.boxOf = s.boxes[:0], sized(s.boxOf, pieces)
	stops, at := int32(len(s.orders)), 0
	for k, order := range slices.Backward(s.orders) {
		s.stackOrder(order, box{Piece: packing.Piece{Rank: stops - 1 - int32(k)}, last: int32(k)}, at, spots)
		at += len(order.Pieces)
	}
	s.deliveries = len(s.boxes)
	for k, order := range s.orders {
		at -= len(order.Pieces)
		s.stackOrder(order, box{Piece: packing.Piece{Rank: int32(k)}, first: int32(k) + 1, last: stops, pickup: true}, at, spots)
	}
	s.spend(4 * pieces)
}

// stackOrder adds an order's deliveries or its pickups, as boxes like a given
// one. Its pieces begin at an index of the load's.
func (s *Stower) stackOrder(order *Order, own box, at int, spots []packing.Spot) {
	if s.stacks = s.stacks[:0]; !s.sequential {
		own.Rank = 0
	}
	for i := range order.Pieces {
		piece := &order.Pieces[i]
		if piece.Pickup != own.pickup {
			continue
		}
		if own.Spot = packing.Unplaced; spots != nil {
			own.Spot = spots[at+i]
		}
		open := slices.IndexFunc(s.stacks, func(st openStack) bool { return st.like == piece.Like && s.boxes[st.box].Spot == own.Spot })
		if open < 0 {
			own.Width, own.Length, own.MayTurn = piece.Width, piece.Length, true
			open, s.stacks = len(s.stacks), append(s.stacks, openStack{int32(len(s.boxes)), piece.Like, s.space.Stacked(piece)})
			s.boxes = append(s.boxes, own)
		}
		st := &s.stacks[open]
		b := &s.boxes[st.box]
		s.boxOf[at+i], b.weight, b.MayTurn = st.box, b.weight+float64(piece.Weight), b.MayTurn && piece.MayTurn
		if st.room--; st.room <= 0 {
			s.stacks = slices.Delete(s.stacks, open, open+1)
		}
	}
}

// Footprint is what some of an order's pieces take of a floor.
type Footprint struct {
	// Area stops at a figure above any floor's.
	Area int
	// Widest is the least width that the widest of them takes.
	Widest int
}

// With is the footprint of both.
func (f Footprint) With(other Footprint) Footprint {
	const overAnyFloor = 1 << 61
	return Footprint{min(f.Area+other.Area, overAnyFloor), max(f.Widest, other.Widest)}
}

// Footprints gives those of an order's delivery and of its pickups, stacked as high as they go.
func (s *Space) Footprints(order *Order) (delivery, pickup Footprint) {
	var room map[int32]int32
	for i := range order.Pieces {
		piece, own := &order.Pieces[i], &delivery
		if piece.Stack > 1 {
			if room == nil {
				room = map[int32]int32{}
			}
			if room[piece.Like]--; room[piece.Like] >= 0 {
				continue
			}
			room[piece.Like] = s.Stacked(piece) - 1
		}
		if piece.Pickup {
			own = &pickup
		}
		*own = own.With(Footprint{piece.Area(), s.Narrowest(piece.Piece)})
	}
	return delivery, pickup
}
