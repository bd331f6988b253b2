package main

import (
	"fmt"
	"math"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"

	"github.com/stowroute/stowroute/internal/roads/roadstest"
)

// A van takes one of these at a time.
const twoLoads = "customer,x,y,weight,skills,release\nAsh,10,0,80,,\nBirch,0,20,80,lift,10:00\n"

func TestTripsAreRoutesOfOneVehicleInEveryReport(t *testing.T) {
	const van = "ids=V-1,count=1,capacity=100,fixedCost=50,skills=lift," +
		"reload=30m,window=08:00-18:00,breaks=3h/45m,end=open"
	args := []string{saved(t, "o.csv", twoLoads), "--depot=0,0", "--speed=10", "--vehicle", van}
	text, m := solved(t, "", args...)
	s := m.Plans[0].Status.Solution
	if s.Cost != 90 || s.RouteCount != 2 || s.VehicleCount != 1 {
		t.Fatalf("got %+v", s)
	}
	first := s.Routes[0]
	second := s.Routes[1]
	if second.Trip != 2 || second.ID != "V-1" || first.Weight != 80 || len(first.Breaks)+len(second.Breaks) != 1 {
		t.Errorf("got %+v", s)
	}
	stowroute(t, 0, text, "verify", "-")
	_, faults := stowroute(t, 1, strings.Replace(text, `"30m"`, `"9h"`, 1), "verify", "-")
	contains(t, faults, "the input has changed")

	folder := t.TempDir()
	plan := saved(t, "plan.yaml", text)
	for name, wants := range map[string][]string{
		"r.html": {"V-1 (truck), trip 2", "at its last stop", "reak"}, "r.csv": {",trip"}, "r.geojson": {`"trip"`},
	} {
		stowroute(t, 0, "", "report", plan, "--output", filepath.Join(folder, name))
		written, err := os.ReadFile(filepath.Join(folder, name))
		must(t, err)
		for _, want := range wants {
			contains(t, string(written), want)
		}
	}
}

func TestAFleetComesFromATableOrASecondSheet(t *testing.T) {
	rows := [][]string{{"plate", "type", "payload", "skills"}, {"V-1", "van", "100", ""}, {"V-2", "van", "100", "lift"}}
	book := excelize.NewFile()
	table := ""
	for i, line := range strings.Fields(twoLoads) {
		must(t, book.SetSheetRow("Sheet1", "A"+string(rune('1'+i)), new(strings.Split(line, ","))))
	}
	_, err := book.NewSheet("Vehicles")
	must(t, err)
	for i := range rows {
		must(t, book.SetSheetRow("Vehicles", "A"+string(rune('1'+i)), &rows[i]))
		table += strings.Join(rows[i], ",") + "\n"
	}
	path := filepath.Join(t.TempDir(), "day.xlsx")
	must(t, book.SaveAs(path))
	for _, args := range [][]string{{path}, {saved(t, "o.csv", twoLoads), "--fleet", saved(t, "fleet.csv", table)}} {
		text, m := solved(t, "", append(args, "--depot=0,0", "--speed=10")...)
		stowroute(t, 0, text, "verify", "-")
		for _, route := range m.Plans[0].Status.Solution.Routes {
			if want := map[string]string{"Ash": "V-1", "Birch": "V-2"}[route.Stops[0].Customer]; route.ID != want {
				t.Errorf("%v: %s is served by %s", args, route.Stops[0].Customer, route.ID)
			}
		}
	}
}

func TestADayKeepsTheRulesOfItsFleet(t *testing.T) {
	text, _ := solved(t, "", sample("two-depots.yaml"))
	plan := saved(t, "plan.yaml", text)
	orders := saved(t, "day.csv", `customer,lat,lon,weight,skills
Morley hotel,,,800,
Otley café,,,700,
Selby,53.78,-1.07,50,tail-lift
`)
	for _, args := range [][]string{{"--replan=false"}, {"--iterations=200"}} {
		day, _ := dispatched(t, 0, append(args, plan, orders)...)
		for _, route := range day.Status.Solution.Routes {
			stop := route.Stops[0].Customer
			if len(route.Stops) > 1 && route.ID == "LS-1" || stop == "Selby" && route.ID != "YO-1" {
				t.Errorf("%v: %s has %+v", args, route.ID, route.Stops)
			}
		}
	}
	out, _ := stowroute(t, 0, "", "dispatch", plan, orders)
	contains(t, out, " trips and 1 customer left out")
	day, _ := dispatched(t, 3, plan, orders, "--unavailable=YO-1")
	if left := day.Status.Solution.Unserved; len(left) != 1 || left[0].Customer != "Selby" {
		t.Errorf("without the tail-lift, %+v are left out", left)
	}
}

