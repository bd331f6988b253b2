package roads

import (
	"math"
	"slices"
)

// A block is the pairs of some rows and some columns of a table. A tile is a block that
// is small enough for one request.
type block struct{ rows, columns []int }

// depot is the index of the depot in every table.
const depot = 0

// indexes counts from 0 to n-1.
func indexes(n int) []int {
	all := make([]int, n)
	for i := range all {
		all[i] = i
	}
	return all
}

func (b block) pairs() int { return len(b.rows) * len(b.columns) }

// fromDepot reports whether all of its pairs start at the depot.
func (b block) fromDepot() bool { return len(b.rows) == 1 && b.rows[0] == depot }

// lacking covers just the pairs of a block that are not fetched yet. Rows that
// lack the same columns share a block, so any number of new places make two.
func (t *Table) lacking(within block) (blocks []block) {
	// A row's pattern has a 1 for each column that it lacks.
	pattern := make([]byte, len(within.columns))
	blockByPattern := map[string]int{}
	for _, from := range within.rows {
		clear(pattern)
		var columns []int
		for j, to := range within.columns {
			if t.Lacks(from, to) {
				pattern[j] = 1
				columns = append(columns, to)
			}
		}
		if at, known := blockByPattern[string(pattern)]; known {
			blocks[at].rows = append(blocks[at].rows, from)
		} else if columns != nil {
			blockByPattern[string(pattern)] = len(blocks)
			blocks = append(blocks, block{rows: []int{from}, columns: columns})
		}
	}
	return blocks
}

// tiles cuts a block into parts of at most so many pairs. They are as square as
// can be, since a server's work grows with the rows plus the columns.
func (b block) tiles(mostPairs int) (tiles []block) {
	// This keeps OSRM's URLs under the 8 kB that proxies commonly take.
	const longestSide = 200
	squareHeight := min(len(b.rows), int(math.Sqrt(float64(mostPairs))))
	width := min(len(b.columns), mostPairs/squareHeight, longestSide)
	height := min(mostPairs/width, longestSide)
	for rows := range slices.Chunk(b.rows, height) {
		for columns := range slices.Chunk(b.columns, width) {
			tiles = append(tiles, block{rows: rows, columns: columns})
		}
	}
	return tiles
}

// halves cuts a block's longer side in two.
func (b block) halves() []block {
	first, second := b, b
	if len(b.rows) > len(b.columns) {
		first.rows = b.rows[:len(b.rows)/2]
		second.rows = b.rows[len(b.rows)/2:]
	} else {
		first.columns = b.columns[:len(b.columns)/2]
		second.columns = b.columns[len(b.columns)/2:]
	}
	return []block{first, second}
}
