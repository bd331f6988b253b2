package benchmark

import "github.com/stowroute/stowroute/solver/format/internal/fault"

// A layout says which entries of a matrix a file lists, row by row.
type layout struct{ below, diagonal, above bool }

// layouts are by EDGE_WEIGHT_FORMAT. A triangle listed by columns is the other one listed by rows.
var layouts = map[string]layout{
	"FULL_MATRIX":    {below: true, diagonal: true, above: true},
	"LOWER_ROW":      {below: true},
	"UPPER_COL":      {below: true},
	"UPPER_ROW":      {above: true},
	"LOWER_COL":      {above: true},
	"LOWER_DIAG_ROW": {below: true, diagonal: true},
	"UPPER_DIAG_COL": {below: true, diagonal: true},
	"UPPER_DIAG_ROW": {above: true, diagonal: true},
	"LOWER_DIAG_COL": {above: true, diagonal: true},
}

func (l layout) lists(row, column int) bool {
	return column < row && l.below || column == row && l.diagonal || column > row && l.above
}

// readEdgeWeights reads EDGE_WEIGHT_SECTION, whose lines may wrap anywhere. It is nil without one, or after a fault.
func (f *vrplib) readEdgeWeights() [][]float64 {
	l := f.parts["EDGE_WEIGHT_SECTION"]
	if l == nil {
		return nil
	}
	name := f.header("EDGE_WEIGHT_FORMAT")
	listed, known := layouts[name]
	if !known {
		f.parts["EDGE_WEIGHT_FORMAT"].fail("EDGE_WEIGHT_FORMAT %s is not supported", fault.Quote(name))
		return nil
	}
	size := len(f.nodes)
	matrix := make([][]float64, size)
	// taken counts the fields of the current line that have been read.
	taken := 0
	for row := range size {
		matrix[row] = make([]float64, size)
		for column := range size {
			if !listed.lists(row, column) {
				continue
			}
			if taken == len(l.fields) {
				l.next()
				taken = 0
			}
			if len(l.fields) == 0 {
				l.fail("EDGE_WEIGHT_SECTION ends in row %d of a %s of DIMENSION %d", row+1, name, size)
			}
			matrix[row][column] = l.amount(taken, "an edge weight")
			taken++
			if l.err != nil {
				return nil
			}
		}
	}
	if taken == len(l.fields) {
		l.next()
	}
	if len(l.fields) > 0 {
		l.fail("EDGE_WEIGHT_SECTION has more entries than a %s of DIMENSION %d", name, size)
	}
	if listed.below != listed.above {
		mirror(matrix)
	}
	return matrix
}

// mirror fills in the half of a symmetric matrix that is still 0.
func mirror(matrix [][]float64) {
	for i := range matrix {
		for j := range i {
			both := matrix[i][j] + matrix[j][i]
			matrix[i][j] = both
			matrix[j][i] = both
		}
	}
}

// reordered puts a matrix, which may be nil, in another order of its nodes, with 0 from each to itself.
func reordered(matrix [][]float64, order []int) [][]float64 {
	var rows [][]float64
	for i := range matrix {
		row := make([]float64, len(order))
		for j, to := range order {
			row[j] = matrix[order[i]][to]
		}
		row[i] = 0
		rows = append(rows, row)
	}
	return rows
}
