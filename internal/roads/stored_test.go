package roads

import (
	"compress/gzip"
	"encoding/base64"
	"errors"
	"os"
	"path/filepath"
	"reflect"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/stowroute/stowroute/internal/roads/roadstest"
)

func TestTablesAndShapesComeBackAsStored(t *testing.T) {
	place := rapid.Custom(func(t *rapid.T) Place {
		return Place{rapid.Int32Range(-90e6, 90e6).Draw(t, "lat"), rapid.Int32Range(-180e6, 180e6).Draw(t, "lon")}
	})
	rapid.Check(t, func(t *rapid.T) {
		origin := Origin{Valhalla, "trucks", Vehicle{Height: 3.7}, rapid.StringN(0, 20, -1).Draw(t, "request")}
		table, shapes := NewTable(origin, rapid.SliceOfN(place, 1, 8).Draw(t, "places")), NewShapes(origin, nil)
		for i := range table.metres {
			table.metres[i], table.seconds[i] = rapid.Int32Min(noWay).Draw(t, "metres"), rapid.Int32Min(noWay).Draw(t, "seconds")
		}
		for i, from := range table.places {
			table.snaps[i] = Snap(rapid.Int32Min(int32(TooFar)).Draw(t, "snap"))
			shapes.Lines[Leg{from, table.places[0]}] = rapid.SliceOfN(place, 1, 5).Draw(t, "line")
		}
		if read, err := DecodeTable(table.Encode()); err != nil || !reflect.DeepEqual(read, table) {
			t.Fatalf("%v came back as %v: %v", table, read, err)
		}
		if read, err := DecodeShapes(shapes.Encode()); err != nil || !reflect.DeepEqual(read, shapes) {
			t.Fatalf("%v came back as %v: %v", shapes, read, err)
		}
	})
}

func smallTable() *Table {
	table := NewTable(Origin{Kind: OSRM, Server: "cars"}, []Place{At(50.1, -20.2), At(50.2, -20.1), At(51, -20)})
	table.metres, table.snaps = []int32{0, 1200, notFetched, 1300, 0, noWay, 5, 6, 0}, []Snap{3, 445, 0}
	table.seconds = []int32{0, 90, notFetched, 95, 0, noWay, 1, 2, 0}
	return table
}

func smallShapes() *Shapes {
	return &Shapes{smallTable().Origin, map[Leg][]Place{{At(50.1, -20.2), At(50.2, -20.1)}: {At(50.1, -20.2), At(50.2, -20.2)}}}
}

// Users' plans hold these formats.
func TestTheFirstFormatsStillOpen(t *testing.T) {
	stored, _ := base64.StdEncoding.DecodeString("H4sIAAAAAAAA/wBqAJX/Alh7ImtpbmQiOiJPU1JNIiwic2VydmVyIjoiY2FycyIsInZlaGljbGUiOnt9fQbA3OMv/+ihEwaA9+8vv86VE/oGgMvRMP+ziRMAAAACAOASAagUhyfeEgqqFAcAtAEBvgHxArIBAsABAAEAAP//X+idQWoAAAA=")
	if table, err := DecodeTable(stored); err != nil || !reflect.DeepEqual(table, smallTable()) {
		t.Errorf("%v: %v", table, err)
	}
	stored, _ = base64.StdEncoding.DecodeString("H4sIAAAAAAAA/2KJqFbKzsxLUbJS8g8O8lXSUSpOLSpLLVKyUkpOLCpW0lEqS83ITM5JVbKqrq1lOnDnsf7/FwuFD8ziOTCLh4WB4cAsHgZAAAAA///jM6rJRAAAAA==")
	if shapes, err := DecodeShapes(stored); err != nil || !reflect.DeepEqual(shapes, smallShapes()) {
		t.Errorf("%v: %v", shapes, err)
	}
}

func TestDamageIsNoticed(t *testing.T) {
	stored := smallTable().Encode()
	const gzipHeader = 10
	for at := gzipHeader; at < len(stored); at++ {
		changed := slices.Clone(stored)
		changed[at] ^= 1
		for _, damaged := range [][]byte{stored[:at], changed} {
			if table, err := DecodeTable(damaged); err == nil && !reflect.DeepEqual(table, smallTable()) {
				t.Fatalf("damage at %d gives %v: %v", at, table, err)
			}
		}
	}
	_, err := DecodeShapes(stored)
	failsWith(t, err, "format is 1, not 2")
}

func FuzzStored(f *testing.F) {
	for format := range 2 {
		w := newWriter(format+1, Origin{})
		f.Add(append(w.data, 2, 2, 2, 0, 0, 2, 4, 4)[:len(w.data)+7+format])
	}
	f.Fuzz(func(t *testing.T, unzipped []byte) {
		stored := (&writer{unzipped}).zipped(gzip.NoCompression)
		if table, err := DecodeTable(stored); err == nil {
			again, err := DecodeTable(table.Encode())
			if must(t, err); !reflect.DeepEqual(again, table) {
				t.Fatal("a table changed")
			}
		}
		if shapes, err := DecodeShapes(stored); err == nil {
			again, err := DecodeShapes(shapes.Encode())
			if must(t, err); !reflect.DeepEqual(again, shapes) {
				t.Fatal("shapes changed")
			}
		}
	})
}

func TestTheCacheSparesEveryPairThatItHasSeen(t *testing.T) {
	server, cache, places := roadstest.OSRM(t, 100), Cache(t.TempDir()), corners(30)
	c, origin := hasty(t, Server{Kind: OSRM, URL: server.URL}), Origin{Kind: OSRM}
	day := func(wantPairs int64, wantFiles int, customers ...[]Place) {
		t.Helper()
		table := NewTable(origin, append(places[:1:1], slices.Concat(customers...)...))
		cache.Fill(table)
		server.Pairs.Store(0)
		must(t, fill(t, c, table))
		must(t, cache.Keep(table))
		checkAgainstStandIn(t, table)
		if asked, files := server.Pairs.Load(), len(cache.tables(origin)); asked != wantPairs || files != wantFiles {
			t.Errorf("%d pairs were asked for, not %d; there are %d files, not %d", asked, wantPairs, files, wantFiles)
		}
	}
	day(11*11, 1, places[1:11])
	day(11*11-1, 2, places[11:21])
	day(0, 3, places[3:8])
	day(2*10*10, 1, places[1:21])

	must(t, os.WriteFile(filepath.Join(cache.folder(origin), cache.tables(origin)[0].Name()), []byte("damaged"), 0o600))
	day(3*3, 1, places[1:3])
	before, renewed := origin, Origin{Kind: OSRM, Request: "new map"}
	must(t, cache.Renew(NewTable(renewed, places[:1])))
	if origin = cache.Current(origin); origin != renewed || cache.tables(before) != nil {
		t.Errorf("the origin is %+v, and %d older tables are left", origin, len(cache.tables(before)))
	}
	day(3*3, 1, places[1:3])
}

func TestTheCacheGathersShapes(t *testing.T) {
	cache, first := Cache(t.TempDir()), smallShapes()
	second := &Shapes{first.Origin, map[Leg][]Place{{}: {{1, 2}}}}
	must(t, errors.Join(cache.KeepShapes(first), cache.KeepShapes(second)))
	if own, other := cache.Shapes(first.Origin), cache.Shapes(Origin{}); len(own.Lines) != 2 || other != nil {
		t.Errorf("it has %v, and for another origin %v", own, other)
	}
}
