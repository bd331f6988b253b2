package solution

import (
	"slices"

	"github.com/stowroute/stowroute/solver/internal/packing"
	"github.com/stowroute/stowroute/solver/internal/problem"
	"github.com/stowroute/stowroute/solver/internal/stowage"
	"github.com/stowroute/stowroute/solver/model"
)

// placedPieces spells out a customer's pieces on their spots. The order is nil
// unless the problem's goods are stowed.
func placedPieces(c *model.Customer, order *stowage.Order, spots []packing.Spot, weighed bool) (pieces []model.Piece) {
	type stack struct {
		like int32
		spot packing.Spot
	}
	heights := map[stack]int{}
	for _, item := range problem.SizedItems(c) {
		for range item.Pieces() {
			i := len(pieces)
			piece := placed(item, spots[i])
			if weighed {
				piece.Weight = inUnits(order.Pieces[i].Weight)
			}
			if item.Stackable() {
				own := stack{like: order.Pieces[i].Like, spot: spots[i]}
				piece.Height = item.Height
				piece.FromFloor = inUnits(heights[own])
				heights[own] += order.Pieces[i].Height
			}
			pieces = append(pieces, piece)
		}
	}
	return pieces
}

func placed(item model.Item, spot packing.Spot) model.Piece {
	if spot.Turned {
		item.Width, item.Length = item.Length, item.Width
	}
	return model.Piece{
		Name:      item.Name,
		Width:     item.Width,
		Length:    item.Length,
		Rotated:   spot.Turned,
		Pickup:    item.Pickup,
		FromLeft:  inUnits(int(spot.X)),
		FromFront: inUnits(int(spot.Y)),
	}
}

// Spots reads the verified floor plan of a route's stops, in the order of [loading.Pieces].
func Spots(p *model.Problem, stops []model.Stop, customers []int) (spots []packing.Spot) {
	for k, customer := range slices.Backward(customers) {
		c := &p.Customers[customer]
		pieces := stops[k].Pieces
		var own []packing.Spot
		if slices.ContainsFunc(pieces, func(piece model.Piece) bool { return piece.Weight != 0 }) {
			visit := problem.CustomerVisit(p, customer)
			own = matchPieces(c, pieces, problem.OrderOf(c, &visit))
		}
		if own == nil {
			// Weights are not stated, or have changed since.
			own = matchPieces(c, pieces, nil)
		}
		spots = append(spots, own...)
	}
	return spots
}

// A pieceKind is what a stated piece and a customer's must share to be the same. Its sizes are before any turn.
type pieceKind struct {
	name                          string
	width, length, height, weight int
	pickup                        bool
}

func kindOfPiece(piece model.Piece, weighed bool) pieceKind {
	kind := pieceKind{
		name:   piece.Name,
		width:  problem.Thousandths(piece.Width),
		length: problem.Thousandths(piece.Length),
		height: problem.Thousandths(piece.Height),
		pickup: piece.Pickup,
	}
	if piece.Rotated {
		kind.width, kind.length = kind.length, kind.width
	}
	if weighed {
		kind.weight = problem.Thousandths(piece.Weight)
	}
	return kind
}

func kindOfItem(item model.Item) pieceKind {
	piece := model.Piece{Name: item.Name, Width: item.Width, Length: item.Length, Pickup: item.Pickup}
	if item.Stackable() {
		piece.Height = item.Height
	}
	return kindOfPiece(piece, false)
}

// spotsByKind lists those not turned first in each kind, for the items that need them.
func spotsByKind(stated []model.Piece, weighed bool) map[pieceKind][]packing.Spot {
	byKind := map[pieceKind][]packing.Spot{}
	for _, turned := range []bool{false, true} {
		for _, piece := range stated {
			if piece.Rotated != turned {
				continue
			}
			kind := kindOfPiece(piece, weighed)
			x, y := problem.Thousandths(piece.FromLeft), problem.Thousandths(piece.FromFront)
			byKind[kind] = append(byKind[kind], packing.Spot{X: int32(x), Y: int32(y), Turned: turned})
		}
	}
	return byKind
}

// matchPieces gives each of a customer's pieces the spot of a stated one, of the
// same weight if an order is given. It is nil if there are too few.
func matchPieces(c *model.Customer, stated []model.Piece, order *stowage.Order) (spots []packing.Spot) {
	byKind := spotsByKind(stated, order != nil)
	for _, item := range problem.SizedItems(c) {
		kind := kindOfItem(item)
		if order != nil {
			kind.weight = order.Pieces[len(spots)].Weight
		}
		left := byKind[kind]
		needed := item.Pieces()
		switch {
		case len(left) < needed:
			return nil
		case item.KeepOrientation:
			spots = append(spots, left[:needed]...)
			byKind[kind] = left[needed:]
		default:
			spots = append(spots, left[len(left)-needed:]...)
			byKind[kind] = left[:len(left)-needed]
		}
	}
	return spots
}
