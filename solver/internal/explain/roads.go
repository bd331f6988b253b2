package explain

import (
	"fmt"
	"math"

	"github.com/stowroute/stowroute/solver/internal/problem"
	"github.com/stowroute/stowroute/solver/internal/route"
	"github.com/stowroute/stowroute/solver/model"
)

func (x *Explainer) closedFault(visit int32, t *problem.VehicleType) string {
	p := x.problem
	if !p.Closed(t.Start, visit) && !p.Closed(visit, t.End) {
		return ""
	}
	switch out, back := x.ways.Least(t, visit, route.ByDistance); {
	case math.IsInf(out, 1):
		return x.whyClosed("to it from the depot", t.Start, visit)
	case math.IsInf(back, 1):
		return x.whyClosed("from it back to the depot", visit, t.End)
	}
	return ""
}

func (x *Explainer) whyClosed(way string, from, to int32) string {
	p := x.problem
	a, b := p.Visits[from].Location, p.Visits[to].Location
	if p.Roads.Closed(a, b) {
		return "every way " + way + " has a closed road"
	}
	return fmt.Sprintf(
		"the drive %s takes %.0f hours, over the limit of %.0f for one leg; check its place and the speed",
		way, math.Ceil(p.Roads.Time(a, b).Hours()), model.NeverCloses.Hours())
}

func distanceRoom(t *problem.VehicleType) float64 { return t.MaxDistance }

func (x *Explainer) distanceFault(visit int32, t *problem.VehicleType) string {
	d := x.problem.Distances
	if !route.TooFar(d.Between(t.Start, visit)+d.Between(visit, t.End), t) {
		return ""
	}
	out, back := x.ways.Least(t, visit, route.ByDistance)
	if !route.TooFar(out+back, t) {
		return ""
	}
	return fmt.Sprintf("the shortest trip to it and back is %.6g, over the maxDistance of %s, %.10g",
		out+back, x.vehicle(t).Name, t.MaxDistance)
}
