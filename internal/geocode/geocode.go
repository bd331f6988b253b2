// Package geocode fills an address book from Nominatim, or from a GeoNames table of postcodes.
//
// [Parse] reads the value of --geocoder, and [Geocoder.Fill] gives some stops their places in a book's file:
//
//	geocoder, err := geocode.Parse("nominatim=http://localhost:8080", geocode.DefaultRate)
//	result, err := geocoder.Fill(ctx, "places.csv", stops, geocode.Options{Depots: depots, Progress: show})
//	for _, note := range result.Notes() { ... } // Show them after an error too.
//
// The orders are then read with result.Book, or with the file, and [notes.OnCredits] gives the credit to show.
// Package geocodetest has a server for tests.
package geocode

import (
	"context"
	"errors"
	"fmt"
	"strings"
	"time"

	"github.com/stowroute/stowroute/internal/notes"
	"github.com/stowroute/stowroute/solver/format"
	"github.com/stowroute/stowroute/solver/model"
)

// DefaultRate is in requests a second. It is the most that the public Nominatim allows.
const DefaultRate = 1

// A Geocoder finds where addresses are.
type Geocoder struct {
	source source
	// credit stands in each row that it gives a place.
	credit string
	// isCostly is set if an answer would take a request to get again.
	isCostly bool
}

// A source is one kind of geocoder.
type source interface {
	// prepare is told all the addresses before any is asked for.
	prepare(ctx context.Context, addresses []format.Address) error
	locate(ctx context.Context, address format.Address) (finding, error)
}

// A finding is what a source has for an address. The zero value means that it has nothing.
type finding struct {
	geo       model.Geo
	precision precision
	// doubt says why the place is not to be trusted, if it is not.
	doubt string
}

// A precision is as a book has it.
type precision string

const (
	given    precision = "given"
	house    precision = "house"
	street   precision = "street"
	postcode precision = "postcode"
	town     precision = "town"
)

// precisions are those that a geocoder can reach, from the best.
var precisions = []precision{house, street, postcode, town}

// Parse reads a value such as nominatim=URL or postcodes=FILE. The rate is the most requests a second to a server.
// Its error never quotes the value, since a URL may hold a key.
func Parse(value string, rate float64) (*Geocoder, error) {
	const slowest, fastest = 0.001, 10_000
	if !(rate >= slowest && rate <= fastest) {
		return nil, fmt.Errorf("--geocoder-rate must be from %g to %d requests a second", slowest, fastest)
	}
	kind, where, _ := strings.Cut(value, "=")
	where = strings.TrimSpace(where)
	kind = strings.ToLower(strings.TrimSpace(kind))
	switch {
	case kind == "nominatim" && where == "":
		return nil, errors.New("there is no default server; give one, as in nominatim=http://localhost:8080")
	case kind == "nominatim":
		server, err := newNominatim(where, time.Duration(float64(time.Second)/rate))
		if err != nil {
			return nil, err
		}
		return &Geocoder{source: server, credit: notes.OpenStreetMap, isCostly: true}, nil
	case kind == "postcodes" && where != "":
		table, err := newPostcodeTable(where)
		if err != nil {
			return nil, err
		}
		return &Geocoder{source: table, credit: notes.GeoNames}, nil
	}
	return nil, errors.New("the geocoder must be nominatim=URL, or postcodes=FILE for a table from GeoNames")
}

// postcodeArea gives the district of a British, Canadian or Dutch postcode, and any other postcode whole. Maps and
// tables seldom have the finer parts right. The postcode is a key.
func postcodeArea(key string) string {
	const digits = "0123456789"
	switch {
	case strings.Trim(key, digits) == "":
		return key
	case strings.ContainsAny(key[:1], digits):
		return key[:len(key)-len(strings.TrimLeft(key, digits))]
	case len(key) >= len("m11aa"):
		return key[:len(key)-len("1aa")]
	}
	return key
}
