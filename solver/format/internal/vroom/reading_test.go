package vroom

import (
	"fmt"
	"reflect"
	"strings"
	"testing"
	"time"

	"github.com/stowroute/stowroute/solver/model"
)

const (
	durations = `"durations": [[0, 600, 900], [600, 0, 300], [900, 300, 0]]`
	distances = `"distances": [[0, 6000, 9000], [6000, 0, 3000], [9000, 3000, 0]]`
	// monday is the timestamp of a midnight.
	monday = 1799625600
)

// A sketch has the further keys of two vehicles at index 0, and of two jobs at indexes 1 and 2.
type sketch struct {
	vehicle, otherVehicle string
	job, otherJob         string
	// matrices are the durations unless they are set.
	matrices string
}

func (s sketch) String() string {
	object := func(keys, further string) string { return "{" + strings.TrimSuffix(keys+", "+further, ", ") + "}" }
	vehicles := object(`"id": 1, "start_index": 0, "end_index": 0`, s.vehicle)
	if s.otherVehicle != "" {
		vehicles += "," + object(`"id": 2, "start_index": 0, "end_index": 0`, s.otherVehicle)
	}
	jobs := object(`"id": 1, "location_index": 1`, s.job) + "," + object(`"id": 2, "location_index": 2`, s.otherJob)
	if s.matrices == "" {
		s.matrices = durations
	}
	return fmt.Sprintf(`{"vehicles": [%s], "jobs": [%s], "matrices": {"car": {%s}}}`, vehicles, jobs, s.matrices)
}

// read gives a valid problem that has some words in its notes.
func (s sketch) read(t *testing.T, wantNoted string) *model.Problem {
	t.Helper()
	var notes string
	p, err := Read(s.String(), func(note string) { notes += note + "\n" })
	if err == nil {
		err = p.Validate()
	}
	if err != nil || !strings.Contains(notes, wantNoted) {
		t.Fatalf("want a note with %q, got %v and:\n%s\nfor %s", wantNoted, err, notes, s)
	}
	return p
}

func hours(key string, from, to int) string { return fmt.Sprintf(`"%s": [%d, %d]`, key, from, to) }

func window(from, to int) string { return fmt.Sprintf(`"time_windows": [[%d, %d]]`, from, to) }

func FuzzRead(f *testing.F) {
	f.Add(sketch{
		vehicle:  `"capacity": [3, 1, 9], "max_distance": 9000, ` + hours("time_window", monday, monday+day),
		job:      `"delivery": [2, 1, 8], "setup": 60, ` + window(monday, monday+hour),
		otherJob: `"pickup": [2, 1, 8], "location": [70, 100]`,
		matrices: durations + "," + distances,
	}.String())
	f.Add(`{"vehicles": [{"id": 1, "start": [1, 2]}],
		"jobs": [{"id": 1, "location": [1, 3],` + window(monday, monday) + `}]}`)
	f.Fuzz(func(t *testing.T, text string) {
		if p, err := Read(text, nil); err == nil && (len(p.Customers) == 0 || len(p.Vehicles) == 0) {
			t.Errorf("got %+v", p)
		}
	})
}

func TestNoLimitIsLostInSilence(t *testing.T) {
	const both = durations + "," + distances
	const three = `"delivery": [2, 2, 2]`
	for want, s := range map[string]sketch{
		"jobs[0].pickup: may not be negative":         {vehicle: `"capacity": [5]`, job: `"pickup": [-1]`},
		"vehicles[0].capacity: may not be negative":   {vehicle: `"capacity": [-1]`},
		"jobs[0].service: may not be negative":        {job: `"service": -60`},
		"time_windows[0]: may not be negative":        {job: window(-5, 60)},
		"time_windows[0]: must be a start and an end": {job: window(60, 5)},
		"max_distance: may not be negative":           {vehicle: `"max_distance": -1`},
		"vehicles[1].capacity: has a length of 1":     {otherVehicle: `"capacity": [5]`},
		"jobs[0].delivery: has a length of 1":         {vehicle: `"capacity": [5, 5]`, job: `"delivery": [1]`},
		"jobs[1].id: 1 is already the id of jobs[0]":  {otherJob: `"id": 1`},
		"all have a max_tasks of 0":                   {vehicle: `"max_tasks": 0`},
		"more than two amounts that can bind":         {vehicle: `"capacity": [3, 3, 3]`, job: three, otherJob: three},
		"a break with a max_load above 0":             {vehicle: `"breaks": [{"id": 1, "max_load": [4]}]`},
		"breaks at set times":                         {vehicle: `"breaks": [{"id": 1, ` + window(5, 9) + `}]`},
		"vehicles[1].costs.per_task_hour":             {otherVehicle: `"costs": {"per_task_hour": 9}`},
		"jobs[1].setup: Stowroute does not":           {otherJob: `"location_index": 1, "setup": 9,` + window(5, 9)},
		"vehicles[0].max_travel_time: Stowroute does not": {
			vehicle:  `"max_travel_time": 1500, "max_distance": 15000`,
			matrices: both,
		},
		"a limit of distance beside a matrix of costs": {
			vehicle:  `"max_distance": 15000`,
			matrices: both + strings.Replace(", "+durations, "durations", "costs", 1),
		},
	} {
		refusals(t, []example{{text: s.String(), want: want}})
	}
}

