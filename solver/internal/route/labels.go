package route

import (
	"cmp"
	"slices"

	"github.com/stowroute/stowroute/solver/internal/problem"
)

// withLabels corrects the segment of a day of some stops for what segments leave
// out: the choice among several windows, and breaks.
func (e *Evaluator) withLabels(day timeSegment, stops []int32, t *problem.VehicleType) timeSegment {
	if !e.rules.needsLabels || !day.keepsWindows() {
		return day
	}
	if day.duration <= t.BreakAfter && !e.anyHasSeveralWindows(stops) {
		return day
	}
	if best := e.scheduler.shortest(e.stepsOf(stops, t), t); best != nil {
		return best.timeSegment
	}
	day.latest = missed
	return day
}

func (e *Evaluator) anyHasSeveralWindows(stops []int32) bool {
	hasSeveral := func(stop int32) bool { return e.problem.Visits[stop].Windows != nil }
	return e.rules.hasSeveralWindows && slices.ContainsFunc(stops, hasSeveral)
}

// A label is one choice of windows and breaks for the steps so far. Those two
// rules have no segment that merges in constant time, so a scheduler keeps every
// label that no other dominates.
type label struct {
	timeSegment
	// driven is the driving since the last break.
	driven int64
	// parent is the index of the label that it extends.
	parent int32
	// restsOnArrival is whether a break is taken before the last step's service.
	restsOnArrival bool
}

func (l *label) dominates(other *label) bool {
	return l.driven <= other.driven &&
		l.duration <= other.duration &&
		l.latest >= other.latest &&
		l.earliestEnd() <= other.earliestEnd()
}

func (l *label) earliestEnd() int64 { return l.earliest + l.duration }

func (l *label) shorterThan(other *label) bool {
	if l.duration != other.duration {
		return l.duration < other.duration
	}
	return l.earliest < other.earliest
}

// A scheduler finds the shortest way through the steps of a day.
type scheduler struct {
	labels []label
	// layer is where the labels of the step in hand begin.
	layer int
	// lastEnds is the scratch space of dropDominated.
	lastEnds []int64
}

// shortest gives the label of the shortest day, and of those the earliest. It is
// nil if every day misses a window.
func (s *scheduler) shortest(steps []step, t *problem.VehicleType) *label {
	if !steps[0].keepsWindows() {
		return nil
	}
	var drivingAhead int64
	for k := range steps {
		drivingAhead += steps[k].drive
	}
	s.labels = append(s.labels[:0], label{timeSegment: steps[0].timeSegment})
	s.layer = 0
	for k := 1; k < len(steps) && s.layer < len(s.labels); k++ {
		drivingAhead -= steps[k].drive
		s.addLayer(&steps[k], drivingAhead, t)
	}
	var best *label
	for i := s.layer; i < len(s.labels); i++ {
		if best == nil || s.labels[i].shorterThan(best) {
			best = &s.labels[i]
		}
	}
	return best
}

// addLayer extends each label of the last step to the next one, which has so much driving after it.
func (s *scheduler) addLayer(next *step, drivingAhead int64, t *problem.VehicleType) {
	parents := s.layer
	s.layer = len(s.labels)
	for parent := parents; parent < s.layer; parent++ {
		breaks, driven := breaksOn(s.labels[parent].driven, next.drive, t)
		leg := next.drive + breaks*t.BreakTime
		plain := label{parent: int32(parent)}
		// The driving so far matters, and an early break can pay, only if a later one is due.
		if driven+drivingAhead > t.BreakAfter {
			s.extend(label{parent: int32(parent), restsOnArrival: true}, leg+t.BreakTime, next)
			plain.driven = driven
		}
		s.extend(plain, leg, next)
	}
	if len(s.labels)-s.layer > smallLayer {
		s.dropDominated()
	}
}

// extend keeps a label for each window of a step.
func (s *scheduler) extend(own label, leg int64, to *step) {
	from := s.labels[own.parent].timeSegment
	if to.windows == nil {
		own.timeSegment = from.merge(leg, to.timeSegment)
		s.keep(own)
	}
	for _, w := range to.windows {
		own.timeSegment = from.merge(leg, timeSegment{duration: to.duration, earliest: w.Open, latest: w.Close})
		s.keep(own)
		if from.latest+from.duration+leg <= w.Close {
			// This window suits every departure, so a later one only adds waiting.
			break
		}
	}
}

// smallLayer is the most labels that are compared pair by pair as they come.
const smallLayer = 48

// keep adds a label to a small layer unless one there dominates it, and drops those that it dominates. A large layer
// takes every label, and leaves the rest to dropDominated.
func (s *scheduler) keep(own label) {
	if !own.keepsWindows() {
		return
	}
	layer := s.labels[s.layer:]
	if len(layer) > smallLayer {
		s.labels = append(s.labels, own)
		return
	}
	for i := range layer {
		if layer[i].dominates(&own) {
			// Of two equal days, the one with fewer breaks is the plainer.
			if !own.restsOnArrival && own.dominates(&layer[i]) {
				layer[i] = own
			}
			return
		}
	}
	kept := 0
	for i := range layer {
		if !own.dominates(&layer[i]) {
			layer[kept] = layer[i]
			kept++
		}
	}
	s.labels = append(s.labels[:s.layer+kept], own)
}

// dropDominated thins out a large layer. It goes from the latest departure to the earliest, and compares a label only
// with those that end soon enough to dominate any that remain.
func (s *scheduler) dropDominated() {
	layer := s.labels[s.layer:]
	slices.SortFunc(layer, dominatingFirst)
	s.lastEnds = slices.Grow(s.lastEnds[:0], len(layer))[:len(layer)]
	var lastEnd int64
	for i := range slices.Backward(layer) {
		lastEnd = max(lastEnd, layer[i].earliestEnd())
		s.lastEnds[i] = lastEnd
	}
	kept := 0
	firstRival := 0
	for i := range layer {
		for firstRival < kept && layer[firstRival].earliestEnd() > s.lastEnds[i] {
			firstRival++
		}
		if !layer[i].isDominatedByAny(layer[firstRival:kept]) {
			layer[kept] = layer[i]
			kept++
		}
	}
	s.labels = s.labels[:s.layer+kept]
}

// dominatingFirst puts a label before all that it dominates. Of two equal days, that with no break on arrival is first.
func dominatingFirst(a, b label) int {
	if a.latest != b.latest {
		return cmp.Compare(b.latest, a.latest)
	}
	order := cmp.Or(a.duration-b.duration, a.earliest-b.earliest, a.driven-b.driven)
	switch {
	case order != 0 || a.restsOnArrival == b.restsOnArrival:
		return cmp.Compare(order, 0)
	case a.restsOnArrival:
		return 1
	}
	return -1
}

// isDominatedByAny tries the last rivals first, since they are the most alike.
func (l *label) isDominatedByAny(rivals []label) bool {
	for i := range slices.Backward(rivals) {
		if rivals[i].dominates(l) {
			return true
		}
	}
	return false
}
