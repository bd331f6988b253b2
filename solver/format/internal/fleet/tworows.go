package fleet

import (
	"slices"
	"strings"

	"github.com/stowroute/stowroute/solver/format/internal/cell"
	"github.com/stowroute/stowroute/solver/format/internal/table"
)

const anyUnit = inWeight | inSize | inVolume | inHours | inMinutes | currency | distance

// joinTwoRows makes one heading of two rows: groups over their columns, or units and parts under their titles.
func joinTwoRows(t *table.Table) {
	if len(t.Above) > 0 {
		above := t.Above[len(t.Above)-1]
		if above.Number == t.Heading.Number-1 && len(above.Cells) > 1 && saysOnly(above, ^term(0)) {
			t.JoinAbove(joinRows(above, t.Heading))
			return
		}
	}
	if len(t.Loaded) > 0 && isOfUnitsAndParts(t.Loaded[0]) {
		t.JoinBelow(joinRows(t.Heading, t.Loaded[0]))
	}
}

// isOfUnitsAndParts reports whether a row goes on with the heading. The word "van" is not enough, though it is
// Dutch for "from".
func isOfUnitsAndParts(row table.Row) bool {
	const parts = anyUnit | anySide | from | until | daily | pallet
	isPart := func(c cell.Cell) bool { return !cell.IsBlank(c.Value) && split(c.Shown).surelySays(parts|weight) }
	return saysOnly(row, parts) && slices.ContainsFunc(row.Cells, isPart)
}

// saysOnly reports whether each cell of a row is made of words that have some terms.
func saysOnly(row table.Row, terms term) bool {
	isOther := func(c cell.Cell) bool { return !c.Merged && !split(c.Shown).saysOnly(terms) }
	return len(row.Cells) <= maxColumns && !slices.ContainsFunc(row.Cells, isOther)
}

func joinRows(upper, lower table.Row) table.Row {
	cells := make([]cell.Cell, max(len(upper.Cells), len(lower.Cells)))
	// A group goes on over the columns to its right, while they have titles and no group of their own.
	group := ""
	for i := range cells {
		above := upper.At(i).Shown
		title := lower.At(i).Shown
		if above != "" || title == "" {
			group = above
		}
		cells[i] = cell.Plain(joinTitles(group, title))
	}
	return table.NewRow(lower.Number, cells)
}

// joinTitles leaves out a group that does not bear on the title below it.
func joinTitles(group, title string) string {
	words := split(title)
	switch {
	case cell.IsBlank(title) || title == group:
		return group
	case group == "":
		return title
	case words.saysOnly(anyUnit|daily) && !words.says(anySide):
		return group + " (" + strings.Trim(title, "()[]") + ")"
	}
	groupWords := split(group)
	joined := group + " " + title
	_, rankAlone := match(words, nil)
	_, rankJoined := match(split(joined), nil)
	changesSense := groupWords.surelySays(outer) && words.says(anySide) || groupWords.says(rest|record)
	isNeeded := rankAlone == len(meanings) || groupWords.says(anyUnit|inner)
	if changesSense || isNeeded && rankJoined < len(meanings) {
		return joined
	}
	return title
}
