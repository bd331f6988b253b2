package orders

import (
	"cmp"
	"strconv"
	"strings"

	"github.com/stowroute/stowroute/solver/format/internal/cell"
	"github.com/stowroute/stowroute/solver/format/internal/fault"
	"github.com/stowroute/stowroute/solver/format/internal/field"
	"github.com/stowroute/stowroute/solver/format/internal/heading"
	"github.com/stowroute/stowroute/solver/format/internal/table"
	"github.com/stowroute/stowroute/solver/format/internal/word"
	"github.com/stowroute/stowroute/solver/model"
)

// readFootprint gives the width and the length that a row states, in the plan's unit, or 0 and 0.
func (r *reader) readFootprint(row table.Row) (width, length float64, err error) {
	if text := r.Value(row, field.Size); text != "" {
		return r.readSize(row, r.Column(field.Size), text)
	}
	width, err = r.readMeasure(row, field.Width)
	if err != nil {
		return 0, 0, err
	}
	length, err = r.readMeasure(row, field.Length)
	if err != nil {
		return 0, 0, err
	}
	if (width == 0) == (length == 0) {
		return width, length, nil
	}
	missing := field.Width
	if length == 0 {
		missing = field.Length
	}
	return 0, 0, r.Column(missing).RefuseAt(row.Number, "is %s; "+needsBothSides, cmp.Or(r.Text(row, missing), "empty"))
}

const needsBothSides = "a piece needs both its width and its length"

// readSize reads a footprint from a size in one cell.
func (r *reader) readSize(row table.Row, c *heading.Column, text string) (width, length float64, err error) {
	size := cell.CutSize(text)
	if size == nil {
		return 0, 0, c.RefuseAt(row.Number, "%s is not a size such as 120x80", fault.Quote(text))
	}
	if len(size) == 3 && len(cell.AxesIn(c.Words)) < 2 && size[0].Axis == 0 {
		r.tally.add(row, text, "with three sides, of which the last is taken for the height")
	}
	box := size.Box(c.Words)
	sides := []cell.Side{box.Width, box.Length}
	var values [2]float64
	for i, side := range sides {
		values[i], err = r.readSide(row, c, side)
		if err != nil {
			return 0, 0, err
		}
		if side.Axis == word.Height {
			return 0, 0, c.RefuseAt(row.Number, "%s has a height and one other side; "+needsBothSides,
				fault.Quote(text))
		}
	}
	for i, side := range sides {
		values[i], err = r.convert(row, c, values[i], r.unitOfSide(row, c, box, side))
		if err != nil {
			return 0, 0, err
		}
	}
	if (values[0] == 0) != (values[1] == 0) {
		return 0, 0, c.RefuseAt(row.Number, "%s has a side of 0; "+needsBothSides, fault.Quote(text))
	}
	return values[0], values[1], nil
}

// readSide reads a side as it is written.
func (r *reader) readSide(row table.Row, c *heading.Column, side cell.Side) (float64, error) {
	value, err := cell.Number(side.Number, cmp.Or(r.table.GivenMark(), r.marks[field.Size]))
	if err != nil {
		return 0, c.RefuseText(row.Number, side.Number, err)
	}
	return value, nil
}

// unitOfSide tells a pallet's from its size, if nothing names one.
func (r *reader) unitOfSide(row table.Row, c *heading.Column, box cell.Box, side cell.Side) string {
	unit := r.unitOf(row, c, side.Unit)
	if unit == "" && (c.Field() == field.PalletType || c.Says(word.Pallet)) {
		return box.PalletUnit()
	}
	return unit
}

// withFootprint gives an item that has no size of its own that of its pallets, or else of its loading metres. Pallets
// is the column that counts it, or nil.
func (r *reader) withFootprint(
	item model.Item, row table.Row, pallets *heading.Column, metres float64,
) (model.Item, error) {
	if !item.Sized() && r.limits.floor {
		if err := r.sizeAsPallet(&item, row, pallets); err != nil {
			return item, err
		}
	}
	switch {
	case item.Sized() && pallets == nil:
		return item, r.checkCountIsOfPieces(row)
	case item.Sized():
		return item, nil
	case metres > 0:
		return r.strip(cmp.Or(item.Name, "goods"), metres)
	case r.limits.floor && r.isOfPallets(row, pallets):
		c := cmp.Or(r.Column(field.PalletType), pallets)
		return item, c.RefuseAt(row.Number, "%s does not say how large the pallets are; "+
			"write a type such as EUR or a size such as 120x100, or give width and length",
			fault.Quote(c.In(row).Shown))
	default:
		return item, nil
	}
}

func (r *reader) checkCountIsOfPieces(row table.Row) error {
	unit := r.Text(row, field.CountUnit)
	if !r.Has(field.Count) || !cell.IsBulkUnit(unit) {
		return nil
	}
	return r.Column(field.CountUnit).RefuseAt(row.Number,
		"the quantity is in %s, so it is no number of pieces; give that in a column of its own", fault.Quote(unit))
}

// sizeAsPallet gives an item the footprint of the type that its row or its column of pallets names, if either does.
func (r *reader) sizeAsPallet(item *model.Item, row table.Row, pallets *heading.Column) (err error) {
	text := r.Text(row, field.PalletType)
	hasSeveralKinds := len(r.Parts(field.Pallets)) > 1
	source := r.Column(field.PalletType)
	kind := cell.PalletTypeOf(text)
	if pallets != nil && hasPalletType(pallets) && (text == "" || hasSeveralKinds) {
		source = pallets
		kind = cell.PalletTypeIn(pallets.Words)
	}
	if kind == nil {
		if text != "" && cell.IsSize(text) {
			item.Width, item.Length, err = r.readSize(row, source, text)
		}
		return err
	}
	metre, err := r.metre(source)
	if err != nil {
		return err
	}
	item.Width, item.Length = kind.Width*metre, kind.Length*metre
	if item.Name == "" || hasSeveralKinds {
		item.Name = strings.TrimPrefix(item.Name+", "+kind.Name, ", ")
	}
	return nil
}

// isOfPallets reports whether a row without a size is of pallets or cages all the same.
func (r *reader) isOfPallets(row table.Row, pallets *heading.Column) bool {
	if pallets != nil && pallets.Says(word.Pallet|word.Cage) {
		return true
	}
	text := r.Text(row, field.PalletType)
	return text != "" && (r.Column(field.PalletType).Says(word.Pallet) || word.Split(text).Says(word.Pallet|word.Cage))
}

// strip makes a piece of so many loading metres. One is a metre of a floor that is 2.4 m wide, so on a narrower floor
// it is longer.
func (r *reader) strip(name string, metres float64) (model.Item, error) {
	const standardWidth = 2.4
	metre, err := r.metre(r.Column(field.LoadingMetres))
	if err != nil {
		return model.Item{}, err
	}
	width := standardWidth * metre
	if r.limits.widestFloor > 0 {
		width = min(width, r.limits.widestFloor)
	}
	return model.Item{
		Name:            name + ", " + strconv.FormatFloat(metres, 'f', -1, 64) + " loading metres",
		Width:           width,
		Length:          metres * metre * standardWidth * metre / width,
		Count:           1,
		KeepOrientation: true,
	}, nil
}

// metre gives the length of a metre in the plan's unit, for a column that gives sizes only by a standard.
func (r *reader) metre(c *heading.Column) (float64, error) {
	unit := r.units.Sizes.InUse()
	if unit.Name == "" {
		return 0, c.Refuse("gives sizes in metres, and the unit of the floors is not known; %s",
			fault.Remedy{Option: fault.Units})
	}
	return 1 / unit.Size, nil
}
