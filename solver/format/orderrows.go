package format

import (
	"math"
	"regexp"
	"slices"
	"strings"
)

func (o *orders) nameIn(r row) string {
	if c := o.column[customerField]; c != nil && r.at(c.index).shown != "" {
		return oneLine(r.at(c.index).shown)
	}
	return strings.TrimSpace(o.text(r, firstNameField) + " " + o.text(r, lastNameField))
}

func (o *orders) states(r row, fields ...field) bool {
	return slices.ContainsFunc(fields, func(f field) bool { return o.cell(r, f).value != "" })
}

// readVisit reads what a row says of its stop. One with no name goes with the
// row above, unless it has another place or order, or nothing but numbers.
func (o *orders) readVisit(r row) (v *visit, err error) {
	v = &visit{name: o.nameIn(r), number: o.text(r, numberField), address: o.addressIn(r), order: o.text(r, orderField)}
	if v.stated, err = o.readStatements(r); err != nil {
		return nil, err
	}
	if v.order == "" && o.last != nil && (v.name == "" || v.name == o.last.Name && !o.states(r, orderWeightField)) {
		v.order = o.lastOrder
	}
	if v.name == "" {
		if o.last == nil || v.order != o.lastOrder || o.last.isElsewhere(v) || o.last.differs(v.stated, placeFields) ||
			!o.states(r, itemField) && !o.states(r, floorFields...) && !o.states(r, orderField) {
			return nil, o.fault(r, o.first(customerField, lastNameField).index, "is empty, and the row does not seem to go on from the one above; give it its customer")
		}
		v.name = o.last.Name
		o.tally.add(r, "", "with no customer, for which that of the row above is taken")
	}
	o.lastOrder = v.order
	return v, nil
}

var (
	totalWords    = `(?:(?:grand|sub|overall|zwischen|gesamt|end|sous|eind)[ -]?)?(?:totals?|totaux|totale|totales|totaal|sum|summe|somme|suma|gesamt|ergebnis)`
	totalsPattern = regexp.MustCompile(`(?i)^\**\s*(?:` + totalWords + `(?:\s*:|\s+(.+?):?)?|(.+)\s` + totalWords + `:?)$`)
	forPattern    = regexp.MustCompile(`(?i)^(?:for|für|pour|de|per|voor) `)
)

// isTotals reports whether a row adds up those above it. It has no place of its
// own, and is labelled so or has just their sums.
func (o *orders) isTotals(r row) bool {
	if o.states(r, palletTypeField, sizeField) || len(o.stops) == 0 {
		return false
	}
	if o.states(r, placeFields...) {
		// A spreadsheet may add up every column, the coordinates too.
		part := totalsPattern.FindStringSubmatch(r.cells[0].shown)
		return part != nil && part[1]+part[2] == "" && o.sums.rows > 1 && o.areSums(r, xField, latField)
	}
	name := o.nameIn(r)
	if o.byName[strings.ToLower(name)] != nil && o.states(r, itemField) && !totalsPattern.MatchString(o.text(r, itemField)) {
		return false
	}
	for i, c := range r.cells {
		part := totalsPattern.FindStringSubmatch(c.shown)
		if part == nil || o.byName[strings.ToLower(c.shown)] != nil || i < len(o.all) && o.all[i].field == remarksField {
			continue
		}
		// Total Fitness is a customer, and Total Ash the sum of one.
		whose := strings.ToLower(forPattern.ReplaceAllString(part[1]+part[2], ""))
		if o.areSums(r, summed...) || o.byName[whose] != nil || whose == "" && o.has(placeFields...) && !o.states(r, widthField) {
			return true
		}
	}
	return name == "" && !o.states(r, itemField, widthField) && o.sums.rows > 1 && o.areSums(r, summed...)
}

var summed = []field{xField, latField, countField, palletsField, loadingMetresField, weightField, pieceWeightField, rowWeightField, orderWeightField, customerWeightField}

// sums are those of the numbers in the rows so far, as they are written.
type sums struct {
	rows int
	of   [fieldCount]float64
}

func (o *orders) addToSums(r row) {
	o.sums.rows++
	for _, f := range summed {
		o.sums.of[f] += o.written(r, f)
	}
}

// written is 0 for a cell with a fault, which shows when it is read.
func (o *orders) written(r row, f field) float64 {
	if f == latField || f == xField {
		value, _ := decimal(o.cell(r, f).value)
		return value
	}
	value, _, _ := o.amount(r, o.column[f])
	return value
}

// areSums reports whether a row has a column's sum.
func (o *orders) areSums(r row, fields ...field) bool {
	return slices.ContainsFunc(fields, func(f field) bool {
		value := o.written(r, f)
		return value != 0 && math.Abs(value-o.sums.of[f]) < 0.01
	})
}

var footerPattern = regexp.MustCompile(`(?i)^(?:(?:page|seite|p[aá]gina) \d|\(?\d+ (?:rows?|records?|zeilen|datensätze|lignes|filas|righe|regels)\b|` +
	`(?:printed|generated|exported|created|gedruckt|erstellt|imprimé|généré|impreso|stampato|afgedrukt) (?:on|by|at|am|von|le|par|el|il|op)\b|end of (?:report|list)|[-=_*]{3,}$)`)

// isFooter reports whether a row is a line of print, such as "Page 1 of 2".
func (o *orders) isFooter(r row) bool {
	return len(r.cells) == 1 && footerPattern.MatchString(r.cells[0].shown)
}
