package benchmark

import (
	"reflect"
	"strings"
	"testing"
	"time"

	"github.com/stowroute/stowroute/solver/format/internal/formattest"
	"github.com/stowroute/stowroute/solver/model"
)

func TestVRPLIB(t *testing.T) {
	want := &model.Instance{
		Depot: model.Depot{Location: formattest.Place(0, 0)}, Vehicles: []model.Vehicle{{Name: "truck", Capacity: 10}},
		Customers: []model.Customer{
			{Name: "2", Location: formattest.Place(3, 4), Weight: 5},
			{Name: "3", Location: formattest.Place(6, 8), Weight: 7},
		},
		Travel: model.Travel{Rounding: model.Nearest},
	}
	formattest.Same(t, "plain", read(t, formattest.CVRP), want)
	formattest.Same(t, "colons", read(t, strings.ReplaceAll(formattest.CVRP, "_SECTION", "_SECTION :")), want)
	capacityLast := strings.NewReplacer("CAPACITY : 10\n", "", "EOF", "CAPACITY: 10").Replace(formattest.CVRP)
	formattest.Same(t, "a header after the data", read(t, capacityLast), want)
}

func TestEachMatrixLayoutWrappedAnywhere(t *testing.T) {
	want := [][]float64{{0, 1, 2}, {1, 0, 3}, {2, 3, 0}}
	for layout, weights := range map[string]string{
		"FULL_MATRIX":    "0 1 2 1 0 3 2 3 0",
		"LOWER_ROW":      "1 2 3",
		"UPPER_ROW":      "1 2 3",
		"LOWER_COL":      "1 2 3",
		"UPPER_COL":      "1 2 3",
		"LOWER_DIAG_ROW": "0 1 0 2 3 0",
		"UPPER_DIAG_COL": "0 1 0 2 3 0",
		"UPPER_DIAG_ROW": "0 1 2 0 3 0",
		"LOWER_DIAG_COL": "0 1 2 0 3 0",
	} {
		for at := 1; at < len(weights); at += 2 {
			wrapped := formattest.Explicit(layout, weights[:at]+"\n"+weights[at:])
			if got := read(t, wrapped).Travel.Distances; !reflect.DeepEqual(got, want) {
				t.Errorf("%s wrapped at %d: %v", layout, at, got)
			}
		}
	}
}

func TestADepotThatIsNotTheFirstNode(t *testing.T) {
	toSecondNode := strings.NewReplacer("1 0\n2 5\n", "1 5\n2 0\n", "DEPOT_SECTION\n1", "DEPOT_SECTION\n2")
	text := toSecondNode.Replace(formattest.Explicit("FULL_MATRIX", "0 1 2 3 0 4 5 6 0"))
	in := read(t, text)
	want := [][]float64{{0, 3, 4}, {1, 0, 2}, {6, 5, 0}}
	if c := in.Customers[0]; !reflect.DeepEqual(in.Travel.Distances, want) || c.Name != "1" || c.Weight != 5 {
		t.Errorf("got %s", formattest.Spell(t, in))
	}
}

func TestVRPLIBWindows(t *testing.T) {
	const times = "SERVICE_TIME: 9\nTIME_WINDOW_SECTION\n1 0 600\n2 10 20.5\n3 0 60"
	in := read(t, strings.Replace(formattest.CVRP, "EOF", times, 1))
	c := in.Customers[0]
	if *c.Window != (model.Window{Open: 10 * time.Minute, Close: 1230 * time.Second}) || c.Service != 9*time.Minute ||
		in.Depot.Window.Close != 10*time.Hour || in.Travel.Rounding != model.DownToTenth || in.Travel.Speed != 60 {
		t.Errorf("got %s", formattest.Spell(t, in))
	}
}

func TestVRPLIBRefusals(t *testing.T) {
	refusals(t, []example{
		{
			text: strings.Replace(formattest.CVRP, "EOF", "PRIZE_SECTION\n1 0", 1),
			want: `line 17: "PRIZE_SECTION" is not supported`,
		},
		{text: strings.Replace(formattest.CVRP, "EUC_2D", "GEO", 1), want: `EDGE_WEIGHT_TYPE "GEO" is not supported`},
		{text: strings.Replace(formattest.CVRP, "-1", "2\n-1", 1), want: "the depot, node 2, has a demand"},
		{text: strings.Replace(formattest.CVRP, "3 7\n", "", 1), want: "DEMAND_SECTION has no line for node 3"},
		{text: formattest.CVRP[:strings.Index(formattest.CVRP, "3 6 8")], want: "DEMAND_SECTION is missing"},
		{text: strings.Replace(formattest.CVRP, ": 10", ": 1 000", 1), want: "line 5: has 2 values where 1"},
		{text: formattest.Explicit("LOWER_ROW", "1 2"), want: "ends in row 3"},
		{text: formattest.Explicit("LOWER_ROW", "1 2 3 4"), want: "has more entries"},
	})
}

func TestBackhaulsArePickupsThatComeLast(t *testing.T) {
	const backhauls = "BACKHAUL_SECTION\n1 0\n2 0\n3 7\n"
	const vrpb = "TYPE: VRPB\nDIMENSION: 3\nCAPACITY: 9\nEDGE_WEIGHT_TYPE: EUC_2D\n" +
		"NODE_COORD_SECTION\n1 0 0\n2 1 0\n3 2 0\nDEMAND_SECTION\n1 0\n2 5\n3 0\n" +
		backhauls + "DEPOT_SECTION\n1\nEOF\n"
	p, err := ReadVRPLIB(vrpb, nil)
	if err != nil {
		t.Fatal(err)
	}
	pickup := model.Item{Name: "backhaul", Weight: 7, Pickup: true}
	want := []model.Customer{
		{Name: "2", Location: formattest.Place(1, 0), Weight: 5},
		{Name: "3", Location: formattest.Place(2, 0), Items: []model.Item{pickup}},
	}
	if !p.Loading.PickupsLast || !reflect.DeepEqual(p.Customers, want) {
		t.Errorf("got %+v", p)
	}
	refusals(t, []example{
		{
			text: strings.Replace(vrpb, "BACKHAUL_SECTION\n1 0", "BACKHAUL_SECTION\n1 4", 1),
			want: "the depot, node 1, has a demand",
		},
		{text: strings.Replace(vrpb, backhauls, "", 1), want: "BACKHAUL_SECTION is missing"},
	})
}
