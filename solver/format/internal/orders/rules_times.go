package orders

import (
	"slices"

	"github.com/stowroute/stowroute/solver/format/internal/cell"
	"github.com/stowroute/stowroute/solver/format/internal/fault"
	"github.com/stowroute/stowroute/solver/format/internal/field"
	"github.com/stowroute/stowroute/solver/format/internal/heading"
	"github.com/stowroute/stowroute/solver/format/internal/word"
)

func (r *resolver) findDays() {
	days := r.Column(field.Day)
	r.dayColumn = days
	windows := r.First(field.Open, field.Window, field.Close)
	if !r.HasFilled(field.Day) && windows != nil && windows.Cells.Any(hasDate) {
		r.dayColumn = windows
	}
	if days != nil && !r.HasFilled(field.Windows...) && days.Cells.Any(cell.IsClock) {
		r.note("the times of day in column %s are not planned by; for windows set %s or %s",
			days.Quoted(), days.ReadAs("open"), days.ReadAs("close"))
	}
}

func hasDate(text string) bool { return cell.DateIn(text) != "" }

func (r *resolver) checkDayHasColumn() error {
	if r.options.Day == "" || r.dayColumn != nil {
		return nil
	}
	return fault.At(r.table.Heading.Number,
		"there is no column of days to find %s in; name one, as in %s",
		fault.Quote(r.options.Day), fault.NameAColumn("day"))
}

func (r *resolver) readBareTimesAsMinutes() { r.draft.ReadBareTimesAsMinutes(r.rows, r.options.Notes) }

func (r *resolver) checkBareTimes() error { return r.CheckBareTimes(r.rows) }

// dropHalfDaysBesideTimes leaves a column of AM and PM unread, if other columns give the windows more exactly.
func (r *resolver) dropHalfDaysBesideTimes() {
	isExact := func(c *heading.Column) bool {
		return c.Field().In(field.Windows...) && c.IsFilled() && !c.Cells.Mostly(cell.IsHalfDay)
	}
	if !slices.ContainsFunc(r.Columns(), isExact) {
		return
	}
	r.draft.Drop(heading.Filter(r.Candidates(field.Window), func(c *heading.Column) bool {
		return !c.IsMapped() && c.Cells.Mostly(cell.IsHalfDay)
	})...)
}

// dropDayOfPayment leaves a "Due date" unread beside an "Invoice date", unless a day is to be picked by it.
func (r *resolver) dropDayOfPayment() {
	isOfInvoice := func(c *heading.Column) bool { return c.Says(word.Date) && c.Words.HasWord("invoice") }
	if r.options.Day != "" || !slices.ContainsFunc(r.Columns(), isOfInvoice) {
		return
	}
	r.draft.Drop(heading.Filter(r.Candidates(field.Day), func(c *heading.Column) bool {
		return !c.IsMapped() && c.Words.HasWord("due") && !c.Says(word.Delivery)
	})...)
}

// checkUnreadMinutes looks for the service times that no column gives. Only beside other tables is such a column
// refused, since stored plans must stay readable.
func (r *resolver) checkUnreadMinutes() error {
	c := heading.Find(r.Columns(), func(c *heading.Column) bool { return r.IsUnread(c) && c.CouldHoldServiceTimes() })
	switch {
	case c == nil || r.HasFilled(field.Service):
	case r.options.Products != nil || r.options.Book != nil:
		return heading.RefuseDoubts(c.DoubtUnread("service times", c.ReadAs("service")))
	default:
		r.note("column %s is not planned by; if it says how long each stop takes, set %s",
			c.Quoted(), c.ReadAs("service"))
	}
	return nil
}
