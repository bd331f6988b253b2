package route

import (
	"time"

	"github.com/stowroute/stowroute/solver/internal/problem"
	"github.com/stowroute/stowroute/solver/model"
)

// Schedule fills in the times and breaks of a vehicle's trips, given its visits from
// start to end. It leaves at the earliest time that keeps the day as short as it can be.
func Schedule(trips []model.Route, t *problem.VehicleType, visits []problem.Visit, roads *model.Roads) {
	steps := make([]step, len(visits))
	for k := range visits {
		drive := roads.Time(visits[max(k-1, 0)].Location, visits[k].Location)
		steps[k].set(drive.Milliseconds(), &visits[k])
	}
	holdForReleases(steps)

	var s layers
	best := s.shortest(steps, t)
	d := driver{vehicle: t, now: steps[0].earliest}
	if best != nil {
		d.now = max(d.now, best.earliest)
	}
	rests := s.restsOnArrival(best, len(steps))
	dropNeedlessRests(rests, steps, d.now, breakRuleOf(t))
	k := 1
	for i := range trips {
		trip := &trips[i]
		trip.Late = best == nil || best.duration > t.MaxShift
		trip.Departure = milliseconds(d.now)
		for stop := 0; stop <= len(trip.Stops); stop++ {
			d.driveTo(trip, stop, steps[k].drive, rests[k])
			d.now = steps[k].serviceStart(d.now) + steps[k].duration
			k++
		}
	}
}

// restsOnArrival says for each step whether the day of a label, which may be nil, takes a break there.
func (s *layers) restsOnArrival(last *label, steps int) []bool {
	rests := make([]bool, steps)
	if last == nil {
		return rests
	}
	own := last
	for k := steps - 1; k > 0; k-- {
		rests[k] = own.restsOnArrival
		own = &s.layer(k - 1)[own.parent]
	}
	return rests
}

// dropNeedlessRests leaves out each break on arrival that the day can do without, the earliest first.
// Labels take a break in every long wait, since it costs nothing there.
func dropNeedlessRests(rests []bool, steps []step, departure int64, rule breakRule) {
	own := timetableOf(rests, steps, departure, rule)
	for k := range rests {
		if !rests[k] {
			continue
		}
		rests[k] = false
		without := timetableOf(rests, steps, departure, rule)
		if without.resting < own.resting && without.isNowhereLaterThan(own) {
			own = without
		} else {
			rests[k] = true
		}
	}
}

// A timetable has the start of each service of a day, and the time that its breaks take together.
type timetable struct {
	starts  []int64
	resting int64
}

func timetableOf(rests []bool, steps []step, departure int64, rule breakRule) timetable {
	day := timetable{starts: make([]int64, len(steps))}
	now := departure
	var since spell
	for k := 1; k < len(steps); k++ {
		var leg int64
		leg, since = rule.drive(since, steps[k].drive)
		if rests[k] {
			leg += rule.duration
			since = spell{}
		}
		day.resting += leg - steps[k].drive
		day.starts[k] = steps[k].serviceStart(now + leg)
		now = day.starts[k] + steps[k].duration
	}
	return day
}

func (t timetable) isNowhereLaterThan(other timetable) bool {
	for k, start := range t.starts {
		if start > other.starts[k] {
			return false
		}
	}
	return true
}

// A driver goes through a day, and writes down what happens when.
type driver struct {
	vehicle *problem.VehicleType
	now     int64
	// driven is the driving since the last break.
	driven int64
}

// driveTo goes to a stop of a trip, or after the last one to the depot.
func (d *driver) driveTo(trip *model.Route, stop int, drive int64, restsOnArrival bool) {
	for d.driven+drive > d.vehicle.BreakAfter {
		untilBreak := d.vehicle.BreakAfter - d.driven
		drive -= untilBreak
		d.now += untilBreak
		d.rest(trip, stop)
	}
	d.now += drive
	d.driven += drive
	if restsOnArrival {
		d.rest(trip, stop)
	}
	if stop < len(trip.Stops) {
		trip.Stops[stop].Arrival = milliseconds(d.now)
	} else {
		trip.Return = milliseconds(d.now)
	}
}

func (d *driver) rest(trip *model.Route, before int) {
	rest := model.Break{Before: before, Start: milliseconds(d.now), Duration: milliseconds(d.vehicle.BreakTime)}
	trip.Breaks = append(trip.Breaks, rest)
	d.now += d.vehicle.BreakTime
	d.driven = 0
}

func milliseconds(count int64) time.Duration { return time.Duration(count) * time.Millisecond }
