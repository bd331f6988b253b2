package verify

import (
	"fmt"
	"slices"
	"time"

	"github.com/stowroute/stowroute/solver/model"
)

// Stored times are rounded to the second.
const clockTolerance = time.Second

const endOfTime = 1 << 60

// A call is a place on a vehicle's day, and the drive to it.
type call struct {
	node           int
	drive, service time.Duration
	windows        []model.Window // the earliest first
}

// window is the one that a vehicle arriving at a time is served in, if any is left.
func (c *call) window(arrival time.Duration) (w model.Window, open bool) {
	at := slices.IndexFunc(c.windows, func(w model.Window) bool { return arrival <= w.Close })
	if at < 0 {
		return model.Window{}, false
	}
	return c.windows[at], true
}

func (c *Checker) missed(at *call, arrival time.Duration) string {
	closes := time.Duration(0)
	for _, w := range at.windows {
		closes = max(closes, w.Close)
	}
	return fmt.Sprintf("reaches %s at %s, after its window closes at %s", c.name(at.node), model.FormatClock(arrival), model.FormatClock(closes))
}

// hours are those in which a vehicle may be at a depot, or at the open end.
func (c *Checker) hours(v *model.Vehicle, node int) model.Window {
	hours := model.Window{Close: endOfTime}
	if depot := c.problem.DepotAt(node); depot != nil && depot.Window != nil {
		hours = *depot.Window
	}
	if v.Window != nil {
		hours = model.Window{Open: max(hours.Open, v.Window.Open), Close: min(hours.Close, v.Window.Close)}
	}
	return hours
}

// calls begin with the start. A reload is a call whose service ends with the next departure.
func (c *Checker) calls(d day) (calls []call) {
	start, end := c.problem.Ends(d.vehicle)
	add := func(node int, service time.Duration, windows []model.Window) {
		own := call{node: node, service: service, windows: windows}
		if len(calls) > 0 {
			own.drive = c.roads.Time(calls[len(calls)-1].node, node)
		}
		if len(windows) == 0 {
			own.windows = []model.Window{{Close: endOfTime}}
		}
		calls = append(calls, own)
	}
	for i, trip := range d.trips {
		leaving, reload := c.hours(d.vehicle, start), time.Duration(0)
		for _, stop := range trip.Stops {
			leaving.Open = max(leaving.Open, c.customer(stop).Release)
		}
		if i > 0 && d.vehicle.Reload != nil {
			reload = d.vehicle.Reload.Duration
		}
		add(start, reload, []model.Window{{Open: leaving.Open - reload, Close: leaving.Close - reload}})
		for _, stop := range trip.Stops {
			add(c.customers[stop.Customer]+1, c.customer(stop).Service, c.customer(stop).AllWindows())
		}
	}
	add(end, 0, []model.Window{{Close: c.hours(d.vehicle, end).Close}})
	return calls
}

// A timing is one choice of windows and breaks for the calls so far. Leaving at
// a time no later than leaveBy, the vehicle is free after work, and not before soonest.
type timing struct{ work, soonest, leaveBy, driven time.Duration }

func (t timing) beats(other timing) bool {
	return t.work <= other.work && t.soonest <= other.soonest && t.leaveBy >= other.leaveBy && t.driven <= other.driven
}

// after drives a leg, with the breaks that cannot be put off.
func (t timing) after(drive time.Duration, breaks *model.Breaks) timing {
	if breaks != nil {
		t.driven += drive
		due := int64(max(t.driven-1, 0) / breaks.After)
		t.driven, drive = t.driven-time.Duration(due)*breaks.After, drive+time.Duration(due)*breaks.Duration
	}
	t.work, t.soonest = t.work+drive, t.soonest+drive
	return t
}

// shortest gives the least time from departure to return. If every way misses a
// window it says which, and gives the time of leaving at once.
func (c *Checker) shortest(calls []call, breaks *model.Breaks) (least time.Duration, fault string) {
	first := calls[0].windows[0]
	if first.Open > first.Close {
		return lateDuration(calls, breaks), fmt.Sprintf("cannot leave before %s, but must by %s", model.FormatClock(first.Open), model.FormatClock(first.Close))
	}
	timings := []timing{{soonest: first.Open, leaveBy: first.Close}}
	for k := range calls[1:] {
		at, earliest := &calls[k+1], time.Duration(endOfTime)
		var next []timing
		for _, t := range timings {
			t = t.after(at.drive, breaks)
			next, earliest = at.serve(next, t), min(earliest, t.soonest)
			if breaks != nil {
				next = at.serve(next, timing{t.work + breaks.Duration, t.soonest + breaks.Duration, t.leaveBy, 0})
			}
		}
		if timings = next; len(next) == 0 {
			return lateDuration(calls, breaks), c.missed(at, max(earliest, at.windows[0].Open))
		}
	}
	least = endOfTime
	for _, t := range timings {
		least = min(least, max(t.work, t.soonest-t.leaveBy))
	}
	return least, ""
}

// serve adds a timing for each window that an arrival can keep, unless another beats it.
func (c *call) serve(timings []timing, arrival timing) []timing {
	for _, w := range c.windows {
		start := max(arrival.soonest, w.Open)
		t := timing{arrival.work + c.service, start + c.service, min(arrival.leaveBy, w.Close-arrival.work), arrival.driven}
		if start <= w.Close && !slices.ContainsFunc(timings, func(other timing) bool { return other.beats(t) }) {
			timings = append(slices.DeleteFunc(timings, t.beats), t)
		}
	}
	return timings
}

func lateDuration(calls []call, breaks *model.Breaks) time.Duration {
	t := timing{soonest: calls[0].windows[0].Open}
	for k := range calls[1:] {
		t = t.after(calls[k+1].drive, breaks)
		w, _ := calls[k+1].window(t.soonest)
		t.soonest = max(t.soonest, w.Open) + calls[k+1].service
	}
	return t.soonest - calls[0].windows[0].Open
}

func (c *Checker) checkTimes(f *faults, d day, oneDay, tooFar bool) {
	calls, v, first := c.calls(d), d.vehicle, &d.trips[0]
	least, fault := c.shortest(calls, v.Breaks)
	if fault == "" && v.MaxShift > 0 && least > v.MaxShift {
		fault = fmt.Sprintf("takes %v, over the longest shift of %v", least.Round(time.Second), v.MaxShift)
	}
	switch {
	case fault != "" && (!oneDay || !first.Late):
		f.add(d.path(0), "%s", fault)
		return
	case fault == "" && first.Late && !tooFar:
		f.add(d.path(0)+".late", "is set, but the route can be driven on time")
	}
	if slices.ContainsFunc(d.trips, func(r model.Route) bool { return r.Departure != 0 || r.Return != 0 || r.Breaks != nil }) {
		c.checkSchedule(f, d, calls, least)
	}
}