func TestKeysThatAreNotReadAreNamed(t *testing.T) {
	sketch{job: `"time_window": [1, 2]`}.read(t, `"jobs.time_window"`)
	sketch{vehicle: `"costs": {"perHour": 1}`}.read(t, `"vehicles.costs.perHour"`)
	sketch{job: `"tags": [1, null]`}.read(t, `"jobs.tags"`)
	sketch{vehicle: `"max_distance": null`}.read(t, `left out: "vehicles.max_distance"`)
	sketch{vehicle: `"capacity": [5]`, job: `"amount": [9], "pickup": [1]`}.read(t, `"amount" is passed over`)
}

func TestOfManyAmountsThoseThatBindAreRead(t *testing.T) {
	p := sketch{
		vehicle:  `"capacity": [99, 1, 10, 7], "max_tasks": 5`,
		job:      `"delivery": [3, 1, 8, 4]`,
		otherJob: `"delivery": [3, 1, 6, 5]`,
	}.read(t, "[2] are read as weight")
	v := p.Vehicles[0]
	if c := p.Customers[0]; v.Capacity != 10 || v.Volume != 7 || v.MaxStops != 1 || c.Weight != 8 || c.Volume != 4 {
		t.Errorf("got %+v and %+v", v, c)
	}
}

func TestAHugeLimitIsNoneUnlessItBinds(t *testing.T) {
	const none = `"capacity": [4294967295], "max_tasks": 4294967295, "max_travel_time": 4294967295`
	v := sketch{vehicle: none, job: `"delivery": [3]`}.read(t, "max_travel_time").Vehicles[0]
	if v.Capacity != 0 || v.MaxStops != 0 || v.MaxDistance != 0 {
		t.Errorf("got %+v", v)
	}
	const half = `"delivery": [900000001]`
	p := sketch{vehicle: `"capacity": [1500000000]`, job: half, otherJob: half}.read(t, "in thousands")
	if p.Vehicles[0].Capacity != 1.5e6 || p.Customers[0].Weight != 900000.001 {
		t.Errorf("got %+v", p)
	}
}

func TestALimitOfDistanceHasRoutesPlannedByKilometresAndHours(t *testing.T) {
	p := sketch{vehicle: `"max_distance": 15000`, matrices: durations + "," + distances}.read(t, "hourCost")
	v := p.Vehicles[0]
	if v.MaxDistance != 15 || v.HourCost != 3600 || v.Rate() != 0 || p.Travel.Distances[0][2] != 9 {
		t.Errorf("got %+v", p)
	}
}

func TestWhatChangesNothingIsRead(t *testing.T) {
	p := sketch{
		vehicle:      `"type": "van", "breaks": [{"id": 1}], "speed_factor": 1, "costs": {"per_task_hour": 9}`,
		otherVehicle: `"max_tasks": 0, "profile": "bike"`,
		job:          `"service": 60, "service_per_type": {"van": 120, "truck": 300}`,
	}.read(t, "left out: vehicles[1]")
	if len(p.Vehicles) != 1 || p.Customers[0].Service != 2*time.Minute || p.Loading.PickupsLast {
		t.Errorf("got %+v", p)
	}
}

