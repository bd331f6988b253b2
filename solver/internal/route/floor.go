package route

import (
	"fmt"
	"slices"

	"github.com/stowroute/stowroute/solver/internal/packing"
	"github.com/stowroute/stowroute/solver/internal/problem"
	"github.com/stowroute/stowroute/solver/internal/stowage"
)

// FloorSegment is the rule that a route's pieces cover no more than its
// vehicle's floor. Package loading finds their places.
type FloorSegment struct{ Area, Pieces int }

func floorOf(v *problem.Visit) FloorSegment { return FloorSegment{v.Delivery.Area, len(v.Pieces)} }

func (s FloorSegment) merge(next FloorSegment) FloorSegment {
	const overAnyFloor = 1 << 61 // keeps the sum from overflowing
	return FloorSegment{min(s.Area+next.Area, overAnyFloor), s.Pieces + next.Pieces}
}

func (s FloorSegment) suits(h *problem.Amount) bool { return s.Area <= h.Area }

func (s FloorSegment) share(t *problem.VehicleType) float64 {
	return float64(s.Area) / float64(max(t.Capacity.Area, 1))
}

func (x *Explainer) packer(t *problem.VehicleType) *packing.Packer {
	if x.packers[t.Floor] == nil {
		x.packers[t.Floor] = packing.New(x.problem.Floors[t.Floor].Floor, nil, func() bool { return false })
	}
	return x.packers[t.Floor]
}

// packs judges a customer's pieces on an empty floor, whatever they weigh.
func (x *Explainer) packs(visit int32, t *problem.VehicleType) packing.Outcome {
	if floor := &x.problem.Floors[t.Floor]; x.problem.Stowed() {
		return x.stows(visit, t, stowage.Space{Floor: floor.Floor, Height: floor.Height})
	}
	return x.packer(t).Judge(x.problem.Visits[visit].Pieces)
}

func pieceName(item string) string {
	if item == "" {
		return "a piece"
	}
	return fmt.Sprintf("piece %q", item)
}

// Crowded reports whether a customer's pieces are not known to fit any floor, even alone.
func (x *Explainer) Crowded(visit int32) bool {
	return !slices.ContainsFunc(x.problem.Types, func(t problem.VehicleType) bool {
		if x.problem.Stowed() {
			return x.stows(visit, &t, x.problem.Floors[t.Floor].Space()) == packing.Fits
		}
		return x.packs(visit, &t) == packing.Fits
	})
}

func (x *Explainer) floorFault(visit int32, vehicleType int) string {
	p := x.problem
	v, t := &p.Model.Vehicles[vehicleType], &p.Types[vehicleType]
	floor, pieces := p.Floors[t.Floor], p.Visits[visit].Pieces
	for _, item := range problem.SizedItems(p.Customer(visit)) {
		if piece := pieces[0]; !floor.Holds(piece) {
			hint := ""
			piece.MayTurn = true
			if floor.Holds(piece) {
				hint = "; it would if it could be turned"
			}
			return fmt.Sprintf("%s of %g × %g does not fit the %g × %g floor of %s%s",
				pieceName(item.Name), item.Width, item.Length, v.Width, v.Length, v.Name, hint)
		}
		pieces = pieces[item.Pieces():]
	}
	area := p.Visits[visit].Delivery.Area
	if space := floor.Space(); p.Stowed() {
		delivery, pickup := space.Footprints(p.Visits[visit].Order)
		area = max(delivery.Area, pickup.Area)
	}
	if area > t.Capacity.Area {
		return fmt.Sprintf("its pieces cover %.10g, more than the %.10g of the floor of %s", float64(area)/1e6, v.Width*v.Length, v.Name)
	}
	if own := p.Visits[visit].Pieces; x.packs(visit, t) == packing.Hopeless {
		return fmt.Sprintf("its %d pieces cannot all stand on the %g × %g floor of %s, however they are placed; split the order", len(own), v.Width, v.Length, v.Name)
	}
	return ""
}
