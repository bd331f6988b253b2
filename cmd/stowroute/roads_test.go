package main

import (
	"encoding/json"
	"fmt"
	"math"
	"net/http"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/stowroute/stowroute/api/v1alpha1"
	"github.com/stowroute/stowroute/internal/convert"
	"github.com/stowroute/stowroute/internal/manifest"
	"github.com/stowroute/stowroute/internal/roads/roadstest"
)

func degrees(p roadstest.Point) string { return fmt.Sprintf("%v,%v", p.Lat, p.Lon) }

// townOrders is a table with the customers c1, c2 and so on.
func townOrders(t *testing.T, places ...roadstest.Point) string {
	text := "customer,lat,lon,weight\n"
	for i, place := range places {
		text += fmt.Sprintf("c%d,%s,10\n", i+1, degrees(place))
	}
	return saved(t, "town.csv", text)
}

// onRoads solves, by default from the town's depot. It gives the output, the messages and the first plan.
func onRoads(t *testing.T, code int, args ...string) (text, notes string, plan *v1alpha1.RoutingPlan) {
	t.Helper()
	if !slices.Contains(args, "--depot") {
		args = append(args, "--depot", degrees(roadstest.Depot))
	}
	text, notes = stowroute(t, code, "", append([]string{"solve", "--iterations=100", "-o", "yaml"}, args...)...)
	var m manifest.Manifest
	must(t, m.Add(text))
	return text, notes, m.Plans[0]
}

func routeLine(t *testing.T, geojson string) (line [][2]float64) {
	var read struct {
		Features []struct {
			Geometry struct {
				Type        string
				Coordinates json.RawMessage
			}
		}
	}
	must(t, json.Unmarshal([]byte(content(t, geojson)), &read))
	for _, f := range read.Features {
		if f.Geometry.Type == "LineString" {
			must(t, json.Unmarshal(f.Geometry.Coordinates, &line))
		}
	}
	return line
}

func TestAHighTruckGoesRoundTheBridgeAndTheIslandIsUnserved(t *testing.T) {
	t.Setenv("STOWROUTE_CACHE", t.TempDir())
	town, orders := roadstest.Town(t), townOrders(t, roadstest.Market, roadstest.Island)
	drawn, bypass := filepath.Join(t.TempDir(), "town.geojson"), [2]float64{-20.2, 50.13}
	for height, km := range map[float64]float64{2.5: 2 * 2.714, 3.7: 2 * 9.677} {
		_, notes, plan := onRoads(t, 3, orders, "--roads", "valhalla="+town.URL, "--vehicle", fmt.Sprint("outside.height=", height), "--report", drawn)
		s := plan.Status.Solution
		if math.Abs(s.Cost-km) > 0.01 || slices.Contains(routeLine(t, drawn), bypass) != (height > 3) {
			t.Errorf("at %v m it drives %v km, along %v", height, s.Cost, routeLine(t, drawn))
		}
		if len(s.Unserved) != 1 || s.Unserved[0].Customer != "c2" || !strings.HasPrefix(s.Unserved[0].Message, "no road leads to it from the depot") {
			t.Errorf("unserved: %+v", s.Unserved)
		}
		contains(t, notes, `no way by road from the depot and back: "c2"`)
		contains(t, notes, "Valhalla assumes a large truck where no vehicle says otherwise: outside width 2.6, length 21.64, tonnes 21.77")
	}

	far := townOrders(t, roadstest.Farm, roadstest.FarIsland, roadstest.Abroad, roadstest.Market)
	fleet := []string{far, "--roads", "valhalla=" + town.URL, "--vehicle", "outside.height=2", "--vehicle", "outside.height=3.7"}
	text, notes, _ := onRoads(t, 3, fleet...)
	contains(t, notes, `is not counted: "c1" 445 m`)
	contains(t, notes, `from the depot and back: "c2", "c3"`)
	contains(t, notes, "all take the roads for the largest measures: outside height 3.7")
	contains(t, text, "farther from the depot than the road server allows")
	text, _, _ = onRoads(t, 3, append(fleet, "--snap-limit=300")...)
	contains(t, text, "the nearest road that the vehicle can reach is 445 m from its place, over the snap limit of 300 m")
}

