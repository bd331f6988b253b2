package stowage

import (
	"errors"
	"fmt"
	"slices"

	"github.com/stowroute/stowroute/solver/internal/packing"
)

// A trip is all that a Stower is given. Its methods state the rules plainly, piece by piece and leg by leg, and share
// no code with the Stower.
type trip struct {
	space      Space
	sequential bool
	orders     []*Order
}

// A standing is a piece on its spot.
type standing struct {
	Piece
	packing.Spot
	stop                     int
	left, right, front, back int
}

// floorPlan pairs the pieces with their spots. With fewer spots than pieces, it leaves out the rest.
func (tr trip) floorPlan(spots []packing.Spot) (plan []standing) {
	for stop, order := range slices.Backward(tr.orders) {
		for _, piece := range order.Pieces {
			if len(plan) == len(spots) {
				return plan
			}
			spot := spots[len(plan)]
			width, length := piece.Size(spot.Turned)
			plan = append(plan, standing{
				Piece: piece, Spot: spot, stop: stop,
				left: int(spot.X), right: int(spot.X) + width,
				front: int(spot.Y), back: int(spot.Y) + length,
			})
		}
	}
	return plan
}

func (p standing) isAboard(leg int) bool {
	if p.Pickup {
		return leg > p.stop
	}
	return leg <= p.stop
}

func (p standing) movesWith(other standing) bool {
	return p.stop == other.stop && p.Pickup == other.Pickup
}

func (p standing) isStackedWith(other standing) bool {
	return p.movesWith(other) && p.Like == other.Like && p.Spot == other.Spot
}

// isBlockedBy reports whether another piece stands between this one and the door when this one is moved.
func (p standing) isBlockedBy(other standing) bool {
	leg := p.stop
	if p.Pickup {
		leg++
	}
	inLane := p.left < other.right && other.left < p.right
	return inLane && other.front >= p.back && other.isAboard(leg) && !p.movesWith(other)
}

func (tr trip) overlap(a, b standing) bool {
	if a.left >= b.right || b.left >= a.right || a.front >= b.back || b.front >= a.back {
		return false
	}
	for leg := range len(tr.orders) + 1 {
		if a.isAboard(leg) && b.isAboard(leg) {
			return true
		}
	}
	return false
}

// checkFloor checks every rule but that of the axles.
func (tr trip) checkFloor(spots []packing.Spot) error {
	plan := tr.floorPlan(spots)
	for _, piece := range plan {
		if piece.left < 0 || piece.front < 0 || piece.right > tr.space.Width || piece.back > tr.space.Length {
			return errors.New("a piece is off the floor")
		}
		if piece.Turned && !piece.MayTurn {
			return errors.New("a piece is turned that may not be")
		}
		stacked := 0
		for _, other := range plan {
			switch {
			case piece.isStackedWith(other):
				stacked++
			case tr.overlap(piece, other):
				return errors.New("two pieces overlap")
			case tr.sequential && piece.isBlockedBy(other):
				return errors.New("a piece keeps another from the door")
			}
		}
		tooHigh := tr.space.Height > 0 && stacked*piece.Height > tr.space.Height
		if stacked > 1 && (stacked > int(piece.Stack) || tooHigh) {
			return errors.New("a stack is too high")
		}
	}
	return nil
}

// bearing shares each weight between the supports by the law of the lever. Loose goods lie in the middle of the floor.
func (tr trip) bearing(spots []packing.Spot, leg int) (bearing Bearing) {
	axles := tr.space.Axles
	var weightAboard, sidewaysMoment float64
	add := func(weight int, x, y float64) {
		onRear := float64(weight) * (y - float64(axles.Front)) / float64(axles.Rear-axles.Front)
		bearing.Rear += onRear
		bearing.Front += float64(weight) - onRear
		weightAboard += float64(weight)
		sidewaysMoment += float64(weight) * (x - float64(tr.space.Width)/2)
	}
	for _, piece := range tr.floorPlan(spots) {
		if piece.isAboard(leg) {
			add(piece.Weight, float64(piece.left+piece.right)/2, float64(piece.front+piece.back)/2)
		}
	}
	for stop, order := range tr.orders {
		loose := order.LooseDelivery
		if leg > stop {
			loose = order.LoosePickup
		}
		add(loose, float64(tr.space.Width)/2, float64(tr.space.Length)/2)
	}
	if weightAboard > 0 {
		bearing.OffCentre = sidewaysMoment / weightAboard
	}
	return bearing
}

// overloads gives the most by which each support is over its limit on any leg, or zero.
func (tr trip) overloads(spots []packing.Spot) (front, rear float64) {
	if !tr.space.Axles.Limited() {
		return 0, 0
	}
	for leg := range len(tr.orders) + 1 {
		bearing := tr.bearing(spots, leg)
		front = max(front, bearing.Front-float64(tr.space.Axles.FrontRoom))
		rear = max(rear, bearing.Rear-float64(tr.space.Axles.RearRoom))
	}
	return front, rear
}

// tolerance is the weight that rounding may account for.
const tolerance = 1e-5

// check checks every rule.
func (tr trip) check(spots []packing.Spot) error {
	if front, rear := tr.overloads(spots); max(front, rear) > tolerance {
		return fmt.Errorf("the front support is over its limit by %v, and the rear by %v", front, rear)
	}
	return tr.checkFloor(spots)
}

// fitsOnGrid tries every spot on a grid for each piece that has none yet.
func (tr trip) fitsOnGrid(grid int, spots []packing.Spot) bool {
	if len(spots) == tr.pieceCount() {
		front, rear := tr.overloads(spots)
		return front == 0 && rear == 0
	}
	for _, turned := range []bool{false, true} {
		for x := 0; x < tr.space.Width; x += grid {
			for y := 0; y < tr.space.Length; y += grid {
				more := append(spots, packing.Spot{X: int32(x), Y: int32(y), Turned: turned})
				if tr.checkFloor(more) == nil && tr.fitsOnGrid(grid, more) {
					return true
				}
			}
		}
	}
	return false
}

func (tr trip) pieceCount() (count int) {
	for _, order := range tr.orders {
		count += len(order.Pieces)
	}
	return count
}
