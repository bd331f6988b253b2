package format

import (
	"cmp"
	"slices"
	"strings"
)

// settle decides from the heading and the first rows what each column is read as.
func (o *orders) settle() error {
	head, rows := o.rows[0], o.loaded()
	for _, r := range o.above {
		// Fewer known words may be a title's, as in "Customer, ACME, Date, today".
		if n := rateOrders(r, o.options); n > 2 && 3*n > 2*len(r.cells) {
			return errorAt(head.number, "this heading follows another in line %d; keep one table", r.number)
		}
	}
	o.columns = columnsOf(head, rows, o.options)
	if err := o.checkMapping(head, o.options); err != nil {
		return err
	}
	if err := o.settleRuleColumns(); err != nil {
		return err
	}
	o.settleLoadColumns()
	o.yieldToBetter()
	o.settleUnitColumns()
	o.settlePriority(rows)
	for _, step := range []func([]row) error{o.settleSizes, o.settlePallets, o.settleName, o.settleRivals, o.checkPairs, o.checkUnits} {
		if err := step(rows); err != nil {
			return err
		}
	}
	o.settleAddress()
	if err := cmp.Or(o.checkUnread(), o.findDays(), o.settleBareTimes(rows), o.checkPercent(rows)); err != nil {
		return err
	}
	o.settleMarks(rows)
	o.noteColumns()
	o.chooseDetails()
	return nil
}

func (o *orders) isRead(c *column) bool {
	return o.column[c.field] == c || slices.Contains(o.pallets, c) || slices.Contains(o.address, c)
}

// yieldToBetter leaves a column unread where another says the same more surely:
// one that is mapped, that is spelled the standard way, or that is more exact.
func (o *orders) yieldToBetter() {
	for _, kin := range [][]field{placeFields, windowFields, weightFields, sizeFields, {countField, palletsField}} {
		mapped := slices.ContainsFunc(kin, func(f field) bool { return o.has(f) && o.column[f].mapped })
		standard := slices.ContainsFunc(kin, func(f field) bool { return o.filled(f) && o.column[f].standard })
		for _, c := range o.all {
			if slices.Contains(kin, c.field) && !c.mapped && (mapped || standard && !c.standard) && !o.completes(c, mapped) {
				c.field = unknownField
			}
		}
		o.choose()
	}
	if o.filled(pieceWeightField) || o.filled(rowWeightField) && o.has(weightField) && !o.column[weightField].standard {
		o.drop(weightField)
	}
	if c := o.column[orderWeightField]; c != nil && !c.standard && o.filled(pieceWeightField, rowWeightField) {
		o.drop(orderWeightField)
	}
	if o.filled(latField, xField) {
		o.drop(coordinatesField)
	}
	if o.filled(latField) && o.has(xField) && !o.column[xField].standard {
		o.drop(xField, yField)
	}
	if o.filled(widthField) {
		o.drop(sizeField)
	}
}

// completes reports whether a column adds to the surer ones of its kind, as
// "Delivery until" does to "open".
func (o *orders) completes(c *column, mapped bool) bool {
	surer := func(f field) bool { return o.has(f) && (o.column[f].mapped || !mapped && o.column[f].standard) }
	switch c.field {
	case xField, yField:
		return surer(xField) || surer(yField)
	case latField, lonField:
		return surer(latField) || surer(lonField)
	case openField, closeField:
		return !surer(windowField)
	case widthField, lengthField, depthField:
		return !surer(sizeField)
	case pieceWeightField, rowWeightField:
		return !mapped
	case countField:
		return !mapped || o.has(pieceWeightField) && !o.column[pieceWeightField].mapped
	case palletsField:
		return !mapped
	default:
		return false
	}
}

// settleRivals refuses two columns that mean the same and differ, unless one is
// plainly the better.
func (o *orders) settleRivals(rows []row) error {
	for f := customerField; f < fieldCount; f++ {
		best := o.column[f]
		if best == nil || best.mapped || f > customerField && f < xField || slices.Contains([]field{itemField, palletsField, countUnitField}, f) {
			continue
		}
		if slices.Contains(weightFields, f) && (!best.standard || best.words.say(net)) {
			best = o.preferGross(f)
		}
		for _, c := range o.of(f) {
			if c == best || len(c.cells) == 0 || !o.isRival(c, best) || !slices.ContainsFunc(rows, func(r row) bool { return differ(r.at(c.index), r.at(best.index)) }) {
				continue
			}
			name := cmp.Or(f.String(), "weight")
			return o.headingFault(c, "means the same as column %s, and differs from it; set %s or %s%s", excerpt(best.title), best.asFlag(name), c.asFlag(name), inAManifest)
		}
	}
	return nil
}

