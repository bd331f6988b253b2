package roads

import (
	"os"
	"slices"
	"testing"

	"github.com/stowroute/stowroute/internal/roads/roadstest"
)

func TestTheCacheSparesEveryPairThatItHasSeen(t *testing.T) {
	server := roadstest.OSRM(t, 100)
	c := hasty(t, Server{Kind: OSRM, URL: server.URL})
	cache := Cache(t.TempDir())
	origin := Origin{Kind: OSRM}
	places := corners(30)
	// day gets the table of the depot and some customers, as the command line does.
	day := func(customers []Place, wantPairs int64, wantFiles int) {
		t.Helper()
		table := NewTable(origin, slices.Concat(places[:1], customers))
		cache.Fill(table)
		server.Pairs.Store(0)
		must(t, fill(t, c, table))
		must(t, cache.Keep(table))
		checkAgainstStandIn(t, table)
		if asked := server.Pairs.Load(); asked != wantPairs {
			t.Errorf("%d pairs were asked for, not %d", asked, wantPairs)
		}
		if files := len(cache.tableFiles(origin)); files != wantFiles {
			t.Errorf("there are %d files, not %d", files, wantFiles)
		}
	}
	day(places[1:11], 11*11, 1)
	// Other customers share only the pair of the depot with itself.
	day(places[11:21], 11*11-1, 2)
	day(places[3:8], 0, 3)
	// Both groups together lack the pairs between them. Their table replaces all others.
	day(places[1:21], 2*10*10, 1)

	only := cache.tableFiles(origin)[0].Name()
	must(t, os.WriteFile(cache.path(origin, only), []byte("damaged"), 0o600))
	day(places[1:3], 3*3, 1)

	before := origin
	renewed := Origin{Kind: OSRM, Request: "new map"}
	must(t, cache.Renew(NewTable(renewed, places[:1])))
	origin = cache.Current(origin)
	if origin != renewed || cache.tableFiles(before) != nil {
		t.Errorf("the origin is %+v, and %d older tables are left", origin, len(cache.tableFiles(before)))
	}
	day(places[1:3], 3*3, 1)
}

func TestTheCacheGathersShapes(t *testing.T) {
	cache := Cache(t.TempDir())
	first := smallShapes()
	second := NewShapes(first.Origin, nil)
	second.Lines[Leg{}] = []Place{{Lat: 1, Lon: 2}}
	must(t, cache.KeepShapes(first))
	must(t, cache.KeepShapes(second))
	if own := cache.Shapes(first.Origin); len(own.Lines) != 2 {
		t.Errorf("it has %v", own)
	}
	if other := cache.Shapes(Origin{}); other != nil {
		t.Errorf("for another origin it has %v", other)
	}
}
