package route

import "github.com/stowroute/stowroute/solver/internal/problem"

// An insertionSearch keeps the best insertion that follows a given one. It is for
// routes on which paid hours or a reload may add to the detour of a gap.
type insertionSearch struct {
	*Evaluator
	*Detours
	vehicle     *problem.VehicleType
	after, best Insertion
}

func (e *Evaluator) searchInsertions(
	d *Detours, t *problem.VehicleType, after Insertion, limit float64,
) (next Insertion, found bool) {
	s := insertionSearch{Evaluator: e, Detours: d, vehicle: t, after: after, best: Insertion{Detour: limit}}
	for i := range d.Route.trips {
		s.considerTrip(&d.Route.trips[i])
	}
	return s.best, s.best.Detour < limit
}

func (s *insertionSearch) considerTrip(trip *Trip) {
	first := max(trip.First, s.first)
	last := min(trip.Last, s.last)
	if first > last {
		return
	}
	hasRoom := trip.Load.FitsWith(&s.loads[s.Visit].Amount, &s.vehicle.Capacity)
	if hasRoom && s.mayWaitFor(s.Route, trip, s.Visit) {
		for gap := first; gap <= last; gap++ {
			if detour := s.opening() + s.inGap[gap]; detour < s.best.Detour {
				s.consider(Insertion{Gap: gap, Detour: detour}, trip)
			}
		}
	}
	if len(s.Route.trips) < s.vehicle.MaxTrips && !s.Route.Empty() {
		s.considerReloads(trip, first, last)
	}
}

// consider adds the hours of an insertion to its detour, and keeps it if it is the best so far.
func (s *insertionSearch) consider(at Insertion, trip *Trip) {
	t := s.vehicle
	if t.TimeRate == 0 && !at.follows(s.after) {
		return
	}
	day, allowed := s.check(s.Detours, at, trip, t)
	if !allowed {
		return
	}
	if t.TimeRate > 0 {
		at.Detour += (timeCost(day, t) - s.Route.timeCost(t)) / t.Rate
	}
	if at.Detour < s.best.Detour && at.follows(s.after) {
		s.best = at
	}
}
