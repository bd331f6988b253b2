package fleet

import (
	"errors"
	"slices"

	"github.com/stowroute/stowroute/solver/format/internal/cell"
	"github.com/stowroute/stowroute/solver/format/internal/heading"
	"github.com/stowroute/stowroute/solver/format/internal/table"
)

// An Outside has the size in metres and the laden weight of a whole vehicle, by which a road server chooses its roads.
// A measure that is not known is 0.
type Outside struct{ Height, Width, Length, Tonnes float64 }

// cover makes each measure at least another's.
func (o *Outside) cover(other Outside) {
	o.Height = max(o.Height, other.Height)
	o.Width = max(o.Width, other.Width)
	o.Length = max(o.Length, other.Length)
	o.Tonnes = max(o.Tonnes, other.Tonnes)
}

// An outsideMeasure says how one field of an [Outside] is read.
type outsideMeasure struct {
	// name is what a column is mapped to.
	name string
	// side is what the heading says, beside "outer". It is 0 for the weight.
	side term
	// No road vehicle is outside these bounds, in metres or tonnes. They tell the unit of a bare number.
	least, most float64
	field       func(*Outside) *float64
}

var outsideMeasures = []*outsideMeasure{
	{name: "outside.height", side: height, least: 1, most: 5, field: func(o *Outside) *float64 { return &o.Height }},
	{name: "outside.width", side: width, least: 0.5, most: 4, field: func(o *Outside) *float64 { return &o.Width }},
	{name: "outside.length", side: length, least: 1, most: 40, field: func(o *Outside) *float64 { return &o.Length }},
	{name: "outside.tonnes", least: 0.1, most: 100, field: func(o *Outside) *float64 { return &o.Tonnes }},
}

func (m *outsideMeasure) isNamedBy(words phrase, cells cell.Sample) bool {
	if m.side == 0 {
		found, _ := match(words, cells)
		return found.aside == grossWeight
	}
	return words.says(outer) && words.says(m.side) && words.saysOnly(outer|m.side|vehicle|maximum|inSize)
}

// findOutside reads the vehicles' own sizes and weights if a road server will use them. A table that standard spellings
// alone can read keeps the roads that stored plans have for it, unless the options map those columns.
func (r *resolver) findOutside() {
	if !r.hasRoadServer {
		return
	}
	for _, m := range outsideMeasures {
		if slices.ContainsFunc(r.senses, func(s sense) bool { return s.outside == m }) {
			continue
		}
		c := heading.Find(slices.Concat(r.withAside(grossWeight), r.unread()), func(c *heading.Column) bool {
			return c.IsFilled() && c.Cells.Mostly(hasNumber) && m.isNamedBy(r.wordsOf(c), c.Cells)
		})
		switch {
		case c == nil:
		case r.isStandard:
			r.notes.Add("to have the roads chosen by column %s of the vehicles, set %s",
				c.Quoted(), ofFleet(c.ReadAs(m.name)))
		default:
			r.senses[c.Index].outside = m
			r.notes.Add("column %s of the vehicles is read as %s, for the road server", c.Quoted(), m.name)
		}
	}
}

func (r *reader) readOutside(row table.Row) (outside Outside, err error) {
	for _, c := range r.Columns() {
		m := r.senses[c.Index].outside
		if m == nil || cell.IsBlank(c.In(row).Value) {
			continue
		}
		*m.field(&outside), err = m.read(r.entryAt(row, c))
		if err != nil {
			return Outside{}, c.RefuseText(row.Number, c.In(row).Shown, err)
		}
	}
	return outside, nil
}

func (m *outsideMeasure) read(e entry) (float64, error) {
	// The factors are those of the units in which a bare number may be.
	converter := &cell.Converter{Units: cell.SizeUnits, Target: cell.SizeUnits.Find("m")}
	factors := []float64{1, 0.01, 0.001}
	if m.side == 0 {
		converter = &cell.Converter{Units: cell.WeightUnits, Target: cell.WeightUnits.Find("t")}
		factors = []float64{1, 0.001}
	}
	e.rowUnit = converter.Units.In(e.words.spelled())
	value, err := e.converted(converter, entry.limit)
	if err != nil {
		return 0, err
	}
	if len(converter.Met) > 0 {
		factors = factors[:1]
	}
	for _, factor := range factors {
		if scaled := value * factor; scaled >= m.least && scaled <= m.most {
			return cell.Thousandths(scaled), nil
		}
	}
	return 0, errors.New("is no measure of a road vehicle; write its unit, as in 3.5 t or 11 ft")
}
