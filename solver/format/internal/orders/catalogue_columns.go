package orders

import (
	"cmp"
	"slices"
	"strings"

	"github.com/stowroute/stowroute/solver/format/internal/cell"
	"github.com/stowroute/stowroute/solver/format/internal/fault"
	"github.com/stowroute/stowroute/solver/format/internal/field"
	"github.com/stowroute/stowroute/solver/format/internal/fleet"
	"github.com/stowroute/stowroute/solver/format/internal/heading"
	"github.com/stowroute/stowroute/solver/format/internal/table"
	"github.com/stowroute/stowroute/solver/format/internal/word"
)

// productFields are those that a table of products is read for.
var productFields = slices.Concat(field.Sizes, field.Weights, []field.Field{
	field.Item, field.ItemCode, field.WeightUnit, field.SizeUnit, field.CountUnit, field.PalletType,
	field.KeepOrientation, field.Rotatable, field.Height, field.Stack, field.Volume, field.Skills,
})

// productsKind finds a heading of products. In a workbook one of orders is taken only if there is no other.
func productsKind(options heading.Options) table.Kind {
	return table.Kind{
		Rate:     func(row table.Row) int { return rateAsProducts(row, options) },
		IsLikely: func(head table.Row) bool { return isOfProducts(head, options) },
	}
}

// productsSheetKind finds only a heading that can be of nothing else, for a sheet that nobody has pointed to.
var productsSheetKind = table.Kind{Rate: func(row table.Row) int {
	// A row of another table may have the words of a heading, as in "Ruth L., 900 kg".
	hasAmount := slices.ContainsFunc(row.Cells, func(c cell.Cell) bool { return cell.IsAmount(c.Value) })
	if hasAmount {
		return 0
	}
	rating := rateAsProducts(row, heading.Options{})
	if rating == 0 || !isOfProducts(row, heading.Options{}) {
		return 0
	}
	return rating
}}

// rateAsProducts counts the measures that a row would have as a heading, if it also has a code or a name.
func rateAsProducts(row table.Row, options heading.Options) int {
	if len(row.Cells) < 2 || isData(row) {
		return 0
	}
	m := heading.Glance(row, options)
	hasKey := m.Has(field.Item, field.ItemCode, field.Customer) || slices.ContainsFunc(m.Columns(), isTitledAsItemCode)
	if !hasKey {
		return 0
	}
	return len(heading.Filter(m.Columns(), isTitledAsMeasure))
}

func isTitledAsMeasure(c *heading.Column) bool {
	if c.IsMapped() && !c.Field().In(field.Item, field.ItemCode) {
		return true
	}
	hasWord := c.Says(word.Weight|word.Axes|word.Size) || c.Words.Has(word.Volumes.Has)
	return hasWord || c.IsStandard() && c.Field().In(field.Sizes...)
}

func isTitledAsItemCode(c *heading.Column) bool { return c.CodeKind() != heading.NoCode }

// isOfProducts tells a heading of products from one of orders, of addresses or of vehicles.
func isOfProducts(head table.Row, options heading.Options) bool {
	m := heading.Glance(head, options)
	namesGoods := func(c *heading.Column) bool { return c.CodeKind() < heading.BareCode || c.Says(word.Item) }
	isOfVehicles := func(c *heading.Column) bool { return c.Says(word.Elsewhere) || capacityTitles.Matches(c.Stem()) }
	if saysToWhom(m) || fleet.HasPayloads(head) {
		return false
	}
	if slices.ContainsFunc(m.Columns(), namesGoods) {
		return true
	}
	hasNameAndCode := m.Has(field.Item, field.Customer) && slices.ContainsFunc(m.Columns(), isTitledAsItemCode)
	return hasNameAndCode && !slices.ContainsFunc(m.Columns(), isOfVehicles)
}

// productRules lists the rules for a table of products. Those that it shares with orders are in the same order.
func (r *resolver) productRules() []heading.Rule {
	return []heading.Rule{
		r.options.Headings.Rule(r.draft),
		heading.Check("rows are skipped by columns that there are", r.table.CheckSkips),
		heading.Check("a code or a name tells the products apart", r.findProductKeys),
		heading.Decision("a fleet's rules are read where they could bind", r.readFleetRules),
		heading.Decision("every measure of a product is of one piece", r.readMeasuresAsOfPiece),
		heading.Decision("stacks and heights are read where they could bind", r.readStacksAndHeights),
		heading.Decision("a column yields to a surer one", r.yieldToSurer),
		heading.Decision("a column yields to a more exact one", r.yieldToMoreExact),
		heading.Decision("a column of units goes by its cells", r.readUnitColumns),
		heading.Decision("a longitude beside a width is a length", r.readLongAsLength),
		heading.Decision("a depth stands in for a missing side", r.readDepthAsSide),
		heading.Decision("sizes need a floor", r.dropSizesWithoutFloor),
		heading.Check("a measure of a pallet or a carton may be of many pieces", r.checkMeasuresOfPacking),
		heading.Check("columns that mean the same agree", r.checkRivals),
		heading.Check("the columns of a pair go together", r.checkPairs),
		heading.Decision("sizes with no unit are in the only one that goods can have", r.inferSizeUnit),
		heading.Check("units are known, and given in every row", r.checkUnits),
		heading.Check("no unread column could hold what is missing", r.checkUnread),
		heading.Decision("each column of numbers has a decimal mark", r.findDecimalMarks),
		heading.Decision("what was guessed is noted", r.noteWords),
		heading.Decision("other columns may mark a row as a charge", r.findLineTypes),
	}
}

