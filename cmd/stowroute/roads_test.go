package main

import (
	"encoding/json"
	"fmt"
	"math"
	"net/http"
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
	town := roadstest.Town(t)
	orders := townOrders(t, roadstest.Market, roadstest.Island)
	drawn := filepath.Join(t.TempDir(), "town.geojson")
	bypass := [2]float64{-20.2, 50.13}
	for height, km := range map[float64]float64{2.5: 2 * 2.714, 3.7: 2 * 9.677} {
		vehicle := fmt.Sprint("--vehicle=outside.height=", height)
		_, notes, plan := onRoads(t, 3, orders, "--roads", "valhalla="+town.URL, vehicle, "--report", drawn)
		s := plan.Status.Solution
		if math.Abs(s.Cost-km) > 0.01 || slices.Contains(routeLine(t, drawn), bypass) != (height > 3) {
			t.Errorf("at %v m it drives %v km, along %v", height, s.Cost, routeLine(t, drawn))
		}
		const noRoad = "no road leads to it from the depot"
		if len(s.Unserved) != 1 || s.Unserved[0].Customer != "c2" || !strings.HasPrefix(s.Unserved[0].Message, noRoad) {
			t.Errorf("unserved: %+v", s.Unserved)
		}
		contains(t, notes, `no way by road from the depot and back: "c2"`)
		contains(t, notes, "Valhalla assumes a large truck where no vehicle says otherwise: "+
			"outside width 2.6, length 21.64, tonnes 21.77")
	}

	far := townOrders(t, roadstest.Farm, roadstest.FarIsland, roadstest.Abroad, roadstest.Market)
	fleet := []string{far, "--roads=valhalla=" + town.URL, "--vehicle=outside.height=2", "--vehicle=outside.height=3.7"}
	text, notes, _ := onRoads(t, 3, fleet...)
	contains(t, notes, `is not counted: "c1" 445 m`)
	contains(t, notes, `from the depot and back: "c2", "c3"`)
	contains(t, notes, "all take the roads for the largest measures: outside height 3.7")
	contains(t, text, "farther from the depot than the road server allows")
	text, _, _ = onRoads(t, 3, append(fleet, "--snap-limit=300")...)
	contains(t, text, "the nearest road that the vehicle can reach is 445 m from its place, "+
		"over the snap limit of 300 m")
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
			t.Errorf("%d pairs were asked for, not %d, or the address shows:\n%s", osrm.Pairs.Load(), want, notes+text)
		}
		return text
	}
	two := townOrders(t, roadstest.Market, roadstest.Mill)
	three := townOrders(t, roadstest.Bakery, roadstest.Market, roadstest.Mill)
	asks(9, two)
	requests := osrm.Requests.Load()
	asks(0, two)
	if osrm.Requests.Load() != requests {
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
	stowroute(t, 0, text, "report", "-", "-o", drawn)
	if len(routeLine(t, drawn)) <= 5 {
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
	regulars := townOrders(t, roadstest.Market, roadstest.Mill, roadstest.Farm)
	plan, _, _ := onRoads(t, 0, regulars, "--roads", "osrm="+osrm.URL, "--vehicle", "capacity=100")
	t.Setenv("STOWROUTE_CACHE", t.TempDir())
	day := func(spec string) string {
		const head = "apiVersion: routing.stowroute.dev/v1alpha1, kind: Dispatch, metadata: {name: monday}"
		return plan + "---\n{" + head + ", spec: {plan: town, " + spec + "}}\n"
	}
	const orders = "orders: {customers: [{name: c1, weight: 5}, {name: c2, weight: 5}, " +
		"{name: new, lat: 50.11, lon: -20.15, weight: 5}]"
	// Another server of the same kind may stand in for the plan's.
	other := roadstest.OSRM(t, 100)
	for spec, pairs := range map[string]int64{
		orders + "}":              7,
		"absent: [c2]":            0,
		"orders: {customers: []}": 0,
		"unavailable: [truck-1]":  0,
	} {
		other.Pairs.Store(0)
		text, _ := stowroute(t, 0, day(spec), "solve", "-", "-o", "yaml", "--roads", "osrm="+other.URL)
		out, warnings := stowroute(t, 0, text, "verify", "-")
		contains(t, out, `Dispatch "monday" is valid`)
		if other.Pairs.Load() != pairs || warnings != "" {
			t.Errorf("%s: %d pairs were asked for, not %d; %s", spec, other.Pairs.Load(), pairs, warnings)
		}
		drawn := filepath.Join(t.TempDir(), "town.geojson")
		stowroute(t, 0, text, "report", "-", "-o", drawn)
		if strings.Contains(content(t, strings.Replace(drawn, ".geo", "-monday.geo", 1)), "drawn straight") {
			t.Errorf("%s: a leg has no shape", spec)
		}
	}
	stowroute(t, 0, day("absent: [c2]"), "solve", "-")
	// A customer with another place today is as new.
	other.Pairs.Store(0)
	out, _ := stowroute(t, 0, plan, "dispatch", "-", townOrders(t, roadstest.Bakery), "--roads", "osrm="+other.URL)
	contains(t, out, "7.0 km")
	if other.Pairs.Load() != 3 {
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
	contains(t, message, "403 Forbidden")
	if out != "" {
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
	plane := saved(t, "plane.csv", "customer,x,y\na,1,2\n")
	onPlane := []string{"convert", plane, "--roads=trucks", "--depot=0,0", "--vehicle=capacity=1"}
	inTown := func(command string) []string { return append(strings.Fields(command), orders...) }
	manyPlaces := append([]string{"convert", "--roads", "trucks", saved(t, "many.csv", many)}, orders[1:]...)
	const withSubdomains = "https://{s}.example.com/{z}/{x}/{y}.png?key=s3cret"
	for want, args := range map[string][]string{
		"--roads must be valhalla=URL":      inTown("solve --roads http://localhost?key=s3cret"),
		"--roads: the URL must be":          inTown("solve --roads osrm=localhost:5000"),
		"need --roads":                      inTown("solve --refetch-roads"),
		"and no address":                    inTown("convert --roads http://localhost?key=s3cret"),
		"take the place of distances":       inTown("convert --roads trucks --speed 30"),
		"snapLimit: must be from 1":         inTown("convert --roads trucks --snap-limit 0"),
		"height: must be from 0.1 to 10 m":  append(inTown("convert"), "--vehicle", "outside.height=370"),
		"needs lat and lon":                 onPlane,
		"2501 different places, over the l": manyPlaces,
		"--tiles: the URL must be":          {"report", "plan.yaml", "--tiles", withSubdomains},
	} {
		_, message := stowroute(t, 2, "", args...)
		contains(t, message, want)
		if strings.Contains(message, "s3cret") {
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
	for text, noted := range map[string]bool{
		"customer,lat,lon,open,close\na,50.1,-20.1,08:00,12:00\n": true,
		"customer,lat,lon\na,50.1,-20.1\n":                        false,
	} {
		_, notes, _ := onRoads(t, 0, saved(t, "orders.csv", text), "--vehicle", "name=van")
		if strings.Contains(notes, "times are optimistic") != noted {
			t.Errorf("for %q the notes are %q", text, notes)
		}
	}
}

// drive asks Valhalla's route service for one leg of the truck of the test below.
func drive(t *testing.T, url string, from, to v1alpha1.Location) (km float64, took time.Duration) {
	const request = `{"locations": [{"lat": %v, "lon": %v}, {"lat": %v, "lon": %v}],
		"costing": "truck", "directions_type": "none",
		"costing_options": {"truck": {"height": 3.2, "width": 2.3, "length": 7, "weight": 7.5}}}`
	query := fmt.Sprintf(request, *from.Lat, *from.Lon, *to.Lat, *to.Lon)
	response, err := http.Post(url+"/route", "application/json", strings.NewReader(query))
	must(t, err)
	defer func() { _ = response.Body.Close() }()
	var reply struct {
		Trip struct {
			Summary struct{ Length, Time float64 }
		}
	}
	must(t, json.NewDecoder(response.Body).Decode(&reply))
	if response.StatusCode != http.StatusOK {
		t.Fatalf("%s: %s", response.Status, query)
	}
	return reply.Trip.Summary.Length, time.Duration(reply.Trip.Summary.Time * float64(time.Second))
}

// driveRoute follows a route leg by leg. It gives its length, and how long after a window's end it arrives at worst.
func driveRoute(
	t *testing.T, url string, in *v1alpha1.Instance, route v1alpha1.Route,
) (km float64, late time.Duration) {
	const service = 5 * time.Minute
	var visits []v1alpha1.Customer
	for _, stop := range route.Stops {
		isThisOne := func(c v1alpha1.Customer) bool { return string(c.Name) == stop.Customer }
		visits = append(visits, in.Customers[slices.IndexFunc(in.Customers, isThisOne)])
	}
	visits = append(visits, v1alpha1.Customer{Location: in.Depot.Location, Window: in.Depot.Window})
	at := in.Depot.Location
	now := convert.Clock(route.Departure)
	for _, visit := range visits {
		leg, took := drive(t, url, at, visit.Location)
		at = visit.Location
		km += leg
		now += took
		if window := visit.Window; window != nil {
			late = max(late, now-convert.Clock(string(window.Close)))
			now = max(now, convert.Clock(string(window.Open)))
		}
		now += service
	}
	return km, late
}

func TestAPlanOfAndorraHoldsWhenItIsDriven(t *testing.T) {
	t.Setenv("STOWROUTE_CACHE", t.TempDir())
	valhalla, orders := roadstest.Andorra(t, 300)
	page := filepath.Join(t.TempDir(), "andorra.html")
	const truck = "capacity=3000,outside.height=3.2,outside.width=2.3,outside.length=7,outside.tonnes=7.5"
	_, notes, plan := onRoads(t, 0, saved(t, "andorra.csv", orders),
		"--depot", degrees(roadstest.AndorraDepot), "--depot-hours", "07:00-18:00", "--vehicle", truck,
		"--roads", "valhalla="+valhalla.URL, "--iterations=20000", "--report", page)
	solution := plan.Status.Solution
	var worstShare float64
	var latest time.Duration
	for _, route := range solution.Routes {
		km, late := driveRoute(t, valhalla.URL, &plan.Spec.Instance, route)
		worstShare = max(worstShare, math.Abs(km/route.Distance-1))
		latest = max(latest, late)
	}
	t.Logf("%s%d routes of %.0f km; the table takes %d bytes",
		notes, len(solution.Routes), solution.Cost, len(solution.Roads.Table.Data))
	t.Logf("distances are off by at most %.3f%%, and windows are missed by at most %v", 100*worstShare, latest)
	if worstShare > 0.02 || latest > 2*time.Minute {
		t.Error("it does not hold")
	}
	if html := content(t, page); html == "" || strings.Contains(html, "drawn straight") {
		t.Error("its report is not whole")
	}
}
