package fleet

import (
	"errors"
	"strconv"
	"strings"
	"testing"
	"time"

	"github.com/stowroute/stowroute/solver/format/internal/formattest"
	"github.com/stowroute/stowroute/solver/format/internal/heading"
	"github.com/stowroute/stowroute/solver/format/internal/table"
	"github.com/stowroute/stowroute/solver/model"
)

// An example is the text of a file, and what is to come of it.
type example struct{ text, want string }

func read(text string, options Options) ([]model.Vehicle, error) {
	file, err := table.Open([]byte(text), table.MaxBytes, table.Options{})
	if err != nil {
		return nil, err
	}
	types, err := Read(file, options)
	var vehicles []model.Vehicle
	for _, t := range types {
		vehicles = append(vehicles, t.Vehicle)
	}
	return vehicles, err
}

func TestFleetTables(t *testing.T) {
	for text, want := range map[string][]model.Vehicle{
		formattest.OwnFleet: {
			{
				Name: "van", Count: 3, Capacity: 1200, Width: 2, Length: 4.2, Volume: 14,
				FixedCost: 80, DistanceCost: new(0.6), HourCost: 25,
				MaxShift: 9 * time.Hour, MaxStops: 20, Skills: &[]string{"lift", "crane"},
				Depot: "york", End: &model.End{Open: true},
				Window: &model.Window{Open: 7 * time.Hour, Close: 17 * time.Hour},
				Breaks: &model.Breaks{After: 270 * time.Minute, Duration: 45 * time.Minute},
				Reload: &model.Reload{Duration: 30 * time.Minute, MaxTrips: 2},
			},
			{Name: "hired", Capacity: 900, Width: 1.8, Length: 3, FixedCost: 200},
		},
		formattest.GermanFleet: {
			{Name: "Koffer", Count: 2, IDs: &[]string{"HH-A 1", "HH-A 2"}, Capacity: 2500, Width: 2.45, Length: 6.1},
			{Name: "Koffer (2)", Count: 1, IDs: &[]string{"HH-A 3"}, Capacity: 3000, Width: 2.45, Length: 6.1},
		},
		"id,capacity\nV-1,5\nSum,5\nas of Monday\n": {{Name: "truck", Count: 1, IDs: &[]string{"V-1"}, Capacity: 5}},
		"type,count,capacity,Shift (min),break\nvan,2,5,480,30\nspare,0,5,,\nTotal,2,,,\n": {
			{
				Name: "van", Count: 2, Capacity: 5, MaxShift: 8 * time.Hour,
				Breaks: &model.Breaks{Duration: 30 * time.Minute},
			},
		},
	} {
		got, err := read(text, Options{SizeUnit: "m", WeightUnit: "kg"})
		if err != nil {
			t.Fatal(err)
		}
		formattest.Same(t, text, &model.Instance{Vehicles: got}, &model.Instance{Vehicles: want})
	}
}

func TestFaultsInAFleetTable(t *testing.T) {
	for _, e := range []example{
		{text: "name,capacity\nvan,0\n", want: "must be above 0"},
		{text: "name,capacity\nvan,heavy\n", want: `"heavy" is not a number`},
		{text: "name,capacity\nvan,#DIV/0!\n", want: `"#DIV/0!" is not a number`},
		{text: "name,capacity\nvan,12 boxes\n", want: `has "boxes", which is not a unit of weight`},
		{text: "name,count,capacity\nvan,1.5,9\n", want: "is not a whole number"},
		{text: "name,capacity,payload\nvan,1,2\n", want: "means the same as an earlier column"},
		{text: "name,capacity\n", want: "no vehicles below the heading"},
		{text: "name,capacity,open\nvan,9,early\n", want: `"early"`},
	} {
		_, err := read(e.text, Options{})
		formattest.Refused(t, err, e.want)
	}
	if _, err := read(formattest.CleanOrders, Options{}); !errors.Is(err, ErrNoTable) {
		t.Errorf("orders as a fleet: %v", err)
	}
}

func TestATableOfVehiclesHasHeightsAndAxles(t *testing.T) {
	const axles = "frontFromFront,frontEmpty,frontMax,rearFromFront,rearEmpty,rearMax (t)"
	const head = "name,width,length,Height (cm)," + axles + "\n"
	options := Options{SizeUnit: "m", WeightUnit: "kg"}
	fleet, err := read(head+"truck,2.4,7,250,-1.4,3900,7100,4.2,2800,11.5\n", options)
	want := model.Axles{
		Front: model.Axle{FromFront: -1.4, Empty: 3900, Max: 7100},
		Rear:  model.Axle{FromFront: 4.2, Empty: 2800, Max: 11500},
	}
	if err != nil || fleet[0].Height != 2.5 || *fleet[0].Axles != want {
		t.Errorf("got %+v, %v", fleet, err)
	}
	_, err = read(head+"truck,2.4,7,250,,3900,7100,4.2,2800,11.5\n", options)
	formattest.Refused(t, err, "need both frontFromFront and rearFromFront")
}

func TestAHeadingOnTwoLinesKeepsItsUnitAndCanBeIgnored(t *testing.T) {
	options := Options{
		Headings:   heading.Options{Ignore: []string{"Last service"}},
		WeightUnit: "kg",
		Notes:      func(note string) { t.Errorf("noted: %s", note) },
	}
	vehicles, err := read("name,\"Max\nweight (t)\",\"Last\nservice\"\nvan,3.5,May\n", options)
	if err != nil || vehicles[0].Capacity != 3500 {
		t.Errorf("got %+v, %v", vehicles, err)
	}
}

func TestALongFleetIsReadInStepWithItsRowsOrRefused(t *testing.T) {
	const rows = 2000
	text := "name,capacity\n"
	for i := range rows {
		text += "van," + strconv.Itoa(i+1) + "\n"
	}
	var vehicles []model.Vehicle
	allocations := testing.AllocsPerRun(1, func() { vehicles, _ = read(text, Options{}) })
	if len(vehicles) != rows || allocations > 100*rows {
		t.Errorf("%d types take %.0f allocations", len(vehicles), allocations)
	}
	_, err := read(text+strings.Repeat("van,1\n", maxRows), Options{})
	formattest.Refused(t, err, "more rows than the limit of 50000; give like vehicles one row")
	_, err = read("name"+strings.Repeat(",capacity", maxColumns)+"\nvan,1\n", Options{})
	formattest.Refused(t, err, "more columns than the limit of 1000")
}
