package format

import (
	"cmp"
	"slices"
	"strings"
)

// settleUnitColumns reads a column headed only "Unit" as the unit of the numbers before it.
func (o *orders) settleUnitColumns() {
	for _, c := range o.of(countUnitField) {
		afterCount := c.index > 0 && o.all[c.index-1].field == countField || c.words.say(aCount)
		switch {
		case afterCount && c.cells.mostly(isPalletType) && !o.has(palletTypeField):
			c.field = palletTypeField
		case afterCount:
		case c.cells.mostly(weightUnits.has):
			c.field = weightUnitField
		case c.cells.mostly(sizeUnits.has):
			c.field = sizeUnitField
		}
	}
	o.choose()
}

// checkUnits also has the units that headings name known before any row is read.
func (o *orders) checkUnits(rows []row) error {
	if c := o.column[serviceField]; c != nil && c.unit != "" && timeUnits[c.unit] == 0 && !strings.Contains(c.unit, ":") {
		return o.headingFault(c, "the unit %s is not one of s, min and h", excerpt(c.unit))
	}
	for _, f := range slices.Concat(sizeFields, weightFields) {
		to := &o.sizes
		if slices.Contains(weightFields, f) {
			to = &o.weights
		}
		if !o.filled(f) {
			continue
		}
		if _, err := to.factor(o.column[f].unit, o.column[f]); err != nil {
			return o.headingFault(o.column[f], "%v", err)
		}
		if err := o.checkBareNumbers(rows, o.column[f], to); err != nil {
			return err
		}
	}
	return nil
}

// checkBareNumbers refuses a column in which some cells name a unit that is not
// the plan's, and others have none at all.
func (o *orders) checkBareNumbers(rows []row, c *column, to *converter) error {
	var bare, named *row
	for i, r := range rows {
		number, own := cutUnit(r.at(c.index).value)
		switch unit := o.unitOf(r, c, own); {
		case !strings.ContainsAny(number, "123456789") || c.field == sizeField:
		case unit == "":
			bare = cmp.Or(bare, &rows[i])
		case to.units.find(unit) != to.inUse():
			named = cmp.Or(named, &rows[i])
		}
	}
	if bare == nil || named == nil || !o.states(*bare, placeFields...) && !o.states(*bare, itemField) && o.has(placeFields...) {
		return nil
	}
	return o.fault(*named, c.index, "%s has a unit, and %s in row %d has none; give one in every row, or in the heading",
		excerpt(named.at(c.index).shown), excerpt(bare.at(c.index).shown), bare.number)
}

// settleMarks takes no point in a coordinate as evidence for other columns: they
// are often pasted with points into a table of commas.
func (o *orders) settleMarks(rows []row) {
	indexes := func(fields ...field) (columns []int) {
		for _, f := range fields {
			if c := o.column[f]; c != nil {
				columns = append(columns, c.index)
			}
		}
		return columns
	}
	amounts := slices.Concat(weightFields, sizeFields, volumeFields, []field{countField, palletsField, loadingMetresField, probabilityField, heightField})
	related, places := indexes(amounts...), indexes(xField, yField, latField, lonField)
	if mark, _ := decimalMark(rows, places); mark == ',' {
		related = append(related, places...)
	}
	for _, f := range amounts {
		if o.isAmbiguous(rows, f) {
			o.marks[f] = o.markFor(rows, o.options, indexes(f), related)
		}
	}
	for _, f := range []field{xField, yField} {
		if o.isAmbiguous(rows, f) {
			o.marks[f] = o.markFor(rows, o.options, indexes(xField, yField), related)
		}
	}
}

// isAmbiguous spares the search for a decimal mark where no number needs one.
func (o *orders) isAmbiguous(rows []row, f field) bool {
	return o.has(f) && (f == sizeField || o.unread != nil ||
		slices.ContainsFunc(rows, func(r row) bool { return ambiguousMark(withoutUnit(o.cell(r, f).value)) != 0 }))
}
