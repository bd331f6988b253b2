package orders

import (
	"cmp"
	"slices"

	"github.com/stowroute/stowroute/solver/format/internal/cell"
	"github.com/stowroute/stowroute/solver/format/internal/fault"
	"github.com/stowroute/stowroute/solver/format/internal/field"
	"github.com/stowroute/stowroute/solver/format/internal/heading"
	"github.com/stowroute/stowroute/solver/format/internal/table"
	"github.com/stowroute/stowroute/solver/format/internal/word"
)

// joinProduct sets the product of the row that is being read, in the plan's units. If the row needs one and there is
// none, it is listed as missing, for the refusal at the end of the table.
func (r *reader) joinProduct(row table.Row) (isMissing bool, err error) {
	r.product = product{}
	if len(r.products) == 0 {
		return false, nil
	}
	catalogue, found := r.findProduct(row)
	needsOne := r.needsProduct(row)
	switch {
	case found == nil && needsOne:
		return true, r.listAsUnknown(row)
	case found == nil || found.fault != nil && !needsOne:
		return false, nil
	case found.fault != nil:
		return false, fault.At(row.Number, "the product %s cannot be used; in the table of products, %v",
			fault.Quote(found.label()), fault.InTable(productsTable, found.fault))
	case !found.isMeasured && needsOne && !r.hasMeasure(row):
		r.missing.unmeasured.add(found.label(), row)
		return true, nil
	}
	r.product = *found
	if !r.piecesAreGoods(row) {
		r.product.measures = measures{weight: found.weight, volume: found.volume, skills: found.skills}
	}
	return false, r.convertProduct(row, catalogue)
}

// keyColumn has the codes of the goods, or else their names. It is nil if no column has either.
func (l *layout) keyColumn() *heading.Column { return l.First(field.ItemCode, field.Item) }

// findProduct goes by a row's code, and by its name only if it has none. Variants may share a name.
func (r *reader) findProduct(row table.Row) (*Catalogue, *product) {
	if code := r.Text(row, field.ItemCode); code != "" {
		return r.products.withCode(code)
	}
	name := r.Text(row, field.Item)
	if catalogue, p := r.products.withCode(name); p != nil {
		return catalogue, p
	}
	return r.products.named(name)
}

// needsProduct reports whether a row's goods lack a measure that the products have and the vehicles limit. A row that
// has one measure may leave out another that the rest of its table states, as for a cushion with no size.
func (r *reader) needsProduct(row table.Row) bool {
	if !r.States(row, field.Item, field.ItemCode, field.Count) {
		return false
	}
	isMeasured := r.hasMeasure(row)
	lacks := func(isStated bool, fields []field.Field) bool {
		isLeftOutOnPurpose := isMeasured && r.hasSeen(fields...)
		return !isStated && !isLeftOutOnPurpose
	}
	isWeighed := r.statesAmount(row, rowWeights...) || r.isWeighedAsWhole()
	return r.limits.floor && r.products.haveSizes() && lacks(r.statesFloor(row), field.Floors) ||
		r.limits.weight && r.products.haveWeights() && lacks(isWeighed, rowWeights) ||
		r.limits.volume && r.products.haveVolumes() && lacks(r.statesAmount(row, field.Volumes...), field.Volumes)
}

// isWeighedAsWhole reports whether the order or the stop of the row that is being read has stated its weight.
func (r *reader) isWeighedAsWhole() bool {
	ofOrder := r.lastStop.order(r.lastOrder).weight
	return r.lastStop.stated[field.CustomerWeight].value > 0 || ofOrder != nil && ofOrder.value > 0
}

// isComment is true for a row of text among rows that have codes and quantities, if it names no product.
func (r *reader) isComment(row table.Row) bool {
	lacksBoth := r.Has(field.ItemCode) && r.Has(field.Count) && !r.States(row, field.ItemCode, field.Count)
	return lacksBoth && len(r.products) > 0 && r.States(row, field.Item) && !r.hasMeasure(row) && !r.hasProduct(row)
}

// hasProduct reports whether a row is of a product that has a measure.
func (r *reader) hasProduct(row table.Row) bool {
	_, p := r.findProduct(row)
	return p != nil && (p.width > 0 || p.weight > 0 || p.volume > 0)
}

func (r *reader) listAsUnknown(row table.Row) error {
	if r.keyColumn() == nil {
		return fault.At(r.table.Heading.Number,
			"no column has the item codes to find the products by; name one of %s, as in %s",
			heading.Titles(r.Columns()), fault.NameAColumn(field.ItemCode.String()))
	}
	r.missing.codes.add(cmp.Or(r.Text(row, field.ItemCode), r.Text(row, field.Item)), row)
	return nil
}

// piecesAreGoods is false for a row whose pieces are the pallets or packages that its goods are in.
func (r *reader) piecesAreGoods(row table.Row) bool {
	isPacked := slices.ContainsFunc(r.Parts(field.Pallets), func(c *heading.Column) bool {
		return isAboveZero(c.In(row).Value) && (r.Has(field.Count) || c.Says(word.Pallet|word.Cage))
	})
	isOnPallet := cell.IsPalletType(r.Text(row, field.PalletType)) || r.statesAmount(row, field.PalletType)
	return !isPacked && !isOnPallet && !r.statesAmount(row, field.LoadingMetres)
}

// ofProducts stands for a column where a converter meets the unit of a catalogue.
const ofProducts = -1

func (r *reader) convertProduct(row table.Row, catalogue *Catalogue) error {
	p := &r.product
	if p.width > 0 || p.height > 0 {
		factor, err := r.units.Sizes.Factor(catalogue.sizeUnit, ofProducts)
		if err != nil {
			return fault.At(row.Number, "the size of the product %s %v", fault.Quote(p.label()), err)
		}
		p.width *= factor
		p.length *= factor
		p.height *= factor
	}
	if p.weight > 0 {
		factor, err := r.units.Weights.Factor(catalogue.weightUnit, ofProducts)
		if err != nil {
			return fault.At(row.Number, "the weight of the product %s %v", fault.Quote(p.label()), err)
		}
		p.weight *= factor
	}
	return nil
}

// itemName gives what to call a row's goods: as the row does, or as its product is called if the row has only a code.
func (r *reader) itemName(row table.Row) string {
	name := r.Text(row, field.Item)
	if name == "" || slices.Contains(r.product.codes, name) {
		return cmp.Or(r.product.name, name, r.Text(row, field.ItemCode))
	}
	return name
}

// weighByProduct gives the weight of a row that states none. Pallets with no count do not say how many goods they hold.
func (r *reader) weighByProduct(s *stop, row table.Row, count, pallets int, isPickup bool) float64 {
	if pallets > 0 && !r.States(row, field.Count) {
		if !r.piecesAreGoods(row) {
			return 0
		}
		count = pallets
	}
	weight := r.product.weight * float64(count)
	switch {
	case isPickup:
	case r.isWeighedAsWhole():
		return 0
	default:
		s.order(r.lastOrder).ofProducts += weight
	}
	return weight
}
