package explain

import (
	"fmt"
	"slices"

	"github.com/stowroute/stowroute/solver/internal/packing"
	"github.com/stowroute/stowroute/solver/internal/problem"
	"github.com/stowroute/stowroute/solver/internal/stowage"
)

func floorRoom(t *problem.VehicleType) float64 { return float64(t.Capacity.Area) }

func pieceName(item string) string {
	if item == "" {
		return "a piece"
	}
	return fmt.Sprintf("piece %q", item)
}

func (x *Explainer) tooTall(visit int32, t *problem.VehicleType) bool {
	return problem.TooTall(x.problem.Customer(visit), x.vehicle(t)) != nil
}

func (x *Explainer) whyTooTall(visit int32, t *problem.VehicleType) string {
	v := x.vehicle(t)
	item := problem.TooTall(x.problem.Customer(visit), v)
	return fmt.Sprintf("%s of height %g is too tall for %s, whose height is %g",
		pieceName(item.Name), item.Height, v.Name, v.Height)
}

func (x *Explainer) overFloor(visit int32, t *problem.VehicleType) bool {
	pieces := x.problem.Visits[visit].Pieces
	if len(pieces) == 0 {
		return false
	}
	floor := &x.problem.Floors[t.Floor]
	tooLarge := func(piece packing.Piece) bool { return !floor.Holds(piece) }
	return slices.ContainsFunc(pieces, tooLarge) ||
		x.areaOn(t, visit) > t.Capacity.Area ||
		x.packsAlone(visit, t, stowage.Axles{}) == packing.Hopeless
}

func (x *Explainer) whyOverFloor(visit int32, t *problem.VehicleType) string {
	if message := x.pieceFault(visit, t); message != "" {
		return message
	}
	v := x.vehicle(t)
	if area := x.areaOn(t, visit); area > t.Capacity.Area {
		return fmt.Sprintf("its pieces cover %.10g, more than the %.10g of the floor of %s",
			float64(area)/1e6, v.Width*v.Length, v.Name)
	}
	return fmt.Sprintf(
		"its %d pieces cannot all stand on the %g × %g floor of %s, however they are placed; split the order",
		len(x.problem.Visits[visit].Pieces), v.Width, v.Length, v.Name)
}

// pieceFault names the first piece that is too large for a floor by itself.
func (x *Explainer) pieceFault(visit int32, t *problem.VehicleType) string {
	floor := &x.problem.Floors[t.Floor]
	pieces := x.problem.Visits[visit].Pieces
	for _, item := range problem.SizedItems(x.problem.Customer(visit)) {
		piece := pieces[0]
		pieces = pieces[item.Pieces():]
		if floor.Holds(piece) {
			continue
		}
		v := x.vehicle(t)
		message := fmt.Sprintf("%s of %g × %g does not fit the %g × %g floor of %s",
			pieceName(item.Name), item.Width, item.Length, v.Width, v.Length, v.Name)
		piece.MayTurn = true
		if floor.Holds(piece) {
			message += "; it would if it could be turned"
		}
		return message
	}
	return ""
}

// areaOn is the least that a visit's delivery or its pickups cover of a type's floor.
func (x *Explainer) areaOn(t *problem.VehicleType, visit int32) int {
	own := &x.problem.Visits[visit]
	if !x.problem.Stowed() {
		return own.Delivery.Area
	}
	space := x.problem.Floors[t.Floor].Space()
	delivery, pickup := space.Footprints(own.Order)
	return max(delivery.Area, pickup.Area)
}

func (x *Explainer) overAxle(visit int32, t *problem.VehicleType) bool {
	axles := x.problem.Floors[t.Floor].Axles
	return axles.Limited() && x.packsAlone(visit, t, axles) == packing.Hopeless
}

func (x *Explainer) whyOverAxle(_ int32, t *problem.VehicleType) string {
	return fmt.Sprintf("alone on %s it overloads an axle, wherever its pieces stand; split the order",
		x.vehicle(t).Name)
}

// fitsAnEmptyFloor reports whether a customer's pieces are known to fit, by themselves, some vehicle that
// could serve it.
func (x *Explainer) fitsAnEmptyFloor(visit int32) bool {
	for i := range x.problem.Types {
		t := &x.problem.Types[i]
		if !x.RulesOut(visit, i) && x.packsAlone(visit, t, x.problem.Floors[t.Floor].Axles) == packing.Fits {
			return true
		}
	}
	return false
}

// A floorQuestion is whether pieces fit one of the problem's floors, with or without its axles.
type floorQuestion struct {
	floor   int
	onAxles bool
}

// A floorAnswer is that for the last customer of whom a question was asked.
type floorAnswer struct {
	visit   int32
	outcome packing.Outcome
}

// packsAlone judges a customer's pieces on a type's empty floor, with its own axles under it or none.
func (x *Explainer) packsAlone(visit int32, t *problem.VehicleType, axles stowage.Axles) packing.Outcome {
	question := floorQuestion{floor: t.Floor, onAxles: axles.Limited()}
	answer, asked := x.packed[question]
	if !asked || answer.visit != visit {
		answer = floorAnswer{visit: visit, outcome: x.judgeAlone(visit, t, axles)}
		x.packed[question] = answer
	}
	return answer.outcome
}

func (x *Explainer) judgeAlone(visit int32, t *problem.VehicleType, axles stowage.Axles) packing.Outcome {
	own := &x.problem.Visits[visit]
	if !x.problem.Stowed() {
		return x.packer(t).Judge(own.Pieces)
	}
	space := x.problem.Floors[t.Floor].Space()
	space.Axles = axles
	stower := stowage.New(space, false, x.packer(t))
	stower.Take([]*stowage.Order{own.Order})
	return stower.Judge()
}

func (x *Explainer) packer(t *problem.VehicleType) *packing.Packer {
	if x.packers[t.Floor] == nil {
		never := func() bool { return false }
		x.packers[t.Floor] = packing.New(x.problem.Floors[t.Floor].Floor, nil, never)
	}
	return x.packers[t.Floor]
}
