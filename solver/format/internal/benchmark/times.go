package benchmark

import (
	"math"
	"strconv"
	"time"

	"github.com/stowroute/stowroute/solver/format/internal/fault"
	"github.com/stowroute/stowroute/solver/model"
)

// timeUnitFor picks the unit of a file's times, which such files do not state. It changes the clock times shown, and
// never the routes.
func timeUnitFor(longest float64, notes fault.Notes) time.Duration {
	if longest <= model.NeverCloses.Minutes() {
		return time.Minute
	}
	notes.Add("its times run up to %.0f, so they are read as seconds, and a unit of distance takes one second", longest)
	return time.Second
}

// speedFor gives the speed at which a unit of distance takes a unit of time.
func speedFor(unit time.Duration) float64 { return float64(time.Hour / unit) }

// largest gives the largest number among some fields, or 0.
func largest(fields []string) float64 {
	var most float64
	for _, text := range fields {
		if value, err := strconv.ParseFloat(text, 64); err == nil && value > most {
			most = value
		}
	}
	return most
}

// largestAhead is like largest, for the lines that are left, from some field on.
func (l *lines) largestAhead(firstField int) float64 {
	var most float64
	for fields := range l.ahead() {
		most = max(most, largest(fields[min(firstField, len(fields)):]))
	}
	return most
}

// time reads field i as a number of units, to the millisecond.
func (l *lines) time(i int, what string, unit time.Duration) time.Duration {
	value := l.amount(i, what)
	if most := int(model.NeverCloses / unit); value > float64(most) {
		l.fail("%s is %g; even as seconds that is over the limit of %d", what, value, most)
		return 0
	}
	return time.Duration(math.Round(value*float64(unit.Milliseconds()))) * time.Millisecond
}

// window reads fields i and i+1.
func (l *lines) window(i int, unit time.Duration) *model.Window {
	w := &model.Window{Open: l.time(i, "the window's start", unit), Close: l.time(i+1, "the window's end", unit)}
	if w.Close < w.Open {
		l.fail("the window ends before it starts")
	}
	return w
}
