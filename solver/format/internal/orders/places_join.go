package orders

import (
	"cmp"
	"slices"

	"github.com/stowroute/stowroute/solver/format/internal/fault"
	"github.com/stowroute/stowroute/solver/format/internal/field"
	"github.com/stowroute/stowroute/solver/format/internal/places"
	"github.com/stowroute/stowroute/solver/format/internal/table"
	"github.com/stowroute/stowroute/solver/model"
)

// PlacesTable is what a remedy calls an address book.
const PlacesTable = "places"

// joinPlaces completes the stops from the address books. If the options name none for this table, and some stop has no
// place, the other sheets of a workbook are looked through.
func (r *reader) joinPlaces() error {
	options := r.options
	if options.Book == nil && options.PlansBook == nil && r.table.Sheet() == "" {
		return r.checkAllHavePlaces()
	}
	all := make([]*placing, len(r.stops))
	for i, s := range r.stops {
		all[i] = &placing{
			Customer:   &s.Customer,
			wanted:     s.wanted(),
			row:        s.firstRow,
			hasWindow:  s.Window != nil || len(s.Windows) > 0 || s.isOpenAllDay,
			hasService: s.states(field.Service),
		}
	}
	p := newPlacer(all, options)
	var sheet *places.Book
	if options.Book == nil && !options.NeedsNoPlaces && p.anyLacksPlace() {
		var err error
		sheet, err = r.readBookSheet()
		if err != nil {
			return err
		}
	}
	if cmp.Or(options.Book, sheet, options.PlansBook) == nil {
		return r.checkAllHavePlaces()
	}
	r.missing.stops = p.place(sheet)
	return nil
}

func (s *stop) wanted() places.Wanted {
	return places.Wanted{Number: s.number, Customer: s.writtenName, Address: withoutRepeats(s.address)}
}

// readBookSheet gives nil if no other sheet has an address book.
func (r *reader) readBookSheet() (*places.Book, error) {
	book, err := places.ReadBeside(r.table, places.Options{File: table.Options{Notes: r.options.Notes}})
	if err != nil {
		return nil, fault.At(0, "the sheet with the address book: %v", fault.InTable(PlacesTable, err))
	}
	if book == nil {
		return nil, nil
	}
	r.note("the places that the orders leave out are taken from the address book on another sheet")
	if r.options.OnBook != nil {
		r.options.OnBook(book)
	}
	return book, nil
}

// checkAllHavePlaces refuses a stop that leaves the table's columns of places empty, where nothing else could give one.
func (r *reader) checkAllHavePlaces() error {
	c := r.First(field.Places...)
	at := slices.IndexFunc(r.stops, func(s *stop) bool { return s.Location == model.Location{} })
	if c == nil || at < 0 || r.options.OfOneDay {
		return nil
	}
	s := r.stops[at]
	if s.address == "" {
		return c.RefuseAt(s.firstRow, "is empty on every row of %s", fault.Quote(s.writtenName))
	}
	return c.RefuseAt(s.firstRow, "is empty on every row of %s at %s, and addresses are not looked up unless you %s",
		fault.Quote(s.writtenName), fault.Quote(s.address), fault.Remedy{Option: fault.Places})
}
