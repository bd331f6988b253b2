package format

import (
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/stowroute/stowroute/solver/model"
)

var (
	customers = []string{"a", "b"}
	matrices  = map[string]string{
		"bare":        "0,1.5,2\n3,0,x\n5,6,0\n",
		"German":      "0;1,5;2\n3;0;x\n5;6;0\n",
		"many commas": "0,0;1,5;2,0\n3,0;0,0;x\n5,0;6,0;0,0\n",
		"capitals":    "DEPOT,A,B\n0,1.5,2\n3,0,-\n5,6,0\n",
		"named":       ",b,depot,a\na,closed,3,\nb,,5,6\ndepot,2,,1.5\n",
		"a heading":   "depot,a,b\n0,1.5,2\n3,0,-\n5,6,0\n",
		"OSRM":        `{"code":"Ok","distances":[[0,1500,2000],[3000,0,null],[5000,6000,0]],"sources":[]}`,
	}
)

func TestMatricesReadAlike(t *testing.T) {
	want := &Matrix{Values: [][]float64{{0, 1.5, 2}, {3, 0, 0}, {5, 6, 0}}, Closed: []model.Road{{From: 1, To: 2}}}
	for name, text := range matrices {
		if got, err := ReadMatrix([]byte(zipped(text)), Distances, customers, Options{}); !reflect.DeepEqual(got, want) {
			t.Errorf("%s: %+v, %v", name, got, err)
		}
	}
}

func TestMatrixRefusals(t *testing.T) {
	for want, text := range map[string]string{
		"has 2 rows, but the depot and the customers need 3": "0,1,2\n1,0,2\n",
		`line 2: entry 3, "", is empty`:                      "0,1,2\n1,0\n1,2,0\n",
		`line 3: entry 1, "-1", is negative`:                 "0,1,2\n1,0,2\n-1,2,0\n",
		`neither "depot" nor "c" is a customer`:              "depot,a,c\n0,1,2\n1,0,2\n1,2,0\n",
		"has no durations":                                   matrices["OSRM"],
		`is the error "TooBig"`:                              `{"code":"TooBig"}`,
	} {
		_, err := ReadMatrix([]byte(text), Durations, customers, Options{})
		refused(t, err, want)
	}
}

func FuzzReadMatrix(f *testing.F) {
	for _, seed := range matrices {
		f.Add([]byte(seed))
	}
	f.Add([]byte(`{"distances":[[0,-1,2],[3,0,4],[5,6,0]],"sources":[{"location":[0,1]},{},{"location":[0,0],"distance":4}]}`))
	f.Fuzz(func(t *testing.T, data []byte) {
		m, err := ReadMatrix(data, Distances, customers, Options{Places: []model.Location{{Geo: &model.Geo{}}, {}, {Geo: &model.Geo{Lat: 1}}}})
		soundOrRefused(t, err, func() bool {
			return len(m.Values) == 3 && !slices.ContainsFunc(m.Values, func(row []float64) bool { return len(row) != 3 || slices.Min(row) < 0 })
		})
	})
}

func TestAnOSRMReplyIsMatchedToThePlaces(t *testing.T) {
	at := func(lat float64) model.Location { return model.Location{Geo: &model.Geo{Lat: lat, Lon: 13}} }
	// The last place was moved 1,500 m onto a road.
	const places = `[{"location":[13,52],"distance":0},{"location":[13,52.002],"distance":3},{"location":[13,52.5135],"distance":1500}]`
	reply := []byte(`{"durations":[[0,1,2],[3,0,4],[5,6,0]],"sources":` + places + `,"destinations":` + places + `}`)
	for _, c := range []struct {
		places []model.Location
		want   [][]float64
	}{
		{[]model.Location{at(52), at(52.002), at(52.5)}, [][]float64{{0, 1, 2}, {3, 0, 4}, {5, 6, 0}}},
		{[]model.Location{at(52.002), at(52.5), at(52)}, [][]float64{{0, 4, 3}, {6, 0, 5}, {1, 2, 0}}},
		{[]model.Location{{}, at(52.5), at(52.002)}, [][]float64{{0, 2, 1}, {5, 0, 6}, {3, 4, 0}}},
	} {
		if got, err := ReadMatrix(reply, Durations, customers, Options{Places: c.places}); err != nil || !reflect.DeepEqual(got.Values, c.want) {
			t.Errorf("%+v, %v; want %v", got, err, c.want)
		}
	}
	_, err := ReadMatrix(reply, Durations, customers, Options{Places: []model.Location{at(52), at(52.002), at(52.9)}})
	refused(t, err, `no location within 1000 m of "b", at 52.9, 13`)
}

func TestAMatrixThatNamesItsDepotMayHaveOtherPlaces(t *testing.T) {
	const table = ",later,b,Depot,a\nlater,0,9,9,9\nb,9,0,4,5\nDepot,9,2,0,1\na,9,3,6,0\n"
	m, err := ReadMatrix([]byte(table), Distances, []string{"a", "b"}, Options{})
	if err != nil || !reflect.DeepEqual(m.Values, [][]float64{{0, 1, 2}, {6, 0, 3}, {4, 5, 0}}) {
		t.Errorf("got %v, %v", m, err)
	}
	if _, err := ReadMatrix([]byte(strings.ReplaceAll(table, "Depot", "yard")), Distances, []string{"a", "b"}, Options{}); err == nil {
		t.Error("either of two places was taken for the depot")
	}
}

func TestALargeMatrixMayBeLargerThanOtherFiles(t *testing.T) {
	const nodes, entry = 1200, "12345.678901234567890123"
	text := []byte(strings.Repeat(strings.Repeat(entry+",", nodes-1)+entry+"\n", nodes))
	m, err := ReadMatrix(text, Distances, make([]string, nodes-1), Options{})
	if err != nil || len(text) <= MaxBytes || int(m.Values[nodes-1][nodes-2]) != 12345 {
		t.Fatalf("%d bytes: %v", len(text), err)
	}
	if _, err := ReadMatrix(text, Distances, customers, Options{}); err == nil || !strings.Contains(err.Error(), "over the limit") {
		t.Errorf("for two customers: %v", err)
	}
}
