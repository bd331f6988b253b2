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
