package orders

import (
	"cmp"
	"math"

	"github.com/stowroute/stowroute/solver/format/internal/cell"
	"github.com/stowroute/stowroute/solver/format/internal/fault"
	"github.com/stowroute/stowroute/solver/format/internal/field"
	"github.com/stowroute/stowroute/solver/format/internal/table"
	"github.com/stowroute/stowroute/solver/model"
)

// addHeights gives a row's items their height, and says how they may be stacked.
func (r *reader) addHeights(items []model.Item, row table.Row) error {
	if !r.readsHeights {
		return nil
	}
	height, err := r.readHeight(row)
	if err != nil {
		return err
	}
	stack, err := r.readStack(row)
	if err != nil {
		return err
	}
	height = cmp.Or(height, r.product.height)
	if !r.States(row, field.Stack) {
		stack = r.product.stack
	}
	for i := range items {
		item := &items[i]
		item.Height = cell.Thousandths(height)
		switch {
		case !item.Sized():
		case item.Height > 0:
			item.Stack = stack
		case stack > 0:
			r.tally.add(row, item.Name, "with goods that are not stacked, since they have no height")
		}
	}
	return nil
}

// readHeight takes it from its own column, or else from a size of three sides.
func (r *reader) readHeight(row table.Row) (float64, error) {
	size := cell.CutSize(r.Value(row, field.Size))
	if r.States(row, field.Height) || len(size) < 3 {
		return r.readMeasure(row, field.Height)
	}
	c := r.Column(field.Size)
	box := size.Box(c.Words)
	height, err := r.readSide(row, c, box.Height)
	if err != nil {
		return 0, err
	}
	return r.convert(row, c, height, r.unitOfSide(row, c, box, box.Height))
}

// readStack gives how many high a row's pieces may stand, or 0.
func (r *reader) readStack(row table.Row) (int, error) {
	const most = 100
	given := r.Cell(row, field.Stack)
	if count, ok := cell.Amount(given.Value); ok && count == math.Trunc(count) && count > 1 && count <= most {
		return int(count), nil
	}
	c := r.Column(field.Stack)
	yes, ok := cell.YesNo(given.Value)
	if !ok {
		return 0, c.RefuseAt(row.Number, "%s is neither yes, no, nor how many high the pieces may stand, up to %d",
			fault.Quote(given.Shown), most)
	}
	// A 1 is yes only in a column of ones and zeros.
	if !yes || cell.HasDigit(given.Value) && !holdsOnesAndZeros(r.samples[c.Index]) {
		return 0, nil
	}
	r.tally.add(row, "", "marked as stackable, which is taken as two high")
	return 2, nil
}

func holdsOnesAndZeros(cells cell.Sample) bool {
	return cells.Any(cell.IsZero) && !cells.Any(cell.IsSeveral)
}
