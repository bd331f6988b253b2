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
			return nil, c.RefuseAsNoWindow(row.Number, text)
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

// readFurtherWindows adds to a stop the windows of a row after the first.
func (r *reader) readFurtherWindows(s *stop, row table.Row) error {
	inFirstCell, firstErr := r.WindowsIn(row, field.Window)
	inSecondCell, secondErr := r.WindowsIn(row, field.Window2)
	if err := cmp.Or(firstErr, secondErr); err != nil {
		return err
	}
	if len(inFirstCell) > 0 {
		inFirstCell = inFirstCell[1:]
	}
	for _, written := range slices.Concat(inFirstCell, inSecondCell, r.WindowBetween(row, field.Open2, field.Close2)) {
		window, err := written.Read()
		if err != nil {
			return err
		}
		isAnyTime := window == model.Window{Close: model.NeverCloses}
		if !isAnyTime && !slices.Contains(s.Windows, window) {
			s.Windows = append(s.Windows, window)
		}
	}
	return nil
}
