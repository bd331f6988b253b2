package orders

import (
	"github.com/stowroute/stowroute/solver/format/internal/fault"
	"github.com/stowroute/stowroute/solver/format/internal/field"
	"github.com/stowroute/stowroute/solver/format/internal/heading"
	"github.com/stowroute/stowroute/solver/format/internal/table"
	"github.com/stowroute/stowroute/solver/format/internal/word"
)

// repeats finds a figure of a whole order that is repeated on each of its rows, and so must not be added up.
type repeats struct {
	// orders counts those with several rows, and same those of them on whose rows a field has one value.
	orders int
	same   [field.Limit]int
}

// addedUpFields are those that a stop has the sum of.
var addedUpFields = []field.Field{field.RowWeight, field.Pallets, field.LoadingMetres, field.Count, field.RowVolume}

// watchRepeats compares the second row of an order with its first.
func (r *reader) watchRepeats(s *stop, row table.Row) {
	number := r.Text(row, field.Order)
	if number == "" || !r.Has(addedUpFields...) {
		return
	}
	own := s.order(number)
	own.rows++
	if own.rows == 1 {
		own.firstRow = row
	}
	isSame := func(f field.Field) bool { return r.Text(row, f) == r.Text(own.firstRow, f) }
	// Rows of the same goods have the same figures anyway.
	if own.rows != 2 || isSame(field.Item) && isSame(field.Count) {
		return
	}
	r.repeats.orders++
	for _, f := range addedUpFields {
		if r.Text(row, f) != "" && isSame(f) {
			r.repeats.same[f]++
		}
	}
}

// repeatedColumn finds one that is the same on the rows of every order, and that the user has not vouched for.
func (r *reader) repeatedColumn() *heading.Column {
	if r.repeats.orders == 0 {
		return nil
	}
	for _, f := range addedUpFields {
		if r.repeats.same[f] < r.repeats.orders {
			continue
		}
		c := r.Column(f)
		isSurelyOfRow := f == field.Count && !c.Says(word.Total) || f == field.RowVolume && c.IsStandard()
		if !c.IsMapped() && !isSurelyOfRow {
			return c
		}
	}
	return nil
}

func (r *reader) checkRepeats() error {
	c := r.repeatedColumn()
	if c == nil {
		return nil
	}
	ifOfOrder := fault.Advise("keep it on one row of each order")
	if c.Field() == field.RowWeight {
		ifOfOrder = fault.Advise("set %s", c.ReadAs("orderWeight"))
	}
	isOne := func(text string) bool { return text == "1" }
	mayBeChance := c.IsStandard() && r.repeats.orders == 1
	isPalletPerRow := c.Field() == field.Pallets && r.samples[c.Index].Mostly(isOne)
	if mayBeChance || isPalletPerRow {
		r.note("column %s is the same on the rows of an order, and is added up; if it is of the whole order, %s",
			c.Quoted(), ifOfOrder)
		return nil
	}
	return c.Refuse("is the same on the rows of each order; "+
		"if it is of the whole order, %s, and if of the row, set %s",
		ifOfOrder, c.ReadAs(c.Field().String()))
}
