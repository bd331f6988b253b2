package table

import (
	"encoding/csv"
	"errors"
	"io"
	"strings"

	"github.com/stowroute/stowroute/solver/format/internal/cell"
	"github.com/stowroute/stowroute/solver/format/internal/fault"
)

// findInCSV finds the separator and the heading, and reads little beyond that.
func findInCSV(text string, kind Kind) (*Table, error) {
	if strings.Count(text, "\n") > maxLines {
		const message = "the file has more lines than the limit of %d; keep only those that are needed"
		return nil, fault.At(0, message, maxLines)
	}
	text, separators := possibleSeparators(text)
	var best *Table
	var bestErr error
	bestRating := 0
	for _, separator := range separators {
		reader := newCSVReader(text, separator)
		rows, err := reader.take(headingRows)
		t, rating := atBestHeading(rows, kind)
		if rating <= bestRating {
			continue
		}
		if err != nil || len(rows) == headingRows {
			t.unread = reader
		}
		if separator == ',' {
			t.impliedMark = '.'
		}
		best = t
		bestErr = err
		bestRating = rating
	}
	return best, bestErr
}

// possibleSeparators heeds a first line such as "sep=;", as spreadsheets do, and then gives the text without it.
func possibleSeparators(text string) (rest, separators string) {
	firstLine, _, _ := strings.Cut(text, "\n")
	setting := strings.Trim(firstLine, `"`)
	if len(setting) == len("sep=;") && strings.HasPrefix(strings.ToLower(setting), "sep=") {
		return text[len(firstLine):], setting[len("sep="):]
	}
	// The comma comes last: where another splits a row as well, commas are decimal marks.
	return text, ";\t|,"
}

type csvReader struct {
	records *csv.Reader
	text    string
}

func newCSVReader(text string, separator rune) *csvReader {
	records := strictReader(text, separator)
	records.FieldsPerRecord = -1
	records.ReuseRecord = true
	// Lazy quotes let 55" TV through. They also let an unclosed quote swallow the rows after it, which next catches.
	records.LazyQuotes = true
	return &csvReader{records: records, text: text}
}

func strictReader(text string, separator rune) *csv.Reader {
	records := csv.NewReader(strings.NewReader(text))
	records.Comma = separator
	records.TrimLeadingSpace = separator != '\t'
	return records
}

func (r *csvReader) separator() byte { return byte(r.records.Comma) }

// rest is the text that has not been read.
func (r *csvReader) rest() string { return r.text[r.records.InputOffset():] }

// take reads up to so many rows. With a fault it gives the rows before that.
func (r *csvReader) take(most int) ([]Row, error) {
	var rows []Row
	for len(rows) < most {
		row, err := r.next()
		if errors.Is(err, io.EOF) {
			break
		}
		if err != nil {
			return rows, err
		}
		rows = append(rows, row)
	}
	return rows, nil
}

// next reads the next row that is not blank. After the last its error is io.EOF.
func (r *csvReader) next() (Row, error) {
	for {
		start := r.records.InputOffset()
		if skim(r.rest(), r.separator()).cells > maxColumns {
			line := fault.LineAt(r.text, len(r.text)-len(strings.TrimLeft(r.rest(), "\n")))
			const message = "the row has more cells than the limit of %d; is a line break lost?"
			return Row{}, fault.At(line, message, maxColumns)
		}
		record, err := r.records.Read()
		if errors.Is(err, io.EOF) {
			return Row{}, err
		}
		if err != nil {
			return Row{}, fault.At(0, "%v", err)
		}
		line, _ := r.records.FieldPos(0)
		raw := r.text[start:r.records.InputOffset()]
		if r.swallowsLines(raw) {
			return Row{}, fault.At(line, "a quotation mark is opened and not closed, or text follows the closing one")
		}
		if row := NewRow(line, cellsOfRecord(record)); len(row.Cells) > 0 {
			row.unfinished = !strings.HasSuffix(raw, "\n")
			return row, nil
		}
	}
}

// swallowsLines reports whether a record runs over several lines without being quoted as it should.
func (r *csvReader) swallowsLines(raw string) bool {
	raw = strings.Trim(raw, "\n")
	if !strings.Contains(raw, "\n") {
		return false
	}
	_, err := strictReader(raw, r.records.Comma).Read()
	return err != nil
}

func cellsOfRecord(record []string) []cell.Cell {
	cells := make([]cell.Cell, len(record))
	for i, text := range record {
		text = cell.Tidy(text)
		// Spreadsheets are made to keep leading zeros with ="007".
		if len(text) > len(`=""`) && strings.HasPrefix(text, `="`) && strings.HasSuffix(text, `"`) {
			text = text[2 : len(text)-1]
		}
		cells[i] = cell.Plain(text)
	}
	return cells
}
