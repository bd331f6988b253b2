// Package fleet reads a table with a row for each vehicle, or for a count of like ones, into types of vehicle. It
// follows the three stages of package heading.
package fleet

import (
	"cmp"
	"math"

	"github.com/stowroute/stowroute/solver/format/internal/cell"
	"github.com/stowroute/stowroute/solver/format/internal/fault"
	"github.com/stowroute/stowroute/solver/format/internal/field"
	"github.com/stowroute/stowroute/solver/format/internal/heading"
	"github.com/stowroute/stowroute/solver/format/internal/table"
	"github.com/stowroute/stowroute/solver/format/internal/word"
	"github.com/stowroute/stowroute/solver/model"
)

// Options settle what a table of vehicles leaves open.
type Options struct {
	Headings heading.Options
	// SizeUnit and WeightUnit are what the table is converted to, if they are set.
	SizeUnit, WeightUnit string
	Notes                fault.Notes
}

// maxRows is enough for a vehicle for each customer.
const maxRows = model.MaxCustomers

// ErrNoTable is the refusal of a file that has no heading of vehicles.
var ErrNoTable = fault.At(0, "it needs a heading such as name,count,capacity,width,length")

// Read reads the vehicles of a file.
func Read(file table.File, options Options) ([]model.Vehicle, error) {
	t, err := file.Find(table.Kind{Rate: func(row table.Row) int { return rate(row, options.Headings) }})
	if err != nil {
		return nil, err
	}
	if t == nil {
		return nil, ErrNoTable
	}
	if err := t.CheckRows(maxRows, "give like vehicles one row, with a count"); err != nil {
		return nil, err
	}
	mapping, headingErr := resolve(t.Heading, options)
	if err := cmp.Or(t.Load(math.MaxInt, table.MaxCells), headingErr); err != nil {
		return nil, err
	}
	units, err := cell.NewConverters(options.SizeUnit, options.WeightUnit)
	if err != nil {
		return nil, err
	}
	r := reader{
		columns: heading.Filter(mapping.Columns(), mapping.IsRead),
		mark:    t.DecimalMark(t.FirstRows(), table.Indexes(len(mapping.Columns())), nil),
		units:   units,
		notes:   options.Notes,
		types:   newTypes(),
	}
	if err := t.Each(r.readRow); err != nil {
		return nil, err
	}
	if len(r.types.list) == 0 {
		return nil, fault.At(t.Heading.Number, "there are no vehicles below the heading")
	}
	return r.types.vehicles(), nil
}

// tellingFields are those of which a table of vehicles has at least one.
var tellingFields = []field.Field{
	field.Capacity, field.Width, field.Volume, field.MaxStops, field.FixedCost, field.Open,
}

// rate counts the columns that a row would have as a heading of vehicles.
func rate(row table.Row, options heading.Options) int {
	m := heading.NewDraft(heading.ProposeFleet(row, options)).Mapping
	known := heading.Filter(m.Columns(), func(c *heading.Column) bool { return c.Field() != field.Unknown })
	if len(known) < 2 || !m.Has(tellingFields...) || isOfOrders(row) {
		return 0
	}
	return len(known)
}

// isOfOrders tells a heading of orders, which may have widths and counts too.
func isOfOrders(row table.Row) bool {
	m := heading.Glance(row, heading.Options{})
	name := m.Column(field.Customer)
	return m.Has(field.Places...) || name != nil && name.Says(word.Customer|word.Recipient)
}

func resolve(head table.Row, options Options) (*heading.Mapping, error) {
	draft := heading.NewDraft(heading.ProposeFleet(head, options.Headings))
	return draft.Resolve(
		heading.Check("no two columns mean the same", func() error { return checkRivals(draft) }),
		heading.Decision("columns that are not understood are noted", func() { noteUnknown(draft, options.Notes) }),
	)
}

func checkRivals(draft *heading.Draft) error {
	for _, c := range draft.Columns() {
		if c.Field() != field.Unknown && !draft.IsRead(c) {
			return c.Refuse("means the same as an earlier column, %s; keep one, or pass it over with ignore", c.Field())
		}
	}
	return nil
}

func noteUnknown(draft *heading.Draft, notes fault.Notes) {
	var titles []string
	for _, c := range draft.Columns() {
		if c.Field() == field.Unknown && c.Title != "" && !c.IsIgnored() {
			titles = append(titles, c.Label())
		}
	}
	if len(titles) > 0 {
		notes.Add("columns of the vehicles that are not planned by: %s", fault.QuotedList(titles, 10))
	}
}
