package orders

import (
	"cmp"
	"slices"
	"strings"

	"github.com/stowroute/stowroute/solver/format/internal/cell"
	"github.com/stowroute/stowroute/solver/format/internal/fault"
	"github.com/stowroute/stowroute/solver/format/internal/field"
	"github.com/stowroute/stowroute/solver/format/internal/heading"
	"github.com/stowroute/stowroute/solver/format/internal/table"
	"github.com/stowroute/stowroute/solver/format/internal/word"
)

// readUnitColumns reads a column headed only "Unit" as the unit of the numbers before it.
func (r *resolver) readUnitColumns() {
	hadPalletTypes := r.Has(field.PalletType)
	for _, c := range r.Candidates(field.CountUnit) {
		followsCount := c.Index > 0 && r.Columns()[c.Index-1].Field() == field.Count
		switch {
		case followsCount || c.Says(word.Count):
			if c.Cells.Mostly(cell.IsPalletType) && !hadPalletTypes {
				r.draft.Set(c, field.PalletType)
			}
		case c.Cells.Mostly(cell.WeightUnits.Has):
			r.draft.Set(c, field.WeightUnit)
		case c.Cells.Mostly(cell.SizeUnits.Has):
			r.draft.Set(c, field.SizeUnit)
		}
	}
}

// dropForeignPriority leaves a column unread if it is on another scale. Grades such as 1 to 3 put the most important
// first as often as last, so they must be mapped.
func (r *resolver) dropForeignPriority() {
	if r.Has(field.Priority) && !r.HasMapped(field.Priority) && !r.prioritiesAreOurs() {
		r.draft.DropFields(field.Priority)
	}
}

func (r *resolver) prioritiesAreOurs() bool {
	const highestGrade = 9
	highest := 0.0
	for _, row := range r.rows {
		text := r.Value(row, field.Priority)
		if text == "" {
			continue
		}
		priority, err := cell.Priority(text)
		if err != nil {
			return false
		}
		highest = max(highest, priority)
	}
	return highest > highestGrade
}

// checkUnits also has the converters meet the units that headings name, before any row is read.
func (r *resolver) checkUnits() error {
	if c := r.Column(field.Service); c != nil && c.Unit() != "" {
		if cell.TimeUnit(c.Unit()) == 0 && !strings.Contains(c.Unit(), ":") {
			return c.Refuse("the unit %s is not one of s, min and h", fault.Quote(c.Unit()))
		}
	}
	for _, f := range slices.Concat(field.Sizes, field.Weights) {
		if !r.HasFilled(f) {
			continue
		}
		c := r.Column(f)
		if _, err := r.converterFor(f).Factor(c.Unit(), c.Index); err != nil {
			return c.Refuse("%v", err)
		}
		if err := r.checkBareNumbers(c); err != nil {
			return err
		}
	}
	return nil
}

// checkBareNumbers refuses a column in which some cells name a unit that is not the plan's, and others have none.
func (r *resolver) checkBareNumbers(c *heading.Column) error {
	if c.Field() == field.Size {
		return nil
	}
	converter := r.converterFor(c.Field())
	var bare, named *table.Row
	for i, row := range r.rows {
		number, own := cell.CutUnit(c.In(row).Value)
		if !strings.ContainsAny(number, "123456789") {
			continue
		}
		if unit := r.unitOf(row, c, own); unit == "" {
			bare = cmp.Or(bare, &r.rows[i])
		} else if converter.Units.Find(unit) != converter.InUse() {
			named = cmp.Or(named, &r.rows[i])
		}
	}
	if bare == nil || named == nil {
		return nil
	}
	couldBeTotals := r.Has(field.Places...) && !r.States(*bare, field.Places...) && !r.States(*bare, field.Item)
	if couldBeTotals {
		return nil
	}
	return c.RefuseAt(named.Number,
		"%s has a unit, and %s in row %d has none; give one in every row, or in the heading",
		fault.Quote(c.In(*named).Shown), fault.Quote(c.In(*bare).Shown), bare.Number)
}

// checkPercent refuses fractions under a heading that announces percentages.
func (r *resolver) checkPercent() error {
	c := r.Column(field.Probability)
	if c == nil || !cell.IsPercent(c.Unit()) {
		return nil
	}
	var fraction *table.Row
	for i, row := range r.rows {
		value, _ := cell.Decimal(r.Value(row, field.Probability)) // A fault shows when the row is read.
		if value > 1 {
			return nil
		}
		if value > 0 && fraction == nil {
			fraction = &r.rows[i]
		}
	}
	if fraction == nil {
		return nil
	}
	return c.RefuseAt(fraction.Number, "is at most 1 in every row, so it may not be in percent; "+
		"write the %% sign in the cells, or take it off the heading")
}

