package format

import (
	"strings"

	"github.com/stowroute/stowroute/solver/format/internal/address"
	"github.com/stowroute/stowroute/solver/format/internal/fault"
	"github.com/stowroute/stowroute/solver/format/internal/orders"
	"github.com/stowroute/stowroute/solver/format/internal/places"
	"github.com/stowroute/stowroute/solver/model"
)

// An AddressBook gives customers their places, windows and service times, by number, address or name. It does not
// change once it is read, and is safe for concurrent use.
type AddressBook struct{ book *places.Book }

// A Place is a row of an [AddressBook], or a stop to look for in one.
type Place struct {
	// Row is that of the book's table, or 0.
	Row                       int
	Number, Customer, Address string
	// Geo and Precision are empty if the place is not known. A precision is given, house, street, postcode or town.
	Geo       *model.Geo
	Precision string
	// Answer is what a geocoder has said of the address. A row that has one is not looked up again.
	Answer string
}

// ReadAddressBook reads an address book from CSV or XLSX. The data must not change afterwards. A fault in the file is
// an [*Error].
func ReadAddressBook(data []byte, options Options) (*AddressBook, error) {
	return exportedBook(places.Read(data, places.Options{File: options.forFile(), Headings: options.forHeadings()}))
}

// NewAddressBook makes a book with no rows, whose file is CSV or else XLSX.
func NewAddressBook(asWorkbook bool) (*AddressBook, error) {
	return exportedBook(places.New(asWorkbook))
}

func exportedBook(book *places.Book, err error) (*AddressBook, error) {
	if err != nil {
		return nil, exported(fault.InTable(orders.PlacesTable, err))
	}
	return &AddressBook{book: book}, nil
}

// Bytes gives the book's file. The caller must not change it.
func (b *AddressBook) Bytes() []byte { return b.book.Bytes() }

// Places lists the rows of the book.
func (b *AddressBook) Places() []Place {
	rows := make([]Place, len(b.book.Entries()))
	for i, entry := range b.book.Entries() {
		rows[i] = exportedPlace(entry)
	}
	return rows
}

// Find gives the row of each of some stops, by their numbers, names and addresses. That of a stop which the book
// lacks, or could have at several places, is the zero value.
func (b *AddressBook) Find(stops []Place) []Place {
	rows := make([]Place, len(stops))
	for i, match := range b.book.Find(wantedOf(stops)) {
		rows[i] = exportedPlace(match.Entry)
	}
	return rows
}

// Gaps lists the addresses to look up so that some stops have places, each of them once. It leaves out those that a
// geocoder has answered before. Its error says that the book cannot hold the answers.
func (b *AddressBook) Gaps(stops []Place) ([]Place, error) {
	var gaps []Place
	for _, gap := range b.book.Gaps(wantedOf(stops)) {
		gaps = append(gaps, Place{Number: gap.Number, Customer: gap.Customer, Address: gap.Address})
	}
	if len(gaps) == 0 {
		return nil, nil
	}
	return gaps, exported(b.book.CheckWritable())
}

// Record gives the book with some gaps filled. Each has its answer, and a place only if that can be trusted.
//
// An answer goes into the rows with its address that have neither a place nor an answer, or else into a new row. One
// that has a Row revises that row of this very book, unless its precision is given. Any columns that are needed are
// added on the right, and all else in the file stays as it is.
func (b *AddressBook) Record(answers []Place) (*AddressBook, error) {
	entries := make([]places.Entry, len(answers))
	for i, own := range answers {
		entries[i] = places.Entry{
			Row:       own.Row,
			Number:    own.Number,
			Customer:  own.Customer,
			Address:   own.Address,
			Location:  model.Location{Geo: own.Geo},
			Precision: places.Precision(own.Precision),
			Answer:    own.Answer,
		}
	}
	return exportedBook(b.book.Record(entries))
}

func wantedOf(stops []Place) []places.Wanted {
	wanted := make([]places.Wanted, len(stops))
	for i, stop := range stops {
		wanted[i] = places.Wanted{Number: stop.Number, Customer: stop.Customer, Address: stop.Address}
	}
	return wanted
}

func exportedPlace(entry places.Entry) Place {
	place := Place{
		Row:       entry.Row,
		Number:    entry.Number,
		Customer:  entry.Customer,
		Address:   entry.Address,
		Precision: string(entry.Precision),
		Answer:    entry.Answer,
	}
	if entry.Geo != nil {
		place.Geo = new(*entry.Geo)
	}
	return place
}

// An Address is the parts of a postal address that say where it is, spelled as they were written. Any may be empty.
type Address struct {
	Street, House string
	// Line is the street with the house number, in the order in which they were written.
	Line           string
	Postcode, Town string
	// Country is a code of ISO 3166 in lower case.
	Country string
}

// ParseAddress takes an address apart. It leaves out flats, phone numbers and the lines that name a person.
func ParseAddress(text string) Address {
	a := address.Parse(text)
	return Address{
		Street:   a.Street,
		House:    a.House,
		Line:     a.Line,
		Postcode: a.Postcode,
		Town:     a.Town,
		Country:  a.Country,
	}
}

// Key gives an address with each part in one spelling, whatever its case, accents and abbreviations, so that the parts
// of two can be compared.
func (a Address) Key() Address {
	street := address.NameKey(a.Street)
	house := address.HouseKey(a.House)
	return Address{
		Street:   street,
		House:    house,
		Line:     strings.TrimSpace(street + " " + house),
		Postcode: address.PostcodeKey(a.Postcode),
		Town:     address.NameKey(a.Town),
		Country:  a.Country,
	}
}
