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
	shortest, missed := c.durationToJudge(d, calls)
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

// durationToJudge is like shortestDuration, but spares the choice of a departure where that decides nothing: for a
// vehicle that is not paid by the hour, and keeps its shift if it leaves at once.
func (c *Checker) durationToJudge(d duty, calls []call) (took time.Duration, missed string) {
	v := d.vehicle
	if v.HourCost == 0 {
		took, missed = c.shortestLeavingAtOnce(calls, v.Breaks)
		if missed != "" || overShift(v, took, 0) == "" {
			return took, missed
		}
	}
	return c.shortestDuration(d, calls)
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
//
// It goes through the departures a stretch at a time, and looks in each only among the choices that beat the best
// so far, which are far fewer than all.
func (c *Checker) shortestDuration(d duty, calls []call) (shortest time.Duration, missed string) {
	breaks := d.vehicle.Breaks
	shortest, missed = c.shortestLeavingAtOnce(calls, breaks)
	if missed != "" {
		// A later departure keeps no window that this one misses.
		return shortest, missed
	}
	least := durationWithoutWaiting(calls, breaks)
	for _, stretch := range stretchesOfDeparture(calls) {
		if shortest == least {
			break
		}
		if shorter, missed := c.shortestWithin(shortest-1, leavingIn(stretch, calls), breaks); missed == "" {
			shortest = shorter
		}
	}
	return shortest, ""
}

// shortestLeavingAtOnce is shortestDuration for the earliest departure.
func (c *Checker) shortestLeavingAtOnce(calls []call, breaks *model.Breaks) (shortest time.Duration, missed string) {
	departure := calls[0].windows[0]
	departure.Close = min(departure.Close, departure.Open)
	return c.shortestWithin(endOfTime, leavingIn(departure, calls), breaks)
}

// leavingIn copies some calls, with another window for the departure.
func leavingIn(departure model.Window, calls []call) []call {
	copied := slices.Clone(calls)
	copied[0].windows = []model.Window{departure}
	return copied
}

// stretchesOfDeparture divides the time in which a duty may leave, the more finely the more windows it has. Once
// every window has opened, nothing is gained by leaving later.
func stretchesOfDeparture(calls []call) (stretches []model.Window) {
	const windowsPerStretch, mostStretches = 100, 64
	departure := calls[0].windows[0]
	lastOpening := departure.Open
	windows := 0
	for _, at := range calls {
		windows += len(at.windows)
		lastOpening = max(lastOpening, at.windows[len(at.windows)-1].Open)
	}
	latest := min(departure.Close, lastOpening)
	count := min(1+windows/windowsPerStretch, mostStretches)
	length := (latest-departure.Open)/time.Duration(count) + 1
	for from := departure.Open; from < latest; from += length {
		stretches = append(stretches, model.Window{Open: from, Close: min(from+length, latest)})
	}
	return stretches
}

// durationWithoutWaiting is that of the driving, the service, and the breaks that must be taken.
func durationWithoutWaiting(calls []call, breaks *model.Breaks) time.Duration {
	var t timing
	for _, at := range calls[1:] {
		t = t.afterDrive(at.drive, breaks).after(at.service)
	}
	return t.busy
}

// shortestWithin is shortestDuration among the choices that take at most some time. If there is none, it says that
// a window is missed.
func (c *Checker) shortestWithin(
	most time.Duration, calls []call, breaks *model.Breaks,
) (shortest time.Duration, missed string) {
	departure := calls[0].windows[0]
	if departure.Open > departure.Close {
		missed = fmt.Sprintf("cannot leave before %s, but must by %s",
			model.FormatClock(departure.Open), model.FormatClock(departure.Close))
		return durationLeavingAtOnce(calls, breaks), missed
	}
	timings := []timing{{soonest: departure.Open, leaveBy: departure.Close}}
	var drivingAhead, serviceAhead time.Duration
	for _, at := range calls[1:] {
		drivingAhead += at.drive
		serviceAhead += at.service
	}
	tooLong := func(t timing) bool { return t.afterDrive(drivingAhead, breaks).busy+serviceAhead > most }
	for k := 1; k < len(calls) && !c.hasGivenUp(); k++ {
		at := &calls[k]
		drivingAhead -= at.drive
		serviceAhead -= at.service
		earliestArrival := endOfTime
		served := make([]timing, 0, 2*len(timings))
		for _, t := range timings {
			arrival := t.afterDrive(at.drive, breaks)
			earliestArrival = min(earliestArrival, arrival.soonest)
			served = at.serve(served, arrival)
			if breaks != nil {
				served = at.serve(served, arrival.afterBreak(breaks))
			}
		}
		if most < endOfTime {
			served = slices.DeleteFunc(served, tooLong)
		}
		if len(served) == 0 {
			return durationLeavingAtOnce(calls, breaks), c.missedWindow(at, max(earliestArrival, at.windows[0].Open))
		}
		timings = undominated(served)
	}
	shortest = endOfTime
	for _, t := range timings {
		shortest = min(shortest, t.busy)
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
