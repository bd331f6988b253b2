package roadstest

import (
	"fmt"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"
	"testing"
)

// AndorraDepot is in Andorra la Vella.
var AndorraDepot = Point{Lat: 42.5020, Lon: 1.5140}

// Andorra serves roads/andorra.osm.pbf of the benchmark data, and makes a table of
// so many orders beside those minor roads that have no limit of weight. Half
// have a window of two hours.
func Andorra(t testing.TB, customers int) (server *Server, orders string) {
	t.Helper()
	osm := filepath.Join(os.Getenv("STOWROUTE_DATA"), "roads", "andorra.osm.pbf")
	if _, err := os.Stat(osm); err != nil {
		t.Skip("STOWROUTE_DATA names no folder with roads/andorra.osm.pbf")
	}
	nodes := minorRoadNodes(t, osm)
	random := rand.New(rand.NewPCG(1, 1))
	beside := func(degrees float64) float64 { return degrees + 0.0004*(random.Float64()-0.5) }
	var table strings.Builder
	table.WriteString("customer,lat,lon,weight,open,close,service\n")
	for i, node := range random.Perm(len(nodes))[:customers] {
		opens := 8 + random.IntN(7)
		window := ","
		if i%2 == 0 {
			window = fmt.Sprintf("%02d:00,%02d:00", opens, opens+2)
		}
		lat := beside(nodes[node].Lat)
		lon := beside(nodes[node].Lon)
		weight := 20 + random.IntN(130)
		fmt.Fprintf(&table, "c%d,%.6f,%.6f,%d,%s,5m\n", i+1, lat, lon, weight, window)
	}
	return Valhalla(t, osm), table.String()
}

// These match lines of osmium's format OPL.
var (
	// limitedWay is a way with a limit of weight. Its group lists the ids of its nodes.
	limitedWay = regexp.MustCompile(`(?m)^w.*maxweight=.* N(.*)$`)
	// anyNode has the groups id, longitude and latitude.
	anyNode = regexp.MustCompile(`(?m)^(n[0-9]+) .* x([0-9.]+) y([0-9.]+)$`)
)

// minorRoadNodes lists the nodes of a map's minor roads, without those of a road that has a limit of weight.
func minorRoadNodes(t testing.TB, osm string) (nodes []Point) {
	t.Helper()
	_, err := exec.LookPath("osmium")
	need(t, err, "osmium (Debian's osmium-tool)")
	const minorRoads = "w/highway=residential,tertiary,secondary"
	opl, err := exec.Command("osmium", "tags-filter", osm, minorRoads, "-f", "opl").Output()
	must(t, err)
	limited := map[string]bool{}
	for _, way := range limitedWay.FindAllStringSubmatch(string(opl), -1) {
		for id := range strings.SplitSeq(way[1], ",") {
			limited[id] = true
		}
	}
	for _, node := range anyNode.FindAllStringSubmatch(string(opl), -1) {
		if !limited[node[1]] {
			lon, _ := strconv.ParseFloat(node[2], 64)
			lat, _ := strconv.ParseFloat(node[3], 64)
			nodes = append(nodes, Point{Lat: lat, Lon: lon})
		}
	}
	return nodes
}
