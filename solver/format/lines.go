package format

import (
	"math"
	"strconv"
	"strings"
)

// lines reads a text of whitespace-separated numbers. The first fault sticks,
// so a reader can go on and look at err where it matters.
type lines struct {
	rest   string
	number int
	text   string // the current line, trimmed
	fields []string
	err    error
}

// next moves to the next line that is not blank.
func (l *lines) next() bool {
	for l.err == nil && l.rest != "" {
		l.text, l.rest, _ = strings.Cut(l.rest, "\n")
		l.number++
		if l.text = strings.TrimSpace(l.text); l.text != "" {
			l.fields = strings.Fields(l.text)
			return true
		}
	}
	l.text, l.fields = "", nil
	return false
}

// expect is next for a line that must be there.
func (l *lines) expect(what string) bool {
	if !l.next() {
		l.fail("the file ends before %s; it may have been cut short", what)
	}
	return l.err == nil
}

func (l *lines) fail(format string, args ...any) {
	if l.err == nil {
		l.err = errorAt(max(l.number, 1), format, args...)
	}
}

// float reads field i of the line.
func (l *lines) float(i int, what string) float64 {
	if i >= len(l.fields) {
		l.fail("%s is missing", what)
		return 0
	}
	return l.parse(l.fields[i], what)
}

func (l *lines) parse(field, what string) float64 {
	value, err := strconv.ParseFloat(field, 64)
	if err != nil || math.IsNaN(value) || math.IsInf(value, 0) {
		l.fail("%s is %s, which is not a number", what, excerpt(field))
		return 0
	}
	return value
}

// amount reads a number that may not be negative.
func (l *lines) amount(i int, what string) float64 {
	value := l.float(i, what)
	if value < 0 {
		l.fail("%s is %g, but may not be negative", what, value)
	}
	return value
}

func (l *lines) positive(i int, what string) float64 {
	value := l.float(i, what)
	if value <= 0 {
		l.fail("%s is %g, but must be above 0", what, value)
	}
	return value
}

// count reads a whole number within bounds.
func (l *lines) count(i int, what string, least, most int) int {
	switch value := l.float(i, what); {
	case value != math.Trunc(value) || value < float64(least):
		l.fail("%s is %g, but must be a whole number of at least %d", what, value, least)
	case value > float64(most):
		l.fail("%s is %.0f, over the limit of %d", what, value, most)
	default:
		return int(value)
	}
	return least
}

// end fails if the line has more than n fields.
func (l *lines) end(n int) {
	if len(l.fields) > n {
		l.fail("has %d values where %d are expected", len(l.fields), n)
	}
}
