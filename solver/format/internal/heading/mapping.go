package heading

import (
	"slices"

	"github.com/stowroute/stowroute/solver/format/internal/cell"
	"github.com/stowroute/stowroute/solver/format/internal/field"
	"github.com/stowroute/stowroute/solver/format/internal/table"
)

// A Mapping says which column of a table is read for each field.
type Mapping struct {
	columns []*Column
	// best has the column that is read for each field, or nil.
	best [field.Limit]*Column
	// parts has the fields that are read from several columns.
	parts map[field.Field][]*Column
}

func (m *Mapping) chooseBest() {
	m.best = [field.Limit]*Column{}
	for _, c := range m.columns {
		if best := m.best[c.field]; c.field != field.Unknown && (best == nil || c.Rank() < best.Rank()) {
			m.best[c.field] = c
		}
	}
}

// Columns lists every column, in the table's order.
func (m *Mapping) Columns() []*Column { return m.columns }

// Column gives the column that is read for a field, or nil.
func (m *Mapping) Column(f field.Field) *Column { return m.best[f] }

// Parts gives the columns that are read together for a field.
func (m *Mapping) Parts(f field.Field) []*Column { return m.parts[f] }

// Candidates lists the columns that could be read for a field, the best first.
func (m *Mapping) Candidates(f field.Field) []*Column {
	found := Filter(m.columns, func(c *Column) bool { return c.field == f })
	slices.SortStableFunc(found, func(a, b *Column) int { return a.Rank() - b.Rank() })
	return found
}

// First gives the column of the first of some fields that has one, or nil.
func (m *Mapping) First(fields ...field.Field) *Column {
	for _, f := range fields {
		if c := m.best[f]; c != nil {
			return c
		}
	}
	return nil
}

// Has reports whether any of some fields has a column.
func (m *Mapping) Has(fields ...field.Field) bool { return m.First(fields...) != nil }

// HasFilled is like [Mapping.Has], for a column with something in it.
func (m *Mapping) HasFilled(fields ...field.Field) bool {
	return slices.ContainsFunc(fields, func(f field.Field) bool { return m.Has(f) && m.best[f].IsFilled() })
}

// HasMapped reports whether a field's column is one that the options name.
func (m *Mapping) HasMapped(f field.Field) bool { return m.Has(f) && m.best[f].IsMapped() }

// HasStandard reports whether a field's column has a standard spelling.
func (m *Mapping) HasStandard(f field.Field) bool { return m.Has(f) && m.best[f].IsStandard() }

// FieldCount counts the fields that have a column.
func (m *Mapping) FieldCount() int {
	return len(Filter(m.best[:], func(c *Column) bool { return c != nil }))
}

// IsRead reports whether a column is read for its field.
func (m *Mapping) IsRead(c *Column) bool {
	return m.best[c.field] == c || slices.Contains(m.parts[c.field], c)
}

// IsUnread reports whether a column holds something that is neither read nor meant to be ignored.
func (m *Mapping) IsUnread(c *Column) bool { return c.IsFilled() && !c.IsIgnored() && !m.IsRead(c) }

// Cell gives a row's cell for a field. It is empty if the field has no column, or the cell stands for no value.
func (m *Mapping) Cell(row table.Row, f field.Field) cell.Cell {
	if c := m.best[f]; c != nil && !cell.IsBlank(c.In(row).Value) {
		return c.In(row)
	}
	return cell.Cell{}
}

// Value gives the value of [Mapping.Cell].
func (m *Mapping) Value(row table.Row, f field.Field) string { return m.Cell(row, f).Value }

// Text gives what [Mapping.Cell] shows, on one line.
func (m *Mapping) Text(row table.Row, f field.Field) string {
	return cell.OneLine(m.Cell(row, f).Shown)
}

// States reports whether a row has a value for any of some fields.
func (m *Mapping) States(row table.Row, fields ...field.Field) bool {
	return slices.ContainsFunc(fields, func(f field.Field) bool { return m.Value(row, f) != "" })
}

// Samples copies the cells of each column, so that a reader can add those of later rows.
func (m *Mapping) Samples() []cell.Sample {
	samples := make([]cell.Sample, len(m.columns))
	for i, c := range m.columns {
		samples[i] = slices.Clone(c.Cells)
	}
	return samples
}

// WithSamples makes a mapping with the same decisions, whose columns have other cells.
func (m *Mapping) WithSamples(samples []cell.Sample) *Mapping {
	other := &Mapping{parts: map[field.Field][]*Column{}}
	for i, c := range m.columns {
		twin := *c
		twin.Cells = samples[i]
		other.columns = append(other.columns, &twin)
	}
	for f, parts := range m.parts {
		for _, c := range parts {
			other.parts[f] = append(other.parts[f], other.columns[c.Index])
		}
	}
	other.chooseBest()
	return other
}
