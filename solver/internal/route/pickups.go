package route

import (
	"math"
	"slices"

	"github.com/stowroute/stowroute/solver/internal/problem"
)

// loadProfile is what is aboard along a route, for the rule that capacity holds on
// every leg where goods are picked up. It also keeps the rule that pickups come last,
// if they must.
type loadProfile struct {
	gaps []gapLoad
	peak problem.Amount
	// misordered is set if pickups must come last, and a trip has a delivery after a
	// pickup or does not begin with a delivery.
	misordered bool
}

// A gapLoad sums up a trip on either side of a gap.
type gapLoad struct {
	// peakUpTo and peakFrom are the most that is aboard up to the gap, and from it on.
	peakUpTo, peakFrom problem.Amount
	beginsTrip         bool
	pickupBefore       bool
	deliveryAfter      bool
}

// An exchange is what a visit unloads, and what it then takes aboard.
type exchange struct {
	delivery, pickup   problem.Amount
	delivers, collects bool
}

func exchangeOf(v *problem.Visit) exchange {
	x := exchange{delivery: v.Delivery, delivers: v.Delivers()}
	if v.Pickup != nil {
		x.pickup = v.Pickup.Amount
		x.collects = true
	}
	return x
}

func (r *Route) ownProfile() *loadProfile {
	if r.profile == nil {
		r.profile = &loadProfile{}
	}
	return r.profile
}

func (p *loadProfile) set(other *loadProfile) {
	p.gaps = append(p.gaps[:0], other.gaps...)
	p.peak = other.peak
	p.misordered = other.misordered
}

func (p *loadProfile) suits(t *problem.VehicleType) bool {
	return !p.misordered && p.peak.Fits(t.Capacity)
}

func (e *Evaluator) measureProfile(p *loadProfile, stops []int32) {
	*p = loadProfile{gaps: slices.Grow(p.gaps[:0], len(stops)+1)[:len(stops)+1]}
	if !e.rules.hasReloads {
		e.measureTripProfile(p, stops, p.gaps)
		return
	}
	gaps := p.gaps
	for trip := range e.problem.Trips(stops) {
		e.measureTripProfile(p, trip, gaps)
		gaps = gaps[len(trip)+1:]
	}
}

// profileInserted brings a route's profile up to date with a trip that has one more stop.
func (e *Evaluator) profileInserted(r *Route, trip *Trip) {
	p := r.profile
	if p.misordered {
		// The stop may have put that right.
		e.measureProfile(p, r.Stops)
		return
	}
	p.gaps = append(p.gaps, gapLoad{})
	copy(p.gaps[trip.Last+1:], p.gaps[trip.Last:])
	e.measureTripProfile(p, r.Stops[trip.First:trip.Last], p.gaps[trip.First:])
}

// partsHaveRoom is hasRoomOnEveryLeg for an insertion that makes two trips of one.
func (e *Evaluator) partsHaveRoom(r *Route, at Insertion, trip *Trip, visit int32, t *problem.VehicleType) bool {
	other := r.Stops[trip.First:at.Gap]
	if at.Reload == ReloadAfter {
		other = r.Stops[at.Gap:trip.Last]
	}
	e.stops = at.AppendTrip(e.stops[:0], r, visit)
	return r.profile.peak.Fits(t.Capacity) && e.profileSuits(e.stops, t) && e.profileSuits(other, t)
}

func (e *Evaluator) profileSuits(trip []int32, t *problem.VehicleType) bool {
	e.measureProfile(&e.profile, trip)
	return e.profile.suits(t)
}

// measureTripProfile fills in a gap for each stop of one trip, and one more.
func (e *Evaluator) measureTripProfile(p *loadProfile, stops []int32, gaps []gapLoad) {
	var aboard problem.Amount
	for _, stop := range stops {
		aboard = aboard.Plus(e.exchanges[stop].delivery)
	}
	gaps[0] = gapLoad{peakUpTo: aboard, peakFrom: aboard, beginsTrip: true}
	for k, stop := range stops {
		x := &e.exchanges[stop]
		before := &gaps[k]
		aboard = aboard.Minus(x.delivery).Plus(x.pickup)
		gaps[k+1] = gapLoad{
			peakUpTo:     before.peakUpTo.Max(aboard),
			peakFrom:     aboard,
			pickupBefore: before.pickupBefore || x.collects,
		}
		if e.rules.hasPickupsLast && (x.delivers && before.pickupBefore || !x.delivers && k == 0) {
			p.misordered = true
		}
	}
	for k, stop := range slices.Backward(stops) {
		gaps[k].peakFrom = gaps[k].peakFrom.Max(gaps[k+1].peakFrom)
		gaps[k].deliveryAfter = gaps[k+1].deliveryAfter || e.exchanges[stop].delivers
	}
	p.peak = p.peak.Max(gaps[0].peakFrom)
}

// tooLate reports whether a gap is past the last that could take a visit's delivery.
func (e *Evaluator) tooLate(g *gapLoad, x *exchange, capacity *problem.Amount) bool {
	if e.rules.hasPickupsLast && x.delivers && g.pickupBefore {
		return true
	}
	return !g.peakUpTo.FitsWith(&x.delivery, capacity)
}

// tooEarly reports whether a gap is before the first that could take a visit's pickups.
func (e *Evaluator) tooEarly(g *gapLoad, x *exchange, capacity *problem.Amount) bool {
	if e.rules.hasPickupsLast && x.collects && (g.deliveryAfter || g.beginsTrip && !x.delivers) {
		return true
	}
	return !g.peakFrom.FitsWith(&x.pickup, capacity)
}

// hasRoomOnEveryLeg reports whether a type of vehicle could take a visit in a gap, on the same trip.
func (e *Evaluator) hasRoomOnEveryLeg(r *Route, gap int, visit int32, t *problem.VehicleType) bool {
	g := &r.profile.gaps[gap]
	x := &e.exchanges[visit]
	return !e.tooLate(g, x, &t.Capacity) && !e.tooEarly(g, x, &t.Capacity) && r.profile.peak.Fits(t.Capacity)
}

// gapsWithRoom narrows some gaps of a route of one trip to those where any vehicle could take a visit.
func (e *Evaluator) gapsWithRoom(r *Route, visit int32, first, last int) (int, int) {
	gaps := r.profile.gaps
	x := &e.exchanges[visit]
	if first > last || e.tooEarly(&gaps[last], x, &e.largest) || e.tooLate(&gaps[first], x, &e.largest) {
		return math.MaxInt, last
	}
	for e.tooEarly(&gaps[first], x, &e.largest) {
		first++
	}
	for e.tooLate(&gaps[last], x, &e.largest) {
		last--
	}
	return first, last
}

// MustBeEmptied reports whether a measured route has lost the stops that the rest depend on.
func (r *Route) MustBeEmptied() bool { return r.hasOnlyPickups() && r.profile.misordered }

func (r *Route) hasOnlyPickups() bool {
	return r.profile != nil && r.Reloads() == 0 && !r.profile.gaps[0].deliveryAfter
}