func TestAWarmStartKeepsTripsAndDepots(t *testing.T) {
	text, first := solved(t, "", sample("two-depots.yaml"))
	start := saved(t, "before.yaml", text)
	_, again := solved(t, "", sample("two-depots.yaml"), "--start", start, "--iterations=1", "--seed=9")
	a := first.Plans[0].Status.Solution
	b := again.Plans[0].Status.Solution
	if b.Cost > a.Cost || a.VehicleCount >= a.RouteCount {
		t.Errorf("%g with %d routes on %d vehicles became %g", a.Cost, a.RouteCount, a.VehicleCount, b.Cost)
	}
}

func TestContradictionsInAFleetAreNamed(t *testing.T) {
	for change, want := range map[[2]string]string{
		{"depot: york\n", "depot: York\n"}:           `spec.instance.vehicles[1].depot: "York" is not a depot`,
		{"skills: [tail-lift],", "skills: [hoist],"}: `no vehicle has the skill "hoist"`,
		{"[van, courier]", "[van, cart]"}:            `"cart" is no type or id of a vehicle`,
	} {
		changed := strings.Replace(content(t, sample("two-depots.yaml")), change[0], change[1], 1)
		_, message := stowroute(t, 2, changed, "solve", "-")
		contains(t, message, want)
	}
}

func TestAVROOMProblemIsSolvedAndConverted(t *testing.T) {
	path := saved(t, "problem.json", `{
		"vehicles": [{"id": 1, "start_index": 0}, {"id": 2, "start_index": 3, "end_index": 0}],
		"jobs": [{"id": 5, "location_index": 1}, {"id": 6, "location_index": 2}],
		"matrices": {"car": {"durations": [[0, 10, 90, 99], [10, 0, 90, 99], [5, 90, 0, 99], [99, 99, 20, 0]]}}}`)
	converted, _ := stowroute(t, 0, "", "convert", path)
	for _, input := range []string{path, saved(t, "plan.yaml", converted)} {
		if _, m := solved(t, "", input); m.Plans[0].Status.Solution.Cost != 35 {
			t.Errorf("%s: %+v", input, m.Plans[0].Status.Solution)
		}
	}
}

func TestFurtherDepotsOnRealRoads(t *testing.T) {
	t.Setenv("STOWROUTE_CACHE", t.TempDir())
	server := "--roads=valhalla=" + roadstest.Town(t).URL
	planWith := func(yard roadstest.Point) string {
		const plan = `{apiVersion: routing.stowroute.dev/v1alpha1, kind: RoutingPlan, metadata: {name: town},
  spec: {instance: {
    depot: {lat: %v, lon: %v},
    depots: [{name: yard, lat: %v, lon: %v}],
    customers: [{name: shop, lat: %[1]v, lon: %[2]v}],
    vehicles: [{name: van, depot: yard, end: {open: true}, outside: {height: 2.5}}]}}}`
		return fmt.Sprintf(plan, roadstest.Depot.Lat, roadstest.Depot.Lon, yard.Lat, yard.Lon)
	}
	text, m := solved(t, planWith(roadstest.Market), "-", server)
	if cost := m.Plans[0].Status.Solution.Cost; math.Abs(cost-2.714) > 0.01 {
		t.Errorf("one way from the yard is %g km", cost)
	}
	drawn := filepath.Join(t.TempDir(), "town.geojson")
	stowroute(t, 0, text, "report", "-", "--output", drawn)
	line := routeLine(t, drawn)
	offAtStart := math.Abs(line[0][0] - roadstest.Market.Lon)
	offAtEnd := math.Abs(line[len(line)-1][0] - roadstest.Depot.Lon)
	if offAtStart+offAtEnd > 0.001 {
		t.Errorf("it is drawn along %v", line)
	}
	_, message := stowroute(t, 2, planWith(roadstest.Abroad), "solve", "-", server)
	contains(t, message, `"yard" is off the server's map`)
}