func TestAPairIsFetchedOnceAndAResultOutlivesItsServer(t *testing.T) {
	t.Setenv("STOWROUTE_CACHE", t.TempDir())
	osrm := roadstest.OSRM(t, 100)
	flags := []string{"--roads", "osrm=" + osrm.URL + "?key=s3cret", "--vehicle", "capacity=100"}
	asks := func(want int64, args ...string) string {
		t.Helper()
		osrm.Pairs.Store(0)
		text, notes, _ := onRoads(t, 0, slices.Concat(args, flags)...)
		if osrm.Pairs.Load() != want || strings.Contains(text+notes, "s3cret") || strings.Contains(text, osrm.URL) {
			t.Errorf("%d pairs were asked for, not %d, or the address shows:\n%s%s", osrm.Pairs.Load(), want, notes, text)
		}
		return text
	}
	two, three := townOrders(t, roadstest.Market, roadstest.Mill), townOrders(t, roadstest.Bakery, roadstest.Market, roadstest.Mill)
	asks(9, two)
	requests := osrm.Requests.Load()
	if asks(0, two); osrm.Requests.Load() != requests {
		t.Error("shapes were fetched again")
	}
	before := asks(7, three)
	asks(9, two, "--refetch-roads")
	// What a plan was saved with before that does not come back.
	text := asks(7, saved(t, "before.yaml", before))

	osrm.Set(roadstest.Down)
	t.Setenv("STOWROUTE_CACHE", t.TempDir())
	out, _ := stowroute(t, 0, text, "verify", "-")
	contains(t, out, "is valid")
	drawn := filepath.Join(t.TempDir(), "town.geojson")
	if stowroute(t, 0, text, "report", "-", "-o", drawn); len(routeLine(t, drawn)) <= 5 {
		t.Errorf("the line has no corners: %v", routeLine(t, drawn))
	}
	out, _ = stowroute(t, 0, text, "solve", "-")
	contains(t, out, " km")

	moved := strings.Replace(text, "lon: -20.15,", "lon: -20.151,", 1)
	_, message := stowroute(t, 1, moved, "verify", "-")
	contains(t, message, `the stored distances lack the place of "c1"`)
	stowroute(t, 0, moved, "report", "-", "-o", drawn)
	_, message = stowroute(t, 2, moved, "solve", "-")
	contains(t, message, "give the server with --roads")
	_, message = stowroute(t, 2, strings.Replace(text, `data: "H4sI`, `data: "H4sJ`, 1), "verify", "-")
	contains(t, message, "status.solution.roads.table: cannot be read")
}

func TestADayFetchesOnlyItsNewCustomers(t *testing.T) {
	t.Setenv("STOWROUTE_CACHE", t.TempDir())
	osrm := roadstest.OSRM(t, 100)
	plan, _, _ := onRoads(t, 0, townOrders(t, roadstest.Market, roadstest.Mill, roadstest.Farm), "--roads", "osrm="+osrm.URL, "--vehicle", "capacity=100")
	t.Setenv("STOWROUTE_CACHE", t.TempDir())
	day := func(spec string) string {
		return plan + "---\n{apiVersion: routing.stowroute.dev/v1alpha1, kind: Dispatch, metadata: {name: monday}, spec: {plan: town, " + spec + "}}\n"
	}
	const orders = "orders: {customers: [{name: c1, weight: 5}, {name: c2, weight: 5}, {name: new, lat: 50.11, lon: -20.15, weight: 5}]"
	// Another server of the same kind may stand in for the plan's.
	other := roadstest.OSRM(t, 100)
	for spec, pairs := range map[string]int64{orders + "}": 7, "absent: [c2]": 0, "orders: {customers: []}": 0, "unavailable: [truck-1]": 0} {
		other.Pairs.Store(0)
		text, _ := stowroute(t, 0, day(spec), "solve", "-", "-o", "yaml", "--roads", "osrm="+other.URL)
		out, warnings := stowroute(t, 0, text, "verify", "-")
		if contains(t, out, `Dispatch "monday" is valid`); other.Pairs.Load() != pairs || warnings != "" {
			t.Errorf("%s: %d pairs were asked for, not %d; %s", spec, other.Pairs.Load(), pairs, warnings)
		}
		drawn := filepath.Join(t.TempDir(), "town.geojson")
		if stowroute(t, 0, text, "report", "-", "-o", drawn); strings.Contains(content(t, strings.Replace(drawn, ".geo", "-monday.geo", 1)), "drawn straight") {
			t.Errorf("%s: a leg has no shape", spec)
		}
	}
	stowroute(t, 0, day("absent: [c2]"), "solve", "-")
	// A customer with another place today is as new.
	other.Pairs.Store(0)
	out, _ := stowroute(t, 0, plan, "dispatch", "-", townOrders(t, roadstest.Bakery), "--roads", "osrm="+other.URL)
	if contains(t, out, "7.0 km"); other.Pairs.Load() != 3 {
		t.Errorf("%d pairs were asked for", other.Pairs.Load())
	}
	for spec, want := range map[string]string{
		orders + "}":                                 `lack the place of "new"`,
		orders + ", travel: {speed: 30}}":            "the plan has a road server",
		orders + ", travel: {roads: {server: own}}}": "a day has the road server of its plan",
		orders + ", travel: {closed: [{to: who}]}}":  `"who" is no customer`,
	} {
		_, message := stowroute(t, 2, day(spec), "solve", "-")
		contains(t, message, want)
	}
}

