package format

import (
	"cmp"
	"errors"
	"math"
	"strings"
	"time"

	"github.com/stowroute/stowroute/solver/model"
)

// parse reads a cell of the orders as a number: times in nanoseconds, and yes
// as 1. Its errors read on from the cell's text.
func (o *orders) parse(f field, c cell) (float64, error) {
	switch f {
	case xField, yField:
		return c.number(o.marks[f])
	case latField:
		return parseDegrees(c.value, 90, "N", "S")
	case lonField:
		return parseDegrees(c.value, 180, "E", "W")
	case probabilityField:
		return parseProbability(c.value, o.inPercent())
	case openField, closeField:
		// Under a heading in minutes or seconds, a bare number counts from midnight.
		if unit := timeUnits[o.unit[f]]; unit > 0 && unit < time.Hour && !strings.Contains(c.value, ":") {
			clock, err := parseDuration(c.value, unit)
			return float64(clock), err
		}
		clock, err := parseClock(c.value)
		return float64(clock), err
	case serviceField:
		if strings.Count(c.value, ":") == 1 && !c.exact {
			switch unit := timeUnits[o.unit[f]]; {
			case o.unit[f] == "mm:ss" || o.unit[f] == "m:ss":
				c.value = "0:" + strings.Repeat("0", max(0, 2-strings.Index(c.value, ":"))) + c.value
			case unit > 0 && unit < time.Hour && !strings.HasPrefix(strings.TrimLeft(c.value, "0"), ":"):
				return 0, errors.New("could be hours or minutes; write it as in 10 min")
			}
		}
		duration, err := parseDuration(c.value, cmp.Or(timeUnits[o.unit[f]], time.Minute))
		return float64(duration), err
	case keepField, turnField:
		if yes, ok := parseYesNo(c.value); !ok {
			return 0, errors.New("is neither yes nor no")
		} else if yes {
			return 1, nil
		}
		return 0, nil
	default:
		return parseAmount(f, c, o.marks[f], o.unit[f])
	}
}

// parseAmount reads a count, a size or a weight.
func parseAmount(f field, c cell, mark rune, unit string) (float64, error) {
	if unit != "" {
		c.value = strings.TrimSpace(strings.TrimSuffix(c.value, unit))
	}
	value, err := c.number(mark)
	thousandths := math.Round(value * 1000)
	switch {
	case errors.Is(err, errNotANumber) && strings.ContainsAny(c.value, "0123456789"):
		return 0, errors.New("is not a plain number; a unit belongs in the heading, and must be the same in every row")
	case err != nil:
		return 0, err
	case f == countField && (value < 1 || value != math.Trunc(value)):
		return 0, errors.New("is not a whole number of at least 1")
	case value < 0:
		return 0, errors.New("is negative")
	case value == 0 && (f == widthField || f == lengthField):
		return 0, errors.New("is not above 0; leave both sizes empty for goods that take no floor")
	case value > 1e9:
		return 0, errors.New("is too large")
	case math.Abs(value*1000-thousandths) > 1e-12*thousandths:
		return 0, errors.New("has more than three decimals; round it or use a smaller unit")
	}
	return thousandths / 1000, nil
}

func parseDegrees(text string, most float64, positive, negative string) (float64, error) {
	sign := 1.0
	if strings.HasSuffix(text, negative) {
		sign = -1
	}
	value, err := decimal(strings.TrimRight(text, "° "+positive+negative))
	if err == nil && math.Abs(value) > most {
		err = errors.New("is out of range for degrees; are lat and lon swapped, or the decimal mark lost?")
	}
	return sign * value, err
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

// finish fills in a customer from what its rows stated.
func (o *orders) finish(customer *order) error {
	stated := customer.stated
	for _, f := range []field{xField, yField, latField, lonField} {
		if _, there := stated[f]; o.has(f) && !there {
			return o.fault(customer.firstRow, o.index[f], "is empty on every row of %s", excerpt(customer.Name))
		}
	}
	if o.has(xField) {
		customer.Point = &model.Point{X: stated[xField].value, Y: stated[yField].value}
	} else if o.has(latField) {
		customer.Geo = &model.Geo{Lat: stated[latField].value, Lon: stated[lonField].value}
	}
	if p, there := stated[probabilityField]; there {
		customer.Probability = &p.value
	}
	customer.Service, customer.Weight = time.Duration(stated[serviceField].value), customer.grams/1000
	if whole, there := stated[orderWeightField]; there {
		if whole.value < customer.Weight {
			return o.fault(whole.row, o.index[orderWeightField], "is less than the weight of the pieces of %s, %g", excerpt(customer.Name), customer.Weight)
		}
		customer.Weight = whole.value
	}

	opening, opens := stated[openField]
	closing, closes := stated[closeField]
	if !opens && !closes {
		return nil
	}
	customer.Window = &model.Window{Open: time.Duration(opening.value), Close: model.NeverCloses}
	if closes {
		if customer.Window.Close = time.Duration(closing.value); closing.value < opening.value {
			return o.fault(closing.row, max(o.index[closeField], o.index[windowField]),
				"%s closes before it opens; use the 24-hour clock, and past midnight count the hours on, as in 25:30", excerpt(closing.cell.shown))
		}
	}
	return nil
}
