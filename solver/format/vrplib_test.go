package format

import (
	"reflect"
	"strings"
	"testing"
	"time"

	"github.com/stowroute/stowroute/solver/model"
)

const cvrp = `NAME : own
TYPE : CVRP
DIMENSION : 3
EDGE_WEIGHT_TYPE : EUC_2D
CAPACITY : 10
NODE_COORD_SECTION
1 0 0
2 3 4
3 6 8
DEMAND_SECTION
1 0
2 5
3 7
DEPOT_SECTION
1
-1
EOF
`

func explicit(layout, weights string) string {
	return "DIMENSION: 3\nCAPACITY: 10\nEDGE_WEIGHT_TYPE: EXPLICIT\nEDGE_WEIGHT_FORMAT: " + layout +
		"\nEDGE_WEIGHT_SECTION\n" + weights + "\n" + cvrp[strings.Index(cvrp, "DEMAND"):]
}

func TestVRPLIB(t *testing.T) {
	want := &model.Instance{
		Depot: model.Depot{Location: place(0, 0)}, Vehicles: []model.Vehicle{{Name: "truck", Capacity: 10}},
		Customers: []model.Customer{{Name: "2", Location: place(3, 4), Weight: 5}, {Name: "3", Location: place(6, 8), Weight: 7}},
		Travel:    model.Travel{Rounding: model.Nearest},
	}
	same(t, "plain", read(t, cvrp), want)
	same(t, "colons", read(t, strings.ReplaceAll(cvrp, "_SECTION", "_SECTION :")), want)
	same(t, "a header after the data", read(t, strings.NewReplacer("CAPACITY : 10\n", "", "EOF", "CAPACITY: 10").Replace(cvrp)), want)
}

func TestEachMatrixLayoutWrappedAnywhere(t *testing.T) {
	want := [][]float64{{0, 1, 2}, {1, 0, 3}, {2, 3, 0}}
	for layout, weights := range map[string]string{
		"FULL_MATRIX": "0 1 2 1 0 3 2 3 0", "LOWER_ROW": "1 2 3", "UPPER_ROW": "1 2 3", "LOWER_COL": "1 2 3", "UPPER_COL": "1 2 3",
		"LOWER_DIAG_ROW": "0 1 0 2 3 0", "UPPER_DIAG_COL": "0 1 0 2 3 0", "UPPER_DIAG_ROW": "0 1 2 0 3 0", "LOWER_DIAG_COL": "0 1 2 0 3 0",
	} {
		for at := 1; at < len(weights); at += 2 {
			if got := read(t, explicit(layout, weights[:at]+"\n"+weights[at:])).Travel.Distances; !reflect.DeepEqual(got, want) {
				t.Errorf("%s wrapped at %d: %v", layout, at, got)
			}
		}
	}
}

func TestADepotThatIsNotTheFirstNode(t *testing.T) {
	text := strings.NewReplacer("1 0\n2 5\n", "1 5\n2 0\n", "DEPOT_SECTION\n1", "DEPOT_SECTION\n2").Replace(explicit("FULL_MATRIX", "0 1 2 3 0 4 5 6 0"))
	in := read(t, text)
	if want := [][]float64{{0, 3, 4}, {1, 0, 2}, {6, 5, 0}}; !reflect.DeepEqual(in.Travel.Distances, want) || in.Customers[0].Name != "1" || in.Customers[0].Weight != 5 {
		t.Errorf("got %s", spell(t, in))
	}
}

func TestVRPLIBWindows(t *testing.T) {
	in := read(t, strings.Replace(cvrp, "EOF", "SERVICE_TIME: 9\nTIME_WINDOW_SECTION\n1 0 600\n2 10 20.5\n3 0 60", 1))
	c := in.Customers[0]
	if *c.Window != (model.Window{Open: 10 * time.Minute, Close: 1230 * time.Second}) || c.Service != 9*time.Minute ||
		in.Depot.Window.Close != 10*time.Hour || in.Travel.Rounding != model.DownToTenth || in.Travel.Speed != 60 {
		t.Errorf("got %s", spell(t, in))
	}
}

func TestVRPLIBRefusals(t *testing.T) {
	refusals(t, map[string]string{
		`line 17: "PRIZE_SECTION" is not supported`: strings.Replace(cvrp, "EOF", "PRIZE_SECTION\n1 0", 1),
		`EDGE_WEIGHT_TYPE "GEO" is not supported`:   strings.Replace(cvrp, "EUC_2D", "GEO", 1),
		"the depot, node 2, has a demand":           strings.Replace(cvrp, "-1", "2\n-1", 1),
		"DEMAND_SECTION has no line for node 3":     strings.Replace(cvrp, "3 7\n", "", 1),
		"DEMAND_SECTION is missing":                 cvrp[:strings.Index(cvrp, "3 6 8")],
		"line 5: has 2 values where 1":              strings.Replace(cvrp, ": 10", ": 1 000", 1),
		"ends in row 3":                             explicit("LOWER_ROW", "1 2"),
		"has more entries":                          explicit("LOWER_ROW", "1 2 3 4"),
	})
}
