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
	paid int64
	// withService is the route's workload with the visit's service, the drive there aside.
	withService workload
	candidates  candidateHeap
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

	s.withService = d.Route.workload
	s.withService.service += e.times[d.Visit].duration
	leastDay := s.withService.leastDay(breakRuleOf(t))
	mostDistance := limit - s.hoursAsDistance(leastDay)
	if d.opening()+d.Least >= mostDistance {
		return s
	}
	mayReload := len(d.Route.trips) < t.MaxTrips && !d.Route.Empty()
	mostWithReload := mostDistance
	if mayReload {
		withReload := leastDay + e.times[t.Reload].duration
		mostWithReload = limit - s.hoursAsDistance(withReload)
		mayReload = d.Least < mostWithReload && withReload <= t.MaxShift
	}
	for i := range d.Route.trips {
		trip := &d.Route.trips[i]
		first := max(trip.First, d.first)
		last := min(trip.Last, d.last)
		if first > last {
			continue
		}
		s.listGaps(trip, first, last, mostDistance)
		if mayReload {
			s.listReloads(trip, first, last, mostWithReload)
		}
	}
	s.candidates.arrange()
	return s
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
		detour += opening
		if detour < mostDistance && (!s.rules.hasTimeLimits || s.mayAffordDrive(first+k, detour)) {
			s.list(Insertion{Gap: first + k, Detour: detour}, trip)
		}
	}
}

// mayAffordDrive reports whether the shift and the limit leave time for the drive to the visit from a gap.
func (s *insertionSearch) mayAffordDrive(gap int, detour float64) bool {
	before, after := s.Route.Around(gap)
	with := s.withService
	with.driving += s.problem.DriveIn(before, s.Visit) + s.problem.Drive(s.Visit, after) - s.Route.gaps[gap].drive
	day := with.leastDay(breakRuleOf(s.vehicle))
	return day <= s.vehicle.MaxShift && detour+s.hoursAsDistance(day) < s.limit
}

// list takes an insertion with its distance alone, and keeps it unless the clock rules it out at a glance.
func (s *insertionSearch) list(at Insertion, trip *Trip) {
	distance := at.Detour
	if s.rules.hasTimeLimits {
		first, last := at.newStops(s.Visit, s.vehicle)
		day, with := s.timeWith(s.Route, at.Gap, first, last)
		day.duration = max(day.duration, with.leastDay(breakRuleOf(s.vehicle)))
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
		least := &s.candidates[0]
		if least.checked {
			at = least.Insertion
			s.candidates.dropFirst()
			return at, true
		}
		day, allowed := s.check(s.Detours, least.Insertion, least.trip, s.vehicle)
		least.Detour = least.distance + s.perMillisecond*float64(day.duration-s.paid)
		least.checked = true
		if allowed && least.Detour < s.limit {
			s.candidates.sink(0)
		} else {
			s.candidates.dropFirst()
		}
	}
	return Insertion{}, false
}
