package places

import (
	"cmp"
	"regexp"
	"slices"
	"strings"
	"time"

	"github.com/stowroute/stowroute/solver/format/internal/cell"
	"github.com/stowroute/stowroute/solver/format/internal/field"
	"github.com/stowroute/stowroute/solver/format/internal/heading"
	"github.com/stowroute/stowroute/solver/format/internal/table"
	"github.com/stowroute/stowroute/solver/format/internal/word"
	"github.com/stowroute/stowroute/solver/model"
)

func (r *resolver) readFurtherWindows() {
	for _, c := range r.Columns() {
		proposal, ok := heading.ProposeFleetRule(c)
		isWindow := ok && proposal.Field.In(field.Window, field.Window2, field.Open2, field.Close2)
		if isWindow && !c.IsMapped() && !c.IsIgnored() {
			r.draft.Accept(proposal)
		}
	}
	if r.HasFilled(field.Open, field.Close) && !r.HasMapped(field.Window) && !r.HasStandard(field.Window) {
		r.draft.DropFields(field.Window)
	}
}

// notHours matches the headings of times at which a place takes no goods, or that hold only on some days.
var notHours = regexp.MustCompile(`\b(?:no|not|non|nie|ej|sin|pas|sat|sun|sa|so|za|zo)\b|` +
	`kein|nicht|geen|niet|ikke|brak|clos|schloss|slot|ferm|cerr|chius|lukk|stang|steng|zamk|sulj|` +
	`sperr|verbo|block|restri|avoid|except|ruhe|paus|pauz|break|lunch|mittag|przerw|` +
	`day|tag|dag|week|wochen|samedi|sabado|sabato|sobot`)

// readUnnamedWindows reads a book's only column of times as the windows, whatever the language of its heading. They
// must be too long for a break, and the heading must say nothing against it.
func (r *resolver) readUnnamedWindows() {
	times := heading.Filter(r.Columns(), func(c *heading.Column) bool {
		return c.Cells.Mostly(isTimeOfDay) && !c.IsIgnored() && c.Field() != field.Service
	})
	if len(times) != 1 || !r.IsUnread(times[0]) || r.HasFilled(field.Windows...) {
		return
	}
	c := times[0]
	saysOtherThing := c.Says(otherThanHours|word.Date) || notHours.MatchString(strings.Join(word.Tokens(c.Title), " "))
	if c.Title == "" || saysOtherThing || !c.Cells.Mostly(isLongWindow) {
		return
	}
	r.draft.Set(c, field.Window)
	r.notes.Add("column %s of the address book is read as the hours in which each place takes goods", c.Quoted())
}

// isLongWindow is true for three hours or more that take in some of the working day.
func isLongWindow(text string) bool {
	opens, closes, _ := cell.CutWindow(text)
	start, startErr := cell.Clock(opens)
	end, endErr := cell.Clock(closes)
	isByDay := start < 16*time.Hour && end > 9*time.Hour
	return startErr == nil && endErr == nil && end-start >= 3*time.Hour && isByDay
}

func (r *resolver) noteHalfDays() {
	if c := r.Column(field.Window); c != nil && c.Cells.Any(cell.IsHalfDay) {
		r.notes.Add("in column %s of the address book, AM is read as until 12:00, and PM as from 12:00", c.Quoted())
	}
}

// checkUnreadTimes refuses a book that has no column for windows or service times, while one that is not read could be
// that.
func (r *resolver) checkUnreadTimes() error {
	var doubts []heading.Doubt
	lacksAnEnd := !r.HasFilled(field.Window) && (!r.HasFilled(field.Open) || !r.HasFilled(field.Close))
	for _, c := range heading.Filter(r.Columns(), r.IsUnread) {
		couldBeHours := lacksAnEnd && c.Cells.Mostly(isTimeOfDay) && !c.SurelySays(otherThanHours)
		switch {
		case couldBeHours && c.Cells.Mostly(cell.IsClock):
			doubts = append(doubts, c.DoubtUnread("an end of a window", c.ReadAs("open"), c.ReadAs("close")))
		case couldBeHours:
			doubts = append(doubts, c.DoubtUnread("windows", c.ReadAs("window")))
		case !r.HasFilled(field.Service) && c.CouldHoldServiceTimes():
			doubts = append(doubts, c.DoubtUnread("service times", c.ReadAs("service")))
		}
	}
	return heading.RefuseDoubts(doubts...)
}

// otherThanHours are the words that show a column's times to be no hours of delivery.
const otherThanHours = word.Address | word.Number | word.Phone | word.Other | word.Pickup | word.Elsewhere

func isTimeOfDay(text string) bool {
	isTime := cell.IsClock(text) && cell.DateIn(text) == "" || cell.IsWindow(text) && cell.HasDigit(text)
	return isTime && !cell.IsAmount(text)
}

// noteUnreadTimes names the further columns that look like hours and are not read.
func (r *resolver) noteUnreadTimes() {
	unread := heading.Filter(r.Columns(), func(c *heading.Column) bool {
		isDuration := c.Says(word.Time|word.Service) && !c.Says(word.Date) && c.Cells.Mostly(cell.IsDuration)
		return r.IsUnread(c) && !c.Says(word.Address|word.Number) && (isDuration || c.Cells.Mostly(isTimeOfDay))
	})
	if len(unread) > 0 {
		r.notes.Add("columns of the address book that seem to hold times, and are not planned by: %s",
			heading.Titles(unread))
	}
}

// readWindows gives a row's windows in order.
func (l *layout) readWindows(row table.Row) ([]model.Window, error) {
	inFirstCell, firstErr := l.WindowsIn(row, field.Window)
	inSecondCell, secondErr := l.WindowsIn(row, field.Window2)
	if err := cmp.Or(firstErr, secondErr); err != nil {
		return nil, err
	}
	first := l.WindowBetween(row, field.Open, field.Close)
	second := l.WindowBetween(row, field.Open2, field.Close2)
	var windows []model.Window
	for _, written := range slices.Concat(first, second, inFirstCell, inSecondCell) {
		window, err := written.Read()
		if err != nil {
			return nil, err
		}
		closesAtMidnight := written.Closes != "" && window.Close == model.NeverCloses
		if closesAtMidnight && window.Open > 0 {
			window.Close = 24 * time.Hour
		}
		isAnyTime := window == model.Window{Close: model.NeverCloses}
		if !isAnyTime && !slices.Contains(windows, window) {
			windows = append(windows, window)
		}
	}
	slices.SortFunc(windows, func(a, b model.Window) int { return cmp.Compare(a.Open, b.Open) })
	return windows, nil
}

func (l *layout) readService(row table.Row) (*time.Duration, error) {
	if !l.States(row, field.Service) {
		return nil, nil
	}
	c := l.Column(field.Service)
	service, err := c.In(row).ServiceTime(c.Unit())
	if err != nil {
		return nil, c.RefuseText(row.Number, c.In(row).Shown, err)
	}
	return &service, nil
}
