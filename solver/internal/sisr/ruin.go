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
	trips    *tripMover
	walker   *walker // nil unless the roads need one
	// cursor moves slowly through the customers, which are in order of place, so
	// that one ruin finds the memory of the last in the processor's cache.
	cursor int

	// ruins counts those made so far, and ruinedIn has for each visit the last that cut into its trip.
	ruins    uint32
	ruinedIn []uint32

	// What the last ruin removed, and where.
	removed []int32
	cuts    []cut
}

// A cut is a gap in the route of a slot.
type cut struct {
	slot int32
	gap  int
}

func newRuiner(s *solution.Solution, parameters *tuning.Ruin, trips *tripMover, r *random.Source) ruiner {
	u := ruiner{Ruin: parameters, solution: s, random: r, trips: trips, walker: newWalker(s, r)}
	u.ruinedIn = make([]uint32, len(s.Problem.Visits))
	return u
}

// drawCentre draws the customer for the next move, and forgets the last ruin.
func (u *ruiner) drawCentre() int32 {
	const span, movesPerStep = 64, 2
	u.removed = u.removed[:0]
	u.cuts = u.cuts[:0]
	u.cursor++
	customers := u.solution.Problem.Customers
	return customers[(u.cursor/movesPerStep+u.random.Below(span))%len(customers)]
}

// drawCentreAtBorder prefers a customer who has a near neighbour on another route.
func (u *ruiner) drawCentreAtBorder() int32 {
	centre := u.drawCentre()
	for draws := 0; draws < u.BorderDraws && !u.atBorder(centre); draws++ {
		centre = u.drawCentre()
	}
	return centre
}

func (u *ruiner) atBorder(visit int32) bool {
	s := u.solution
	near := s.Problem.Neighbours(visit)
	elsewhere := func(other int32) bool { return s.SlotOf(other) != s.SlotOf(visit) }
	return slices.ContainsFunc(near[:min(len(near), u.BorderNeighbours)], elsewhere)
}

// A ruinShape is what has been drawn for one ruin.
type ruinShape struct {
	// strings is how many it removes, each from a route or a trip of its own.
	strings                    int
	meanRemoved, longestString float64
	// wholeRoute has it empty the next route that it comes to, unless that is long.
	wholeRoute bool
	clusters   bool
	// byTrip has it cut into trips, and not into whole days.
	byTrip bool
}

func (u *ruiner) drawShape() ruinShape {
	s := u.solution
	shape := ruinShape{meanRemoved: u.MeanRemoved, longestString: u.LongestString}
	if u.random.Chance(u.LargeChance) {
		shape.meanRemoved *= u.LargeFactor
		shape.longestString *= u.LargeFactor
	}
	meanStops := float64(s.Served()) / float64(max(s.Fleet.Routes(), 1))
	shape.byTrip = u.trips.severalTrips && u.random.Chance(u.ByTripChance)
	if shape.byTrip {
		shape.meanRemoved *= u.ByTripShare
	}
	shape.longestString = min(shape.longestString, meanStops)
	mostStrings := 4*shape.meanRemoved/(1+shape.longestString) - 1
	shape.strings = 1 + int(u.random.Float()*mostStrings)
	shape.wholeRoute = u.random.Chance(u.WholeRouteChance)
	shape.clusters = u.random.Chance(u.ClusterChance)
	return shape
}

// ruin takes strings of stops, or now and then a whole route, out of the routes
// that pass near one customer. It returns them with some of the unassigned.
func (u *ruiner) ruin() []int32 {
	s := u.solution
	centre := u.drawCentreAtBorder()
	if u.walker != nil && u.random.Chance(u.WalkChance*u.walker.affordable()) {
		u.removed = u.walker.walk(centre, u.removed)
		if len(s.Changed()) > 0 {
			return u.removed
		}
	}
	if len(s.Unassigned) > 0 && u.random.Chance(u.CentreOnUnassigned) {
		centre = s.Unassigned[u.random.Below(len(s.Unassigned))]
	}
	shape := u.drawShape()
	u.recallUnassigned()
	u.ruins++
	ruined := 0
	for _, visit := range s.Problem.Neighbours(centre) {
		slot := s.SlotOf(visit)
		if slot == solution.NoSlot || s.Routes[slot].Changed() && (!shape.byTrip || u.ruinedIn[visit] == u.ruins) {
			continue
		}
		u.ruinRoute(slot, visit, &shape)
		shape.wholeRoute = false
		ruined++
		if ruined >= shape.strings {
			break
		}
	}
	return u.removed
}

