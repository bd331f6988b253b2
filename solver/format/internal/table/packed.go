package table

import (
	"errors"
	"io"
	"strings"

	"github.com/stowroute/stowroute/solver/format/internal/cell"
)

// A PackedRow keeps a row of many short cells in about the room of its text. A matrix has millions of cells, and each
// would otherwise take several times that.
type PackedRow struct {
	Number int
	// Length counts its cells.
	Length int

	// lines has each cell on a line. If that would lose anything, cells has them instead.
	lines string
	cells []cell.Cell
}

// Pack keeps a row's number and cells.
func Pack(row Row) PackedRow {
	packed := PackedRow{Number: row.Number, Length: len(row.Cells)}
	size := 0
	for _, c := range row.Cells {
		if c != cell.Plain(c.Value) || strings.Contains(c.Value, "\n") {
			packed.cells = row.Cells
			return packed
		}
		size += len(c.Value) + 1
	}
	var lines strings.Builder
	lines.Grow(size)
	for _, c := range row.Cells {
		lines.WriteString(c.Value)
		lines.WriteByte('\n')
	}
	packed.lines = lines.String()
	return packed
}

// First gives the first cell, without unpacking the others.
func (p PackedRow) First() cell.Cell {
	if p.cells != nil {
		return p.cells[0]
	}
	text, _, _ := strings.Cut(p.lines, "\n")
	return cell.Plain(text)
}

// Unpack is the reverse of [Pack].
func (p PackedRow) Unpack() Row {
	if p.cells != nil {
		return Row{Number: p.Number, Cells: p.cells}
	}
	cells := make([]cell.Cell, 0, p.Length)
	for line := range strings.Lines(p.lines) {
		cells = append(cells, cell.Plain(line[:len(line)-1]))
	}
	return Row{Number: p.Number, Cells: cells}
}

// PackAll reads a table to its end, and gives the heading and every row below it.
func (t *Table) PackAll() ([]PackedRow, error) {
	rows := []PackedRow{Pack(t.Heading)}
	for _, row := range t.Loaded {
		rows = append(rows, Pack(row))
	}
	for t.unread != nil {
		row, err := t.unread.next()
		if errors.Is(err, io.EOF) {
			break
		}
		if err != nil {
			return nil, err
		}
		rows = append(rows, Pack(row))
	}
	return rows, nil
}
