package partition

import (
	"maps"
	"testing"

	"pgregory.net/rapid"

	"github.com/stowroute/stowroute/solver/internal/arbitrary"
)

func TestLeftoversEqualEnumeration(t *testing.T) {
	found := 0
	arbitrary.Check(t, func(t *rapid.T) {
		const rows = 9
		const all = 1<<rows - 1
		const mostLeft = 4
		p := Problem{Rows: rows, Limits: []int{rapid.IntRange(2, 4).Draw(t, "limit")}, UpperBound: 200, Exact: true}
		for range 25 {
			c := Column{Cost: float64(rapid.IntRange(10, 40).Draw(t, "cost"))}
			for range mostLeft {
				c.Rows.Add(rapid.IntRange(0, rows-1).Draw(t, "row"))
			}
			p.Columns = append(p.Columns, c)
		}
		want := map[Rows]float64{}
		var pick func(count int, left Rows, room float64)
		pick = func(count int, left Rows, room float64) {
			if count == 0 && left.count() > 0 && left.count() <= mostLeft {
				want[left] = max(want[left], room)
			}
			for _, c := range p.Columns {
				if count > 0 && c.Rows.without(left) == (Rows{}) {
					pick(count-1, left.without(c.Rows), room-c.Cost)
				}
			}
		}
		pick(p.Limits[0]-1, Rows{all}, p.UpperBound)

		q := LeftoverQuery{Slack: 1e6, Work: 1e8}
		for row := range rows {
			q.Size[row] = 1.0 / mostLeft
		}
		var s Solver
		got := map[Rows]float64{}
		for _, left := range s.Leftovers(p, s.Relax(p), &q) {
			got[left.Rows] += left.Room
		}
		found += len(got)
		if !maps.Equal(got, want) {
			t.Fatalf("the leftovers are %v, not %v", got, want)
		}
	})
	if found == 0 {
		t.Error("no problem had a leftover")
	}
}