func TestAFailingServerGivesNoStraightLines(t *testing.T) {
	t.Setenv("STOWROUTE_CACHE", t.TempDir())
	osrm := roadstest.OSRM(t, 100)
	refuse := func(service string) {
		osrm.Set(func(w http.ResponseWriter, r *http.Request, engine http.Handler) {
			if strings.HasPrefix(r.URL.Path, service) {
				w.WriteHeader(http.StatusForbidden)
			} else {
				engine.ServeHTTP(w, r)
			}
		})
	}
	args := []string{townOrders(t, roadstest.Mill), "--roads", "osrm=" + osrm.URL, "--vehicle", "capacity=100"}
	refuse("/table")
	out, message := stowroute(t, 1, "", append([]string{"solve", "--depot", degrees(roadstest.Depot)}, args...)...)
	if contains(t, message, "403 Forbidden"); out != "" {
		t.Errorf("it printed %s", out)
	}
	refuse("/route")
	text, notes, _ := onRoads(t, 0, args...)
	contains(t, notes, "reports draw 2 legs straight")
	page, _ := stowroute(t, 0, text, "report", "-", "-o", "-")
	contains(t, page, "the road server gave no shape for them: 2")
}

func TestFaultsInTheRoadsOfAPlanAreNamed(t *testing.T) {
	orders := []string{townOrders(t, roadstest.Mill), "--depot", degrees(roadstest.Depot), "--vehicle", "capacity=100"}
	many := "customer,lat,lon\n"
	for i := range 2500 {
		many += fmt.Sprintf("c%d,50.1,%.4f\n", i, -20-float64(i)/1e4+0.5)
	}
	for want, args := range map[string][]string{
		"--roads must be valhalla=URL":      slices.Concat([]string{"solve", "--roads", "http://localhost?key=s3cret"}, orders),
		"--roads: the URL must be":          slices.Concat([]string{"solve", "--roads", "osrm=localhost:5000"}, orders),
		"need --roads":                      slices.Concat([]string{"solve", "--refetch-roads"}, orders),
		"and no address":                    slices.Concat([]string{"convert", "--roads", "http://localhost?key=s3cret"}, orders),
		"take the place of distances":       slices.Concat([]string{"convert", "--roads", "trucks", "--speed", "30"}, orders),
		"snapLimit: must be from 1":         slices.Concat([]string{"convert", "--roads", "trucks", "--snap-limit", "0"}, orders),
		"height: must be from 0.1 to 10 m":  slices.Concat([]string{"convert"}, orders, []string{"--vehicle", "outside.height=370"}),
		"needs lat and lon":                 {"convert", "--roads", "trucks", saved(t, "plane.csv", "customer,x,y\na,1,2\n"), "--depot", "0,0", "--vehicle", "capacity=1"},
		"2501 different places, over the l": slices.Concat([]string{"convert", "--roads", "trucks", saved(t, "many.csv", many)}, orders[1:]),
		"--tiles: the URL must be":          {"report", "plan.yaml", "--tiles", "https://{s}.example.com/{z}/{x}/{y}.png?key=s3cret"},
	} {
		_, message := stowroute(t, 2, "", args...)
		if contains(t, message, want); strings.Contains(message, "s3cret") {
			t.Error(message)
		}
	}
	converted, _ := stowroute(t, 0, "", "convert", "--roads", "trucks", sample("city-round.yaml"))
	contains(t, converted, "server: trucks")
	server.Kubectl(t, converted, "apply", "-n", server.Namespace(t), "-f", "-")
	_, message := stowroute(t, 2, converted, "solve", "-")
	contains(t, message, "give the server with --roads")
}

