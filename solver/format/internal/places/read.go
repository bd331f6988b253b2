package places

import (
	"cmp"
	"math"

	"github.com/stowroute/stowroute/solver/format/internal/cell"
	"github.com/stowroute/stowroute/solver/format/internal/fault"
	"github.com/stowroute/stowroute/solver/format/internal/field"
	"github.com/stowroute/stowroute/solver/format/internal/heading"
	"github.com/stowroute/stowroute/solver/format/internal/table"
)

// Options settle what a book leaves open.
type Options struct {
	// File has the notes too.
	File     table.Options
	Headings heading.Options
}

// MaxRows is the most rows in a book.
const MaxRows = 400_000

// ErrNoTable is the refusal of a file that has no heading of a book.
var ErrNoTable = fault.At(0, "there is no address book; it needs a heading such as number,customer,address,lat,lon")

// Read reads the book in a file, which is CSV or a workbook. The data must not change afterwards.
func Read(data []byte, options Options) (*Book, error) {
	file, err := table.Open(data, table.MaxBytes, options.File)
	if err != nil {
		return nil, err
	}
	t, err := file.Find(table.Kind{
		Rate:     options.rate,
		IsLikely: func(head table.Row) bool { return isOnlyOfPlaces(heading.Glance(head, options.Headings)) },
	})
	if err != nil {
		return nil, err
	}
	if t == nil {
		return nil, ErrNoTable
	}
	return readTable(t, data, options)
}

// ReadBeside reads the book on another sheet of the workbook that has a table of orders. A sheet counts only if it has
// places or hours, and no goods or order numbers. The book is nil if there is none. It is only for finding stops in.
func ReadBeside(orders *table.Table, options Options) (*Book, error) {
	t, err := orders.FindBeside(table.Kind{Rate: func(row table.Row) int {
		m := heading.Glance(row, options.Headings)
		// A table of vehicles has names and hours too.
		hasContent := m.Has(field.Places...) || m.Has(hourFields...) && m.Has(field.Number, field.Address)
		if !hasContent || !isOnlyOfPlaces(m) {
			return 0
		}
		return options.rate(row)
	}})
	if t == nil || err != nil {
		return nil, err
	}
	return readTable(t, nil, options)
}

func readTable(t *table.Table, data []byte, options Options) (*Book, error) {
	if err := t.CheckRows(MaxRows, "keep only the customers who still order"); err != nil {
		return nil, err
	}
	if err := t.Load(math.MaxInt, math.MaxInt); err != nil {
		return nil, err
	}
	titleRow := t.Heading.Number
	heading.JoinTwoRows(t, options.rate)
	resolved, err := resolve(t, options)
	if err != nil {
		return nil, err
	}
	var entries []Entry
	err = t.Each(func(row table.Row) error {
		entry, err := resolved.readEntry(row)
		if err != nil && entry.Address == "" && cell.IsTotalsLabel(cmp.Or(entry.Number, entry.Customer)) {
			return nil
		}
		if entry.Number != "" || entry.Customer != "" || entry.Address != "" {
			entries = append(entries, entry)
		}
		return err
	})
	if err != nil {
		return nil, err
	}
	options.File.Notes = nil
	return newBook(entries, newSource(data, t, titleRow, resolved, options)), nil
}

// These are the fields by which an entry is found, and those that it is found for.
var (
	keyFields   = []field.Field{field.Number, field.Customer, field.LastName, field.Address}
	hourFields  = []field.Field{field.Open, field.Close, field.Window, field.Service}
	orderFields = []field.Field{field.Order, field.Item, field.Count, field.Pallets}
)

// rate counts the columns that a row would have as the heading of a book.
func (o Options) rate(row table.Row) int {
	if len(row.Cells) < 2 {
		return 0
	}
	m := heading.Glance(row, o.Headings)
	hasKey := m.Has(keyFields...) || heading.Find(m.Columns(), (*heading.Column).IsBareNumber) != nil
	hasContent := m.Has(field.Places...) || m.Has(hourFields...)
	known := heading.Filter(m.Columns(), func(c *heading.Column) bool {
		return c.Field() != field.Unknown || c.IsBareNumber()
	})
	if !hasKey || !hasContent && !m.Has(field.Address) || len(known) < 2 {
		return 0
	}
	return len(known)
}

// isOnlyOfPlaces tells the heading of a book from those of a workbook's orders and products.
func isOnlyOfPlaces(m *heading.Mapping) bool {
	return !m.Has(orderFields...) && !m.Has(field.Weights...) && !m.Has(field.Floors...)
}
