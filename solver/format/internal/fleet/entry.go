package fleet

import (
	"cmp"
	"errors"
	"math"
	"time"

	"github.com/stowroute/stowroute/solver/format/internal/cell"
	"github.com/stowroute/stowroute/solver/format/internal/field"
	"github.com/stowroute/stowroute/solver/format/internal/heading"
	"github.com/stowroute/stowroute/solver/format/internal/word"
	"github.com/stowroute/stowroute/solver/model"
)

// An entry is a cell that says something of a vehicle. Its errors read on from its text.
type entry struct {
	cell.Cell
	column *heading.Column
	mark   rune
	units  cell.Converters
}

// applyTo sets the field of a vehicle that the entry's column stands for.
func (e entry) applyTo(v *model.Vehicle) (err error) {
	switch e.column.Field() {
	case field.VehicleName:
		v.Name = cell.OneLine(e.Shown)
	case field.VehicleID:
		v.IDs = new(cell.Names(e.Shown))
	case field.Count:
		v.Count, err = e.count()

	case field.Capacity:
		v.Capacity, err = e.converted(e.units.Weights, entry.limit)
	case field.Width:
		v.Width, err = e.converted(e.units.Sizes, entry.limit)
	case field.Length:
		v.Length, err = e.converted(e.units.Sizes, entry.limit)
	case field.Height:
		v.Height, err = e.converted(e.units.Sizes, entry.limit)
	case field.Volume:
		v.Volume, err = e.limit()

	case field.FrontFromFront:
		ensure(&v.Axles).Front.FromFront, err = e.converted(e.units.Sizes, entry.number)
	case field.FrontEmpty:
		ensure(&v.Axles).Front.Empty, err = e.converted(e.units.Weights, entry.amount)
	case field.FrontMax:
		ensure(&v.Axles).Front.Max, err = e.converted(e.units.Weights, entry.limit)
	case field.RearFromFront:
		ensure(&v.Axles).Rear.FromFront, err = e.converted(e.units.Sizes, entry.number)
	case field.RearEmpty:
		ensure(&v.Axles).Rear.Empty, err = e.converted(e.units.Weights, entry.amount)
	case field.RearMax:
		ensure(&v.Axles).Rear.Max, err = e.converted(e.units.Weights, entry.limit)

	case field.FixedCost:
		v.FixedCost, err = e.amount()
	case field.DistanceCost:
		*ensure(&v.DistanceCost), err = e.amount()
	case field.HourCost:
		v.HourCost, err = e.amount()

	case field.MaxShift:
		v.MaxShift, err = e.duration(time.Hour)
	case field.MaxDistance:
		v.MaxDistance, err = e.limit()
	case field.MaxStops:
		v.MaxStops, err = e.wholeLimit()
	case field.Skills:
		v.Skills = new(cell.Names(e.Shown))
	case field.Depot:
		v.Depot = cell.OneLine(e.Shown)
	case field.End:
		v.End = e.end()

	case field.Open:
		hoursOf(v).Open, err = cell.Clock(e.Value)
	case field.Close:
		hoursOf(v).Close, err = cell.Clock(e.Value)
	case field.BreakAfter:
		ensure(&v.Breaks).After, err = e.duration(time.Hour)
	case field.BreakDuration:
		ensure(&v.Breaks).Duration, err = e.duration(time.Minute)
	case field.Reload:
		ensure(&v.Reload).Duration, err = e.duration(time.Minute)
	case field.MaxTrips:
		ensure(&v.Reload).MaxTrips, err = e.wholeLimit()
	}
	return err
}

// ensure gives an optional part of a vehicle, which it first makes if need be.
func ensure[Part float64 | model.Axles | model.Breaks | model.Reload](part **Part) *Part {
	if *part == nil {
		*part = new(Part)
	}
	return *part
}

func hoursOf(v *model.Vehicle) *model.Window {
	if v.Window == nil {
		v.Window = &model.Window{Close: model.NeverCloses}
	}
	return v.Window
}

func (e entry) number() (float64, error) { return e.Number(e.mark) }

func (e entry) amount() (float64, error) {
	value, err := e.number()
	if value < 0 {
		return 0, errors.New("may not be negative")
	}
	return value, err
}

func (e entry) limit() (float64, error) {
	value, err := e.amount()
	if err == nil && value == 0 {
		return 0, errors.New("must be above 0; for no limit, leave it empty")
	}
	return min(value, math.MaxInt32), err
}

func (e entry) whole() (int, error) {
	value, err := e.amount()
	if value != math.Trunc(value) || value > math.MaxInt32 {
		return 0, errors.New("is not a whole number")
	}
	return int(value), err
}

func (e entry) wholeLimit() (int, error) {
	if _, err := e.limit(); err != nil {
		return 0, err
	}
	return e.whole()
}

var unlimitedWords = word.SetOf("unlimited any")

func (e entry) count() (int, error) {
	if unlimitedWords.Matches(e.Value) {
		return unlimited, nil
	}
	return e.whole()
}

// converted reads a number in some way, and brings it from the cell's unit, or else the heading's, into the plan's.
func (e entry) converted(converter *cell.Converter, read func(entry) (float64, error)) (float64, error) {
	number, unit := cell.CutUnit(e.Value)
	e.Value = number
	value, err := read(e)
	if err != nil {
		return 0, err
	}
	factor, err := converter.Factor(cmp.Or(unit, e.column.Unit()), e.column.Index)
	return cell.Thousandths(value * factor), err
}

// duration takes a bare number in the heading's unit, or else in the usual one.
func (e entry) duration(usual time.Duration) (time.Duration, error) {
	return cell.Duration(e.Value, cmp.Or(cell.TimeUnit(e.column.Unit()), usual))
}

func (e entry) end() *model.End {
	if word.Fold(e.Shown) == "open" {
		return &model.End{Open: true}
	}
	return &model.End{Depot: cell.OneLine(e.Shown)}
}
