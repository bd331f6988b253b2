package convert

import (
	"cmp"
	"fmt"
	"regexp"
	"strings"
	"time"

	"github.com/stowroute/stowroute/api/v1alpha1"
	"github.com/stowroute/stowroute/solver/model"
)

var clockPattern = regexp.MustCompile(`^([0-9]{1,6}):([0-5][0-9])(?::([0-5][0-9](?:\.[0-9]{1,3})?))?$`)

// ParseClock reads a time of day, such as "08:30", as the time since midnight.
func ParseClock(text string) (sinceMidnight time.Duration, ok bool) {
	parts := clockPattern.FindStringSubmatch(text)
	if parts == nil {
		return 0, false
	}
	hours := parts[1]
	minutes := parts[2]
	seconds := cmp.Or(parts[3], "0")
	sinceMidnight, _ = time.ParseDuration(hours + "h" + minutes + "m" + seconds + "s") // the pattern has checked it
	return sinceMidnight, true
}

// Clock is like [ParseClock], but gives 0 for text that is no time of day.
func Clock(text string) time.Duration {
	sinceMidnight, _ := ParseClock(text)
	return sinceMidnight
}

// clock reads a time of day. One that is left out is 0.
func (r *reader) clock(at path, text string) time.Duration {
	sinceMidnight, ok := ParseClock(text)
	if !ok && text != "" {
		r.fail(at, `%q is not a time of day such as "08:30"`, text)
	}
	return sinceMidnight
}

// clockOf writes a time of day, with the milliseconds that [model.FormatClock] rounds away.
func clockOf(sinceMidnight time.Duration) v1alpha1.Clock {
	if sinceMidnight%time.Second == 0 {
		return v1alpha1.Clock(model.FormatClock(sinceMidnight))
	}
	minute := model.FormatClock(sinceMidnight.Truncate(time.Minute))
	seconds := (sinceMidnight % time.Minute).Seconds()
	return v1alpha1.Clock(fmt.Sprintf("%s:%06.3f", minute, seconds))
}

// duration reads a length of time. One that is left out is 0.
func (r *reader) duration(at path, text v1alpha1.Duration) time.Duration {
	if text == "" {
		return 0
	}
	length, err := time.ParseDuration(string(text))
	if err != nil || text == "0" {
		r.fail(at, "%q is not a length of time such as 30s, 10m or 1h30m", text)
	}
	return length
}

// timeLimit reads a length of time for which the model has 0 mean "no limit".
func (r *reader) timeLimit(at path, text v1alpha1.Duration) time.Duration {
	limit := r.duration(at, text)
	if text != "" && (limit <= 0 || limit > 500*time.Hour) {
		r.fail(at, "must be above 0 and at most 500h, but is %s", text)
	}
	return limit
}

// DurationOf writes 1h30m for 1h30m0s, and nothing for 0.
func DurationOf(length time.Duration) v1alpha1.Duration {
	text := length.String()
	switch {
	case length == 0:
		return ""
	case length.Abs() < time.Millisecond:
		text = fmt.Sprintf("%.6fms", float64(length)/1e6)
	case length%time.Hour == 0:
		text = strings.TrimSuffix(text, "0m0s")
	case length%time.Minute == 0:
		text = strings.TrimSuffix(text, "0s")
	}
	return v1alpha1.Duration(text)
}

func (r *reader) window(at path, given v1alpha1.Window) model.Window {
	window := model.Window{Open: r.clock(at.field("open"), string(given.Open)), Close: model.NeverCloses}
	if given.Close != "" {
		window.Close = r.clock(at.field("close"), string(given.Close))
	}
	return window
}

// optionalWindow takes a window with neither end as left out.
func (r *reader) optionalWindow(at path, given *v1alpha1.Window) *model.Window {
	if given == nil || *given == (v1alpha1.Window{}) {
		return nil
	}
	return new(r.window(at, *given))
}

func windowOf(window *model.Window) *v1alpha1.Window {
	if window == nil {
		return nil
	}
	written := &v1alpha1.Window{Open: clockOf(window.Open)}
	if window.Close != model.NeverCloses {
		written.Close = clockOf(window.Close)
	}
	return written
}
