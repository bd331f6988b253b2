package route

import (
	"slices"

	"github.com/stowroute/stowroute/solver/internal/problem"
)

// binding says which rules can rule a route out or add to its cost, so that a
// problem pays only for those that it has.
type binding struct {
	pathBinds, timed, vehiclesDiffer bool
	// varied is set by any of the rest, or by a most stops or a route that ends elsewhere.
	varied     bool
	restricted bool
	reloads    bool
	// stepped is set by reloads, releases, and labelled: several windows, or breaks.
	stepped, labelled bool
}

func bindingOf(p *problem.Problem) binding {
	b := binding{pathBinds: pathBinds(p), timed: p.Timed, vehiclesDiffer: p.VehiclesDiffer(), restricted: p.HasAccessRules, reloads: p.HasReloads}
	for i := range p.Visits {
		b.labelled, b.stepped = b.labelled || p.Visits[i].Windows != nil, b.stepped || p.Visits[i].Release > 0
	}
	for i := range p.Types {
		t := &p.Types[i]
		b.labelled = b.labelled || t.BreakTime > 0
		b.varied = b.varied || !t.SameTimingClass(&p.Types[0]) || t.Start != t.End || t.TimeRate > 0 || t.MaxStops < len(p.Visits)
	}
	b.stepped = b.stepped || b.labelled || b.reloads
	b.varied = b.varied || b.stepped || b.restricted
	return b
}

// Alike reports whether a measured route has the same legs and times with a type of vehicle.
func (e *Evaluator) Alike(r *Route, t *problem.VehicleType) bool {
	return !e.varied || e.Type(r).SameTimingClass(t)
}

// On measures a route's stops with a type of vehicle that is not Alike. The
// result is good until the next call.
func (e *Evaluator) On(r *Route, t *problem.VehicleType) *Route {
	e.other.Vehicle, e.other.Stops = problem.AnyOf(t.Index), e.Tidy(append(e.other.Stops[:0], r.Stops...), t)
	e.Measure(&e.other)
	return &e.other
}

func (e *Evaluator) suitsVaried(r *Route, t *problem.VehicleType) bool {
	switch {
	case !r.Load.Fits(t) || r.Served() > t.MaxStops || !e.AllowsAll(r.Stops, t):
		return false
	case !e.Alike(r, t):
		return e.suitsVaried(e.On(r, t), t)
	}
	return r.tripsSuit(t) && (!e.pathBinds || r.path.suits(t)) && (!e.timed || e.whole(r).suits(t)) && (!e.pickups || r.carriage.suits(t))
}

// whole is the segment of a measured route, if the problem is Timed.
func (e *Evaluator) whole(r *Route) durationSegment {
	if e.stepped {
		return r.day
	}
	return r.gaps[0].whole()
}

// costVaried is what a measured route costs with a type of vehicle. Unless that
// is Alike it is an estimate, by the legs at the two ends.
func (e *Evaluator) costVaried(r *Route, t *problem.VehicleType) float64 {
	length := r.Length
	if d := e.problem.Distances; !r.Empty() && (t.Start != r.Start || t.End != r.End) {
		first, last := r.Stops[0], r.Stops[len(r.Stops)-1]
		length += d.Between(t.Start, first) - d.Between(r.Start, first) + d.Between(last, t.End) - d.Between(last, r.End)
	}
	return t.Cost(length) + e.hoursOf(r, t)
}

// hoursOf is the rule that each hour from departure to return has a cost.
func (e *Evaluator) hoursOf(r *Route, t *problem.VehicleType) float64 {
	if t.TimeRate == 0 || r.Empty() {
		return 0
	}
	return t.TimeRate * float64(e.whole(r).duration)
}

// nextVaried is Next under any rules. An insertion's detour includes the hours
// that it adds, as the distance that would cost as much.
func (e *Evaluator) nextVaried(r *Route, visit int32, t *problem.VehicleType, after Insertion, limit float64) (Insertion, bool) {
	c := candidates{e, r, t, visit, after, Insertion{Detour: limit}, false}
	if r.Served() >= t.MaxStops || !e.Allows(visit, t) || t.Index != int(r.Vehicle.Type) && (!e.AllowsAll(r.Stops, t) || !r.tripsSuit(t)) {
		return c.best, false
	}
	// A new route also pays for the way from its start to its end.
	opening := 0.0
	if r.Empty() {
		opening = r.Length
	}
	if !e.stepped {
		for gap := e.first; gap <= e.last; gap++ {
			c.consider(Insertion{Gap: gap, Detour: opening + e.detours[gap]}, true)
		}
		return c.best, c.found
	}
	for i := range r.trips {
		own := &r.trips[i]
		first, last := max(own.first, e.first), min(own.last, e.last)
		if first > last {
			continue
		}
		if e.LoadWith(own.load, visit).fitsOnce(t) && c.mayWait(own.first, own.release) {
			for gap := first; gap <= last; gap++ {
				c.consider(Insertion{Gap: gap, Detour: opening + e.detours[gap]}, !e.labelled && e.releases[visit] <= own.release)
			}
		}
		if len(r.trips) < t.MaxTrips && !r.Empty() {
			c.considerReloads(own, first, last)
		}
	}
	return c.best, c.found
}

