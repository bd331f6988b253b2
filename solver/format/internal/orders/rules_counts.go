package orders

import (
	"slices"
	"strings"

	"github.com/stowroute/stowroute/solver/format/internal/cell"
	"github.com/stowroute/stowroute/solver/format/internal/field"
	"github.com/stowroute/stowroute/solver/format/internal/heading"
	"github.com/stowroute/stowroute/solver/format/internal/word"
)

// readDemandAsCount knows that a list of stock moves calls its quantity the demand. Such a list has a unit of measure,
// a path in the heading, or its weights in a table of products. Elsewhere a demand is the weight of a stop.
func (r *resolver) readDemandAsCount() {
	demand := heading.Find(r.Columns(), func(c *heading.Column) bool {
		return len(c.Words) > 0 && c.Words[len(c.Words)-1].Text == "demand" && !c.IsMapped() && !c.IsIgnored()
	})
	if demand == nil || r.Has(field.Count, field.Pallets) || !r.Has(field.Item) || !demand.Cells.Mostly(cell.IsCount) {
		return
	}
	units := r.Column(field.CountUnit)
	hasUnits := units != nil && units.Cells.Mostly(cell.IsCountUnit)
	if hasUnits || strings.Contains(demand.Title, "/") || r.options.Products != nil {
		// As a count its spelling is no standard one.
		r.draft.Accept(heading.Proposal{Column: demand, Field: field.Count})
	}
}

// dropCountOfNothingGone leaves a column such as "Qty shipped" unread while it has only zeros, if another counts too.
func (r *resolver) dropCountOfNothingGone() {
	candidates := r.Candidates(field.Count)
	ofNothing := heading.Filter(candidates, func(c *heading.Column) bool {
		hasGone := c.SurelySays(word.Settled) || c.Says(word.Delivery) && !c.Says(word.Until|word.Pending)
		return !c.IsMapped() && hasGone && !c.Cells.Any(isAboveZero)
	})
	if len(ofNothing) < len(candidates) {
		r.draft.Drop(ofNothing...)
	}
}

// checkNumberingIsNoCount refuses a table with no count, in which a column headed only "Order" or "Line" has small
// numbers that number nothing.
func (r *resolver) checkNumberingIsNoCount() error {
	if r.HasFilled(field.Count, field.Pallets) || !r.matters(countNeed) {
		return nil
	}
	for _, c := range r.Columns() {
		isBare := len(c.Words) == 1 && c.Says(word.Order|word.Line|word.Shipment|word.Delivery)
		isGuessed := c.Field().In(field.Unknown, field.Order) && !c.IsMapped() && !c.IsIgnored()
		if !isBare || !isGuessed || !r.couldCount(c) {
			continue
		}
		otherwise := c.Ignore()
		if c.Field() == field.Order {
			otherwise = c.ReadAs("order")
		}
		return c.Refuse("has numbers that could be counts of pieces, which no other column has; "+
			"set %s if they are, or else %s", c.ReadAs("count"), otherwise)
	}
	return nil
}

// A numberedRow is a customer's row with its number in some column.
type numberedRow struct {
	customer string
	number   int
}

// couldCount reports whether a column has small numbers that run neither through the table nor through each customer's
// rows.
func (r *resolver) couldCount(c *heading.Column) bool {
	const mostPieces = 99
	var rows []numberedRow
	for _, row := range r.rows {
		text := c.In(row).Value
		if cell.IsBlank(text) {
			continue
		}
		value, _ := cell.Amount(text)
		if !cell.IsCount(text) || value > mostPieces {
			return false
		}
		rows = append(rows, numberedRow{customer: r.nameIn(row) + r.addressIn(row), number: int(value)})
	}
	return len(rows) > 1 && !runsOn(rows) && !isShuffledRun(rows) && !restartsWithEachCustomer(rows)
}

// runsOn is true for 7, 7, 8, 9, where a number is repeated only for one customer, and for 1, 2, 3, 1, 2.
func runsOn(rows []numberedRow) bool {
	for i, row := range rows[1:] {
		above := rows[i]
		isRepeat := row.number == above.number && (row.customer == above.customer || row.customer == "")
		isRestart := row.number == 1 && rows[0].number == 1
		if !isRepeat && !isRestart && row.number != above.number+1 {
			return false
		}
	}
	return true
}

// isShuffledRun is true for numbers that each have one customer, and that leave few gaps or are too many to differ by
// chance.
func isShuffledRun(rows []numberedRow) bool {
	const beyondChance = 8
	customerOf := map[int]string{}
	var numbers []int
	for _, row := range rows {
		earlier, seen := customerOf[row.number]
		if seen && earlier != row.customer && row.customer != "" {
			return false
		}
		if !seen {
			customerOf[row.number] = row.customer
			numbers = append(numbers, row.number)
		}
	}
	const mostOfAFewPieces = 10
	hasNoGaps := slices.Max(numbers)-slices.Min(numbers) == len(numbers)-1
	risesFromHigh := numbers[0] >= mostOfAFewPieces && slices.IsSorted(numbers)
	return hasNoGaps || risesFromHigh || len(numbers) >= beyondChance
}

// restartsWithEachCustomer is true for 10, 20, 10, 10, 20, 30, if each 10 begins a customer's rows or a further order.
func restartsWithEachCustomer(rows []numberedRow) bool {
	first := rows[0].number
	for i, row := range rows[1:] {
		above := rows[i]
		goesOn := row.number > above.number && (row.customer == above.customer || row.customer == "")
		if !goesOn && row.number != first {
			return false
		}
	}
	return first <= 1 || first == 10
}
