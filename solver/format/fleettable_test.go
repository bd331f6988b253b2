package format

import (
	"errors"
	"testing"
	"time"

	"github.com/stowroute/stowroute/solver/model"
)

const (
	ownFleet = `name,count,capacity,width,length,volume,fixedCost,distanceCost,hourCost,maxShift,maxStops,skills,depot,end,open,close,breakAfter,breakDuration,reload,maxTrips
van,3,1200,2,4.2,14,80,0.6,25,9h,20,lift+crane,york,open,07:00,17:00,4h30m,45m,30m,2
hired,unlimited,900,1.8,3,,200,,,,,,,,,,,,,
`
	germanFleet = `Fuhrpark Nord
Kennzeichen;Fahrzeugtyp;Nutzlast (t);Breite (cm);Länge (cm);Fahrer
HH-A 1;Koffer;2,5;245;610;x
HH-A 2;Koffer;2,5;245;610;y
HH-A 3;Koffer;3;245;610;z
`
)

func TestFleetTables(t *testing.T) {
	for text, want := range map[string][]model.Vehicle{
		ownFleet: {
			{
				Name: "van", Count: 3, Capacity: 1200, Width: 2, Length: 4.2, Volume: 14, FixedCost: 80, DistanceCost: new(0.6), HourCost: 25,
				MaxShift: 9 * time.Hour, MaxStops: 20, Skills: &[]string{"lift", "crane"}, Depot: "york", End: &model.End{Open: true},
				Window: &model.Window{Open: 7 * time.Hour, Close: 17 * time.Hour},
				Breaks: &model.Breaks{After: 270 * time.Minute, Duration: 45 * time.Minute}, Reload: &model.Reload{Duration: 30 * time.Minute, MaxTrips: 2},
			},
			{Name: "hired", Capacity: 900, Width: 1.8, Length: 3, FixedCost: 200},
		},
		germanFleet: {
			{Name: "Koffer", Count: 2, IDs: &[]string{"HH-A 1", "HH-A 2"}, Capacity: 2500, Width: 2.45, Length: 6.1},
			{Name: "Koffer (2)", Count: 1, IDs: &[]string{"HH-A 3"}, Capacity: 3000, Width: 2.45, Length: 6.1},
		},
		"id,capacity\nV-1,5\nSum,5\nas of Monday\n": {{Name: "truck", Count: 1, IDs: &[]string{"V-1"}, Capacity: 5}},
		"type,count,capacity,Shift (min),break\nvan,2,5,480,30\nspare,0,5,,\nTotal,2,,,\n": {
			{Name: "van", Count: 2, Capacity: 5, MaxShift: 8 * time.Hour, Breaks: &model.Breaks{Duration: 30 * time.Minute}},
		},
	} {
		got, err := ReadFleet([]byte(text), Options{SizeUnit: "m", WeightUnit: "kg"})
		if err != nil {
			t.Fatal(err)
		}
		same(t, text, &model.Instance{Vehicles: got}, &model.Instance{Vehicles: want})
	}
}

func TestFaultsInAFleetTable(t *testing.T) {
	for text, want := range map[string]string{
		"name,capacity\nvan,0\n":            "must be above 0",
		"name,capacity\nvan,heavy\n":        `"heavy" is not a number`,
		"name,count,capacity\nvan,1.5,9\n":  "is not a whole number",
		"name,capacity,payload\nvan,1,2\n":  "means the same as an earlier column",
		"name,capacity\n":                   "no vehicles below the heading",
		"name,capacity,open\nvan,9,early\n": `"early"`,
	} {
		_, err := ReadFleet([]byte(text), Options{})
		refused(t, err, want)
	}
	if _, err := ReadFleet([]byte(cleanOrders), Options{}); !errors.Is(err, ErrNoFleet) {
		t.Errorf("orders as a fleet: %v", err)
	}
}

func FuzzReadFleet(f *testing.F) {
	f.Add([]byte(ownFleet))
	f.Add([]byte(germanFleet))
	f.Fuzz(func(t *testing.T, data []byte) {
		vehicles, err := ReadFleet(data, Options{SizeUnit: "m", WeightUnit: "kg"})
		soundOrRefused(t, err, func() bool { return len(vehicles) > 0 && spell(t, &model.Instance{Vehicles: vehicles}) != "" })
	})
}
