package vroom

import (
	"reflect"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/stowroute/stowroute/solver/format/internal/formattest"
	"github.com/stowroute/stowroute/solver/model"
)

// An example is the text of a file, and what is to come of it.
type example struct{ text, want string }

func readProblem(text string) (*model.Problem, error) { return Read(text, nil) }

func read(t *testing.T, text string) *model.Instance {
	t.Helper()
	p, err := readProblem(text)
	if err != nil {
		t.Fatalf("%v, in:\n%.400q", err, text)
	}
	return &p.Instance
}

// refusals checks that each text is refused with some words.
func refusals(t *testing.T, examples []example) {
	t.Helper()
	for _, e := range examples {
		_, err := readProblem(e.text)
		formattest.Refused(t, err, e.want)
	}
}

func TestVROOM(t *testing.T) {
	seconds := [][]float64{{0, 21, 20, 23}, {12, 0, 10, 13}, {2, 1, 0, 3}, {32, 31, 30, 0}}
	formattest.Same(t, "by time", read(t, formattest.VROOM), &model.Instance{
		Depots: []model.Depot{{Name: "depot-2"}},
		Vehicles: []model.Vehicle{
			{
				Name: "type-1", Count: 1, IDs: formattest.Numbered(7), Capacity: 40, Volume: 6,
				Skills: &[]string{"3"}, Depot: "depot", FixedCost: 90, DistanceCost: new(1.0),
				Window: &model.Window{Open: 8 * time.Hour, Close: 16 * time.Hour},
			},
			{
				Name: "type-2", Count: 1, IDs: formattest.Numbered(8), Capacity: 20, Volume: 3,
				MaxStops: 4, Depot: "depot-2", End: &model.End{Open: true}, DistanceCost: new(1.0),
			},
		},
		Customers: []model.Customer{
			{
				Name: "1", Weight: 5, Volume: 2, Service: 5 * time.Minute, Skills: []string{"3"},
				Details: map[string]string{"description": "back door"},
			},
			{Name: "2", Weight: 7, Volume: 1, Service: time.Minute, Windows: []model.Window{
				{Open: 30000 * time.Second, Close: 32000 * time.Second},
				{Open: 50000 * time.Second, Close: 52000 * time.Second},
			}},
		},
		Travel: model.Travel{Distances: seconds, Durations: seconds},
	})
}

func TestVROOMPlacesAndTimestamps(t *testing.T) {
	const text = `{
		"vehicles": [
			{"id": 1, "start": [-1.5, 53.8], "end": [-1.5, 53.8]},
			{"id": 2, "start": [-1.5, 53.8], "end": [-1.5, 53.8]}
		],
		"jobs": [{"id": 1, "location": [-1.6, 53.9], "time_windows": [[1799654400, 1799658000]]}]}`
	var notes string
	p, err := Read(text, func(note string) { notes += note })
	if err != nil {
		t.Fatal(err)
	}
	in := &p.Instance
	c := in.Customers[0]
	place := model.Geo{Lat: 53.9, Lon: -1.6}
	window := model.Window{Open: 8 * time.Hour, Close: 9 * time.Hour}
	if *c.Geo != place || *c.Window != window || !strings.Contains(notes, "2027-01-11 00:00 UTC") {
		t.Errorf("got %s with %s", formattest.Spell(t, in), notes)
	}
	isOneType := len(in.Vehicles) == 1 && reflect.DeepEqual(in.Vehicles[0].IDs, formattest.Numbered(1, 2))
	if !isOneType || len(in.Depots) != 0 {
		t.Errorf("like vehicles are not one type: %s", formattest.Spell(t, in))
	}
}

func TestVROOMCostsOfTimeAndDistanceAddUp(t *testing.T) {
	in := read(t, `{
		"vehicles": [{"id": 1, "start_index": 0, "end_index": 0, "costs": {"per_hour": 7200, "per_km": 5}}],
		"jobs": [{"id": 1, "location_index": 1}],
		"matrices": {"car": {"durations": [[0, 60], [70, 0]], "distances": [[0, 1000], [2000, 0]]}}}`)
	if want := [][]float64{{0, 125}, {150, 0}}; !reflect.DeepEqual(in.Travel.Distances, want) {
		t.Errorf("legs cost %v, want %v", in.Travel.Distances, want)
	}
}

func TestWhatVROOMHasAndWeLackIsRefusedByName(t *testing.T) {
	vehicle := func(with string) string {
		return strings.Replace(formattest.VROOM, `"id": 8,`, `"id": 8, `+with+",", 1)
	}
	job := func(with string) string {
		return strings.Replace(formattest.VROOM, `"id": 2,`, `"id": 2, `+with+",", 1)
	}
	refusals(t, []example{
		{
			text: strings.Replace(formattest.VROOM, `"jobs"`, `"shipments": [{}], "jobs"`, 1),
			want: "shipments: Stowroute does not model",
		},
		{text: vehicle(`"breaks": [{"id": 1, "service": 1800}]`), want: "vehicles[1].breaks: Stowroute does not"},
		{text: vehicle(`"steps": [{"type": "start"}]`), want: "vehicles[1].steps: Stowroute does not"},
		{text: vehicle(`"speed_factor": 0.8`), want: "vehicles[1].speed_factor: Stowroute does not"},
		{text: vehicle(`"profile": "bike"`), want: "vehicles[1].profile: Stowroute does not"},
		{text: vehicle(`"max_distance": 9000`), want: "vehicles[1].max_distance: Stowroute does not"},
		{
			text: strings.Replace(formattest.VROOM, `"start_index": 3`, `"end_index": 3`, 1),
			want: "vehicles[1].start: Stowroute does not",
		},
		{
			text: strings.Replace(job(`"service_per_type": {"van": 3}`), `"id": 8,`, `"id": 8, "type": "van",`, 1),
			want: "jobs[1].service_per_type: Stowroute does not",
		},
		{
			text: strings.Replace(formattest.VROOM, "[5, 2]", "[5, 2, 1]", 1),
			want: "jobs[0].delivery: Stowroute does not",
		},
		{
			text: strings.Replace(formattest.VROOM, "[10, 0,", "[null, 0,", 1),
			want: "line 10: a list of this VROOM problem has null",
		},
		{text: job(`"service": "long"`), want: "line 8: jobs.service of this VROOM problem"},
		{text: vehicle(`]`), want: "line 4: the VROOM problem cannot be read"},
		{
			text: strings.Replace(formattest.VROOM, `"location_index": 0`, `"location_index": 9`, 1),
			want: "has no entry from index 2 to index 9",
		},
		{
			text: strings.Replace(formattest.VROOM, `"location_index": 0,`, "", 1),
			want: "jobs[1].location_index: is needed beside a ma",
		},
	})
}

func TestAJobMayDeliverAndPickUp(t *testing.T) {
	p, err := readProblem(`{
		"vehicles": [{"id": 1, "start": [1, 1]}],
		"jobs": [{"id": 2, "location": [1, 2], "delivery": [3], "pickup": [4]}]}`)
	if err != nil {
		t.Fatal(err)
	}
	want := []model.Item{{Name: "pickup", Weight: 4, Pickup: true}}
	if c := p.Customers[0]; p.Loading.PickupsLast || c.Name != "2" || c.Weight != 3 || !slices.Equal(c.Items, want) {
		t.Errorf("got %+v", p)
	}
}
