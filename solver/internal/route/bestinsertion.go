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
	visitLoads  []Load
}

// InsertionBound is the cheap half of finding a visit's place in a measured route. It
// holds for every type of the route's timing class, and is good until the next call.
func (e *Evaluator) InsertionBound(r *Route, visit int32) *Detours {
	// Gaps at either end of the route are left out if no vehicle could take the visit there.
	first, last := 0, len(r.Stops)
	if e.rules.hasTimeLimits {
		first, last = e.gapsInTime(r, visit)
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
		at, found := e.firstInsertion(d, t, limit)
		for found && yield(at) {
			if e.detoursDecide(t) {
				at, found = e.nextInsertion(d, t, at, limit)
			} else {
				at, found = e.search.next()
			}
		}
	}
}

// BestInsertion is the first of Insertions, however dear.
func (e *Evaluator) BestInsertion(r *Route, visit int32, t *problem.VehicleType) (at Insertion, found bool) {
	return e.firstInsertion(e.InsertionBound(r, visit), t, math.Inf(1))
}

// firstInsertion checks what holds for every gap alike, and then gives the best of Insertions.
func (e *Evaluator) firstInsertion(d *Detours, t *problem.VehicleType, limit float64) (at Insertion, found bool) {
	r := d.Route
	switch {
	case d.first > d.last || !e.MayTake(r, d.Visit, t):
		return Insertion{}, false
	case e.rules.anyGapWillDo:
		at = Insertion{Gap: slices.Index(d.inGap, d.Least), Detour: d.opening() + d.Least}
		return at, at.Detour < limit
	case e.rules.hasReloads && !r.tripsSuit(t):
		return Insertion{}, false
	case !e.rules.hasReloads && !e.mayWaitFor(r, &r.trips[0], d.Visit):
		return Insertion{}, false
	case e.detoursDecide(t):
		return e.nextInsertion(d, t, beforeAll, limit)
	}
	return e.searchInsertions(d, t, limit).next()
}

// detoursDecide reports whether the detours alone give the order of insertions.
func (e *Evaluator) detoursDecide(t *problem.VehicleType) bool {
	return t.TimeRate == 0 && !e.rules.hasReloads
}

// nextInsertion is the best of Insertions that follows a given one, if the detours decide. It checks only
// the gaps whose turn it is.
func (e *Evaluator) nextInsertion(
	d *Detours, t *problem.VehicleType, after Insertion, limit float64,
) (next Insertion, found bool) {
	for {
		next, found = d.cheapestAfter(after, limit)
		if !found || e.rules.anyGapWillDo {
			return next, found
		}
		if _, allowed := e.check(d, next, &d.Route.trips[0], t); allowed {
			return next, true
		}
		after = next
	}
}

// Load is the route's with the visit.
func (d *Detours) Load() Load { return d.Route.Load.Plus(d.visitLoads[d.Visit]) }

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
	detours := d.inGap[d.first : d.last+1]
	// Counted from just after the given detour, all lesser ones wrap round to be the greatest.
	origin := rank(after.Detour) + 1
	most := uint64(rank(limit) - origin)
	least := most
	for i, detour := range detours {
		own := rank(opening + detour)
		if own+1 == origin && d.first+i > after.Gap {
			return Insertion{Gap: d.first + i, Detour: after.Detour}, true
		}
		least = min(least, uint64(own-origin))
	}
	if least == most || limit <= after.Detour {
		return Insertion{}, false
	}
	i := slices.IndexFunc(detours, func(detour float64) bool { return uint64(rank(opening+detour)-origin) == least })
	return Insertion{Gap: d.first + i, Detour: opening + detours[i]}, true
}

// rank is an integer that is ordered as its number is. The least of such integers is
// found with no branch, and no processor could predict one among detours.
func rank(number float64) int64 {
	bits := int64(math.Float64bits(number))
	return bits ^ bits>>63&math.MaxInt64
}

// check applies the rules that depend on where a visit stands to its insertion into a trip
// that has room for it. If they allow it, it gives the time of the day that results.
func (e *Evaluator) check(d *Detours, at Insertion, trip *Trip, t *problem.VehicleType) (timeSegment, bool) {
	r := d.Route
	first, last := at.newStops(d.Visit, t)
	if e.rules.hasPathRules && !e.pathWith(r, at.Gap, first, last).suitsAsWellAs(r.path, t) {
		return timeSegment{}, false
	}
	if e.rules.hasPickups && at.Reload != SameTrip && !e.partsHaveRoom(r, at, trip, d.Visit, t) {
		return timeSegment{}, false
	}
	if e.rules.hasPickups && at.Reload == SameTrip && !e.hasRoomOnEveryLeg(r, at.Gap, d.Visit, t) {
		return timeSegment{}, false
	}
	if !e.rules.hasTimeLimits {
		return timeSegment{}, true
	}
	day, with := e.timeWith(r, at.Gap, first, last)
	switch {
	case !day.suits(t):
		return day, false
	case e.rules.hasReleaseTimes && (at.Reload != SameTrip || e.releases[d.Visit] > trip.release):
		// A trip leaves at another time, which no segment or label of the route allows for.
		e.stops = at.AppendStops(e.stops[:0], r, d.Visit, t)
		day = e.timeOfSteps(e.stepsOf(e.stops, t), t)
	case e.rules.needsLabels && !segmentsSuffice(with, r.severalWindows || e.hasSeveralWindows(d.Visit), t):
		r.labels.allowFor(with, t)
		day = e.labelledDayWith(r, at.Gap, first, last)
	}
	return day, day.suits(t)
}
