package route

import (
	"math"
	"slices"

	"github.com/stowroute/stowroute/solver/internal/problem"
)

// An amount is the weight, floor area and volume of some goods.
type amount struct{ weight, area, volume int }

func (a amount) plus(b amount) amount {
	return amount{a.weight + b.weight, a.area + b.area, a.volume + b.volume}
}

func (a amount) minus(b amount) amount {
	return amount{a.weight - b.weight, a.area - b.area, a.volume - b.volume}
}

func (a amount) orMore(b amount) amount {
	return amount{max(a.weight, b.weight), max(a.area, b.area), max(a.volume, b.volume)}
}

func (a amount) fits(h *problem.Amount) bool {
	return a.weight <= h.Weight && a.area <= h.Area && a.volume <= h.Volume
}

// An exchange is what a visit unloads, and what it then takes aboard.
type exchange struct {
	off, on            amount
	delivers, collects bool
}

func exchangeOf(v *problem.Visit) exchange {
	x := exchange{off: amount{v.Delivery.Weight, v.Delivery.Area, v.Delivery.Volume}, delivers: true}
	if p := v.Pickup; p != nil {
		x.on, x.delivers, x.collects = amount{p.Weight, p.Area, p.Volume}, !p.Only, true
	}
	return x
}

// carriage is the rule that weight, floor area and volume hold on every leg, where
// goods are picked up. A [Load] is then only what leaves the depot. It is also the
// rule that pickups come last, if they must.
type carriage struct {
	gaps []gapLoad
	peak amount
	// misordered is set by a pickup before a delivery, or before any.
	misordered bool
}

// A gapLoad has the most that is aboard on the legs of a trip up to a gap, and from it on.
type gapLoad struct {
	upTo, from amount
	// Whether the trip begins here, has had a pickup, and has a delivery to come.
	begins, collected, toDeliver bool
}

func (r *Route) carried() *carriage {
	if r.carriage == nil {
		r.carriage = &carriage{}
	}
	return r.carriage
}

func (c *carriage) set(other *carriage) {
	c.gaps, c.peak, c.misordered = append(c.gaps[:0], other.gaps...), other.peak, other.misordered
}

func (c *carriage) suits(t *problem.VehicleType) bool { return !c.misordered && c.peak.fits(&t.Capacity) }

// carry works out the carriage of some stops.
func (e *Evaluator) carry(c *carriage, stops []int32) {
	c.gaps, c.peak, c.misordered = slices.Grow(c.gaps[:0], len(stops)+1)[:len(stops)+1], amount{}, false
	first := 0
	for k := 0; k <= len(stops); k++ {
		if k == len(stops) || e.reloads && e.problem.IsDepot(stops[k]) {
			e.carryTrip(c, stops[first:k], c.gaps[first:k+1])
			first = k + 1
		}
	}
}

func (e *Evaluator) carryTrip(c *carriage, stops []int32, gaps []gapLoad) {
	var aboard amount
	for _, stop := range stops {
		aboard = aboard.plus(e.exchanges[stop].off)
	}
	gaps[0] = gapLoad{upTo: aboard, from: aboard, begins: true}
	for k, stop := range stops {
		x := &e.exchanges[stop]
		aboard = aboard.minus(x.off).plus(x.on)
		gaps[k+1] = gapLoad{upTo: gaps[k].upTo.orMore(aboard), from: aboard, collected: gaps[k].collected || x.collects}
		c.misordered = c.misordered || e.pickupsLast && (x.delivers && gaps[k].collected || !x.delivers && k == 0)
	}
	for k, stop := range slices.Backward(stops) {
		gaps[k].from, gaps[k].toDeliver = gaps[k].from.orMore(gaps[k+1].from), gaps[k+1].toDeliver || e.exchanges[stop].delivers
	}
	c.peak = c.peak.orMore(gaps[0].from)
}

// tooLate and tooEarly report whether a gap is past the last that could take a
// visit's delivery, and before the first that could take its pickups.
func (e *Evaluator) tooLate(g *gapLoad, x *exchange, h *problem.Amount) bool {
	return e.pickupsLast && x.delivers && g.collected || !g.upTo.plus(x.off).fits(h)
}

func (e *Evaluator) tooEarly(g *gapLoad, x *exchange, h *problem.Amount) bool {
	return e.pickupsLast && x.collects && (g.toDeliver || g.begins && !x.delivers) || !g.from.plus(x.on).fits(h)
}

// carries reports whether a type of vehicle could make an insertion.
func (e *Evaluator) carries(r *Route, at Insertion, visit int32, t *problem.VehicleType) bool {
	if at.Reload != SameTrip {
		e.buffer = at.With(e.buffer[:0], r.Stops, visit, t)
		e.carry(&e.carried, e.buffer)
		return e.carried.suits(t)
	}
	g, x := &r.carriage.gaps[at.Gap], &e.exchanges[visit]
	return !e.tooLate(g, x, &t.Capacity) && !e.tooEarly(g, x, &t.Capacity) && r.carriage.peak.fits(&t.Capacity)
}

// gapsWithRoom narrows some gaps of a route that is one trip to those where any vehicle could take a visit.
func (e *Evaluator) gapsWithRoom(r *Route, visit int32, first, last int) (int, int) {
	gaps, x := r.carriage.gaps, &e.exchanges[visit]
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

// Stranded reports whether a measured route has nothing but pickups, where those must follow a delivery.
func (r *Route) Stranded() bool {
	return r.carriage != nil && r.carriage.misordered && r.Reloads() == 0 && !r.carriage.gaps[0].toDeliver
}

func (e *Evaluator) addPickups() {
	p := e.problem
	e.pickups, e.pickupsLast = true, p.Model.Loading.PickupsLast
	for i := range p.Visits {
		e.exchanges = append(e.exchanges, exchangeOf(&p.Visits[i]))
	}
	for _, t := range p.Types {
		e.largest = problem.Amount{Weight: max(e.largest.Weight, t.Capacity.Weight), Area: max(e.largest.Area, t.Capacity.Area), Volume: max(e.largest.Volume, t.Capacity.Volume)}
	}
}

func (x *Explainer) strandedFault(visit int32, _ int) string {
	e := x.evaluator
	if !e.pickupsLast || e.exchanges[visit].delivers || slices.ContainsFunc(x.problem.Customers, func(other int32) bool { return e.exchanges[other].delivers }) {
		return ""
	}
	return "with pickupsLast a trip begins with a delivery, and nobody has one"
}
