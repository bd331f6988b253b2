// Package table turns a file into rows of cells. It unpacks and decodes the file, and finds the heading in CSV or in
// the sheets of a workbook. What the columns mean is not its concern.
package table

import (
	"errors"
	"io"
	"slices"
	"strconv"

	"github.com/stowroute/stowroute/solver/format/internal/cell"
	"github.com/stowroute/stowroute/solver/format/internal/fault"
)

// A Table is the rows of a CSV file or of a sheet that are not blank.
type Table struct {
	// Above are the rows before the heading, such as a title.
	Above   []Row
	Heading Row
	// Loaded are the rows below the heading that have been read so far, with any repeats of it.
	Loaded []Row

	// unread has the rest of a CSV file, until its end is reached.
	unread *csvReader
	// stacked are the rows that the heading was joined from, if it had two.
	stacked []Row
	// workbook is nil for CSV, and sheet then empty.
	workbook *workbook
	sheet    string
	// givenMark is the decimal mark that the options name, and impliedMark that of the kind of file. Either may be 0.
	givenMark, impliedMark rune
	// skipSettings are as the options give them. They make the skips, or else a fault.
	skipSettings []string
	skips        []skip
	skipFault    error
	// otherSheets names the sheets of its workbook that hold something, and that no table has been read from.
	otherSheets []string
}

// A Row has no empty cells at its end.
type Row struct {
	// Number counts from 1, as the lines of a file or the rows of a sheet do.
	Number int
	Cells  []cell.Cell
	// Hidden marks a row that a sheet does not show.
	Hidden bool

	// written also counts the empty cells at its end.
	written int
	// unfinished marks a last line with no line break.
	unfinished bool
}

// NewRow makes a row, which has no cells if all are empty.
func NewRow(number int, cells []cell.Cell) Row {
	written := len(cells)
	for len(cells) > 0 && cells[len(cells)-1].Value == "" {
		cells = cells[:len(cells)-1]
	}
	return Row{Number: number, Cells: cells, written: written}
}

// At gives the cell of a column, which is empty beyond the row's end.
func (r Row) At(column int) cell.Cell {
	if column < 0 || column >= len(r.Cells) {
		return cell.Cell{}
	}
	return r.Cells[column]
}

// Label gives what a refusal calls a column of this heading: its title, or else its number.
func (r Row) Label(column int) string {
	if title := r.At(column).Shown; title != "" {
		return title
	}
	return strconv.Itoa(column + 1)
}

func (r Row) startsWith(other Row) bool {
	return len(r.Cells) >= len(other.Cells) && slices.Equal(r.Cells[:len(other.Cells)], other.Cells)
}

// A heading may come after a title and notes, but within this many rows.
const headingRows = 50

// atBestHeading makes a table of some rows, and rates its heading. It is nil if no row is one.
func atBestHeading(rows []Row, kind Kind) (t *Table, rating int) {
	for i, row := range rows[:min(len(rows), headingRows)] {
		if own := kind.Rate(row); own > rating {
			t = &Table{Above: rows[:i], Heading: row, Loaded: rows[i+1:]}
			rating = own
		}
	}
	return t, rating
}

// Load reads on until the table has so many rows or cells, with its heading, or has ended.
func (t *Table) Load(rows, cells int) error {
	cells -= t.Heading.written
	for _, row := range t.Loaded {
		cells -= row.written
	}
	for t.unread != nil && 1+len(t.Loaded) < rows && cells > 0 {
		row, err := t.unread.next()
		if errors.Is(err, io.EOF) {
			t.unread = nil
			break
		}
		if err != nil {
			return err
		}
		t.Loaded = append(t.Loaded, row)
		cells -= row.written
	}
	return nil
}

// IsWhollyLoaded reports whether the end of the table has been reached.
func (t *Table) IsWhollyLoaded() bool { return t.unread == nil }

// LastLoaded gives the number of the last row that has been loaded.
func (t *Table) LastLoaded() int {
	if len(t.Loaded) == 0 {
		return t.Heading.Number
	}
	return t.Loaded[len(t.Loaded)-1].Number
}

// FirstRows gives the rows that have been loaded, less repeats of the heading and those to skip. It is never nil.
func (t *Table) FirstRows() []Row {
	isLeftOut := func(row Row) bool { return t.repeatsHeading(row) || t.isSkipped(row) }
	return slices.DeleteFunc(append([]Row{}, t.Loaded...), isLeftOut)
}

func (t *Table) repeatsHeading(row Row) bool {
	return row.startsWith(t.Heading) || slices.ContainsFunc(t.stacked, row.startsWith)
}

// JoinAbove puts another heading in place of this one and the row above it.
func (t *Table) JoinAbove(joined Row) {
	last := len(t.Above) - 1
	t.stacked = []Row{t.Above[last], t.Heading}
	t.Above = t.Above[:last]
	t.setHeading(joined)
}

// JoinBelow puts another heading in place of this one and the row below it.
func (t *Table) JoinBelow(joined Row) {
	t.stacked = []Row{t.Heading, t.Loaded[0]}
	t.Loaded = t.Loaded[1:]
	t.setHeading(joined)
}

// Each visits the rows below the heading, less repeats of it and those to skip. It keeps none of those that it has yet
// to read, so it can be called only once.
func (t *Table) Each(visit func(Row) error) error {
	return t.EachWithSkipped(func(row Row) error {
		if t.isSkipped(row) {
			return nil
		}
		return visit(row)
	})
}

// EachWithSkipped is like [Table.Each], for a reader whose rows go on from those above. See [Table.SkippedBy].
func (t *Table) EachWithSkipped(visit func(Row) error) error {
	if err := t.CheckSkips(); err != nil {
		return err
	}
	for _, row := range t.Loaded {
		if err := t.visitIfSound(row, visit); err != nil {
			return err
		}
	}
	for t.unread != nil {
		row, err := t.unread.next()
		if errors.Is(err, io.EOF) {
			break
		}
		if err != nil {
			return err
		}
		if err := t.visitIfSound(row, visit); err != nil {
			return err
		}
	}
	return nil
}

func (t *Table) visitIfSound(row Row, visit func(Row) error) error {
	width := len(t.Heading.Cells)
	switch {
	case t.repeatsHeading(row):
		return nil
	case len(row.Cells) > width && t.sheet == "":
		return fault.At(row.Number,
			"the row has %d cells, but the heading has %d; put quotation marks round a cell that holds the separator",
			len(row.Cells), width)
	case row.unfinished && row.written < width:
		return fault.At(row.Number, "the file ends after %d of this row's %d cells; it may have been cut short",
			row.written, width)
	}
	return visit(row)
}
