package bench

import (
	"cmp"
	"encoding/csv"
	"fmt"
	"io/fs"
	"slices"
	"strconv"
	"strings"

	"github.com/stowroute/stowroute/solver/format"
)

// A table is a CSV file of published figures. It keeps the first fault in a
// cell that was read.
type table struct {
	name    string
	heading []string
	records []record
	err     error
}

type record struct {
	*table
	line  int
	cells []string
}

func readTable(data fs.FS, name string) (*table, error) {
	content, err := fs.ReadFile(data, name)
	if err != nil {
		return nil, err
	}
	text, err := format.Text(content, format.Options{})
	var rows [][]string
	if err == nil {
		rows, err = csv.NewReader(strings.NewReader(text)).ReadAll()
	}
	if err != nil {
		return nil, fmt.Errorf("%s: %w", name, err)
	}
	t := &table{name: name}
	for i, cells := range rows {
		if i == 0 {
			t.heading = cells
		} else {
			t.records = append(t.records, record{table: t, line: i + 1, cells: cells})
		}
	}
	return t, nil
}

func (r record) fail(column, message string) {
	r.err = cmp.Or(r.err, fmt.Errorf("%s: %w", r.name, &format.Error{Line: r.line, Column: column, Message: message}))
}

func (r record) text(column string) string {
	at := slices.Index(r.heading, column)
	if at < 0 {
		r.fail(column, "there is no such column")
		return ""
	}
	return r.cells[at]
}

// float reads the number in a column. An empty cell is 0.
func (r record) float(column string) float64 { return r.number(column, cmp.Or(r.text(column), "0")) }

func (r record) int(column string) int { return int(r.float(column)) }

func (r record) number(column, text string) float64 {
	value, err := strconv.ParseFloat(text, 64)
	if err != nil {
		r.fail(column, strconv.Quote(text)+" is not a number")
	}
	return value
}

// size reads 4x5.
func (r record) size(column, text string) (width, length float64) {
	across, along, _ := strings.Cut(text, "x")
	return r.number(column, across), r.number(column, along)
}
