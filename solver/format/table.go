package format

import (
	"encoding/csv"
	"errors"
	"fmt"
	"io"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"
)

// A table is the rows of a CSV file or of a sheet that are not blank.
type table struct {
	rows []row
	// above are the rows before the heading.
	above []row
	sheet string
	// mark is the decimal mark that the kind of file implies, or 0.
	mark rune
}

type row struct {
	number int
	cells  []cell
	// written also counts the empty cells at its end.
	written int
}

// A cell is trimmed. In a workbook its value may differ from what it shows.
type cell struct {
	value, shown string
	// exact marks a workbook's number, whose value has a decimal point.
	exact bool
	// merged marks a copy of the cell above, with which it is merged.
	merged bool
}

func (r row) at(column int) cell {
	if column < 0 || column >= len(r.cells) {
		return cell{}
	}
	return r.cells[column]
}

func (t *table) add(number int, cells []cell) {
	written := len(cells)
	for len(cells) > 0 && cells[len(cells)-1].value == "" {
		cells = cells[:len(cells)-1]
	}
	if len(cells) > 0 {
		t.rows = append(t.rows, row{number, cells, written})
	}
}

// tidy trims a cell's text and gives equal-looking text equal bytes.
func tidy(text string) string {
	invisible := func(r rune) bool { return unicode.IsSpace(r) || r == '\ufeff' || r == '\u200b' }
	return norm.NFC.String(strings.TrimFunc(text, invisible))
}

// A heading may come after a title and notes, but within this many rows.
const headingRows = 50

// A recogniser rates a row as the heading of the table that is wanted. Zero
// means that it is not.
type recogniser func(row) int

// findHeading returns the index of the best heading, and its rating.
func (t *table) findHeading(rate recogniser) (index, rating int) {
	for i, r := range t.rows[:min(len(t.rows), headingRows)] {
		if own := rate(r); own > rating {
			index, rating = i, own
		}
	}
	return index, rating
}

// table reads the file's table from its heading on. It is nil if the file has
// no such heading.
func (f file) table(rate recogniser) (*table, error) {
	if f.workbook != nil {
		return f.sheet(rate)
	}
	// The comma comes last: where another splits a row as well, commas are decimal marks.
	text, separators := f.text, ";\t|,"
	// Spreadsheets understand a first line that names the separator.
	if first, _, _ := strings.Cut(text, "\n"); len(strings.Trim(first, `"`)) == 5 && strings.HasPrefix(strings.ToLower(strings.Trim(first, `"`)), "sep=") {
		text, separators = text[len(first):], strings.Trim(first, `"`)[4:]
	}
	separator, best := ',', 0
	for _, candidate := range separators {
		head, _ := splitCSV(text, candidate, headingRows)
		if _, rating := head.findHeading(rate); rating > best {
			separator, best = candidate, rating
		}
	}
	if best == 0 {
		return nil, nil
	}
	t, err := splitCSV(text, separator, len(text))
	heading, _ := t.findHeading(rate)
	t.above, t.rows = t.rows[:heading], t.rows[heading:]
	if last := t.rows[len(t.rows)-1]; err == nil && !strings.HasSuffix(text, "\n") && last.written < len(t.rows[0].cells) {
		err = errorAt(last.number, "the file ends after %d of this row's %d cells; it may have been cut short", last.written, len(t.rows[0].cells))
	}
	return t, err
}

// splitCSV reads up to so many rows. It returns those before a fault with it.
func splitCSV(text string, separator rune, most int) (*table, error) {
	t := &table{}
	if separator == ',' {
		t.mark = '.'
	}
	reader := csv.NewReader(strings.NewReader(text))
	reader.Comma, reader.FieldsPerRecord, reader.ReuseRecord = separator, -1, true
	// Lazy quotes let 55" TV through. They also let an unclosed quote swallow
	// the rows after it, which is caught below.
	reader.LazyQuotes, reader.TrimLeadingSpace = true, separator != '\t'
	for len(t.rows) < most {
		start := reader.InputOffset()
		record, err := reader.Read()
		if errors.Is(err, io.EOF) {
			break
		} else if err != nil {
			return t, errorAt(0, "%v", err)
		}
		line, _ := reader.FieldPos(0)
		if raw := strings.Trim(text[start:reader.InputOffset()], "\n"); strings.Contains(raw, "\n") && !wellQuoted(raw, separator) {
			return t, errorAt(line, "a quotation mark is opened and not closed, or text follows the closing one")
		}
		cells := make([]cell, len(record))
		for i, field := range record {
			// Spreadsheets are made to keep leading zeros with ="007".
			if field = tidy(field); len(field) > 3 && strings.HasPrefix(field, `="`) && strings.HasSuffix(field, `"`) {
				field = field[2 : len(field)-1]
			}
			cells[i] = cell{value: field, shown: field}
		}
		t.add(line, cells)
	}
	return t, nil
}

func wellQuoted(record string, separator rune) bool {
	reader := csv.NewReader(strings.NewReader(record))
	reader.Comma, reader.TrimLeadingSpace = separator, separator != '\t'
	_, err := reader.Read()
	return err == nil
}

// fault describes a fault in a cell below the heading.
func (t *table) fault(r row, column int, format string, args ...any) error {
	heading := t.rows[0].at(column).shown
	if heading == "" {
		heading = fmt.Sprint(column + 1)
	}
	return &Error{Line: r.number, Column: heading, Message: fmt.Sprintf(format, args...)}
}

// body is the rows below the heading, less any repeats of it.
func (t *table) body() ([]row, error) {
	var rows []row
	heading := t.rows[0]
	for _, r := range t.rows[1:] {
		if len(r.cells) > len(heading.cells) && t.sheet == "" {
			return nil, errorAt(r.number, "the row has %d cells, but the heading has %d; put quotation marks round a cell that holds the separator", len(r.cells), len(heading.cells))
		}
		repeat := true
		for i, c := range heading.cells {
			repeat = repeat && r.at(i) == c
		}
		if !repeat {
			rows = append(rows, r)
		}
	}
	return rows, nil
}
