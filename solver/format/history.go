package format

import (
	"cmp"
	"regexp"
	"slices"
	"strings"

	"github.com/stowroute/stowroute/solver/model"
)

// ReadHistory reads who ordered on each past day, from CSV or XLSX. The table
// has either the columns day and customer, one row an order, or a day column
// and one for each customer, holding yes or no. A name that is not among the
// customers is passed over, with a note. A fault in the file is an [*Error].
func ReadHistory(data []byte, customers []string, options Options) ([]model.Day, error) {
	f, err := open(data, options)
	if err != nil {
		return nil, err
	}
	h := history{options: options, names: namesOf(customers), numbers: numbersOf(customers, options.Numbers), dayAt: map[string]int{}}
	h.numbered = map[string]bool{}
	for _, names := range h.numbers {
		for _, name := range names {
			h.numbered[name] = true
		}
	}
	if h.table, err = f.table(h.rate, nil); err != nil {
		return nil, err
	}
	if h.table == nil {
		return nil, errorAt(0, "there is no heading with the columns day and customer, or with day and the customers' names")
	}
	h.columns = h.columnsOf(h.rows[0])
	if err := h.checkMapping(h.rows[0], options); err != nil {
		return nil, err
	}
	read := h.readMarks
	if c := h.column[customerField]; c != nil {
		if read = h.readOrder; len(h.of(customerField)) > 1 && h.of(customerField)[1].rank == c.rank {
			return nil, h.fault(h.rows[0], h.of(customerField)[1].index, "means the same as an earlier column; keep one")
		}
	}
	if err := h.each(read); err != nil {
		return nil, err
	}
	switch {
	case len(h.days) == 0:
		return nil, errorAt(h.rows[0].number, "the history is empty: there are no days below the heading")
	case len(h.strangers) > 0 && !h.matched:
		return nil, errorAt(0, "none of its names is a customer of this plan: %s", listOf(h.strangers, 10))
	case len(h.strangers) > 0:
		options.note("passed over, as no customers of this plan: %s", listOf(h.strangers, 10))
	}
	return h.days, nil
}

type history struct {
	*table
	*columns
	options Options
	noted   bool
	// names and numbers find the customers, and numbered says who has a number.
	names, numbers map[string][]string
	numbered       map[string]bool
	// matched is set once a name is a customer's. The first of the others are strangers.
	matched   bool
	strangers []string
	days      []model.Day
	dayAt     map[string]int
}

// namesOf finds customers by how a cell may spell them. The stops that one
// customer was split into, such as "Ash (1001)", also go by the customer's name.
func namesOf(customers []string) map[string][]string {
	names := map[string][]string{}
	for _, name := range customers {
		if whole, _, split := strings.Cut(tidy(name), " ("); split && strings.HasSuffix(name, ")") {
			names[strings.ToLower(whole)] = append(names[strings.ToLower(whole)], name)
		}
	}
	for _, spell := range []func(string) string{strings.ToLower, tidy} {
		for _, name := range customers {
			names[spell(tidy(name))] = []string{name}
		}
	}
	return names
}

func numbersOf(customers, numbers []string) map[string][]string {
	names := map[string][]string{}
	for i, number := range numbers[:min(len(numbers), len(customers))] {
		if key := strings.TrimLeft(number, "0"); key != "" {
			names[key] = append(names[key], customers[i])
		}
	}
	return names
}

// identified goes by the number where both the row and the customer have one.
func (h *history) identified(name, number string) []string {
	byName, byNumber := h.named(name), h.numbers[strings.TrimLeft(cmp.Or(number, name), "0")]
	if both := slices.DeleteFunc(slices.Clone(byNumber), func(own string) bool { return !slices.Contains(byName, own) }); len(both) > 0 {
		return both
	}
	if number == "" && byName != nil {
		return byName
	}
	if byNumber != nil {
		return byNumber
	}
	return slices.DeleteFunc(slices.Clone(byName), func(own string) bool { return h.numbered[own] })
}

