package format

import (
	"cmp"
	"errors"
	"math"
	"slices"
	"strings"
	"time"
)

// readStatements reads the cells of a row that are about its stop or its order.
func (o *orders) readStatements(r row) ([]statement, error) {
	place, err := o.readPlace(r)
	if err != nil {
		return nil, err
	}
	window, err := o.readWindow(r)
	if err != nil {
		return nil, err
	}
	stated := append(place, window...)
	for _, f := range []field{probabilityField, priorityField, serviceField, orderWeightField, customerWeightField} {
		c, given := o.column[f], o.cell(r, f)
		var value float64
		switch {
		case given.value == "":
			continue
		case f == probabilityField:
			value, err = parseProbability(given.value, o.inPercent())
		case f == priorityField:
			value, err = parsePriority(given.value)
		case f == serviceField:
			var d time.Duration
			d, err = parseService(given, c.unit)
			value = float64(d)
		default:
			if value, err = o.measure(r, f, &o.weights); err != nil {
				return nil, err
			}
		}
		if err != nil {
			return nil, o.fault(r, c.index, "%s %v", excerpt(given.shown), err)
		}
		stated = append(stated, statement{f, value, r.number, c, given.shown})
	}
	return stated, nil
}

// parseService reads how long a stop takes, under a heading that may have a unit.
func parseService(c cell, unit string) (time.Duration, error) {
	if strings.Count(c.value, ":") == 1 && !c.exact {
		switch length := timeUnits[unit]; {
		case unit == "mm:ss" || unit == "m:ss":
			c.value = "0:" + strings.Repeat("0", max(0, 2-strings.Index(c.value, ":"))) + c.value
		case length > 0 && length < time.Hour && !strings.HasPrefix(strings.TrimLeft(c.value, "0"), ":"):
			return 0, errors.New("could be hours or minutes; write it as in 10 min")
		}
	}
	return parseDuration(c.value, cmp.Or(timeUnits[unit], time.Minute))
}

func parseProbability(text string, percent bool) (float64, error) {
	text, signed := strings.CutSuffix(text, "%")
	value, err := decimal(strings.TrimSpace(text))
	if signed || percent {
		value = math.Round(value*1e10) / 1e12
	}
	if err == nil && (value < 0 || value > 1) {
		err = errors.New("is not a probability; write it from 0 to 1, or with a % sign")
	}
	return value, err
}

// checkPercent refuses fractions under a heading that announces percentages.
func (o *orders) checkPercent(rows []row) error {
	var fraction *row
	for i, r := range rows {
		value, err := decimal(o.cell(r, probabilityField).value)
		if !o.inPercent() || err == nil && value > 1 {
			return nil
		}
		if err == nil && value > 0 && fraction == nil {
			fraction = &rows[i]
		}
	}
	if fraction == nil {
		return nil
	}
	return o.fault(*fraction, o.column[probabilityField].index, "is at most 1 in every row, so it may not be in percent; write the %% sign in the cells, or take it off the heading")
}

func (o *orders) inPercent() bool {
	return o.has(probabilityField) && slices.Contains([]string{"%", "pct", "percent", "prozent"}, o.column[probabilityField].unit)
}
