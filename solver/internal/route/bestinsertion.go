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
	// Least is a bound below the detours of all insertions that the rules allow.
	Least float64

	// inGap holds for the gaps from first to last.
	inGap       []float64
	first, last int
}

// InsertionBound is the cheap half of finding a visit's place in a measured route. It
// holds for every type of the route's timing class, and is good until the next call.
func (e *Evaluator) InsertionBound(r *Route, visit int32) Detours {
	first, last := 0, len(r.Stops)
	if !e.rules.anyGapWillDo {
		first, last = e.possibleGaps(r, visit)
	}
	least := math.Inf(1)
	if first <= last {
		least = e.lengths.Detours(&r.Tour, visit, first, last, e.detours)
	}
	return Detours{Route: r, Visit: visit, Least: least, inGap: e.detours, first: first, last: last}
}

// possibleGaps leaves out the gaps at either end of a route where no vehicle could take a visit.
func (e *Evaluator) possibleGaps(r *Route, visit int32) (first, last int) {
	first, last = 0, len(r.Stops)
	if e.rules.hasTimeLimits {
		first, last = e.gapsInWindow(r, visit)
	}
	if e.pins != nil {
		first = max(first, e.pinnedStops(r))
	}
	if e.rules.hasPickups && !e.rules.hasReloads {
		first, last = e.gapsWithRoom(r, visit, first, last)
	}
	return first, last
}

// Insertions yields those whose detours are under a limit, the best first. A type of
// the route's timing class could drive the result of each, unless by a closed road that
// the route has already.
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
	detours := e.InsertionBound(r, visit)
	return e.nextInsertion(&detours, t, beforeAll, math.Inf(1))
}

// nextInsertion is the best of Insertions that follows a given one.
func (e *Evaluator) nextInsertion(
	d *Detours, t *problem.VehicleType, after Insertion, limit float64,
) (next Insertion, found bool) {
	r := d.Route
	if !e.MayTake(r, d.Visit, t) || e.rules.hasReloads && !r.tripsSuit(t) {
		return Insertion{}, false
	}
	// A new route also pays for the way from its start to its end.
	opening := 0.0
	if r.Empty() {
		opening = r.Length
	}
	if e.rules.anyGapWillDo && after == beforeAll {
		at := Insertion{Gap: slices.Index(d.inGap, d.Least), Detour: opening + d.Least}
		return at, at.Detour < limit
	}
	s := insertionSearch{Evaluator: e, Detours: d, vehicle: t, opening: opening, after: after}
	s.best.Detour = limit
	for i := range r.trips {
		s.considerTrip(&r.trips[i])
	}
	return s.best, s.found
}

// An insertionSearch keeps the best insertion that follows a given one.
type insertionSearch struct {
	*Evaluator
	*Detours
	vehicle     *problem.VehicleType
	opening     float64
	after, best Insertion
	found       bool
}

func (s *insertionSearch) considerTrip(trip *Trip) {
	first := max(trip.First, s.first)
	last := min(trip.Last, s.last)
	if first > last {
		return
	}
	if trip.Load.Plus(s.loads[s.Visit]).fitsOneTrip(s.vehicle) && s.mayWaitFor(s.Route, trip, s.Visit) {
		for gap := first; gap <= last; gap++ {
			if detour := s.opening + s.inGap[gap]; detour < s.best.Detour {
				s.consider(Insertion{Gap: gap, Detour: detour}, trip)
			}
		}
	}
	if len(s.Route.trips) < s.vehicle.MaxTrips && !s.Route.Empty() {
		s.considerReloads(trip, first, last)
	}
}

// consider takes an insertion into a trip whose load has room for it, and checks the other rules.
func (s *insertionSearch) consider(at Insertion, trip *Trip) {
	r, t := s.Route, s.vehicle
	if t.TimeRate == 0 && !at.follows(s.after) {
		return
	}
	first, last := at.newStops(s.Visit, t)
	if s.rules.hasPathRules && !s.pathWith(r, at.Gap, first, last).suitsAsWellAs(r.path, t) {
		return
	}
	if s.rules.hasPickups && !s.hasRoomOnEveryLeg(r, at, s.Visit, t) {
		return
	}
	if s.rules.hasTimeLimits {
		day := s.timeWith(r, at.Gap, first, last)
		if s.rules.retimesWholeDay && day.suits(t) {
			day = s.retime(day, at, trip)
		}
		if !day.suits(t) {
			return
		}
		if t.TimeRate > 0 {
			at.Detour += (timeCost(day, t) - r.timeCost(t)) / t.Rate
		}
	}
	if at.Detour < s.best.Detour && at.follows(s.after) {
		s.best = at
		s.found = true
	}
}

// retime corrects the merged segments of an insertion for what they leave out.
func (s *insertionSearch) retime(day timeSegment, at Insertion, trip *Trip) timeSegment {
	changesDeparture := s.rules.hasReleaseTimes && (at.Reload != SameTrip || s.releases[s.Visit] > trip.release)
	if !changesDeparture && !s.rules.needsLabels {
		return day
	}
	s.stops = at.AppendStops(s.stops[:0], s.Route, s.Visit, s.vehicle)
	if changesDeparture {
		day = mergeSteps(s.stepsOf(s.stops, s.vehicle))
	}
	return s.withLabels(day, s.stops, s.vehicle)
}
