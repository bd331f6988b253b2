package orders

import (
	"slices"

	"github.com/stowroute/stowroute/solver/format/internal/field"
	"github.com/stowroute/stowroute/solver/format/internal/heading"
	"github.com/stowroute/stowroute/solver/format/internal/word"
)

// dropSiteCodes leaves the likes of "Location Code" unread, unless the sites are the customers: the code is all that
// names the stops, it is the "Store No" of their "Store Name", or it alone tells the shops of a chain apart.
func (r *resolver) dropSiteCodes() {
	names := r.First(field.Customer, field.LastName, field.Number)
	numbers := r.Candidates(field.Number)
	if len(numbers) == 1 && heading.IsShopCode(numbers[0].Title) && r.tellsNamesakesApart(numbers[0], names) {
		return
	}
	r.draft.Drop(heading.Filter(numbers, func(c *heading.Column) bool {
		namesTheStops := func(w word.Word) bool { return w.Says(word.Site) && names.Words.HasWord(w.Text) }
		return !c.IsMapped() && c.IsSiteCode() && !slices.ContainsFunc(c.Words, namesTheStops)
	})...)
}

// tellsNamesakesApart reports whether some name has several codes, and no code has several names.
func (r *resolver) tellsNamesakesApart(codes, names *heading.Column) bool {
	nameOf := map[string]string{}
	distinctNames := map[string]bool{}
	for _, row := range r.rows {
		code := codes.In(row).Shown
		name := names.In(row).Shown
		if code == "" || name == "" {
			continue
		}
		if earlier, seen := nameOf[code]; seen && earlier != name {
			return false
		}
		nameOf[code] = name
		distinctNames[name] = true
	}
	return len(nameOf) > len(distinctNames)
}

// preferCustomerNumberToShipToCode allows that a ship-to code only tells apart the addresses of one customer, so that
// many customers have the same one.
func (r *resolver) preferCustomerNumberToShipToCode() {
	candidates := r.Candidates(field.Number)
	isShipToCode := func(c *heading.Column) bool {
		return !c.IsMapped() && !c.Says(word.Customer) && c.Words.HasWord("shipto") && c.Words.HasWord("code")
	}
	if codes := heading.Filter(candidates, isShipToCode); len(codes) < len(candidates) {
		r.draft.Drop(codes...)
	}
}

// dropNumberOfEveryone leaves a column unread that has one value for many customers, whatever its title says.
func (r *resolver) dropNumberOfEveryone() {
	names := r.First(field.Customer, field.LastName)
	for _, c := range r.Candidates(field.Number) {
		if c.IsMapped() || !r.hasOneValueForMany(c, names) {
			return
		}
		r.draft.Drop(c)
		r.note("column %s has one value for all customers, so it is not read as their number", c.Quoted())
	}
}

func (r *resolver) hasOneValueForMany(c, names *heading.Column) bool {
	// Two may well be the branches of one customer.
	const many = 3
	values := map[string]bool{}
	customers := map[string]bool{}
	for _, row := range r.rows {
		if value := c.In(row).Shown; value != "" && names.In(row).Shown != "" {
			values[value] = true
			customers[names.In(row).Shown] = true
		}
	}
	return len(values) == 1 && len(customers) >= many
}
