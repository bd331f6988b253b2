package format

import (
	"encoding/csv"
	"math"
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"testing"
	"time"

	"github.com/stowroute/stowroute/solver/model"
)

var mixedFleet = strings.NewReplacer("CVRP", "HFVRP", "CAPACITY : 10", "VEHICLES: 3", "DEPOT_SECTION", `CAPACITY_SECTION
1 10
2 20
3 10
VEHICLES_FIXED_COST_SECTION
1 2450
2 4000
3 2450
VEHICLES_UNIT_DISTANCE_COST_SECTION
1 83
2 100
3 83
DEPOT_SECTION`).Replace(cvrp)

func sameFleet(t *testing.T, name, text string, want ...model.Vehicle) {
	t.Helper()
	same(t, name, &model.Instance{Vehicles: read(t, text).Vehicles}, &model.Instance{Vehicles: want})
}

func numbered(numbers ...int) *[]string {
	var ids []string
	for _, number := range numbers {
		ids = append(ids, "vehicle-"+strconv.Itoa(number))
	}
	return &ids
}

func TestEqualVehiclesAreOneType(t *testing.T) {
	sameFleet(t, "in hundredths", mixedFleet,
		model.Vehicle{Name: "type-1", Count: 2, IDs: numbered(1, 3), Capacity: 10, FixedCost: 24.5, DistanceCost: new(0.83)},
		model.Vehicle{Name: "type-2", Count: 1, IDs: numbered(2), Capacity: 20, FixedCost: 40})
	sameFleet(t, "as they are", strings.NewReplacer(" 83", " 2", " 100", " 3").Replace(mixedFleet),
		model.Vehicle{Name: "type-1", Count: 2, IDs: numbered(1, 3), Capacity: 10, FixedCost: 2450, DistanceCost: new(2.0)},
		model.Vehicle{Name: "type-2", Count: 1, IDs: numbered(2), Capacity: 20, FixedCost: 4000, DistanceCost: new(3.0)})
	if got := read(t, mixedFleet).Travel.Rounding; got != model.Unrounded {
		t.Errorf("rounding %s", got)
	}
	refusals(t, map[string]string{
		"line 5: VEHICLES is 4, but 3 are listed":                    strings.Replace(mixedFleet, "VEHICLES: 3", "VEHICLES: 4", 1),
		"VEHICLES_FIXED_COST_SECTION has no line for vehicle 2 of 3": strings.Replace(mixedFleet, "2 4000\n", "", 1),
		"CAPACITY is given both here and in CAPACITY_SECTION":        "CAPACITY: 5\n" + mixedFleet,
	})
}

func TestRouteLengthLimits(t *testing.T) {
	for header, want := range map[string]model.Vehicle{
		"DISTANCE: 200.5":                              {MaxDistance: 200.5},
		"DISTANCE: 0":                                  {},
		"DISTANCE: 200\nSERVICE_TIME: 0":               {MaxDistance: 200},
		"DISTANCE: 200\nSERVICE_TIME: 10":              {MaxShift: 200 * time.Minute},
		"VEHICLES_MAX_DISTANCE: 200\nSERVICE_TIME: 10": {MaxDistance: 200},
		"VEHICLES_MAX_DURATION: 90":                    {MaxShift: 90 * time.Minute},
		"VEHICLES_MAX_DISTANCE_SECTION\n1 70\n2 70":    {MaxDistance: 70, Count: 2, IDs: numbered(1, 2)},
	} {
		want.Name, want.Capacity = "truck", 10
		text := strings.Replace(cvrp, "EOF", header, 1)
		sameFleet(t, header, text, want)
		if speed := read(t, text).Travel.Speed; want.MaxShift > 0 && speed != 60 {
			t.Errorf("%s: speed %g", header, speed)
		}
	}
	_, err := ReadInstance([]byte(strings.Replace(cvrp, "EOF", "DISTANCE: 9\nSERVICE_TIME: 1\nTIME_WINDOW_SECTION\n1 0 9\n2 0 9\n3 0 9", 1)), Options{})
	refused(t, err, "DISTANCE may mean either")
}

func TestTimesTooLongForMinutesAreSeconds(t *testing.T) {
	text := strings.Replace(explicit("LOWER_ROW", "600 900 300"), "EOF", "SERVICE_TIME: 540\nTIME_WINDOW_SECTION\n1 0 45000\n2 3600 7200\n3 0 41400", 1)
	in := read(t, text)
	if c := in.Customers[0]; *c.Window != (model.Window{Open: time.Hour, Close: 2 * time.Hour}) || c.Service != 9*time.Minute || in.Travel.Speed != 3600 {
		t.Errorf("got %s", spell(t, in))
	}
	refusals(t, map[string]string{"even as seconds that is over the limit": strings.Replace(text, "45000", "4500000", 1)})
}

// Route k of a published solution is driven by vehicle k.
func TestPublishedMixedFleetSolutionsCostWhatIsPublished(t *testing.T) {
	folder := filepath.Join(os.Getenv("STOWROUTE_DATA"), "heterogeneous")
	if _, err := os.Stat(folder); err != nil {
		t.Skip("STOWROUTE_DATA names no folder with heterogeneous/")
	}
	rows, err := csv.NewReader(strings.NewReader(textOf(t, filepath.Join(folder, "best-known.csv")))).ReadAll()
	if err != nil || len(rows) < 2 {
		t.Fatal(rows, err)
	}
	for _, row := range rows[1:] {
		in := read(t, textOf(t, filepath.Join(folder, row[0]+".vrp")))
		routes := strings.Split(textOf(t, filepath.Join(folder, row[0]+".sol")), "\n")
		var cost float64
		for _, v := range in.Vehicles {
			for _, route := range routes[:v.Count] {
				cost += routeCost(in, &v, strings.Fields(route)[2:])
			}
			routes = routes[v.Count:]
		}
		if best, _ := strconv.ParseFloat(row[1], 64); math.Abs(cost-best) > 1e-6*best {
			t.Errorf("%s costs %.3f, and is published as %.3f", row[0], cost, best)
		}
	}
}

func routeCost(in *model.Instance, v *model.Vehicle, stops []string) float64 {
	if len(stops) == 0 {
		return 0
	}
	var distance float64
	at := in.Depot.Point
	for _, stop := range stops {
		number, _ := strconv.Atoi(stop)
		next := in.Customers[number-1].Point
		distance, at = distance+math.Hypot(next.X-at.X, next.Y-at.Y), next
	}
	return v.FixedCost + v.Rate()*(distance+math.Hypot(in.Depot.Point.X-at.X, in.Depot.Point.Y-at.Y))
}

func textOf(t *testing.T, path string) string {
	t.Helper()
	data, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return string(data)
}
