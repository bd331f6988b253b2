package orders

import (
	"cmp"
	"slices"
	"time"

	"github.com/stowroute/stowroute/solver/format/internal/cell"
	"github.com/stowroute/stowroute/solver/format/internal/fault"
	"github.com/stowroute/stowroute/solver/format/internal/field"
	"github.com/stowroute/stowroute/solver/format/internal/heading"
	"github.com/stowroute/stowroute/solver/format/internal/table"
	"github.com/stowroute/stowroute/solver/model"
)

// readWindow gives what a row states of the first window: neither end, one or both.
func (r *reader) readWindow(row table.Row) ([]statement, error) {
	var stated []statement
	for _, f := range field.Windows {
		if !r.States(row, f) {
			continue
		}
		ends, err := r.readWindowEnds(row, r.Column(f))
		if err != nil {
			return nil, err
		}
		stated = append(stated, ends...)
	}
	if isFromMidnightToMidnight(stated) {
		r.tally.add(row, "", "with a window that closes at 00:00, which is read as none")
		return nil, nil
	}
	return stated, r.closePastMidnight(row, stated)
}

// readWindowEnds reads a cell with one end of a window, or with a whole one.
func (r *reader) readWindowEnds(row table.Row, c *heading.Column) ([]statement, error) {
	value := c.In(row).Value
	text := r.Text(row, c.Field())
	parts := []part{{field: c.Field(), text: value}}
	if c.Field() == field.Window {
		opens, closes, ok := cell.CutWindow(cell.Windows(value)[0])
		if !ok {
			return nil, refuseAsNoWindow(row, c, text)
		}
		if cell.IsHalfDay(value) {
			r.tally.add(row, text, "with a half of the day, of which AM is read as until 12:00, and PM as from 12:00")
		}
		parts = []part{{field: field.Open, text: opens}, {field: field.Close, text: closes}}
	}
	var ends []statement
	for _, p := range parts {
		if p.text == "" {
			continue
		}
		clock, err := cell.ClockIn(p.text, c.Unit())
		if err != nil {
			return nil, c.RefuseText(row.Number, text, err)
		}
		ends = append(ends, statement{field: p.field, value: float64(clock), row: row.Number, column: c, text: text})
	}
	if c.Field() != field.Window && cell.HasZone(value) {
		r.tally.add(row, "", "with a time zone, whose times are taken as written")
	}
	return ends, nil
}

func refuseAsNoWindow(row table.Row, c *heading.Column, text string) error {
	return c.RefuseAt(row.Number, "%s is not a window such as 08:00-11:30", fault.Quote(text))
}

// isFromMidnightToMidnight knows how systems write that there is no window.
func isFromMidnightToMidnight(ends []statement) bool {
	closes := slices.ContainsFunc(ends, func(end statement) bool { return end.field == field.Close })
	return closes && !slices.ContainsFunc(ends, func(end statement) bool { return end.value != 0 })
}

// closePastMidnight moves into the next day an end that is at 00:00, or on a later date than the start.
func (r *reader) closePastMidnight(row table.Row, ends []statement) error {
	opensOn := cell.DateIn(r.Value(row, field.Open))
	closesOn := cell.DateIn(r.Value(row, field.Close))
	isLaterDay := opensOn != "" && closesOn != "" && !cell.SameDay(opensOn, closesOn)
	for i, end := range ends {
		if end.field != field.Close {
			continue
		}
		if isLaterDay && end.value > ends[0].value {
			return end.column.RefuseAt(row.Number,
				"%s ends a window of more than a day; give the hours of the day to plan", fault.Quote(end.text))
		}
		if isLaterDay || end.value == 0 {
			ends[i].value += float64(24 * time.Hour)
		}
	}
	return nil
}

// A writtenWindow is a window whose ends have yet to be read. Either may be empty.
type writtenWindow struct {
	column        *heading.Column
	opens, closes string
}

// readFurtherWindows adds to a stop the windows of a row after the first.
func (r *reader) readFurtherWindows(s *stop, row table.Row) error {
	further, err := r.furtherWindowsIn(row)
	if err != nil {
		return err
	}
	for _, written := range further {
		if err := r.addWindow(s, row, written); err != nil {
			return err
		}
	}
	return nil
}

func (r *reader) furtherWindowsIn(row table.Row) ([]writtenWindow, error) {
	var further []writtenWindow
	for _, f := range []field.Field{field.Window, field.Window2} {
		if !r.States(row, f) {
			continue
		}
		texts := cell.Windows(r.Value(row, f))
		if f == field.Window {
			texts = texts[1:]
		}
		for _, text := range texts {
			opens, closes, ok := cell.CutWindow(text)
			if !ok {
				return nil, refuseAsNoWindow(row, r.Column(f), text)
			}
			further = append(further, writtenWindow{column: r.Column(f), opens: opens, closes: closes})
		}
	}
	if r.States(row, field.Open2, field.Close2) {
		further = append(further, writtenWindow{
			column: r.First(field.Open2, field.Close2),
			opens:  r.Value(row, field.Open2),
			closes: r.Value(row, field.Close2),
		})
	}
	return further, nil
}

func (r *reader) addWindow(s *stop, row table.Row, written writtenWindow) error {
	unit := written.column.Unit()
	if first := r.First(field.Open, field.Close); first != nil {
		unit = cmp.Or(unit, first.Unit())
	}
	text := written.opens + "-" + written.closes
	opens, opensErr := cell.ClockIn(cmp.Or(written.opens, "0:00"), unit)
	closes, closesErr := cell.ClockIn(cmp.Or(written.closes, "0:00"), unit)
	if err := cmp.Or(opensErr, closesErr); err != nil {
		return written.column.RefuseText(row.Number, text, err)
	}
	window := model.Window{Open: opens, Close: cmp.Or(closes, model.NeverCloses)}
	if window.Close < window.Open {
		return written.column.RefuseAt(row.Number, "%s closes before it opens; use the 24-hour clock",
			fault.Quote(text))
	}
	if opens+closes > 0 && !slices.Contains(s.Windows, window) {
		s.Windows = append(s.Windows, window)
	}
	return nil
}
