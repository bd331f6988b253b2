package partition

import (
	"math"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/stowroute/stowroute/solver/internal/arbitrary"
)

// cheapest tries each column for the first open row, and so on.
func cheapest(columns []Column, open uint64, limits []int) float64 {
	if open == 0 {
		return 0
	}
	least := math.Inf(1)
	for _, c := range columns {
		if rows := c.Rows[0]; rows&^open == 0 && rows&open&-open != 0 && limits[c.Group] > 0 {
			limits[c.Group]--
			least = min(least, c.Cost+cheapest(columns, open&^rows, limits))
			limits[c.Group]++
		}
	}
	return least
}

func TestSolveEqualsEnumeration(t *testing.T) {
	arbitrary.Check(t, func(t *rapid.T) {
		const rows = 7
		const all = 1<<rows - 1
		p := Problem{Rows: rows, Limits: []int{rapid.IntRange(0, 3).Draw(t, "limit"), rows}, UpperBound: 200}
		for i := range rows + 30 {
			c := Column{Rows: Rows{1 << i}, Cost: 25, Group: 1, ID: int32(i)}
			if i >= rows {
				c.Rows[0] = rapid.Uint64Range(1, all).Draw(t, "rows")
				c.Cost = float64(rapid.IntRange(10, 70).Draw(t, "cost"))
				c.Group = int32(i % 2)
			}
			p.Columns = append(p.Columns, c)
		}
		var s Solver
		picked, complete := s.Solve(p, s.Relax(p), 1e8)
		covered := uint64(0)
		total := 0.0
		limits := slices.Clone(p.Limits)
		for _, c := range picked {
			limits[c.Group]--
			if covered&c.Rows[0] != 0 || limits[c.Group] < 0 {
				t.Fatalf("%v serves a row twice, or passes a limit", picked)
			}
			covered |= c.Rows[0]
			total += c.Cost
		}
		if want := cheapest(p.Columns, all, p.Limits); !complete || covered != all || total != want {
			t.Fatalf("%v covers %b for %v; the least is %v", picked, covered, total, want)
		}
	})
}
