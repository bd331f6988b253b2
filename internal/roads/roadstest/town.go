package roadstest

import (
	_ "embed"
	"os"
	"os/exec"
	"path/filepath"
	"testing"
)

//go:embed town.osm
var town []byte

// Point is a latitude and a longitude.
type Point struct{ Lat, Lon float64 }

// Places in the town. None is on a junction: on a map this small, Valhalla's table
// can miss the direct way from one.
var (
	Depot = Point{Lat: 50.10, Lon: -20.199}
	// Market is 2.7 km from the depot under a bridge of 3 m, and 9.7 km by the bypass.
	Market = Point{Lat: 50.10, Lon: -20.161}
	// Mill is 1.3 km from the market by a one-way street, and 4 km back.
	Mill   = Point{Lat: 50.09, Lon: -20.159}
	Bakery = Point{Lat: 50.10, Lon: -20.15}
	// Farm is 445 m from the bypass.
	Farm = Point{Lat: 50.134, Lon: -20.18}
	// No road leads to the islands. Sea has none within 35 km, and Abroad is 1,100 km away.
	Island    = Point{Lat: 50.06, Lon: -20.19}
	FarIsland = Point{Lat: 51.10, Lon: -20.19}
	Sea       = Point{Lat: 50.10, Lon: -22}
	Abroad    = Point{Lat: 40.10, Lon: -20.20}
)

// Town serves town.osm with the real Valhalla until the test ends.
func Town(t testing.TB) *Server {
	t.Helper()
	_, err := exec.LookPath("osmium")
	need(t, err, "osmium (Debian's osmium-tool)")
	source := filepath.Join(t.TempDir(), "town.osm")
	converted := filepath.Join(t.TempDir(), "town.osm.pbf")
	must(t, os.WriteFile(source, town, 0o600))
	if out, err := exec.Command("osmium", "cat", source, "-o", converted).CombinedOutput(); err != nil {
		t.Fatalf("osmium: %v\n%s", err, out)
	}
	return Valhalla(t, converted)
}
