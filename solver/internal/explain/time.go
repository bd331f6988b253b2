package explain

import (
	"fmt"
	"time"

	"github.com/stowroute/stowroute/solver/internal/problem"
	"github.com/stowroute/stowroute/solver/internal/route"
	"github.com/stowroute/stowroute/solver/model"
)

func shiftRoom(t *problem.VehicleType) float64 { return float64(t.MaxShift) }

// A quickestTrip goes to one customer and back by the quickest ways, with no break.
type quickestTrip struct {
	driving, arrival, end int64
}

func (x *Explainer) quickestTrip(visit int32, t *problem.VehicleType) quickestTrip {
	own := &x.problem.Visits[visit]
	opens := x.problem.Visits[t.Start].Open
	out, back := x.ways.Least(t, visit, route.ByTime)
	trip := quickestTrip{driving: int64(out) + int64(back), arrival: max(opens, own.Release) + int64(out)}
	trip.end = route.ServiceStart(own, trip.arrival) + own.Service + int64(back)
	return trip
}

// A timeLimit is one that even the quickest trip to a customer may pass.
type timeLimit int

const (
	noLimit timeLimit = iota
	windowCloses
	lastReturn
	lastDeparture
	longestShift
	// withBreaks is any of the others, once breaks are taken.
	withBreaks
)

// A timeAnswer is the limit that was last found for a customer and a type.
type timeAnswer struct {
	visit   int32
	vehicle *problem.VehicleType
	passed  timeLimit
}

func (a timeAnswer) isFor(visit int32, t *problem.VehicleType) bool {
	return a.vehicle != nil && a.visit == visit && a.vehicle.SameTimingClass(t) && a.vehicle.MaxShift == t.MaxShift
}

func (x *Explainer) tooLate(visit int32, t *problem.VehicleType) bool {
	if !x.problem.Timed {
		return false
	}
	if !x.timed.isFor(visit, t) {
		x.timed = timeAnswer{visit: visit, vehicle: t, passed: x.limitPassed(visit, t)}
	}
	return x.timed.passed != noLimit
}

func (x *Explainer) limitPassed(visit int32, t *problem.VehicleType) timeLimit {
	p := x.problem
	if x.evaluator.Price(problem.AnyOf(t.Index), route.Forward([]int32{visit})).OnTime(t) {
		return noLimit
	}
	own := &p.Visits[visit]
	switch trip := x.quickestTrip(visit, t); {
	case trip.arrival > own.Close:
		return windowCloses
	case trip.end > p.Visits[t.End].Close:
		return lastReturn
	case own.Release > p.Visits[t.Start].Close:
		return lastDeparture
	case trip.driving+own.Service > t.MaxShift:
		return longestShift
	case t.BreakTime > 0 && trip.driving > t.BreakAfter && x.directIsQuickest():
		return withBreaks
	}
	return noLimit
}

func (x *Explainer) whyTooLate(visit int32, t *problem.VehicleType) string {
	p := x.problem
	v := x.vehicle(t)
	own := &p.Visits[visit]
	trip := x.quickestTrip(visit, t)
	backBy := p.Visits[t.End].Close
	delay := ""
	if own.Release > p.Visits[t.Start].Open {
		delay = ", as its goods are released at " + clock(own.Release)
	}
	switch passed := x.limitPassed(visit, t); {
	case passed == windowCloses:
		return fmt.Sprintf("its window closes at %s, but no vehicle can be there before %s%s",
			clock(own.Close), clock(trip.arrival), delay)
	case passed == lastReturn && v.Window != nil && v.Window.Close.Milliseconds() == backBy:
		return fmt.Sprintf("%s cannot be done before %s%s, but its hours end at %s",
			v.Name, clock(trip.end), delay, clock(backBy))
	case passed == lastReturn:
		return fmt.Sprintf("no vehicle can be back before %s%s, but the depot closes at %s",
			clock(trip.end), delay, clock(backBy))
	case passed == lastDeparture:
		return fmt.Sprintf("its goods are released at %s, but the depot closes at %s",
			clock(own.Release), clock(p.Visits[t.Start].Close))
	case passed == longestShift:
		return fmt.Sprintf("the trip takes %v, over the longest shift of %s, %v",
			duration(trip.driving+own.Service).Round(time.Second), v.Name, v.MaxShift)
	}
	return fmt.Sprintf("with the breaks of %s, after each %v of driving, "+
		"even a trip of its own misses a window, the hours or the shift", v.Name, v.Breaks.After)
}

// directIsQuickest reports whether no way through another stop beats the direct one.
func (x *Explainer) directIsQuickest() bool {
	t := &x.problem.Model.Travel
	unrounded := t.Rounding == "" || t.Rounding == model.Unrounded
	return t.Distances == nil && t.Durations == nil && len(t.Closed) == 0 && unrounded
}

func duration(milliseconds int64) time.Duration {
	return time.Duration(milliseconds) * time.Millisecond
}

func clock(milliseconds int64) string { return model.FormatClock(duration(milliseconds)) }
