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
	var heights map[stack]int
	for _, item := range problem.SizedItems(c) {
		for range item.Pieces() {
			i := len(pieces)
			piece := placed(item, spots[i])
			if weighed {
				piece.Weight = float64(order.Pieces[i].Weight) / 1000
			}
			if item.Stackable() {
				if heights == nil {
					heights = map[stack]int{}
				}
				own := stack{order.Pieces[i].Like, spots[i]}
				piece.Height, piece.FromFloor = item.Height, float64(heights[own])/1000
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
		Name: item.Name, Width: item.Width, Length: item.Length, Rotated: spot.Turned, Pickup: item.Pickup,
		FromLeft: float64(spot.X) / 1000, FromFront: float64(spot.Y) / 1000,
	}
}

// Spots reads the verified floor plan of a route's stops, in the order of [loading.Pieces].
func Spots(p *model.Problem, stops []model.Stop, customers []int) (spots []packing.Spot) {
	for k, customer := range slices.Backward(customers) {
		c, pieces := &p.Customers[customer], stops[k].Pieces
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

// matchPieces gives each of a customer's pieces the spot of a stated one, of the
// same weight if an order is given. It is nil if there are too few.
func matchPieces(c *model.Customer, stated []model.Piece, order *stowage.Order) (spots []packing.Spot) {
	type kind struct {
		name                          string
		width, length, height, weight int
		pickup                        bool
	}
	exact := problem.Thousandths
	// Those not turned come first in each kind, for the items that need them.
	byKind := map[kind][]packing.Spot{}
	for _, turned := range []bool{false, true} {
		for _, piece := range stated {
			if piece.Rotated != turned {
				continue
			}
			key := kind{piece.Name, exact(piece.Width), exact(piece.Length), exact(piece.Height), 0, piece.Pickup}
			if turned {
				key.width, key.length = key.length, key.width
			}
			if order != nil {
				key.weight = exact(piece.Weight)
			}
			byKind[key] = append(byKind[key], packing.Spot{X: int32(exact(piece.FromLeft)), Y: int32(exact(piece.FromFront)), Turned: turned})
		}
	}
	for _, item := range problem.SizedItems(c) {
		key, n := kind{name: item.Name, width: exact(item.Width), length: exact(item.Length), pickup: item.Pickup}, item.Pieces()
		if item.Stackable() {
			key.height = exact(item.Height)
		}
		if order != nil {
			key.weight = order.Pieces[len(spots)].Weight
		}
		switch left := byKind[key]; {
		case len(left) < n:
			return nil
		case item.KeepOrientation:
			spots, byKind[key] = append(spots, left[:n]...), left[n:]
		default:
			spots, byKind[key] = append(spots, left[len(left)-n:]...), left[:len(left)-n]
		}
	}
	return spots
}
