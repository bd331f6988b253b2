package spec

import (
	"fmt"
	"regexp"
	"strings"
	"time"

	"github.com/stowroute/stowroute/api/v1alpha1"
	"github.com/stowroute/stowroute/solver/model"
)

var clockPattern = regexp.MustCompile(`^([0-9]{1,6}):([0-5][0-9])(?::([0-5][0-9](?:\.[0-9]{1,3})?))?$`)

// clock is 0 for no text.
func (t *translator) clock(path, text string) time.Duration {
	part := clockPattern.FindStringSubmatch(text)
	if part == nil {
		if text != "" {
			t.fail(path, `%q is not a time of day such as "08:30"`, text)
		}
		return 0
	}
	clock, _ := time.ParseDuration(part[1] + "h" + part[2] + "m0" + part[3] + "s")
	return clock
}

// duration is 0 for no text.
func (t *translator) duration(path string, text v1alpha1.Duration) time.Duration {
	d, err := time.ParseDuration(string(text))
	if text != "" && (err != nil || text == "0") {
		t.fail(path, "%q is not a length of time such as 30s, 10m or 1h30m", text)
	}
	return d
}

// exactClock keeps the milliseconds that model.FormatClock rounds away.
func exactClock(clock time.Duration) v1alpha1.Clock {
	if clock%time.Second == 0 {
		return v1alpha1.Clock(model.FormatClock(clock))
	}
	return v1alpha1.Clock(fmt.Sprintf("%s:%06.3f", model.FormatClock(clock.Truncate(time.Minute)), (clock % time.Minute).Seconds()))
}

// DurationOf writes 1h30m for 1h30m0s, and nothing for 0.
func DurationOf(d time.Duration) v1alpha1.Duration {
	text := d.String()
	switch {
	case d == 0:
		return ""
	case d.Abs() < time.Millisecond:
		text = fmt.Sprintf("%.6fms", float64(d)/1e6)
	case d%time.Hour == 0:
		text = strings.TrimSuffix(text, "0m0s")
	case d%time.Minute == 0:
		text = strings.TrimSuffix(text, "0s")
	}
	return v1alpha1.Duration(text)
}
