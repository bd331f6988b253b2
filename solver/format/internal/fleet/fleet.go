// Package fleet reads a table with a row for each vehicle, or for a count of like ones, into types of vehicle. It
// follows the three stages of package heading.
package fleet

import (
	"errors"
	"math"
	"slices"

	"github.com/stowroute/stowroute/solver/format/internal/cell"
	"github.com/stowroute/stowroute/solver/format/internal/fault"
	"github.com/stowroute/stowroute/solver/format/internal/field"
	"github.com/stowroute/stowroute/solver/format/internal/heading"
	"github.com/stowroute/stowroute/solver/format/internal/table"
	"github.com/stowroute/stowroute/solver/format/internal/word"
	"github.com/stowroute/stowroute/solver/model"
)

// Options settle what a table of vehicles leaves open.
type Options struct {
	Headings heading.Options
	// SizeUnit, WeightUnit and VolumeUnit are what the table is converted to, if they are set.
	SizeUnit, WeightUnit, VolumeUnit string
	OnUnit                           cell.UnitListener
	// InKilometres has distances and their costs converted from any other unit that the table names.
	InKilometres bool
	// HasRoadServer has gross weights and outer sizes read.
	HasRoadServer bool
	Notes         fault.Notes
}

const (
	// tableName is what remedies call the table.
	tableName = "fleet"
	// maxRows is enough for a vehicle for each customer.
	maxRows    = model.MaxCustomers
	maxColumns = 1000
)

// ErrNoTable is the refusal of a file that has no heading of vehicles.
var ErrNoTable = fault.At(0, "it needs a heading such as name,count,capacity,width,length")

// Read reads the vehicles of a file.
func Read(file table.File, options Options) ([]Type, error) {
	types, err := readTypes(file, options)
	if errors.Is(err, ErrNoTable) {
		return nil, err
	}
	return types, fault.InTable(tableName, err)
}

func readTypes(file table.File, options Options) ([]Type, error) {
	t, err := file.Find(table.Kind{
		Rate:       func(row table.Row) int { return rate(row, options.Headings) },
		IsLikely:   func(row table.Row) bool { return glance(row, options.Headings).Has(loadFields...) },
		IsLikelier: func(row table.Row) bool { return glance(row, options.Headings).anySays(isOfVehicles) },
	})
	if err != nil {
		return nil, err
	}
	if t == nil {
		return nil, ErrNoTable
	}
	if len(t.Heading.Cells) > maxColumns {
		const message = "the table has more columns than the limit of %d; remove those that are not needed"
		return nil, fault.At(t.Heading.Number, message, maxColumns)
	}
	if err := t.CheckRows(maxRows, "give like vehicles one row, with a count"); err != nil {
		return nil, err
	}
	if err := t.Load(math.MaxInt, table.MaxCells); err != nil {
		return nil, err
	}
	joinTwoRows(t)
	l, err := resolve(t, options)
	if err != nil {
		return nil, err
	}
	r, err := newReader(t, l, options)
	if err != nil {
		return nil, err
	}
	if err := t.Each(r.readRow); err != nil {
		return nil, err
	}
	r.noteRows()
	switch {
	case len(r.types.list) > 0:
		return r.types.finish(), nil
	case len(r.outOfService) > 0:
		return nil, fault.At(t.Heading.Number, "none of the vehicles below the heading is in service")
	default:
		return nil, fault.At(t.Heading.Number, "there are no vehicles below the heading")
	}
}

var (
	// tellingFields are those of which a table of vehicles has at least one.
	tellingFields = []field.Field{
		field.Capacity, field.Width, field.Volume, field.MaxStops, field.FixedCost, field.Open,
	}
	// loadFields say what a vehicle carries.
	loadFields = []field.Field{field.Capacity, field.Width, field.Volume, field.Pallets, field.LoadingMetres}

	// goodsWords tell a list of products, which has sizes and weights too.
	//
	//nolint:misspell // other languages
	goodsWords = word.SetOf(`item product sku article stock material artikel artikelcode artikelnummer artikelnr produkt
		produit articulo producto articolo prodotto`)
)

