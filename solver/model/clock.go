package model

import (
	"cmp"
	"fmt"
	"time"
)

// Window is a span of time, counted from midnight. Both ends belong to it.
type Window struct{ Open, Close time.Duration }

// NeverCloses is the Close of a window that has only a start.
const NeverCloses = maxTime

// FormatClock writes a time counted from midnight as 08:30, or as 08:30:15 if
// it has seconds. Hours run on past 24.
func FormatClock(t time.Duration) string {
	seconds := int64(t.Round(time.Second) / time.Second)
	if seconds%60 == 0 {
		return fmt.Sprintf("%02d:%02d", seconds/3600, seconds/60%60)
	}
	return fmt.Sprintf("%02d:%02d:%02d", seconds/3600, seconds/60%60, seconds%60)
}

// check takes the name of the field that holds the window. Nil has no fault.
func (w *Window) check(field string) *Fault {
	if w == nil {
		return nil
	}
	if w.Close < w.Open {
		return faultAt(field, "closes before it opens; past midnight, count the hours on, as in 25:30")
	}
	return cmp.Or(checkTime("open", w.Open), checkTime("close", w.Close)).under(field)
}
