// Package places is the address book: a table that gives customers their places, windows and service times.
//
// [Read] reads a book by the three stages of package heading, with the vocabulary of orders, so a firm's own list of
// customers is a book. [ReadBeside] finds one in a workbook of orders. [Book.Find] then takes all the stops of a table
// of orders at once, and gives a [Match] for each:
//
//	for i, match := range book.Find(wanted) {
//		// Whatever the outcome, match.Entry has the windows and the service time that apply, if any do.
//		// With the outcome Found it has the place too, and a Remark is a note for the user.
//		// With any other outcome, Remark says why there is no place.
//	}
//
// A geocoder asks [Book.Gaps] for the addresses to look up, and hands its answers to [Book.Record].
package places

import (
	"sync"
	"time"

	"github.com/stowroute/stowroute/solver/format/internal/address"
	"github.com/stowroute/stowroute/solver/format/internal/word"
	"github.com/stowroute/stowroute/solver/model"
)

// A Book does not change once it is read, and is safe for concurrent use.
type Book struct {
	entries []Entry
	// source is what it takes to write the book again.
	source source

	// These indexes are made when they are first needed.
	addresses func() *address.Index
	customers func() *customerIndex
}

func newBook(entries []Entry, from source) *Book {
	b := &Book{entries: entries, source: from}
	b.addresses = sync.OnceValue(func() *address.Index {
		index := &address.Index{}
		for i := range entries {
			index.Add(address.Parse(entries[i].Address))
		}
		return index
	})
	b.customers = sync.OnceValue(func() *customerIndex { return newCustomerIndex(entries) })
	return b
}

// Entries lists the book's rows. The caller must not change them.
func (b *Book) Entries() []Entry { return b.entries }

// An Entry is a row of a book.
type Entry struct {
	// Row counts from 1, as the rows of a sheet do.
	Row int
	// Any two of Number, Customer and Address may be empty. The parts of an address have commas between them.
	Number, Customer, Address string
	// Location and Precision are empty if the row has no place.
	model.Location
	Precision Precision
	// Answer is what a geocoder has said of the address. A row that has one is not looked up again.
	Answer string

	// Windows are in order. One alone belongs in [model.Customer.Window].
	Windows []model.Window
	// Service is nil if the row gives no service time.
	Service *time.Duration
}

// HasPlace reports whether the row has coordinates.
func (e *Entry) HasPlace() bool { return e.Geo != nil || e.Point != nil }

// A Precision says how closely a place is known.
type Precision string

// These are the precisions, from the best.
const (
	// Given is that of a place that a person gave.
	Given    Precision = "given"
	House    Precision = "house"
	Street   Precision = "street"
	Postcode Precision = "postcode"
	Town     Precision = "town"
)

// IsRough reports whether a place is known only to its street, postcode or town. The notes and the driver's sheet must
// say so.
func (p Precision) IsRough() bool { return p == Street || p == Postcode || p == Town }

// precisionsByWord also has the words of other geocoders.
var precisionsByWord = word.Index(map[Precision]string{
	Given:    `given manual exact corrected`,
	House:    `house building address rooftop interpolated rangeinterpolated`,
	Street:   `street road geometriccenter`,
	Postcode: `postcode postalcode zip`,
	Town:     `town city village locality approximate`,
})
