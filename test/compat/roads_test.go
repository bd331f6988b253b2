//go:build compat

package compat_test

import (
	"os"
	"path/filepath"
	"testing"

	"github.com/stowroute/stowroute/internal/roads/roadstest"
)

// startStreets starts a road server, and gives the programs of the test an empty cache.
func startStreets(t *testing.T) *roadstest.Server {
	t.Setenv("STOWROUTE_CACHE", t.TempDir())
	return roadstest.OSRM(t, 100)
}

// onStreets is a command line for a road server. No two customers fit in one vehicle,
// so every search comes to the same legs.
func onStreets(url string) string {
	return "solve streets.csv --iterations 5 --depot 50.100,-20.199 --roads osrm=" + url +
		" --vehicle capacity=1000,outside.height=3.2,outside.width=2.3,outside.length=7,outside.tonnes=7.5"
}

// cacheBreaks has this tree solve a plan whose roads are all in the cache. It must ask the
// server nothing, and come to the cost that was saved.
func cacheBreaks(t *testing.T, streets *roadstest.Server, saved string) (b breaks) {
	streets.Pairs.Store(0)
	streets.Routes.Store(0)
	again := current.run(t, onStreets(streets.URL), "-o", "json")
	if streets.Pairs.Load() > 0 {
		b.add("the road cache: pairs were fetched again")
	}
	if streets.Routes.Load() > 0 {
		b.add("the road cache: shapes were fetched again")
	}
	was := readManifest(t, saved).Plans[0].Status.Solution.Cost
	is := readManifest(t, again).Plans[0].Status.Solution.Cost
	if was != is {
		b.add("the road cache: the cost was %v, and is %v", was, is)
	}
	return b
}

func TestTheRoadCacheSparesEveryRequest(t *testing.T) {
	eachReleaseSince(t, daysAndRoads, func(t *testing.T, r release) {
		// A fresh fetch moves the cache to another folder, which a file then points to.
		for _, flag := range []string{"", " --refetch-roads"} {
			streets := startStreets(t)
			saved := r.run(t, onStreets(streets.URL)+flag, "-o", "json")
			cacheBreaks(t, streets, saved).wantNone(t, r)
		}
	})
}

func TestABreakOfTheRoadCacheIsFound(t *testing.T) {
	for pattern, want := range map[string]string{
		"*.table": "pairs were fetched again",
		"request": "pairs were fetched again",
		"shapes":  "shapes were fetched again",
	} {
		streets := startStreets(t)
		saved := latest.run(t, onStreets(streets.URL), "--refetch-roads", "-o", "json")
		paths, _ := filepath.Glob(filepath.Join(os.Getenv("STOWROUTE_CACHE"), "roads", "*", pattern))
		for _, path := range paths {
			write(t, path, "another format")
		}
		cacheBreaks(t, streets, saved).want(t, want)
	}
}

func TestASavedRoadTableServesADayWithNoServer(t *testing.T) {
	eachReleaseSince(t, daysAndRoads, func(t *testing.T, r release) {
		standing := tempFile(t, "standing.yaml", r.run(t, onStreets(startStreets(t).URL), "-o", "yaml"))
		before := r.run(t, "dispatch -o json", standing, "streets.csv")
		after := current.run(t, "dispatch -o json", standing, "streets.csv")
		dayBreaks(t, before, after).wantNone(t, r)
		storedBreaks(t, after).wantNone(t, r)
	})
}

func TestABreakOfASavedRoadTableIsFound(t *testing.T) {
	saved := latest.run(t, onStreets(startStreets(t).URL), "-o", "json")
	// The table and the shapes are documents of two formats, so neither opens as the other.
	roads := readManifest(t, saved).Plans[0].Status.Solution.Roads
	table := string(encoded(t, roads.Table.Data))
	shapes := string(encoded(t, roads.Shapes.Data))
	for _, e := range []edit{
		{from: table, to: shapes, want: "the road table: cannot be read"},
		{from: shapes, to: table, want: "the shapes: cannot be read"},
	} {
		storedBreaks(t, e.apply(t, saved)).want(t, e.want)
	}
}