// candidates keeps the cheapest insertion of a visit that comes after a given one.
type candidates struct {
	*Evaluator
	route       *Route
	vehicle     *problem.VehicleType
	visit       int32
	after, best Insertion
	found       bool
}

// mayWait reports whether the trip that begins at a gap could leave with the visit's goods.
func (c *candidates) mayWait(gap int, release int64) bool {
	own := c.releases[c.visit]
	return own <= release || own <= c.route.gaps[gap].suffix.latest
}

// considerReloads cuts a trip in two at each of some gaps, with the visit on either side.
func (c *candidates) considerReloads(own *trip, first, last int) {
	r, t, d := c.route, c.vehicle, c.problem.Distances
	chance, out, back := max(c.problem.Chance(c.visit), 0.5), d.Between(t.Reload, c.visit), d.Between(c.visit, t.Reload)
	for gap := first; gap <= last; gap++ {
		if c.detours[gap] >= c.best.Detour {
			continue
		}
		before, after := r.Around(gap)
		toDepot, fromDepot := d.Between(before, t.Reload), d.Between(t.Reload, after)
		cut := toDepot + fromDepot - d.Between(before, after)
		if detour := cut + chance*(out+d.Between(c.visit, after)-fromDepot); gap > own.first && detour < c.best.Detour &&
			c.LoadWith(c.LoadOf(r.Stops[gap:own.last]), c.visit).fitsOnce(t) {
			c.consider(Insertion{gap, detour, ReloadBefore}, false)
		}
		if detour := cut + chance*(d.Into(before, c.visit)+back-toDepot); gap < own.last && detour < c.best.Detour &&
			c.LoadWith(c.LoadOf(r.Stops[own.first:gap]), c.visit).fitsOnce(t) {
			c.consider(Insertion{gap, detour, ReloadAfter}, false)
		}
	}
}

// consider takes an insertion whose loads fit. Unless segments are exact for it,
// they only rule it out, and the whole day is worked out.
func (c *candidates) consider(at Insertion, exact bool) {
	if at.Detour >= c.best.Detour {
		return
	}
	r, t := c.route, c.vehicle
	between := []int32{c.visit}
	switch at.Reload {
	case ReloadBefore:
		between = []int32{t.Reload, c.visit}
	case ReloadAfter:
		between = []int32{c.visit, t.Reload}
	case SameTrip:
	}
	if c.pathBinds && !c.pathWith(r, at.Gap, between...).noWorse(r.path, t) || c.pickups && !c.carries(r, at, c.visit, t) {
		return
	}
	if c.timed {
		day := c.segmentWith(r, at.Gap, between)
		if day.suits(t) && !exact {
			c.buffer = at.With(c.buffer[:0], r.Stops, c.visit, t)
			day = c.dayOf(c.buffer, t)
		}
		if !day.suits(t) {
			return
		}
		if t.TimeRate > 0 {
			at.Detour += (t.TimeRate*float64(day.duration) - c.hoursOf(r, t)) / t.Rate
		}
	}
	if at.Detour < c.best.Detour && slices.Compare([]float64{at.Detour, float64(at.Gap), float64(at.Reload)}, []float64{c.after.Detour, float64(c.after.Gap), float64(c.after.Reload)}) > 0 {
		c.best, c.found = at, true
	}
}

func (e *Evaluator) segmentWith(r *Route, gap int, visits []int32) durationSegment {
	before, after := r.Around(gap)
	whole := r.gaps[gap].prefix
	for _, visit := range visits {
		whole, before = whole.merge(e.problem.DriveIn(before, visit), e.durations[visit]), visit
	}
	return whole.merge(e.problem.Drive(before, after), r.gaps[gap].suffix)
}
