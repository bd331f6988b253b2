package cell

import (
	"fmt"
	"slices"

	"github.com/stowroute/stowroute/solver/format/internal/fault"
)

// A Converter brings a table's sizes, or its weights, into one unit.
type Converter struct {
	Units Units
	// Target is the unit that was asked for. Without one, the table must keep to a single unit.
	Target Unit
	// Met are the units that the table has named so far.
	Met []MetUnit

	onUnit UnitListener
}

// A UnitListener is told of the units that a table names, each with its kind. It may be nil.
type UnitListener func(kind string, unit Unit)

// Tell passes over the zero Unit.
func (l UnitListener) Tell(units Units, unit Unit) {
	if l != nil && unit.Name != "" {
		l(units.Kind, unit)
	}
}

// A MetUnit is a unit that a table names, with the index of the first column that does.
type MetUnit struct {
	Unit
	Column int
}

// Converters are the two that a table needs.
type Converters struct {
	Sizes, Weights *Converter
}

// NewConverters takes the names of the units to convert to. Either may be empty.
func NewConverters(sizeUnit, weightUnit string) (Converters, error) {
	sizes, err := newConverter(SizeUnits, sizeUnit)
	if err != nil {
		return Converters{}, err
	}
	weights, err := newConverter(WeightUnits, weightUnit)
	return Converters{Sizes: sizes, Weights: weights}, err
}

// ReportTo has a listener told of each unit that is met.
func (cs Converters) ReportTo(listener UnitListener) {
	cs.Sizes.onUnit = listener
	cs.Weights.onUnit = listener
}

func newConverter(units Units, target string) (*Converter, error) {
	if target != "" && !units.Has(target) {
		return nil, fault.At(0,
			"%s is not a unit of %s; sizes are in mm, cm, m, in or ft, and weights in g, kg, t or lb",
			fault.Quote(target), units.Kind)
	}
	return &Converter{Units: units, Target: units.Find(target)}, nil
}

// Factor converts from a unit that a column or one of its cells names. Its error reads on from the column's heading.
func (c *Converter) Factor(name string, column int) (float64, error) {
	if name == "" {
		return 1, nil
	}
	unit := c.Units.Find(name)
	if unit.Name == "" {
		return 0, fmt.Errorf("has %s, which is not a unit of %s", fault.Quote(name), c.Units.Kind)
	}
	if !slices.ContainsFunc(c.Met, func(met MetUnit) bool { return met.Unit == unit }) {
		c.Met = append(c.Met, MetUnit{Unit: unit, Column: column})
		c.onUnit.Tell(c.Units, unit)
	}
	if c.Target.Name != "" {
		return unit.Size / c.Target.Size, nil
	}
	if first := c.Met[0]; first.Unit != unit {
		return 0, fault.At(0, "is in %s, but another %s is in %s; to have them converted, %s",
			unit.Name, c.Units.Kind, first.Name, fault.Remedy{Option: fault.Units})
	}
	return 1, nil
}

// InUse gives the unit that the results are in, if that is known.
func (c *Converter) InUse() Unit {
	if c.Target.Name == "" && len(c.Met) > 0 {
		return c.Met[0].Unit
	}
	return c.Target
}
