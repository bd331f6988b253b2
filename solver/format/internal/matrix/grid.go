package matrix

import (
	"errors"
	"math"
	"strings"

	"github.com/stowroute/stowroute/solver/format/internal/cell"
	"github.com/stowroute/stowroute/solver/format/internal/fault"
	"github.com/stowroute/stowroute/solver/format/internal/table"
	"github.com/stowroute/stowroute/solver/format/internal/word"
)

// A grid is the rows of a table that hold entries, and the nodes that its rows and columns stand for.
type grid struct {
	rows []table.PackedRow
	// firstEntry is 1 if each row starts with its name, and else 0.
	firstEntry            int
	rowNodes, columnNodes []int
}

func readTable(t *table.Table, options Options) (*Matrix, error) {
	names := newNames(options.Customers)
	rows, err := t.PackAll()
	if err != nil {
		return nil, err
	}
	g, err := findGrid(withoutOtherPlaces(rows, names, options), names, options.nodes())
	if err != nil {
		return nil, err
	}
	const rowsForMark = 50
	var firstRows []table.Row
	for _, row := range g.rows[:min(len(g.rows), rowsForMark)] {
		firstRows = append(firstRows, row.Unpack())
	}
	entryColumns := table.Indexes(g.firstEntry + options.nodes())[g.firstEntry:]
	m, err := g.read(t.DecimalMark(firstRows, entryColumns, nil))
	if err != nil {
		return nil, err
	}
	if options.nodes() > 2 && m.isHalfZero() {
		options.Notes.Add("one half of the matrix is all 0, so those roads cost nothing; " +
			"for a symmetric matrix, fill in both halves")
	}
	return m, nil
}

// withoutOtherPlaces drops the rows and columns that are not needed, from a matrix that names the depot and all the
// customers. Any other matrix stays as it is.
func withoutOtherPlaces(rows []table.PackedRow, names names, options Options) []table.PackedRow {
	head := rows[0].Unpack()
	size := 1 + options.nodes()
	if len(rows) <= size || len(head.Cells) != len(rows) {
		return rows
	}
	columns := []int{0}
	for i := 1; i < len(head.Cells); i++ {
		if names.isNeeded(head.Cells[i].Shown) {
			columns = append(columns, i)
		}
	}
	var kept []table.PackedRow
	for i, packed := range rows {
		if i > 0 && !names.isNeeded(packed.First().Shown) {
			continue
		}
		row := packed.Unpack()
		cells := make([]cell.Cell, len(columns))
		for j, column := range columns {
			cells[j] = row.At(column)
		}
		kept = append(kept, table.Pack(table.Row{Number: row.Number, Cells: cells}))
	}
	if len(kept) != size || len(columns) != size {
		return rows
	}
	options.Notes.Add("the matrix has %d more places than are planned for", len(rows)-len(kept))
	return kept
}

// findGrid reads the names of the columns and of the rows, where a matrix has them.
func findGrid(rows []table.PackedRow, names names, nodes int) (grid, error) {
	_, cornerErr := cell.Number(rows[0].First().Value, '.')
	if hasHeading := len(rows) == nodes+1 && cornerErr != nil; hasHeading {
		return findNamedGrid(rows[0].Unpack(), rows[1:], names)
	}
	if len(rows) != nodes {
		return grid{}, fault.At(0, "the matrix has %d rows, but the depot and the customers need %d", len(rows), nodes)
	}
	return grid{rows: rows, rowNodes: table.Indexes(nodes), columnNodes: table.Indexes(nodes)}, nil
}

func findNamedGrid(head table.Row, rows []table.PackedRow, names names) (g grid, err error) {
	// The heading has a corner cell if the rows are named too.
	g = grid{rows: rows, firstEntry: len(head.Cells) - len(rows)}
	if g.firstEntry != 0 && g.firstEntry != 1 {
		return grid{}, fault.At(head.Number, "the heading has %d cells, but the depot and the customers need %d",
			len(head.Cells), len(rows))
	}
	var columnLabels, rowLabels []label
	for i, row := range rows {
		columnLabels = append(columnLabels, label{name: head.At(g.firstEntry + i).Shown, line: head.Number})
		rowLabels = append(rowLabels, label{name: row.First().Shown, line: row.Number})
	}
	g.columnNodes, err = names.nodesOf(columnLabels)
	if err != nil {
		return grid{}, err
	}
	g.rowNodes = g.columnNodes
	if g.firstEntry == 1 {
		g.rowNodes, err = names.nodesOf(rowLabels)
	}
	return g, err
}

func (g grid) read(mark rune) (*Matrix, error) {
	nodes := len(g.rows)
	m := &Matrix{Values: make([][]float64, nodes)}
	for i, packed := range g.rows {
		row := packed.Unpack()
		if entries := len(row.Cells) - g.firstEntry; entries > nodes {
			return nil, fault.At(row.Number, "the row has %d entries, but the depot and the customers need %d",
				entries, nodes)
		}
		from := g.rowNodes[i]
		m.Values[from] = make([]float64, nodes)
		for j, to := range g.columnNodes {
			entry := row.At(g.firstEntry + j)
			value, err := readEntry(entry, mark, from == to)
			switch {
			case err != nil:
				return nil, fault.At(row.Number, "entry %d, %s, %v", j+1, fault.Quote(entry.Shown), err)
			case from == to:
			case math.IsInf(value, 1):
				if err := m.close(from, to); err != nil {
					return nil, err
				}
			default:
				m.Values[from][to] = value
			}
		}
	}
	return m, nil
}

var closedWords = word.SetOf("x - closed inf infinity null")

// readEntry gives infinity for a closed road.
func readEntry(entry cell.Cell, mark rune, isDiagonal bool) (float64, error) {
	value, err := entry.Number(mark)
	switch {
	case err == nil && value < 0:
		return 0, errors.New("is negative; write x for a closed road")
	case err == nil:
		return value, nil
	case entry.Value == "" && !isDiagonal:
		return 0, errors.New("is empty; write x for a closed road")
	case entry.Value == "" || closedWords.Has(strings.ToLower(entry.Value)):
		return math.Inf(1), nil
	}
	return 0, err
}

// isHalfZero reports whether a matrix seems to be a triangle with the rest left at 0.
func (m *Matrix) isHalfZero() bool {
	var below, above float64
	for i := range m.Values {
		for j := range i {
			below += m.Values[i][j]
			above += m.Values[j][i]
		}
	}
	return (below == 0) != (above == 0) && len(m.Closed) == 0
}
