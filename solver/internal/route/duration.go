package route

import (
	"fmt"
	"slices"
	"time"

	"github.com/stowroute/stowroute/internal/tuning"
	"github.com/stowroute/stowroute/solver/internal/problem"
	"github.com/stowroute/stowroute/solver/model"
)

// durationSegment is the rule that service starts within each window, and that
// a route lasts no longer than its vehicle's shift. It is in milliseconds.
type durationSegment struct {
	// duration is the least time from the first visit's start to the last
	// one's end, waiting included.
	duration int64
	// earliest and latest bound the starts that keep to that duration and to
	// every window. latest is negative if a window is missed.
	earliest, latest int64
}

// missed is the latest start of a segment that misses a window.
const missed = -1

func durationOf(v *problem.Visit) durationSegment {
	return durationSegment{v.Service, v.Open, v.Close}
}

// merge is s, a drive, and next.
func (s durationSegment) merge(drive int64, next durationSegment) durationSegment {
	lead := s.duration + drive
	wait, latest := max(next.earliest-lead-s.latest, 0), min(next.latest-lead, s.latest)
	if s.earliest+lead > next.latest {
		latest = missed
	}
	return durationSegment{lead + wait + next.duration, max(next.earliest-lead, s.earliest) - wait, latest}
}

func (s durationSegment) suits(t *problem.VehicleType) bool {
	return s.latest >= 0 && s.duration <= t.MaxShift
}

// gapTime is the time of a route on either side of a gap, and across it.
type gapTime struct {
	prefix, suffix durationSegment
	drive          int64
}

func (g *gapTime) whole() durationSegment { return g.prefix.merge(g.drive, g.suffix) }

func (e *Evaluator) timeAll(r *Route) {
	last := len(r.Stops)
	r.gaps = slices.Grow(r.gaps[:0], last+1)[:last+1]
	for gap := range r.gaps {
		r.gaps[gap].drive = e.problem.Drive(r.Around(gap))
	}
	r.gaps[0].prefix, r.gaps[last].suffix = e.durations[r.Start], e.durations[r.End]
	e.propagate(r, 0, last)
}

// timeInserted brings the gaps up to date with a stop that has split one.
func (e *Evaluator) timeInserted(r *Route, gap int) {
	r.gaps = append(r.gaps, gapTime{})
	copy(r.gaps[gap+1:], r.gaps[gap:])
	r.gaps[gap].drive, r.gaps[gap+1].drive = e.problem.DriveIn(r.Around(gap)), e.problem.Drive(r.Around(gap+1))
	e.propagate(r, gap, gap+1)
}

// propagate works out the prefixes after one gap, and the suffixes before another.
func (e *Evaluator) propagate(r *Route, after, before int) {
	gaps, prefix, suffix := r.gaps, r.gaps[after].prefix, r.gaps[before].suffix
	for k := after; k < len(r.Stops); k++ {
		prefix = prefix.merge(gaps[k].drive, e.durations[r.Stops[k]])
		gaps[k+1].prefix = prefix
	}
	for k := before - 1; k >= 0; k-- {
		suffix = e.durations[r.Stops[k]].merge(gaps[k+1].drive, suffix)
		gaps[k].suffix = suffix
	}
}

// gapsInWindow gives the first and the last gap that a visit's window allows,
// whatever the drives. Times only grow along a route, so it bisects.
func (e *Evaluator) gapsInWindow(r *Route, visit int32) (first, last int) {
	own, gaps := &e.durations[visit], r.gaps
	ends, closes := own.earliest+own.duration, own.latest
	for n := len(gaps); n > 1; n -= n / 2 {
		// The sign bits stand in for branches that could not be predicted.
		first += n / 2 & int((gaps[first+n/2-1].suffix.latest-ends)>>63)
		prefix := &gaps[last+n/2].prefix
		last += n / 2 &^ int((closes-prefix.earliest-prefix.duration)>>63)
	}
	return first, last
}

// onTime reports whether a type of vehicle could drive a route with a visit in a gap.
func (e *Evaluator) onTime(r *Route, gap int, visit int32, t *problem.VehicleType) bool {
	g, own := &r.gaps[gap], e.durations[visit]
	before, after := r.Around(gap)
	return g.prefix.merge(e.problem.DriveIn(before, visit), own).merge(e.problem.Drive(visit, after), g.suffix).suits(t)
}

