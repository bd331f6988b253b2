package orders

import (
	"regexp"
	"slices"

	"github.com/stowroute/stowroute/solver/format/internal/field"
	"github.com/stowroute/stowroute/solver/format/internal/heading"
	"github.com/stowroute/stowroute/solver/format/internal/word"
)

var (
	// These may be said of money, and as well of a weight, as in "Weight incl. pallet".
	weakMoneyWords = word.SetOf("excl incl balance paid")
	// These are not in the vocabulary, since they may mean money or a count.
	amountWords = word.SetOf("amount amt")

	centsPattern = regexp.MustCompile(`\d[.,]\d\d$`)
)

// holdsPrices reports whether a column is of money: by its heading, or by a heading such as "Total" among prices.
func (l *layout) holdsPrices(c *heading.Column) bool {
	const (
		vague = word.Total | word.Net | word.Gross | word.Line | word.Order | word.Shipment | word.Delivery |
			word.Item | word.Piece | word.Filler | word.Money | word.Euro
		measures = word.Count | word.Weight | word.Axes | word.Size | word.Packing | word.LoadingMetres | word.Demand
	)
	if namesMoney(c) || heading.IsPriceByWeight(c.Words) {
		return !c.SurelySays(word.Count)
	}
	hasCents := c.Cells.Mostly(centsPattern.MatchString)
	isCounted := l.HasFilled(field.Count, field.Pallets)
	if c.Words.Has(amountWords.Has) && !c.Says(measures) {
		return hasCents || isCounted
	}
	saysMore := func(w word.Word) bool { return !w.Says(vague) || w.Says(measures) || w.Text == "load" }
	if len(c.Words) == 0 || slices.ContainsFunc(c.Words, saysMore) {
		return false
	}
	if c.Says(word.Euro) && len(c.Words) > 1 {
		return hasCents
	}
	// "Gross" and "Net" are as often weights.
	mayBeWeight := c.Says(word.Gross|word.Net) || !isCounted
	return slices.ContainsFunc(l.Columns(), namesMoney) && (hasCents || !mayBeWeight)
}

func namesMoney(c *heading.Column) bool {
	return slices.ContainsFunc(c.Words, func(w word.Word) bool {
		return w.Concepts == word.Money && !weakMoneyWords.Has(w.Text)
	})
}