func differ(a, b cell) bool {
	first, isNumber := amountIn(a.value)
	second, _ := amountIn(b.value)
	return a.value != b.value && (!isNumber || first != second)
}

func (o *orders) preferGross(f field) *column {
	if at := slices.IndexFunc(o.of(f), func(c *column) bool { return c.words.say(gross) && len(c.cells) > 0 }); at >= 0 {
		o.assign(o.of(f)[at], f)
	}
	return o.column[f]
}

// isRival reports whether a column has as good a claim to its field as the best one.
func (o *orders) isRival(c, best *column) bool {
	toGo := func(c *column) bool { return c.words.say(pending|delivery) && !c.words.say(settled) }
	switch {
	case c.field == customerField:
		return c.standard && c.rank == best.rank
	case c.field == countField && toGo(c) != toGo(best):
		return toGo(c)
	case c.field == countField && c.words.say(total):
		return false
	case c.words.say(net) && !best.words.say(net):
		return false
	}
	return c.rank == best.rank || !best.standard && !slices.Contains(windowFields, c.field)
}

// settleSizes has a depth stand in for the side that is missing.
func (o *orders) settleSizes([]row) error {
	// Beside a width, a second "Long." or "Longitud" is a length.
	if width := o.column[widthField]; width != nil && !o.has(lengthField) && len(o.of(lonField)) > 1 {
		for _, c := range o.of(lonField) {
			if !c.mapped && (c.index == width.index-1 || c.index == width.index+1) && strings.HasPrefix(fold(c.title), "long") && !o.has(lengthField) {
				c.unit, c.standard = "", false
				o.assign(c, lengthField)
			}
		}
	}
	switch depth := o.column[depthField]; {
	case depth == nil:
	case !o.has(lengthField) || !o.column[lengthField].standard && !o.column[lengthField].mapped && depth.standard && o.has(widthField):
		o.assign(depth, lengthField)
	case !o.has(widthField):
		o.assign(depth, widthField)
	default:
		o.drop(depthField)
	}
	if c := o.first(floorFields...); c != nil && !o.sized && !c.standard && !c.mapped {
		o.options.note("the vehicles have no floor, so column %s is not planned by", excerpt(c.title))
		o.drop(floorFields...)
	}
	return nil
}

func (o *orders) checkPairs([]row) error {
	for _, pair := range [][2]field{{xField, yField}, {latField, lonField}, {widthField, lengthField}} {
		if c := o.first(pair[:]...); o.has(pair[0]) != o.has(pair[1]) {
			missing := pair[0] + pair[1] - c.field
			example := "--column " + missing.String() + "=HEADING"
			if at := slices.IndexFunc(o.all, func(other *column) bool { return o.isUnread(other) && other.cells.mostly(isAmount) }); at >= 0 {
				example = o.all[at].asFlag(missing.String())
			}
			return o.headingFault(c, "%s and %s go together, but the other column is missing; name it, as in %s, or set %s%s", pair[0], pair[1], example, c.ignoreFlag(), inAManifest)
		}
	}
	if o.has(xField) && o.has(latField) {
		return o.headingFault(o.column[latField], "cannot be used beside %s; set %s or %s%s",
			excerpt(o.column[xField].title), o.column[xField].asFlag("x"), o.column[latField].asFlag("lat"), inAManifest)
	}
	return nil
}

// noteColumns says what was understood by its words alone, so that it can be checked.
func (o *orders) noteColumns() {
	var read []string
	for _, c := range o.all {
		if name := c.field.String(); o.isRead(c) && !c.standard && !c.mapped && (c.field >= dayField || c.field == customerField) && name != "" && fold(name) != fold(stemOf(c.title)) {
			read = append(read, excerpt(c.title)+" as "+name)
		}
		if o.days.column == nil && o.isUnread(c) && !c.words.say(anOrder|aShipment|billing|other|settled) && c.hasSeveralDates() {
			o.options.note("column %s has several dates, and all rows are planned as one day; if they are delivery dates, set %s", excerpt(c.title), c.asFlag("day"))
		}
		if c.field == unknownField && !c.ignored && c.words.say(aPriority) && len(c.cells) > 0 {
			o.options.note("column %s is not planned by, so if not all stops fit, any may be left out; a priority is low, normal, high, or 0 to 100 with the highest served first", excerpt(c.title))
		}
	}
	if len(read) > 0 {
		o.options.note("columns read by their words: %s", strings.Join(read, ", "))
	}
}