// amountFields are those whose numbers are evidence of one another's decimal mark.
var amountFields = slices.Concat(field.Weights, field.Sizes, field.Volumes,
	[]field.Field{field.Count, field.Pallets, field.LoadingMetres, field.Probability, field.Height})

// findDecimalMarks takes no point in a coordinate as evidence for other columns: they are often pasted with points into
// a table of commas.
func (r *resolver) findDecimalMarks() {
	related := r.indexesOf(amountFields...)
	places := r.indexesOf(field.X, field.Y, field.Lat, field.Lon)
	if mark, _ := table.EvidentMark(r.rows, places); mark == ',' {
		related = append(related, places...)
	}
	for _, f := range amountFields {
		if r.mayNeedMark(f) {
			r.marks[f] = r.table.DecimalMark(r.rows, r.indexesOf(f), related)
		}
	}
	isSettled := func(f field.Field) bool { return r.marks[f] != 0 || !r.hasAmbiguous(f) }
	if unsettled := slices.DeleteFunc(slices.Clone(amountFields), isSettled); len(unsettled) > 0 {
		mark := r.markByOtherEvidence(related)
		for _, f := range unsettled {
			r.marks[f] = mark
		}
	}
	for _, f := range []field.Field{field.X, field.Y} {
		if r.mayNeedMark(f) {
			r.marks[f] = r.table.DecimalMark(r.rows, r.indexesOf(field.X, field.Y), related)
		}
	}
}

func (r *resolver) indexesOf(fields ...field.Field) []int {
	var indexes []int
	for _, f := range fields {
		if c := r.Column(f); c != nil {
			indexes = append(indexes, c.Index)
		}
	}
	return indexes
}

// mayNeedMark spares the search for a decimal mark where no number needs one.
func (r *resolver) mayNeedMark(f field.Field) bool {
	if !r.Has(f) {
		return false
	}
	return f == field.Size || !r.table.IsWhollyLoaded() || r.hasAmbiguous(f)
}

// hasAmbiguous reports whether a field has a number such as 1.200, which reads both ways.
func (r *resolver) hasAmbiguous(f field.Field) bool {
	isAmbiguous := func(row table.Row) bool { return cell.AmbiguousMark(cell.WithoutUnit(r.Value(row, f))) != 0 }
	return r.Has(f) && slices.ContainsFunc(r.rows, isAmbiguous)
}

// markByOtherEvidence is for a table whose planned numbers, in some columns, all read both ways. It goes by the prices
// and measures that are not read, or else by three decimals in every cell, as SAP writes them. It is 0 if in doubt.
func (r *resolver) markByOtherEvidence(planned []int) rune {
	if _, isContradicted := table.EvidentMark(r.rows, planned); isContradicted {
		return 0
	}
	var unread []int
	for _, c := range r.Columns() {
		if r.IsUnread(c) && (r.holdsPrices(c) || c.Says(word.Weight|word.Axes|word.Count)) {
			unread = append(unread, c.Index)
		}
	}
	if mark, hasEvidence := table.EvidentMark(r.rows, unread); hasEvidence {
		return mark
	}
	return r.markOfEveryCell()
}

// markOfEveryCell gives the mark that stands before three digits in every count and every size. As thousands, each
// order would be of thousands of pieces, and each piece a whole number of thousands long.
func (r *resolver) markOfEveryCell() (mark rune) {
	const leastCells = 3
	cells := 0
	for _, f := range []field.Field{field.Count, field.Width, field.Length} {
		if !r.Has(f) {
			continue
		}
		for _, text := range r.Column(f).Cells {
			own := cell.AmbiguousMark(text)
			isRound := strings.HasSuffix(text, "000") || f != field.Count && strings.HasSuffix(text, "00")
			if own == 0 || mark != 0 && own != mark || !isRound {
				return 0
			}
			mark = own
			cells++
		}
	}
	// Sizes alone may well be 1.200 mm. Counts alone may be thousands of bricks, unless a product gives each its floor.
	hasLongSides := r.Has(field.Length) && r.Column(field.Length).Cells.Any(isOverTenThousand)
	countsPieces := r.Has(field.Count) && (r.Has(field.Length) || r.limits.floor && r.products.haveSizes())
	if cells < leastCells || !hasLongSides && !countsPieces {
		return 0
	}
	r.note("every count and size has three digits after %q, so that is read as the decimal mark", string(mark))
	return mark
}

// isOverTenThousand is true for 65,000 and not for 1,200.
func isOverTenThousand(text string) bool { return len(text) > len("1,200") }
