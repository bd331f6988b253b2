// Package orders reads a table with one row for each piece, or for several alike, into customers.
//
// It follows the three stages of package heading. The rules that resolve the columns are listed in resolve.go, and are
// in the files named rules_*.go. The rows are read from reader.go on. A table of products has the same columns of
// sizes and weights, and is read by the same rules from catalogue_rows.go on.
package orders

import (
	"slices"

	"github.com/stowroute/stowroute/solver/format/internal/cell"
	"github.com/stowroute/stowroute/solver/format/internal/fault"
	"github.com/stowroute/stowroute/solver/format/internal/field"
	"github.com/stowroute/stowroute/solver/format/internal/heading"
	"github.com/stowroute/stowroute/solver/format/internal/places"
	"github.com/stowroute/stowroute/solver/format/internal/table"
	"github.com/stowroute/stowroute/solver/format/internal/word"
	"github.com/stowroute/stowroute/solver/model"
)

// Options settle what a table of orders leaves open.
type Options struct {
	Headings heading.Options
	// Day picks one delivery date from a table that has several.
	Day string
	// SizeUnit and WeightUnit are what the table is converted to, if they are set.
	SizeUnit, WeightUnit string
	// Vehicles, if known, tell which columns matter.
	Vehicles []model.Vehicle
	// OfOneDay lets a table have no orders, and leave out the places of some.
	OfOneDay bool
	// Planned, if known, are the customers of the plan that a day's orders are for.
	Planned []model.Customer
	// Products give what a row leaves out, and after them those of the plan that a day is of. Either may be nil.
	Products, PlansProducts *Catalogue
	// OnProducts, if set, is given the products that are found on another sheet.
	OnProducts func(*Catalogue)
	// Book gives a stop the place and the hours that its rows leave out. On a day it outranks the planned customers,
	// and they outrank PlansBook. Either may be nil.
	Book, PlansBook *places.Book
	// OnBook, if set, is given the address book that is found on another sheet.
	OnBook func(*places.Book)
	// NeedsNoPlaces is set if a matrix gives the distances.
	NeedsNoPlaces bool
	OnUnit        cell.UnitListener
	Notes         fault.Notes
}

// The columns are resolved by so much of a table. The rest is read row by row, so that a table past a limit is refused
// as soon as it passes it.
const (
	resolvingRows  = 10_000
	resolvingCells = 1 << 20
)

const tooManyRows = "give like pieces one row with a count, and keep only the rows of the day to plan"

// maxRows is well over a row for each piece. A table that a day is picked from may be as long as a spreadsheet.
func (o Options) maxRows() int {
	if o.Day != "" {
		return 1 << 20
	}
	return 400_000
}

func (o Options) hasTables() bool {
	return o.Products != nil || o.PlansProducts != nil || o.Book != nil || o.PlansBook != nil
}

// Read reads the customers of a file's table of orders.
func Read(file table.File, options Options) ([]model.Customer, error) {
	t, err := findTable(file, options.Headings)
	if err != nil {
		return nil, err
	}
	defer file.NoteOtherSheets(t)
	if err := t.CheckRows(options.maxRows(), tooManyRows); err != nil {
		return nil, err
	}
	resolved, err := resolve(t, options)
	if err != nil {
		return nil, err
	}
	return newReader(resolved).readAll()
}

func findTable(file table.File, options heading.Options) (*table.Table, error) {
	kind := table.Kind{
		Rate:          func(row table.Row) int { return rate(row, options) },
		IsLikely:      func(head table.Row) bool { return isOfOrders(heading.Glance(head, options)) },
		IsLikelier:    func(head table.Row) bool { return saysWhatGoesToWhom(heading.Glance(head, options)) },
		HasCompanions: true,
	}
	t, err := file.Find(kind)
	if err != nil {
		return nil, err
	}
	if t == nil {
		return nil, fault.At(0, "the format is not recognised: it is no 2L-CVRP, VRPLIB, Solomon or VROOM problem, "+
			"and has no heading such as customer,x,y,weight,width,length; "+
			"for other headings, say what they mean, as in %s", fault.NameAColumn("customer"))
	}
	if err := t.Load(resolvingRows, resolvingCells); err != nil {
		return nil, err
	}
	heading.JoinTwoRows(t, kind.Rate)
	return t, nil
}

// rate counts the fields that a row would name as a heading. As a rule one alone is too few.
func rate(row table.Row, options heading.Options) int {
	if len(row.Cells) < 2 || isData(row) {
		return 0
	}
	m := heading.Glance(row, options)
	// "Store A, Street 5, Pallet 2" has the words of a heading.
	numbered := heading.Filter(m.Columns(), func(c *heading.Column) bool { return cell.HasDigit(c.Title) })
	if 2*len(numbered) > len(row.Cells) && !slices.ContainsFunc(m.Columns(), (*heading.Column).IsSure) {
		return 0
	}
	if count := m.FieldCount(); count > 1 {
		return count
	}
	// With an address book, a list of names and their numbers or addresses is enough.
	isKey := func(c *heading.Column) bool {
		isTitledSo := c.Says(word.Address) || c.Says(word.Customer) && c.Says(word.Number)
		return isTitledSo && c.Words.AllKnown() && c != m.Column(field.Customer)
	}
	if m.Has(field.Customer) && slices.ContainsFunc(m.Columns(), isKey) {
		return 1
	}
	return 0
}

func isData(row table.Row) bool {
	return slices.ContainsFunc(row.Cells, func(c cell.Cell) bool { return cell.IsNoTitle(c.Value) })
}

var capacityTitles = word.SetOf("capacity payload nutzlast kapazitat")

// isOfOrders tells a heading of orders from that of a workbook's other tables, such as its fleet.
func isOfOrders(m *heading.Mapping) bool {
	name := m.First(field.Customer, field.LastName, field.Number)
	if name == nil {
		return false
	}
	couldBeFleet := slices.ContainsFunc(m.Columns(), func(c *heading.Column) bool {
		return c.Field() == field.Unknown && c.Says(word.Elsewhere) || capacityTitles.Matches(c.Stem())
	})
	return !couldBeFleet || m.Has(field.Places...) || name.Says(word.Customer|word.Recipient)
}

// saysWhatGoesToWhom tells a heading of orders from that of a list of products or of addresses.
func saysWhatGoesToWhom(m *heading.Mapping) bool {
	hasGoods := m.Has(field.Item, field.ItemCode, field.Count, field.Pallets, field.LoadingMetres, field.Order)
	return saysToWhom(m) && (hasGoods || m.Has(field.Weights...))
}

// saysToWhom reports whether a heading has more of a customer than a bare "Name". A list of products may have a
// "Location" or a "Position" in the warehouse too, and a "Sort order".
func saysToWhom(m *heading.Mapping) bool {
	return slices.ContainsFunc(m.Columns(), func(c *heading.Column) bool {
		switch c.Field() {
		case field.Customer, field.Number:
			return c.Says(word.Customer | word.Recipient | word.Delivery | word.Billing)
		case field.Order:
			return c.Says(word.Number) || m.Has(field.Count)
		case field.Coordinates:
			return c.Says(word.Latitude) || c.SurelySays(word.Coordinates)
		default:
			return c.Field().In(field.Address, field.Lat, field.X)
		}
	})
}
