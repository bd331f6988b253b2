package format

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
	"unicode"

	"github.com/stowroute/stowroute/solver/model"
)

// A unit of size or weight is so many metres or kilograms.
type unit struct {
	name      string
	size      float64
	spellings string
}

type units []unit

var (
	sizeUnits = units{
		{"mm", 0.001, "millimeter millimeters millimetre millimetres mmt"}, {"cm", 0.01, "centimeter centimeters centimetre centimetres zentimeter cms cmt"},
		{"dm", 0.1, ""}, {"m", 1, "meter meters metre metres metro metros metri mt mtr"},
		{"in", 0.0254, `inch inches zoll " ″`}, {"ft", 0.3048, "feet foot ' ′"}, {"yd", 0.9144, ""},
	}
	weightUnits = units{
		{"g", 0.001, "gr grm gram grams gramm grammes gramos grammi"},
		{"kg", 1, "kgs kgm kilo kilos kilogram kilograms kilogramm kilogramme kilogrammes kilogramos chili"},
		{"t", 1000, "to tonne tonnes tonnen ton tons toneladas tonnellate"}, {"lb", 0.45359237, "lbs pound pounds"}, {"oz", 0.028349523125, "ounces"},
	}
)

// find gives the zero unit for text that spells none.
func (us units) find(text string) unit {
	text = strings.TrimSuffix(strings.ToLower(text), ".")
	for _, u := range us {
		if text == u.name || text != "" && strings.Contains(u.spellings, text) && slices.Contains(strings.Fields(u.spellings), text) {
			return u
		}
	}
	return unit{}
}

func (us units) has(text string) bool { return us.find(text).name != "" }

// in names the unit that a heading gives, if any. "In" and "to" are units only at its end.
func (us units) in(ws words) string {
	for i, w := range slices.Backward(ws) {
		if us.has(w.text) && (i == len(ws)-1 || w.text != "in" && w.text != "to") {
			return us.find(w.text).name
		}
	}
	return ""
}

// cutUnit parts "72 kg" into its number and what follows that.
func cutUnit(text string) (number, unit string) {
	end := strings.LastIndexFunc(text, unicode.IsDigit) + 1
	if unit = strings.TrimSpace(text[end:]); end == 0 || unit == "." || unit == "," {
		return text, ""
	}
	return text[:end], unit
}

// isCountUnit knows the words after a count, as in "3 pcs" or "2x".
func isCountUnit(text string) bool {
	word := fold(text)
	return word == "x" || word == "st" || conceptsByWord()[word]&(aPiece|packing) != 0
}

// A converter brings a table's sizes, or its weights, into one unit.
type converter struct {
	kind  string // size or weight
	units units
	// plan is the unit that was asked for, if one was.
	plan unit
	// named are the units that the table names, each with the first column that does.
	named []namedUnit
}

type namedUnit struct {
	unit
	column *column
}

func newConverter(kind string, us units, plan string) (converter, error) {
	c := converter{kind: kind, units: us, plan: us.find(plan)}
	if plan != "" && c.plan.name == "" {
		return c, errorAt(0, "%s is not a unit of %s; sizes are in mm, cm, m, in or ft, and weights in g, kg, t or lb", excerpt(plan), kind)
	}
	return c, nil
}

const unitsRemedy = "name the units of the vehicles, as in --units m,kg (in a manifest, instance.units)"

// factor converts from a unit that a column or its cell names. Its error reads
// on from the column's name.
func (c *converter) factor(name string, in *column) (float64, error) {
	u := c.units.find(name)
	switch {
	case name == "":
		return 1, nil
	case u.name == "":
		return 0, fmt.Errorf("has %s, which is not a unit of %s", excerpt(name), c.kind)
	case !slices.ContainsFunc(c.named, func(n namedUnit) bool { return n.name == u.name }):
		c.named = append(c.named, namedUnit{u, in})
	}
	if c.plan.name != "" {
		return u.size / c.plan.size, nil
	}
	if first := c.named[0]; first.name != u.name {
		return 0, fmt.Errorf("is in %s, but another %s is in %s; to have them converted, %s", u.name, c.kind, first.name, unitsRemedy)
	}
	return 1, nil
}

// inUse is the unit that the result is in, if that is known.
func (c *converter) inUse() unit {
	if c.plan.name == "" && len(c.named) > 0 {
		return c.named[0].unit
	}
	return c.plan
}

// A fleetMeasure is what of a vehicle shows the unit that it is given in.
type fleetMeasure struct {
	name string
	of   func(model.Vehicle) float64
	// No vehicle is outside these bounds, in metres or kilograms.
	least, most float64
}

var (
	floorWidth = fleetMeasure{"floor width", func(v model.Vehicle) float64 { return v.Width }, 0.1, 50}
	capacity   = fleetMeasure{"capacity", payload, 5, 200_000}
)

func payload(v model.Vehicle) float64 {
	if a := v.Axles; a != nil && v.Capacity == 0 {
		return a.Front.Max - a.Front.Empty + a.Rear.Max - a.Rear.Empty
	}
	return v.Capacity
}

// largest is 0 if no vehicle has the measure.
func (m fleetMeasure) largest(vehicles []model.Vehicle) (largest float64) {
	for _, v := range vehicles {
		largest = max(largest, m.of(v))
	}
	return largest
}

// matters is true also if the vehicles are not known.
func (m fleetMeasure) matters(vehicles []model.Vehicle) bool {
	return len(vehicles) == 0 || m.largest(vehicles) > 0
}

// account notes what was converted. If nothing was, it makes sure that the
// vehicles can be in the table's unit.
func (o *orders) account(c *converter, m fleetMeasure) error {
	for _, n := range c.named {
		switch largest := m.largest(o.options.Vehicles); {
		case c.plan.name != "" && n.name != c.plan.name:
			o.options.note("%ss in %s, as in column %s, are converted to %s", c.kind, n.name, excerpt(n.column.title), c.plan.name)
		case c.plan.name != "" || !m.matters(o.options.Vehicles):
		case largest > 0 && (largest*n.size < m.least || largest*n.size > m.most):
			return o.headingFault(n.column, "is in %s, and no vehicle has a %s of %g %[1]s; to have it converted, %[4]s", n.name, m.name, largest, unitsRemedy)
		case n.size != 1:
			o.options.note("column %s is in %s, so the vehicles are taken to be too; if they are not, %s", excerpt(n.column.title), n.name, unitsRemedy)
		}
	}
	return nil
}

// unitOf names the unit of a cell: its own, its row's, its heading's, or that of
// a heading of the same kind.
func (o *orders) unitOf(r row, c *column, own string) string {
	us, perRow, kin := sizeUnits, sizeUnitField, sizeFields
	if slices.Contains(weightFields, c.field) {
		us, perRow, kin = weightUnits, weightUnitField, weightFields
	}
	name := cmp.Or(own, r.at(c.index).shownUnit(us), c.unit, o.text(r, perRow))
	for _, f := range kin {
		if other := o.column[f]; other != nil {
			name = cmp.Or(name, other.unit)
		}
	}
	return name
}

// shownUnit is the unit that a workbook's number format puts after a number.
func (c cell) shownUnit(us units) string {
	if _, shown := cutUnit(c.shown); c.exact && c.value != c.shown && us.has(shown) {
		return shown
	}
	return ""
}