// ruinRoute takes stops out of the route in a slot, round one of its visits.
func (u *ruiner) ruinRoute(slot, visit int32, shape *ruinShape) {
	r := u.solution.Routes[slot]
	first := 0
	stops := r.Stops
	if shape.byTrip {
		trip := r.TripAt(slices.Index(stops, visit))
		first = trip.First
		stops = stops[trip.First:trip.Last]
		for _, stop := range stops {
			u.ruinedIn[stop] = u.ruins
		}
	}
	// A long route is emptied less often, since that takes longer.
	if shape.wholeRoute && u.random.Chance(shape.meanRemoved/float64(len(stops))) {
		u.remove(stops)
		u.compact(slot)
		return
	}
	at := cut{slot: slot}
	if shape.clusters {
		at.gap = u.removeCluster(r, visit)
	} else {
		at.gap = first + u.removeString(stops, visit, shape.longestString)
	}
	u.compact(slot)
	u.cuts = append(u.cuts, u.trips.joinNear(at))
}

// compact drops the removed stops from a slot, and then the rest if they cannot do without.
func (u *ruiner) compact(slot int32) {
	s := u.solution
	s.Compact(slot)
	if r := s.Routes[slot]; r.MustBeEmptied() {
		u.remove(r.Stops)
		s.Compact(slot)
	}
}

// recallUnassigned counts some unassigned customers as removed, so that they are tried again.
func (u *ruiner) recallUnassigned() {
	s := u.solution
	for range min(len(s.Unassigned), u.MostRecalled) {
		i := u.random.Below(len(s.Unassigned))
		u.removed = append(u.removed, s.Unassigned[i])
		last := len(s.Unassigned) - 1
		s.Unassigned[i] = s.Unassigned[last]
		s.Unassigned = s.Unassigned[:last]
	}
}

// removeString removes a run of stops around a visit, and returns the gap where
// it began. The run may be split by some stops that stay.
func (u *ruiner) removeString(stops []int32, visit int32, longest float64) (gap int) {
	size := min(len(stops), 1+int(u.random.Float()*min(float64(len(stops)), longest)))
	kept, keptAt := 0, 0
	if size > 1 && size < len(stops) && u.random.Chance(u.SplitChance) {
		kept = 1
		for size+kept < len(stops) && !u.random.Chance(u.SplitEnds) {
			kept++
		}
		keptAt = 1 + u.random.Below(size-1)
	}
	at := slices.Index(stops, visit)
	length := size + kept
	earliest := max(0, at-length+1)
	latest := min(at, len(stops)-length)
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
func (u *ruiner) removeCluster(r *solution.WorkingRoute, visit int32) (gap int) {
	p := u.solution.Problem
	long := nearLeg(p, visit) * (1 + u.LongLeg*u.random.Float())
	short := func(gap int) bool { return p.Distances.Between(r.Around(gap)) <= long }
	most := int(2 * u.LargeFactor * u.LongestString)
	first := slices.Index(r.Stops, visit)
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
		if u.solution.Evaluator.Movable(stop) {
			u.removed = append(u.removed, stop)
			u.solution.Detach(stop)
		}
	}
}

// retract takes this iteration's insertions back out of a route, and returns them.
func (u *ruiner) retract(r *solution.WorkingRoute) []int32 {
	s := u.solution
	slot := s.SlotOf(r.Stops[0])
	count := 0
	for i, visit := range u.removed {
		if s.SlotOf(visit) == slot {
			s.Detach(visit)
			u.removed[i], u.removed[count] = u.removed[count], visit
			count++
		}
	}
	s.Compact(slot)
	return u.removed[:count]
}
