package verify

import (
	"math"

	"github.com/stowroute/stowroute/solver/model"
)

// checkAxles takes a route whose pieces are those ordered, with their weights.
func (c *Checker) checkAxles(f *faults, path string, r *model.Route, v *model.Vehicle) {
	aboard := c.aboard(r)
	for leg := range aboard {
		stated := r.Axles
		if leg > 0 {
			stated = r.Stops[leg-1].Axles
		}
		if v.Axles == nil {
			if stated != nil {
				f.add(legPath(path, leg)+".axles", "are given, but %s has none", v.Name)
			}
			continue
		}
		loads, at := axleLoads(r, v, leg, float64(aboard[leg].weight)/1000), legPath(path, leg)
		rounding := 1e-9 * (v.Axles.Front.Max + v.Axles.Rear.Max)
		if loads.Front > v.Axles.Front.Max+rounding {
			f.add(at, "leaves with %.10g on the front support, over its max of %.10g", loads.Front, v.Axles.Front.Max)
		}
		if loads.Rear > v.Axles.Rear.Max+rounding {
			f.add(at, "leaves with %.10g on the rear support, over its max of %.10g", loads.Rear, v.Axles.Rear.Max)
		}
		const lastDecimal = 0.001
		if stated != nil && !(math.Abs(stated.Front-loads.Front) <= lastDecimal+rounding && math.Abs(stated.Rear-loads.Rear) <= lastDecimal+rounding &&
			math.Abs(stated.OffCentre-loads.OffCentre) <= lastDecimal) {
			f.add(at+".axles", "are given as %.10g, but are %.10g", *stated, loads)
		}
	}
}

// axleLoads shares the weight of one leg by the law of the lever.
func axleLoads(r *model.Route, v *model.Vehicle, leg int, weight float64) model.AxleLoads {
	front, rear := v.Axles.Front, v.Axles.Rear
	share := func(fromFront float64) float64 {
		return (fromFront - front.FromFront) / (rear.FromFront - front.FromFront)
	}
	onRear, sideways, unplaced := 0.0, 0.0, weight
	for k, stop := range r.Stops {
		for _, piece := range stop.Pieces {
			if visited := k < leg; visited == piece.Pickup {
				onRear += piece.Weight * share(piece.FromFront+piece.Length/2)
				sideways += piece.Weight * (piece.FromLeft + piece.Width/2 - v.Width/2)
				unplaced -= piece.Weight
			}
		}
	}
	onRear += unplaced * share(v.Length/2)
	return model.AxleLoads{Front: front.Empty + weight - onRear, Rear: rear.Empty + onRear, OffCentre: sideways / max(weight, 0.001)}
}
