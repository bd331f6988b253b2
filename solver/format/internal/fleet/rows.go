package fleet

import (
	"strings"

	"github.com/stowroute/stowroute/solver/format/internal/cell"
	"github.com/stowroute/stowroute/solver/format/internal/fault"
	"github.com/stowroute/stowroute/solver/format/internal/field"
	"github.com/stowroute/stowroute/solver/format/internal/heading"
	"github.com/stowroute/stowroute/solver/format/internal/table"
	"github.com/stowroute/stowroute/solver/model"
)

// A reader gathers types of vehicle from the rows of a table.
type reader struct {
	// columns are those that are read, in the table's order.
	columns []*heading.Column
	mark    rune
	units   cell.Converters
	notes   fault.Notes
	types   *types
}

func (r *reader) readRow(row table.Row) error {
	given := heading.Filter(r.columns, func(c *heading.Column) bool { return !cell.IsBlank(c.In(row).Value) })
	if len(given) > 0 && cell.IsTotalsLabel(given[0].In(row).Shown) {
		r.notes.Add("row %d of the vehicles is passed over as a total", row.Number)
		return nil
	}
	v, err := r.readVehicle(row, given)
	if err != nil {
		return err
	}
	if v.Count == 0 || len(given) < 2 {
		r.notes.Add("row %d of the vehicles is passed over, since it has a single value or a count of 0", row.Number)
		return nil
	}
	r.noteMissingLimits(row)
	r.types.add(v, r.notes)
	return nil
}

// readVehicle reads the cells that a row gives.
func (r *reader) readVehicle(row table.Row, given []*heading.Column) (model.Vehicle, error) {
	v := model.Vehicle{Count: 1}
	axlePositions := 0
	for _, c := range given {
		own := entry{Cell: c.In(row), column: c, mark: r.mark, units: r.units}
		if err := own.applyTo(&v); err != nil {
			return v, c.RefuseText(row.Number, own.Shown, err)
		}
		if c.Field().In(field.FrontFromFront, field.RearFromFront) {
			axlePositions++
		}
	}
	if v.Axles != nil && axlePositions < 2 {
		return v, fault.At(row.Number, "axles need both frontFromFront and rearFromFront: "+
			"how far each is behind the front wall of the cargo space")
	}
	if v.IDs != nil && v.Count == 1 {
		v.Count = len(*v.IDs)
	}
	return v, nil
}

func (r *reader) noteMissingLimits(row table.Row) {
	var missing []string
	for _, c := range r.columns {
		if c.Field().In(field.Capacity, field.Width, field.Length) && cell.IsBlank(c.In(row).Value) {
			missing = append(missing, c.Field().String())
		}
	}
	if len(missing) > 0 {
		r.notes.Add("row %d of the vehicles has no %s, which is taken as no limit",
			row.Number, strings.Join(missing, " or "))
	}
}