func (h *history) named(text string) []string {
	for _, spelling := range []string{text, oneLine(text), strings.ToLower(oneLine(text))} {
		if names := h.names[spelling]; names != nil {
			return names
		}
	}
	return nil
}

// columnsOf goes by standard spellings and the options alone, since the other
// headings may be the names of customers.
func (h *history) columnsOf(r row) *columns {
	cs := columnsOf(r, nil, Options{Columns: h.options.Columns, Ignore: h.options.Ignore})
	for _, c := range cs.all {
		if !c.mapped && !c.ignored {
			standard := recognise(c.title)
			if c.field, c.rank = standard.field, standardRank+standard.rank; c.field == customerField && slices.Equal(h.names[c.title], []string{c.title}) {
				c.field = unknownField
			}
		}
	}
	cs.choose()
	for _, c := range cs.all {
		byWords, _, _ := meaningOf(c.title, nil)
		if byWords == numberField && !c.mapped && !c.ignored && cs.has(customerField) && c != cs.column[customerField] {
			c.field = numberField
		}
	}
	cs.choose()
	return cs
}

func (h *history) rate(r row) int {
	if len(r.cells) > 1 && h.columnsOf(r).has(dayField) {
		return len(r.cells)
	}
	return 0
}

var timeOfDay = regexp.MustCompile(`,?[ T]\d{1,2}:\d\d.*$`)

func (h *history) day(r row) (*model.Day, error) {
	label := timeOfDay.ReplaceAllString(r.at(h.column[dayField].index).value, "")
	if label == "" {
		return nil, h.fault(r, h.column[dayField].index, "is empty; every row needs its day")
	}
	if _, seen := h.dayAt[label]; !seen {
		h.dayAt[label], h.days = len(h.days), append(h.days, model.Day{})
	}
	return &h.days[h.dayAt[label]], nil
}

// add only checks the name if the day is nil.
func (h *history) add(day *model.Day, text, number string) {
	const mostStrangers = 1000
	names := h.identified(text, number)
	if h.matched = h.matched || len(names) > 0; len(names) == 0 && len(h.strangers) < mostStrangers && !slices.Contains(h.strangers, text) {
		h.strangers = append(h.strangers, text)
	}
	for _, name := range names {
		if day != nil && !slices.Contains(day.Present, name) {
			day.Present = append(day.Present, name)
		}
	}
}

// readOrder reads a row that names a day and, unless nobody ordered, a customer.
func (h *history) readOrder(r row) error {
	day, err := h.day(r)
	if name := r.at(h.column[customerField].index).shown; err == nil && name != "" {
		if count, err := decimal(h.cell(r, countField).value); err == nil && count == 0 {
			day = nil
		}
		h.add(day, name, h.text(r, numberField))
		return nil
	}
	h.noteEmpty(r)
	return err
}

// noteEmpty tells of the first day with nothing beside it, which may be a footer.
func (h *history) noteEmpty(r row) {
	if !h.noted {
		h.options.note("row %d has only %s, so it counts as a day without orders", r.number, excerpt(h.text(r, dayField)))
	}
	h.noted = true
}

// readMarks reads a row with a day and a yes or no for each customer.
func (h *history) readMarks(r row) error {
	// Each row is a day, even if its label is that of an earlier one, as Monday may be.
	clear(h.dayAt)
	day, err := h.day(r)
	if len(r.cells) == 1 {
		h.noteEmpty(r)
	}
	for column := 0; column < max(len(r.cells), len(h.all)) && err == nil; column++ {
		name, text := h.rows[0].at(column).shown, r.at(column).value
		switch yes, ok := parseYesNo(text); {
		case column == h.column[dayField].index || name == "" && text == "" || column < len(h.all) && h.all[column].ignored:
		case !ok:
			err = h.fault(r, column, "%s is neither 1 nor 0", excerpt(text))
		case yes:
			h.add(day, name, "")
		default:
			h.add(nil, name, "")
		}
	}
	return err
}
