package route

import (
	"slices"

	"github.com/stowroute/stowroute/solver/internal/problem"
)

// A step is a visit on a vehicle's day, and the drive to it. A day is listed in steps
// where the segments of a route are not enough to time it.
type step struct {
	drive int64
	// timeSegment spans all its windows, which are listed if there are several.
	timeSegment
	windows []problem.Window
	release int64
	atDepot bool
}

func (s *step) set(drive int64, v *problem.Visit) {
	s.drive = drive
	s.timeSegment = timeOf(v)
	s.windows = v.Windows
	s.release = v.Release
	s.atDepot = v.Customer == problem.NoCustomer
}

// stepsOf lists a day of some stops, from its start to its end. They are good until the next call.
func (e *Evaluator) stepsOf(stops []int32, t *problem.VehicleType) []step {
	p := e.problem
	count := len(stops) + 2
	e.steps = slices.Grow(e.steps[:0], count)[:count]
	e.steps[0].set(0, &p.Visits[t.Start])
	previous := t.Start
	for k, stop := range stops {
		e.steps[k+1].set(p.Drive(previous, stop), &p.Visits[stop])
		previous = stop
	}
	e.steps[count-1].set(p.Drive(previous, t.End), &p.Visits[t.End])
	if e.rules.hasReleaseTimes {
		holdForReleases(e.steps)
	}
	return e.steps
}

// timeOfSteps is the time of a whole day.
func (e *Evaluator) timeOfSteps(steps []step, t *problem.VehicleType) timeSegment {
	day := mergeSteps(steps)
	if !e.rules.needsLabels || !day.keepsWindows() {
		return day
	}
	if best := e.layers.shortest(steps, t); best != nil {
		return best.timeSegment
	}
	day.latest = missed
	return day
}

// shortest labels the steps of a day. It gives the label of the shortest day, and of
// those the earliest. It is nil if every day misses a window.
func (s *layers) shortest(steps []step, t *problem.VehicleType) *label {
	var day workload
	for k := range steps {
		day.driving += steps[k].drive
	}
	rule := breakRuleOf(t)
	if !day.needsBreak(rule) {
		rule = noBreaks
	}
	s.begin(steps[0].timeSegment)
	var memory [4]timeSegment
	for k := 1; k < len(steps); k++ {
		s.extend(s.last(), steps[k].drive, steps[k].appendWindows(memory[:0]), rule)
	}
	var best *label
	ends := s.last()
	for i := range ends {
		if best == nil || ends[i].shorterThan(best.timeSegment) {
			best = &ends[i]
		}
	}
	return best
}

func (s timeSegment) shorterThan(other timeSegment) bool {
	if s.duration != other.duration {
		return s.duration < other.duration
	}
	return s.earliest < other.earliest
}

// appendWindows appends a segment for each of a step's windows.
func (s *step) appendWindows(segments []timeSegment) []timeSegment {
	if s.windows == nil {
		return append(segments, s.timeSegment)
	}
	for _, w := range s.windows {
		segments = append(segments, timeSegment{duration: s.duration, earliest: w.Open, latest: w.Close})
	}
	return segments
}

// mergeSteps is the segment of a whole day.
func mergeSteps(steps []step) timeSegment {
	day := steps[0].timeSegment
	for k := 1; k < len(steps) && day.keepsWindows(); k++ {
		day = day.merge(steps[k].drive, steps[k].timeSegment)
	}
	return day
}

// serviceStart is when service starts for a vehicle that arrives at a time. If all
// windows have closed, that is at once.
func (s *step) serviceStart(arrival int64) int64 {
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

// ServiceStart is when the service of a visit starts for a vehicle that arrives at a time.
func ServiceStart(v *problem.Visit, arrival int64) int64 {
	var own step
	own.set(0, v)
	return own.serviceStart(arrival)
}
