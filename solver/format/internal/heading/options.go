package heading

import (
	"cmp"
	"maps"
	"slices"
	"strings"

	"github.com/stowroute/stowroute/solver/format/internal/cell"
	"github.com/stowroute/stowroute/solver/format/internal/fault"
	"github.com/stowroute/stowroute/solver/format/internal/field"
	"github.com/stowroute/stowroute/solver/format/internal/table"
	"github.com/stowroute/stowroute/solver/format/internal/word"
)

// Options are what a user says of a table's columns. They outrank any other evidence.
type Options struct {
	// Columns has our name for a field, such as count, and the file's heading.
	Columns map[string]string
	// Ignore lists headings to pass over in silence.
	Ignore []string
}

// An optionName is what [Options.Columns] calls a field of orders.
type optionName struct {
	name  string
	field field.Field
	// implies is what a heading with that meaning would also say.
	implies word.Concept
}

// optionNames are in the order in which a message lists them.
var optionNames = slices.Concat(
	ownNames(
		field.Customer, field.Number, field.Order, field.Address, field.Phone, field.Remarks, field.Day,
		field.X, field.Y, field.Lat, field.Lon, field.Coordinates, field.Probability,
		field.Open, field.Close, field.Window, field.Service, field.Priority,
		field.PieceWeight, field.RowWeight, field.OrderWeight, field.CustomerWeight, field.WeightUnit,
		field.Item, field.ItemCode, field.Count,
	),
	[]optionName{
		{name: "pallets", field: field.Pallets, implies: word.Pallet},
		{name: "palletType", field: field.PalletType},
		{name: "euroPallets", field: field.Pallets, implies: word.Pallet | word.Euro},
		{name: "industrialPallets", field: field.Pallets, implies: word.Pallet | word.Industrial},
	},
	ownNames(
		field.Width, field.Length, field.Size, field.SizeUnit, field.LoadingMetres,
		field.KeepOrientation, field.Rotatable,
		field.Volume, field.RowVolume, field.Skills, field.Vehicles, field.Release,
		field.Open2, field.Close2, field.Window2, field.Height, field.Stack, field.Pickup,
	),
)

func ownNames(fields ...field.Field) []optionName {
	var names []optionName
	for _, f := range fields {
		names = append(names, optionName{name: f.String(), field: f})
	}
	return names
}

// parseName reads one of our names, or a standard spelling. It may end in a unit, as in "width (cm)".
func parseName(text string) (name optionName, unit string) {
	stem, unit := cutBrackets(cell.OneLine(text))
	unit = strings.ToLower(unit)
	key := word.Fold(stem)
	if key == "true" {
		key = "y" // That is how kubectl reads it in YAML.
	}
	for _, name := range optionNames {
		if word.Fold(name.name) == key {
			return name, unit
		}
	}
	meaning := spellingsByText[key].field
	if meaning == field.PlainWeight {
		meaning = field.PieceWeight
	}
	return optionName{field: meaning}, unit
}

// isTitle reports whether a user means a title by some text.
func isTitle(title, text string) bool { return strings.EqualFold(title, cell.OneLine(cell.Tidy(text))) }

// HasTitle reports whether a user means this column by some text.
func (c *Column) HasTitle(text string) bool { return isTitle(c.Title, text) }

func (o Options) ignores(title string) bool {
	return slices.ContainsFunc(o.Ignore, func(text string) bool { return isTitle(title, text) })
}

func (o Options) names() []string { return slices.Sorted(maps.Keys(o.Columns)) }

// nameFor finds the name that a title is mapped to.
func (o Options) nameFor(title string) (name string, ok bool) {
	for _, name := range o.names() {
		if isTitle(title, o.Columns[name]) {
			return name, true
		}
	}
	return "", false
}

// propose makes the columns of a heading. It has each understood unless it is ignored, and then maps those named.
func (o Options) propose(head table.Row, rows []table.Row, understand func(*Column) Proposal) []Proposal {
	proposals := make([]Proposal, len(head.Cells))
	for i := range head.Cells {
		c := newColumn(head, i)
		if rows != nil {
			c.Cells = cell.Sample{}
		}
		for _, row := range rows {
			c.Cells.Add(row.At(i).Value)
		}
		if o.ignores(c.Title) {
			proposals[i] = Proposal{Column: c, Evidence: Evidence{Ignored: true}}
		} else {
			proposals[i] = understand(c)
		}
	}
	for _, name := range o.names() {
		at := slices.IndexFunc(proposals, func(p Proposal) bool { return isTitle(p.Column.Title, o.Columns[name]) })
		if at >= 0 {
			proposals[at].mapTo(name)
		}
	}
	return proposals
}

func (p *Proposal) mapTo(text string) {
	name, unit := parseName(text)
	c := p.Column
	c.Words = word.Split(c.Title)
	p.Field = name.field
	p.Unit = cmp.Or(unit, unitFor(name.field, c.Words, ""))
	p.Evidence = Evidence{Mapped: true, Standard: p.Evidence.Standard, Rank: mappedRank}
	if name.implies != 0 {
		c.Words = word.Phrase{{Concepts: name.implies}}
	}
}

// Rule refuses options that name a field of orders or a heading that there is not, or one heading twice.
func (o Options) Rule(d *Draft) Rule { return o.RuleWith(d, checkName) }

// RuleWith is like [Options.Rule], for a table whose fields have other names. It takes a check of one name.
func (o Options) RuleWith(d *Draft, checkName func(name string) error) Rule {
	return Check("the options name only what there is", func() error { return o.check(d.Mapping, checkName) })
}

func (o Options) check(m *Mapping, checkName func(name string) error) error {
	line := m.columns[0].line
	taken := map[*Column]string{}
	for _, name := range o.names() {
		if err := checkName(name); err != nil {
			return err
		}
		title := o.Columns[name]
		c := Find(m.columns, func(c *Column) bool { return isTitle(c.Title, title) })
		if c == nil {
			return fault.At(line, "there is no column %s to read as %s; the heading has %s",
				fault.Quote(title), name, Titles(m.columns))
		}
		if taken[c] != "" {
			return fault.At(line, "column %s cannot be read both as %s and as %s", fault.Quote(title), taken[c], name)
		}
		taken[c] = name
	}
	return nil
}

func checkName(text string) error {
	if known, _ := parseName(text); known.field != field.Unknown {
		return nil
	}
	var names []string
	for _, name := range optionNames {
		names = append(names, name.name)
	}
	return fault.At(0, "%s is not the name of a column; those are %s", fault.Quote(text), strings.Join(names, ", "))
}