func TestStraightLinesWithWindowsGetANote(t *testing.T) {
	for text, noted := range map[string]bool{"customer,lat,lon,open,close\na,50.1,-20.1,08:00,12:00\n": true, "customer,lat,lon\na,50.1,-20.1\n": false} {
		if _, notes, _ := onRoads(t, 0, saved(t, "orders.csv", text), "--vehicle", "name=van"); strings.Contains(notes, "times are optimistic") != noted {
			t.Errorf("for %q the notes are %q", text, notes)
		}
	}
}

// drive asks Valhalla's route service for one leg of the truck of the test below.
func drive(t *testing.T, url string, from, to v1alpha1.Location) (km float64, took time.Duration) {
	query := fmt.Sprintf(`{"locations": [{"lat": %v, "lon": %v}, {"lat": %v, "lon": %v}], "costing": "truck", "directions_type": "none",
		"costing_options": {"truck": {"height": 3.2, "width": 2.3, "length": 7, "weight": 7.5}}}`, *from.Lat, *from.Lon, *to.Lat, *to.Lon)
	response, err := http.Post(url+"/route", "application/json", strings.NewReader(query))
	must(t, err)
	defer func() { _ = response.Body.Close() }()
	var reply struct {
		Trip struct {
			Summary struct{ Length, Time float64 }
		}
	}
	if must(t, json.NewDecoder(response.Body).Decode(&reply)); response.StatusCode != http.StatusOK {
		t.Fatalf("%s: %s", response.Status, query)
	}
	return reply.Trip.Summary.Length, time.Duration(reply.Trip.Summary.Time * float64(time.Second))
}

func TestAPlanOfAndorraHoldsWhenItIsDriven(t *testing.T) {
	t.Setenv("STOWROUTE_CACHE", t.TempDir())
	valhalla, orders := roadstest.Andorra(t, 300)
	page := filepath.Join(t.TempDir(), "andorra.html")
	_, notes, plan := onRoads(t, 0, saved(t, "andorra.csv", orders), "--depot", degrees(roadstest.AndorraDepot), "--depot-hours", "07:00-18:00", "--iterations=20000",
		"--vehicle", "capacity=3000,outside.height=3.2,outside.width=2.3,outside.length=7,outside.tonnes=7.5", "--roads", "valhalla="+valhalla.URL, "--report", page)
	in, customers := plan.Spec.Instance, map[string]v1alpha1.Customer{}
	for _, c := range in.Customers {
		customers[string(c.Name)] = c
	}
	customers[""] = v1alpha1.Customer{Location: in.Depot.Location, Window: in.Depot.Window}
	var worstShare float64
	var latest time.Duration
	for _, route := range plan.Status.Solution.Routes {
		at, clock, driven := in.Depot.Location, convert.Clock(route.Departure), 0.0
		for _, stop := range append(route.Stops, v1alpha1.Stop{}) {
			c := customers[stop.Customer]
			km, took := drive(t, valhalla.URL, at, c.Location)
			if at, clock, driven = c.Location, clock+took, driven+km; c.Window != nil {
				clock, latest = max(clock, convert.Clock(string(c.Window.Open))), max(latest, clock-convert.Clock(string(c.Window.Close)))
			}
			clock += 5 * time.Minute
		}
		worstShare = max(worstShare, math.Abs(driven/route.Distance-1))
	}
	t.Logf("%s%d routes of %.0f km; distances are off by at most %.3f%%, and windows are missed by at most %v; the table takes %d bytes",
		notes, len(plan.Status.Solution.Routes), plan.Status.Solution.Cost, 100*worstShare, latest, len(plan.Status.Solution.Roads.Table.Data))
	if info, err := os.Stat(page); worstShare > 0.02 || latest > 2*time.Minute || err != nil || info.Size() == 0 || strings.Contains(content(t, page), "drawn straight") {
		t.Errorf("it does not hold, or its report is not whole: %v", err)
	}
}
