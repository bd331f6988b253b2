package heading

import (
	"github.com/stowroute/stowroute/solver/format/internal/field"
	"github.com/stowroute/stowroute/solver/format/internal/table"
)

// A Rule is one step from proposals to a mapping.
type Rule struct {
	name  string
	apply func() error
}

// Decision makes a rule that amends the draft or makes a note, and never refuses.
func Decision(name string, decide func()) Rule {
	return Check(name, func() error {
		decide()
		return nil
	})
}

// Check makes a rule that may also refuse the table.
func Check(name string, check func() error) Rule { return Rule{name: name, apply: check} }

// A Draft is a mapping that rules may still amend.
type Draft struct {
	*Mapping
	// rule names the one that is being applied.
	rule string
}

// NewDraft accepts a proposal for each column of a table.
func NewDraft(proposals []Proposal) *Draft {
	d := &Draft{Mapping: &Mapping{columns: make([]*Column, len(proposals))}}
	for i, p := range proposals {
		d.columns[i] = p.Column
		d.record(p)
	}
	d.chooseBest()
	return d
}

// Resolve applies some rules in order, up to the first that refuses. The draft cannot be used after it, so nothing can
// change the mapping.
func (d *Draft) Resolve(rules ...Rule) (*Mapping, error) {
	defer func() { d.Mapping = nil }()
	for _, rule := range rules {
		d.rule = rule.name
		if err := rule.apply(); err != nil {
			return nil, err
		}
	}
	return d.Mapping, nil
}

// Glance gives what a row would mean as a heading of orders, by itself and with no rules applied.
func Glance(head table.Row, options Options) *Mapping {
	return NewDraft(ProposeOrders(head, nil, options)).Mapping
}

// Accept puts a proposal in place of what its column meant.
func (d *Draft) Accept(p Proposal) {
	if d.Mapping == nil {
		panic("heading: the draft has been resolved")
	}
	d.record(p)
	d.chooseBest()
}

func (d *Draft) record(p Proposal) {
	c := p.Column
	c.field = p.Field
	c.unit = p.Unit
	c.evidence = p.Evidence
	c.decidedBy = d.rule
}

// Set gives a column another field, on the same evidence. It competes with the other columns of that field.
func (d *Draft) Set(c *Column, f field.Field) {
	d.Accept(Proposal{Column: c, Field: f, Unit: c.unit, Evidence: c.evidence})
}

// SetUnit gives a column another unit.
func (d *Draft) SetUnit(c *Column, unit string) {
	d.Accept(Proposal{Column: c, Field: c.field, Unit: unit, Evidence: c.evidence})
}

// Assign has a column read for a field, in place of any other that is not mapped.
func (d *Draft) Assign(c *Column, f field.Field) {
	d.DropFields(f)
	d.Set(c, f)
}

// Drop leaves some columns unread.
func (d *Draft) Drop(columns ...*Column) {
	for _, c := range columns {
		d.Set(c, field.Unknown)
	}
}

// DropFields leaves the columns of some fields unread, unless they are mapped.
func (d *Draft) DropFields(fields ...field.Field) {
	d.Drop(Filter(d.columns, func(c *Column) bool { return c.field.In(fields...) && !c.IsMapped() })...)
}

// ReadTogether has several columns read for one field, as the parts of an address are.
func (d *Draft) ReadTogether(f field.Field, columns []*Column) {
	if d.parts == nil {
		d.parts = map[field.Field][]*Column{}
	}
	d.parts[f] = columns
}
