package format

import (
	"cmp"
	"errors"
	"math"
	"slices"
	"strings"

	"github.com/stowroute/stowroute/solver/model"
)

// Measure is what a matrix holds.
type Measure int

const (
	// Distances are in the file's unit, or in kilometres from OSRM.
	Distances Measure = iota
	// Durations are in seconds.
	Durations
)

// Matrix is indexed as those of [model.Travel] are.
type Matrix struct {
	// Values are 0 for the roads that are closed.
	Values [][]float64
	Closed []model.Road
}

// ReadMatrix reads the matrix between a depot and the customers, from CSV or
// from a saved reply of OSRM's table service. A CSV may name its rows and
// columns, in any order, and may then have other places too, if one is named
// depot; otherwise the depot comes first and the customers
// follow in order. So they do in a reply of OSRM, unless [Options.Places] shows
// otherwise. A fault in the file is an [*Error].
func ReadMatrix(data []byte, measure Measure, customers []string, options Options) (*Matrix, error) {
	const bytesPerEntry = 32
	entries := int64(len(customers)+1) * int64(len(customers)+1)
	f, err := openUpTo(int(max(MaxBytes, min(bytesPerEntry*entries, MaxMatrixBytes))), data, options)
	switch {
	case err != nil:
		return nil, err
	case strings.HasPrefix(strings.TrimSpace(f.text), "{"):
		return readOSRM(f.text, measure, customers, options)
	}
	t, err := f.table(func(r row) int {
		// Rows of a table are as long as its heading, unlike titles above it.
		if len(r.cells) < 2 {
			return 0
		}
		return min(len(r.cells), len(customers)+1)
	}, nil)
	if t != nil && err == nil {
		err = t.load(math.MaxInt, math.MaxInt)
	}
	if err != nil {
		return nil, err
	}
	if t == nil {
		return nil, errorAt(0, "the format is not recognised: it is neither a CSV matrix nor a reply of OSRM's table service")
	}
	return readGrid(t, customers, options)
}

func newMatrix(nodes int) *Matrix { return &Matrix{Values: make([][]float64, nodes)} }

func readGrid(t *table, customers []string, options Options) (*Matrix, error) {
	t.rows = withoutOthers(t.rows, customers, options)
	nodes, rows, first := len(customers)+1, t.rows, 0
	rowNodes, columnNodes := inOrder(nodes), inOrder(nodes)
	var err error
	_, cornerErr := parseNumber(rows[0].at(0).value, '.')
	if len(rows) == nodes+1 && cornerErr != nil {
		// The heading has a corner cell if the rows are named too.
		head := rows[0].cells
		if rows, first = rows[1:], min(max(len(head)-nodes, 0), 1); len(head) != nodes+first {
			return nil, errorAt(t.rows[0].number, "the heading has %d cells, but the depot and the customers need %d", len(head), nodes)
		}
		if columnNodes, err = nodesNamed(head[first:], customers, func(int) int { return t.rows[0].number }); err != nil {
			return nil, err
		}
		rowNodes = columnNodes
	}
	if len(rows) != nodes {
		return nil, errorAt(0, "the matrix has %d rows, but the depot and the customers need %d", len(rows), nodes)
	}
	if first == 1 {
		names := make([]cell, nodes)
		for i, r := range rows {
			names[i] = r.at(0)
		}
		if rowNodes, err = nodesNamed(names, customers, func(i int) int { return rows[i].number }); err != nil {
			return nil, err
		}
	}

	m, mark := newMatrix(nodes), t.markFor(rows[:min(nodes, 50)], options, inOrder(nodes + first)[first:], nil)
	for i, r := range rows {
		if len(r.cells) > nodes+first {
			return nil, errorAt(r.number, "the row has %d entries, but the depot and the customers need %d", len(r.cells)-first, nodes)
		}
		from := rowNodes[i]
		m.Values[from] = make([]float64, nodes)
		for j, to := range columnNodes {
			value, err := matrixEntry(r.at(j+first), mark, from == to)
			switch {
			case err != nil:
				return nil, errorAt(r.number, "entry %d, %s, %v", j+1, excerpt(r.at(j+first).shown), err)
			case from == to:
			case math.IsInf(value, 1):
				m.Closed = append(m.Closed, model.Road{From: from, To: to})
			default:
				m.Values[from][to] = value
			}
		}
	}
	if nodes > 2 && m.halfZero() {
		options.note("one half of the matrix is all 0, so those roads cost nothing; for a symmetric matrix, fill in both halves")
	}
	return m, nil
}

// withoutOthers drops the rows and columns of places that are not needed, from a
// matrix that names the depot and all the customers.
func withoutOthers(rows []row, customers []string, options Options) []row {
	nodes := len(customers) + 1
	if len(rows) <= nodes+1 || len(rows[0].cells) != len(rows) {
		return rows
	}
	needed := map[string]bool{"depot": true}
	for _, name := range customers {
		needed[strings.ToLower(tidy(name))] = true
	}
	isNeeded := func(c cell) bool { return needed[strings.ToLower(c.shown)] }
	var kept []row
	for i, r := range rows {
		if i == 0 || isNeeded(r.at(0)) {
			cells := []cell{r.at(0)}
			for j, name := range rows[0].cells[1:] {
				if isNeeded(name) {
					cells = append(cells, r.at(j+1))
				}
			}
			r.cells = cells
			kept = append(kept, r)
		}
	}
	if len(kept) != nodes+1 || len(kept[0].cells) != nodes+1 {
		return rows
	}
	options.note("the matrix has %d more places than are planned for", len(rows)-len(kept))
	return kept
}

func (m *Matrix) halfZero() bool {
	var below, above float64
	for i, row := range m.Values {
		for j := range i {
			below, above = below+row[j], above+m.Values[j][i]
		}
	}
	return (below == 0) != (above == 0) && len(m.Closed) == 0
}

// matrixEntry is infinite for a closed road.
func matrixEntry(c cell, mark rune, diagonal bool) (float64, error) {
	value, err := c.number(mark)
	switch word := strings.ToLower(c.value); {
	case err == nil && value < 0:
		return 0, errors.New("is negative; write x for a closed road")
	case err == nil:
		return value, nil
	case word == "" && !diagonal:
		return 0, errors.New("is empty; write x for a closed road")
	case slices.Contains([]string{"", "x", "-", "closed", "inf", "infinity", "null"}, word):
		return math.Inf(1), nil
	}
	return 0, err
}

func inOrder(n int) []int {
	numbers := make([]int, n)
	for i := range numbers {
		numbers[i] = i
	}
	return numbers
}

// nodesNamed matches names to nodes. The one that is no customer's is the depot's.
func nodesNamed(names []cell, customers []string, line func(int) int) ([]int, error) {
	byName := map[string]int{}
	// Letter case counts only between customers who differ in nothing else.
	for _, spell := range []func(string) string{strings.ToLower, tidy} {
		for i, name := range customers {
			byName[spell(tidy(name))] = i + 1
		}
	}
	nodes, takenBy := make([]int, len(names)), map[int]string{}
	for i, name := range names {
		nodes[i] = cmp.Or(byName[name.shown], byName[strings.ToLower(name.shown)])
		if other, taken := takenBy[nodes[i]]; taken && nodes[i] == 0 {
			return nil, errorAt(line(i), "neither %s nor %s is a customer, and only one can be the depot", excerpt(other), excerpt(name.shown))
		} else if taken {
			return nil, errorAt(line(i), "%s is named twice", excerpt(name.shown))
		}
		takenBy[nodes[i]] = name.shown
	}
	return nodes, nil
}
