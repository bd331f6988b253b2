package orders

import (
	"slices"
	"strings"

	"github.com/stowroute/stowroute/solver/format/internal/cell"
	"github.com/stowroute/stowroute/solver/format/internal/fault"
	"github.com/stowroute/stowroute/solver/format/internal/field"
	"github.com/stowroute/stowroute/solver/format/internal/table"
)

// A calendar keeps a table of orders to one delivery day.
type calendar struct {
	// kept is the day of the rows that are planned, as the table first spells it.
	kept string
	// skipping is set while the rows are of another day.
	skipping bool
	others   []string
}

func (c *calendar) skip(day string) {
	const mostOthers = 1000
	c.skipping = true
	if len(c.others) < mostOthers && !slices.Contains(c.others, day) {
		c.others = append(c.others, day)
	}
}

// isOfWantedDay reports whether a row is of the day to plan. One with no day and no other customer goes with the row
// above.
func (r *reader) isOfWantedDay(row table.Row) (bool, error) {
	c := r.dayColumn
	if c == nil {
		return true, nil
	}
	wanted := cell.Tidy(r.options.Day)
	day := r.dayOf(row)
	kept := r.days.kept
	switch {
	case day == "":
		if wanted != "" && r.startsAnotherCustomer(row) {
			r.tally.add(row, "", "passed over for having no day")
			r.days.skipping = true
		}
	case cell.SameDay(day, kept):
		r.days.skipping = false
	case wanted != "" && !couldBeDay(wanted, day, c.In(row).Shown):
		r.days.skip(day)
	case kept == "":
		r.days.kept = day
		r.days.skipping = false
	case wanted == "":
		return false, c.RefuseAt(row.Number, "%s is another day than %s above; plan one at a time, as in %s, "+
			"or set %s if it is no delivery date",
			fault.Quote(day), fault.Quote(kept), fault.Remedy{Option: fault.Day, Value: kept}, c.Ignore())
	default:
		return false, c.RefuseAt(row.Number, "both %s and %s could be the day %s; give it as the table spells it",
			fault.Quote(kept), fault.Quote(day), wanted)
	}
	return !r.days.skipping, nil
}

func (r *reader) dayOf(row table.Row) string {
	text := r.dayColumn.In(row).Value
	if r.dayColumn.Field() == field.Day {
		return cell.DayIn(text)
	}
	return cell.DateIn(text)
}

// couldBeDay reports whether the wanted day is a row's: as it is written, as it is shown, or as 2027-01-11.
func couldBeDay(wanted, day, shown string) bool {
	isSpeltSo := strings.EqualFold(day, wanted) || strings.EqualFold(shown, wanted)
	return isSpeltSo || slices.Contains(cell.ISODates(day), wanted)
}

func (r *reader) startsAnotherCustomer(row table.Row) bool {
	name := r.nameIn(row)
	return name != "" && name != r.nameIn(r.previousRow) && !r.isTotals(row)
}

// accountForDays says which days were passed over, or that the wanted one is not there.
func (r *reader) accountForDays() error {
	others := fault.QuotedList(r.days.others, 10)
	if r.options.Day != "" && r.days.kept == "" {
		return r.dayColumn.Refuse("has no day %s; it has %s", fault.Quote(r.options.Day), others)
	}
	if len(r.days.others) > 0 {
		r.note("the orders of %s are planned, and not those of %s", fault.Quote(r.days.kept), others)
	}
	return nil
}
