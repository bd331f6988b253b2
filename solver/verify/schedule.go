package verify

import (
	"cmp"
	"fmt"
	"slices"
	"time"

	"github.com/stowroute/stowroute/solver/model"
)

// clockTolerance allows for stored times, which are rounded to the second. A span between two may be off by twice that.
const clockTolerance = time.Second

// A replay drives a duty by the times that it states.
type replay struct {
	checker *Checker
	faults  *faults
	duty    duty

	now time.Duration
	// driven is the driving since the last break.
	driven time.Duration
	// whyLate tells of the first window or closing time that was missed.
	whyLate string
}

// checkSchedule checks the times that a duty states. It takes the least time in which the calls can be made.
func (c *Checker) checkSchedule(f *faults, d duty, calls []call, shortest time.Duration) {
	p := replay{checker: c, faults: f, duty: d}
	start := 0
	for i := range d.trips {
		end := start + len(d.trips[i].Stops) + 1
		p.leave(i, &calls[start])
		p.driveTrip(i, calls[start+1:end+1])
		start = end
	}

	departure := d.trips[0].Departure
	path := d.path(0) + ".departure"
	took := p.now - departure
	switch whyLate := cmp.Or(p.whyLate, overShift(d.vehicle, took, clockTolerance)); {
	case whyLate != "" && !d.saysLate():
		f.add(path, "leaving at %s, the route %s", model.FormatClock(departure), whyLate)
	case d.vehicle.HourCost > 0 && took > shortest+2*clockTolerance:
		f.add(path, "makes a day of %v, but its cost is that of the shortest, %v",
			took.Round(time.Second), shortest.Round(time.Second))
	}
}

// leave checks a trip's departure from its call at the depot.
func (p *replay) leave(trip int, depot *call) {
	v := p.duty.vehicle
	departure := p.duty.trips[trip].Departure
	path := p.duty.path(trip) + ".departure"
	opens := p.checker.hoursAt(v, depot.node).Open
	released := depot.windows[0].Open + depot.service
	closes := depot.windows[0].Close + depot.service
	reloaded := p.now + depot.service
	switch {
	case departure < opens-clockTolerance && v.Window != nil && opens == v.Window.Open:
		p.faults.add(path, "is before the vehicle's hours begin at %s", model.FormatClock(opens))
	case departure < opens-clockTolerance:
		p.faults.add(path, "is before the depot opens at %s", model.FormatClock(opens))
	case departure < released-clockTolerance:
		p.faults.add(path, "is before its goods are released at %s", model.FormatClock(released))
	case trip > 0 && departure < reloaded-2*clockTolerance:
		p.faults.add(path, "is before the vehicle is back and reloaded at %s", model.FormatClock(reloaded))
	case departure > closes+clockTolerance && p.whyLate == "":
		p.whyLate = "leaves its depot after " + model.FormatClock(closes)
	}
	p.now = departure
}

// driveTrip takes a trip through the calls at its stops, and the one that ends it.
func (p *replay) driveTrip(trip int, calls []call) {
	r := &p.duty.trips[trip]
	path := p.duty.path(trip)
	breaksTaken := 0
	for k := range calls {
		at := &calls[k]
		remaining := at.drive
		for breaksTaken < len(r.Breaks) && r.Breaks[breaksTaken].Before == k {
			remaining = p.takeBreak(breakPath(path, breaksTaken), r.Breaks[breaksTaken], remaining)
			breaksTaken++
		}
		p.drive(path, remaining)
		if _, inTime := at.windowFor(p.now - clockTolerance); !inTime && p.whyLate == "" {
			p.whyLate = p.checker.missedWindow(at, p.now)
		}
		if k < len(r.Stops) {
			p.compareWithNow(stopPath(path, k)+".arrival", r.Stops[k].Arrival)
			nextLeg := calls[k+1].drive + restBefore(k+1, r.Breaks[breaksTaken:])
			p.serve(at, statedArrival(r, k+1)-nextLeg-at.service)
		}
	}
	p.compareWithNow(path+".return", r.Return)
	if breaksTaken < len(r.Breaks) {
		p.faults.add(breakPath(path, breaksTaken), "is out of order, or on no leg of the route")
	}
}

