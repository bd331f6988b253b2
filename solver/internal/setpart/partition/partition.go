// Package partition picks, from many routes, the cheapest few that serve each
// customer exactly once: the set partitioning problem.
package partition

import (
	"math"
	"slices"
)

// Column is a route that may be picked.
type Column struct {
	Rows Rows
	Cost float64
	// Group stands for the vehicles that could drive it.
	Group int32
	// ID is the caller's name for it.
	ID int32
}

// Problem asks for columns that cover rows 0 to Rows-1 once each, for less
// than UpperBound, with at most Limits[g] of group g.
type Problem struct {
	Rows       int
	Columns    []Column
	Limits     []int
	UpperBound float64
	// Exact asks for duals that take the limit of group 0 to be reached. They
	// bound more tightly, but only the partitions that do reach it.
	Exact bool
}

func (p *Problem) allRows() (rows Rows) {
	for row := range p.Rows {
		rows.Add(row)
	}
	return rows
}

// Solver keeps its memory from one problem to the next.
type Solver struct {
	// Work counts the columns looked at.
	Work int

	relaxation linear

	problem   Problem
	stack     []candidate // the columns still open at each depth of the search
	path      []int32
	best      []Column
	workLimit int // the Work at which to give up
}

// A candidate is a column that may be part of a better partition.
type candidate struct {
	rows        Rows
	reducedCost float32
	perRow      float32 // its reduced cost, for each of its rows
	index       int32   // in the problem's Columns
}

// Solve returns the best columns it finds with the given work, or
// nil, and whether the search was complete. The duals must be the problem's.
func (s *Solver) Solve(p Problem, duals *Duals, work int) (picked []Column, complete bool) {
	s.problem = p
	s.problem.Limits = slices.Clone(p.Limits)
	s.best = nil
	s.workLimit = s.Work + work
	gap := p.UpperBound - duals.LowerBound
	s.listCandidates(duals, gap)
	candidates := len(s.stack)
	allRows := p.allRows()
	// Aiming low first finds a much better partition sooner, if there is one.
	for _, ofGap := range [...]float64{0.15, 0.3, 0.5, 0.7, 1} {
		s.problem.UpperBound = duals.LowerBound + ofGap*gap
		s.stack = s.stack[:candidates]
		s.search(0, allRows, duals.LowerBound, 0)
		if s.best != nil {
			break
		}
	}
	return s.best, s.Work < s.workLimit
}

// Columns past mostColumns, by reduced cost, are seldom part of a better plan.
const mostColumns = 4000

// listCandidates fills the stack with the columns whose reduced cost is under the gap, the lowest first.
func (s *Solver) listCandidates(duals *Duals, gap float64) {
	s.stack = s.stack[:0]
	for i := range s.problem.Columns {
		c := &s.problem.Columns[i]
		if reducedCost := max(0, duals.Reduced(c)); reducedCost < gap {
			s.stack = append(s.stack, candidate{
				rows:        c.Rows,
				reducedCost: float32(reducedCost),
				perRow:      float32(reducedCost) / float32(c.Rows.count()),
				index:       int32(i),
			})
		}
	}
	// Floats that are not negative sort as their bits do.
	slices.SortFunc(s.stack, func(a, b candidate) int {
		return int(math.Float32bits(a.reducedCost)) - int(math.Float32bits(b.reducedCost))
	})
	s.stack = s.stack[:min(len(s.stack), mostColumns)]
}

// search branches on the open row with the fewest columns among s.stack[from:].
// The lower bound is on any completion of the path.
func (s *Solver) search(from int, open Rows, lowerBound, cost float64) {
	p := &s.problem
	if open == (Rows{}) {
		if cost < p.UpperBound {
			p.UpperBound = cost
			s.best = s.best[:0]
			for _, i := range s.path {
				s.best = append(s.best, p.Columns[i])
			}
		}
		return
	}
	to := len(s.stack)
	row, least := s.scarcestRow(s.stack[from:to], open)
	if row < 0 || lowerBound+least >= p.UpperBound {
		return
	}
	for i := from; i < to && s.Work < s.workLimit; i++ {
		pick := s.stack[i]
		room := float32(p.UpperBound-lowerBound) - pick.reducedCost
		if room <= 0 {
			break
		}
		column := &p.Columns[pick.index]
		if !pick.rows.has(row) || p.Limits[column.Group] == 0 {
			continue
		}
		s.stack = s.stack[:to]
		for _, other := range s.stack[from:to] {
			if other.reducedCost >= room {
				break
			}
			s.Work++
			if !other.rows.Meets(pick.rows) {
				s.stack = append(s.stack, other)
			}
		}
		p.Limits[column.Group]--
		s.path = append(s.path, pick.index)
		s.search(to, open.without(pick.rows), lowerBound+float64(pick.reducedCost), cost+column.Cost)
		s.path = s.path[:len(s.path)-1]
		p.Limits[column.Group]++
	}
}

// scarcestRow is the open row with the fewest columns, or -1 if one has none. It
// also gives a lower bound on the reduced cost of covering the open rows.
func (s *Solver) scarcestRow(columns []candidate, open Rows) (row int, least float64) {
	var count [MostRows]int32
	var leastPerRow [MostRows]float32
	s.Work += 8 + 5*len(columns)
	for i := range columns {
		c := &columns[i]
		for r := range c.rows.All {
			if count[r] == 0 || c.perRow < leastPerRow[r] {
				leastPerRow[r] = c.perRow
			}
			count[r]++
		}
	}
	row = -1
	for r := range open.All {
		if count[r] == 0 {
			return -1, 0
		}
		least += float64(leastPerRow[r])
		if row < 0 || count[r] < count[row] {
			row = r
		}
	}
	return row, least
}
