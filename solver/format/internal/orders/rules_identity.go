package orders

import (
	"slices"
	"strings"

	"github.com/stowroute/stowroute/solver/format/internal/field"
	"github.com/stowroute/stowroute/solver/format/internal/heading"
	"github.com/stowroute/stowroute/solver/format/internal/word"
	"github.com/stowroute/stowroute/solver/model"
)

// dropSiteCodes leaves the likes of "Location Code" unread, unless the sites are the customers: the code is all that
// names the stops, it is the "Store No" of their "Store Name", or it alone tells the shops of a chain apart, in
// the table or in the plan that the table is a day of.
func (r *resolver) dropSiteCodes() {
	names := r.First(field.Customer, field.LastName, field.Number)
	numbers := r.Candidates(field.Number)
	if len(numbers) == 1 && heading.IsShopCode(numbers[0].Title) && r.tellsNamesakesApart(numbers[0], names) {
		return
	}
	if len(numbers) == 1 && r.picksAmongPlanned(numbers[0], names) {
		return
	}
	r.draft.Drop(heading.Filter(numbers, func(c *heading.Column) bool {
		namesTheStops := func(w word.Word) bool { return w.Says(word.Site) && names.Words.HasWord(w.Text) }
		return !c.IsMapped() && c.IsSiteCode() && !slices.ContainsFunc(c.Words, namesTheStops)
	})...)
}

// picksAmongPlanned reports whether a row's code is the number of one of the plan's several stops of its name.
func (r *resolver) picksAmongPlanned(codes, names *heading.Column) bool {
	planned := r.options.Planned
	if len(planned) == 0 || !codes.IsSiteCode() {
		return false
	}
	directory := (&model.Instance{Customers: planned}).Directory()
	// numbersOf has, for each name so far, the numbers of the plan's stops of that name.
	numbersOf := map[string]map[string]bool{}
	for _, row := range r.rows {
		name := names.In(row).Shown
		if numbersOf[name] == nil {
			numbersOf[name] = map[string]bool{}
			for _, at := range directory.Mentioned(name, "") {
				numbersOf[name][strings.TrimLeft(planned[at].Number, "0")] = true
			}
		}
		code := strings.TrimLeft(codes.In(row).Shown, "0")
		if code != "" && len(numbersOf[name]) > 1 && numbersOf[name][code] {
			return true
		}
	}
	return false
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
	isShipToCode := func(c *heading.Column) bool { return !c.IsMapped() && c.IsShipToCode() }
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

// dropLedgerAccounts leaves an "Account Code" unread where it says how each line is booked. It then goes with a tax
// on each line, or else customers share its values and have several each.
func (r *resolver) dropLedgerAccounts() {
	names := r.First(field.Customer, field.LastName)
	hasTaxOfLine := slices.ContainsFunc(r.Columns(), func(c *heading.Column) bool {
		return c.Words.HasWord("tax") && (c.Says(word.Type) || c.Words.HasWord("rate"))
	})
	r.draft.Drop(heading.Filter(r.Candidates(field.Number), func(c *heading.Column) bool {
		if c.IsMapped() || word.Fold(c.Title) != "accountcode" {
			return false
		}
		isShared := !r.determines(c, names)
		return isShared && (hasTaxOfLine || !r.determines(names, c)) || hasTaxOfLine && names.Says(word.Contact)
	})...)
}

// dropWarehouseNames leaves the likes of "Location Name" unread beside a column that names the customers, where the
// sites are those that the goods come from.
func (r *resolver) dropWarehouseNames() {
	candidates := r.Candidates(field.Customer)
	customers := heading.Find(candidates, func(c *heading.Column) bool {
		return c.Says(word.Customer|word.Recipient|word.Billing|word.Company) && holdsNames(c)
	})
	if customers == nil {
		return
	}
	r.draft.Drop(heading.Filter(candidates, func(c *heading.Column) bool {
		isOfSites := c.SurelySays(word.Site) && !c.Says(word.Customer|word.Recipient|word.Delivery|word.Billing)
		return isOfSites && !c.IsSure() && r.namesWarehouses(c, customers)
	})...)
}

var (
	// stockSites are the words that systems have for where goods are kept.
	stockSites = word.SetOf("location locatie standort")
	// buyerWords are those of a system that calls the place of delivery a ship-to, and never a location.
	buyerWords = word.SetOf("sellto soldto shipto")
)

func (r *resolver) namesWarehouses(sites, customers *heading.Column) bool {
	if sites.Words.Has(stockSites.Has) && customers.Words.Has(buyerWords.Has) {
		return true
	}
	place := r.First(field.Lat, field.X, field.Coordinates, field.Address)
	if place == nil {
		return !r.determines(sites, customers)
	}
	namesBranches := r.namesBranches(sites, customers, place) && r.determines(place, sites)
	return !r.determines(sites, customers) && !r.determines(sites, place) && !namesBranches
}
