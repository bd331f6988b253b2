package places

import (
	"cmp"
	"slices"

	"github.com/stowroute/stowroute/solver/format/internal/cell"
	"github.com/stowroute/stowroute/solver/format/internal/fault"
	"github.com/stowroute/stowroute/solver/format/internal/field"
	"github.com/stowroute/stowroute/solver/format/internal/heading"
	"github.com/stowroute/stowroute/solver/format/internal/word"
)

// joinAddress takes the parts of the delivery address, if the table tells that from another.
func (r *resolver) joinAddress() {
	candidates := r.Candidates(field.Address)
	if len(candidates) == 0 {
		return
	}
	best := candidates[0]
	parts := heading.Filter(candidates, func(c *heading.Column) bool { return c.Rank() == best.Rank() })
	// A "Delivery street" is completed by a plain "Postcode", unless there is a "Delivery postcode" too.
	for _, c := range candidates[len(parts):] {
		isSamePiece := func(other *heading.Column) bool { return other.AddressPiece() == c.AddressPiece() }
		if !c.Says(word.Customer|word.Contact) && !slices.ContainsFunc(parts, isSamePiece) {
			parts = append(parts, c)
		}
	}
	slices.SortFunc(parts, func(a, b *heading.Column) int {
		return cmp.Or(cmp.Compare(a.AddressPiece(), b.AddressPiece()), a.Index-b.Index)
	})
	r.draft.ReadTogether(field.Address, parts)
}

// readNumbers finds the number in a column such as "Customer No" or "No.".
func (r *resolver) readNumbers() {
	for _, c := range r.Candidates(field.Customer) {
		if !c.IsMapped() && c.SurelySays(word.Number) && !c.IsBareNumber() {
			r.draft.Set(c, field.Number)
		}
	}
	bare := heading.Filter(r.Columns(), func(c *heading.Column) bool {
		return c.IsBareNumber() && c.Field() != field.Address
	})
	r.draft.Drop(bare...)
	ours := heading.Find(bare, func(c *heading.Column) bool { return word.Fold(c.Title) == field.Number.String() })
	isOfSite := r.Has(field.Number) && r.Column(field.Number).IsSiteCode() && !r.HasMapped(field.Number)
	if len(bare) > 0 && (!r.Has(field.Number) || isOfSite) {
		r.draft.Assign(cmp.Or(ours, bare[0]), field.Number)
	}
	// Beside a column of names, a column "Account" or "Debitor" has the numbers.
	if names := r.Candidates(field.Customer); len(names) > 1 && !r.Has(field.Number) {
		if codes := heading.Find(names, holdsCodes); codes != nil {
			r.draft.Set(codes, field.Number)
		}
	}
}

func holdsCodes(c *heading.Column) bool {
	isCode := func(text string) bool { return cell.HasDigit(text) && len(word.Tokens(text)) <= 2 }
	return !c.IsMapped() && c.Says(word.Customer) && c.Cells.Mostly(isCode)
}

// dropOtherCodes leaves unread the code of a warehouse, and a ship-to code that tells apart the addresses of one
// customer.
func (r *resolver) dropOtherCodes() {
	names := r.Column(field.Customer)
	numbers := r.Candidates(field.Number)
	namesTheEntries := func(w word.Word) bool { return w.Says(word.Site) && names.Words.HasWord(w.Text) }
	r.draft.Drop(heading.Filter(numbers, func(c *heading.Column) bool {
		if c.IsMapped() {
			return false
		}
		isOfCustomers := names == nil || heading.IsShopCode(c.Title) || slices.ContainsFunc(c.Words, namesTheEntries)
		return c.IsShipToCode() && len(numbers) > 1 || c.IsSiteCode() && !isOfCustomers
	})...)
}

func (r *resolver) requireKey() error {
	if r.Has(keyFields...) {
		return nil
	}
	return r.Columns()[0].Refuse("the book has no column of numbers, customers or addresses; name one, as in %s",
		fault.NameAColumn("number"))
}
