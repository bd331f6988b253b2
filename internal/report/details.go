package report

import (
	"maps"
	"slices"
	"strconv"

	"github.com/stowroute/stowroute/solver/model"
)

// detailColumns lays the customers' details out in a table. Each key has a column of its own, unless there are more
// keys than one customer may have. The rare ones are then spelled out together, so that the table is not mostly empty.
type detailColumns struct {
	keys      []string
	hasColumn map[string]bool
	// spelledOut counts the columns that the rare keys need.
	spelledOut int
}

func newDetailColumns(customers []customer) detailColumns {
	// A key is rare if fewer than one customer in so many has it.
	const rarity = 10
	holders := map[string]int{}
	for _, c := range customers {
		for key := range c.Details {
			holders[key]++
		}
	}
	columns := detailColumns{hasColumn: map[string]bool{}}
	for key, count := range holders {
		if len(holders) <= model.MaxDetails || count*rarity >= len(customers) {
			columns.hasColumn[key] = true
		}
	}
	columns.keys = inReadingOrder(slices.Collect(maps.Keys(columns.hasColumn)))
	if len(columns.keys) < len(holders) {
		for _, c := range customers {
			columns.spelledOut = max(columns.spelledOut, len(columns.spellOut(c)))
		}
	}
	return columns
}

func (d detailColumns) headings() []string {
	headings := slices.Clone(d.keys)
	for i := range d.spelledOut {
		heading := "other details"
		if i > 0 {
			heading += " " + strconv.Itoa(i+1)
		}
		headings = append(headings, heading)
	}
	return headings
}

// texts has one for each heading.
func (d detailColumns) texts(c customer) []string {
	texts := make([]string, len(d.keys)+d.spelledOut)
	for i, key := range d.keys {
		texts[i] = c.Details[key]
	}
	if d.spelledOut > 0 {
		copy(texts[len(d.keys):], d.spellOut(c))
	}
	return texts
}

// spellOut gives a customer's details that have no column, in as few cells as will hold them.
func (d detailColumns) spellOut(c customer) (cells []string) {
	// A spreadsheet cuts a longer text short.
	const longestCell = 32_767
	const separator = " · "
	for _, key := range slices.Sorted(maps.Keys(c.Details)) {
		if d.hasColumn[key] {
			continue
		}
		detail := key + ": " + c.Details[key]
		if last := len(cells) - 1; last >= 0 && len(cells[last])+len(separator)+len(detail) <= longestCell {
			cells[last] += separator + detail
		} else {
			cells = append(cells, detail)
		}
	}
	return cells
}
