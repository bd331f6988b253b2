package sisr

import (
	"slices"

	"github.com/stowroute/stowroute/solver/internal/solution"
)

// joinTrips drops the reload nearest to a cut, if the two trips make one that can
// be driven. Recreating may then put it elsewhere.
func (u *ruiner) joinTrips(at cut) {
	s, r := u.solution, u.solution.Routes[at.slot]
	nearest := -1
	for k, stop := range r.Stops {
		if s.Problem.IsDepot(stop) && (nearest < 0 || k-at.gap < at.gap-1-nearest) {
			nearest = k
		}
	}
	if nearest < 0 {
		return
	}
	u.joined = append(append(u.joined[:0], r.Stops[:nearest]...), r.Stops[nearest+1:]...)
	if s.Evaluator.TryOn(r.Vehicle, u.joined).Feasible {
		s.Fill(at.slot, solution.Planned{Vehicle: r.Vehicle, Stops: u.joined, Layout: r.Layout}, false)
	}
}

// shuffleTrips has two vehicles exchange some whole trips, which may be none on
// one side. At one depot that costs no distance, and may free the hours that a
// better trip needs. It reports whether it made a change.
func (c *splicer) shuffleTrips(visit int32) bool {
	s := c.solution
	slot := s.SlotOf(visit)
	if slot == solution.NoSlot {
		return false
	}
	for range c.TripTries {
		otherSlot := int32(c.random.Below(len(s.Routes)))
		one, other := s.Routes[slot], s.Routes[otherSlot]
		vehicle := other.Vehicle
		if other.Empty() {
			if vehicle = one.Vehicle; !s.Fleet.Spare(int(vehicle.Type), solution.NoType) {
				continue
			}
		}
		a, b := c.someTrips(one), c.someTrips(other)
		if slot == otherSlot || a[0] == a[1] && b[0] == b[1] {
			continue
		}
		c.first, c.second = c.withTrips(c.first[:0], one, a, other.Stops[b[0]:b[1]]), c.withTrips(c.second[:0], other, b, one.Stops[a[0]:a[1]])
		if s.Evaluator.TryOn(one.Vehicle, c.first).Feasible && s.Evaluator.TryOn(vehicle, c.second).Feasible {
			c.refill(slot, one.Vehicle, c.first)
			c.refill(otherSlot, vehicle, c.second)
			return true
		}
	}
	return false
}

// someTrips draws the stops of a run of whole trips, which may be empty.
func (c *splicer) someTrips(r *solution.Route) (span [2]int) {
	for i := range span {
		if trip := c.random.Below(r.Reloads() + 2); trip > r.Reloads() {
			span[i] = len(r.Stops)
		} else {
			for ; trip > 0; trip-- {
				span[i] += 1 + slices.IndexFunc(r.Stops[span[i]:], c.solution.Problem.IsDepot)
			}
		}
	}
	return [2]int{min(span[0], span[1]), max(span[0], span[1])}
}

// withTrips appends a route's stops with others in place of a span, between reloads.
func (c *splicer) withTrips(to []int32, r *solution.Route, span [2]int, others []int32) []int32 {
	to = append(append(to, r.Stops[:span[0]]...), r.Start)
	return append(append(append(to, others...), r.Start), r.Stops[span[1]:]...)
}
