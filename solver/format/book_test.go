package format

import (
	"errors"
	"testing"

	"github.com/stowroute/stowroute/solver/model"
)

func TestABooksGapsAreFilled(t *testing.T) {
	book, err := NewAddressBook(false)
	if err != nil {
		t.Fatal(err)
	}
	stops := []Place{{Number: "7", Customer: "Ash", Address: "Landstrasse 5, Vaduz"}}
	gaps, err := book.Gaps(stops)
	if err != nil || len(gaps) != 1 || gaps[0] != stops[0] {
		t.Fatalf("got %v, %v", gaps, err)
	}
	gaps[0].Geo = &model.Geo{Lat: 47.1, Lon: 9.5}
	gaps[0].Precision = "street"
	gaps[0].Answer = "a map"
	book, err = book.Record(gaps)
	if err != nil {
		t.Fatal(err)
	}
	const want = "number,customer,address,lat,lon,precision,geocoder\n" +
		"7,Ash,\"Landstrasse 5, Vaduz\",47.100000,9.500000,street,a map\n"
	if got := string(book.Bytes()); got != want {
		t.Errorf("got %s", got)
	}
	if found := book.Find([]Place{{Address: "5 LANDSTR."}})[0]; found.Row != 2 || *found.Geo != *gaps[0].Geo {
		t.Errorf("got %+v", found)
	}
}

func TestAFaultOfABookHasItsPlace(t *testing.T) {
	_, err := ReadAddressBook([]byte("customer,lat,lon\nAsh,north,2\n"), Options{})
	if fault, ok := errors.AsType[*Error](err); !ok || fault.Line != 2 || fault.Column != "lat" {
		t.Errorf("got %v", err)
	}
}

func TestTwoSpellingsOfAnAddressHaveOneKey(t *testing.T) {
	a := ParseAddress("Mühlstr. 5 A, D-01067 Dresden")
	b := ParseAddress("MUEHLSTRASSE 5a, DE-1067 DRESDEN")
	if a.Key() != b.Key() {
		t.Errorf("%+v differs from %+v", a.Key(), b.Key())
	}
}
