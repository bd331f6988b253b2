// Package benchmark reads the text formats of the literature, which are 2L-CVRP, VRPLIB and Solomon's, and writes
// solutions as CVRPLIB does.
package benchmark

import (
	"iter"
	"math"
	"strconv"
	"strings"

	"github.com/stowroute/stowroute/solver/format/internal/fault"
	"github.com/stowroute/stowroute/solver/model"
)

// vehicleName names the vehicles of a file that has one type of them.
const vehicleName = "truck"

// lines reads a text of numbers with white space between them. The first fault sticks, so a reader can go on and look
// at err where it matters.
type lines struct {
	rest string
	// number, text and fields are those of the current line, which is trimmed.
	number int
	text   string
	fields []string
	err    error
}

// next moves to the next line that is not blank, and reports whether there is one.
func (l *lines) next() bool {
	for l.err == nil && l.rest != "" {
		line, rest, _ := strings.Cut(l.rest, "\n")
		l.rest = rest
		l.number++
		l.text = strings.TrimSpace(line)
		if l.text != "" {
			l.fields = strings.Fields(l.text)
			return true
		}
	}
	l.text = ""
	l.fields = nil
	return false
}

// ahead gives the fields of each line that is left, and does not move.
func (l *lines) ahead() iter.Seq[[]string] {
	return func(yield func([]string) bool) {
		scout := *l
		for scout.next() {
			if !yield(scout.fields) {
				return
			}
		}
	}
}

// expect is like next, for a line that must be there.
func (l *lines) expect(what string) {
	found := l.next()
	if !found {
		l.fail("the file ends before %s; it may have been cut short", what)
	}
}

func (l *lines) fail(format string, args ...any) {
	if l.err == nil {
		l.err = fault.At(max(l.number, 1), format, args...)
	}
}

// float reads field i of the line.
func (l *lines) float(i int, what string) float64 {
	if i >= len(l.fields) {
		l.fail("%s is missing", what)
		return 0
	}
	value, err := strconv.ParseFloat(l.fields[i], 64)
	if err != nil || math.IsNaN(value) || math.IsInf(value, 0) {
		l.fail("%s is %s, which is not a number", what, fault.Quote(l.fields[i]))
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

// count reads a whole number within bounds. After a fault it gives the least.
func (l *lines) count(i int, what string, least, most int) int {
	value := l.float(i, what)
	switch {
	case value != math.Trunc(value) || value < float64(least):
		l.fail("%s is %g, but must be a whole number of at least %d", what, value, least)
	case value > float64(most):
		l.fail("%s is %.0f, over the limit of %d", what, value, most)
	default:
		return int(value)
	}
	return least
}

// place reads fields 1 and 2, which follow the number of a node.
func (l *lines) place() model.Location {
	return model.Location{Point: &model.Point{X: l.float(1, "x"), Y: l.float(2, "y")}}
}

// end fails if the line has more than so many fields.
func (l *lines) end(fields int) {
	if len(l.fields) > fields {
		l.fail("has %d values where %d are expected", len(l.fields), fields)
	}
}
