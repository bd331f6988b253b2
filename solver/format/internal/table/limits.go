package table

import (
	"strings"

	"github.com/stowroute/stowroute/solver/format/internal/fault"
)

// A small gzipped file can hold millions of rows, and each takes far more memory and time than its few bytes. These
// limits are checked before the rows are read.
const (
	// maxLines counts the blank ones too.
	maxLines = 2_500_000
	// maxColumns leaves room for a column for each customer.
	maxColumns = 1 << 16
	// maxSpan bounds the rows of a table times the columns of its heading.
	maxSpan = 1 << 26

	maxJSONObjects = 400_000
	maxJSONLists   = 2_500_000
)

// CheckRows refuses a table with more than so many rows below its heading, without reading them.
func (t *Table) CheckRows(most int, remedy string) error {
	if t.countRows(most+1) > most {
		return fault.At(0, "the table has more rows than the limit of %d; %s", most, remedy)
	}
	return nil
}

func (t *Table) checkSpan() error {
	columns := len(t.Heading.Cells)
	if most := maxSpan / columns; t.countRows(most+1) > most {
		return fault.At(t.Heading.Number,
			"with %d columns, the table has more cells than the limit of %d; remove the columns that are not needed",
			columns, maxSpan)
	}
	return nil
}

// countRows counts the rows below the heading that are not blank. It may stop once there are enough.
func (t *Table) countRows(enough int) int {
	rows := len(t.Loaded)
	if t.unread == nil {
		return rows
	}
	for rest := t.unread.rest(); rest != "" && rows < enough; {
		record := skim(rest, t.unread.separator())
		if !record.isBlank {
			rows++
		}
		rest = rest[record.bytes:]
	}
	return rows
}

// A recordShape is what can be told of a record of CSV without making its cells.
type recordShape struct {
	bytes, cells int
	isBlank      bool
}

// skim measures the first record of a text, with any empty lines before it. Its quotes are lazy, as the reader's are.
func skim(text string, separator byte) recordShape {
	record := recordShape{bytes: len(text) - len(strings.TrimLeft(text, "\n")), cells: 1, isBlank: true}
	startsCell := true
	for record.bytes < len(text) {
		c := text[record.bytes]
		record.bytes++
		switch {
		case c == '\n':
			return record
		case c == separator:
			record.cells++
			startsCell = true
		case c == ' ' && separator != '\t':
		case c == '"' && startsCell:
			length := quotedLength(text[record.bytes:], separator)
			record.bytes += length
			record.isBlank = record.isBlank && length <= len(`"`)
			startsCell = false
		default:
			record.isBlank = record.isBlank && c == ' '
			startsCell = false
		}
	}
	return record
}

// quotedLength measures the rest of a quoted cell, with its closing quotation mark.
func quotedLength(text string, separator byte) int {
	for i := 0; i+1 < len(text); i++ {
		if text[i] != '"' {
			continue
		}
		switch text[i+1] {
		case '"':
			i++
		case separator, '\n':
			return i + 1
		}
	}
	return len(text)
}

// CheckJSON refuses JSON with more objects or lists than the largest plan has, before any of them is made.
func CheckJSON(text string) error {
	var objects, lists int
	var isInString bool
	for i := 0; i < len(text); i++ {
		switch c := text[i]; {
		case c == '"':
			isInString = !isInString
		case c == '\\':
			i++
		case isInString:
		case c == '{':
			objects++
		case c == '[':
			lists++
		}
	}
	if objects > maxJSONObjects || lists > maxJSONLists {
		return fault.At(0, "the JSON has %d objects and %d lists, and the limits are %d and %d; split the plan",
			objects, lists, maxJSONObjects, maxJSONLists)
	}
	return nil
}
