package verify

import "github.com/stowroute/stowroute/solver/model"

// checkAxles checks the loads on the supports, on each leg. It takes a route whose pieces are those ordered, with
// their weights.
func (c *Checker) checkAxles(f *faults, path string, r *model.Route, v *model.Vehicle) {
	for leg, aboard := range c.aboard(r) {
		stated := r.Axles
		if leg > 0 {
			stated = r.Stops[leg-1].Axles
		}
		switch {
		case v.Axles != nil:
			loads := axleLoads(r, v, leg, fromThousandths(aboard.weight))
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

// axleLoads shares the weight of one leg between the supports, by the law of the lever.
func axleLoads(r *model.Route, v *model.Vehicle, leg int, weight float64) model.AxleLoads {
	front := v.Axles.Front
	rear := v.Axles.Rear
	rearShare := func(fromFront float64) float64 {
		return (fromFront - front.FromFront) / (rear.FromFront - front.FromFront)
	}
	var onRear, sidewaysMoment float64
	unplaced := weight
	for k, stop := range r.Stops {
		visited := k < leg
		for _, piece := range stop.Pieces {
			// A delivery is aboard before its stop, and a pickup after.
			if piece.Pickup == visited {
				onRear += piece.Weight * rearShare(piece.FromFront+piece.Length/2)
				sidewaysMoment += piece.Weight * (piece.FromLeft + piece.Width/2 - v.Width/2)
				unplaced -= piece.Weight
			}
		}
	}
	onRear += unplaced * rearShare(v.Length/2)
	return model.AxleLoads{
		Front:     front.Empty + weight - onRear,
		Rear:      rear.Empty + onRear,
		OffCentre: sidewaysMoment / max(weight, 0.001),
	}
}