func TestABreakThatIsTakenEmptyPutsPickupsLast(t *testing.T) {
	s := sketch{
		vehicle:  `"capacity": [5], "breaks": [{"id": 1, "max_load": [0]}]`,
		job:      `"delivery": [1]`,
		otherJob: `"pickup": [1]`,
	}
	if !s.read(t, "pickupsLast").Loading.PickupsLast {
		t.Error("pickups are not last")
	}
	s.otherVehicle = `"capacity": [5]`
	refusals(t, []example{{text: s.String(), want: "only some of the vehicles"}})
}

func TestASharedSetUpIsSpentOnArrival(t *testing.T) {
	p := sketch{job: `"setup": 100, "service": 60`, otherJob: `"location_index": 1, "setup": 50`}.read(t, "setup")
	want := [][]float64{{0, 700, 650}, {600, 0, 0}, {600, 0, 0}}
	isRight := p.Customers[0].Service == time.Minute && p.Travel.Distances[0][1] == 600
	if !reflect.DeepEqual(p.Travel.Durations, want) || !isRight {
		t.Errorf("got %+v", p)
	}
}

func TestTimesTooLongForSecondsAreMilliseconds(t *testing.T) {
	for _, s := range []sketch{
		{job: `"service": 90000,` + window(2900000, 3000000), otherJob: window(5000, 90000)},
		{job: `"service": 90000`, matrices: `"durations": [[0, 600, 1700000], [600, 0, 300], [1900000, 300, 0]]`},
	} {
		p := s.read(t, "milliseconds")
		if p.Customers[0].Service != 90*time.Second || p.Travel.Durations[0][1] != 0.6 {
			t.Errorf("got %+v", p)
		}
		if w := p.Customers[0].Window; p.Travel.Distances[0][1] != 600 || w != nil && w.Open != 2900*time.Second {
			t.Errorf("got %+v", p)
		}
	}
}

func TestALegFarLongerThanTheOthersIsClosed(t *testing.T) {
	s := sketch{matrices: `"durations": [[0, 600, 900], [600, 0, 9999999], [900, 300, 0]]`}
	travel := s.read(t, "closed").Travel
	if !reflect.DeepEqual(travel.Closed, []model.Road{{From: 1, To: 2}}) || travel.Distances[1][2] != 0 {
		t.Errorf("got %+v", travel)
	}
}

func TestWindowsFarFromTheFleetsHoursStayOutOfReach(t *testing.T) {
	p := sketch{
		vehicle:  hours("time_window", monday, monday+8*hour),
		job:      window(monday-40*day, monday-39*day),
		otherJob: window(monday+40*day, monday+41*day),
	}.read(t, "jobs[0].time_windows[0], jobs[1].time_windows[0]")
	own := p.Vehicles[0].Window
	isApart := p.Customers[0].Window.Close < own.Open && p.Customers[1].Window.Open > own.Close
	if !isApart || own.Close-own.Open != 8*time.Hour {
		t.Errorf("got %+v, %+v and %+v", own, p.Customers[0].Window, p.Customers[1].Window)
	}
}

func TestAWindowThatOpenedWeeksBeforeDoesNotCutTheDayShort(t *testing.T) {
	// The limit of 500 hours after that opening falls within the vehicle's hours.
	p := sketch{
		vehicle: hours("time_window", monday+19*hour, monday+23*hour),
		job:     window(monday-20*day, monday+day),
	}.read(t, "2027-01-11")
	if want := (model.Window{Open: 19 * time.Hour, Close: 23 * time.Hour}); *p.Vehicles[0].Window != want {
		t.Errorf("got %+v", p.Vehicles[0].Window)
	}
}

func TestClocksStartADayEarlierOnlyIfAVehicleMustLeaveThen(t *testing.T) {
	sketch{job: window(monday, monday+300)}.read(t, "2027-01-10")
	sketch{job: window(monday, monday+day)}.read(t, "2027-01-11")
	sketch{vehicle: hours("time_window", monday, monday+day), job: window(monday, monday+300)}.read(t, "2027-01-11")
}

func TestABenchmarksWholeNumbersArePoints(t *testing.T) {
	text := sketch{job: `"location": [45, 68]`}.String()
	if read(t, text).Customers[0].Geo == nil || read(t, `{"meta": {},`+text[1:]).Customers[0].Point == nil {
		t.Error("degrees and points are not told apart")
	}
}
