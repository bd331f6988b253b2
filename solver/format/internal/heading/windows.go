package heading

import (
	"cmp"
	"time"

	"github.com/stowroute/stowroute/solver/format/internal/cell"
	"github.com/stowroute/stowroute/solver/format/internal/fault"
	"github.com/stowroute/stowroute/solver/format/internal/field"
	"github.com/stowroute/stowroute/solver/format/internal/table"
	"github.com/stowroute/stowroute/solver/format/internal/word"
	"github.com/stowroute/stowroute/solver/model"
)

// A WrittenWindow is a window of a row whose ends have yet to be read.
type WrittenWindow struct {
	// Opens and Closes are empty if the window lacks that end.
	Opens, Closes string

	row    int
	column *Column
	// opensIn and closesIn are the units of ends that are bare numbers.
	opensIn, closesIn string
}

// WindowsIn lists the windows that a row has in its one cell for a field.
func (m *Mapping) WindowsIn(row table.Row, f field.Field) ([]WrittenWindow, error) {
	if !m.States(row, f) {
		return nil, nil
	}
	c := m.Column(f)
	unit := m.unitOfTimes(f)
	var windows []WrittenWindow
	for _, text := range cell.Windows(m.Value(row, f)) {
		opens, closes, ok := cell.CutWindow(text)
		if !ok {
			return nil, c.RefuseAsNoWindow(row.Number, text)
		}
		windows = append(windows, WrittenWindow{
			Opens:    opens,
			Closes:   closes,
			row:      row.Number,
			column:   c,
			opensIn:  unit,
			closesIn: unit,
		})
	}
	return windows, nil
}

// WindowBetween lists the window that a row has in its cells for two ends. It is empty if the row has neither.
func (m *Mapping) WindowBetween(row table.Row, opens, closes field.Field) []WrittenWindow {
	if !m.States(row, opens, closes) {
		return nil
	}
	return []WrittenWindow{{
		Opens:    m.Value(row, opens),
		Closes:   m.Value(row, closes),
		row:      row.Number,
		column:   m.First(opens, closes),
		opensIn:  m.unitOfTimes(opens, closes),
		closesIn: m.unitOfTimes(closes, opens),
	}}
}

// unitOfTimes gives the first unit that the columns of some fields name, or else those of the first window.
func (m *Mapping) unitOfTimes(fields ...field.Field) string {
	for _, f := range append(fields, field.Open, field.Close) {
		if c := m.Column(f); c != nil && c.Unit() != "" {
			return c.Unit()
		}
	}
	return ""
}

// Read takes an end that is left out, or is 00:00, for no limit.
func (w WrittenWindow) Read() (model.Window, error) {
	text := w.Opens + "-" + w.Closes
	opens, opensErr := cell.ClockIn(cmp.Or(w.Opens, "0:00"), w.opensIn)
	closes, closesErr := cell.ClockIn(cmp.Or(w.Closes, "0:00"), w.closesIn)
	if err := cmp.Or(opensErr, closesErr); err != nil {
		return model.Window{}, w.column.RefuseText(w.row, text, err)
	}
	window := model.Window{Open: opens, Close: cmp.Or(closes, model.NeverCloses)}
	if window.Close < window.Open {
		return model.Window{}, w.column.RefuseAt(w.row, "%s closes before it opens; "+
			"use the 24-hour clock, and past midnight count the hours on, as in 25:30", fault.Quote(text))
	}
	return window, nil
}

// RefuseAsNoWindow refuses some text in a column of windows.
func (c *Column) RefuseAsNoWindow(row int, text string) error {
	return c.RefuseAt(row, "%s is not a window such as 08:00-11:30", fault.Quote(text))
}

// travelWords mark a length of time as spent on the road, and not at a stop.
var travelWords = word.SetOf(`drive driving travel journey eta fahrzeit fahrt fahrtzeit reistijd rijtijd trajet viaje
	viaggio`)

// CouldHoldServiceTimes reports whether a column has lengths of time that may be how long each stop takes.
func (c *Column) CouldHoldServiceTimes() bool {
	const otherThings = word.Other | word.OtherAmount | word.Money | word.Elsewhere | word.Pickup | word.Count |
		word.From | word.Until | word.Date
	if !c.Cells.Mostly(cell.IsDuration) || c.SurelySays(otherThings) || c.Words.Has(travelWords.Has) {
		return false
	}
	// Before other words, or by itself, "min" is a minimum.
	isMinutes := func(text string) bool { return cell.TimeUnit(text) == time.Minute && len(text) > len("min") }
	endsInMin := len(c.Words) > 1 && c.Words[len(c.Words)-1].Text == "min"
	isMinimum := c.Says(word.Weight | word.Axes | word.Order | word.Packing)
	return c.Words.Has(isMinutes) || endsInMin && !isMinimum || c.Says(word.Service) && c.Says(word.Time)
}