// glance gives what a row would mean as a heading of vehicles, with no rules applied.
func glance(row table.Row, options heading.Options) *layout {
	proposals, senses := propose(row, nil, options)
	return &layout{Mapping: heading.NewDraft(proposals).Mapping, senses: senses}
}

// rate counts the columns that a row would have as a heading of vehicles.
func rate(row table.Row, options heading.Options) int {
	l := glance(row, options)
	known := heading.Filter(l.Columns(), func(c *heading.Column) bool {
		return c.Field() != field.Unknown || l.senses[c.Index].aside != noAside
	})
	if len(known) < 2 {
		return 0
	}
	sure := heading.Filter(known, (*heading.Column).IsSure)
	isTelling := func(c *heading.Column) bool { return c.Field().In(tellingFields...) }
	namesVehicles := l.anySays(func(words phrase) bool { return words.surelySays(vehicle | several | plate | payload) })
	isOfGoods := l.anySays(func(words phrase) bool { return words.has(goodsWords) }) || hasItemCodes(row)
	carries := l.anySays(func(words phrase) bool { return words.says(payload | capacity) })
	switch {
	case isOfGoods && !carries && !namesVehicles:
		return 0
	case len(sure) >= 2 && slices.ContainsFunc(sure, isTelling):
	case namesVehicles && (slices.ContainsFunc(known, isTelling) || l.anySays(isOfLoad)):
	case l.Has(field.VehicleName, field.VehicleID) && (carries || l.anySays(isLimitOfLoad)):
	case l.Has(field.Pallets, field.LoadingMetres) && l.Has(field.VehicleName) && len(known) == len(row.Cells):
	default:
		return 0
	}
	if isOfOrders(row, namesVehicles, carries) {
		return 0
	}
	return len(known)
}

// HasPayloads reports whether a row is a heading of vehicles that says what they may carry. Such a table has sizes
// and weights, and is no table of products all the same.
func HasPayloads(row table.Row) bool {
	l := glance(row, heading.Options{})
	namesPayload := l.anySays(func(words phrase) bool { return words.says(payload) })
	namesPlate := l.anySays(func(words phrase) bool { return words.surelySays(plate) })
	return l.Has(field.Capacity) && (namesPayload || namesPlate) && !hasItemCodes(row)
}

func hasItemCodes(row table.Row) bool {
	return slices.ContainsFunc(heading.Glance(row, heading.Options{}).Columns(), func(c *heading.Column) bool {
		return c.CodeKind() == heading.ItemNumber || c.Words.HasWord("sku")
	})
}

// isOfVehicles is true for a title that a table of products would not have.
func isOfVehicles(words phrase) bool {
	return words.surelySays(vehicle|several|plate) || words.says(payload|capacity) || isLimitOfLoad(words)
}

func isOfLoad(words phrase) bool {
	return words.says(gross | pallet | loadingMetres | capacity | payload)
}

func isLimitOfLoad(words phrase) bool {
	return words.says(maximum) && words.says(load|weight|inWeight|volume|pallet)
}

func (l *layout) anySays(holds func(phrase) bool) bool {
	return slices.ContainsFunc(l.senses, func(s sense) bool { return holds(s.words) })
}

// isOfOrders tells a heading of orders, which may have widths, counts and vehicles too. One that says what its vehicles
// carry may have places.
func isOfOrders(row table.Row, namesVehicles, carries bool) bool {
	m := heading.Glance(row, heading.Options{})
	customer := m.Column(field.Customer)
	switch {
	case customer != nil && customer.Says(word.Customer|word.Recipient):
		return true
	case m.Has(field.Places...):
		return !namesVehicles || !carries
	default:
		return m.Has(field.Address, field.Order) && !carries
	}
}
