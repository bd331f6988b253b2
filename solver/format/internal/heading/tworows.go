package heading

import (
	"slices"
	"strings"

	"github.com/stowroute/stowroute/solver/format/internal/cell"
	"github.com/stowroute/stowroute/solver/format/internal/field"
	"github.com/stowroute/stowroute/solver/format/internal/table"
	"github.com/stowroute/stowroute/solver/format/internal/word"
)

// JoinTwoRows makes one heading of two rows: groups over their columns, or units under their titles. It does so where
// the rows look like that, or where they rate better together.
func JoinTwoRows(t *table.Table, rate func(table.Row) int) {
	own := rate(t.Heading)
	if len(t.Above) > 0 {
		above := t.Above[len(t.Above)-1]
		if above.Number == t.Heading.Number-1 && couldBeHeadings(above, t.Heading) {
			if joined := joinRows(above, t.Heading); rate(joined) > own || isGroups(above, t.Heading) {
				t.JoinAbove(joined)
				return
			}
		}
	}
	if len(t.Loaded) > 0 && couldBeHeadings(t.Heading, t.Loaded[0]) {
		below := t.Loaded[0]
		if joined := joinRows(t.Heading, below); rate(joined) > own && isTitles(below) || isUnits(below) {
			t.JoinBelow(joined)
		}
	}
}

func couldBeHeadings(upper, lower table.Row) bool {
	isData := func(c cell.Cell) bool {
		return cell.IsAmount(c.Value) || cell.IsNoTitle(c.Value) || cell.IsClock(c.Value) || cell.IsDate(c.Value) ||
			cell.IsSize(c.Value)
	}
	return len(upper.Cells) > 1 && !anyCell(lower, isData)
}

// isTitles tells the second row of a heading from a first row of nothing but text, such as "Store A, 4 Mill Lane".
func isTitles(row table.Row) bool {
	var filled, understood int
	for _, c := range row.Cells {
		if cell.IsBlank(c.Value) {
			continue
		}
		filled++
		words := word.Split(c.Shown)
		// A letter or a number after a word makes a name of it.
		isName := len(words) > 1 && words.Says(word.Site|word.Customer) && len(words[len(words)-1].Text) == 1
		if words.AllKnown() && !isName && !cell.HasDigit(c.Shown) {
			understood++
		}
	}
	return 2*understood > filled
}

func anyCell(row table.Row, holds func(cell.Cell) bool) bool {
	return slices.ContainsFunc(row.Cells, holds)
}

// isGroups reports whether a row stands over a heading as groups of its columns do.
func isGroups(upper, lower table.Row) bool {
	if anyCell(lower, func(c cell.Cell) bool { return c.Merged }) {
		return true
	}
	hasGaps := anyCell(upper, func(c cell.Cell) bool { return c.Value == "" })
	isNoGroup := func(c cell.Cell) bool { return !word.Split(c.Shown).AllKnown() || cell.HasDigit(c.Shown) }
	return hasGaps && !anyCell(upper, isNoGroup)
}

// isUnits reports whether a row holds nothing but units.
func isUnits(row table.Row) bool {
	for _, c := range row.Cells {
		if cell.IsBlank(c.Value) || c.Merged {
			continue
		}
		words := word.Split(c.Shown)
		// The A of "Store A" and the 5 of "Street 5" pass for fillers.
		isOfStop := words.SurelySays(word.Site | word.Customer | word.Company | word.Address)
		if !words.AllKnown() || !words.Says(word.Unit|word.Piece|word.Filler|word.Money) || isOfStop {
			return false
		}
	}
	return true
}

func joinRows(upper, lower table.Row) table.Row {
	cells := make([]cell.Cell, max(len(upper.Cells), len(lower.Cells)))
	// A group goes on over the columns to its right, while they have titles and no group of their own.
	group := ""
	for i := range cells {
		above := upper.At(i).Shown
		title := lower.At(i).Shown
		if cell.IsBlank(title) {
			title = ""
		}
		if above != "" || title == "" {
			group = above
		}
		cells[i] = cell.Plain(joinTitles(group, above, title))
	}
	return table.NewRow(lower.Number, cells)
}

// joinTitles makes the title of one column, from its group, the cell right above it, and its own.
func joinTitles(group, above, title string) string {
	if title == "" || title == above {
		return above
	}
	joined := strings.TrimSpace(group + " " + title)
	if words := word.Split(title); len(words) == 1 && words.Says(word.Unit) && above != "" && isOneField(above) {
		joined = above + " (" + strings.Trim(title, "()[]") + ")"
	}
	alone := fieldOfTitle(title)
	groupWords := word.Split(group)
	switch {
	case alone == field.Unknown || above != "" && isOneField(joined):
		return joined
	case alone.In(field.Sizes...) && cell.SizeUnits.In(groupWords) != "":
		return title + " (" + cell.SizeUnits.In(groupWords) + ")"
	case alone.In(field.Weights...) && cell.WeightUnits.In(groupWords) != "":
		return title + " (" + cell.WeightUnits.In(groupWords) + ")"
	case groupWords.SurelySays(word.Elsewhere | word.Billing | word.Pickup):
		return joined
	}
	return title
}

func fieldOfTitle(title string) field.Field { return understand(&Column{Title: title}).Field }

// isOneField reports whether a title is understood, and is no size, which may be a group of several columns.
func isOneField(title string) bool { return !fieldOfTitle(title).In(field.Unknown, field.Size) }
