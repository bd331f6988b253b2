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
	for gap := range r.gaps {
		r.gaps[gap].drive = e.problem.Drive(r.Around(gap))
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

	if e.rules.retimesWholeDay {
		r.day = e.withLabels(r.gaps[last].whole(), r.Stops, t)
	} else {
		r.day = r.gaps[0].whole()
	}
}

// timeInserted brings the times of a route of one trip up to date with a stop that has split a gap.
func (e *Evaluator) timeInserted(r *Route, gap int) {
	r.gaps = append(r.gaps, gapTime{})
	copy(r.gaps[gap+1:], r.gaps[gap:])
	r.gaps[gap].drive = e.problem.DriveIn(r.Around(gap))
	r.gaps[gap+1].drive = e.problem.Drive(r.Around(gap + 1))
	e.timeForwards(r, gap, len(r.Stops))
	e.timeBackwards(r, gap+1, 0)
	r.day = r.gaps[0].whole()
}

// timeForwards carries the prefix of one gap on to a later gap of the same trip.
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

// timeBackwards carries the suffix of one gap back to an earlier gap of the same trip.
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

// timeWith merges the segments of a route with two new stops in a gap, or one if they are the same.
func (e *Evaluator) timeWith(r *Route, gap int, first, last int32) timeSegment {
	before, after := r.Around(gap)
	around := &r.gaps[gap]
	day := around.prefix.merge(e.problem.DriveIn(before, first), e.times[first])
	if first != last {
		day = day.merge(e.problem.DriveIn(first, last), e.times[last])
	}
	return day.merge(e.problem.Drive(last, after), around.suffix)
}
