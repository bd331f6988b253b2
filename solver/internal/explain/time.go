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
	// delay says why it leaves late, if it does.
	delay string
}

func (x *Explainer) quickestTrip(visit int32, t *problem.VehicleType) quickestTrip {
	own := &x.problem.Visits[visit]
	opens := x.problem.Visits[t.Start].Open
	out, back := x.ways.Least(t, visit, route.ByTime)
	trip := quickestTrip{driving: int64(out) + int64(back), arrival: max(opens, own.Release) + int64(out)}
	trip.end = route.ServiceStart(own, trip.arrival) + own.Service + int64(back)
	if own.Release > opens {
		trip.delay = ", as its goods are released at " + clock(own.Release)
	}
	return trip
}

func (x *Explainer) timeFault(visit int32, t *problem.VehicleType) string {
	p := x.problem
	if !p.Timed || x.evaluator.Price(problem.AnyOf(t.Index), route.Forward([]int32{visit})).OnTime(t) {
		return ""
	}
	v := x.vehicle(t)
	own := &p.Visits[visit]
	lastDeparture := p.Visits[t.Start].Close
	lastReturn := p.Visits[t.End].Close
	trip := x.quickestTrip(visit, t)
	shortest := trip.driving + own.Service
	switch {
	case trip.arrival > own.Close:
		return fmt.Sprintf("its window closes at %s, but no vehicle can be there before %s%s",
			clock(own.Close), clock(trip.arrival), trip.delay)
	case trip.end > lastReturn && v.Window != nil && v.Window.Close.Milliseconds() == lastReturn:
		return fmt.Sprintf("%s cannot be done before %s%s, but its hours end at %s",
			v.Name, clock(trip.end), trip.delay, clock(lastReturn))
	case trip.end > lastReturn:
		return fmt.Sprintf("no vehicle can be back before %s%s, but the depot closes at %s",
			clock(trip.end), trip.delay, clock(lastReturn))
	case own.Release > lastDeparture:
		return fmt.Sprintf("its goods are released at %s, but the depot closes at %s",
			clock(own.Release), clock(lastDeparture))
	case shortest > t.MaxShift:
		return fmt.Sprintf("the trip takes %v, over the longest shift of %s, %v",
			duration(shortest).Round(time.Second), v.Name, v.MaxShift)
	case t.BreakTime > 0 && trip.driving > t.BreakAfter && x.directIsQuickest():
		return fmt.Sprintf("with the breaks of %s, after each %v of driving, "+
			"even a trip of its own misses a window, the hours or the shift", v.Name, v.Breaks.After)
	}
	return ""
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
