package benchmark

import (
	"encoding/csv"
	"math"
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"testing"
	"time"

	"github.com/stowroute/stowroute/solver/format/internal/formattest"
	"github.com/stowroute/stowroute/solver/model"
)

func TestEqualVehiclesAreOneType(t *testing.T) {
	sameFleet(t, "in hundredths", formattest.MixedFleet,
		model.Vehicle{
			Name: "type-1", Count: 2, IDs: formattest.Numbered(1, 3),
			Capacity: 10, FixedCost: 24.5, DistanceCost: new(0.83),
		},
		model.Vehicle{Name: "type-2", Count: 1, IDs: formattest.Numbered(2), Capacity: 20, FixedCost: 40})
	sameFleet(t, "as they are", strings.NewReplacer(" 83", " 2", " 100", " 3").Replace(formattest.MixedFleet),
		model.Vehicle{
			Name: "type-1", Count: 2, IDs: formattest.Numbered(1, 3),
			Capacity: 10, FixedCost: 2450, DistanceCost: new(2.0),
		},
		model.Vehicle{
			Name: "type-2", Count: 1, IDs: formattest.Numbered(2),
			Capacity: 20, FixedCost: 4000, DistanceCost: new(3.0),
		})
	if got := read(t, formattest.MixedFleet).Travel.Rounding; got != model.Unrounded {
		t.Errorf("rounding %s", got)
	}
	refusals(t, []example{
		{
			text: strings.Replace(formattest.MixedFleet, "VEHICLES: 3", "VEHICLES: 4", 1),
			want: "line 5: VEHICLES is 4, but 3 are listed",
		},
		{
			text: strings.Replace(formattest.MixedFleet, "2 4000\n", "", 1),
			want: "VEHICLES_FIXED_COST_SECTION has no line for vehicle 2 of 3",
		},
		{text: "CAPACITY: 5\n" + formattest.MixedFleet, want: "CAPACITY is given both here and in CAPACITY_SECTION"},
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
		"VEHICLES_MAX_DISTANCE_SECTION\n1 70\n2 70":    {MaxDistance: 70, Count: 2, IDs: formattest.Numbered(1, 2)},
	} {
		want.Name = "truck"
		want.Capacity = 10
		text := strings.Replace(formattest.CVRP, "EOF", header, 1)
		sameFleet(t, header, text, want)
		if speed := read(t, text).Travel.Speed; want.MaxShift > 0 && speed != 60 {
			t.Errorf("%s: speed %g", header, speed)
		}
	}
	const withTimes = "DISTANCE: 9\nSERVICE_TIME: 1\nTIME_WINDOW_SECTION\n1 0 9\n2 0 9\n3 0 9"
	_, err := readProblem(strings.Replace(formattest.CVRP, "EOF", withTimes, 1))
	formattest.Refused(t, err, "DISTANCE may mean either")
}

func TestTimesTooLongForMinutesAreSeconds(t *testing.T) {
	const times = "SERVICE_TIME: 540\nTIME_WINDOW_SECTION\n1 0 45000\n2 3600 7200\n3 0 41400"
	text := strings.Replace(formattest.Explicit("LOWER_ROW", "600 900 300"), "EOF", times, 1)
	in := read(t, text)
	window := model.Window{Open: time.Hour, Close: 2 * time.Hour}
	if c := in.Customers[0]; *c.Window != window || c.Service != 9*time.Minute || in.Travel.Speed != 3600 {
		t.Errorf("got %s", formattest.Spell(t, in))
	}
	refusals(t, []example{
		{text: strings.Replace(text, "45000", "4500000", 1), want: "even as seconds that is over the limit"},
	})
}

// Route k of a published solution is driven by vehicle k.
func TestPublishedMixedFleetSolutionsCostWhatIsPublished(t *testing.T) {
	folder := filepath.Join(os.Getenv("STOWROUTE_DATA"), "heterogeneous")
	if _, err := os.Stat(folder); err != nil {
		t.Skip("STOWROUTE_DATA names no folder with heterogeneous/")
	}
	bestKnown := formattest.TextOf(t, filepath.Join(folder, "best-known.csv"))
	rows, err := csv.NewReader(strings.NewReader(bestKnown)).ReadAll()
	if err != nil || len(rows) < 2 {
		t.Fatal(rows, err)
	}
	for _, row := range rows[1:] {
		in := read(t, formattest.TextOf(t, filepath.Join(folder, row[0]+".vrp")))
		routes := strings.Split(formattest.TextOf(t, filepath.Join(folder, row[0]+".sol")), "\n")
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
		distance += math.Hypot(next.X-at.X, next.Y-at.Y)
		at = next
	}
	return v.FixedCost + v.Rate()*(distance+math.Hypot(in.Depot.Point.X-at.X, in.Depot.Point.Y-at.Y))
}
