package table

import "github.com/stowroute/stowroute/solver/format/internal/cell"

// GivenMark is the decimal mark that the options name, or 0.
func (t *Table) GivenMark() rune { return t.givenMark }

// DecimalMark settles the decimal mark of some columns: by the options, by their own numbers, by those of related
// columns, or by the kind of file. It is 0 if none of these settles it.
func (t *Table) DecimalMark(rows []Row, own, related []int) rune {
	if t.givenMark != 0 {
		return t.givenMark
	}
	for _, columns := range [][]int{own, related} {
		if mark, hasEvidence := EvidentMark(rows, columns); hasEvidence {
			return mark
		}
	}
	return t.impliedMark
}

// EvidentMark gives the decimal mark that the numbers in some columns point to. It is 0 if they point to both, or if
// there is no evidence.
func EvidentMark(rows []Row, columns []int) (mark rune, hasEvidence bool) {
	for _, row := range rows {
		for _, column := range columns {
			c := row.At(column)
			if c.Exact {
				continue
			}
			own := cell.EvidentMark(cell.WithoutUnit(c.Value))
			if own == 0 {
				continue
			}
			if mark != 0 && own != mark {
				return 0, true
			}
			mark = own
		}
	}
	return mark, mark != 0
}

// Indexes counts from 0 up to a length.
func Indexes(length int) []int {
	indexes := make([]int, length)
	for i := range indexes {
		indexes[i] = i
	}
	return indexes
}
