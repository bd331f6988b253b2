package format

import (
	"regexp"
	"slices"
	"strings"

	"github.com/stowroute/stowroute/solver/model"
)

// ReadHistory reads who ordered on each past day, from CSV or XLSX. The table
// has either the columns day and customer, one row an order, or a day column
// and one for each customer, holding yes or no. Every name must be among the
// customers. A fault in the file is an [*Error].
func ReadHistory(data []byte, customers []string, options Options) ([]model.Day, error) {
	f, err := open(data, options)
	if err != nil {
		return nil, err
	}
	h := history{options: options, known: map[string]string{}, dayAt: map[string]int{}}
	for _, name := range customers {
		h.known[tidy(name)] = name
	}
	if h.table, err = f.table(h.rate); err != nil {
		return nil, err
	}
	if h.table == nil {
		return nil, errorAt(0, "there is no heading with the columns day and customer, or with day and the customers' names")
	}
	rows, err := h.body()
	if err != nil {
		return nil, err
	}
	if len(rows) == 0 {
		return nil, errorAt(h.rows[0].number, "the history is empty: there are no days below the heading")
	}
	c, clash := columnsOf(h.rows[0])
	read := h.readOrder
	if _, isName := h.known[h.rows[0].at(c.index[customerField]).shown]; isName || !c.has(customerField) {
		read = h.readMarks
	} else if clash >= 0 {
		return nil, h.fault(h.rows[0], clash, "means the same as an earlier column; keep one")
	}
	for _, r := range rows {
		if err := read(r, &c); err != nil {
			return nil, err
		}
	}
	return h.days, nil
}

type history struct {
	*table
	options Options
	noted   bool
	known   map[string]string // customers, by how a cell would spell them
	days    []model.Day
	dayAt   map[string]int
}

func (h *history) rate(r row) int {
	if c, _ := columnsOf(r); c.has(dayField) && len(r.cells) > 1 {
		return len(r.cells)
	}
	return 0
}

var timeOfDay = regexp.MustCompile(`,?[ T]\d{1,2}:\d\d.*$`)

func (h *history) day(r row, c *columns) (*model.Day, error) {
	label := timeOfDay.ReplaceAllString(r.at(c.index[dayField]).value, "")
	if label == "" {
		return nil, h.fault(r, c.index[dayField], "is empty; every row needs its day")
	}
	if _, seen := h.dayAt[label]; !seen {
		h.dayAt[label], h.days = len(h.days), append(h.days, model.Day{})
	}
	return &h.days[h.dayAt[label]], nil
}

func (h *history) add(day *model.Day, text string, r row, column int) error {
	name, known := h.known[text]
	if !known {
		name, known = h.known[strings.Join(strings.Fields(text), " ")]
	}
	if !known {
		return h.fault(r, column, "%s is not a customer of this plan", excerpt(text))
	}
	if day != nil && !slices.Contains(day.Present, name) {
		day.Present = append(day.Present, name)
	}
	return nil
}

// readOrder reads a row that names a day and, unless nobody ordered, a customer.
func (h *history) readOrder(r row, c *columns) error {
	day, err := h.day(r, c)
	if name := r.at(c.index[customerField]).shown; err == nil && name != "" {
		if count, err := decimal(r.at(c.index[countField]).value); err == nil && count == 0 {
			day = nil
		}
		return h.add(day, name, r, c.index[customerField])
	}
	h.noteEmpty(r, c)
	return err
}

// noteEmpty tells of the first day with nothing beside it, which may be a footer.
func (h *history) noteEmpty(r row, c *columns) {
	if !h.noted {
		h.options.note("row %d has only %s, so it counts as a day without orders", r.number, excerpt(r.at(c.index[dayField]).shown))
	}
	h.noted = true
}

// readMarks reads a row with a day and a yes or no for each customer.
func (h *history) readMarks(r row, c *columns) error {
	// Each row is a day, even if its label is that of an earlier one, as Monday may be.
	clear(h.dayAt)
	day, err := h.day(r, c)
	if len(r.cells) == 1 {
		h.noteEmpty(r, c)
	}
	for column := 0; column < max(len(r.cells), len(h.rows[0].cells)) && err == nil; column++ {
		name, text := h.rows[0].at(column).shown, r.at(column).value
		switch yes, ok := parseYesNo(text); {
		case column == c.index[dayField] || name == "" && text == "":
		case !ok:
			err = h.fault(r, column, "%s is neither 1 nor 0", excerpt(text))
		case yes:
			err = h.add(day, name, h.rows[0], column)
		default:
			err = h.add(nil, name, h.rows[0], column)
		}
	}
	return err
}
