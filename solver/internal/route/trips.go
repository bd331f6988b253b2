package route

import "github.com/stowroute/stowroute/solver/internal/problem"

// Trip is a run of a route's stops between reloads. The rule is that each is one
// load, and that a vehicle makes only so many.
type Trip struct {
	// First and Last are its gaps, so its stops are Stops[First:Last].
	First, Last int
	Load        Load
	// release is when its goods are ready.
	release int64
}

// Trips are those of a measured route, which has at least one. They must not be changed.
func (r *Route) Trips() []Trip { return r.trips }

// Reloads counts those among a measured route's stops.
func (r *Route) Reloads() int { return max(len(r.trips)-1, 0) }

// Served counts its customers.
func (r *Route) Served() int { return len(r.Stops) - r.Reloads() }

// measureTrips finds a route's trips, and its load.
func (e *Evaluator) measureTrips(r *Route) {
	if !e.rules.hasReloads {
		r.Load = e.LoadOf(r.Stops...)
		r.trips = append(r.trips[:0], Trip{Last: len(r.Stops), Load: r.Load, release: e.releaseOf(r.Stops)})
		return
	}
	r.Load = Load{}
	r.trips = r.trips[:0]
	first := 0
	for stops := range e.problem.Trips(r.Stops) {
		trip := Trip{First: first, Last: first + len(stops), Load: e.LoadOf(stops...), release: e.releaseOf(stops)}
		r.trips = append(r.trips, trip)
		r.Load = r.Load.Plus(trip.Load)
		first = trip.Last + 1
	}
}

// TripAt is the trip that a gap is on.
func (r *Route) TripAt(gap int) *Trip {
	i := 0
	for n := len(r.trips); n > 1; n -= n / 2 {
		if r.trips[i+n/2].First <= gap {
			i += n / 2
		}
	}
	return &r.trips[i]
}

// growTrip makes room for a stop with some load in a gap, and gives the trip that it is on.
func (r *Route) growTrip(gap int, load Load) *Trip {
	r.Load = r.Load.Plus(load)
	i := len(r.trips) - 1
	for ; r.trips[i].First > gap; i-- {
		r.trips[i].First++
		r.trips[i].Last++
	}
	trip := &r.trips[i]
	trip.Last++
	trip.Load = trip.Load.Plus(load)
	return trip
}

func (r *Route) tripsSuit(t *problem.VehicleType) bool {
	for i := range r.trips {
		if !r.trips[i].Load.fitsOneTrip(t) {
			return false
		}
	}
	return len(r.trips) <= t.MaxTrips
}

func (e *Evaluator) tripsMayFit(stops []int32, t *problem.VehicleType) bool {
	var load problem.Amount
	trips := 1
	for _, stop := range stops {
		if stop == t.Reload {
			load = problem.Amount{}
			trips++
		}
		if !load.FitsWith(&e.loads[stop].Amount, &t.Capacity) {
			return false
		}
		load = load.Plus(e.loads[stop].Amount)
	}
	return trips <= t.MaxTrips
}

// listReloads cuts a trip in two at each of some gaps, with the visit on either side of the reload.
func (s *insertionSearch) listReloads(trip *Trip, first, last int, mostDistance float64) {
	r, visit := s.Route, s.Visit
	reload := s.vehicle.Reload
	d := s.problem.Distances
	// The reload is certain, so the visit counts as at least as likely as not.
	chance := max(s.problem.Chance(visit), 0.5)
	outward := d.Between(reload, visit)
	inward := d.Between(visit, reload)
	capacity := &s.vehicle.Capacity
	goods := &s.loads[visit].Amount
	head := s.LoadOf(r.Stops[trip.First:first]...).Amount
	for gap := first; gap <= last; gap++ {
		if gap > first {
			head = head.Plus(s.loads[r.Stops[gap-1]].Amount)
		}
		if s.inGap[gap] >= mostDistance {
			continue
		}
		before, after := r.Around(gap)
		toDepot := d.Into(before, reload)
		fromDepot := d.Between(reload, after)
		cut := toDepot + fromDepot - d.Between(before, after)

		tail := trip.Load.Minus(head)
		detour := cut + chance*(outward+d.Between(visit, after)-fromDepot)
		if gap > trip.First && detour < mostDistance && tail.FitsWith(goods, capacity) {
			s.list(Insertion{Gap: gap, Detour: detour, Reload: ReloadBefore}, trip)
		}
		detour = cut + chance*(d.Into(before, visit)+inward-toDepot)
		if gap < trip.Last && detour < mostDistance && head.FitsWith(goods, capacity) {
			s.list(Insertion{Gap: gap, Detour: detour, Reload: ReloadAfter}, trip)
		}
	}
}

// SeveralTrips reports whether any route of a problem may be more than one trip.
func SeveralTrips(p *problem.Problem) bool { return p.HasReloads }
