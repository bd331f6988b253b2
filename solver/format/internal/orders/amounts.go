package orders

import (
	"cmp"

	"github.com/stowroute/stowroute/solver/format/internal/cell"
	"github.com/stowroute/stowroute/solver/format/internal/fault"
	"github.com/stowroute/stowroute/solver/format/internal/field"
	"github.com/stowroute/stowroute/solver/format/internal/heading"
	"github.com/stowroute/stowroute/solver/format/internal/table"
)

// readAmount reads a number that may not be negative, and the unit after it. It is 0 for an empty cell, or with no
// column.
func (l *layout) readAmount(row table.Row, c *heading.Column) (value float64, unit string, err error) {
	if c == nil || cell.IsBlank(c.In(row).Value) {
		return 0, "", nil
	}
	given := c.In(row)
	given.Value, unit = cell.CutUnit(given.Value)
	value, err = given.Number(l.marks[c.Field()])
	switch {
	case err != nil:
		return 0, "", c.RefuseText(row.Number, given.Shown, err)
	case value < 0:
		return 0, "", c.RefuseAt(row.Number, "%s is negative", fault.Quote(given.Shown))
	case value > 1e9:
		return 0, "", c.RefuseAt(row.Number, "%s is too large", fault.Quote(given.Shown))
	}
	return value, unit, nil
}

// readMeasure reads a size or a weight in the plan's unit.
func (l *layout) readMeasure(row table.Row, f field.Field) (float64, error) {
	c := l.Column(f)
	value, unit, err := l.readAmount(row, c)
	if err != nil || value == 0 {
		return 0, err
	}
	return l.convert(row, c, value, l.unitOf(row, c, unit))
}

// convert brings a value of a column into the plan's unit.
func (l *layout) convert(row table.Row, c *heading.Column, value float64, unit string) (float64, error) {
	factor, err := l.converterFor(c.Field()).Factor(unit, c.Index)
	if err != nil {
		return 0, c.RefuseAt(row.Number, "%v", err)
	}
	return value * factor, nil
}

func (l *layout) converterFor(f field.Field) *cell.Converter {
	if f.In(field.Weights...) {
		return l.units.Weights
	}
	return l.units.Sizes
}

// unitOf names the unit of a cell: its own, its heading's, its row's, or that of a heading of the same kind.
func (l *layout) unitOf(row table.Row, c *heading.Column, own string) string {
	unitField := field.SizeUnit
	kin := field.Sizes
	if c.Field().In(field.Weights...) {
		unitField = field.WeightUnit
		kin = field.Weights
	}
	shown := l.converterFor(c.Field()).Units.ShownIn(c.In(row))
	unit := cmp.Or(own, shown, c.Unit(), l.Text(row, unitField))
	for _, f := range kin {
		if other := l.Column(f); other != nil {
			unit = cmp.Or(unit, other.Unit())
		}
	}
	return unit
}

// A gauge is the measure of the vehicles that shows which unit they are given in.
type gauge struct {
	name string
	// largest is 0 if no vehicle has the measure.
	largest float64
	matters bool
	// No vehicle is outside these bounds, in metres or kilograms.
	least, most float64
}

func (g gauge) couldBeIn(unit cell.Unit) bool {
	size := g.largest * unit.Size
	return g.largest == 0 || size >= g.least && size <= g.most
}

// accountForUnits notes what was converted. If nothing was, it checks that the vehicles can be in the table's units.
func (l *layout) accountForUnits() error {
	floor := gauge{name: "floor width", largest: l.limits.widestFloor, matters: l.limits.floor, least: 0.1, most: 50}
	payload := gauge{name: "capacity", largest: l.limits.largestPayload, matters: l.limits.weight, least: 5, most: 2e5}
	return cmp.Or(l.accountFor(l.units.Sizes, floor), l.accountFor(l.units.Weights, payload))
}

func (l *layout) accountFor(converter *cell.Converter, vehicles gauge) error {
	nameUnits := fault.Remedy{Option: fault.Units}
	target := converter.Target.Name
	for _, met := range converter.Met {
		if met.Column == ofProducts {
			continue // That table has been accounted for.
		}
		c := l.Columns()[met.Column]
		switch {
		case target != "" && met.Name != target:
			l.note("%ss in %s, as in column %s, are converted to %s",
				converter.Units.Kind, met.Name, c.Quoted(), target)
		case target != "" || !vehicles.matters:
		case !vehicles.couldBeIn(met.Unit):
			return c.Refuse("is in %s, and no vehicle has a %s of %g %s; to have it converted, %s",
				met.Name, vehicles.name, vehicles.largest, met.Name, nameUnits)
		case met.Size != 1:
			l.note("column %s is in %s, so the vehicles are taken to be too; if they are not, %s",
				c.Quoted(), met.Name, nameUnits)
		}
	}
	return nil
}
