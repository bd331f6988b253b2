package table

import (
	"slices"
	"testing"

	"github.com/stowroute/stowroute/solver/format/internal/cell"
)

func TestPackingLosesNothing(t *testing.T) {
	for _, c := range []struct {
		cells  []cell.Cell
		asText bool
	}{
		{cells: []cell.Cell{{}, cell.Plain("1,5"), {}}, asText: true},
		{cells: []cell.Cell{cell.Plain("two\nlines"), cell.Plain("2")}},
		{cells: []cell.Cell{{Value: "1.25", Shown: "1.3", Exact: true}}},
	} {
		packed := Pack(Row{Number: 7, Cells: c.cells})
		row := packed.Unpack()
		if row.Number != 7 || !slices.Equal(row.Cells, c.cells) || packed.First() != c.cells[0] {
			t.Errorf("%v comes back as %v", c.cells, row)
		}
		if asText := packed.cells == nil; asText != c.asText {
			t.Errorf("%v is kept as text: %t", c.cells, asText)
		}
	}
}
