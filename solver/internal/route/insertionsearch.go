package route

import "github.com/stowroute/stowroute/solver/internal/problem"

// An insertionSearch finds the insertions of a visit in order, where paid hours or a
// reload may add to the detour of a gap. It lists each with a bound that takes constant
// time, and works out the exact answer only for the one whose bound is the least.
type insertionSearch struct {
	*Evaluator
	*Detours
	vehicle *problem.VehicleType
	limit   float64
	// perMillisecond is the distance that costs as much as that time.
	perMillisecond float64
	// paid is the time that the route pays for already.
	paid       int64
	candidates []candidate
}

// A candidate is an insertion whose Detour is a lower bound until it is checked.
type candidate struct {
	Insertion
	// distance is the part of the detour that is not for hours.
	distance float64
	trip     *Trip
	checked  bool
}

// searchInsertions begins a search, which is good until the next call.
func (e *Evaluator) searchInsertions(d *Detours, t *problem.VehicleType, limit float64) *insertionSearch {
	s := &e.search
	s.Evaluator = e
	s.Detours = d
	s.vehicle = t
	s.limit = limit
	s.perMillisecond = t.TimeRate / t.Rate
	s.paid = 0
	if !d.Route.Empty() {
		s.paid = d.Route.day.duration
	}
	s.candidates = s.candidates[:0]

	mostDistance := s.mostDistance(d.Visit, d.Visit)
	if d.opening()+d.Least >= mostDistance {
		return s
	}
	mostWithReload := 0.0
	mayReload := len(d.Route.trips) < t.MaxTrips && !d.Route.Empty()
	if mayReload {
		mostWithReload = s.mostDistance(d.Visit, t.Reload)
	}
	for i := range d.Route.trips {
		trip := &d.Route.trips[i]
		first := max(trip.First, d.first)
		last := min(trip.Last, d.last)
		if first > last {
			continue
		}
		s.listGaps(trip, first, last, mostDistance)
		if mayReload && d.Least < mostWithReload {
			s.listReloads(trip, first, last, mostWithReload)
		}
	}
	return s
}

// mostDistance is what the limit leaves for the distance of two new stops, or one if
// they are the same, once their service is paid for.
func (s *insertionSearch) mostDistance(first, last int32) float64 {
	if s.perMillisecond == 0 {
		return s.limit
	}
	day := s.Route.effort
	day.service += s.serviceOf(first, last)
	return s.limit - s.hoursAsDistance(day.leastDay(breakRuleOf(s.vehicle)))
}

// hoursAsDistance is what a day of some length adds to the route's paid hours, if anything.
func (s *insertionSearch) hoursAsDistance(day int64) float64 {
	return s.perMillisecond * float64(max(day-s.paid, 0))
}

func (s *insertionSearch) listGaps(trip *Trip, first, last int, mostDistance float64) {
	if !trip.Load.FitsWith(&s.loads[s.Visit].Amount, &s.vehicle.Capacity) || !s.mayWaitFor(s.Route, trip, s.Visit) {
		return
	}
	opening := s.opening()
	for k, detour := range s.inGap[first : last+1] {
		if opening+detour < mostDistance {
			s.list(Insertion{Gap: first + k, Detour: opening + detour}, trip)
		}
	}
}

// list takes an insertion with its distance alone, and keeps it unless the clock rules it out at a glance.
func (s *insertionSearch) list(at Insertion, trip *Trip) {
	distance := at.Detour
	if s.rules.hasTimeLimits {
		first, last := at.newStops(s.Visit, s.vehicle)
		day, effort := s.timeWith(s.Route, at.Gap, first, last)
		day.duration = max(day.duration, effort.leastDay(breakRuleOf(s.vehicle)))
		if !day.suits(s.vehicle) {
			return
		}
		at.Detour += s.perMillisecond * float64(day.duration-s.paid)
		if s.rules.needsLabels {
			at.Detour = max(at.Detour, distance)
		}
	}
	if at.Detour < s.limit {
		s.candidates = append(s.candidates, candidate{Insertion: at, distance: distance, trip: trip})
	}
}

// next gives the best insertion that it has not given yet.
func (s *insertionSearch) next() (at Insertion, found bool) {
	for len(s.candidates) > 0 {
		least := s.leastCandidate()
		if least.checked {
			at = least.Insertion
			s.drop(least)
			return at, true
		}
		s.checkCandidate(least)
	}
	return Insertion{}, false
}

func (s *insertionSearch) leastCandidate() *candidate {
	least := &s.candidates[0]
	for i := 1; i < len(s.candidates); i++ {
		if own := &s.candidates[i]; own.Detour < least.Detour {
			least = own
		}
	}
	return least
}

// checkCandidate gives a candidate its true detour, or drops it.
func (s *insertionSearch) checkCandidate(c *candidate) {
	day, allowed := s.check(s.Detours, c.Insertion, c.trip, s.vehicle)
	c.Detour = c.distance + s.perMillisecond*float64(day.duration-s.paid)
	c.checked = true
	if !allowed || c.Detour >= s.limit {
		s.drop(c)
	}
}

func (s *insertionSearch) drop(c *candidate) {
	last := len(s.candidates) - 1
	*c = s.candidates[last]
	s.candidates = s.candidates[:last]
}
