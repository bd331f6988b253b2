package orders

import (
	"slices"

	"github.com/stowroute/stowroute/solver/format/internal/field"
	"github.com/stowroute/stowroute/solver/format/internal/heading"
	"github.com/stowroute/stowroute/solver/format/internal/places"
	"github.com/stowroute/stowroute/solver/format/internal/table"
)

// ReadStops lists the stops of a table that have no place of their own. It reads no goods and no times, and takes the
// rows of every day unless the options pick one.
func ReadStops(file table.File, options Options) ([]places.Wanted, error) {
	t, err := findTable(file, options.Headings)
	if err != nil {
		return nil, err
	}
	if err := t.CheckRows(options.maxRows(), tooManyRows); err != nil {
		return nil, err
	}
	rules, err := newResolver(t, options)
	if err != nil {
		return nil, err
	}
	rules.isOfStops = true
	if _, err := rules.draft.Resolve(rules.stopRules()...); err != nil {
		return nil, err
	}
	r := newReader(rules.layout)
	if err := r.readRows(); err != nil {
		return nil, err
	}
	if err := r.accountForDays(); err != nil {
		return nil, err
	}
	var wanted []places.Wanted
	for _, s := range r.stops {
		if s.hasOrdered && !slices.ContainsFunc(field.Places, s.states) {
			wanted = append(wanted, s.wanted())
		}
	}
	return wanted, nil
}

// stopRules are those of the rules for orders that bear on who and where the stops are.
func (r *resolver) stopRules() []heading.Rule {
	return slices.Concat([]heading.Rule{
		heading.Check("a file holds one table", r.checkOneTable),
		r.options.Headings.Rule(r.draft),
		heading.Check("rows are skipped by columns that there are", r.table.CheckSkips),
		heading.Decision("a column yields to a surer one", r.yieldToSurer),
		heading.Decision("a column yields to a more exact one", r.yieldToMoreExact),
		heading.Decision("a longitude beside a width is a length", r.readLongAsLength),
	}, r.namingRules(), []heading.Rule{
		heading.Decision("only the stops are read", r.dropAllButStops),
		heading.Check("the columns of a pair go together", r.checkPairs),
		heading.Decision("any address is better than none", r.findAnyAddress),
		heading.Decision("a number beside a street is a house's", r.draft.ReadHouseNumbers),
		heading.Decision("an address is read from its parts", r.joinAddress),
		heading.Check("a day to pick has a column", r.checkDayHasColumn),
	})
}

// dropAllButStops keeps the items too, by which a row goes on from the one above.
func (r *resolver) dropAllButStops() {
	if r.options.Day != "" {
		r.findDays()
	}
	r.draft.Drop(heading.Filter(r.Columns(), func(c *heading.Column) bool {
		f := c.Field()
		return f.IsPlannedBy() && !f.In(field.Places...) && !f.In(field.Item, field.ItemCode)
	})...)
}
