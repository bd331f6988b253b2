package route

import "github.com/stowroute/stowroute/solver/internal/problem"

// Load sums up some visits for the rules that do not depend on their order.
type Load struct {
	weight weightSegment
	volume volumeSegment
	Floor  FloorSegment
}

func loadOf(v *problem.Visit) Load { return Load{weightOf(v), volumeOf(v), floorOf(v)} }

// Merge is the load of both.
func (l Load) Merge(other Load) Load {
	return Load{l.weight.merge(other.weight), l.volume + other.volume, l.Floor.merge(other.Floor)}
}

// Fits reports whether a type of vehicle holds the load, on all of its trips
// together. Whether its pieces can be placed is not asked.
func (l Load) Fits(t *problem.VehicleType) bool { return l.suits(&t.DayCapacity) }

func (l Load) fitsOnce(t *problem.VehicleType) bool { return l.suits(&t.Capacity) }

func (l Load) suits(h *problem.Amount) bool {
	return l.weight.suits(h) && l.Floor.suits(h) && l.volume.suits(h)
}

// Share is how much of a type of vehicle the load takes, by the rule that it
// comes closest to.
func (l Load) Share(t *problem.VehicleType) float64 {
	return max(l.weight.share(t), l.volume.share(t), l.Floor.share(t))
}

// LoadWith is a load with one more visit.
func (e *Evaluator) LoadWith(l Load, visit int32) Load { return l.Merge(e.loads[visit]) }

// LoadOf is the load of some visits.
func (e *Evaluator) LoadOf(visits []int32) (l Load) {
	for _, visit := range visits {
		l = l.Merge(e.loads[visit])
	}
	return l
}

// MayServe is a quick test of a measured route with a type of vehicle, by the rules
// that do not depend on the order of its stops.
func (e *Evaluator) MayServe(r *Route, t *problem.VehicleType) bool {
	return r.Load.Fits(t) && r.Served() <= t.MaxStops && e.AllowsAll(r.Stops, t)
}

// MayTake is MayServe with one more visit.
func (e *Evaluator) MayTake(r *Route, visit int32, t *problem.VehicleType) bool {
	if !e.LoadWith(r.Load, visit).Fits(t) || r.Served() >= t.MaxStops || !e.Allows(visit, t) {
		return false
	}
	return t.Index == int(r.Vehicle.Type) || e.AllowsAll(r.Stops, t)
}
