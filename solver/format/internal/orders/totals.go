package orders

import (
	"math"
	"regexp"
	"slices"

	"github.com/stowroute/stowroute/solver/format/internal/cell"
	"github.com/stowroute/stowroute/solver/format/internal/field"
	"github.com/stowroute/stowroute/solver/format/internal/table"
)

const passedOverAsTotals = "passed over as totals"

var (
	// forPattern matches the start of the "for Ash" in "Total for Ash".
	forPattern = regexp.MustCompile(`(?i)^(?:for|für|pour|de|per|voor) `)

	footerPattern = regexp.MustCompile(`(?i)^(?:(?:page|seite|p[aá]gina) \d|` +
		`\(?\d+ (?:rows?|records?|zeilen|datensätze|lignes|filas|righe|regels)\b|` +
		`(?:printed|generated|exported|created|gedruckt|erstellt|imprimé|généré|impreso|stampato|afgedrukt) ` +
		`(?:on|by|at|am|von|le|par|el|il|op)\b|` +
		`end of (?:report|list)|[-=_*]{3,}$)`)

	// summedFields are those whose sum gives a row of totals away.
	summedFields = slices.Concat(
		[]field.Field{field.X, field.Lat, field.Count, field.Pallets, field.LoadingMetres}, field.Weights)
)

// isFooter reports whether a row is a line of print, such as "Page 1 of 2".
func isFooter(row table.Row) bool {
	return len(row.Cells) == 1 && footerPattern.MatchString(row.Cells[0].Shown)
}

// hasTotalsLabelAsDay is true for a row of no customer that has "Total" where the others have their day.
func (r *reader) hasTotalsLabelAsDay(row table.Row) bool {
	return r.dayColumn != nil && r.nameIn(row) == "" && cell.IsTotalsLabel(r.dayColumn.In(row).Shown)
}

// isTotals reports whether a row adds up those above it. It has no place of its own, and is labelled so or has just
// their sums.
func (r *reader) isTotals(row table.Row) bool {
	if len(r.stops) == 0 || r.States(row, field.PalletType, field.Size) {
		return false
	}
	if r.States(row, field.Places...) {
		// A spreadsheet may add up every column, the coordinates too.
		rest, isLabel := cell.CutTotalsLabel(row.Cells[0].Shown)
		return isLabel && rest == "" && r.sums.rows > 1 && r.hasSum(row, field.X, field.Lat)
	}
	name := r.nameIn(row)
	if r.hasStop(name) && r.States(row, field.Item) && !cell.IsTotalsLabel(r.Text(row, field.Item)) {
		return false
	}
	if r.isLabelledAsTotals(row) {
		return true
	}
	return name == "" && !r.States(row, field.Item, field.Width) && r.sums.rows > 1 && r.hasSum(row, summedFields...)
}

func (r *reader) isLabelledAsTotals(row table.Row) bool {
	for i, c := range row.Cells {
		rest, isLabel := cell.CutTotalsLabel(c.Shown)
		isRemark := i < len(r.Columns()) && r.Columns()[i].Field() == field.Remarks
		if !isLabel || isRemark || r.hasStop(c.Shown) {
			continue
		}
		// Total Fitness is a customer, and Total Ash the sum of one.
		whose := forPattern.ReplaceAllString(rest, "")
		isBareLabel := whose == "" && r.isOfNobody(row)
		isOfCustomer := whose != "" && c.Shown == r.nameIn(row) &&
			r.States(row, field.Address, field.Number, field.Item, field.ItemCode)
		hasSums := !isOfCustomer && r.hasSum(row, summedFields...)
		if isBareLabel || r.isOfNoCustomerOrGoods(row) || r.hasStop(whose) || hasSums {
			return true
		}
	}
	return false
}

// isOfNoCustomerOrGoods is true for a row of several cells that names nobody and nothing, in a table that names both.
func (r *reader) isOfNoCustomerOrGoods(row table.Row) bool {
	namesBoth := r.Has(field.Customer) && r.Has(field.Item, field.ItemCode)
	statesAny := r.States(row, field.Item, field.ItemCode, field.Number, field.Address, field.Width)
	return namesBoth && len(row.Cells) > 1 && r.nameIn(row) == "" && !statesAny
}

// isOfNobody reports whether a row with no place lacks what would show "Total" to be a customer or an item.
func (r *reader) isOfNobody(row table.Row) bool {
	if r.Has(field.Places...) {
		return !r.States(row, field.Width)
	}
	hasGoods := r.States(row, field.Item, field.ItemCode) && !cell.IsTotalsLabel(r.Text(row, field.Item))
	lacksIdentity := r.Has(field.Number, field.Address) && !r.States(row, field.Number, field.Address)
	return !hasGoods && (r.nameIn(row) == "" || lacksIdentity)
}

// sums are those of the numbers in the rows so far, as they are written.
type sums struct {
	rows int
	of   [field.Limit]float64
}

func (r *reader) addToSums(row table.Row) {
	r.sums.rows++
	for _, f := range summedFields {
		r.sums.of[f] += r.written(row, f)
	}
}

// written gives a number with no regard to its unit. It is 0 for a cell with a fault, which shows when that is read.
func (r *reader) written(row table.Row, f field.Field) float64 {
	if !r.Has(f) {
		return 0
	}
	if f.In(field.X, field.Lat) {
		value, _ := cell.Decimal(r.Value(row, f))
		return value
	}
	value, _, _ := r.readAmount(row, r.Column(f))
	return value
}

// hasSum reports whether a row has the sum of any of some fields.
func (r *reader) hasSum(row table.Row, fields ...field.Field) bool {
	return slices.ContainsFunc(fields, func(f field.Field) bool {
		value := r.written(row, f)
		return value != 0 && math.Abs(value-r.sums.of[f]) < 0.01
	})
}
