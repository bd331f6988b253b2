package vroom

import (
	"fmt"
	"math"
	"slices"
	"time"

	"github.com/stowroute/stowroute/solver/format/internal/fault"
	"github.com/stowroute/stowroute/solver/model"
)

// These are in seconds.
const (
	hour = 60 * 60
	day  = 24 * hour
	// horizon is the latest time, and the longest, that the model takes.
	horizon = float64(model.NeverCloses / time.Second)
	// earliestTimestamp is in 1973. No benchmark counts so far.
	earliestTimestamp = 1e8
)

// A clock turns the file's times into ours.
type clock struct {
	// origin is the time in the file from which our clocks count.
	origin float64
	// inMilliseconds is for times that seconds cannot hold. VROOM's benchmarks have theirs multiplied by 1,000.
	inMilliseconds bool
}

// unitsInSecond counts those of the file in one of our seconds.
func (c clock) unitsInSecond() float64 {
	if c.inMilliseconds {
		return 1000
	}
	return 1
}

// length converts a length of time, and holds it within the horizon.
func (c clock) length(value float64) time.Duration {
	milliseconds := value * (1000 / c.unitsInSecond())
	return time.Duration(min(max(milliseconds, 0), horizon*1000)) * time.Millisecond
}

// A span is a window as the file has it.
type span struct{ open, close float64 }

// A timetable has the windows of a problem.
type timetable struct {
	// all has those of the vehicles, and then those of the jobs.
	all []span
	// fleet runs from the first start of a vehicle to the last end. One with no hours is always on duty.
	fleet span
}

func (r *reader) readTimetable() timetable {
	t := timetable{fleet: span{open: math.Inf(1)}}
	for _, v := range r.Vehicles {
		hours := span{close: math.Inf(1)}
		if v.TimeWindow != nil {
			hours = r.readSpan(v.path+".time_window", v.TimeWindow)
			t.all = append(t.all, hours)
		}
		t.fleet.open = min(t.fleet.open, hours.open)
		t.fleet.close = max(t.fleet.close, hours.close)
	}
	for i := range r.Jobs {
		for k, ends := range r.Jobs[i].TimeWindows {
			t.all = append(t.all, r.readSpan(fmt.Sprintf("%s.time_windows[%d]", jobPath(i), k), ends))
		}
	}
	return t
}

func (r *reader) readSpan(path string, ends []float64) span {
	if len(ends) < 2 || ends[1] < ends[0] {
		r.fail(path, "must be a start and an end, in that order")
		return span{}
	}
	r.checkNotNegative(path, ends[0])
	return span{open: ends[0], close: ends[1]}
}

// firstOpening gives the earliest start of a window, other than 0. It is infinite if there is none.
func (t timetable) firstOpening() float64 {
	first := math.Inf(1)
	for _, s := range t.all {
		if s.open > 0 {
			first = min(first, s.open)
		}
	}
	return first
}

// firstUsefulTime gives one before which no vehicle can start, or has any need to.
func (t timetable) firstUsefulTime() float64 {
	const longestLead = 7 * day
	if t.fleet.open > 0 {
		// A window that closed before then must stay out of reach, also once it is moved to the origin.
		return t.fleet.open - 1
	}
	firstClose := math.Inf(1)
	for _, s := range t.all {
		firstClose = min(firstClose, s.close)
	}
	return min(firstClose, max(t.firstOpening(), firstClose-longestLead))
}

// midnightBefore gives the start of a timestamp's day. It is 0 for a time that is too early to be one.
func midnightBefore(moment, earliest float64) float64 {
	if moment <= earliest || math.IsInf(moment, 1) {
		return 0
	}
	return math.Floor(moment/day) * day
}

// liesWithin reports whether every window, counted in seconds from an origin, is left whole or at least long.
func (t timetable) liesWithin(origin float64) bool {
	return !slices.ContainsFunc(t.all, func(s span) bool {
		return s.close < origin || s.close-origin > horizon && s.open-origin > horizon/2
	})
}

// outruns reports whether a window that a vehicle could use opens beyond the horizon of a clock.
func (t timetable) outruns(c clock) bool {
	return slices.ContainsFunc(t.all, func(s span) bool {
		return min(s.open, t.fleet.close)-c.origin > horizon*c.unitsInSecond()
	})
}

