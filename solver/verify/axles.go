package verify

import (
	"slices"

	"github.com/stowroute/stowroute/solver/model"
)

// checkAxles checks the loads on the supports, on each leg. It takes a route whose pieces are those ordered, with
// their weights.
func (c *Checker) checkAxles(f *faults, path string, r *model.Route, v *model.Vehicle) {
	var placed []moments
	if v.Axles != nil {
		placed = momentsByLeg(r, v)
	}
	for leg, aboard := range c.aboard(r) {
		stated := r.Axles
		if leg > 0 {
			stated = r.Stops[leg-1].Axles
		}
		switch {
		case v.Axles != nil:
			loads := axleLoads(v, placed[leg], fromThousandths(aboard.weight))
			checkAxleLoads(f, legPath(path, leg), v.Axles, loads, stated)
		case stated != nil:
			f.add(legPath(path, leg)+".axles", "are given, but %s has none", v.Name)
		}
	}
}

// checkAxleLoads holds the loads of one leg to their limits, and compares those stated, if any.
func checkAxleLoads(f *faults, path string, axles *model.Axles, loads model.AxleLoads, stated *model.AxleLoads) {
	rounding := 1e-9 * (axles.Front.Max + axles.Rear.Max)
	if loads.Front > axles.Front.Max+rounding {
		f.add(path, "leaves with %.10g on the front support, over its max of %.10g", loads.Front, axles.Front.Max)
	}
	if loads.Rear > axles.Rear.Max+rounding {
		f.add(path, "leaves with %.10g on the rear support, over its max of %.10g", loads.Rear, axles.Rear.Max)
	}
	if stated == nil {
		return
	}
	const lastDecimal = 0.001
	agree := isWithin(stated.Front, loads.Front, lastDecimal+rounding) &&
		isWithin(stated.Rear, loads.Rear, lastDecimal+rounding) &&
		isWithin(stated.OffCentre, loads.OffCentre, lastDecimal)
	if !agree {
		f.add(path+".axles", "are given as %.10g, but are %.10g", *stated, loads)
	}
}

// moments sum up how some pieces bear on a vehicle.
type moments struct {
	weight float64
	// onRear is the part of the weight that the rear support bears.
	onRear float64
	// sideways is the moment about the middle of the floor's width.
	sideways float64
}

func (m moments) plus(other moments) moments {
	return moments{
		weight:   m.weight + other.weight,
		onRear:   m.onRear + other.onRear,
		sideways: m.sideways + other.sideways,
	}
}

// momentsByLeg gives those of the pieces aboard on each leg. A delivery is aboard before its stop, and a pickup after.
func momentsByLeg(r *model.Route, v *model.Vehicle) []moments {
	legs := make([]moments, len(r.Stops)+1)
	for k := range slices.Backward(r.Stops) {
		legs[k] = legs[k+1].plus(momentsAt(&r.Stops[k], v, false))
	}
	var collected moments
	for k := range r.Stops {
		collected = collected.plus(momentsAt(&r.Stops[k], v, true))
		legs[k+1] = legs[k+1].plus(collected)
	}
	return legs
}

// momentsAt gives those of a stop's pickups, or of its delivery.
func momentsAt(stop *model.Stop, v *model.Vehicle, pickups bool) (sum moments) {
	for _, piece := range stop.Pieces {
		if piece.Pickup == pickups {
			sum.weight += piece.Weight
			sum.onRear += piece.Weight * rearShare(v.Axles, piece.FromFront+piece.Length/2)
			sum.sideways += piece.Weight * (piece.FromLeft + piece.Width/2 - v.Width/2)
		}
	}
	return sum
}

// rearShare is the part of a weight at some place that the rear support bears, by the law of the lever.
func rearShare(axles *model.Axles, fromFront float64) float64 {
	return (fromFront - axles.Front.FromFront) / (axles.Rear.FromFront - axles.Front.FromFront)
}

// axleLoads shares the weight of one leg between the supports. What is in no placed piece bears on the middle.
func axleLoads(v *model.Vehicle, placed moments, weight float64) model.AxleLoads {
	onRear := placed.onRear + (weight-placed.weight)*rearShare(v.Axles, v.Length/2)
	return model.AxleLoads{
		Front:     v.Axles.Front.Empty + weight - onRear,
		Rear:      v.Axles.Rear.Empty + onRear,
		OffCentre: placed.sideways / max(weight, 0.001),
	}
}
