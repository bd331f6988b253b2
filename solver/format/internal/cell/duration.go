package cell

import (
	"cmp"
	"errors"
	"regexp"
	"strings"
	"time"

	"github.com/stowroute/stowroute/solver/format/internal/word"
)

var (
	// durationPattern matches one part of a duration, such as the 1h of 1h30m.
	durationPattern = regexp.MustCompile(`^([\d.,]+)\s*([a-zäö]*)\.?\s*`)

	timeUnits = word.Index(map[time.Duration]string{
		time.Second: "s sec secs sek second seconds sekunden",
		time.Minute: "m mn min mins minute minutes minuten minutos minuti",
		time.Hour:   "h hr hrs hour hours std stunden",
	})

	errNotADuration   = errors.New("is not a length of time such as 10, 10 min or 0:10")
	errHoursOrMinutes = errors.New("could be hours or minutes; write it as in 10 min")
)

// TimeUnit gives the length of the unit that some text spells, or 0.
func TimeUnit(text string) time.Duration { return timeUnits[text] }

// IsMinutesOrSeconds reports whether text spells one of those units.
func IsMinutesOrSeconds(text string) bool {
	unit := TimeUnit(text)
	return unit == time.Minute || unit == time.Second
}

// Duration reads 10 min, 1h30m, 1h30, PT10M, 0:10 (hours and minutes), or a bare number of the given unit.
func Duration(text string, unit time.Duration) (time.Duration, error) {
	const longest = 500 * time.Hour
	text = strings.TrimPrefix(strings.ToLower(text), "pt")
	if strings.Contains(text, ":") {
		return durationAsClock(text)
	}
	total := 0.0
	for text != "" {
		parts := durationPattern.FindStringSubmatch(text)
		if parts == nil {
			return 0, errNotADuration
		}
		if parts[2] != "" {
			unit = TimeUnit(parts[2])
		}
		amount, err := Number(parts[1], 0)
		total += amount * float64(unit)
		if err != nil || unit == 0 || total > float64(longest) {
			return 0, errNotADuration
		}
		text = text[len(parts[0]):]
		// A bare number that follows is of the next smaller unit.
		unit /= 60
	}
	return time.Duration(total).Round(time.Millisecond), nil
}

func durationAsClock(text string) (time.Duration, error) {
	duration, err := Clock(text)
	if err != nil {
		return 0, errNotADuration
	}
	if strings.Count(text, ":") == 1 && duration >= 3*time.Hour {
		return 0, errHoursOrMinutes
	}
	return duration, nil
}

// IsDuration reports whether text is a length of time.
func IsDuration(text string) bool {
	_, err := Duration(text, time.Second)
	return err == nil
}

// ServiceTime reads how long a stop takes, under a heading that may have a unit. A bare number is otherwise minutes.
func (c Cell) ServiceTime(unit string) (time.Duration, error) {
	text := c.Value
	if strings.Count(text, ":") == 1 && !c.Exact {
		lead, _, _ := strings.Cut(text, ":")
		switch {
		case unit == "mm:ss" || unit == "m:ss":
			text = "0:" + strings.Repeat("0", max(0, 2-len(lead))) + text
		case IsMinutesOrSeconds(unit) && strings.TrimLeft(lead, "0") != "":
			return 0, errHoursOrMinutes
		}
	}
	return Duration(text, cmp.Or(TimeUnit(unit), time.Minute))
}
