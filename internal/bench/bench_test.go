package bench

import (
	"io"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
	"testing/fstest"

	"github.com/stowroute/stowroute/solver"
)

// The one route of this instance is a triangle of 30, 40 and 50.
func data(best string) fstest.MapFS {
	const instance = "Instance: own\nClass: 2\n2 --- number of customers\n1\n2\nCapacity\n9 40 20\n" +
		"Node\n0 0 0 0\n1 30 0 1\n2 30 40 1\nNode\n0 0\n1 1 20 30\n2 1 10 20\n"
	table := "instance,class,loading,best,zhang2023_cost\n1,2,SR," + best + ",130\n"
	return fstest.MapFS{
		"best-known.csv":          {Data: []byte(table)},
		"2l-cvrp/2l_cvrp0102.txt": {Data: []byte(instance)},
	}
}

func experimentOn(t *testing.T, name string) (outcomes []Outcome, tables, rows string) {
	cases, err := Load(data("125"), "paper")
	if err != nil {
		t.Fatal(err)
	}
	var out, csv strings.Builder
	settings := Settings{Options: solver.Options{Iterations: 20, TimeLimit: 1e8}}
	runner := &Runner{Settings: settings, Jobs: 2, Log: io.Discard, CSV: &csv}
	outcomes, err = runner.Experiment(t.Context(), name, cases, &out)
	if err != nil {
		t.Fatal(err)
	}
	return outcomes, regexp.MustCompile(` +`).ReplaceAllString(out.String(), " "), csv.String()
}

func TestTablesShowTheMeasuredGaps(t *testing.T) {
	for name, want := range map[string]string{
		"":         "SR 1 1 120.00 125.00 -4.000% -4.000% 1 1",
		"tables":   "0102-SR 125.00 130.00 4.000% 120.00 -4.000% 120.00 -4.000%",
		"vss":      "mean 30.40 30.40 0.00 57.60 57.60 0.00",
		"ablation": "ATS seconds iterations/s gap ETS",
		"sampling": "0102-SR 70.00",
		"curve":    "100ms 1 -4.000% -4.000%",
	} {
		if _, tables, _ := experimentOn(t, name); !strings.Contains(tables, want) {
			t.Errorf("%q lacks %q:%s", name, want, tables)
		}
	}
	if _, _, rows := experimentOn(t, ""); !strings.Contains(rows, "\n0102-SR,SR,,120.0000,125.0000,-4.0000,1,0,") {
		t.Errorf("the CSV is %s", rows)
	}
}

func TestSetsTakeTheirCostsFromTheirTables(t *testing.T) {
	const instance = "NAME: own\nTYPE: CVRP\nDIMENSION: 2\nEDGE_WEIGHT_TYPE: EUC_2D\nCAPACITY: 5\n" +
		"NODE_COORD_SECTION\n1 0 0\n2 3 4\nDEMAND_SECTION\n1 0\n2 1\nDEPOT_SECTION\n1\n-1\nEOF\n"
	const firm = `{"apiVersion": "routing.stowroute.dev/v1alpha1", "kind": "RoutingPlan", "metadata": {"name": "own"},
		"spec": {"instance": {
			"depot": {"point": [0, 0]},
			"vehicles": [{"name": "van"}],
			"customers": [{"name": "a", "point": [3, 4]}]}}}`
	folder := fstest.MapFS{
		"cvrplib/own.vrp":              {Data: []byte(instance)},
		"cvrplib/own.sol":              {Data: []byte("Route #1: 1\nCost 10\n")},
		"heterogeneous/own.vrp":        {Data: []byte(instance)},
		"heterogeneous/own.sol":        {Data: []byte("Route #1: 1\nCost 1100\n")},
		"heterogeneous/best-known.csv": {Data: []byte("instance,best\nown,11\n")},
		"firms/firm-100.json":          {Data: []byte(firm)},
	}
	for set, want := range map[string]float64{"cvrplib": 10, "heterogeneous": 11, "firms": 2081} {
		cases, err := Load(folder, set)
		if err != nil || len(cases) != 1 || cases[0].Best != want || len(cases[0].Problem.Customers) != 1 {
			t.Errorf("%s: got %+v, %v", set, cases, err)
		}
	}
}

func TestRecordsAreSavedAndChecked(t *testing.T) {
	path := filepath.Join(t.TempDir(), "records.jsonl")
	outcomes, _, _ := experimentOn(t, "")
	if err := SaveRecords(path, outcomes); err != nil {
		t.Fatal(err)
	}
	var out strings.Builder
	if err := CheckRecords(data("125"), path, &out); err != nil || !strings.Contains(out.String(), "0102-SR") {
		t.Errorf("%v: %s", err, &out)
	}
	if err := CheckRecords(data("120"), path, io.Discard); err == nil {
		t.Error("a cost that equals the best known passes as a record")
	}
	content, _ := os.ReadFile(path)
	falsified := strings.Replace(string(content), "120", "119", 1)
	if err := os.WriteFile(path, []byte(falsified), 0o600); err != nil {
		t.Fatal(err)
	}
	if CheckRecords(data("125"), path, io.Discard) == nil {
		t.Error("a false cost passes")
	}
}

func TestTheNamedSetsHaveTheirSizes(t *testing.T) {
	folder := os.Getenv("STOWROUTE_DATA")
	if folder == "" {
		t.Skip("STOWROUTE_DATA does not name the folder of benchmark data")
	}
	for set, want := range map[string]int{
		"firms": 8, "working": 3, "time-windows-1000": 8, "heterogeneous": 8,
		"paper": 320, "large": 64, "quick": 40, "fine": 40, "class1": 36, "all": 720,
		"mixed-fleet": 100, "packing": 36,
	} {
		if cases, err := Load(os.DirFS(folder), set); len(cases) != want {
			t.Errorf("%s has %d cases, want %d: %v", set, len(cases), want, err)
		}
	}
}
