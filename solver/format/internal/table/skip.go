package table

import (
	"slices"
	"strings"

	"github.com/stowroute/stowroute/solver/format/internal/cell"
	"github.com/stowroute/stowroute/solver/format/internal/fault"
)

// A skip passes over the rows that have some text in a column.
type skip struct {
	column int
	// text is in lower case. With isPrefix it need only begin the cell, which must not be empty.
	text     string
	isPrefix bool
}

func (s skip) matches(row Row) bool {
	c := row.At(s.column)
	return s.matchesText(c.Shown) || c.Value != c.Shown && s.matchesText(c.Value)
}

func (s skip) matchesText(text string) bool {
	if cell.IsBlank(text) && s.text == "" {
		return !s.isPrefix
	}
	text = strings.ToLower(cell.OneLine(text))
	return text == s.text || s.isPrefix && strings.HasPrefix(text, s.text)
}

// setHeading also finds the columns that the options skip rows by.
func (t *Table) setHeading(heading Row) {
	t.Heading = heading
	t.skips = nil
	t.skipFault = nil
	for _, setting := range t.skipSettings {
		own, err := parseSkip(setting, heading)
		if err != nil {
			t.skipFault = err
			return
		}
		t.skips = append(t.skips, own)
	}
}

// parseSkip reads the likes of Status=Cancelled. Either side may have an equals sign of its own.
func parseSkip(setting string, heading Row) (skip, error) {
	for at, r := range setting {
		if r != '=' {
			continue
		}
		title := cell.OneLine(cell.Tidy(setting[:at]))
		hasTitle := func(c cell.Cell) bool { return strings.EqualFold(cell.OneLine(c.Shown), title) }
		if column := slices.IndexFunc(heading.Cells, hasTitle); column >= 0 {
			text, isPrefix := strings.CutSuffix(cell.OneLine(cell.Tidy(setting[at+1:])), "*")
			return skip{column: column, text: strings.ToLower(text), isPrefix: isPrefix}, nil
		}
	}
	title, _, hasSign := strings.Cut(setting, "=")
	if !hasSign {
		return skip{}, fault.At(0, "%s does not say which rows to skip; give a heading and a text, as in %s",
			fault.Quote(setting), fault.SkipRows("Status", "Cancelled"))
	}
	var titles []string
	for _, c := range heading.Cells {
		titles = append(titles, cell.OneLine(c.Shown))
	}
	return skip{}, fault.At(heading.Number, "there is no column %s to skip rows by; the heading has %s",
		fault.Quote(title), fault.QuotedList(titles, 20))
}

// CheckSkips refuses options that skip rows by a column that the table does not have.
func (t *Table) CheckSkips() error { return t.skipFault }

// SkippedBy gives the index of the column by which the options pass over a row, or -1 if they do not.
func (t *Table) SkippedBy(row Row) int {
	for _, own := range t.skips {
		if own.matches(row) {
			return own.column
		}
	}
	return -1
}

func (t *Table) isSkipped(row Row) bool { return t.SkippedBy(row) >= 0 }
