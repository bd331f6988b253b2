package route

import (
	"iter"
	"math"
	"slices"

	"github.com/stowroute/stowroute/solver/internal/problem"
)

// Detours are what a visit would add to the length of a route, in each gap that is
// worth a closer look.
type Detours struct {
	Route *Route
	Visit int32
	// Least is the least of them. It leaves out paid hours and reloads.
	Least float64

	// inGap holds for the gaps from first to last.
	inGap       []float64
	first, last int
}

// InsertionBound is the cheap half of finding a visit's place in a measured route. It
// holds for every type of the route's timing class, and is good until the next call.
func (e *Evaluator) InsertionBound(r *Route, visit int32) *Detours {
	// Gaps at either end of the route are left out if no vehicle could take the visit there.
	first, last := 0, len(r.Stops)
	if e.rules.hasTimeLimits {
		first, last = e.gapsInWindow(r, visit)
	}
	if e.pins != nil {
		first = max(first, e.pinnedStops(r))
	}
	if e.rules.hasPickups && !e.rules.hasReloads {
		first, last = e.gapsWithRoom(r, visit, first, last)
	}
	d := &e.bound
	d.Route = r
	d.Visit = visit
	d.first, d.last = first, last
	d.Least = math.Inf(1)
	if first <= last {
		d.Least = e.lengths.Detours(&r.Tour, visit, first, last, d.inGap)
	}
	return d
}

// Insertions yields the places for a visit whose detours are under a limit, the best
// first. The type of vehicle must be of the route's timing class. It could drive the
// result of each, except for any closed road that the route has already. Where hours
// are paid, an insertion that makes the day shorter may be missed.
func (e *Evaluator) Insertions(d *Detours, t *problem.VehicleType, limit float64) iter.Seq[Insertion] {
	return func(yield func(Insertion) bool) {
		at, found := e.nextInsertion(d, t, beforeAll, limit)
		for found && yield(at) {
			at, found = e.nextInsertion(d, t, at, limit)
		}
	}
}

// BestInsertion is the first of Insertions, however dear.
func (e *Evaluator) BestInsertion(r *Route, visit int32, t *problem.VehicleType) (at Insertion, found bool) {
	return e.nextInsertion(e.InsertionBound(r, visit), t, beforeAll, math.Inf(1))
}

// nextInsertion is the best of Insertions that follows a given one.
func (e *Evaluator) nextInsertion(
	d *Detours, t *problem.VehicleType, after Insertion, limit float64,
) (next Insertion, found bool) {
	r := d.Route
	if d.first > d.last || !e.MayTake(r, d.Visit, t) || e.rules.hasReloads && !r.tripsSuit(t) {
		return Insertion{}, false
	}
	if e.rules.anyGapWillDo && after == beforeAll {
		next = Insertion{Gap: slices.Index(d.inGap, d.Least), Detour: d.opening() + d.Least}
		return next, next.Detour < limit
	}
	if t.TimeRate > 0 || e.rules.hasReloads {
		return e.searchInsertions(d, t, after, limit)
	}
	// The detours alone give the order, so only the gaps whose turn it is are checked.
	if !e.mayWaitFor(r, &r.trips[0], d.Visit) {
		return Insertion{}, false
	}
	for {
		next, found = d.cheapestAfter(after, limit)
		if !found {
			return Insertion{}, false
		}
		if _, allowed := e.check(d, next, &r.trips[0], t); allowed {
			return next, true
		}
		after = next
	}
}

// opening is what a new route pays beside its detour: the way from its start to its end.
func (d *Detours) opening() float64 {
	if d.Route.Empty() {
		return d.Route.Length
	}
	return 0
}

// cheapestAfter is the gap with the least detour under a limit that follows an insertion. It checks no rule.
func (d *Detours) cheapestAfter(after Insertion, limit float64) (next Insertion, found bool) {
	opening := d.opening()
	next.Detour = limit
	for i, detour := range d.inGap[d.first : d.last+1] {
		at := Insertion{Gap: d.first + i, Detour: opening + detour}
		if at.Detour < next.Detour && at.follows(after) {
			next = at
		}
	}
	return next, next.Detour < limit
}

// check applies the rules that depend on where a visit stands to its insertion into a trip
// that has room for it. If they allow it, it gives the time of the day that results.
func (e *Evaluator) check(d *Detours, at Insertion, trip *Trip, t *problem.VehicleType) (timeSegment, bool) {
	r := d.Route
	first, last := at.newStops(d.Visit, t)
	if e.rules.hasPathRules && !e.pathWith(r, at.Gap, first, last).suitsAsWellAs(r.path, t) {
		return timeSegment{}, false
	}
	if e.rules.hasPickups && !e.hasRoomOnEveryLeg(r, at, d.Visit, t) {
		return timeSegment{}, false
	}
	if !e.rules.hasTimeLimits {
		return timeSegment{}, true
	}
	day := e.timeWith(r, at.Gap, first, last)
	if e.rules.retimesWholeDay && day.suits(t) {
		day = e.retime(day, d, at, trip, t)
	}
	return day, day.suits(t)
}

// retime corrects the merged segments of an insertion for what they leave out.
func (e *Evaluator) retime(day timeSegment, d *Detours, at Insertion, trip *Trip, t *problem.VehicleType) timeSegment {
	changesDeparture := e.rules.hasReleaseTimes && (at.Reload != SameTrip || e.releases[d.Visit] > trip.release)
	if !changesDeparture && !e.rules.needsLabels {
		return day
	}
	e.stops = at.AppendStops(e.stops[:0], d.Route, d.Visit, t)
	if changesDeparture {
		day = mergeSteps(e.stepsOf(e.stops, t))
	}
	return e.withLabels(day, e.stops, t)
}
