package orders

import (
	"slices"
	"strconv"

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

// bareTimes are the ends of windows that are written as mere numbers, such as 720, under headings with no unit. They
// may be clocks, as in 07:20, or minutes from midnight. Either reading may be impossible, or give times that nobody
// sets.
type bareTimes struct {
	columns []*heading.Column
	texts   []string
}

func (r *resolver) bareTimes() bareTimes {
	var times bareTimes
	for _, f := range []field.Field{field.Open, field.Close} {
		c := r.Column(f)
		if c == nil || c.Unit() != "" {
			continue
		}
		times.columns = append(times.columns, c)
		for _, row := range r.rows {
			if text := c.In(row).Value; text != "" && len(text) <= len("0720") && cell.HasOnlyDigits(text) {
				times.texts = append(times.texts, text)
			}
		}
	}
	return times
}

func (b bareTimes) all(holds func(number int) bool) bool {
	for _, text := range b.texts {
		if number, _ := strconv.Atoi(text); !holds(number) { // It has only digits.
			return false
		}
	}
	return true
}

func (b bareTimes) couldBeClocks() bool {
	return b.all(func(number int) bool { return number <= 24 || number >= 100 && number%100 < 60 })
}

func (b bareTimes) couldBeMinutes() bool {
	return b.all(func(number int) bool { return number <= 24*60 })
}

func (b bareTimes) areMultiplesOf(step int) bool {
	return b.all(func(number int) bool { return number%step == 0 })
}

func (b bareTimes) areSurelyClocks() bool {
	areHours := b.all(func(number int) bool { return number <= 24 })
	if areHours || slices.ContainsFunc(b.texts, cell.IsPadded) {
		return true
	}
	// As minutes, round clocks such as 800 would be 13:20.
	areRoundOnlyAsClocks := b.areMultiplesOf(5) && !b.areMultiplesOf(15)
	return b.couldBeClocks() && (!b.couldBeMinutes() || areRoundOnlyAsClocks)
}

func (r *resolver) readBareTimesAsMinutes() {
	times := r.bareTimes()
	if times.areSurelyClocks() || times.couldBeClocks() || !times.couldBeMinutes() {
		return
	}
	for _, c := range times.columns {
		r.draft.SetUnit(c, "min")
	}
	r.note("the times in %s are read as minutes from midnight", heading.Titles(times.columns))
}

func (r *resolver) checkBareTimes() error {
	times := r.bareTimes()
	if times.areSurelyClocks() {
		return nil
	}
	var asMinutes []fault.Remedy
	for _, c := range times.columns {
		asMinutes = append(asMinutes, c.ReadAs(c.Field().String()+" (min)"))
	}
	longest := slices.MaxFunc(times.texts, func(a, b string) int { return len(a) - len(b) })
	return times.columns[0].Refuse("has times such as %s, which may be minutes from midnight or hours and minutes; "+
		"write them as in 07:20, or set %s, or the same with (hhmm)",
		longest, fault.Join(asMinutes, " "))
}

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