// chooseClock has timestamps count from the start of their first day, and in a unit in which they fit.
func (r *reader) chooseClock() {
	t := r.readTimetable()
	if r.err != nil {
		return
	}
	hasLongLegs := r.sortOutLongLegs()
	r.clock.origin = midnightBefore(t.firstOpening(), horizon)
	usefulOrigin := midnightBefore(t.firstUsefulTime(), earliestTimestamp)
	if !t.liesWithin(r.clock.origin) {
		r.clock.origin = usefulOrigin
	}
	r.clock.origin -= r.daysOfLead(t) * day
	if r.hasMatrix() && (hasLongLegs || t.outruns(r.clock) || r.hasLongRoutes(t)) {
		r.clock = clock{origin: usefulOrigin, inMilliseconds: true}
		r.notes.Add("as seconds its times would pass the limit of %.0f hours, so they are shown as milliseconds; "+
			"costs are as in VROOM", horizon/hour)
	}
	if t.outruns(r.clock) {
		r.fail("time_windows", "must open within %.0f hours of one another; split the problem",
			horizon/hour*r.clock.unitsInSecond())
	}
	if r.clock.origin > 0 {
		// lastShown keeps an absurd timestamp within what can be printed.
		const lastShown = 1 << 40
		start := time.Unix(int64(min(r.clock.origin, lastShown)), 0).UTC()
		r.notes.Add("its times are timestamps, so clocks count from %s UTC", start.Format("2006-01-02 15:04"))
	}
}

// daysOfLead counts the days before the origin on which a vehicle with no hours may have to leave.
func (r *reader) daysOfLead(t timetable) float64 {
	// A window that is still open so long after a vehicle could get there asks for no earlier start.
	const slack = 3 * hour
	if r.clock.origin == 0 || t.fleet.open > 0 {
		return 0
	}
	lead := 0.0
	for i := range r.Jobs {
		arrival := r.clock.origin + r.longestWayTo(i)
		for _, ends := range r.Jobs[i].TimeWindows {
			if ends[0] < arrival && ends[1] < arrival+slack {
				lead = max(lead, arrival-max(ends[0], r.clock.origin))
			}
		}
	}
	return math.Ceil(lead / day)
}

// hasLongRoutes reports whether a timed route may well last for weeks, if the times are seconds.
func (r *reader) hasLongRoutes(t timetable) bool {
	const longRoute = horizon / 5
	work := 0.0
	for i := range r.Jobs {
		spent := r.Jobs[i].Setup + r.Jobs[i].Service
		if spent > horizon {
			return true
		}
		work += spent + r.longestWayTo(i)
	}
	isCutShort := func(s span) bool {
		return s.close-r.clock.origin > horizon && s.close-r.clock.origin < horizon*1000
	}
	return work > longRoute*float64(len(r.Vehicles)) && slices.ContainsFunc(t.all, isCutShort)
}

// addWindows sets the hours of vehicles and customers. A window that no vehicle's hours meet may be moved to an end of
// our clocks, where none meets it either.
func (r *reader) addWindows() {
	for i, v := range r.Vehicles {
		if v.TimeWindow != nil {
			r.in.Vehicles[i].Window = new(r.window(v.TimeWindow))
		}
	}
	var moved []string
	for i := range r.Jobs {
		var windows []model.Window
		for k, ends := range r.Jobs[i].TimeWindows {
			window := r.window(ends)
			if ends[1] < r.clock.origin || window.Open == model.NeverCloses {
				moved = append(moved, fmt.Sprintf("%s.time_windows[%d]", jobPath(i), k))
			}
			windows = append(windows, window)
		}
		if len(windows) == 1 {
			r.in.Customers[i].Window = &windows[0]
		} else {
			r.in.Customers[i].Windows = windows
		}
	}
	if len(moved) > 0 {
		r.notes.Add("windows far outside the hours of every vehicle are shown at the first or last time there is: %s",
			fault.List(moved, mostNamed))
	}
}

func (r *reader) window(ends []float64) model.Window {
	return model.Window{Open: r.clock.length(ends[0] - r.clock.origin), Close: r.clock.length(ends[1] - r.clock.origin)}
}
