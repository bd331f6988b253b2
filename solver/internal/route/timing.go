package route

import (
	"slices"

	"github.com/stowroute/stowroute/solver/internal/problem"
)

// gapTime is the time of a route on either side of a gap, and of the drive across it.
type gapTime struct {
	prefix, suffix timeSegment
	drive          int64
}

func (g *gapTime) whole() timeSegment { return g.prefix.merge(g.drive, g.suffix) }

// measureTime works out the times of all gaps, and of the whole day.
func (e *Evaluator) measureTime(r *Route, t *problem.VehicleType) {
	last := len(r.Stops)
	r.gaps = slices.Grow(r.gaps[:0], last+1)[:last+1]
	r.workload = workload{}
	for gap := range r.gaps {
		before, after := r.Around(gap)
		r.gaps[gap].drive = e.problem.Drive(before, after)
		r.workload.driving += r.gaps[gap].drive
		r.workload.service += e.times[after].duration
	}

	for i := range r.trips {
		trip := &r.trips[i]
		prefix := e.departureOf(r, trip)
		if i > 0 {
			before := &r.gaps[trip.First-1]
			prefix = before.prefix.merge(before.drive, prefix)
		}
		r.gaps[trip.First].prefix = prefix
		e.timeForwards(r, trip.First, trip.Last)
	}

	r.gaps[last].suffix = e.times[r.End]
	for i := range slices.Backward(r.trips) {
		trip := &r.trips[i]
		e.timeBackwards(r, trip.Last, trip.First)
		if i > 0 {
			after := &r.gaps[trip.First]
			r.gaps[trip.First-1].suffix = e.departureOf(r, trip).merge(after.drive, after.suffix)
		}
	}

	r.day = r.gaps[last].whole()
	if e.rules.needsLabels {
		r.severalWindows = slices.ContainsFunc(r.Stops, e.hasSeveralWindows)
		r.ownLabels().reset(noBreaks)
		e.correctDay(r, last, t)
	}
}

func (e *Evaluator) hasSeveralWindows(visit int32) bool { return len(e.windows[visit]) > 1 }

// correctDay brings in what a route's segments leave out: the choice among several windows, and breaks.
func (e *Evaluator) correctDay(r *Route, gap int, t *problem.VehicleType) {
	if r.day.keepsWindows() && !segmentsSuffice(r.workload, r.severalWindows, t) {
		r.day = e.labelledDay(r, gap, t)
	}
}

// timeInserted brings the times of a route up to date with a stop that has split a gap. It
// must have changed no trip's release.
func (e *Evaluator) timeInserted(r *Route, gap int, t *problem.VehicleType) {
	visit := r.Stops[gap]
	r.gaps = append(r.gaps, gapTime{})
	copy(r.gaps[gap+1:], r.gaps[gap:])
	in := e.problem.DriveIn(r.Around(gap))
	out := e.problem.Drive(r.Around(gap + 1))
	r.workload.driving += in + out - r.gaps[gap].drive
	r.workload.service += e.times[visit].duration
	r.gaps[gap].drive = in
	r.gaps[gap+1].drive = out
	e.timeForwards(r, gap, len(r.Stops))
	e.timeBackwards(r, gap+1, 0)
	r.day = r.gaps[0].whole()
	if e.rules.needsLabels {
		r.severalWindows = r.severalWindows || e.hasSeveralWindows(visit)
		r.labels.inserted(gap, len(r.Stops)-gap-1)
		e.correctDay(r, gap+1, t)
	}
}

// timeForwards carries the prefix of one gap on to a later gap. No trip between them may wait for a release.
func (e *Evaluator) timeForwards(r *Route, from, to int) {
	times := e.times
	before := &r.gaps[from]
	prefix := before.prefix
	stops := r.Stops[from:to]
	gaps := r.gaps[from+1:][:len(stops)]
	for k, stop := range stops {
		prefix = prefix.merge(before.drive, times[stop])
		before = &gaps[k]
		before.prefix = prefix
	}
}

// timeBackwards carries the suffix of one gap back to an earlier gap, likewise.
func (e *Evaluator) timeBackwards(r *Route, from, to int) {
	times := e.times
	after := &r.gaps[from]
	suffix := after.suffix
	stops := r.Stops[to:from]
	gaps := r.gaps[to:][:len(stops)]
	for k := len(stops) - 1; k >= 0; k-- {
		suffix = times[stops[k]].merge(after.drive, suffix)
		after = &gaps[k]
		after.suffix = suffix
	}
}

// mayBeOnTime merges the segments of a day of some stops, which leaves out breaks, releases and closures.
func (e *Evaluator) mayBeOnTime(stops []int32, t *problem.VehicleType) bool {
	day := e.times[t.Start]
	previous := t.Start
	for _, stop := range stops {
		day = day.merge(e.problem.Drive(previous, stop), e.times[stop])
		if !day.keepsWindows() {
			return false
		}
		previous = stop
	}
	return day.merge(e.problem.Drive(previous, t.End), e.times[t.End]).suits(t)
}

// timeWith merges the segments of a route with two new stops in a gap, or one if they are the same.
func (e *Evaluator) timeWith(r *Route, gap int, first, last int32) (timeSegment, workload) {
	before, after := r.Around(gap)
	around := &r.gaps[gap]
	in := e.problem.DriveIn(before, first)
	out := e.problem.Drive(last, after)
	with := workload{driving: r.workload.driving + in + out - around.drive}
	with.service = r.workload.service + e.serviceOf(first, last)
	day := around.prefix.merge(in, e.times[first])
	if first != last {
		between := e.problem.DriveIn(first, last)
		with.driving += between
		day = day.merge(between, e.times[last])
	}
	return day.merge(out, around.suffix), with
}

// serviceOf is the time at two stops, or at one if they are the same.
func (e *Evaluator) serviceOf(first, last int32) int64 {
	if first == last {
		return e.times[first].duration
	}
	return e.times[first].duration + e.times[last].duration
}
