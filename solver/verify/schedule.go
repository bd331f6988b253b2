package verify

import (
	"fmt"
	"time"

	"github.com/stowroute/stowroute/solver/model"
)

// A replay drives a vehicle's day by the times that it states.
type replay struct {
	*Checker
	faults *faults
	day
	// now is the time, and driven the driving since the last break.
	now, driven time.Duration
	// missedWindow is the first.
	missedWindow string
}

func (c *Checker) checkSchedule(f *faults, d day, calls []call, shortest time.Duration) {
	p, first, v := replay{Checker: c, faults: f, day: d}, &d.trips[0], d.vehicle
	for i := range d.trips {
		p.leave(i, &calls[0])
		p.drive(i, calls[1:len(d.trips[i].Stops)+2])
		calls = calls[len(d.trips[i].Stops)+1:]
	}
	took := p.now - first.Departure
	if p.missedWindow == "" && v.MaxShift > 0 && took > v.MaxShift+clockTolerance {
		p.missedWindow = fmt.Sprintf("takes %v, over the longest shift of %v", took.Round(time.Second), v.MaxShift)
	}
	if p.missedWindow != "" && !first.Late {
		f.add(d.path(0)+".departure", "leaving at %s, the route %s", model.FormatClock(first.Departure), p.missedWindow)
	} else if v.HourCost > 0 && took > shortest+2*clockTolerance {
		f.add(d.path(0)+".departure", "makes a day of %v, but its cost is that of the shortest, %v", took.Round(time.Second), shortest.Round(time.Second))
	}
}

// leave checks a trip's departure from a call at the depot.
func (p *replay) leave(trip int, depot *call) {
	departure, path := p.trips[trip].Departure, p.path(trip)+".departure"
	opens, w := p.hours(p.vehicle, depot.node).Open, depot.windows[0]
	switch {
	case departure < opens-clockTolerance && p.vehicle.Window != nil && opens == p.vehicle.Window.Open:
		p.faults.add(path, "is before the vehicle's hours begin at %s", model.FormatClock(opens))
	case departure < opens-clockTolerance:
		p.faults.add(path, "is before the depot opens at %s", model.FormatClock(opens))
	case departure < w.Open+depot.service-clockTolerance:
		p.faults.add(path, "is before its goods are released at %s", model.FormatClock(w.Open+depot.service))
	case trip > 0 && departure < p.now+depot.service-2*clockTolerance:
		p.faults.add(path, "is before the vehicle is back and reloaded at %s", model.FormatClock(p.now+depot.service))
	case departure > w.Close+depot.service+clockTolerance && p.missedWindow == "":
		p.missedWindow = "leaves its depot after " + model.FormatClock(w.Close+depot.service)
	}
	p.now = departure
}

// drive takes a trip through its stops, and the call that ends it.
func (p *replay) drive(trip int, calls []call) {
	r, path := &p.trips[trip], p.path(trip)
	breaks, taken := r.Breaks, 0
	for k := range calls {
		at, left := &calls[k], calls[k].drive
		for ; taken < len(breaks) && breaks[taken].Before == k; taken++ {
			left = p.rest(fmt.Sprintf("%s.breaks[%d]", path, taken), breaks[taken], left)
		}
		p.roll(path, left)
		if _, open := at.window(p.now - clockTolerance); !open && p.missedWindow == "" {
			p.missedWindow = p.missed(at, p.now)
		}
		if k == len(r.Stops) {
			p.compare(path+".return", r.Return)
			break
		}
		p.compare(fmt.Sprintf("%s.stops[%d].arrival", path, k), r.Stops[k].Arrival)
		p.serve(at, r, k, calls[k+1].drive)
	}
	if taken < len(breaks) {
		p.faults.add(fmt.Sprintf("%s.breaks[%d]", path, taken), "is out of order, or on no leg of the route")
	}
}

// serve waits for a window. An arrival that rounds to the very end of one may
// have missed it, which the next stated time shows.
func (p *replay) serve(at *call, r *model.Route, stop int, onward time.Duration) {
	w, _ := at.window(p.now - clockTolerance)
	next := r.Return
	if stop+1 < len(r.Stops) {
		next = r.Stops[stop+1].Arrival
	}
	if later, open := at.window(p.now + clockTolerance); open && next >= later.Open+at.service+onward-clockTolerance {
		w = later
	}
	p.now = max(p.now, w.Open) + at.service
}

// rest drives up to a break and takes it. It returns what is left of the leg.
func (p *replay) rest(path string, b model.Break, left time.Duration) time.Duration {
	before := b.Start - p.now
	switch rule := p.vehicle.Breaks; {
	case rule == nil:
		p.faults.add(path, "is a break, and %s takes none", p.vehicle.Name)
	case b.Duration < rule.Duration:
		p.faults.add(path+".duration", "is %v, but a break takes %v", b.Duration, rule.Duration)
	case before < -clockTolerance || before > left+clockTolerance:
		p.faults.add(path+".start", "is %s, but that leg is driven from %s to %s", model.FormatClock(b.Start), model.FormatClock(p.now), model.FormatClock(p.now+left))
	}
	before = min(max(before, 0), left)
	p.roll(path, before)
	p.now, p.driven = p.now+b.Duration, 0
	return left - before
}

func (p *replay) roll(path string, drive time.Duration) {
	p.now, p.driven = p.now+drive, p.driven+drive
	if rule := p.vehicle.Breaks; rule != nil && p.driven > rule.After+2*clockTolerance {
		p.faults.add(path, "drives for %v by %s, but a break is due after %v", p.driven.Round(time.Second), model.FormatClock(p.now), rule.After)
		p.driven = 0
	}
}

func (p *replay) compare(path string, given time.Duration) {
	if (given - p.now).Abs() > clockTolerance {
		p.faults.add(path, "is given as %s, but is %s", model.FormatClock(given), model.FormatClock(p.now))
	}
}
