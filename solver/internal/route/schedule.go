package route

import (
	"slices"
	"time"

	"github.com/stowroute/stowroute/solver/internal/problem"
	"github.com/stowroute/stowroute/solver/model"
)

// A step is a visit on a vehicle's day, and the drive to it.
type step struct {
	drive int64
	// durationSegment spans all its windows, which are listed if there are several.
	durationSegment
	windows []problem.Window
}

// release has a depot's step wait for goods.
func (s *step) release(at int64) {
	if s.earliest = max(s.earliest, at-s.duration); s.earliest > s.latest {
		s.latest = missed
	}
}

// startAfter is when service starts for a vehicle that arrives at a time. If all
// windows have closed, that is at once.
func (s *step) startAfter(arrival int64) int64 {
	for _, w := range s.windows {
		if arrival <= w.Close {
			return max(arrival, w.Open)
		}
	}
	if arrival > s.latest {
		return arrival
	}
	return max(arrival, s.earliest)
}

// A label is one choice of windows and breaks for the steps so far. Those two
// rules have no segment that merges in constant time, so a scheduler keeps every
// label that no other dominates.
type label struct {
	durationSegment
	// driven is the driving since the last break.
	driven int64
	// before is the label of the step before, and rested whether a break is taken on arrival.
	before int32
	rested bool
}

func (l *label) dominates(other *label) bool {
	return l.driven <= other.driven && l.duration <= other.duration && l.latest >= other.latest && l.earliest+l.duration <= other.earliest+other.duration
}

type scheduler struct {
	labels []label
	// layer is where those of the step in hand begin.
	layer int
}

// shortest gives the label of the shortest day, and of those the earliest. It is
// nil if every day misses a window.
func (s *scheduler) shortest(steps []step, t *problem.VehicleType) *label {
	if steps[0].latest < 0 {
		return nil
	}
	ahead := int64(0)
	for k := range steps {
		ahead += steps[k].drive
	}
	s.labels, s.layer = append(s.labels[:0], label{durationSegment: steps[0].durationSegment}), 0
	for k := 1; k < len(steps) && s.layer < len(s.labels); k++ {
		own, from := &steps[k], s.layer
		s.layer, ahead = len(s.labels), ahead-own.drive
		for before := from; before < s.layer; before++ {
			next, leg := label{before: int32(before)}, own.drive
			breaks, driven := breaksOn(s.labels[before].driven, leg, t)
			// Nothing is gained by an early break unless a later one is due.
			if leg += breaks * t.BreakTime; driven+ahead > t.BreakAfter {
				s.extend(label{before: next.before, rested: true}, leg+t.BreakTime, own)
				next.driven = driven
			}
			s.extend(next, leg, own)
		}
	}
	var best *label
	for i := range s.labels[s.layer:] {
		if own := &s.labels[s.layer+i]; best == nil || own.duration < best.duration || own.duration == best.duration && own.earliest < best.earliest {
			best = own
		}
	}
	return best
}

// breaksOn counts the breaks that a drive forces, each as late as it can be, and
// gives the driving since the last.
func breaksOn(driven, drive int64, t *problem.VehicleType) (breaks, since int64) {
	if driven += drive; driven <= t.BreakAfter {
		return 0, driven
	}
	breaks = (driven - 1) / t.BreakAfter
	return breaks, driven - breaks*t.BreakAfter
}

func (s *scheduler) extend(next label, leg int64, to *step) {
	from := s.labels[next.before].durationSegment
	if to.windows == nil {
		next.durationSegment = from.merge(leg, to.durationSegment)
		s.keep(next)
	}
	for _, w := range to.windows {
		next.durationSegment = from.merge(leg, durationSegment{to.duration, w.Open, w.Close})
		s.keep(next)
	}
}

func (s *scheduler) keep(own label) {
	if own.latest < 0 {
		return
	}
	layer := s.labels[s.layer:]
	for i := range layer {
		if layer[i].dominates(&own) {
			// Of two equal days, the one with fewer breaks is the plainer.
			if !own.rested && own.dominates(&layer[i]) {
				layer[i] = own
			}
			return
		}
	}
	layer = slices.DeleteFunc(layer, func(other label) bool { return own.dominates(&other) })
	s.labels = append(s.labels[:s.layer+len(layer)], own)
}

