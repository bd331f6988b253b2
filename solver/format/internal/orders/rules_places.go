package orders

import (
	"regexp"
	"slices"
	"strings"

	"github.com/stowroute/stowroute/solver/format/internal/cell"
	"github.com/stowroute/stowroute/solver/format/internal/field"
	"github.com/stowroute/stowroute/solver/format/internal/heading"
	"github.com/stowroute/stowroute/solver/format/internal/word"
)

// isJoined reports whether the orders are read with other tables, or will have to be. Their numbers and addresses then
// matter enough to be read on less evidence. Other tables keep the reading that stored plans have of them.
func (r *resolver) isJoined() bool {
	options := r.options
	needsSheet := r.table.Sheet() != "" && !r.HasFilled(field.Places...) && !options.OfOneDay && !options.NeedsNoPlaces
	return options.hasTables() || needsSheet || r.isOfStops
}

var (
	// accountWords are those for a customer's account in the ledger, which are also said of any other account.
	accountWords = word.SetOf("konto compte cuenta conto")
	// accountTitles are what some systems call a customer's number, in words that do not say so.
	accountTitles = word.SetOf("kto konto cardid orderklantnr forskundnr")
)

// readCodesAsNumbers takes a column such as "Ship-to party" or "Debitorenkonto" for the customer's number, if it has a
// code for each name.
func (r *resolver) readCodesAsNumbers() {
	names := r.nameColumn()
	if !r.isJoined() || r.Has(field.Number) {
		return
	}
	codes := heading.Find(r.Columns(), func(c *heading.Column) bool {
		isTitledSo := c.Field() == field.Customer && c.Says(word.Customer|word.Recipient) || isAccountTitle(c)
		return isTitledSo && r.IsUnread(c) && c.Cells.Mostly(isCode) && r.determines(c, names) && r.determines(names, c)
	})
	if codes != nil {
		r.draft.Set(codes, field.Number)
	}
}

// ownerPattern parts a title such as "Document - Customer name" into whose field it is, and which.
var ownerPattern = regexp.MustCompile(`^(.+?)(?: [-–>] |: )(.+)$`)

// readCustomerOfDocument reads the name and the number of a customer from titles that begin with the order or the
// delivery note that they belong to.
func (r *resolver) readCustomerOfDocument() {
	if !r.isJoined() {
		return
	}
	const documents = word.Order | word.Shipment | word.Delivery | word.Filler
	isOfNoDocument := func(w word.Word) bool { return !w.Says(documents) }
	for _, c := range heading.Filter(r.Columns(), r.IsUnread) {
		parts := ownerPattern.FindStringSubmatch(c.Title)
		if parts == nil || c.Field() != field.Unknown || slices.ContainsFunc(word.Split(parts[1]), isOfNoDocument) {
			continue
		}
		f := heading.FieldByWords(parts[2])
		if f.In(field.Customer, field.Number) && c.Says(word.Customer|word.Recipient) {
			r.draft.Set(c, f)
		}
	}
}

// isAccountTitle is true for the likes of "Compte tiers" and "Bill-to No.".
func isAccountTitle(c *heading.Column) bool {
	const allowed = word.Billing | word.Customer | word.Number | word.Site | word.Filler
	title := word.Fold(c.Title)
	for account := range accountWords {
		rest := word.Split(strings.Replace(title, account, " ", 1))
		if strings.Contains(title, account) && rest.AllKnown() && rest.Says(word.Customer) {
			return true
		}
	}
	saysMore := slices.ContainsFunc(c.Words, func(w word.Word) bool { return !w.Says(allowed) })
	return c.Says(word.Billing) && !saysMore || accountTitles.Has(title)
}

func isCode(text string) bool { return cell.HasDigit(text) && !strings.Contains(text, " ") }

// findAnyAddress reads an address whose headings have further words, or else the payer's, if there is no plainer one.
func (r *resolver) findAnyAddress() {
	const ofOthers = word.Elsewhere | word.Pickup | word.Other | word.Phone | word.Name
	if !r.isJoined() || r.HasFilled(field.Address) {
		return
	}
	candidates := heading.Filter(r.Columns(), func(c *heading.Column) bool {
		isFree := c.Field() == field.Unknown && r.IsUnread(c) && !c.Words.HasWord("ip")
		return isFree && c.Says(word.Address) && !c.SurelySays(ofOthers)
	})
	parts := heading.Filter(candidates, func(c *heading.Column) bool { return !c.Says(word.Billing) })
	if len(parts) == 0 {
		parts = candidates
	}
	for _, c := range parts {
		r.draft.Accept(heading.Proposal{Column: c, Field: field.Address, Evidence: heading.Evidence{Rank: 1}})
	}
	if len(parts) > 0 {
		r.note("the address to deliver to is taken from %s", heading.Titles(parts))
	}
}
