package format

import (
	"regexp"
	"slices"
	"strings"
	"unicode"
)

func (o *orders) readHeading() error {
	head := o.rows[0]
	for _, r := range o.above {
		// Fewer known words may be a title's, as in "Customer, ACME, Date, today".
		if rateOrders(r) > 2 {
			return errorAt(head.number, "this heading follows another in line %d; keep one table", r.number)
		}
	}
	var clash int
	if o.columns, clash = columnsOf(head); clash >= 0 {
		return o.fault(head, clash, "means the same as an earlier column; keep one")
	}
	if !o.has(customerField) {
		return errorAt(head.number, "the heading has no column for the customer")
	}
	for _, pair := range []struct {
		a, b field
		name string
	}{{xField, yField, "x and y"}, {latField, lonField, "lat and lon"}, {widthField, lengthField, "width and length"}} {
		if o.has(pair.a) != o.has(pair.b) {
			return o.fault(head, max(o.index[pair.a], o.index[pair.b]), "%s go together, but the other column is missing", pair.name)
		}
	}
	for _, pair := range [][2]field{{xField, latField}, {windowField, openField}, {windowField, closeField}} {
		if o.has(pair[0]) && o.has(pair[1]) {
			return o.fault(head, o.index[pair[1]], "cannot be used beside %s; keep one", excerpt(head.at(o.index[pair[0]]).shown))
		}
	}
	if unit := o.unit[serviceField]; unit != "" && timeUnits[unit] == 0 && !strings.Contains(unit, ":") {
		return o.fault(head, o.index[serviceField], "the unit %s is not one of s, min and h", excerpt(unit))
	}
	for f := range fieldCount {
		if err := o.checkUnit(head, f, o.unit[f]); err != nil {
			return err
		}
	}
	var ignored []string
	for i, title := range head.cells {
		if h := recognise(title.shown); (h.field == customerField && i != o.index[customerField] || h.field == dayField) && h.rank <= 1 {
			o.witnesses = append(o.witnesses, i)
		}
		if title.shown != "" && (!slices.Contains(o.index[:], i) || i == o.index[dayField]) {
			ignored = append(ignored, excerpt(title.shown))
		}
	}
	if len(ignored) > 0 {
		o.options.note("columns ignored: %s", strings.Join(ignored[:min(len(ignored), 20)], ", "))
	}
	return nil
}

// settleMarks takes no point in a coordinate as evidence for other columns: they
// are often pasted with points into a table of commas.
func (o *orders) settleMarks(rows []row) {
	indexes := func(fields ...field) (columns []int) {
		for _, f := range fields {
			columns = append(columns, o.index[f])
		}
		return columns
	}
	amounts := []field{orderWeightField, pieceWeightField, rowWeightField, widthField, lengthField, countField, probabilityField}
	related, places := indexes(amounts...), indexes(xField, yField, latField, lonField)
	if mark, _ := decimalMark(rows, places); mark == ',' {
		related = append(related, places...)
	}
	for _, f := range amounts {
		o.marks[f] = o.markFor(rows, o.options, indexes(f), related)
	}
	for _, f := range []field{xField, yField} {
		o.marks[f] = o.markFor(rows, o.options, indexes(xField, yField), related)
	}
}

// A weight's heading may hold a unit, and words that leave it the weight of one piece.
var weightQualifier = regexp.MustCompile(`^(kg|kgs|kilos?|kilograms?|kilogramm|g|t|to|tonnes?|tons?|tonnen|lbs?|pounds)?[\s/,]*(each|gross|net|brutto|netto|(per |je |pro )?(piece|pc|item|unit|stück|stk))?$`)

// checkUnit holds all weights, and all sizes, to the one unit that is named.
func (o *orders) checkUnit(r row, f field, unit string) error {
	kind := "size"
	switch f {
	case widthField, lengthField:
	case orderWeightField, pieceWeightField, rowWeightField:
		part := weightQualifier.FindStringSubmatch(unit)
		if part == nil {
			return o.fault(r, o.index[f], "%s leaves open what it is the weight of; head it piece weight, total weight or order weight", excerpt(unit))
		}
		kind, unit = "weight", part[1]
	default:
		return nil
	}
	if earlier := o.units[kind]; earlier == "" {
		o.units[kind] = unit
	} else if unit != "" && unit != earlier {
		return o.fault(r, o.index[f], "is in %s, but another %s is in %s; use one unit, that of the vehicles", unit, kind, earlier)
	}
	return nil
}

// shownUnit is the word that a workbook's number format puts after a number.
func (c cell) shownUnit() string {
	if !c.exact || c.value == c.shown {
		return ""
	}
	return strings.ToLower(c.shown[len(strings.TrimRightFunc(c.shown, unicode.IsLetter)):])
}

// checkPercent refuses fractions under a heading that announces percentages.
func (o *orders) checkPercent(rows []row) error {
	var fraction *row
	for i, r := range rows {
		value, err := decimal(r.at(o.index[probabilityField]).value)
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
	return o.fault(*fraction, o.index[probabilityField], "is at most 1 in every row, so it may not be in percent; write the %% sign in the cells, or take it off the heading")
}

func (o *orders) inPercent() bool {
	return slices.Contains([]string{"%", "pct", "percent", "prozent"}, o.unit[probabilityField])
}
