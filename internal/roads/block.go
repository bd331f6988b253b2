package roads

import (
	"math"
	"slices"
)

// A block is the pairs of some rows and some columns of a table.
type block struct{ rows, columns []int }

func indexes(n int) []int {
	all := make([]int, n)
	for i := range all {
		all[i] = i
	}
	return all
}

func (b block) pairs() int { return len(b.rows) * len(b.columns) }

func (b block) ofDepot() bool { return len(b.rows) == 1 && b.rows[0] == 0 }

// lacking covers just the pairs of a block that are not fetched yet. Rows that
// lack the same columns share a block, so any number of new places make two.
func (t *Table) lacking(within block) (blocks []block) {
	byColumns, lacks := map[string]int{}, make([]byte, len(within.columns))
	for _, from := range within.rows {
		var columns []int
		for j, to := range within.columns {
			if lacks[j] = 0; t.Lacks(from, to) {
				lacks[j], columns = 1, append(columns, to)
			}
		}
		if at, known := byColumns[string(lacks)]; known {
			blocks[at].rows = append(blocks[at].rows, from)
		} else if columns != nil {
			byColumns[string(lacks)], blocks = len(blocks), append(blocks, block{[]int{from}, columns})
		}
	}
	return blocks
}

// tiles cuts a block into parts of at most so many pairs. They are as square as
// can be, since a server's work grows with the rows plus the columns.
func (b block) tiles(pairs int) (parts []block) {
	// This keeps OSRM's URLs under the 8 kB that proxies commonly take.
	const longestSide = 200
	height := min(len(b.rows), int(math.Sqrt(float64(pairs))))
	width := min(len(b.columns), pairs/height, longestSide)
	for rows := range slices.Chunk(b.rows, min(pairs/width, longestSide)) {
		for columns := range slices.Chunk(b.columns, width) {
			parts = append(parts, block{rows, columns})
		}
	}
	return parts
}

// halves cuts the longer side.
func (b block) halves() []block {
	if half := len(b.rows) / 2; len(b.rows) > len(b.columns) {
		return []block{{b.rows[:half], b.columns}, {b.rows[half:], b.columns}}
	}
	half := len(b.columns) / 2
	return []block{{b.rows, b.columns[:half]}, {b.rows, b.columns[half:]}}
}
