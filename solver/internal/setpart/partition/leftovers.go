package partition

import (
	"cmp"
	"slices"
)

// A Leftover is the rows that some columns leave to one more.
type Leftover struct {
	Rows Rows
	// Room is what that one may cost, for a partition under the bound.
	Room float64
}

// LeftoverQuery asks for the leftovers of a problem with one group, which Limits[0]-1
// columns leave.
type LeftoverQuery struct {
	// Size is each row's share of what one column can hold.
	Size [MostRows]float64
	// Slack is how far below zero the last column's reduced cost may be.
	Slack float64
	Work  int
}

// A portion is what a column takes of a problem, or what some columns leave of it.
type portion struct {
	rows                    Rows
	reducedCost, cost, size float64
}

func (s portion) without(other portion) portion {
	return portion{
		rows:        s.rows.without(other.rows),
		reducedCost: s.reducedCost - other.reducedCost,
		cost:        s.cost - other.cost,
		size:        s.size - other.size,
	}
}

// Leftovers lists those that one column could hold, each once. It looks at the
// columns of least reduced cost first, until its work is done.
func (s *Solver) Leftovers(p Problem, duals *Duals, q *LeftoverQuery) []Leftover {
	search := leftoverSearch{workLeft: q.Work, indexOf: map[Rows]int{}}
	allRows := p.allRows()
	totalSize := allRows.sum(&q.Size)
	gap := max(0, p.UpperBound-duals.LowerBound) + q.Slack
	toPick := p.Limits[0] - 1
	for i := range p.Columns {
		c := &p.Columns[i]
		column := portion{rows: c.Rows, reducedCost: duals.Reduced(c), cost: c.Cost, size: c.Rows.sum(&q.Size)}
		if column.reducedCost < gap && totalSize-column.size <= float64(toPick) {
			search.stack = append(search.stack, column)
		}
	}
	slices.SortFunc(search.stack, func(a, b portion) int { return cmp.Compare(a.reducedCost, b.reducedCost) })
	columns := len(search.stack)
	for _, ofGap := range [...]float64{0.25, 0.5, 1} {
		search.stack = search.stack[:columns]
		search.pick(0, toPick, portion{rows: allRows, reducedCost: ofGap * gap, cost: p.UpperBound, size: totalSize})
	}
	s.Work += 20*len(p.Columns) + q.Work - search.workLeft
	return search.found
}

type leftoverSearch struct {
	stack    []portion // the columns still open at each depth of the search
	found    []Leftover
	indexOf  map[Rows]int // in found
	workLeft int
}

// pick takes so many more columns from l.stack[from:], out of what is left.
func (l *leftoverSearch) pick(from, count int, left portion) {
	if count == 0 {
		l.record(left.rows, left.cost)
		return
	}
	to := len(l.stack)
	for i := from; i < to && l.workLeft > 0 && float64(count)*l.stack[i].reducedCost < left.reducedCost; i++ {
		column := l.stack[i]
		rest := left.without(column)
		l.stack = l.stack[:to]
		for k := i + 1; count > 1 && k < to && l.stack[k].reducedCost < rest.reducedCost; k++ {
			other := &l.stack[k]
			l.workLeft--
			if !other.rows.Meets(column.rows) && rest.size-other.size <= float64(count-1) {
				l.stack = append(l.stack, *other)
			}
		}
		l.pick(to, count-1, rest)
	}
}

// record keeps the most room that any pick leaves with some rows.
func (l *leftoverSearch) record(rows Rows, room float64) {
	l.workLeft -= 30
	if at, known := l.indexOf[rows]; known {
		l.found[at].Room = max(l.found[at].Room, room)
	} else if rows != (Rows{}) {
		l.indexOf[rows] = len(l.found)
		l.found = append(l.found, Leftover{Rows: rows, Room: room})
	}
}
