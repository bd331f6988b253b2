package verify

import (
	"cmp"
	"fmt"
	"slices"
	"time"

	"github.com/stowroute/stowroute/solver/model"
)

// checkTimes makes sure that a duty can be driven on time, and then checks the times that it states, if any. A duty
// that is over some other limit has a reason to be marked as late.
func (c *Checker) checkTimes(f *faults, d duty, in scope, overLimit bool) {
	calls := c.calls(d)
	shortest, missed := c.shortestDuration(calls, d.vehicle.Breaks)
	whyLate := cmp.Or(missed, overShift(d.vehicle, shortest, 0))
	switch {
	case whyLate != "" && !d.mayBeLate(in):
		f.add(d.path(0), "%s", whyLate)
		return
	case whyLate == "" && d.saysLate() && !overLimit:
		f.add(d.path(0)+".late", "is set, but the route can be driven on time")
	}
	statesTimes := func(r model.Route) bool { return r.Departure != 0 || r.Return != 0 || r.Breaks != nil }
	if slices.ContainsFunc(d.trips, statesTimes) {
		c.checkSchedule(f, d, calls, shortest)
	}
}

// overShift says that a duty takes too long. It is empty if the duty does not.
func overShift(v *model.Vehicle, took, tolerance time.Duration) string {
	if v.MaxShift > 0 && took > v.MaxShift+tolerance {
		return fmt.Sprintf("takes %v, over the longest shift of %v", took.Round(time.Second), v.MaxShift)
	}
	return ""
}

// shortestDuration gives the least time from departure to return, over every choice of departure, windows and
// breaks. If each misses a window it says which, and gives the time that leaving at once takes.
func (c *Checker) shortestDuration(calls []call, breaks *model.Breaks) (shortest time.Duration, missed string) {
	departure := calls[0].windows[0]
	if departure.Open > departure.Close {
		missed = fmt.Sprintf("cannot leave before %s, but must by %s",
			model.FormatClock(departure.Open), model.FormatClock(departure.Close))
		return durationLeavingAtOnce(calls, breaks), missed
	}
	timings := []timing{{soonest: departure.Open, leaveBy: departure.Close}}
	for k := 1; k < len(calls); k++ {
		at := &calls[k]
		earliestArrival := endOfTime
		var served []timing
		for _, t := range timings {
			arrival := t.afterDrive(at.drive, breaks)
			earliestArrival = min(earliestArrival, arrival.soonest)
			served = at.serve(served, arrival)
			if breaks != nil {
				served = at.serve(served, arrival.afterBreak(breaks))
			}
		}
		if len(served) == 0 {
			return durationLeavingAtOnce(calls, breaks), c.missedWindow(at, max(earliestArrival, at.windows[0].Open))
		}
		timings = served
	}
	shortest = endOfTime
	for _, t := range timings {
		shortest = min(shortest, max(t.busy, t.soonest-t.leaveBy))
	}
	return shortest, ""
}

// durationLeavingAtOnce waits for the windows that it can keep, and puts each break off for as long as it may.
func durationLeavingAtOnce(calls []call, breaks *model.Breaks) time.Duration {
	departure := calls[0].windows[0].Open
	t := timing{soonest: departure}
	for _, at := range calls[1:] {
		t = t.afterDrive(at.drive, breaks)
		w, _ := at.windowFor(t.soonest)
		t.soonest = max(t.soonest, w.Open) + at.service
	}
	return t.soonest - departure
}

// A timing is one choice of windows and breaks for the calls so far.
type timing struct {
	// busy is the time since departure, without any waiting.
	busy time.Duration
	// soonest is the time before which the vehicle is not free, however early it leaves.
	soonest time.Duration
	// leaveBy is the latest departure that keeps the chosen windows.
	leaveBy time.Duration
	// driven is the driving since the last break.
	driven time.Duration
}

// dominates reports whether a timing is at least as good as another in every way.
func (t timing) dominates(other timing) bool {
	return t.busy <= other.busy && t.soonest <= other.soonest && t.leaveBy >= other.leaveBy && t.driven <= other.driven
}

func (t timing) after(d time.Duration) timing {
	t.busy += d
	t.soonest += d
	return t
}

// afterDrive drives a leg, with the breaks that cannot be put off.
func (t timing) afterDrive(drive time.Duration, breaks *model.Breaks) timing {
	if breaks == nil {
		return t.after(drive)
	}
	t.driven += drive
	// No break is due if the driving ends just at the limit.
	due := int64(max(t.driven-1, 0) / breaks.After)
	t.driven -= time.Duration(due) * breaks.After
	return t.after(drive + time.Duration(due)*breaks.Duration)
}

// afterBreak takes a break before it is due.
func (t timing) afterBreak(breaks *model.Breaks) timing {
	t.driven = 0
	return t.after(breaks.Duration)
}

// serve adds a timing for each window that an arrival can keep, and keeps none that another dominates.
func (c *call) serve(timings []timing, arrival timing) []timing {
	for _, w := range c.windows {
		start := arrival
		start.soonest = max(arrival.soonest, w.Open)
		start.leaveBy = min(arrival.leaveBy, w.Close-arrival.busy)
		if start.soonest > w.Close {
			continue
		}
		served := start.after(c.service)
		if !slices.ContainsFunc(timings, func(other timing) bool { return other.dominates(served) }) {
			timings = append(slices.DeleteFunc(timings, served.dominates), served)
		}
	}
	return timings
}