// findProductKeys picks the columns of codes, the surest first, and the column of names.
func (r *resolver) findProductKeys() error {
	codes := heading.Filter(r.Columns(), func(c *heading.Column) bool {
		isGuessed := !c.IsMapped() && !c.IsIgnored() && (isTitledAsItemCode(c) || leadsWithCodes(c))
		return c.IsFilled() && (isGuessed || c.Field() == field.ItemCode)
	})
	slices.SortStableFunc(codes, func(a, b *heading.Column) int { return rankAsCode(a) - rankAsCode(b) })
	for i, c := range codes {
		// A further column of small numbers would find products by the numbers of an order's lines.
		if i == 0 || !c.Cells.Mostly(cell.IsSmallAmount) {
			r.draft.Set(c, field.ItemCode)
		} else {
			r.draft.Drop(c)
		}
	}
	codes = heading.Filter(codes, func(c *heading.Column) bool { return c.Field() == field.ItemCode })

	names := heading.Filter(r.Columns(), func(c *heading.Column) bool {
		isName := c.Field() == field.Customer && c.Says(word.Name) && !c.Says(word.Elsewhere)
		return c.IsFilled() && (c.Field() == field.Item || isName)
	})
	// "Item" or "Name" may hold the codes, beside a description.
	if len(names) > 0 && !names[0].IsMapped() && !r.HasMapped(field.ItemCode) {
		isSecondName := len(names) > 1 && (len(codes) == 0 || codes[0].CodeKind() >= heading.Barcode)
		if isSecondName || len(codes) == 0 && !holdsNames(names[0]) {
			r.draft.Set(names[0], field.ItemCode)
			codes = slices.Insert(codes, 0, names[0])
			names = names[1:]
		}
	}
	r.draft.ReadTogether(field.ItemCode, codes)
	if len(names) > 0 && !r.HasMapped(field.Item) {
		r.draft.Assign(names[0], field.Item)
	}
	if len(codes)+len(names) == 0 && len(r.rows) > 0 {
		return fault.At(r.table.Heading.Number, "the heading has no column for the item code; name one of %s, as in %s",
			heading.Titles(r.Columns()), r.Columns()[0].ReadAs(field.ItemCode.String()))
	}
	return nil
}

// leadsWithCodes is true for a first column whose heading is the number of something unknown, and whose cells differ.
func leadsWithCodes(c *heading.Column) bool {
	saysOtherThing := func(w word.Word) bool { return w.IsKnown() && !w.Says(word.Number|word.Filler) }
	if c.Index > 0 || !c.Says(word.Number) || slices.ContainsFunc(c.Words, saysOtherThing) {
		return false
	}
	distinct := slices.Compact(slices.Sorted(slices.Values(c.Cells)))
	return len(distinct) == len(c.Cells) && !c.Cells.Mostly(cell.IsSmallAmount)
}

func rankAsCode(c *heading.Column) int {
	if c.IsMapped() {
		return -1
	}
	return int(c.CodeKind())
}

// readMeasuresAsOfPiece also leaves unread all that a product cannot have, such as a count or a place.
func (r *resolver) readMeasuresAsOfPiece() {
	for _, c := range r.Columns() {
		switch f := c.Field(); {
		case f.In(field.Weights...):
			r.draft.Set(c, field.PieceWeight)
		case f.In(field.Volumes...):
			r.draft.Set(c, field.Volume)
		case f == field.Lon && strings.HasPrefix(word.Fold(c.Title), "long"):
			evidence := heading.Evidence{Rank: c.Rank()}
			unit := cell.SizeUnits.In(c.Words)
			r.draft.Accept(heading.Proposal{Column: c, Field: field.Length, Unit: unit, Evidence: evidence})
		case f == field.PalletType && !c.IsMapped() && r.HasFilled(field.Sizes...), !f.In(productFields...):
			r.draft.Drop(c)
		}
	}
}

// checkMeasuresOfPacking refuses the likes of "Carton weight" beside "Units per carton". Where the product has that
// measure itself, the packing's is left unread.
func (r *resolver) checkMeasuresOfPacking() error {
	isOfPacking := func(c *heading.Column) bool { return c.Says(word.Packing) && !c.IsMapped() }
	perPacking := heading.Find(r.Columns(), func(c *heading.Column) bool {
		return r.IsUnread(c) && c.Says(word.Packing) && c.Says(word.Count) && c.Cells.Any(cell.IsSeveral)
	})
	for _, f := range append([]field.Field{field.PieceWeight, field.Height, field.Volume}, field.Sizes...) {
		candidates := heading.Filter(r.Candidates(f), (*heading.Column).IsFilled)
		ofMany := heading.Filter(candidates, func(c *heading.Column) bool {
			return isOfPacking(c) && perPacking != nil && sharePacking(c, perPacking)
		})
		switch {
		case len(ofMany) == 0:
		case len(ofMany) < len(candidates):
			r.draft.Drop(ofMany...)
		default:
			c := ofMany[0]
			return c.Refuse("may be of as many pieces as column %s says; "+
				"set %s if orders count whole packs, or else %s",
				perPacking.Quoted(), c.ReadAs(cmp.Or(f.String(), "length")), c.Ignore())
		}
	}
	return nil
}
