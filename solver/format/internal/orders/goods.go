package orders

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"github.com/stowroute/stowroute/solver/format/internal/cell"
	"github.com/stowroute/stowroute/solver/format/internal/fault"
	"github.com/stowroute/stowroute/solver/format/internal/field"
	"github.com/stowroute/stowroute/solver/format/internal/heading"
	"github.com/stowroute/stowroute/solver/format/internal/table"
	"github.com/stowroute/stowroute/solver/format/internal/word"
	"github.com/stowroute/stowroute/solver/model"
)

// perRowFields are those that count once for each row that has them.
var perRowFields = []field.Field{
	field.PlainWeight, field.PieceWeight, field.RowWeight, field.Count, field.Pallets, field.LoadingMetres,
}

// readCount reads a whole number of pieces. It is 1 for an empty cell.
func (r *reader) readCount(row table.Row) (int, error) {
	for _, f := range perRowFields {
		if r.Cell(row, f).Merged {
			return 0, r.Column(f).RefuseAt(row.Number,
				"is merged with the row above, so it could count once or for each row; unmerge it")
		}
	}
	c := r.Column(field.Count)
	if c == nil || c.In(row).Value == "" {
		return 1, nil
	}
	count, unit, err := r.readAmount(row, c)
	if err != nil {
		return 0, err
	}
	if cell.IsBlank(c.In(row).Value) || count != math.Trunc(count) || unit != "" && !cell.IsCountUnit(unit) {
		return 0, c.RefuseAt(row.Number, "%s is not a whole number of pieces", fault.Quote(c.In(row).Shown))
	}
	return int(count), nil
}

// readGoods adds a row's pieces to its stop. It returns how many of them are pallets or packages.
func (r *reader) readGoods(s *stop, row table.Row, count int, isPickup bool) (pallets int, err error) {
	items, pallets, err := r.readItems(row, count)
	if err != nil {
		return 0, err
	}
	if isPickup && len(items) == 0 {
		items = []model.Item{{Count: count}}
	}
	if err := r.addHeights(items, row); err != nil {
		return 0, err
	}
	for _, item := range items {
		item.Pickup = isPickup
		if err := r.addItem(s, row, item); err != nil {
			return 0, err
		}
	}
	if len(items) == 0 && r.States(row, field.Count) {
		s.unlisted += count
	}
	return pallets, nil
}

// readItems gives what a row puts on the floor or on the list, and how many pallets or packages that is.
func (r *reader) readItems(row table.Row, count int) (items []model.Item, pallets int, err error) {
	goods := model.Item{Name: r.itemName(row), Count: count}
	goods.Width, goods.Length, err = r.readFootprint(row)
	if err != nil {
		return nil, 0, err
	}
	if !goods.Sized() && r.limits.floor {
		goods.Width, goods.Length = r.product.width, r.product.length
	}
	goods.KeepOrientation, err = r.keepsOrientation(row)
	if err != nil {
		return nil, 0, err
	}
	metres, _, err := r.readAmount(row, r.Column(field.LoadingMetres))
	if err != nil {
		return nil, 0, err
	}
	items, pallets, err = r.readPallets(row, goods, metres)
	if err != nil || len(items) > 0 {
		return items, pallets, err
	}

	if metres == 0 && r.saysNoPallets(row) && r.product.width == 0 {
		// These goods travel loose, or on another row's pallets. The size on the row is a pallet's.
		goods.Width, goods.Length = 0, 0
	} else {
		goods, err = r.withFootprint(goods, row, nil, metres)
		if err != nil {
			return nil, 0, err
		}
	}
	lacksSize := r.Has(field.Floors...) && r.States(row, field.Count)
	if goods.Sized() || goods.Name != "" || lacksSize {
		return []model.Item{goods}, 0, nil
	}
	return nil, 0, nil
}

// readPallets gives an item for each kind of pallet or package that a row's goods are in, and their number.
func (r *reader) readPallets(row table.Row, goods model.Item, metres float64) ([]model.Item, int, error) {
	var items []model.Item
	total := 0
	for _, c := range r.Parts(field.Pallets) {
		count, _, err := r.readAmount(row, c)
		if err != nil {
			return nil, 0, err
		}
		if count == 0 {
			continue
		}
		if count != math.Trunc(count) {
			r.tally.add(row, c.In(row).Shown, "with part of a pallet, which takes the floor of a whole one")
		}
		goods.Count = int(math.Ceil(count))
		item, err := r.withFootprint(goods, row, c, metres)
		if err != nil {
			return nil, 0, err
		}
		item.Name = cmp.Or(item.Name, r.Text(row, field.PalletType), packingName(c))
		items = append(items, item)
		total += goods.Count
	}
	return items, total, nil
}

// saysNoPallets tells, of a row that counts no pallets, whether it means none and not one. It does if it has a 0, or
// if the table has a quantity too.
func (r *reader) saysNoPallets(row table.Row) bool {
	return slices.ContainsFunc(r.Parts(field.Pallets), func(c *heading.Column) bool {
		return r.Has(field.Count) || !cell.IsBlank(c.In(row).Value)
	})
}

func packingName(c *heading.Column) string {
	switch {
	case c.Says(word.Pallet):
		return "pallet"
	case c.Says(word.Cage):
		return "cage"
	default:
		return "package"
	}
}

// keepsOrientation reports whether a row says that its pieces must be kept as they are, or may not be turned.
func (r *reader) keepsOrientation(row table.Row) (bool, error) {
	if r.product.keepOrientation && !r.States(row, field.KeepOrientation, field.Rotatable) {
		return true, nil
	}
	keeps, err := r.readYesNo(row, field.KeepOrientation)
	c := r.Column(field.Rotatable)
	if err != nil || c == nil {
		return keeps, err
	}
	// An empty cell lets the pieces turn, and a dash does not.
	if !r.States(row, field.Rotatable) && c.In(row).Value != "-" {
		return keeps, nil
	}
	turns, err := r.readYesNo(row, field.Rotatable)
	return keeps || !turns, err
}

func (r *reader) readYesNo(row table.Row, f field.Field) (bool, error) {
	yes, ok := cell.YesNo(r.Value(row, f))
	if !ok {
		return false, r.Column(f).RefuseAt(row.Number, "%s is neither yes nor no", fault.Quote(r.Text(row, f)))
	}
	return yes, nil
}

func (r *reader) addItem(s *stop, row table.Row, item model.Item) error {
	if short := cell.Clip(item.Name, model.MaxItemName); short != item.Name {
		item.Name = short
		r.tally.add(row, "", fmt.Sprintf("with an item whose name is cut to %d characters", model.MaxItemName))
	}
	if !item.Sized() {
		r.addSizelessItem(s, row, item)
		return nil
	}
	const smallestSide = 0.001
	item.Width = max(cell.Thousandths(item.Width), smallestSide)
	item.Length = max(cell.Thousandths(item.Length), smallestSide)
	r.pieces += item.Count
	if r.pieces > model.MaxPieces {
		return fault.At(row.Number, "there are more pieces than the limit of %d", model.MaxPieces)
	}
	s.Items = append(s.Items, item)
	return nil
}

func (r *reader) addSizelessItem(s *stop, row table.Row, item model.Item) {
	if r.Has(field.Floors...) || r.limits.floor && r.products.haveSizes() {
		r.tally.add(row, item.Name, "with goods that have no size, which take no floor and are only listed")
	}
	// One that keeps its own weight or height cannot be counted with others of its name.
	if item.Pickup || item.Height > 0 || r.limits.axles {
		s.Items = append(s.Items, item)
	} else {
		s.list(item)
	}
}
