package orders

import (
	"cmp"
	"slices"
	"strings"

	"github.com/stowroute/stowroute/solver/format/internal/cell"
	"github.com/stowroute/stowroute/solver/format/internal/fault"
	"github.com/stowroute/stowroute/solver/format/internal/field"
	"github.com/stowroute/stowroute/solver/format/internal/heading"
	"github.com/stowroute/stowroute/solver/format/internal/table"
	"github.com/stowroute/stowroute/solver/format/internal/word"
)

// preferNamesToCodes has customers and items go by their names where a table has codes too. It leaves alone a table
// with only standard headings and no tables beside it. There a customer number names the stops, since stored
// dispatches and histories refer to them so.
func (r *resolver) preferNamesToCodes() {
	isGuessed := func(c *heading.Column) bool {
		f := c.Field()
		isLabel := f.In(field.CountUnit, field.Item, field.ItemCode)
		return r.Column(f) == c && !c.IsStandard() && f.IsPlannedBy() && !isLabel
	}
	if !slices.ContainsFunc(r.Columns(), isGuessed) && !r.isJoined() {
		return
	}
	customers := r.Candidates(field.Customer)
	codes := columnsBeforeName(customers)
	if !slices.ContainsFunc(customers, holdsNames) && r.Has(field.LastName) && !r.HasMapped(field.Customer) {
		codes = customers
	}
	for _, c := range codes {
		switch {
		case c.Says(word.Customer | word.Recipient):
			r.draft.Set(c, field.Number)
		case c.Cells.Mostly(isOrderNumber):
			r.draft.Set(c, field.Order)
		default:
			r.draft.Drop(c)
		}
	}
	r.draft.Drop(columnsBeforeName(r.Candidates(field.Item))...)
}

// columnsBeforeName gives the columns that outrank the first that holds names, if any does.
func columnsBeforeName(candidates []*heading.Column) []*heading.Column {
	return candidates[:max(slices.IndexFunc(candidates, holdsNames), 0)]
}

func holdsNames(c *heading.Column) bool {
	return c.IsFilled() && (c.IsMapped() || !isTitledAsCode(c) && !c.Cells.Mostly(isCode))
}

func isTitledAsCode(c *heading.Column) bool {
	return c.SurelySays(word.Number) || word.Fold(c.Title) == "sku"
}

// isOrderNumber knows how shops number their orders, as in #1041.
func isOrderNumber(text string) bool { return strings.HasPrefix(text, "#") }

// readBareNameAsItem takes a column headed only "Name" for the names of the goods, if each goes with one item code,
// and one customer has several of them at one place.
func (r *resolver) readBareNameAsItem() {
	customers := r.Candidates(field.Customer)
	bare := heading.Find(customers, func(c *heading.Column) bool {
		return len(c.Words) == 1 && c.Says(word.Name) && !c.IsMapped()
	})
	codes := r.Column(field.Item)
	whose := cmp.Or(r.First(field.LastName, field.Number), heading.Find(customers, isTitledAsCode))
	if bare == nil || whose == nil || codes == nil || codes.IsMapped() || !isTitledAsCode(codes) {
		return
	}
	place := cmp.Or(r.First(field.Places...), r.Column(field.Address), whose)
	goesWithCodes := r.determines(codes, bare) && r.determines(bare, codes)
	if goesWithCodes && !r.determines(whose, bare) && !r.determines(place, bare) {
		r.draft.Assign(bare, field.Item)
	}
}

// preferRecipientToBareName allows that "Name" and "ID" alone may as well be a product's or an order's.
func (r *resolver) preferRecipientToBareName() {
	candidates := r.Candidates(field.Customer)
	if len(candidates) < 2 {
		return
	}
	bare := candidates[0]
	if !bare.IsStandard() || bare.Says(word.Customer|word.Recipient|word.Site) {
		return
	}
	isBetter := func(c *heading.Column) bool {
		return c.Says(word.Customer|word.Recipient|word.Delivery) && c.IsFilled() && r.namesBetter(c, bare)
	}
	if !slices.ContainsFunc(candidates[1:], isBetter) {
		return
	}
	item := r.Column(field.Item)
	itemsLackNames := item == nil || !item.IsMapped() && isTitledAsCode(item)
	switch {
	case bare.Cells.Mostly(isOrderNumber) && !r.Has(field.Order):
		r.draft.Set(bare, field.Order)
	case bare.Says(word.Name) && bare.Cells.Mostly(cell.IsText) && itemsLackNames:
		r.draft.Assign(bare, field.Item)
	default:
		r.draft.Drop(bare)
	}
}

