package roadstest

import (
	"fmt"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"
)

// AndorraDepot is in Andorra la Vella.
var AndorraDepot = Point{42.5020, 1.5140}

// Andorra serves roads/andorra.osm.pbf of the benchmark data, and makes a table of
// so many orders beside those minor roads that have no limit of weight. Half
// have a window of two hours.
func Andorra(t testing.TB, customers int) (server *Server, orders string) {
	t.Helper()
	osm := filepath.Join(os.Getenv("STOWROUTE_DATA"), "roads", "andorra.osm.pbf")
	if _, err := os.Stat(osm); err != nil {
		t.Skip("STOWROUTE_DATA names no folder with roads/andorra.osm.pbf")
	}
	_, err := exec.LookPath("osmium")
	need(t, err, "osmium (Debian's osmium-tool)")
	streets, err := exec.Command("osmium", "tags-filter", osm, "w/highway=residential,tertiary,secondary", "-f", "opl").Output()
	must(t, err)
	limited := map[string]bool{}
	for _, way := range regexp.MustCompile(`(?m)^w.*maxweight=.* N(.*)$`).FindAllStringSubmatch(string(streets), -1) {
		for node := range strings.SplitSeq(way[1], ",") {
			limited[node] = true
		}
	}
	nodes := regexp.MustCompile(`(?m)^(n[0-9]+) .* x([0-9.]+) y([0-9.]+)$`).FindAllStringSubmatch(string(streets), -1)
	nodes = slices.DeleteFunc(nodes, func(node []string) bool { return limited[node[1]] })
	random, table := rand.New(rand.NewPCG(1, 1)), &strings.Builder{}
	aside := func(degrees string) float64 {
		value, _ := strconv.ParseFloat(degrees, 64)
		return value + 0.0004*(random.Float64()-0.5)
	}
	table.WriteString("customer,lat,lon,weight,open,close,service\n")
	for i, at := range random.Perm(len(nodes))[:customers] {
		window, opens := ",", 8+random.IntN(7)
		if i%2 == 0 {
			window = fmt.Sprintf("%02d:00,%02d:00", opens, opens+2)
		}
		fmt.Fprintf(table, "c%d,%.6f,%.6f,%d,%s,5m\n", i+1, aside(nodes[at][3]), aside(nodes[at][2]), 20+random.IntN(130), window)
	}
	return Valhalla(t, osm), table.String()
}
