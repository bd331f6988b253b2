// Package geocodetest has a stand-in for Nominatim, for tests. It answers /search as the real one does, from a list of
// houses, and falls back on a street, a postcode or a town.
package geocodetest

import (
	"encoding/json"
	"fmt"
	"net/http"
	"net/http/httptest"
	"slices"
	"strconv"
	"strings"
	"sync"
	"testing"
	"unicode"
)

// A House is on the stand-in's map.
type House struct {
	Street, Number, Postcode, Town string
	Lat, Lon                       float64
}

// Server is the stand-in, on loopback.
type Server struct {
	URL    string
	houses []House

	lock     sync.Mutex
	requests []*http.Request
	fault    Fault
}

// A Fault answers a request in its own way, or hands it to the engine.
type Fault func(w http.ResponseWriter, r *http.Request, engine http.Handler)

// Nominatim starts a server that knows some houses, until the test ends. It knows no abbreviations.
func Nominatim(t testing.TB, houses ...House) *Server {
	s := &Server{houses: houses}
	listening := httptest.NewServer(s)
	t.Cleanup(listening.Close)
	s.URL = listening.URL
	return s
}

// Set replaces the fault. With nil the server works.
func (s *Server) Set(fault Fault) {
	s.lock.Lock()
	defer s.lock.Unlock()
	s.fault = fault
}

// Requests lists all that the server has been sent.
func (s *Server) Requests() []*http.Request {
	s.lock.Lock()
	defer s.lock.Unlock()
	return slices.Clone(s.requests)
}

// Queries lists the text of each search so far.
func (s *Server) Queries() []string {
	var queries []string
	for _, r := range s.Requests() {
		queries = append(queries, r.URL.Query().Get("q"))
	}
	return queries
}

func (s *Server) ServeHTTP(w http.ResponseWriter, r *http.Request) {
	s.lock.Lock()
	s.requests = append(s.requests, r)
	fault := s.fault
	s.lock.Unlock()
	if fault != nil {
		fault(w, r, http.HandlerFunc(s.search))
	} else {
		s.search(w, r)
	}
}

func (s *Server) search(w http.ResponseWriter, r *http.Request) {
	query := r.URL.Query()
	w.Header().Set("Content-Type", "application/json; charset=utf-8")
	switch {
	case r.URL.Path != "/search":
		http.NotFound(w, r)
		return
	case query.Get("q") == "" || query.Get("format") != "jsonv2":
		w.WriteHeader(http.StatusBadRequest)
		_, _ = w.Write([]byte(`{"error":{"code":400,"message":"Nothing to search for."}}`))
		return
	}
	places := s.placesFor(wordsOf(query.Get("q")))
	if limit, err := strconv.Atoi(query.Get("limit")); err == nil {
		places = places[:min(len(places), max(limit, 1))]
	}
	if query.Get("addressdetails") != "1" {
		for i := range places {
			places[i].Address = nil
		}
	}
	_ = json.NewEncoder(w).Encode(places)
}

// A place is a result in the format jsonv2.
type place struct {
	Licence  string            `json:"licence"`
	Lat      string            `json:"lat"`
	Lon      string            `json:"lon"`
	Category string            `json:"category"`
	Type     string            `json:"type"`
	Rank     int               `json:"place_rank"`
	Name     string            `json:"name"`
	Address  map[string]string `json:"address,omitempty"`
}

// placesFor gives the finest places that have each word of a query but its numbers. As with the real server, a
// postcode that does not fit only puts a place further down.
func (s *Server) placesFor(words []string) []place {
	for _, describe := range []func(House, []string) (place, bool){asHouse, asStreet, asPostcode, asTown} {
		var inPostcode, others []place
		for _, h := range s.houses {
			found, fits := describe(h, words)
			isSame := func(other place) bool { return fmt.Sprint(other.Address) == fmt.Sprint(found.Address) }
			if !fits || slices.ContainsFunc(inPostcode, isSame) || slices.ContainsFunc(others, isSame) {
				continue
			}
			found.Licence = "Data © OpenStreetMap contributors, ODbL 1.0. http://osm.org/copyright"
			found.Lat = fmt.Sprintf("%.7f", h.Lat)
			found.Lon = fmt.Sprintf("%.7f", h.Lon)
			if hasAll(words, h.Postcode) {
				inPostcode = append(inPostcode, found)
			} else {
				others = append(others, found)
			}
		}
		if places := append(inPostcode, others...); len(places) > 0 {
			return places
		}
	}
	return []place{}
}

func asHouse(h House, words []string) (place, bool) {
	found, fits := asStreet(h, words)
	found.Address["house_number"] = h.Number
	return place{Category: "place", Type: "house", Rank: 30, Address: found.Address}, fits && hasAll(words, h.Number)
}

func asStreet(h House, words []string) (place, bool) {
	address := map[string]string{"road": h.Street, "town": h.Town, "postcode": h.Postcode}
	found := place{Category: "highway", Type: "residential", Rank: 26, Name: h.Street, Address: address}
	return found, hasAll(words, h.Street) && hasOnly(words, h.Street, h.Number, h.Postcode, h.Town)
}

// asPostcode has the rank that the real server gives to most postcodes, which is that of a part of a town.
func asPostcode(h House, words []string) (place, bool) {
	address := map[string]string{"postcode": h.Postcode}
	found := place{Category: "place", Type: "postcode", Rank: 21, Name: h.Postcode, Address: address}
	return found, hasAll(words, h.Postcode) && hasOnly(words, h.Postcode, h.Town)
}

func asTown(h House, words []string) (place, bool) {
	address := map[string]string{"town": h.Town}
	found := place{Category: "boundary", Type: "administrative", Rank: 16, Name: h.Town, Address: address}
	return found, hasAll(words, h.Town) && hasOnly(words, h.Town)
}

func wordsOf(text string) []string {
	isSign := func(r rune) bool { return !unicode.IsLetter(r) && !unicode.IsDigit(r) }
	return strings.FieldsFunc(strings.ToLower(text), isSign)
}

func hasAll(words []string, text string) bool {
	return !slices.ContainsFunc(wordsOf(text), func(word string) bool { return !slices.Contains(words, word) })
}

// hasOnly reports whether each word is in one of some texts, or starts with a digit.
func hasOnly(words []string, texts ...string) bool {
	known := wordsOf(strings.Join(texts, " "))
	isStray := func(word string) bool { return !unicode.IsDigit(rune(word[0])) && !slices.Contains(known, word) }
	return !slices.ContainsFunc(words, isStray)
}
