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
	if departure := calls[0].windows[0]; v.HourCost == 0 && departure.Open <= departure.Close {
		atOnce := slices.Clone(calls)
		atOnce[0].windows = []model.Window{{Open: departure.Open, Close: departure.Open}}
		took, missed = c.shortestWithin(endOfTime, atOnce, v.Breaks)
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
// It looks first among the choices that take no longer than the duty states, which are far fewer.
func (c *Checker) shortestDuration(d duty, calls []call) (shortest time.Duration, missed string) {
	if stated := d.trips[len(d.trips)-1].Return - d.trips[0].Departure; stated > 0 && !d.saysLate() {
		shortest, missed = c.shortestWithin(stated+2*clockTolerance, calls, d.vehicle.Breaks)
		if missed == "" {
			return shortest, ""
		}
	}
	return c.shortestWithin(endOfTime, calls, d.vehicle.Breaks)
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

// A timing is one choice of windows and breaks for the calls so far.
type timing struct {
	// busy is the time since departure, with only the waiting that no later departure would avoid.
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

// serve adds a timing for each window that an arrival can keep.
func (c *call) serve(timings []timing, arrival timing) []timing {
	for _, w := range c.windows {
		start := arrival
		start.soonest = max(arrival.soonest, w.Open)
		start.leaveBy = min(arrival.leaveBy, w.Close-arrival.busy)
		if start.soonest > w.Close {
			continue
		}
		start.busy = max(start.busy, start.soonest-start.leaveBy)
		timings = append(timings, start.after(c.service))
		if start.leaveBy == arrival.leaveBy {
			// This window suits every departure, so a later one only adds waiting.
			break
		}
	}
	return timings
}

// undominated drops each timing that another dominates. It goes from the latest departure to the earliest, and
// compares a timing only with those that are free soon enough to dominate any that remain.
func undominated(timings []timing) []timing {
	slices.SortFunc(timings, func(a, b timing) int {
		if a.leaveBy != b.leaveBy {
			return cmp.Compare(b.leaveBy, a.leaveBy)
		}
		return cmp.Or(cmp.Compare(a.busy, b.busy), cmp.Compare(a.soonest, b.soonest), cmp.Compare(a.driven, b.driven))
	})
	// lastFree has for each timing the latest time at which it, or one after it, is free.
	lastFree := make([]time.Duration, len(timings)+1)
	for i, t := range slices.Backward(timings) {
		lastFree[i] = max(t.soonest, lastFree[i+1])
	}
	kept := timings[:0]
	firstRival := 0
	for i, t := range timings {
		for firstRival < len(kept) && kept[firstRival].soonest > lastFree[i] {
			firstRival++
		}
		if !t.isDominatedByAny(kept[firstRival:]) {
			kept = append(kept, t)
		}
	}
	return kept
}

// isDominatedByAny tries the last rivals first, since they are the most alike.
func (t timing) isDominatedByAny(rivals []timing) bool {
	for _, rival := range slices.Backward(rivals) {
		if rival.dominates(t) {
			return true
		}
	}
	return false
}
