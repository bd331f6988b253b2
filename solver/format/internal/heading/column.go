// Package heading works out what the columns of a table mean. A table of any kind is read in three stages:
//
//  1. Propose. [ProposeOrders], [ProposeFleet] or [ProposeBySpelling] looks at each column alone, and gives a
//     [Proposal]: a field for it, and the evidence.
//  2. Resolve. The reader of that kind of table has a list of named rules, which look at the columns together. Each
//     [Rule] amends a [Draft] or refuses the table. What is left is a [Mapping], which does not change.
//  3. Read. That reader takes the cells of each row by their fields, through the mapping.
package heading

import (
	"slices"

	"github.com/stowroute/stowroute/solver/format/internal/cell"
	"github.com/stowroute/stowroute/solver/format/internal/fault"
	"github.com/stowroute/stowroute/solver/format/internal/field"
	"github.com/stowroute/stowroute/solver/format/internal/table"
	"github.com/stowroute/stowroute/solver/format/internal/word"
)

// A Column is a heading of a table, the cells below it, and what it is taken to mean. Only a [Draft] changes that.
type Column struct {
	Index int
	// Title is the heading on one line.
	Title string
	// Words are those of the title that it was understood by.
	Words word.Phrase
	// Cells is nil if the heading is looked at without its rows.
	Cells cell.Sample

	// line and label are the place of the heading, as a refusal gives it.
	line  int
	label string

	field     field.Field
	unit      string
	evidence  Evidence
	decidedBy string
}

func newColumn(head table.Row, index int) *Column {
	return &Column{
		Index: index,
		Title: cell.OneLine(head.At(index).Shown),
		line:  head.Number,
		label: head.Label(index),
	}
}

// Field is what the column means. Of several columns with one field, as a rule only the best is read.
func (c *Column) Field() field.Field { return c.field }

// Unit is the one that the heading or the options give, if any.
func (c *Column) Unit() string { return c.unit }

// Rank orders the columns of one field. The lowest is the best.
func (c *Column) Rank() int { return c.evidence.Rank }

// IsMapped reports whether the options say what the column means.
func (c *Column) IsMapped() bool { return c.evidence.Mapped }

// IsIgnored reports whether the options say to pass the column over.
func (c *Column) IsIgnored() bool { return c.evidence.Ignored }

// IsStandard reports whether the title is a standard spelling.
func (c *Column) IsStandard() bool { return c.evidence.Standard }

// IsSure reports whether the column is known by more than its words: it is mapped or standard.
func (c *Column) IsSure() bool { return c.IsMapped() || c.IsStandard() }

// DecidedBy names the last rule that changed what the column means. It is empty if the proposal stands.
func (c *Column) DecidedBy() string { return c.decidedBy }

// IsFilled reports whether the column has anything in it.
func (c *Column) IsFilled() bool { return len(c.Cells) > 0 }

// Says reports whether a word of the title has any of some concepts.
func (c *Column) Says(concepts word.Concept) bool { return c.Words.Says(concepts) }

// SurelySays is like [Column.Says], for a word that can mean nothing else.
func (c *Column) SurelySays(concepts word.Concept) bool { return c.Words.SurelySays(concepts) }

// IsSiteCode reports whether the title is such as "Store No." or "Location Code".
func (c *Column) IsSiteCode() bool { return siteCodeMeaning.covers(c.Words) }

// IsShipToCode reports whether the title is of a code that may only tell apart the addresses of one customer.
func (c *Column) IsShipToCode() bool {
	return !c.Says(word.Customer) && c.Words.HasWord("shipto") && c.Words.HasWord("code")
}

// Stem gives the title without what it has in brackets.
func (c *Column) Stem() string {
	stem, _ := cutBrackets(c.Title)
	return stem
}

// Label is what a refusal calls the column: its heading as it is written, or else its number.
func (c *Column) Label() string { return c.label }

// In gives the column's cell in a row.
func (c *Column) In(row table.Row) cell.Cell { return row.At(c.Index) }

// Quoted gives the title for a message.
func (c *Column) Quoted() string { return fault.Quote(c.Title) }

// ReadAs suggests that the column be read under one of our names.
func (c *Column) ReadAs(name string) fault.Remedy { return fault.ReadAs(name, c.Title) }

// Ignore suggests that the column be passed over.
func (c *Column) Ignore() fault.Remedy { return fault.Remedy{Option: fault.Ignore, Value: c.Title} }

// Refuse describes a fault in the column as a whole.
func (c *Column) Refuse(format string, args ...any) error {
	return c.RefuseAt(c.line, format, args...)
}

// RefuseAt describes a fault in the column's cell in some row.
func (c *Column) RefuseAt(row int, format string, args ...any) error {
	return fault.InColumn(row, c.label, format, args...)
}

// RefuseText describes text in the column that cannot be read, by an error that reads on from it.
func (c *Column) RefuseText(row int, text string, err error) error {
	return c.RefuseAt(row, "%s %v", fault.Quote(text), err)
}

// Titles lists for a message the first few of some columns, less those that have no title.
func Titles(columns []*Column) string {
	var titles []string
	for _, c := range columns {
		if c.Title != "" {
			titles = append(titles, c.Title)
		}
	}
	return fault.QuotedList(titles, 20)
}

// Filter gives the columns for which a test holds.
func Filter(columns []*Column, keep func(*Column) bool) []*Column {
	var kept []*Column
	for _, c := range columns {
		if keep(c) {
			kept = append(kept, c)
		}
	}
	return kept
}

// Find gives the first column for which a test holds, or nil.
func Find(columns []*Column, holds func(*Column) bool) *Column {
	if at := slices.IndexFunc(columns, holds); at >= 0 {
		return columns[at]
	}
	return nil
}
