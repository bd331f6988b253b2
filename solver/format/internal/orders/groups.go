package orders

import (
	"slices"

	"github.com/stowroute/stowroute/solver/format/internal/cell"
	"github.com/stowroute/stowroute/solver/format/internal/field"
	"github.com/stowroute/stowroute/solver/format/internal/table"
)

// findGroups reads a report that names each customer in a row of its own, above that customer's orders. The names are
// in a first column with no heading, which the orders leave empty.
func (r *resolver) findGroups() {
	first := r.Columns()[0]
	isNamed := r.Has(field.Customer, field.LastName, field.Number) || r.Has(field.Order) && !r.isJoined()
	if isNamed || first.Title != "" || len(r.rows) == 0 || !isGroupHead(r.rows[0]) {
		return
	}
	fillsFirstCell := func(row table.Row) bool {
		text := first.In(row).Shown
		return text != "" && !isGroupHead(row) && !cell.IsTotalsLabel(text)
	}
	if slices.ContainsFunc(r.rows, fillsFirstCell) {
		return
	}
	r.isGrouped = true
	r.draft.Set(first, field.Customer)
	r.note("a row with nothing but a name in its first cell is read as the customer of the rows below it")
}

func isGroupHead(row table.Row) bool { return len(row.Cells) == 1 }

// underGroup gives a row of a grouped report with the name of its customer filled in. The head of a group and its
// totals are no orders.
func (r *reader) underGroup(row table.Row) (named table.Row, isOrder bool) {
	switch {
	case !r.isGrouped:
	case isGroupHead(row):
		r.group = row.Cells[0]
		return row, false
	case cell.IsTotalsLabel(row.Cells[0].Shown):
		r.tally.add(row, "", passedOverAsTotals)
		return row, false
	case row.Cells[0].Shown == "":
		row.Cells = slices.Concat([]cell.Cell{r.group}, row.Cells[1:])
	}
	return row, true
}
