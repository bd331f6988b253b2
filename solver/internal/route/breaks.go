package route

import "github.com/stowroute/stowroute/solver/internal/problem"

// breakRule is the rule that a driver rests after so much driving. A break may be taken
// anywhere on a leg, so the rule reads the same from either end of the day.
type breakRule struct{ after, duration int64 }

// noBreaks is the rule of a day that is too short to need one.
var noBreaks = breakRule{after: problem.Never}

func breakRuleOf(t *problem.VehicleType) breakRule {
	return breakRule{after: t.BreakAfter, duration: t.BreakTime}
}

// A spell is what a driver has done since the last break. A break resets all of it.
type spell struct{ driven int64 }

func (s spell) plus(other spell) spell { return spell{driven: s.driven + other.driven} }

// within reports whether a spell leaves at least as much room as another.
func (s spell) within(other spell) bool { return s.driven <= other.driven }

// drive gives the time that a leg takes with the breaks that it forces, each as late as
// it can be, and the spell at its end.
func (b breakRule) drive(before spell, drive int64) (took int64, after spell) {
	driven := before.driven + drive
	if driven <= b.after {
		return drive, spell{driven: driven}
	}
	breaks := (driven - 1) / b.after
	return drive + breaks*b.duration, spell{driven: driven - breaks*b.after}
}

// A workload sums up what a driver does in a day, apart from waiting and resting.
type workload struct{ driving, service int64 }

func (w workload) needsBreak(b breakRule) bool { return w.driving > b.after }

// leastDay is how long the day would be if nobody had to wait.
func (w workload) leastDay(b breakRule) int64 {
	took, _ := b.drive(spell{}, w.driving)
	return took + w.service
}
