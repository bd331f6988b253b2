package history

import (
	"math/big"

	"github.com/stowroute/stowroute/solver/format/internal/cell"
	"github.com/stowroute/stowroute/solver/format/internal/fault"
	"github.com/stowroute/stowroute/solver/format/internal/field"
	"github.com/stowroute/stowroute/solver/format/internal/heading"
	"github.com/stowroute/stowroute/solver/format/internal/table"
	"github.com/stowroute/stowroute/solver/model"
)

// A reader gathers days from the rows of a table, by its mapping.
type reader struct {
	*heading.Mapping
	table     *table.Table
	customers *customers
	notes     fault.Notes

	// shopCodes, if not nil, only chooses among the stops of one name, since its codes may be those of warehouses.
	shopCodes *heading.Column
	// sites, if not nil, choose among them by their addresses.
	sites *sites

	days []model.Day
	// dayByLabel has the index of each day, in a table with a row for each order.
	dayByLabel map[string]int
	// found remembers whom each name and number stands for, and remembered is how much room that takes.
	found      map[mention][]int
	remembered int
	// added has each name of several stops that a day has had, since a chain's name may stand on thousands of rows.
	added map[dayMention]bool
	// listed has for each day a bit for each customer who is present.
	listed []*big.Int
	// hasMatched is set once a name is a customer's. The first of the other names are the strangers.
	hasMatched       bool
	strangers        []string
	isStranger       map[string]bool
	hasNotedEmptyDay bool
}

type mention struct{ name, number string }

type dayMention struct {
	day int
	mention
}

func (r *reader) readAll() ([]model.Day, error) {
	readRow := r.readMarks
	if r.Has(field.Customer) {
		readRow = r.readOrder
	}
	if err := r.table.Each(readRow); err != nil {
		return nil, err
	}
	strangers := fault.QuotedList(r.strangers, 10)
	switch {
	case len(r.days) == 0:
		return nil, fault.At(r.table.Heading.Number, "the history is empty: there are no days below the heading")
	case len(r.strangers) > 0 && !r.hasMatched:
		return nil, fault.At(0, "none of its names is a customer of this plan: %s", strangers)
	case len(r.strangers) > 0:
		r.notes.Add("passed over, as no customers of this plan: %s", strangers)
	}
	return r.days, nil
}

// readOrder reads a row that names a day and, unless nobody ordered, a customer.
func (r *reader) readOrder(row table.Row) error {
	label, err := r.readLabel(row)
	name := r.Column(field.Customer).In(row).Shown
	if err != nil || name == "" {
		r.noteEmptyDay(row)
	}
	if err != nil {
		return err
	}
	day, err := r.dayLabelled(label, row)
	if err != nil || name == "" {
		return err
	}
	own := mention{name: name, number: r.Text(row, field.Number)}
	present, err := r.customersOf(row, own)
	if err != nil {
		return err
	}
	if count, err := cell.Decimal(r.Value(row, field.Count)); err == nil && count == 0 {
		return nil
	}
	if shops := r.shopsOf(row, present); len(shops) > 0 {
		r.addPresent(day, shops)
		return nil
	}
	if len(present) > 1 {
		key := dayMention{day: day, mention: own}
		if r.added[key] {
			return nil
		}
		r.added[key] = true
	}
	r.addPresent(day, present)
	return nil
}

// shopsOf gives those of several stops of one name that a row's code or address points to, if it points to any.
func (r *reader) shopsOf(row table.Row, namesakes []int) (shops []int) {
	if len(namesakes) < 2 {
		return nil
	}
	if r.shopCodes != nil {
		shops = r.customers.withNumber(namesakes, r.shopCodes.In(row).Shown)
	}
	if len(shops) == 0 && r.sites != nil {
		shops = r.sites.choose(namesakes, row)
	}
	return shops
}

