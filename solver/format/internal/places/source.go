package places

import (
	"bytes"
	"compress/gzip"
	"io"
	"maps"
	"slices"
	"strings"

	"github.com/xuri/excelize/v2"

	"github.com/stowroute/stowroute/solver/format/internal/table"
)

// A source is the file that a book was read from, and where its table is in that.
type source struct {
	layout
	data    []byte
	options Options

	// sheet is empty for CSV.
	sheet   string
	heading table.Row
	// headings are the rows that have the heading, which a printed list repeats. The other rows below it are in rows.
	headings, rows []int
	// width counts the columns in use, with or without a heading.
	width int
}

// newSource takes the number of the row with the titles, which a row of units may follow.
func newSource(data []byte, t *table.Table, titleRow int, resolved layout, options Options) source {
	s := source{
		layout:   resolved,
		data:     data,
		options:  options,
		sheet:    t.Sheet(),
		heading:  t.Heading,
		headings: []int{titleRow},
		width:    len(t.Heading.Cells),
	}
	if t.Heading.Number != titleRow {
		s.rows = append(s.rows, t.Heading.Number)
	}
	for _, row := range t.Loaded {
		if slices.Equal(row.Cells, t.Heading.Cells) {
			s.headings = append(s.headings, row.Number)
		} else {
			s.rows = append(s.rows, row.Number)
		}
		s.width = max(s.width, len(row.Cells))
	}
	return s
}

// ownTitles are those of a new book.
var ownTitles = []string{"number", "customer", "address", "lat", "lon", precisionTitle, answerTitle}

// New makes a book with no entries, as CSV or as a workbook.
func New(asWorkbook bool) (*Book, error) {
	if !asWorkbook {
		return Read([]byte(strings.Join(ownTitles, ",")+"\n"), Options{})
	}
	workbook := excelize.NewFile()
	defer func() { _ = workbook.Close() }()
	if err := workbook.SetSheetRow(workbook.GetSheetName(0), "A1", &ownTitles); err != nil {
		return nil, err
	}
	data, err := workbook.WriteToBuffer()
	if err != nil {
		return nil, err
	}
	return Read(data.Bytes(), Options{})
}

// Bytes gives the book's file. The caller must not change it.
func (b *Book) Bytes() []byte { return b.source.data }

// An edit is the cells to set in a table.
type edit struct {
	// titles are those of the columns to add after the first width.
	width  int
	titles []string
	// rows has the cells to set by the numbers of their rows, and appended has new rows.
	rows     map[int]cells
	appended []cells
}

// cells are those of one row, by the indexes of their columns.
type cells map[int]value

// A value is what a cell is set to.
type value struct {
	text string
	// isNumber marks a number with a decimal point, and isPair two of them. Anything else is a user's text.
	isNumber, isPair bool
}

func cellsFrom(first int, texts []string) cells {
	own := cells{}
	for i, text := range texts {
		own[first+i] = value{text: text}
	}
	return own
}

// apply gives the file with an edit made.
func (s *source) apply(e edit) ([]byte, error) {
	e.rows = maps.Clone(e.rows)
	if len(e.titles) > 0 {
		for _, row := range s.headings {
			e.rows[row] = cellsFrom(e.width, e.titles)
		}
	}
	editFile := s.editCSV
	if s.sheet != "" {
		editFile = s.editWorkbook
	}
	unpacker, err := gzip.NewReader(bytes.NewReader(s.data))
	if err != nil {
		return editFile(s.data, e) // It is not packed.
	}
	data, err := io.ReadAll(unpacker)
	if err != nil {
		return nil, err
	}
	data, err = editFile(data, e)
	if err != nil {
		return nil, err
	}
	var packed bytes.Buffer
	packer := gzip.NewWriter(&packed)
	_, _ = packer.Write(data) // Close gives any error.
	err = packer.Close()
	return packed.Bytes(), err
}

// lastRow gives the number of the last row that is not blank.
func (s *source) lastRow() int { return slices.Max(slices.Concat(s.headings, s.rows)) }
