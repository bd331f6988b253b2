package orders

import (
	"github.com/stowroute/stowroute/solver/format/internal/cell"
	"github.com/stowroute/stowroute/solver/format/internal/field"
	"github.com/stowroute/stowroute/solver/format/internal/table"
)

// skipping remembers a row that the options pass over, for the rows that go on from it. Many exports give an order's
// customer, address and status only on its first row.
type skipping struct {
	// head is the first of the rows of one order that have just been skipped, if it names the customer. Else it is nil.
	head *table.Row
	// column is the index of the one that it was skipped by.
	column int
}

// isSkipped reports whether the options pass over a row: for a cell of its own, or for one that it leaves to the
// first row of its order.
func (r *reader) isSkipped(row table.Row) bool {
	goesOn := r.goesOnFromSkipped(row)
	column := r.table.SkippedBy(row)
	switch {
	case column < 0:
		return goesOn && r.nameIn(row) == "" && cell.IsBlank(row.At(r.skipping.column).Value)
	case goesOn:
	case r.nameIn(row) != "":
		r.skipping = skipping{head: &row, column: column}
	default:
		r.skipping = skipping{}
	}
	return true
}

func (r *reader) goesOnFromSkipped(row table.Row) bool {
	head := r.skipping.head
	if head == nil {
		return false
	}
	order := r.Text(row, field.Order)
	isSameOrder := order != "" && order == r.Text(*head, field.Order)
	if name := r.nameIn(row); name != "" {
		return isSameOrder && name == r.nameIn(*head)
	}
	return isSameOrder || order == ""
}

// readSkippedHead reads what a skipped row says of its stop, if a row that is not skipped goes on from it.
func (r *reader) readSkippedHead(row table.Row) error {
	head := r.skipping.head
	goesOn := r.goesOnFromSkipped(row)
	r.skipping = skipping{}
	if !goesOn {
		return nil
	}
	if wanted, err := r.isOfWantedDay(*head); !wanted {
		return err
	}
	_, err := r.readStop(*head, false)
	return err
}
