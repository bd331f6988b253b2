package cell

import (
	"errors"
	"math"
	"regexp"
	"strconv"
	"strings"
	"time"
)

var (
	// clockPattern matches 8:30, 08:30:15, 8.30, 8h30, 8h, 8 Uhr, 8:30 pm and 8am.
	clockPattern = regexp.MustCompile(
		`^(\d{1,3})(?:\s*([:.h])\s*(\d\d)(?:[:.](\d\d(?:\.\d+)?))?)?\s*(h|hrs?|uhr|uur|u|([ap])\.?\s?m\.?)?$`)
	// militaryPattern matches 830, 0830 and 083015.
	militaryPattern = regexp.MustCompile(`^([0-2]\d|\d)([0-5]\d)$|^([0-2]\d)([0-5]\d)([0-5]\d)$`)
	// After a date a time may have its zone.
	zonePattern = regexp.MustCompile(`(:\d\d(?:\.\d+)?) ?(z|utc|[-+]\d\d:?\d\d)$`)

	errNotAClock = errors.New("is not a time of day such as 08:30")
)

// A writtenClock is a time of day in its parts.
type writtenClock struct {
	hours, minutes int
	seconds        float64
	// separator stands after the hours, and suffix after all the digits.
	separator, suffix string
	// half is "a" or "p" on the 12-hour clock.
	half string
}

func splitClock(text string) (clock writtenClock, ok bool) {
	parts := clockPattern.FindStringSubmatch(text)
	if parts == nil {
		return writtenClock{}, false
	}
	clock = writtenClock{separator: parts[2], suffix: parts[5], half: parts[6]}
	// A number that is left out is 0.
	clock.hours, _ = strconv.Atoi(parts[1])
	clock.minutes, _ = strconv.Atoi(parts[3])
	clock.seconds, _ = strconv.ParseFloat(parts[4], 64)
	return clock, true
}

// isPossible lets the hours count on past midnight only before a colon.
func (c writtenClock) isPossible() bool {
	switch {
	case c.minutes > 59 || c.seconds >= 60:
		return false
	case c.half != "":
		return c.hours >= 1 && c.hours <= 12
	default:
		return c.hours <= 24 || c.separator == ":"
	}
}

func (c writtenClock) sinceMidnight() time.Duration {
	hours := c.hours
	if c.half != "" {
		hours %= 12
	}
	if c.half == "p" {
		hours += 12
	}
	milliseconds := time.Duration(math.Round(c.seconds*1000)) * time.Millisecond
	return time.Duration(hours)*time.Hour + time.Duration(c.minutes)*time.Minute + milliseconds
}

// Clock reads a time of day. A bare number is an hour; with a decimal point it reads as a clock, so 8.30 is half past
// eight, and 8.5 is refused. A date before it is passed over.
func Clock(text string) (time.Duration, error) {
	clock, ok := splitClock(plainClock(text))
	if !ok || !clock.isPossible() {
		return 0, errNotAClock
	}
	if clock.separator == "." && clock.hours == 0 && clock.minutes > 0 && clock.suffix == "" {
		return 0, errors.New("could be a clock or a fraction of a day; write it as in 08:30")
	}
	return clock.sinceMidnight(), nil
}

// plainClock takes a date and a zone off a time, and gives 0830 and noon a colon.
func plainClock(text string) string {
	date, text := CutDate(strings.ToLower(OneLine(text)))
	if date != "" {
		return zonePattern.ReplaceAllString(text, "$1")
	}
	if text == "noon" {
		return "12:00"
	}
	digits := militaryPattern.FindStringSubmatch(text)
	switch {
	case digits == nil:
		return text
	case digits[1] != "":
		return digits[1] + ":" + digits[2]
	default:
		return strings.Join(digits[3:], ":")
	}
}

// ClockIn reads a time of day under a heading that may have a unit. If that is minutes or seconds, a bare number counts
// from midnight.
func ClockIn(text, unit string) (time.Duration, error) {
	if IsMinutesOrSeconds(unit) && !strings.Contains(text, ":") {
		return Duration(text, TimeUnit(unit))
	}
	return Clock(text)
}

// HasZone reports whether text is a date and a time with its zone.
func HasZone(text string) bool {
	date, _ := CutDate(text)
	return date != "" && zonePattern.MatchString(strings.ToLower(text))
}

// IsClock is true only for a time that cannot be a plain number or a code, such as 8:30 or 8am.
func IsClock(text string) bool {
	_, err := Clock(text)
	return err == nil && !HasOnlyDigits(text) && !IsDate(text) && !shortDatePattern.MatchString(text)
}

// IsSmallAmountOrTime reports whether text could be a time of day in some unit.
func IsSmallAmountOrTime(text string) bool {
	_, err := Clock(text)
	return err == nil && !IsDate(text) || IsSmallAmount(text)
}
