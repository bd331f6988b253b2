package orders

import (
	"cmp"
	"slices"

	"github.com/stowroute/stowroute/solver/format/internal/cell"
	"github.com/stowroute/stowroute/solver/format/internal/fault"
	"github.com/stowroute/stowroute/solver/format/internal/field"
	"github.com/stowroute/stowroute/solver/format/internal/heading"
	"github.com/stowroute/stowroute/solver/format/internal/table"
)

// catalogues are those that a row's product is looked for in, in order.
type catalogues []*Catalogue

func (cs catalogues) withCode(text string) (*Catalogue, *product) {
	for _, c := range cs {
		if p := c.withCode(text); p != nil {
			return c, p
		}
	}
	return nil, nil
}

func (cs catalogues) named(text string) (*Catalogue, *product) {
	for _, c := range cs {
		if p := c.named(text); p != nil {
			return c, p
		}
	}
	return nil, nil
}

func (cs catalogues) haveCodes() bool {
	return slices.ContainsFunc(cs, func(c *Catalogue) bool { return len(c.byCode) > 0 })
}

func (cs catalogues) haveSizes() bool {
	return slices.ContainsFunc(cs, func(c *Catalogue) bool { return c.hasSizes })
}

func (cs catalogues) haveWeights() bool {
	return slices.ContainsFunc(cs, func(c *Catalogue) bool { return c.hasWeights })
}

func (cs catalogues) haveVolumes() bool {
	return slices.ContainsFunc(cs, func(c *Catalogue) bool { return c.hasVolumes })
}

// findProducts takes the catalogues of the options. If they have none of the table's own, and some row lacks a measure,
// the other sheets of a workbook are looked through.
func (r *resolver) findProducts() error {
	own := r.options.Products
	if own == nil && slices.ContainsFunc(r.rows, r.lacksAMeasure) {
		var err error
		own, err = r.readProductsSheet()
		if err != nil {
			return fault.InTable(productsTable, err)
		}
	}
	for _, c := range []*Catalogue{own, r.options.PlansProducts} {
		if c != nil {
			r.products = append(r.products, c)
		}
	}
	if slices.ContainsFunc(r.products, func(c *Catalogue) bool { return c.hasStacks }) {
		r.readsHeights = true
	}
	return nil
}

func (r *resolver) lacksAMeasure(row table.Row) bool {
	isWeighed := r.statesAmount(row, rowWeights...) || r.HasFilled(field.OrderWeight, field.CustomerWeight)
	lacksVolume := r.limits.volume && !r.statesAmount(row, field.Volumes...)
	return r.limits.floor && !r.statesFloor(row) || r.limits.weight && !isWeighed || lacksVolume
}

// readProductsSheet gives nil if no other sheet has products, or if the orders have no column to join them by.
func (r *resolver) readProductsSheet() (*Catalogue, error) {
	if !r.Has(field.Item, field.ItemCode) && !slices.ContainsFunc(r.Columns(), isTitledAsItemCode) {
		return nil, nil
	}
	t, err := r.table.FindBeside(productsSheetKind)
	if t == nil || err != nil {
		return nil, err
	}
	sheet := "sheet " + fault.Quote(t.Sheet())
	catalogue, err := readCatalogue(t, Options{
		SizeUnit:   r.options.SizeUnit,
		WeightUnit: r.options.WeightUnit,
		Vehicles:   r.options.Vehicles,
		Notes:      func(text string) { r.note("%s: %s", sheet, text) },
	})
	if err != nil {
		return nil, fault.At(0, "%s, of products: %v", sheet, err)
	}
	r.note("the sizes and weights that the orders leave out are taken from %s", sheet)
	if r.options.OnProducts != nil {
		r.options.OnProducts(catalogue)
	}
	return catalogue, nil
}

// findItemCodes picks the column by which rows find their products: the one that has most of the catalogues' codes, or
// else one that is headed as codes. With neither, products are found by their names.
func (r *resolver) findItemCodes() {
	if !r.products.haveCodes() || r.HasMapped(field.ItemCode) {
		return
	}
	candidates := heading.Filter(r.Columns(), func(c *heading.Column) bool {
		return c.IsFilled() && !c.IsIgnored() && c.Field().In(field.Unknown, field.Item)
	})
	slices.SortStableFunc(candidates, func(a, b *heading.Column) int { return int(a.CodeKind() - b.CodeKind()) })
	// Small numbers may be those of lines or of anything else, and be codes by chance.
	hasSmallNumbers := func(c *heading.Column) bool { return c.Cells.Mostly(cell.IsSmallAmount) }
	isStockCode := func(c *heading.Column) bool { return c.CodeKind() == heading.StockCode }
	isCodeOfGoods := func(c *heading.Column) bool { return c.CodeKind() <= heading.ItemNumber }
	codes := cmp.Or(
		r.withMostCodes(heading.Filter(candidates, func(c *heading.Column) bool { return !hasSmallNumbers(c) })),
		r.withMostCodes(heading.Filter(candidates, isStockCode)),
		heading.Find(candidates, r.holdsItemNumbers),
		heading.Find(candidates, isStockCode),
		r.withMostCodes(heading.Filter(candidates, func(c *heading.Column) bool {
			return (isTitledAsItemCode(c) || c.Field() == field.Item) && !r.numbersLines(c)
		})),
		heading.Find(candidates, func(c *heading.Column) bool { return isCodeOfGoods(c) && !r.numbersLines(c) }),
	)
	// The column of items is looked up by code and by name as it is.
	if codes != nil && !r.IsRead(codes) {
		r.draft.Set(codes, field.ItemCode)
	}
}

// withMostCodes gives the first of the columns that have the most known codes, or nil. One that is not headed as goods
// must have mostly such codes.
func (r *resolver) withMostCodes(columns []*heading.Column) (best *heading.Column) {
	most := 0
	for _, c := range columns {
		known := r.knownCodesIn(c)
		isOfGoods := isTitledAsItemCode(c) || c.Field() == field.Item
		if known > most && (isOfGoods || 2*known >= len(c.Cells)) {
			best = c
			most = known
		}
	}
	return best
}

func (r *resolver) knownCodesIn(c *heading.Column) (known int) {
	for _, text := range c.Cells {
		if _, p := r.products.withCode(text); p != nil {
			known++
		}
	}
	return known
}

// holdsItemNumbers reports whether a column such as "Item no." has mostly the codes of products.
func (r *resolver) holdsItemNumbers(c *heading.Column) bool {
	return c.CodeKind() == heading.ItemNumber && !r.numbersLines(c) && 2*r.knownCodesIn(c) > len(c.Cells)
}

// numbersLines is true for an "Item no." of 1, 2, 1 or 10, 20, 10, which goes with different goods.
func (r *resolver) numbersLines(c *heading.Column) bool {
	items := r.Column(field.Item)
	startsAsLines := slices.Contains([]string{"1", "10", "10000"}, looseCode(c.Cells[0]))
	return startsAsLines && items != nil && items != c && !r.determines(c, items)
}