func breakPath(route string, index int) string { return fmt.Sprintf("%s.breaks[%d]", route, index) }

// statedArrival is that at a stop, or past the last stop the return.
func statedArrival(r *model.Route, stop int) time.Duration {
	if stop < len(r.Stops) {
		return r.Stops[stop].Arrival
	}
	return r.Return
}

// restBefore is the time of the breaks on the way to a stop. It takes the breaks that are still to come.
func restBefore(stop int, breaks []model.Break) (rest time.Duration) {
	for _, b := range breaks {
		if b.Before != stop {
			break
		}
		rest += b.Duration
	}
	return rest
}

// serve waits for a window, and serves. A rounded arrival at the very end of a window may have kept it or missed it,
// so serve takes the start of service that follows from the stated times after it.
func (p *replay) serve(at *call, statedStart time.Duration) {
	starts := at.possibleStarts(p.now)
	start := starts[0]
	disagrees := func(possible time.Duration) bool { return (possible - statedStart).Abs() > clockTolerance }
	switch agreeing := slices.DeleteFunc(starts, disagrees); {
	case len(agreeing) == 1:
		start = agreeing[0]
	case len(agreeing) > 1:
		// Rounding hides which of them it was. The stated start is off by no more than one rounding.
		start = statedStart
	}
	p.now = start + at.service
}

// possibleStarts lists when service may start after an arrival that is known only to the tolerance. There is at
// least one, and the earliest is first.
func (c *call) possibleStarts(arrival time.Duration) (starts []time.Duration) {
	for _, w := range c.windows {
		if w.Close >= arrival-clockTolerance {
			starts = append(starts, max(arrival, w.Open))
		}
		if w.Close >= arrival+clockTolerance {
			break
		}
	}
	if len(starts) == 0 {
		// A vehicle that has missed every window serves at once.
		return []time.Duration{arrival}
	}
	return slices.Compact(starts)
}

// takeBreak drives up to a break and takes it. It takes what remains of the leg, and returns what remains afterwards.
func (p *replay) takeBreak(path string, b model.Break, remaining time.Duration) time.Duration {
	before := b.Start - p.now
	switch rule := p.duty.vehicle.Breaks; {
	case rule == nil:
		p.faults.add(path, "is a break, and %s takes none", p.duty.vehicle.Name)
	case b.Duration < rule.Duration:
		p.faults.add(path+".duration", "is %v, but a break takes %v", b.Duration, rule.Duration)
	case before < -clockTolerance || before > remaining+clockTolerance:
		p.faults.add(path+".start", "is %s, but that leg is driven from %s to %s",
			model.FormatClock(b.Start), model.FormatClock(p.now), model.FormatClock(p.now+remaining))
	}
	before = min(max(before, 0), remaining)
	p.drive(path, before)
	p.now += b.Duration
	p.driven = 0
	return remaining - before
}

// drive goes on for a time with no break.
func (p *replay) drive(path string, d time.Duration) {
	p.now += d
	p.driven += d
	if rule := p.duty.vehicle.Breaks; rule != nil && p.driven > rule.After+2*clockTolerance {
		p.faults.add(path, "drives for %v by %s, but a break is due after %v",
			p.driven.Round(time.Second), model.FormatClock(p.now), rule.After)
		p.driven = 0
	}
}

func (p *replay) compareWithNow(path string, stated time.Duration) {
	if (stated - p.now).Abs() > clockTolerance {
		p.faults.add(path, "is given as %s, but is %s", model.FormatClock(stated), model.FormatClock(p.now))
	}
}
