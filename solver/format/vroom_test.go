package format

import (
	"reflect"
	"strings"
	"testing"
	"time"

	"github.com/stowroute/stowroute/solver/model"
)

const vroomProblem = `{
"vehicles": [
  {"id": 7, "start_index": 2, "end_index": 2, "capacity": [40, 6], "skills": [3], "time_window": [28800, 57600], "costs": {"fixed": 90}},
  {"id": 8, "start_index": 3, "capacity": [20, 3], "max_tasks": 4}
],
"jobs": [
  {"id": 1, "location_index": 1, "delivery": [5, 2], "service": 300, "skills": [3], "description": "back door"},
  {"id": 2, "location_index": 0, "delivery": [7, 1], "setup": 60, "time_windows": [[30000, 32000], [50000, 52000]]}
],
"matrices": {"car": {"durations": [[0, 1, 2, 3], [10, 0, 12, 13], [20, 21, 0, 23], [30, 31, 32, 0]]}}
}
`

func TestVROOM(t *testing.T) {
	seconds := [][]float64{{0, 21, 20, 23}, {12, 0, 10, 13}, {2, 1, 0, 3}, {32, 31, 30, 0}}
	same(t, "by time", read(t, vroomProblem), &model.Instance{
		Depots: []model.Depot{{Name: "depot-2"}},
		Vehicles: []model.Vehicle{
			{
				Name: "type-1", Count: 1, IDs: numbered(7), Capacity: 40, Volume: 6, Skills: &[]string{"3"}, Depot: "depot",
				FixedCost: 90, DistanceCost: new(1.0), Window: &model.Window{Open: 8 * time.Hour, Close: 16 * time.Hour},
			},
			{Name: "type-2", Count: 1, IDs: numbered(8), Capacity: 20, Volume: 3, MaxStops: 4, Depot: "depot-2", End: &model.End{Open: true}, DistanceCost: new(1.0)},
		},
		Customers: []model.Customer{
			{Name: "1", Weight: 5, Volume: 2, Service: 5 * time.Minute, Skills: []string{"3"}, Details: map[string]string{"description": "back door"}},
			{Name: "2", Weight: 7, Volume: 1, Service: time.Minute, Windows: []model.Window{
				{Open: 30000 * time.Second, Close: 32000 * time.Second}, {Open: 50000 * time.Second, Close: 52000 * time.Second},
			}},
		},
		Travel: model.Travel{Distances: seconds, Durations: seconds},
	})
}

func TestVROOMPlacesAndTimestamps(t *testing.T) {
	in, notes := readFor(t, Options{}, `{"vehicles": [{"id": 1, "start": [-1.5, 53.8], "end": [-1.5, 53.8]}, {"id": 2, "start": [-1.5, 53.8], "end": [-1.5, 53.8]}],
		"jobs": [{"id": 1, "location": [-1.6, 53.9], "time_windows": [[1799654400, 1799658000]]}]}`)
	c := in.Customers[0]
	if *c.Geo != (model.Geo{Lat: 53.9, Lon: -1.6}) || *c.Window != (model.Window{Open: 8 * time.Hour, Close: 9 * time.Hour}) || !strings.Contains(notes, "2027-01-11 00:00 UTC") {
		t.Errorf("got %s with %s", spell(t, in), notes)
	}
	if len(in.Vehicles) != 1 || !reflect.DeepEqual(in.Vehicles[0].IDs, numbered(1, 2)) || len(in.Depots) != 0 {
		t.Errorf("like vehicles are not one type: %s", spell(t, in))
	}
}

func TestVROOMCostsOfTimeAndDistanceAddUp(t *testing.T) {
	in := read(t, `{"vehicles": [{"id": 1, "start_index": 0, "end_index": 0, "costs": {"per_hour": 7200, "per_km": 5}}], "jobs": [{"id": 1, "location_index": 1}],
		"matrices": {"car": {"durations": [[0, 60], [70, 0]], "distances": [[0, 1000], [2000, 0]]}}}`)
	if want := [][]float64{{0, 125}, {150, 0}}; !reflect.DeepEqual(in.Travel.Distances, want) {
		t.Errorf("legs cost %v, want %v", in.Travel.Distances, want)
	}
}

func TestWhatVROOMHasAndWeLackIsRefusedByName(t *testing.T) {
	vehicle := func(with string) string { return strings.Replace(vroomProblem, `"id": 8,`, `"id": 8, `+with+",", 1) }
	job := func(with string) string { return strings.Replace(vroomProblem, `"id": 2,`, `"id": 2, `+with+",", 1) }
	refusals(t, map[string]string{
		"shipments: Stowroute does not model":            strings.Replace(vroomProblem, `"jobs"`, `"shipments": [{}], "jobs"`, 1),
		"vehicles[1].breaks: Stowroute does not":         vehicle(`"breaks": [{"id": 1}]`),
		"vehicles[1].steps: Stowroute does not":          vehicle(`"steps": [{"type": "start"}]`),
		"vehicles[1].speed_factor: Stowroute does not":   vehicle(`"speed_factor": 0.8`),
		"vehicles[1].profile: Stowroute does not":        vehicle(`"profile": "bike"`),
		"vehicles[1].max_distance: Stowroute does not":   vehicle(`"max_distance": 9000`),
		"vehicles[1].start: Stowroute does not":          strings.Replace(vroomProblem, `"start_index": 3`, `"end_index": 3`, 1),
		"jobs[1].service_per_type: Stowroute does not":   job(`"service_per_type": {"van": 3}`),
		"jobs[0].delivery: Stowroute does not":           strings.Replace(vroomProblem, "[5, 2]", "[5, 2, 1]", 1),
		"line 10: a list of this VROOM problem has null": strings.Replace(vroomProblem, "[10, 0,", "[null, 0,", 1),
		`unknown field "colour"`:                         job(`"colour": "red"`),
		"line 8: jobs.service of this VROOM problem":     job(`"service": "long"`),
		"line 4: the VROOM problem cannot be read":       vehicle(`]`),
		"has no entry from index 2 to index 9":           strings.Replace(vroomProblem, `"location_index": 0`, `"location_index": 9`, 1),
		"jobs[1].location_index: is needed beside a ma":  strings.Replace(vroomProblem, `"location_index": 0,`, "", 1),
	})
}
