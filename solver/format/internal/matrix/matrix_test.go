package matrix

import (
	"reflect"
	"strings"
	"testing"

	"github.com/stowroute/stowroute/solver/format/internal/formattest"
	"github.com/stowroute/stowroute/solver/format/internal/table"
	"github.com/stowroute/stowroute/solver/model"
)

// An example is the text of a file, and what is to come of it.
type example struct{ text, want string }

var (
	customers = []string{"a", "b"}
	distances = Options{OfDistances: true, Customers: customers}
)

func read(text string, options Options) (*Matrix, error) {
	file, err := table.Open([]byte(text), table.MaxBytes, table.Options{})
	if err != nil {
		return nil, err
	}
	return Read(file, options)
}

func TestMatricesReadAlike(t *testing.T) {
	want := &Matrix{Values: [][]float64{{0, 1.5, 2}, {3, 0, 0}, {5, 6, 0}}, Closed: []model.Road{{From: 1, To: 2}}}
	for name, text := range formattest.Matrices {
		if got, err := read(formattest.Zipped(text), distances); !reflect.DeepEqual(got, want) {
			t.Errorf("%s: %+v, %v", name, got, err)
		}
	}
}

func TestMatrixRefusals(t *testing.T) {
	for _, e := range []example{
		{text: "0,1,2\n1,0,2\n", want: "has 2 rows, but the depot and the customers need 3"},
		{text: "0,1,2\n1,0\n1,2,0\n", want: `line 2: entry 3, "", is empty`},
		{text: "0,1,2\n1,0,2\n-1,2,0\n", want: `line 3: entry 1, "-1", is negative`},
		{text: "depot,a,c\n0,1,2\n1,0,2\n1,2,0\n", want: `neither "depot" nor "c" is a customer`},
		{text: formattest.Matrices["OSRM"], want: "has no durations"},
		{text: `{"code":"TooBig"}`, want: `is the error "TooBig"`},
	} {
		_, err := read(e.text, Options{Customers: customers})
		formattest.Refused(t, err, e.want)
	}
}

func TestAnOSRMReplyIsMatchedToThePlaces(t *testing.T) {
	at := func(lat float64) model.Location { return model.Location{Geo: &model.Geo{Lat: lat, Lon: 13}} }
	// The last place was moved 1,500 m onto a road.
	const places = `[
		{"location":[13,52],"distance":0},
		{"location":[13,52.002],"distance":3},
		{"location":[13,52.5135],"distance":1500}
	]`
	const reply = `{"durations":[[0,1,2],[3,0,4],[5,6,0]],"sources":` + places + `,"destinations":` + places + `}`
	for _, c := range []struct {
		places []model.Location
		want   [][]float64
	}{
		{places: []model.Location{at(52), at(52.002), at(52.5)}, want: [][]float64{{0, 1, 2}, {3, 0, 4}, {5, 6, 0}}},
		{places: []model.Location{at(52.002), at(52.5), at(52)}, want: [][]float64{{0, 4, 3}, {6, 0, 5}, {1, 2, 0}}},
		{places: []model.Location{{}, at(52.5), at(52.002)}, want: [][]float64{{0, 2, 1}, {5, 0, 6}, {3, 4, 0}}},
	} {
		got, err := read(reply, Options{Customers: customers, Places: c.places})
		if err != nil || !reflect.DeepEqual(got.Values, c.want) {
			t.Errorf("%+v, %v; want %v", got, err, c.want)
		}
	}
	elsewhere := []model.Location{at(52), at(52.002), at(52.9)}
	_, err := read(reply, Options{Customers: customers, Places: elsewhere})
	formattest.Refused(t, err, `no location within 1000 m of "b", at 52.9, 13`)
}

func TestAMatrixThatNamesItsDepotMayHaveOtherPlaces(t *testing.T) {
	const text = ",later,b,Depot,a\nlater,0,9,9,9\nb,9,0,4,5\nDepot,9,2,0,1\na,9,3,6,0\n"
	m, err := read(text, distances)
	if err != nil || !reflect.DeepEqual(m.Values, [][]float64{{0, 1, 2}, {6, 0, 3}, {4, 5, 0}}) {
		t.Errorf("got %v, %v", m, err)
	}
	if _, err := read(strings.ReplaceAll(text, "Depot", "yard"), distances); err == nil {
		t.Error("either of two places was taken for the depot")
	}
}

func TestLabelsAreMatchedButForCaseAndSpacing(t *testing.T) {
	options := Options{Customers: []string{"York (shop)", "Elm Court"}}
	m, err := read("elm  court,York,YORK (shop)\n0,1,2\n3,0,4\n5,6,0\n", options)
	if err != nil || !reflect.DeepEqual(m.Values, [][]float64{{0, 4, 3}, {6, 0, 5}, {1, 2, 0}}) {
		t.Errorf("got %v, %v", m, err)
	}
}
