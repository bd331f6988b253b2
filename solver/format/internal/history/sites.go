package history

import (
	"slices"
	"strings"

	"github.com/stowroute/stowroute/solver/format/internal/address"
	"github.com/stowroute/stowroute/solver/format/internal/field"
	"github.com/stowroute/stowroute/solver/format/internal/heading"
	"github.com/stowroute/stowroute/solver/format/internal/table"
)

// sites choose among the stops of one name by the address on a row.
type sites struct {
	columns []*heading.Column
	// index has the address of each of the plan's customers, in their order.
	index address.Index
	// at remembers the customers at each address that a row has had.
	at map[string][]int
}

// newSites gives nil if the table or the plan has no addresses.
func newSites(t *table.Table, options Options) *sites {
	draft := heading.NewDraft(heading.ProposeOrders(t.Heading, t.FirstRows(), options.Headings))
	draft.ReadHouseNumbers()
	best := draft.Column(field.Address)
	if best == nil || !slices.ContainsFunc(options.Addresses, func(text string) bool { return text != "" }) {
		return nil
	}
	s := &sites{at: map[string][]int{}}
	s.columns = heading.Filter(draft.Columns(), func(c *heading.Column) bool {
		return c.Field() == field.Address && c.Rank() == best.Rank()
	})
	for _, text := range options.Addresses {
		s.index.Add(address.Parse(text))
	}
	return s
}

// choose gives those of some customers who are at a row's address. The customers are in rising order.
func (s *sites) choose(customers []int, row table.Row) []int {
	var parts []string
	for _, c := range s.columns {
		if text := c.In(row).Shown; text != "" && !slices.Contains(parts, text) {
			parts = append(parts, text)
		}
	}
	text := strings.Join(parts, ", ")
	there, seen := s.at[text]
	if !seen {
		if parsed := address.Parse(text); !parsed.IsEmpty() {
			there, _ = s.index.Find(parsed)
		}
		s.at[text] = there
	}
	return among(there, customers)
}