// mayJoin is the part of [Evaluator.Splice] that goes by the windows.
func (e *Evaluator) mayJoin(a *Route, aGap int, b *Route, bGap int, reversed bool) bool {
	a1, a2 := a.Around(aGap)
	b1, b2 := b.Around(bGap)
	one, other, drive := &a.gaps[aGap], &b.gaps[bGap], e.problem.Drive
	if reversed {
		// Only the visits next to the joins are looked at, and the head of b and
		// the tail of a are taken to suit reversal if their two ends do.
		return one.prefix.merge(drive(a1, b1), e.durations[b1]).latest >= 0 && e.durations[a2].merge(drive(a2, b2), other.suffix).latest >= 0 &&
			e.mayReverse(b.Stops[:bGap]) && e.mayReverse(a.Stops[aGap:])
	}
	return one.prefix.merge(drive(a1, b2), other.suffix).latest >= 0 && other.prefix.merge(drive(b1, a2), one.suffix).latest >= 0
}

func (e *Evaluator) mayReverse(stops []int32) bool {
	return len(stops) < 2 || e.durations[stops[len(stops)-1]].earliest <= e.durations[stops[0]].latest
}

// timeApart gives what the windows of two visits add to the distance between
// them: the least waiting and lateness of making one straight after the other,
// as the distance that could be driven meanwhile.
func timeApart(p *problem.Problem, parameters *tuning.Neighbours) func(a, b int32) float64 {
	if !p.Timed {
		return func(_, _ int32) float64 { return 0 }
	}
	distance, drive := 0.0, 1.0
	for _, visit := range p.Customers {
		start := p.Types[0].Start
		distance, drive = distance+p.Distances.Between(start, visit), drive+float64(p.Drive(start, visit))
	}
	inOrder := func(a, b *problem.Visit, drive int64) float64 {
		wait, late := max(b.Open-a.Close-a.Service-drive, 0), max(a.Open+a.Service+drive-b.Close, 0)
		return parameters.WaitWeight*float64(wait) + parameters.LateWeight*float64(late)
	}
	return func(a, b int32) float64 {
		first, second := &p.Visits[a], &p.Visits[b]
		return 2 * distance / drive * min(inOrder(first, second, p.Drive(a, b)), inOrder(second, first, p.DriveIn(b, a)))
	}
}

// windowOrders put first the narrowest windows, and those that close first.
func windowOrders(p *problem.Problem) [][]float64 {
	var narrow, early []float64
	for _, v := range p.Visits {
		narrow, early = append(narrow, float64(v.Close-v.Open)), append(early, float64(v.Close))
	}
	return [][]float64{narrow, early}
}

func (x *Explainer) durationFault(visit int32, vehicleType int) string {
	p := x.problem
	t, v := &p.Types[vehicleType], &p.Model.Vehicles[vehicleType]
	if !p.Timed {
		return ""
	}
	alone := x.evaluator.whole(x.evaluator.Try(vehicleType, []int32{visit}))
	if alone.suits(t) {
		return ""
	}
	quickestOut, quickestBack := x.leastWays(t, visit, byTime)
	out, back := int64(quickestOut), int64(quickestBack)
	own, start, closes := &p.Visits[visit], &p.Visits[t.Start], p.Visits[t.End].Close
	arrival, because := max(start.Open, own.Release)+out, ""
	if own.Release > start.Open {
		because = ", as its goods are released at " + clock(own.Release)
	}
	home := (&step{durationSegment: durationOf(own), windows: own.Windows}).startAfter(arrival) + own.Service + back
	switch trip := out + own.Service + back; {
	case arrival > own.Close:
		return fmt.Sprintf("its window closes at %s, but no vehicle can be there before %s%s", clock(own.Close), clock(arrival), because)
	case home > closes && v.Window != nil && v.Window.Close.Milliseconds() == closes:
		return fmt.Sprintf("%s cannot be done before %s%s, but its hours end at %s", v.Name, clock(home), because, clock(closes))
	case home > closes:
		return fmt.Sprintf("no vehicle can be back before %s%s, but the depot closes at %s", clock(home), because, clock(closes))
	case own.Release > start.Close:
		return fmt.Sprintf("its goods are released at %s, but the depot closes at %s", clock(own.Release), clock(start.Close))
	case trip > t.MaxShift:
		return fmt.Sprintf("the trip takes %v, over the longest shift of %s, %v",
			(time.Duration(trip) * time.Millisecond).Round(time.Second), v.Name, v.MaxShift)
	case t.BreakTime > 0 && out+back > t.BreakAfter && x.straight():
		return fmt.Sprintf("with the breaks of %s, after each %v of driving, even a trip of its own misses a window, the hours or the shift", v.Name, v.Breaks.After)
	}
	return ""
}

// straight reports whether no way through another stop beats the direct one.
func (x *Explainer) straight() bool {
	t := &x.problem.Model.Travel
	return t.Distances == nil && t.Durations == nil && len(t.Closed) == 0 && (t.Rounding == "" || t.Rounding == model.Unrounded)
}

func clock(milliseconds int64) string {
	return model.FormatClock(time.Duration(milliseconds) * time.Millisecond)
}
