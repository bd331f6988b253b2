package format

// A triangle says which entries of a matrix a file lists, row by row.
type triangle struct{ below, diagonal, above bool }

// A triangle listed by columns is the other one listed by rows.
var edgeWeightFormats = map[string]triangle{
	"FULL_MATRIX":    {true, true, true},
	"LOWER_ROW":      {below: true},
	"UPPER_COL":      {below: true},
	"UPPER_ROW":      {above: true},
	"LOWER_COL":      {above: true},
	"LOWER_DIAG_ROW": {below: true, diagonal: true},
	"UPPER_DIAG_COL": {below: true, diagonal: true},
	"UPPER_DIAG_ROW": {above: true, diagonal: true},
	"LOWER_DIAG_COL": {above: true, diagonal: true},
}

// matrix reads EDGE_WEIGHT_SECTION, whose lines may wrap anywhere.
func (f *vrplib) matrix() [][]float64 {
	l, n := f.sections["EDGE_WEIGHT_SECTION"], len(f.nodes)
	if l == nil {
		return nil
	}
	layout := f.header("EDGE_WEIGHT_FORMAT")
	listed, known := edgeWeightFormats[layout]
	if !known {
		f.headers["EDGE_WEIGHT_FORMAT"].fail("EDGE_WEIGHT_FORMAT %s is not supported", excerpt(layout))
		return nil
	}
	matrix := make([][]float64, n)
	field := 0
	for i := 0; i < n && l.err == nil; i++ {
		matrix[i] = make([]float64, n)
		for j := range n {
			if j < i && !listed.below || j == i && !listed.diagonal || j > i && !listed.above {
				continue
			}
			if field == len(l.fields) {
				if field = 0; !l.next() {
					l.fail("EDGE_WEIGHT_SECTION ends in row %d of a %s of DIMENSION %d", i+1, layout, n)
					return nil
				}
			}
			matrix[i][j] = l.amount(field, "an edge weight")
			field++
		}
	}
	if field < len(l.fields) || l.next() {
		l.fail("EDGE_WEIGHT_SECTION has more entries than a %s of DIMENSION %d", layout, n)
	}
	for i := 0; i < n && l.err == nil && listed.below != listed.above; i++ {
		for j := range i {
			both := matrix[i][j] + matrix[j][i]
			matrix[i][j], matrix[j][i] = both, both
		}
	}
	return matrix
}
