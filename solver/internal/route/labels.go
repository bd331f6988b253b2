package route

import (
	"cmp"
	"slices"
)

// A label is one choice of windows and breaks for a run of visits. Those two rules have
// no single segment that merges in constant time, so every label is kept that no other
// dominates. They are few, since a break is taken early only where it shortens a wait.
type label struct {
	timeSegment
	spell
	// parent is the index of the label that it extends, within the layer before.
	parent int32
	// restsOnArrival is whether a break is taken before the last visit's service.
	restsOnArrival bool
}

// dominates reports whether a label is as good as another in every way. One with a
// longer spell is so if it could take a break at once and still be no later.
func (l *label) dominates(other *label, rule breakRule) bool {
	rest := rule.duration
	if l.within(other.spell) {
		rest = 0
	}
	return l.duration+rest <= other.duration && l.latest >= other.latest && l.earliestEnd()+rest <= other.earliestEnd()
}

// layers are the labels after each visit of a run.
type layers struct {
	labels []label
	// starts has the index of each layer's first label.
	starts []int32
	// lastEnds is the scratch space of dropDominated.
	lastEnds []int64
}

func (s *layers) count() int { return len(s.starts) }

func (s *layers) layer(i int) []label {
	if i+1 == len(s.starts) {
		return s.last()
	}
	return s.labels[s.starts[i]:s.starts[i+1]]
}

func (s *layers) last() []label { return s.labels[s.starts[len(s.starts)-1]:] }

// keepFirst forgets all but so many layers.
func (s *layers) keepFirst(count int) {
	if count < len(s.starts) {
		s.labels = s.labels[:s.starts[count]]
		s.starts = s.starts[:count]
	}
}

func (s *layers) set(other *layers) {
	s.labels = append(s.labels[:0], other.labels...)
	s.starts = append(s.starts[:0], other.starts...)
}

// begin starts afresh with the layer of a first visit.
func (s *layers) begin(first timeSegment) {
	s.starts = append(s.starts[:0], 0)
	s.labels = s.labels[:0]
	if first.keepsWindows() {
		s.labels = append(s.labels, label{timeSegment: first})
	}
}

// extend adds a layer: some labels, each followed by a drive and a visit. The visit has
// a segment for each of its windows, in the order of their opening.
func (s *layers) extend(labels []label, drive int64, visit []timeSegment, rule breakRule) {
	first := len(s.labels)
	s.starts = append(s.starts, int32(first))
	for parent := range labels {
		from := labels[parent].timeSegment
		leg, since := rule.drive(labels[parent].spell, drive)
		for _, window := range visit {
			if from.earliestEnd()+leg > window.latest {
				continue
			}
			s.keep(first, &label{timeSegment: from.merge(leg, window), spell: since, parent: int32(parent)}, rule)
			if mayWait := from.earliestEnd()+leg < window.earliest; mayWait && rule.duration > 0 {
				rested := from.merge(leg+rule.duration, window)
				s.keep(first, &label{timeSegment: rested, parent: int32(parent), restsOnArrival: true}, rule)
			}
			if from.latest+from.duration+leg+rule.duration <= window.latest {
				// This window suits every departure, so a later one only adds waiting.
				break
			}
		}
	}
	if len(s.labels)-first > smallLayer {
		s.dropDominated(first, rule)
	}
}

// smallLayer is the most labels that are compared pair by pair as they come.
const smallLayer = 48

// keep adds a label to a small last layer unless one there dominates it, and drops those that it dominates. A large
// layer takes every label, and leaves the rest to dropDominated.
func (s *layers) keep(first int, own *label, rule breakRule) {
	if !own.keepsWindows() {
		return
	}
	layer := s.labels[first:]
	if len(layer) > smallLayer {
		s.labels = append(s.labels, *own)
		return
	}
	kept := 0
	for i := range layer {
		rival := &layer[i]
		if rival.dominates(own, rule) {
			// Dominance is transitive, so none has been dropped yet.
			return
		}
		if !own.dominates(rival, rule) {
			layer[kept] = *rival
			kept++
		}
	}
	s.labels = append(s.labels[:first+kept], *own)
}

// dropDominated thins out a large last layer. It goes from the latest departure to the earliest, and compares a label
// only with those that end soon enough to dominate any that remain.
func (s *layers) dropDominated(first int, rule breakRule) {
	layer := s.labels[first:]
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
		if !layer[i].isDominatedByAny(layer[firstRival:kept], rule) {
			layer[kept] = layer[i]
			kept++
		}
	}
	s.labels = s.labels[:first+kept]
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
func (l *label) isDominatedByAny(rivals []label, rule breakRule) bool {
	for i := range slices.Backward(rivals) {
		if rivals[i].dominates(l, rule) {
			return true
		}
	}
	return false
}
