package format

import (
	"cmp"

	"github.com/stowroute/stowroute/solver/format/internal/cell"
	"github.com/stowroute/stowroute/solver/format/internal/fleet"
	"github.com/stowroute/stowroute/solver/format/internal/heading"
	"github.com/stowroute/stowroute/solver/format/internal/history"
	"github.com/stowroute/stowroute/solver/format/internal/matrix"
	"github.com/stowroute/stowroute/solver/format/internal/orders"
	"github.com/stowroute/stowroute/solver/format/internal/places"
	"github.com/stowroute/stowroute/solver/format/internal/table"
	"github.com/stowroute/stowroute/solver/model"
)

// Options settle what a file leaves open. The zero value suits most files.
type Options struct {
	// Encoding names the text encoding, such as windows-1250. If empty, UTF-8,
	// UTF-16 and Western European windows-1252 are recognised.
	Encoding string
	// DecimalMark is '.' or ',', for tables with numbers like 1.200. If zero it
	// is taken from the table's other numbers.
	DecimalMark rune
	// Note, if set, is told what was assumed or passed over.
	Note func(message string)

	// Sheet names the sheet of a workbook. If empty, there must be just one
	// visible sheet with such a table.
	Sheet string
	// Columns says what a table's columns mean: our name, such as count, and the
	// file's heading. Columns that it leaves out are recognised by their words.
	Columns map[string]string
	// Ignore lists headings to pass over in silence.
	Ignore []string
	// Day picks one delivery date from a table of orders that has several: as in
	// 2027-01-11, or as the table spells it.
	Day string
	// SizeUnit (mm, cm, m, in or ft) and WeightUnit (g, kg, t or lb) are what a
	// table of orders is converted to. If one is empty, the table must be in one
	// such unit, and is read as it is.
	SizeUnit, WeightUnit string
	// Vehicles, if known, are those that a table of orders is for. They tell
	// whether sizes and weights matter, and how wide a loading metre is.
	Vehicles []model.Vehicle
	// OfOneDay marks a table as one day's orders under a plan. It may have none,
	// and may leave out the places of some.
	OfOneDay bool
	// Numbers, if known, are those of the customers of a history, in their order.
	Numbers []string
	// Places, if known, are those of a matrix's nodes, the depot first. A reply of
	// OSRM is matched to them by its locations.
	Places []model.Location

	// Skip lists the rows of a table to pass over, each by a heading and the text of
	// a cell, as in Status=Cancelled. Letter case does not matter. A text that ends
	// in * stands for any that begins so, and an empty one for an empty cell.
	Skip []string
	// Plan, if set, is what the plan knows that a table of one day's orders, or a
	// history, is for. For a history it must have the same customers in the same order.
	Plan *Plan
	// Products give a row of orders the size, weight, height, stack and volume that it
	// leaves out. If there are none, and a row lacks a size or a weight, the other
	// sheets of a workbook are looked through for them.
	Products *Products
	// OnProducts, if set, is given the products that are found on such a sheet.
	OnProducts func(*Products)
	// AddressBook gives a stop the place, the windows and the service time that its
	// rows leave out. If there is none, and a stop lacks a place, the other sheets of
	// a workbook are looked through for one.
	AddressBook *AddressBook
	// OnAddressBook, if set, is given the book that is found on such a sheet. That is
	// only for finding stops in, and cannot record places.
	OnAddressBook func(*AddressBook)
	// NeedsNoPlaces says that a matrix gives the distances. A stop that an address
	// book lacks is then no fault, and the book gives places to all stops or to none.
	NeedsNoPlaces bool
	// OnUnit, if set, is told of the units that a table of orders, products or vehicles
	// names, even if it is then refused. The kind is size, weight or volume.
	OnUnit func(kind string, unit Unit)
}

// A Unit is one of size, weight or volume.
type Unit struct {
	// Name is as for [Options.SizeUnit], [Options.WeightUnit] or [FleetOptions.VolumeUnit].
	Name string
	// Size is in metres, kilograms or cubic metres.
	Size float64
}

// Plan is what a standing plan knows that helps to read a day's orders or a history.
type Plan struct {
	Customers []model.Customer
	// Products, if any, are looked in after the day's own.
	Products *Products
	// AddressBook, if any, is for the orders that are new or go to another address.
	AddressBook *AddressBook
}

func (o Options) forFile() table.Options {
	return table.Options{Encoding: o.Encoding, DecimalMark: o.DecimalMark, Sheet: o.Sheet, Skip: o.Skip, Notes: o.Note}
}

func (o Options) forHeadings() heading.Options {
	return heading.Options{Columns: o.Columns, Ignore: o.Ignore}
}

func (o Options) forOrders() orders.Options {
	plan := cmp.Or(o.Plan, &Plan{})
	return orders.Options{
		Planned:       plan.Customers,
		Products:      o.Products.internal(),
		PlansProducts: plan.Products.internal(),
		OnProducts:    o.foundProducts,
		Book:          o.AddressBook.internal(),
		PlansBook:     plan.AddressBook.internal(),
		OnBook:        o.foundBook,
		NeedsNoPlaces: o.NeedsNoPlaces,
		OnUnit:        o.foundUnit,
		Headings:      o.forHeadings(),
		Day:           o.Day,
		SizeUnit:      o.SizeUnit,
		WeightUnit:    o.WeightUnit,
		Vehicles:      o.Vehicles,
		OfOneDay:      o.OfOneDay,
		Notes:         o.Note,
	}
}

func (o Options) foundProducts(catalogue *orders.Catalogue) {
	if o.OnProducts != nil {
		o.OnProducts(&Products{catalogue: catalogue})
	}
}

func (o Options) foundBook(book *places.Book) {
	if o.OnAddressBook != nil {
		o.OnAddressBook(&AddressBook{book: book})
	}
}

func (o Options) foundUnit(kind string, unit cell.Unit) {
	if o.OnUnit != nil {
		o.OnUnit(kind, Unit(unit))
	}
}

func (o Options) forFleet() fleet.Options {
	return fleet.Options{
		Headings:   o.forHeadings(),
		SizeUnit:   o.SizeUnit,
		WeightUnit: o.WeightUnit,
		OnUnit:     o.foundUnit,
		Notes:      o.Note,
	}
}

func (o Options) forHistory(customers []string) history.Options {
	options := history.Options{Names: customers, Numbers: o.Numbers, Headings: o.forHeadings(), Notes: o.Note}
	if o.Plan != nil && len(o.Plan.Customers) == len(customers) {
		for _, c := range o.Plan.Customers {
			options.Addresses = append(options.Addresses, c.Details["address"])
		}
	}
	return options
}

func (o Options) forMatrix(measure Measure, customers []string) matrix.Options {
	return matrix.Options{OfDistances: measure == Distances, Customers: customers, Places: o.Places, Notes: o.Note}
}
