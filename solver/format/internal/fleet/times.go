package fleet

import (
	"cmp"
	"errors"
	"strings"
	"time"

	"github.com/stowroute/stowroute/solver/format/internal/cell"
	"github.com/stowroute/stowroute/solver/format/internal/word"
	"github.com/stowroute/stowroute/solver/model"
)

// A bare number that would make a time longer or shorter than these is more likely in another unit.
const (
	longestShift  = 168 * time.Hour
	longestStint  = 24 * time.Hour
	shortestPause = 2 * time.Minute
)

var timeUnits = word.Index(map[time.Duration]string{
	time.Hour:   hourWords,
	time.Minute: minuteWords,
	time.Second: "s sec secs sek second seconds sekunden",
})

// timeUnit gives the one that the heading names, or 0.
func (e entry) timeUnit() time.Duration {
	return cmp.Or(timeUnits[e.words.last(inHours|inMinutes)], cell.TimeUnit(e.column.Unit()))
}

// duration takes a bare number in the heading's unit, or else in the usual one, which it then reports.
func (e entry) duration(usual time.Duration) (d time.Duration, isAssumed bool, err error) {
	number, around := cutAmount(e.Value)
	unit := e.timeUnit()
	if own := timeUnits[fold(around)]; own != 0 {
		d, err = cell.Duration(number, own)
		return d, false, err
	}
	d, err = cell.Duration(e.Value, cmp.Or(unit, usual))
	return d, unit == 0 && cell.IsAmount(e.Value) && around == "", err
}

// hours reads a time that is as a rule some hours long, so that 8:00 is no number of minutes.
func (e entry) hours(longest time.Duration) (time.Duration, error) {
	if unit := e.timeUnit(); strings.Contains(e.Value, ":") && (unit == 0 || unit == time.Hour) {
		if d, err := cell.Clock(e.Value); err == nil {
			return d, nil
		}
	}
	d, isAssumed, err := e.duration(time.Hour)
	if err == nil && isAssumed && d > longest {
		return 0, errors.New("would be hours, which is too long; write its unit, as in 480 min")
	}
	return d, err
}

func (e entry) minutes() (time.Duration, error) {
	d, isAssumed, err := e.duration(time.Minute)
	if err == nil && isAssumed && d%time.Minute != 0 && d < shortestPause {
		return 0, errors.New("would be minutes, which is too short; write its unit, as in 0.75 h")
	}
	return d, err
}

// clock reads a time of day. Under a heading in minutes or seconds, a bare number counts from midnight.
func (e entry) clock() (time.Duration, error) {
	if unit := e.timeUnit(); unit != 0 && unit < time.Hour && cell.IsAmount(e.Value) {
		return cell.Duration(e.Value, unit)
	}
	return cell.Clock(e.Value)
}

// window reads working hours from one cell. They are nil for "any time".
func (e entry) window() (*model.Window, error) {
	opens, closes, ok := cell.CutWindow(e.Value)
	if !ok || len(cell.Windows(e.Value)) > 1 {
		return nil, errors.New("is not one span of working hours, such as 07:00-15:00")
	}
	var v model.Vehicle
	var openErr, closeErr error
	if opens != "" {
		hoursOf(&v).Open, openErr = cell.Clock(opens)
	}
	if closes != "" {
		hoursOf(&v).Close, closeErr = cell.Clock(closes)
	}
	return v.Window, cmp.Or(openErr, closeErr)
}
