package history

import (
	"slices"

	"github.com/stowroute/stowroute/solver/format/internal/cell"
	"github.com/stowroute/stowroute/solver/format/internal/fault"
	"github.com/stowroute/stowroute/solver/format/internal/field"
	"github.com/stowroute/stowroute/solver/format/internal/heading"
	"github.com/stowroute/stowroute/solver/format/internal/table"
	"github.com/stowroute/stowroute/solver/model"
)

// A reader gathers days from the rows of a table, by its mapping.
type reader struct {
	*heading.Mapping
	table     *table.Table
	customers *customers
	notes     fault.Notes

	days []model.Day
	// dayByLabel has the index of each day, in a table with a row for each order.
	dayByLabel map[string]int
	// hasMatched is set once a name is a customer's. The first of the other names are the strangers.
	hasMatched       bool
	strangers        []string
	hasNotedEmptyDay bool
}

func (r *reader) readAll() ([]model.Day, error) {
	readRow := r.readMarks
	if r.Has(field.Customer) {
		readRow = r.readOrder
	}
	if err := r.table.Each(readRow); err != nil {
		return nil, err
	}
	strangers := fault.QuotedList(r.strangers, 10)
	switch {
	case len(r.days) == 0:
		return nil, fault.At(r.table.Heading.Number, "the history is empty: there are no days below the heading")
	case len(r.strangers) > 0 && !r.hasMatched:
		return nil, fault.At(0, "none of its names is a customer of this plan: %s", strangers)
	case len(r.strangers) > 0:
		r.notes.Add("passed over, as no customers of this plan: %s", strangers)
	}
	return r.days, nil
}

// readOrder reads a row that names a day and, unless nobody ordered, a customer.
func (r *reader) readOrder(row table.Row) error {
	label, err := r.readLabel(row)
	name := r.Column(field.Customer).In(row).Shown
	if err != nil || name == "" {
		r.noteEmptyDay(row)
	}
	if err != nil {
		return err
	}
	day := r.dayLabelled(label)
	if name == "" {
		return nil
	}
	present := r.lookUp(name, r.Text(row, field.Number))
	if count, err := cell.Decimal(r.Value(row, field.Count)); err != nil || count != 0 {
		addPresent(day, present)
	}
	return nil
}

// readMarks reads a row with a day and a yes or no for each customer. Each row is a day, even if its label is that of
// an earlier one, as Monday may be.
func (r *reader) readMarks(row table.Row) error {
	if len(row.Cells) == 1 {
		r.noteEmptyDay(row)
	}
	if _, err := r.readLabel(row); err != nil {
		return err
	}
	var day model.Day
	// The row of a sheet may be longer than its heading.
	for i := range max(len(row.Cells), len(r.Columns())) {
		name := r.table.Heading.At(i).Shown
		mark := row.At(i).Value
		isIgnored := i < len(r.Columns()) && r.Columns()[i].IsIgnored()
		if i == r.Column(field.Day).Index || isIgnored || name == "" && mark == "" {
			continue
		}
		yes, ok := cell.YesNo(mark)
		if !ok {
			return fault.InColumn(row.Number, r.table.Heading.Label(i), "%s is neither 1 nor 0", fault.Quote(mark))
		}
		present := r.lookUp(name, "")
		if yes {
			addPresent(&day, present)
		}
	}
	r.days = append(r.days, day)
	return nil
}

func (r *reader) readLabel(row table.Row) (string, error) {
	c := r.Column(field.Day)
	label := cell.WithoutTimeOfDay(c.In(row).Value)
	if label == "" {
		return "", c.RefuseAt(row.Number, "is empty; every row needs its day")
	}
	return label, nil
}

// dayLabelled finds or adds a day.
func (r *reader) dayLabelled(label string) *model.Day {
	if _, seen := r.dayByLabel[label]; !seen {
		r.dayByLabel[label] = len(r.days)
		r.days = append(r.days, model.Day{})
	}
	return &r.days[r.dayByLabel[label]]
}

// lookUp gives the customers that a name and a number stand for, and keeps track of strangers.
func (r *reader) lookUp(name, number string) []string {
	const mostStrangers = 1000
	found := r.customers.mentioned(name, number)
	if len(found) > 0 {
		r.hasMatched = true
	} else if len(r.strangers) < mostStrangers && !slices.Contains(r.strangers, name) {
		r.strangers = append(r.strangers, name)
	}
	return found
}

func addPresent(day *model.Day, names []string) {
	for _, name := range names {
		if !slices.Contains(day.Present, name) {
			day.Present = append(day.Present, name)
		}
	}
}

// noteEmptyDay tells of the first day with nothing beside it, which may be a footer.
func (r *reader) noteEmptyDay(row table.Row) {
	if !r.hasNotedEmptyDay {
		r.notes.Add("row %d has only %s, so it counts as a day without orders",
			row.Number, fault.Quote(r.Text(row, field.Day)))
	}
	r.hasNotedEmptyDay = true
}
