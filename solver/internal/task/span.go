package task

import (
	"cmp"
	"time"

	"github.com/stowroute/stowroute/solver/model"
)

const (
	never = 1 << 50
	// closed stands for a closed road in the matrix of times.
	closed = -1
)

// Span sums up the times of a run of stops, so that two runs join in constant
// time (Vidal, Crainic, Gendreau and Prins 2013). It is in milliseconds.
type Span struct {
	// Duration is the least time from the first stop's start to the last one's
	// end, waiting included.
	Duration int64
	// Earliest and Latest bound the starts that keep to that duration and to
	// every window. Latest is negative if a window is missed.
	Earliest, Latest int64
}

func newSpan(window *model.Window, service time.Duration) Span {
	if window == nil {
		return Span{service.Milliseconds(), 0, never}
	}
	return Span{service.Milliseconds(), window.Open.Milliseconds(), window.Close.Milliseconds()}
}

func shift(v *model.Vehicle) int64 { return cmp.Or(v.MaxShift.Milliseconds(), never) }

// Then is s, a drive, and next.
func (s Span) Then(drive int64, next Span) Span {
	lead := s.Duration + drive
	if s.Latest < 0 || s.Earliest+lead > next.Latest {
		return Span{Latest: -1}
	}
	wait := max(next.Earliest-lead-s.Latest, 0)
	return Span{
		Duration: lead + wait + next.Duration,
		Earliest: max(next.Earliest-lead, s.Earliest) - wait,
		Latest:   min(next.Latest-lead, s.Latest),
	}
}

// Suits reports whether the vehicle can drive a whole route with this span.
func (s Span) Suits(v *Vehicle) bool { return s.Latest >= 0 && s.Duration <= v.Shift }

// Drive is the milliseconds from one node to another of a Timed task.
// A closed road takes longer than any window allows.
func (t *Task) Drive(from, to int32) int64 {
	if drive := t.travel[int(from)*len(t.Nodes)+int(to)]; drive != closed {
		return int64(drive)
	}
	return 2 * never
}

// Span is that of a whole route. If the task is not Timed it suits any vehicle.
func (t *Task) Span(stops []int32) Span {
	if !t.Timed {
		return Span{}
	}
	return roundTrip(stops, func(node int32) Span { return t.Nodes[node].Visit }, t.Drive)
}

func roundTrip(stops []int32, visit func(int32) Span, drive func(from, to int32) int64) Span {
	span, previous := visit(0), int32(0)
	for _, stop := range stops {
		span, previous = span.Then(drive(previous, stop), visit(stop)), stop
	}
	return span.Then(drive(previous, 0), visit(0))
}
