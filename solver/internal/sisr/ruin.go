package sisr

import (
	"slices"

	"github.com/stowroute/stowroute/internal/tuning"
	"github.com/stowroute/stowroute/solver/internal/random"
	"github.com/stowroute/stowroute/solver/internal/solution"
)

// ruiner takes stops out of a solution.
type ruiner struct {
	*tuning.Ruin
	solution *solution.Solution
	random   *random.Source
	walker   *walker // nil unless the roads need one
	// cursor moves slowly through the customers, which are in order of place, so
	// that one ruin finds the memory of the last in the processor's cache.
	cursor int

	// What the last ruin removed, and where.
	removed []int32
	cuts    []cut
	joined  []int32
}

// A cut is a gap in the route of a slot.
type cut struct {
	slot int32
	gap  int
}

func newRuiner(s *solution.Solution, parameters *tuning.Ruin, r *random.Source) ruiner {
	return ruiner{Ruin: parameters, solution: s, random: r, walker: newWalker(s, r)}
}

// centre draws the customer for the next move, and forgets the last ruin.
func (u *ruiner) centre() int32 {
	const span, movesPerStep = 64, 2
	customers := u.solution.Problem.Customers
	u.removed, u.cuts = u.removed[:0], u.cuts[:0]
	u.cursor++
	return customers[(u.cursor/movesPerStep+u.random.Below(span))%len(customers)]
}

// ruin takes strings of stops, or now and then a whole route, out of the routes
// that pass near one customer. It returns them with some of the unassigned.
func (u *ruiner) ruin() []int32 {
	s := u.solution
	centre := u.centre()
	for range u.BorderDraws {
		if u.atBorder(centre) {
			break
		}
		centre = u.centre()
	}
	if u.walker != nil && u.random.Chance(u.WalkChance*u.walker.affordable()) {
		u.removed = u.walker.walk(centre, u.removed)
		if len(s.Changed()) > 0 {
			return u.removed
		}
	}
	if len(s.Unassigned) > 0 && u.random.Chance(u.CentreOnUnassigned) {
		centre = s.Unassigned[u.random.Below(len(s.Unassigned))]
	}
	meanRemoved, longest := u.MeanRemoved, u.LongestString
	if u.random.Chance(u.LargeChance) {
		meanRemoved, longest = u.LargeFactor*meanRemoved, u.LargeFactor*longest
	}
	longest = min(longest, float64(s.Served())/float64(max(s.Fleet.Routes(), 1)))
	strings := 1 + int(u.random.Float()*(4*meanRemoved/(1+longest)-1))
	whole, clusters := u.random.Chance(u.WholeRouteChance), u.random.Chance(u.ClusterChance)

	u.recall()
	for _, visit := range s.Problem.Neighbours(centre) {
		slot := s.SlotOf(visit)
		if slot == solution.NoSlot || s.Routes[slot].Changed() {
			continue
		}
		// A long route is emptied less often, since that takes longer.
		if stops := s.Routes[slot].Stops; whole && u.random.Chance(meanRemoved/float64(len(stops))) {
			u.remove(stops)
		} else if clusters {
			u.cuts = append(u.cuts, cut{slot, u.removeCluster(s.Routes[slot], visit)})
		} else {
			u.cuts = append(u.cuts, cut{slot, u.removeString(stops, visit, longest)})
		}
		if s.Compact(slot); s.Routes[slot].Stranded() {
			u.remove(s.Routes[slot].Stops)
			s.Compact(slot)
		}
		if last := len(u.cuts) - 1; s.Problem.HasReloads && last >= 0 && u.cuts[last].slot == slot {
			if u.random.Chance(u.JoinChance) {
				u.joinTrips(u.cuts[last])
			}
			u.cuts[last].gap = min(u.cuts[last].gap, len(s.Routes[slot].Stops))
		}
		whole = false
		if len(s.Changed()) >= strings {
			break
		}
	}
	return u.removed
}

// atBorder reports whether one of a customer's nearest neighbours is on another route.
func (u *ruiner) atBorder(visit int32) bool {
	s, near := u.solution, u.solution.Problem.Neighbours(visit)
	return slices.ContainsFunc(near[:min(len(near), u.BorderNeighbours)], func(other int32) bool { return s.SlotOf(other) != s.SlotOf(visit) })
}

// recall takes some of the unassigned, to try them again.
func (u *ruiner) recall() {
	s := u.solution
	for range min(len(s.Unassigned), u.MostRecalled) {
		i, last := u.random.Below(len(s.Unassigned)), len(s.Unassigned)-1
		u.removed = append(u.removed, s.Unassigned[i])
		s.Unassigned[i], s.Unassigned = s.Unassigned[last], s.Unassigned[:last]
	}
}

// removeString removes a run of stops around a visit, and returns the gap where
// it began. The run may be split by some stops that stay.
func (u *ruiner) removeString(stops []int32, visit int32, longest float64) (gap int) {
	size := min(len(stops), 1+int(u.random.Float()*min(float64(len(stops)), longest)))
	kept, keptAt := 0, 0
	if size > 1 && size < len(stops) && u.random.Chance(u.SplitChance) {
		for kept = 1; size+kept < len(stops) && !u.random.Chance(u.SplitEnds); {
			kept++
		}
		keptAt = 1 + u.random.Below(size-1)
	}
	at, length := slices.Index(stops, visit), size+kept
	earliest, latest := max(0, at-length+1), min(at, len(stops)-length)
	first := earliest + u.random.Below(latest-earliest+1)
	u.remove(stops[first : first+keptAt])
	u.remove(stops[first+keptAt+kept : first+length])
	if at-first >= keptAt+kept/2 {
		return first + kept
	}
	return first
}

// removeCluster removes the stops round a visit up to a long leg on each side,
// such as those of one town, and returns the gap that they leave.
func (u *ruiner) removeCluster(r *solution.Route, visit int32) (gap int) {
	p := u.solution.Problem
	long := nearLeg(p, visit) * (1 + u.LongLeg*u.random.Float())
	short := func(gap int) bool { return p.Distances.Between(r.Around(gap)) <= long }
	first, most := slices.Index(r.Stops, visit), int(2*u.LargeFactor*u.LongestString)
	last := first + 1
	for first > 0 && last-first < most && short(first) {
		first--
	}
	for last < len(r.Stops) && last-first < most && short(last) {
		last++
	}
	u.remove(r.Stops[first:last])
	return first
}

func (u *ruiner) remove(stops []int32) {
	for _, stop := range stops {
		if !u.solution.Evaluator.Pinned(stop) && !u.solution.Problem.IsDepot(stop) {
			u.removed = append(u.removed, stop)
			u.solution.Detach(stop)
		}
	}
}

// retract takes this iteration's insertions back out of a route, and returns them.
func (u *ruiner) retract(r *solution.Route) []int32 {
	s, removed := u.solution, u.removed
	slot, count := s.SlotOf(r.Stops[0]), 0
	for i, visit := range removed {
		if s.SlotOf(visit) == slot {
			s.Detach(visit)
			removed[i], removed[count] = removed[count], visit
			count++
		}
	}
	s.Compact(slot)
	return removed[:count]
}