// stepsOf lists a day from its start to its end.
func stepsOf(visits []problem.Visit, roads *model.Roads) []step {
	steps, release := make([]step, len(visits)), int64(0)
	for k := range slices.Backward(visits) {
		visit := &visits[k]
		steps[k] = step{roads.Time(visits[max(k-1, 0)].Location, visit.Location).Milliseconds(), durationOf(visit), visit.Windows}
		if release = max(release, visit.Release); visit.Customer == problem.NoCustomer {
			steps[k].release(release)
			release = 0
		}
	}
	return steps
}

// Schedule fills in the times of a vehicle's trips, given its visits from start
// to end. It leaves at the earliest time that keeps the day as short as it can be.
func Schedule(trips []model.Route, t *problem.VehicleType, visits []problem.Visit, roads *model.Roads) {
	steps := stepsOf(visits, roads)
	var s scheduler
	now, rested, best := steps[0].earliest, make([]bool, len(steps)), s.shortest(steps, t)
	if best != nil {
		now = max(now, best.earliest)
		for k, own := len(steps)-1, best; k > 0; k, own = k-1, &s.labels[own.before] {
			rested[k] = own.rested
		}
	}
	clock := func(milliseconds int64) time.Duration { return time.Duration(milliseconds) * time.Millisecond }
	driven, k := int64(0), 1
	for i := range trips {
		r := &trips[i]
		r.Late, r.Departure = best == nil || best.duration > t.MaxShift, clock(now)
		for stop := 0; stop <= len(r.Stops); stop, k = stop+1, k+1 {
			rest := func(after int64) {
				r.Breaks = append(r.Breaks, model.Break{Before: stop, Start: clock(now + after), Duration: clock(t.BreakTime)})
				now, driven = now+after+t.BreakTime, 0
			}
			left := steps[k].drive
			for driven+left > t.BreakAfter {
				left -= t.BreakAfter - driven
				rest(t.BreakAfter - driven)
			}
			if now, driven = now+left, driven+left; rested[k] {
				rest(0)
			}
			if r.Return = clock(now); stop < len(r.Stops) {
				r.Stops[stop].Arrival = clock(now)
			}
			now = steps[k].startAfter(now) + steps[k].duration
		}
	}
}

// steps lists a day of some stops. They are good until the next call.
func (e *Evaluator) steps(stops []int32, t *problem.VehicleType) []step {
	p, last := e.problem, len(stops)+1
	e.day = slices.Grow(e.day[:0], last+1)[:last+1]
	visit, release := t.End, int64(0)
	for k := last; k > 0; k-- {
		before := t.Start
		if k > 1 {
			before = stops[k-2]
		}
		own := &e.day[k]
		own.drive, own.durationSegment = p.Drive(before, visit), e.durations[visit]
		if e.labelled {
			own.windows = p.Visits[visit].Windows
		}
		if release = max(release, e.releases[visit]); p.IsDepot(visit) {
			own.release(release)
			release = 0
		}
		visit = before
	}
	e.day[0] = step{durationSegment: e.durations[t.Start]}
	e.day[0].release(release)
	return e.day
}

// exactly corrects the segment of a whole day for what segments leave out.
func (e *Evaluator) exactly(whole durationSegment, steps []step, t *problem.VehicleType) durationSegment {
	if !e.labelled || whole.latest < 0 || whole.duration <= t.BreakAfter && !slices.ContainsFunc(steps, func(s step) bool { return s.windows != nil }) {
		return whole
	}
	if best := e.scheduler.shortest(steps, t); best != nil {
		return best.durationSegment
	}
	whole.latest = missed
	return whole
}

// timeDay is timeAll for a problem whose days need steps.
func (e *Evaluator) timeDay(r *Route, t *problem.VehicleType) {
	steps, last := e.steps(r.Stops, t), len(r.Stops)
	r.gaps = slices.Grow(r.gaps[:0], last+1)[:last+1]
	prefix, suffix := steps[0].durationSegment, steps[last+1].durationSegment
	for gap := range r.gaps {
		back := last - gap
		r.gaps[gap].prefix, r.gaps[gap].drive, r.gaps[back].suffix = prefix, steps[gap+1].drive, suffix
		prefix, suffix = prefix.merge(steps[gap+1].drive, steps[gap+1].durationSegment), steps[back].merge(steps[back+1].drive, suffix)
	}
	r.day = e.exactly(prefix, steps, t)
}

// dayOf is the exact segment of a day of some stops.
func (e *Evaluator) dayOf(stops []int32, t *problem.VehicleType) durationSegment {
	steps := e.steps(stops, t)
	whole := steps[0].durationSegment
	for k := 1; k < len(steps) && whole.latest >= 0; k++ {
		whole = whole.merge(steps[k].drive, steps[k].durationSegment)
	}
	return e.exactly(whole, steps, t)
}