// customersOf gives those whom a row stands for. It refuses a row whose name and number are not of one customer.
func (r *reader) customersOf(row table.Row, own mention) ([]int, error) {
	_, isChecked := r.found[own]
	present := r.lookUp(own.name, own.number)
	if isChecked || own.number == "" {
		return present, nil
	}
	named := r.remember(mention{name: own.name})
	if conflict := r.customers.conflict(own.name, own.number, present, named); conflict != "" {
		c := r.Column(field.Number)
		return nil, c.RefuseAt(row.Number, "%s, or set %s to go by the names", conflict, c.Ignore())
	}
	return present, nil
}

// readMarks reads a row with a day and a yes or no for each customer. Each row is a day, even if its label is that of
// an earlier one, as Monday may be.
func (r *reader) readMarks(row table.Row) error {
	if len(row.Cells) == 1 {
		r.noteEmptyDay(row)
	}
	if _, err := r.readLabel(row); err != nil {
		return err
	}
	day, err := r.addDay(row)
	if err != nil {
		return err
	}
	// The row of a sheet may be longer than its heading.
	for i := range max(len(row.Cells), len(r.Columns())) {
		name := r.table.Heading.At(i).Shown
		mark := row.At(i).Value
		isIgnored := i < len(r.Columns()) && r.Columns()[i].IsIgnored()
		if i == r.Column(field.Day).Index || isIgnored || name == "" && mark == "" {
			continue
		}
		yes, ok := cell.YesNo(mark)
		if !ok {
			return fault.InColumn(row.Number, r.table.Heading.Label(i), "%s is neither 1 nor 0", fault.Quote(mark))
		}
		present := r.lookUp(name, "")
		if yes {
			r.addPresent(day, present)
		}
	}
	return nil
}

func (r *reader) readLabel(row table.Row) (string, error) {
	c := r.Column(field.Day)
	label := cell.WithoutTimeOfDay(c.In(row).Value)
	if label == "" {
		return "", c.RefuseAt(row.Number, "is empty; every row needs its day")
	}
	return label, nil
}

// dayLabelled finds or adds a day, and gives its index.
func (r *reader) dayLabelled(label string, row table.Row) (int, error) {
	if day, seen := r.dayByLabel[label]; seen {
		return day, nil
	}
	r.dayByLabel[label] = len(r.days)
	return r.addDay(row)
}

func (r *reader) addDay(row table.Row) (int, error) {
	// This is well over what a plan may have, since a caller may use only some of the days.
	const mostDays = 20_000
	if len(r.days) == mostDays {
		return 0, fault.At(row.Number, "there are more days than the limit of %d; keep the latest", mostDays)
	}
	r.days = append(r.days, model.Day{})
	r.listed = append(r.listed, new(big.Int))
	return len(r.days) - 1, nil
}

// lookUp gives the indexes of the customers that a name and a number stand for, and keeps track of strangers.
func (r *reader) lookUp(name, number string) []int {
	const mostStrangers = 1000
	found := r.remember(mention{name: name, number: number})
	if len(found) > 0 {
		r.hasMatched = true
	} else if len(r.strangers) < mostStrangers && !r.isStranger[name] {
		r.isStranger[name] = true
		r.strangers = append(r.strangers, name)
	}
	return found
}

// remember asks the directory only once for each mention, as far as there is room.
func (r *reader) remember(own mention) []int {
	const room = 8 * model.MaxCustomers
	if found, seen := r.found[own]; seen {
		return found
	}
	found := r.customers.indexesOf(own.name, own.number)
	if r.remembered < room {
		r.found[own] = found
		r.remembered += 1 + len(found)
	}
	return found
}

func (r *reader) addPresent(day int, customers []int) {
	listed := r.listed[day]
	for _, customer := range customers {
		if listed.Bit(customer) == 0 {
			listed.SetBit(listed, customer, 1)
			r.days[day].Present = append(r.days[day].Present, r.customers.names[customer])
		}
	}
}

// noteEmptyDay tells of the first day with nothing beside it, which may be a footer.
func (r *reader) noteEmptyDay(row table.Row) {
	if !r.hasNotedEmptyDay {
		r.notes.Add("row %d has only %s, so it counts as a day without orders",
			row.Number, fault.Quote(r.Text(row, field.Day)))
	}
	r.hasNotedEmptyDay = true
}
