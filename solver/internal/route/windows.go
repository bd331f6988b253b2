package route

import "github.com/stowroute/stowroute/solver/internal/problem"

// timeSegment sums up a run of visits for the rules that service starts within each
// window, and that a day lasts no longer than its vehicle's shift. It is in milliseconds.
type timeSegment struct {
	// duration is the least time from the first visit's start to the last
	// one's end, waiting included.
	duration int64
	// earliest and latest bound the starts that keep to that duration and to
	// every window. latest is negative if a window is missed.
	earliest, latest int64
}

// missed is the latest start of a segment that misses a window.
const missed = -1

// timeOf spans all of a visit's windows.
func timeOf(v *problem.Visit) timeSegment {
	return timeSegment{duration: v.Service, earliest: v.Open, latest: v.Close}
}

// windowsOf has a segment for each of a visit's windows, in the order of their opening.
func windowsOf(v *problem.Visit) []timeSegment {
	var own step
	own.set(0, v)
	return own.appendWindows(nil)
}

// merge is s, a drive, and next.
func (s timeSegment) merge(drive int64, next timeSegment) timeSegment {
	lead := s.duration + drive
	wait := max(next.earliest-lead-s.latest, 0)
	latest := min(next.latest-lead, s.latest)
	if s.earliest+lead > next.latest {
		latest = missed
	}
	return timeSegment{
		duration: lead + wait + next.duration,
		earliest: max(next.earliest-lead, s.earliest) - wait,
		latest:   latest,
	}
}

func (s timeSegment) earliestEnd() int64 { return s.earliest + s.duration }

func (s timeSegment) keepsWindows() bool { return s.latest >= 0 }

func (s timeSegment) suits(t *problem.VehicleType) bool {
	return s.keepsWindows() && s.duration <= t.MaxShift
}

// OnTime reports whether a measured route keeps every window, and the shift of a type of vehicle.
func (r *Route) OnTime(t *problem.VehicleType) bool { return r.day.suits(t) }

// mostWork is a limit on a route's driving and service. A route that a further stop's service would take
// past it has no time for that stop. It is Never under a matrix, where a further stop may be a short cut.
func mostWork(p *problem.Problem) (most int64) {
	travel := &p.Model.Travel
	if travel.Distances != nil || travel.Durations != nil || len(travel.Closed) > 0 {
		return problem.Never
	}
	for i := range p.Types {
		most = max(most, p.Types[i].MaxShift)
	}
	// Rounding to a whole unit of distance or of time may take a little off a detour.
	return most + travel.TimeFor(1.5).Milliseconds() + 3
}

// gapsInTime gives the first and the last gap that a visit's window allows, whatever
// the drives, or none if the day is too full. Times only grow along a route, so it bisects.
func (e *Evaluator) gapsInTime(r *Route, visit int32) (first, last int) {
	own := &e.times[visit]
	if r.workload.driving+r.workload.service+own.duration > e.mostWork {
		return 1, 0
	}
	earliestEnd := own.earliest + own.duration
	closes := own.latest
	gaps := r.gaps
	for n := len(gaps); n > 1; n -= n / 2 {
		// Each mask is all ones if a difference is negative. They stand in for
		// branches that could not be predicted.
		tooEarly := int((gaps[first+n/2-1].suffix.latest - earliestEnd) >> 63)
		first += n / 2 & tooEarly
		prefix := &gaps[last+n/2].prefix
		tooLate := int((closes - prefix.earliest - prefix.duration) >> 63)
		last += n / 2 &^ tooLate
	}
	return first, last
}

// InsertionOrders are the ways in which the rules would sort customers for insertion.
// Each has a key for each visit, and the lowest goes first: the narrowest windows, or
// those that close soonest.
func InsertionOrders(p *problem.Problem) [][]float64 {
	if !p.Timed {
		return nil
	}
	var byWidth, byClose []float64
	for i := range p.Visits {
		visit := &p.Visits[i]
		byWidth = append(byWidth, float64(visit.Close-visit.Open))
		byClose = append(byClose, float64(visit.Close))
	}
	return [][]float64{byWidth, byClose}
}
