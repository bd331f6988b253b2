package places

import (
	"cmp"
	"slices"
	"strconv"
	"time"

	"github.com/stowroute/stowroute/solver/format/internal/cell"
	"github.com/stowroute/stowroute/solver/format/internal/fault"
	"github.com/stowroute/stowroute/solver/format/internal/field"
	"github.com/stowroute/stowroute/solver/format/internal/heading"
	"github.com/stowroute/stowroute/solver/format/internal/table"
	"github.com/stowroute/stowroute/solver/format/internal/word"
	"github.com/stowroute/stowroute/solver/model"
)

// windowEnds are the pairs of columns that each give a window.
var windowEnds = [][2]field.Field{{field.Open, field.Close}, {field.Open2, field.Close2}}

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

// checkBareTimes refuses times such as 720, if they may be 07:20 as well as minutes from midnight.
func (r *resolver) checkBareTimes() error {
	var columns []*heading.Column
	var numbers []int
	for _, f := range []field.Field{field.Open, field.Close} {
		c := r.Column(f)
		if c == nil || c.Unit() != "" {
			continue
		}
		if c.Cells.Any(cell.IsPadded) {
			return nil
		}
		columns = append(columns, c)
		for _, text := range c.Cells {
			if number, err := strconv.Atoi(text); err == nil && number > 24 {
				numbers = append(numbers, number)
			}
		}
	}
	// As minutes, round clocks such as 800 would be 13:20.
	isOnlyAClock := func(number int) bool { return number > 24*60 || number%100 == 0 && number%15 != 0 }
	if len(numbers) == 0 || slices.ContainsFunc(numbers, isOnlyAClock) {
		return nil
	}
	var asMinutes []fault.Remedy
	for _, c := range columns {
		asMinutes = append(asMinutes, c.ReadAs(c.Field().String()+" (min)"))
	}
	return columns[0].Refuse("has times such as %d, which may be minutes from midnight or hours and minutes; "+
		"write them as in 07:20, or set %s, or the same with (hhmm)", numbers[0], fault.Join(asMinutes, " "))
}

func (r *resolver) noteHalfDays() {
	if c := r.Column(field.Window); c != nil && c.Cells.Any(cell.IsHalfDay) {
		r.notes.Add("in column %s of the address book, AM is read as until 12:00, and PM as from 12:00", c.Quoted())
	}
}

// noteUnreadTimes names the columns that look like hours and are not read, such as one for each weekday.
func (r *resolver) noteUnreadTimes() {
	isTimeOfDay := func(text string) bool {
		isTime := cell.IsClock(text) && cell.DateIn(text) == "" || cell.IsWindow(text) && cell.HasDigit(text)
		return isTime && !cell.IsAmount(text)
	}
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
	written, err := l.writtenWindows(row)
	if err != nil {
		return nil, err
	}
	var windows []model.Window
	for _, own := range written {
		window, err := own.read(row)
		if err != nil {
			return nil, err
		}
		isAnyTime := window == model.Window{Close: model.NeverCloses}
		if !isAnyTime && !slices.Contains(windows, window) {
			windows = append(windows, window)
		}
	}
	slices.SortFunc(windows, func(a, b model.Window) int { return cmp.Compare(a.Open, b.Open) })
	return windows, nil
}

// A writtenWindow has yet to be read.
type writtenWindow struct{ opens, closes writtenTime }

// A writtenTime is one end of a window. Its text is empty if the window lacks that end.
type writtenTime struct {
	column *heading.Column
	text   string
}

func (l *layout) writtenWindows(row table.Row) ([]writtenWindow, error) {
	var written []writtenWindow
	for _, ends := range windowEnds {
		opens := writtenTime{column: l.Column(ends[0]), text: l.Value(row, ends[0])}
		closes := writtenTime{column: l.Column(ends[1]), text: l.Value(row, ends[1])}
		written = append(written, writtenWindow{opens: opens, closes: closes})
	}
	for _, f := range []field.Field{field.Window, field.Window2} {
		if !l.States(row, f) {
			continue
		}
		c := l.Column(f)
		for _, text := range cell.Windows(l.Value(row, f)) {
			opens, closes, ok := cell.CutWindow(text)
			if !ok {
				return nil, c.RefuseAt(row.Number, "%s is not a window such as 08:00-11:30", fault.Quote(text))
			}
			written = append(written, writtenWindow{
				opens:  writtenTime{column: c, text: opens},
				closes: writtenTime{column: c, text: closes},
			})
		}
	}
	return written, nil
}

func (w writtenWindow) read(row table.Row) (model.Window, error) {
	opens, opensErr := w.opens.read(row)
	closes, closesErr := w.closes.read(row)
	switch err := cmp.Or(opensErr, closesErr); {
	case err != nil:
		return model.Window{}, err
	case w.closes.text == "" || opens == 0 && closes == 0:
		closes = model.NeverCloses
	case closes == 0:
		closes = 24 * time.Hour
	case closes < opens:
		return model.Window{}, w.closes.column.RefuseAt(row.Number, "%s closes before it opens; "+
			"use the 24-hour clock, and past midnight count the hours on, as in 25:30", fault.Quote(w.closes.text))
	}
	return model.Window{Open: opens, Close: closes}, nil
}

func (w writtenTime) read(row table.Row) (time.Duration, error) {
	if w.text == "" {
		return 0, nil
	}
	clock, err := cell.ClockIn(w.text, w.column.Unit())
	if err != nil {
		return 0, w.column.RefuseText(row.Number, w.column.In(row).Shown, err)
	}
	return clock, nil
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
