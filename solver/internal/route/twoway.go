package route

import (
	"cmp"
	"slices"

	"github.com/stowroute/stowroute/solver/internal/problem"
)

// twoWayLabels has the labels on either side of a route's gaps, so that timing an
// insertion joins two short lists. Those of the rest of the day are found with the
// clock running backwards. A layer is worked out when it is first needed, and an
// insertion spoils only those that span it.
type twoWayLabels struct {
	// Layer k of forwards ends at gap k, and layer k of backwards k gaps before the last.
	forwards, backwards layers
	// rule is noBreaks until a day needs one, since such labels are fewer.
	rule breakRule
}

func (r *Route) ownLabels() *twoWayLabels {
	if r.labels == nil {
		r.labels = &twoWayLabels{}
	}
	return r.labels
}

func (l *twoWayLabels) set(other *twoWayLabels) {
	l.forwards.set(&other.forwards)
	l.backwards.set(&other.backwards)
	l.rule = other.rule
}

func (l *twoWayLabels) reset(rule breakRule) {
	l.forwards.keepFirst(0)
	l.backwards.keepFirst(0)
	l.rule = rule
}

// inserted forgets the layers that span a new stop, which has so many others before and after it.
func (l *twoWayLabels) inserted(before, after int) {
	l.forwards.keepFirst(before + 1)
	l.backwards.keepFirst(after + 1)
}

// allowFor starts the labels afresh if they leave out breaks, and a day of some workload needs one.
func (l *twoWayLabels) allowFor(day workload, t *problem.VehicleType) {
	if rule := breakRuleOf(t); day.needsBreak(rule) && l.rule != rule {
		l.reset(rule)
	}
}

// mirrored is a segment with the clock running backwards.
func (s timeSegment) mirrored() timeSegment {
	const horizon = 4 * problem.Never
	latestEnd := s.latest + s.duration
	return timeSegment{duration: s.duration, earliest: horizon - latestEnd, latest: horizon - s.earliestEnd()}
}

// mirroredWindows are those of a visit with the clock running backwards.
func mirroredWindows(windows []timeSegment) (mirrored []timeSegment) {
	for _, window := range windows {
		mirrored = append(mirrored, window.mirrored())
	}
	slices.SortFunc(mirrored, func(a, b timeSegment) int { return cmp.Compare(a.earliest, b.earliest) })
	return mirrored
}

// labelsBefore are those of a route up to a gap.
func (e *Evaluator) labelsBefore(r *Route, gap int) []label {
	own := &r.labels.forwards
	if own.count() == 0 {
		own.begin(r.gaps[0].prefix)
	}
	for k := own.count() - 1; k < gap; k++ {
		visit := e.windows[r.Stops[k]]
		if e.waitsForRelease(r.Stops[k]) {
			visit = []timeSegment{e.departureOf(r, r.TripAt(k+1))}
		}
		own.extend(own.last(), r.gaps[k].drive, visit, r.labels.rule)
	}
	return own.layer(gap)
}

// labelsAfter are those of a route from a gap on, mirrored.
func (e *Evaluator) labelsAfter(r *Route, gap int) []label {
	own := &r.labels.backwards
	if own.count() == 0 {
		own.begin(e.mirroredWindows[r.End][0])
	}
	for k := len(r.Stops) - own.count(); k >= gap; k-- {
		visit := e.mirroredWindows[r.Stops[k]]
		if e.waitsForRelease(r.Stops[k]) {
			visit = []timeSegment{e.departureOf(r, r.TripAt(k+1)).mirrored()}
		}
		own.extend(own.last(), r.gaps[k+1].drive, visit, r.labels.rule)
	}
	return own.layer(len(r.Stops) - gap)
}

// joinLabels is the shortest day that some labels, a drive and some mirrored labels make.
func joinLabels(before []label, drive int64, after []label, rule breakRule) timeSegment {
	best := timeSegment{duration: problem.Never, latest: missed}
	for j := range after {
		rest := after[j].mirrored()
		for i := range before {
			first := &before[i]
			leg, _ := rule.drive(first.plus(after[j].spell), drive)
			if first.earliestEnd()+leg > rest.latest {
				continue
			}
			if day := first.merge(leg, rest); day.duration < best.duration {
				best = day
			}
		}
	}
	return best
}

// segmentsSuffice reports whether a day has no choice of windows and no break.
func segmentsSuffice(day workload, hasSeveralWindows bool, t *problem.VehicleType) bool {
	return !hasSeveralWindows && !day.needsBreak(breakRuleOf(t))
}

// labelledDay is the time of a route whose segments keep every window. It joins the labels at a gap.
func (e *Evaluator) labelledDay(r *Route, gap int, t *problem.VehicleType) timeSegment {
	r.labels.allowFor(r.workload, t)
	day := joinLabels(e.labelsBefore(r, gap), r.gaps[gap].drive, e.labelsAfter(r, gap), r.labels.rule)
	if !day.keepsWindows() {
		day.duration = r.day.duration
	}
	return day
}

// labelledDayWith is the time of a route with two new stops in a gap, or one if they are the same.
func (e *Evaluator) labelledDayWith(r *Route, gap int, first, last int32) timeSegment {
	before, after := r.Around(gap)
	rule := r.labels.rule
	added := &e.layers
	added.keepFirst(0)
	added.extend(e.labelsBefore(r, gap), e.problem.DriveIn(before, first), e.windows[first], rule)
	if first != last {
		added.extend(added.last(), e.problem.Drive(first, last), e.windows[last], rule)
	}
	return joinLabels(added.last(), e.problem.Drive(last, after), e.labelsAfter(r, gap), rule)
}
