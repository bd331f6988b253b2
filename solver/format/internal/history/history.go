// Package history reads who ordered on each past day. A table has either a row for each order, or a row for each day
// and a column for each customer. It follows the three stages of package heading.
package history

import (
	"cmp"
	"slices"

	"github.com/stowroute/stowroute/solver/format/internal/fault"
	"github.com/stowroute/stowroute/solver/format/internal/field"
	"github.com/stowroute/stowroute/solver/format/internal/heading"
	"github.com/stowroute/stowroute/solver/format/internal/table"
	"github.com/stowroute/stowroute/solver/format/internal/word"
	"github.com/stowroute/stowroute/solver/model"
)

// Options say whose history a table is, and what its columns mean.
type Options struct {
	// Names are those of the plan's customers. Numbers, if known, are theirs in the same order.
	Names, Numbers []string
	// Addresses, if known, are theirs too.
	Addresses []string
	Headings  heading.Options
	Notes     fault.Notes
}

// Read reads the days of a file. A name that is no customer's is passed over, with a note.
func Read(file table.File, options Options) ([]model.Day, error) {
	known := newCustomers(options.Names, options.Numbers)
	t, err := file.Find(table.Kind{
		Rate:     func(row table.Row) int { return rate(row, known, options.Headings) },
		IsLikely: func(head table.Row) bool { return namesCustomers(head, known, options.Headings) },
	})
	if err != nil {
		return nil, err
	}
	if t == nil {
		return nil, fault.At(0,
			"there is no heading with the columns day and customer, or with day and the customers' names")
	}
	rules := newResolver(t.Heading, known, options.Headings)
	mapping, err := rules.draft.Resolve(append(rules.decisions(), rules.checks()...)...)
	if err != nil {
		return nil, err
	}
	r := reader{
		Mapping:    mapping,
		table:      t,
		customers:  known,
		notes:      options.Notes,
		shopCodes:  shopCodesIn(mapping),
		sites:      newSites(t, options),
		dayByLabel: map[string]int{},
		found:      map[mention][]int{},
		added:      map[dayMention]bool{},
		isStranger: map[string]bool{},
	}
	return r.readAll()
}

// shopCodesIn finds a column such as "Store No", or gives nil.
func shopCodesIn(mapping *heading.Mapping) *heading.Column {
	for _, c := range mapping.Columns() {
		if !c.IsMapped() && !c.IsIgnored() && heading.IsShopCode(c.Title) {
			return c
		}
	}
	return nil
}

// rate takes the widest row that has a column of days for the heading.
func rate(row table.Row, known *customers, options heading.Options) int {
	if len(row.Cells) < 2 {
		return 0
	}
	rules := newResolver(row, known, options)
	if mapping, err := rules.draft.Resolve(rules.decisions()...); err != nil || !mapping.Has(field.Day) {
		return 0
	}
	return len(row.Cells)
}

// namesCustomers reports whether a heading has a column of customers, or one for any of them.
func namesCustomers(head table.Row, known *customers, options heading.Options) bool {
	rules := newResolver(head, known, options)
	if rules.isTitledByCustomers() {
		return true
	}
	mapping, err := rules.draft.Resolve(rules.decisions()...)
	return err == nil && mapping.Has(field.Customer)
}

// A resolver has what the rules work on.
type resolver struct {
	draft     *heading.Draft
	customers *customers
	options   heading.Options
	head      table.Row
}

func newResolver(head table.Row, known *customers, options heading.Options) resolver {
	draft := heading.NewDraft(heading.ProposeBySpelling(head, options))
	return resolver{draft: draft, customers: known, options: options, head: head}
}

func (r resolver) decisions() []heading.Rule {
	return []heading.Rule{
		heading.Decision("a customer may be called Name or Client", r.dropCustomersOwnColumns),
		heading.Decision("an export of orders is understood by its words", r.readByWords),
		heading.Decision("a number may stand beside the customer", r.readNumbers),
	}
}

func (r resolver) checks() []heading.Rule {
	return []heading.Rule{
		r.options.Rule(r.draft),
		heading.Check("one column names the customers", r.checkRivals),
	}
}

func (r resolver) dropCustomersOwnColumns() {
	for _, c := range r.draft.Candidates(field.Customer) {
		if !c.IsMapped() && r.customers.has(c.Title) {
			r.draft.Drop(c)
		}
	}
}

func (r resolver) isTitledByCustomers() bool {
	return slices.ContainsFunc(r.draft.Columns(), func(c *heading.Column) bool {
		return len(r.customers.indexesOf(c.Title, "")) > 0
	})
}

// readByWords finds the customer and the day as a table of orders has them, if no standard spelling gives them.
func (r resolver) readByWords() {
	if r.draft.Has(field.Customer) && r.draft.Has(field.Day) {
		return
	}
	asOrders := heading.Glance(r.head, r.options)
	names := heading.Find(asOrders.Candidates(field.Customer), func(c *heading.Column) bool {
		return c.Says(word.Customer | word.Recipient | word.Delivery | word.Company)
	})
	names = cmp.Or(names, asOrders.First(field.Customer, field.Number))
	if !r.draft.Has(field.Customer) && names != nil && names.Words.AllKnown() && !r.isTitledByCustomers() {
		r.draft.Set(r.draft.Columns()[names.Index], field.Customer)
	}
	if days := asOrders.Column(field.Day); days != nil && !r.draft.Has(field.Day) && r.draft.Has(field.Customer) {
		r.draft.Set(r.draft.Columns()[days.Index], field.Day)
	}
}

func (r resolver) readNumbers() {
	names := r.draft.Column(field.Customer)
	if names == nil {
		return
	}
	for _, c := range r.draft.Columns() {
		if c != names && !c.IsMapped() && !c.IsIgnored() && heading.FieldByWords(c.Title) == field.Number {
			r.draft.Set(c, field.Number)
		}
	}
}

func (r resolver) checkRivals() error {
	if names := r.draft.Candidates(field.Customer); len(names) > 1 && names[1].Rank() == names[0].Rank() {
		return names[1].Refuse("means the same as an earlier column; keep one")
	}
	return nil
}
