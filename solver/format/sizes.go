package format

import (
	"cmp"
	"errors"
	"regexp"
	"slices"
	"strings"
)

var (
	sizeSeparator = regexp.MustCompile(`\s*[xX×*/]\s*`)
	// 120, 1.2 m, W120 or 120cm H
	sidePattern = regexp.MustCompile(`^(?:([LWBHDTPlwbhdtp])\s*[:=]?\s*)?(\d[\d.,]*)\s*(.*?)\s*\(?([LWBHDTP])?\)?$`)
)

// A side is one of the numbers of a size in one cell.
type side struct {
	number, unit string
	axis         concept // 0 unless the cell says which
}

// cutSize parts a size such as 120x80x144 or "1.2 m × 0.8 m" into its two or three
// sides. The last one's unit is that of all that have none.
func cutSize(text string) (sides []side) {
	parts := sizeSeparator.Split(text, 4)
	if len(parts) < 2 || len(parts) > 3 || isDate(text) {
		return nil
	}
	unit := ""
	for _, part := range slices.Backward(parts) {
		found := sidePattern.FindStringSubmatch(part)
		if found == nil || found[3] != "" && !sizeUnits.has(found[3]) {
			return nil
		}
		unit = cmp.Or(found[3], unit)
		sides = append(sides, side{found[2], unit, conceptsByWord()[strings.ToLower(found[1]+found[4])] & axes})
	}
	slices.Reverse(sides)
	return sides
}

func isSize(text string) bool { return cutSize(text) != nil }

// axesIn lists the sides that a heading names, as in "B x T x H".
func axesIn(heading words) (named []concept) {
	for _, w := range heading {
		if w.concepts&axes != 0 {
			named = append(named, w.concepts&axes)
		}
	}
	return named
}

// withAxes has a heading name the sides that their cell does not.
func withAxes(sides []side, heading words) []side {
	sides = slices.Clone(sides)
	for i, axis := range axesIn(heading) {
		if i < len(sides) {
			sides[i].axis = cmp.Or(sides[i].axis, axis)
		}
	}
	return sides
}

// heightAmong three sides is the last, unless another is named so.
func heightAmong(sides []side) int {
	if at := slices.IndexFunc(sides, func(s side) bool { return s.axis == aHeight }); at >= 0 {
		return at
	}
	return len(sides) - 1
}

// footprint picks the two sides that stand on the floor. Unless the cell or the
// heading says otherwise, the order is length, width, height.
func footprint(sides []side, heading words) (width, length side) {
	if sides = withAxes(sides, heading); len(sides) == 3 {
		at := heightAmong(sides)
		sides = slices.Delete(sides, at, at+1)
	}
	if sides[0].axis == aWidth || sides[1].axis == aDepth || sides[1].axis == aLength && sides[0].axis != aLength {
		return sides[0], sides[1]
	}
	return sides[1], sides[0]
}

// readSize gives a row's width and length in the plan's unit, or 0 and 0.
func (o *orders) readSize(r row) (width, length float64, err error) {
	if text := o.cell(r, sizeField).value; text != "" {
		return o.readSides(r, o.column[sizeField], text)
	}
	if width, err = o.measure(r, widthField, &o.sizes); err != nil {
		return 0, 0, err
	}
	if length, err = o.measure(r, lengthField, &o.sizes); err != nil {
		return 0, 0, err
	}
	if (width == 0) != (length == 0) {
		missing := widthField
		if length == 0 {
			missing = lengthField
		}
		return 0, 0, o.fault(r, o.column[missing].index, "is %s; a piece needs both its width and its length", cmp.Or(o.text(r, missing), "empty"))
	}
	return width, length, nil
}

// readSides reads a size in one cell.
func (o *orders) readSides(r row, c *column, text string) (width, length float64, err error) {
	sides := cutSize(text)
	if sides == nil {
		return 0, 0, o.fault(r, c.index, "%s is not a size such as 120x80", excerpt(text))
	}
	if len(sides) == 3 && len(axesIn(c.words)) < 2 && sides[0].axis == 0 {
		o.tally.add(r, text, "with three sides, of which the last is taken for the height")
	}
	across, along := footprint(sides, c.words)
	var values [2]float64
	for i, s := range []side{across, along} {
		if values[i], err = parseNumber(s.number, cmp.Or(o.options.DecimalMark, o.marks[sizeField])); err != nil {
			return 0, 0, o.fault(r, c.index, "%s %v", excerpt(s.number), err)
		}
		if s.axis == aHeight {
			return 0, 0, o.fault(r, c.index, "%s has a height and one other side; a piece needs both its width and its length", excerpt(text))
		}
	}
	for i, s := range []side{across, along} {
		factor, err := o.sizes.factor(o.unitOfSide(r, c, s, across, along), c)
		if err != nil {
			return 0, 0, o.fault(r, c.index, "%v", err)
		}
		values[i] *= factor
	}
	if (values[0] == 0) != (values[1] == 0) {
		return 0, 0, o.fault(r, c.index, "%s has a side of 0; a piece needs both its width and its length", excerpt(text))
	}
	return values[0], values[1], nil
}

// unitOfSide tells a pallet's from its size, if nothing names one.
func (o *orders) unitOfSide(r row, c *column, s, across, along side) string {
	unit := o.unitOf(r, c, s.unit)
	if unit == "" && (c.field == palletTypeField || c.words.say(aPallet)) {
		return palletUnit(across.number, along.number)
	}
	return unit
}

// amount reads a number that may not be negative, and the unit after it. It is 0
// for an empty cell.
func (o *orders) amount(r row, c *column) (value float64, unit string, err error) {
	if c == nil || isBlank(r.at(c.index).value) {
		return 0, "", nil
	}
	given := r.at(c.index)
	given.value, unit = cutUnit(given.value)
	switch value, err = given.number(o.marks[c.field]); {
	case err != nil:
	case value < 0:
		err = errors.New("is negative")
	case value > 1e9:
		err = errors.New("is too large")
	}
	if err != nil {
		return 0, "", o.fault(r, c.index, "%s %v", excerpt(given.shown), err)
	}
	return value, unit, nil
}

// measure reads a size or a weight in the plan's unit.
func (o *orders) measure(r row, f field, to *converter) (float64, error) {
	c := o.column[f]
	value, unit, err := o.amount(r, c)
	if value == 0 {
		return 0, err
	}
	factor, err := to.factor(o.unitOf(r, c, unit), c)
	if err != nil {
		return 0, o.fault(r, c.index, "%v", err)
	}
	return value * factor, nil
}