// namesBetter reports whether a column such as "Ship-to" names the stops, and not one headed "Name" or "ID".
func (r *resolver) namesBetter(c, bare *heading.Column) bool {
	switch {
	case bare.Cells.Mostly(isOrderNumber):
		return true
	case c.Cells.Mostly(cell.HasDigit) && !c.Says(word.Name):
		return false // It holds an address, or a code.
	case bare.Says(word.Name) && !r.Has(field.Item):
		return true
	case bare.Says(word.Count) && bare.Cells.Mostly(cell.IsAmount):
		return true // The French nombre is a count.
	case !r.determines(c, bare) || !r.determines(bare, c):
		return true
	default:
		return bare.Says(word.Name) && isTitledAsCode(r.Column(field.Item))
	}
}

// determines reports whether each text of one column always comes with the same text of another.
func (r *resolver) determines(a, b *heading.Column) bool {
	partners := map[string]string{}
	for _, row := range r.rows {
		own := a.In(row).Shown
		other := b.In(row).Shown
		if earlier, seen := partners[own]; seen && earlier != other && own != "" && other != "" {
			return false
		}
		partners[own] = other
	}
	return true
}

// preferBranchesToPayer has a column of recipients name the stops, if it tells apart the places of one customer. That
// customer is then only the one who pays.
func (r *resolver) preferBranchesToPayer() {
	payer := r.Column(field.Customer)
	place := r.First(field.Places...)
	if r.isJoined() {
		place = cmp.Or(place, r.Column(field.Address))
	}
	if payer == nil || payer.IsMapped() || place == nil {
		return
	}
	for _, c := range r.Candidates(field.Customer)[1:] {
		namesRecipients := c.Says(word.Recipient|word.Delivery|word.Site) && !c.Cells.Mostly(cell.IsAmount)
		if namesRecipients && r.namesBranches(c, payer, place) {
			r.draft.Assign(c, field.Customer)
			return
		}
	}
}

func (r *resolver) namesBranches(c, payer, place *heading.Column) bool {
	firstRows := map[string]table.Row{}
	hasBranches := false
	for _, row := range r.rows {
		name := payer.In(row).Shown
		if name == "" || place.In(row).Value == "" {
			continue
		}
		if c.In(row).Shown == "" {
			return false
		}
		first, seen := firstRows[name]
		if !seen {
			firstRows[name] = row
		} else if c.In(first).Shown != c.In(row).Shown && cell.Differ(place.In(first), place.In(row)) {
			hasBranches = true
		}
	}
	return hasBranches
}

// preferPersonToContact has a first and a last name name the stops, and not an empty column, a payer or a contact.
func (r *resolver) preferPersonToContact() {
	c := r.Column(field.Customer)
	if c == nil || c.IsMapped() || !r.Has(field.FirstName) || !r.Has(field.LastName) {
		return
	}
	if !c.IsFilled() || c.Says(word.Billing|word.Contact) {
		r.draft.DropFields(field.Customer)
	}
}

// readNameAsSurname knows that the French nom is a last name beside a prénom.
func (r *resolver) readNameAsSurname() {
	c := r.Column(field.Customer)
	isBesideFirstName := r.HasFilled(field.FirstName) && !r.Has(field.LastName)
	if c != nil && r.isJoined() && isBesideFirstName && !c.IsMapped() && c.Words.HasWord("nom") {
		r.draft.Set(c, field.LastName)
	}
}

// readCustomerNumbers has a standard heading for a number name the stops only if no other does.
func (r *resolver) readCustomerNumbers() {
	for _, c := range r.Candidates(field.Customer) {
		if c != r.Column(field.Customer) && c.IsStandard() && c.Says(word.Customer) && c.Says(word.Number) {
			r.draft.Set(c, field.Number)
		}
	}
}

// requireName falls back on a person's name, and then on the number of the customer or of the order.
func (r *resolver) requireName() error {
	switch {
	case r.Has(field.Customer):
		if r.Column(field.Customer).IsSure() {
			r.draft.DropFields(field.FirstName, field.LastName)
		}
	case r.Has(field.LastName):
	case r.Has(field.Number, field.Order):
		r.draft.Assign(r.First(field.Number, field.Order), field.Customer)
	default:
		return fault.At(r.table.Heading.Number,
			"the heading has no column for the customer; name one of %s, as in %s",
			heading.Titles(r.Columns()), r.Columns()[0].ReadAs("customer"))
	}
	return nil
}
