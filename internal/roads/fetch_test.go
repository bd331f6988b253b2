package roads

import (
	"math"
	"math/rand/v2"
	"net/http"
	"slices"
	"strings"
	"sync/atomic"
	"testing"
	"time"

	"github.com/stowroute/stowroute/internal/roads/roadstest"
)

func must(t testing.TB, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func failsWith(t *testing.T, err error, parts ...string) {
	t.Helper()
	for _, part := range parts {
		if err == nil || !strings.Contains(err.Error(), part) {
			t.Errorf("the error lacks %q: %v", part, err)
		}
	}
}

// hasty is a client that does not pause between attempts.
func hasty(t testing.TB, server Server) *Client {
	c, err := NewClient(server)
	must(t, err)
	c.remote.Backoff.Duration = time.Millisecond
	return c
}

func placesAt(points ...roadstest.Point) (places []Place) {
	for _, p := range points {
		places = append(places, At(p.Lat, p.Lon))
	}
	return places
}

func pointAt(p Place) roadstest.Point {
	lat, lon := p.Degrees()
	return roadstest.Point{Lat: lat, Lon: lon}
}

// corners are different places on the streets of the OSRM stand-in.
func corners(n int) (places []Place) {
	for _, k := range rand.New(rand.NewPCG(1, 1)).Perm(50 * 60)[:n] {
		places = append(places, At(50.08+float64(k%50)/1000, -20.2+float64(k/50)/1000))
	}
	return places
}

// alongBypass are different places on a road of the town, the depot first.
func alongBypass(n int) (places []Place) {
	for i := range n {
		places = append(places, At(50.101+0.028*float64(i)/float64(n), -20.20))
	}
	return places
}

func fill(t testing.TB, c *Client, table *Table) error {
	return c.Fetch(t.Context(), table, 1000, func(int, int) {})
}

func fetched(t testing.TB, c *Client, v Vehicle, places []Place) *Table {
	t.Helper()
	table := NewTable(Origin{Kind: c.Kind(), Vehicle: v}, places)
	must(t, fill(t, c, table))
	return table
}

func checkAgainstStandIn(t *testing.T, table *Table) {
	t.Helper()
	for i, from := range table.places {
		for j, to := range table.places {
			wantMetres, wantSeconds := roadstest.OSRMLeg(pointAt(from), pointAt(to))
			metres, seconds, open := table.Leg(i, j)
			if !open || float64(metres) != math.Round(wantMetres) || float64(seconds) != math.Ceil(wantSeconds) {
				t.Fatalf("from %v to %v is %d m and %d s, not %v and %v",
					from, to, metres, seconds, wantMetres, wantSeconds)
			}
		}
	}
}

func TestValhallaOnTheTown(t *testing.T) {
	server := roadstest.Town(t)
	c := hasty(t, Server{Kind: Valhalla, URL: server.URL})
	near := func(t *testing.T, table *Table, from, to int, want float64) {
		t.Helper()
		metres, seconds, open := table.Leg(from, to)
		atRoadSpeed := seconds >= metres/40 && seconds <= metres/5
		if !open || math.Abs(float64(metres)-want) > 50 || !atRoadSpeed {
			t.Errorf("from %d to %d is %d m in %d s, not about %v m", from, to, metres, seconds, want)
		}
	}
	town := placesAt(roadstest.Depot, roadstest.Market, roadstest.Mill, roadstest.Farm)

	t.Run("a van goes under the bridge, and one way down the street", func(t *testing.T) {
		table := fetched(t, c, Vehicle{Height: 2.5}, town)
		near(t, table, 0, 1, 2714)
		near(t, table, 1, 2, 1256)
		near(t, table, 2, 1, 3970)
		market := table.Snap(1)
		farm := table.Snap(3)
		if market > 1 || farm < 440 || farm > 450 {
			t.Errorf("the market was moved %d m, and the farm %d m", market, farm)
		}
	})
	t.Run("a high truck goes round the bridge", func(t *testing.T) {
		table := fetched(t, c, Vehicle{Height: 3.7}, town)
		leg := Leg{From: town[0], To: town[1]}
		near(t, table, 0, 1, 9677)
		shapes := NewShapes(table.Origin, nil)
		must(t, c.FetchShapes(t.Context(), shapes, []Leg{leg}))
		want := []Place{town[0], At(50.10, -20.20), At(50.13, -20.20), At(50.13, -20.16), At(50.10, -20.16), town[1]}
		if !slices.Equal(shapes.Lines[leg], want) {
			t.Errorf("its line is %v, not %v", shapes.Lines[leg], want)
		}
	})
	t.Run("stops that are cut off spoil no other pair", func(t *testing.T) {
		cutOff := placesAt(roadstest.Island, roadstest.FarIsland, roadstest.Sea, roadstest.Abroad)
		table := fetched(t, c, Vehicle{Height: 2.5}, slices.Concat(town[:1], cutOff, town[1:2]))
		near(t, table, 5, 0, 2714)
		for i, want := range []Snap{0, Unreachable, Unreachable, TooFar} {
			if _, _, open := table.Leg(0, i+1); open || table.Snap(i+1) != want {
				t.Errorf("place %d: open is %v, and its snap %d, not %d", i+1, open, table.Snap(i+1), want)
			}
		}
		if table.Missing() != 0 {
			t.Errorf("%d pairs are missing", table.Missing())
		}
	})
	t.Run("a depot off the map is an error", func(t *testing.T) {
		for want, point := range map[string]roadstest.Point{
			"no road near the depot": roadstest.Sea,
			"m from the depot":       {Lat: 50.15, Lon: -20.18},
		} {
			table := NewTable(Origin{}, placesAt(point, roadstest.Market))
			failsWith(t, fill(t, c, table), want, table.places[depot].String())
			if table.Missing() != 4 {
				t.Error("something was kept of the wrong map")
			}
		}
	})
	t.Run("limits are learnt from refusals", func(t *testing.T) {
		c := hasty(t, Server{Kind: Valhalla, URL: server.URL})
		c.pairLimit.most = 10_000
		c.legLimit.most = 100
		places := alongBypass(60)
		table := fetched(t, c, Vehicle{}, places)
		near(t, table, 59, 1, 3010)
		shapes := NewShapes(table.Origin, nil)
		legs := chainOf(places)
		must(t, c.FetchShapes(t.Context(), shapes, legs))
		if c.pairLimit.most != 2500 || c.legLimit.most != 19 {
			t.Errorf("it learnt %d pairs and %d legs", c.pairLimit.most, c.legLimit.most)
		}
		if table.Missing() != 0 || len(shapes.Lacking(legs)) != 0 {
			t.Errorf("%d pairs and %d legs are missing", table.Missing(), len(shapes.Lacking(legs)))
		}
	})
}

// chainOf lists the legs from each place to the next.
func chainOf(places []Place) (legs []Leg) {
	for i := range places[1:] {
		legs = append(legs, Leg{From: places[i], To: places[i+1]})
	}
	return legs
}

func TestTilesShrinkToTheLimitOfOSRM(t *testing.T) {
	server := roadstest.OSRM(t, 12)
	var answered, running, most atomic.Int64
	server.Set(func(w http.ResponseWriter, r *http.Request, engine http.Handler) {
		now := running.Add(1)
		if now > most.Load() {
			most.Store(now)
		}
		if pairs := roadstest.Pairs(r); pairs <= 12*12 {
			answered.Add(int64(pairs))
		}
		time.Sleep(time.Millisecond)
		running.Add(-1)
		engine.ServeHTTP(w, r)
	})
	last := 0
	progress := func(done, total int) {
		if done < last || total != 90*90 {
			t.Errorf("progress went from %d to %d of %d", last, done, total)
		}
		last = done
	}
	table := NewTable(Origin{}, corners(90))
	must(t, hasty(t, Server{Kind: OSRM, URL: server.URL}).Fetch(t.Context(), table, 1000, progress))
	checkAgainstStandIn(t, table)
	if answered.Load() != 90*90 || last != 90*90 || most.Load() > requestsAtOnce {
		t.Errorf("%d pairs were answered and %d counted, with %d requests at once",
			answered.Load(), last, most.Load())
	}
}

func TestURLsShrinkToTheLimitOfAProxy(t *testing.T) {
	server := roadstest.OSRM(t, 100)
	server.Set(func(w http.ResponseWriter, r *http.Request, engine http.Handler) {
		if len(r.RequestURI) > 1000 {
			w.WriteHeader(http.StatusRequestURITooLong)
			return
		}
		engine.ServeHTTP(w, r)
	})
	checkAgainstStandIn(t, fetched(t, hasty(t, Server{Kind: OSRM, URL: server.URL}), Vehicle{}, corners(40)))
}

func TestOSRMWithIslandsAndShapes(t *testing.T) {
	c := hasty(t, Server{Kind: OSRM, URL: roadstest.OSRM(t, 4).URL})
	places := append(corners(9), placesAt(roadstest.Island, roadstest.FarIsland)...)
	table := fetched(t, c, Vehicle{}, places)
	if _, _, open := table.Leg(3, 9); open || table.Snap(9) != 0 || table.Snap(10) < 100_000 {
		t.Errorf("the island is open: %v; the islands were moved %d m and %d m", open, table.Snap(9), table.Snap(10))
	}
	shapes := NewShapes(table.Origin, nil)
	legs := chainOf(places[:10])
	must(t, c.FetchShapes(t.Context(), shapes, legs))
	if lacking := shapes.Lacking(legs); !slices.Equal(lacking, legs[8:]) || c.legLimit.most != 3 {
		t.Errorf("it learnt %d legs, and lacks %v", c.legLimit.most, lacking)
	}
	want := []Place{places[0], {Lat: places[0].Lat, Lon: places[1].Lon}, places[1]}
	if !slices.Equal(shapes.Lines[legs[0]], want) {
		t.Errorf("a line is %v, not %v", shapes.Lines[legs[0]], want)
	}
}

func TestNewPlacesAskForTheirRowsAndColumnsOnly(t *testing.T) {
	server := roadstest.OSRM(t, 100)
	places := corners(33)
	c := hasty(t, Server{Kind: OSRM, URL: server.URL})
	before := fetched(t, c, Vehicle{}, places[:30])
	// The order changes, one place goes, and one is given twice.
	now := slices.Concat(places[:1], places[30:], places[2:30], places[5:6])
	slices.Reverse(now[1:])
	table := NewTable(before.Origin, now)
	table.Take(before)
	server.Pairs.Store(0)
	must(t, fill(t, c, table))
	checkAgainstStandIn(t, table)
	if asked := server.Pairs.Load(); asked != 32*32-29*29 {
		t.Errorf("%d pairs were asked for", asked)
	}

	other := NewTable(Origin{Kind: OSRM, Vehicle: Vehicle{Height: 4}}, now)
	other.Take(table)
	if other.Missing() != 32*32 {
		t.Error("pairs of another vehicle were taken")
	}
}

func TestAFetchGoesOnFromWhereItFailed(t *testing.T) {
	server := roadstest.OSRM(t, 100)
	server.Set(func(w http.ResponseWriter, r *http.Request, engine http.Handler) {
		if server.Requests.Load() > 2 {
			roadstest.Down(w, r, engine)
			return
		}
		engine.ServeHTTP(w, r)
	})
	c := hasty(t, Server{Kind: OSRM, URL: server.URL})
	table := NewTable(Origin{}, corners(20))
	failsWith(t, fill(t, c, table), "503")
	server.Set(nil)
	server.Pairs.Store(0)
	must(t, fill(t, c, table))
	checkAgainstStandIn(t, table)
	if server.Pairs.Load() != 19*20 {
		t.Errorf("%d pairs were asked for", server.Pairs.Load())
	}
}
