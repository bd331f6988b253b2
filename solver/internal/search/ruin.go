package search

import "slices"

const (
	// Of the customers who wait, at most this many are tried in one iteration.
	mostRecalled = 6
	// Larger ruins escape deeper optima, and are accepted less often.
	meanRemoved   = 9.5
	longestString = 6.5
	// The chance that a string's hole stops growing at each stop.
	holeEnds = 0.055
)

// ruin takes strings of stops out of routes that pass near one customer, and
// returns them with some of the customers who were waiting.
func (s *search) ruin() []int32 {
	p := &s.plan
	if s.Timed && len(p.waiting) > 0 && s.random.chance(escortChance) {
		if displaced, ok := s.escort(); ok {
			return displaced
		}
	}
	removed := s.scratch.removed[:0]
	seed := s.Customers[s.random.below(len(s.Customers))]
	routes := 0
	for _, n := range p.used {
		routes += n
	}
	longest := min(longestString, float64(p.score().Served)/float64(max(routes, 1)))

	for range min(len(p.waiting), mostRecalled) {
		i, last := s.random.below(len(p.waiting)), len(p.waiting)-1
		removed = append(removed, p.waiting[i])
		p.waiting[i], p.waiting = p.waiting[last], p.waiting[:last]
	}
	if len(removed) > 0 && s.random.chance(0.3) {
		seed = removed[0]
	}

	strings := 1 + int(s.random.float()*(4*meanRemoved/(1+longest)-1))
	for _, node := range s.Neighbours(seed) {
		slot := p.slotOf[node]
		if slot == nowhere || slices.Contains(p.changed, slot) {
			continue
		}
		removed = s.cutString(removed, p.routes[slot].Stops, node, longest)
		p.sweep(slot)
		if len(p.changed) >= strings {
			break
		}
	}
	s.scratch.removed = removed
	return removed
}

// cutString marks for removal a run of stops around a node. Half the time the
// run has a hole, whose stops stay.
func (s *search) cutString(removed, stops []int32, node int32, longest float64) []int32 {
	size := min(len(stops), 1+int(s.random.float()*min(float64(len(stops)), longest)))
	hole, holeAt := 0, 0
	if size > 1 && size < len(stops) && s.random.chance(0.5) {
		for hole = 1; size+hole < len(stops) && !s.random.chance(holeEnds); {
			hole++
		}
		holeAt = 1 + s.random.below(size-1)
	}
	at, span := slices.Index(stops, node), size+hole
	earliest, latest := max(0, at-span+1), min(at, len(stops)-span)
	first := earliest + s.random.below(latest-earliest+1)
	for i, stop := range stops[first : first+span] {
		if i < holeAt || i >= holeAt+hole {
			removed = append(removed, stop)
			s.plan.slotOf[stop] = nowhere
		}
	}
	return removed
}

// retract takes this iteration's insertions back out of a route, and returns them.
func (s *search) retract(r *route) []int32 {
	p, removed := &s.plan, s.scratch.removed
	slot, count := p.slotOf[r.Stops[0]], 0
	for i, node := range removed {
		if p.slotOf[node] == slot {
			p.slotOf[node] = nowhere
			removed[i], removed[count] = removed[count], node
			count++
		}
	}
	p.sweep(slot)
	return removed[:count]
}
