package explain

import (
	"fmt"
	"math"

	"github.com/stowroute/stowroute/solver/internal/problem"
	"github.com/stowroute/stowroute/solver/internal/route"
	"github.com/stowroute/stowroute/solver/model"
)

func (x *Explainer) cutOff(visit int32, t *problem.VehicleType) bool {
	p := x.problem
	if !p.Closed(t.Start, visit) && !p.Closed(visit, t.End) {
		return false
	}
	out, back := x.ways.Least(t, visit, route.ByDistance)
	return math.IsInf(out+back, 1)
}

func (x *Explainer) whyCutOff(visit int32, t *problem.VehicleType) string {
	if out, _ := x.ways.Least(t, visit, route.ByDistance); math.IsInf(out, 1) {
		return x.whyClosed("to it from the depot", t.Start, visit)
	}
	return x.whyClosed("from it back to the depot", visit, t.End)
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

func (x *Explainer) tooFar(visit int32, t *problem.VehicleType) bool {
	d := x.problem.Distances
	if !route.TooFar(d.Between(t.Start, visit)+d.Between(visit, t.End), t) {
		return false
	}
	out, back := x.ways.Least(t, visit, route.ByDistance)
	return route.TooFar(out+back, t)
}

func (x *Explainer) whyTooFar(visit int32, t *problem.VehicleType) string {
	out, back := x.ways.Least(t, visit, route.ByDistance)
	return fmt.Sprintf("the shortest trip to it and back is %.6g, over the maxDistance of %s, %.10g",
		out+back, x.vehicle(t).Name, t.MaxDistance)
}
