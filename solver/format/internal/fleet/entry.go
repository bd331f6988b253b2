package fleet

import (
	"cmp"
	"errors"
	"math"
	"strings"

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
	// words are those of the column's heading.
	words phrase
	// mark is the decimal mark, or 0 if it is not known.
	mark rune
	// rowUnit is the unit that another cell of the row gives, if any.
	rowUnit string
	scales  *scales
}

// applyTo sets the field of a vehicle that the entry's column stands for.
func (e entry) applyTo(v *model.Vehicle) (err error) {
	if e.column.Field().In(limitFields...) && isUnlimited(e.Value) {
		return nil
	}
	switch e.column.Field() {
	case field.VehicleName:
		v.Name = cell.OneLine(e.Shown)
	case field.VehicleID:
		v.IDs = new(e.names())
	case field.Count:
		v.Count, err = e.count()

	case field.Capacity:
		v.Capacity, err = e.converted(e.scales.Weights, entry.limit)
	case field.Width:
		v.Width, err = e.converted(e.scales.Sizes, entry.limit)
	case field.Length:
		v.Length, err = e.converted(e.scales.Sizes, entry.limit)
	case field.Height:
		v.Height, err = e.converted(e.scales.Sizes, entry.limit)
	case field.Volume:
		v.Volume, err = e.volume()
	case field.Size:
		err = e.applySize(v)
	case field.LoadingMetres:
		err = e.applyLoadingMetres(v)
	case field.Pallets:
		err = e.applyPallets(v)

	case field.FrontFromFront:
		ensure(&v.Axles).Front.FromFront, err = e.converted(e.scales.Sizes, entry.number)
	case field.FrontEmpty:
		ensure(&v.Axles).Front.Empty, err = e.converted(e.scales.Weights, entry.amount)
	case field.FrontMax:
		ensure(&v.Axles).Front.Max, err = e.converted(e.scales.Weights, entry.limit)
	case field.RearFromFront:
		ensure(&v.Axles).Rear.FromFront, err = e.converted(e.scales.Sizes, entry.number)
	case field.RearEmpty:
		ensure(&v.Axles).Rear.Empty, err = e.converted(e.scales.Weights, entry.amount)
	case field.RearMax:
		ensure(&v.Axles).Rear.Max, err = e.converted(e.scales.Weights, entry.limit)

	case field.FixedCost:
		v.FixedCost, err = e.price(daily)
	case field.DistanceCost:
		*ensure(&v.DistanceCost), err = e.distancePrice()
	case field.HourCost:
		v.HourCost, err = e.hourPrice()

	case field.MaxShift:
		v.MaxShift, err = e.hours(longestShift)
	case field.MaxDistance:
		v.MaxDistance, err = e.distance()
	case field.MaxStops:
		v.MaxStops, err = e.wholeLimit()
	case field.Skills:
		addSkills(v, e.names()...)
	case field.Depot:
		v.Depot = cell.OneLine(e.Shown)
	case field.End:
		v.End = e.end()

	case field.Open:
		hoursOf(v).Open, err = e.clock()
	case field.Close:
		hoursOf(v).Close, err = e.clock()
	case field.Window:
		v.Window, err = e.window()
	case field.BreakAfter:
		ensure(&v.Breaks).After, err = e.hours(longestStint)
	case field.BreakDuration:
		ensure(&v.Breaks).Duration, err = e.minutes()
	case field.Reload:
		ensure(&v.Reload).Duration, err = e.minutes()
	case field.MaxTrips:
		ensure(&v.Reload).MaxTrips, err = e.wholeLimit()
	}
	return err
}

// limitFields may say in words that there is no limit.
var limitFields = []field.Field{
	field.Capacity, field.Height, field.Volume, field.MaxShift, field.MaxDistance, field.MaxStops,
}

func addSkills(v *model.Vehicle, skills ...string) {
	if v.Skills == nil {
		v.Skills = &skills
		return
	}
	*v.Skills = append(*v.Skills, skills...)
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

var plainSpaces = strings.NewReplacer("\u00a0", " ", "\u202f", " ", "\t", " ")

// names reads a list, with the spaces that a user would type for each name.
func (e entry) names() []string { return cell.Names(plainSpaces.Replace(e.Shown)) }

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

func (e entry) count() (int, error) {
	if isUnlimited(e.Value) {
		return unlimited, nil
	}
	return e.whole()
}

// converted reads a number in some way, and brings it into the plan's unit: from its own, or else from that of its row
// or its heading.
func (e entry) converted(converter *cell.Converter, read func(entry) (float64, error)) (float64, error) {
	shown := converter.Units.ShownIn(e.Cell)
	number, unit := cell.CutUnit(e.Value)
	unit = cmp.Or(unit, e.rowUnit, e.column.Unit(), shown)
	e.Value = number
	e.mark = e.markIn(converter.Units.Find(unit))
	value, err := read(e)
	if err != nil {
		return 0, err
	}
	factor, err := converter.Factor(unit, e.column.Index)
	return cell.Thousandths(value * factor), err
}

// markIn settles a number such as 1.200 by its unit, since no vehicle carries 1.2 kg or 1,200 t.
func (e entry) markIn(unit cell.Unit) rune {
	written := cell.AmbiguousMark(e.Value)
	switch {
	case written == 0 || e.scales.isMarkGiven:
		return e.mark
	case unit.Name == "m" || unit.Name == "t":
		return written
	case unit.Name != "kg" && unit.Name != "lb" && unit.Name != "mm":
		return e.mark
	case written == '.':
		return ','
	default:
		return '.'
	}
}

// end reads a depot, the word "open", or the answer to a heading such as "Return to depot".
func (e entry) end() *model.End {
	returns, isAnswer := yesNo(e.Shown)
	isAnswer = isAnswer && !e.column.IsStandard()
	switch {
	case isAnswer && returns:
		return nil
	case isAnswer || word.Fold(e.Shown) == "open":
		return &model.End{Open: true}
	default:
		return &model.End{Depot: cell.OneLine(e.Shown)}
	}
}
