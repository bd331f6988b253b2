package heading

import (
	"slices"

	"github.com/stowroute/stowroute/solver/format/internal/word"
)

// A CodeKind says how surely a title is that of the codes of goods. The lowest is the surest.
type CodeKind int

// These are the kinds of title.
const (
	// StockCode is for the likes of "SKU" and "Stock code".
	StockCode CodeKind = iota
	// ItemNumber is for the likes of "Item no.", which may also count the lines of an order.
	ItemNumber
	Barcode
	// BareCode is for the likes of "No." and "Reference", which do not say of what.
	BareCode
	NoCode
)

var (
	// The first of these are codes by themselves, and the second with a word for a number.
	stockCodes = word.SetOf("sku mpn plu matchcode indeks")
	stockWords = word.SetOf("stock part model catalog catalogue inventory teile sach")
	barcodes   = word.SetOf("barcode ean gtin upc")
)

// CodeKind tells whether the column's title is that of the codes of goods.
func (c *Column) CodeKind() CodeKind {
	const others = word.Customer | word.Recipient | word.Elsewhere | word.Money | word.Count | word.Weight | word.Axes
	words := c.Words
	isNumber := c.Says(word.Number)
	isOfNothing := func(w word.Word) bool { return w.Says(word.Number|word.Filler) || w.Text == "default" }
	switch {
	case c.SurelySays(others) || c.SurelySays(word.Name|word.Description) && !isNumber:
		return NoCode
	case words.Has(stockCodes.Has) || isNumber && words.Has(stockWords.Has):
		return StockCode
	case words.Has(barcodes.Has):
		return Barcode
	case isNumber && c.Says(word.Item) && !c.Says(word.Order) && !c.SurelySays(word.Other|word.Type):
		return ItemNumber
	case isNumber && !slices.ContainsFunc(words, func(w word.Word) bool { return !isOfNothing(w) }):
		return BareCode
	}
	return NoCode
}
