package verify

import (
	"cmp"
	"slices"
	"time"

	"github.com/stowroute/stowroute/solver/model"
)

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
