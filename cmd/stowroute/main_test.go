package main

import (
	"fmt"
	"math/rand/v2"
	"os"
	"path/filepath"
	"reflect"
	"strings"
	"testing"

	"golang.org/x/text/encoding/unicode"

	"github.com/stowroute/stowroute/internal/manifest"
	"github.com/stowroute/stowroute/internal/testbed"
)

var (
	server   *testbed.Server
	must     = testbed.Must
	content  = testbed.Content
	contains = testbed.Contains
)

func TestMain(m *testing.M) {
	// No test may reach the cluster of whoever runs it.
	if os.Setenv("KUBECONFIG", os.DevNull) != nil || os.Unsetenv("KUBERNETES_SERVICE_HOST") != nil {
		os.Exit(1)
	}
	testbed.Main(m, &server)
}

func sample(name string) string { return testbed.Path("config", "samples", name) }

func saved(t *testing.T, name, text string) string {
	path := filepath.Join(t.TempDir(), name)
	must(t, os.WriteFile(path, []byte(text), 0o600))
	return path
}

// reportFlagsFor asks for a report under each of some names in a folder.
func reportFlagsFor(folder string, names ...string) []string {
	var flags []string
	for _, name := range names {
		flags = append(flags, "--report", filepath.Join(folder, name))
	}
	return flags
}

// stowroute runs a command that must end with the code, and returns what it printed.
func stowroute(t *testing.T, code int, stdin string, args ...string) (stdout, stderr string) {
	t.Helper()
	var out, errOut strings.Builder
	got := execute(t.Context(), append([]string{"stowroute"}, args...), strings.NewReader(stdin), &out, &errOut)
	if got != code {
		t.Fatalf("%v exits with %d, want %d:\n%.2000s%s", args, got, code, &out, &errOut)
	}
	return out.String(), errOut.String()
}

func solved(t *testing.T, stdin string, args ...string) (string, *manifest.Manifest) {
	t.Helper()
	text, _ := stowroute(t, 0, stdin, append([]string{"solve", "--iterations=200", "-o", "yaml"}, args...)...)
	var m manifest.Manifest
	must(t, m.Add(text))
	return text, &m
}

func TestEverySampleSolvesAndVerifies(t *testing.T) {
	for _, paths := range [][]string{
		{sample("furniture.yaml"), sample("furniture-monday.yaml")},
		{sample("city-round.yaml")},
		{sample("history.yaml")},
		{sample("orders.yaml")},
		{sample("two-depots.yaml")},
		{sample("trailer.yaml")},
		{sample("take-backs.yaml")},
		{testbed.Path("config/gitops/north/plan.yaml"), testbed.Path("config/gitops/north/today.yaml")},
	} {
		for _, format := range []string{"yaml", "json"} {
			text, _ := solved(t, "", append(paths, "-o", format)...)
			out, warnings := stowroute(t, 0, text, "verify", "-")
			if strings.Count(out, "is valid") != len(paths) || warnings != "" {
				t.Errorf("%v: %s%s", paths, out, warnings)
			}
		}
	}
}

func TestASolvedPlanMayBeLargerThanAnInput(t *testing.T) {
	text, _ := solved(t, "", sample("furniture.yaml"), "-o", "json")
	stowroute(t, 0, text+strings.Repeat(" ", 16<<20), "verify", "-")
}

func TestVerifyNamesFaultsAndAChangedInput(t *testing.T) {
	text, _ := solved(t, "", sample("furniture.yaml"))
	_, faults := stowroute(t, 1, strings.Replace(text, "capacity: 1500", "capacity: 500", 1), "verify", "-")
	contains(t, faults, "the input has changed since the solve")
	contains(t, faults, "routes[0]: carries a weight of")
}

func TestBadInputExitsWith2AndOneMessage(t *testing.T) {
	furniture := content(t, sample("furniture.yaml"))
	change := func(from, to string) string { return strings.Replace(furniture, from, to, 1) }
	misnamedDay := strings.Replace(content(t, sample("furniture-monday.yaml")), " school", "", 1)
	for want, c := range map[string]struct{ stdin, args string }{
		"spec.instance.customers[0].items[0].width: must be above 0": {
			stdin: change("width: 0.95", "width: -1"),
			args:  "solve -",
		},
		"spec.instance.customers[0].probability: must be between": {
			stdin: change("probability: 0.9", "probability: 1.5"),
			args:  "solve -",
		},
		`customers[1].name: duplicate name "Altona showroom"`: {
			stdin: change("Blankenese hotel", "Altona showroom"),
			args:  "convert -",
		},
		"spec.loading.sequental: unknown field": {
			stdin: change("sequential", "sequental"),
			args:  "solve -",
		},
		"not valid YAML": {
			stdin: furniture[:len(furniture)-9],
			args:  "solve -",
		},
		`ConfigMap "orders", key "orders.csv": not found`: {
			stdin: content(t, sample("orders.yaml")),
			args:  "solve -",
		},
		`spec.absent: plan "furniture" has no customer "Rahlstedt"`: {
			stdin: furniture + "---\n" + misnamedDay,
			args:  "solve -",
		},
		`standard input: row 2, column "x"`: {
			stdin: "customer,x,y\na,b,c\n",
			args:  "solve -",
		},
		"give --vehicle": {
			stdin: "customer,x,y\na,1,2\n",
			args:  "solve - --depot 0,0",
		},
		"give --depot": {
			stdin: "customer,x,y\na,1,2\n",
			args:  "solve - --vehicle count=1",
		},
		"over the limit of 32 MiB": {
			stdin: strings.Repeat("#", 32<<20+1),
			args:  "solve -",
		},
		"EATS cannot plan with a mixed fleet": {
			stdin: content(t, sample("city-round.yaml")),
			args:  "solve - --algorithm eats",
		},
		"there is no solution yet": {
			stdin: furniture,
			args:  "verify -",
		},
		"nothing.yaml: no such file": {
			args: "solve nothing.yaml",
		},
		"--probability must be between 0 and 1": {
			stdin: furniture,
			args:  "solve - --probability 1.5",
		},
		"it is not one of UO, UR, SO, SR": {
			stdin: furniture,
			args:  "solve - --loading XX",
		},
		`"colour" is not one of name, count`: {
			stdin: furniture,
			args:  "solve - --vehicle colour=2",
		},
		"must end in .html, .xlsx, .csv or .geojson": {
			stdin: furniture,
			args:  "solve - --report plan.pdf",
		},
		`unknown command "slove"`: {
			args: "slove",
		},
	} {
		out, message := stowroute(t, 2, c.stdin, strings.Fields(c.args)...)
		contains(t, message, want)
		if out != "" || strings.Count(message, "stowroute: ") != 1 {
			t.Errorf("%s printed %q and %q", c.args, out, message)
		}
	}
}

func TestUnservedCustomersExitWith3(t *testing.T) {
	const small = "--vehicle=capacity=400,width=2.4,length=6.2"
	out, _ := stowroute(t, 3, "", "solve", sample("furniture.yaml"), "--iterations=50", small)
	contains(t, out, "Barmbek outlet  TooHeavy  its weight of 420 is over the capacity of truck, 400")
}

func TestFlagsStandInForAManifest(t *testing.T) {
	_, want := solved(t, "", sample("orders.yaml"))
	flags := strings.Fields("--depot 53.742,-1.598 --depot-hours 07:00-18:00 --speed 40 --loading sr " +
		"--vehicle count=3,capacity=1400,width=2.4,length=6.2,fixedCost=80")
	converted, _ := stowroute(t, 0, "", append([]string{"convert", sample("orders.csv")}, flags...)...)
	utf16 := unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewEncoder()
	windows, _ := utf16.String(strings.ReplaceAll(converted, "\n", "\r\n"))
	for _, c := range []struct {
		stdin string
		args  []string
	}{
		{args: append(flags, sample("orders.csv"))},
		{stdin: converted, args: []string{"-"}},
		{stdin: windows, args: []string{"-"}},
	} {
		_, got := solved(t, c.stdin, c.args...)
		if !reflect.DeepEqual(got.Plans[0].Status.Solution, want.Plans[0].Status.Solution) {
			t.Errorf("%v gives another solution", c.args)
		}
	}
}

func TestAStartIsNeverLost(t *testing.T) {
	text, good := solved(t, "", sample("furniture.yaml"))
	_, again := solved(t, "", sample("furniture.yaml"), "--iterations=1", "--start", saved(t, "start.yaml", text))
	got := again.Plans[0].Status.Solution
	if got.ExpectedCost > good.Plans[0].Status.Solution.ExpectedCost || got.CustomersMoved == nil {
		t.Errorf("got %+v", got)
	}
}

func TestADispatchTakesTheRoutesThatItsPlanAlreadyHas(t *testing.T) {
	text, standing := solved(t, "", sample("furniture.yaml"), "--iterations=1")
	out, note := stowroute(t, 0, text, "solve", "-", sample("furniture-monday.yaml"), "-o", "yaml")
	var m manifest.Manifest
	must(t, m.Add(out))
	contains(t, note, "solved for this input already")
	if !reflect.DeepEqual(m.Plans[0].Status, standing.Plans[0].Status) || m.Dispatches[0].Status.Solution == nil {
		t.Error("the plan has changed, or the day has no routes")
	}
}

func TestAReportNeverOverwritesAnInput(t *testing.T) {
	orders := content(t, sample("orders.csv"))
	path := saved(t, "orders.csv", orders)
	_, message := stowroute(t, 2, "", "solve", sample("orders.yaml"), path, "--report", path)
	contains(t, message, "would be overwritten")
	if content(t, path) != orders {
		t.Error("the orders are lost")
	}
}

func TestAReportOfAnUnsoundSolutionSaysSo(t *testing.T) {
	text, _ := solved(t, "", sample("furniture.yaml"))
	page, warning := stowroute(t, 0, strings.Replace(text, "fromLeft: 0,", "fromLeft: 9,", 1), "report", "-", "-o", "-")
	contains(t, page, "fails verification")
	contains(t, warning, "fails verification")
}

func TestTheExtensionChoosesTheReport(t *testing.T) {
	folder := t.TempDir()
	page := filepath.Join(folder, "plan.html")
	text, _ := solved(t, "", sample("furniture.yaml"), sample("furniture-monday.yaml"), "--report", page)
	stowroute(t, 0, text, "report", "-", "--output", filepath.Join(folder, "plan.csv"))
	stowroute(t, 0, text, "report", "-", "--output", filepath.Join(folder, "plan.geojson"))
	for name, want := range map[string]string{
		"plan.html":                  "Standing plan",
		"plan-furniture-monday.html": "One day",
		"plan.csv":                   "route,vehicle,stop",
		"plan.geojson":               "FeatureCollection",
	} {
		contains(t, content(t, filepath.Join(folder, name)), want)
	}
}

func TestAMatrixOf1000StopsIsSplitOverConfigMaps(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 0))
	var orders, matrix strings.Builder
	orders.WriteString("customer,weight\n")
	for i := range 1001 {
		if i > 0 {
			fmt.Fprintf(&orders, "c%d,1\n", i)
		}
		for range 1000 {
			fmt.Fprint(&matrix, random.IntN(100), ",")
		}
		matrix.WriteString("7\n")
	}
	ordersPath := saved(t, "orders.csv", orders.String())
	matrixPath := saved(t, "roads.csv", matrix.String())
	text, notes := stowroute(t, 0, "", "convert", ordersPath, "--distances", matrixPath, "--vehicle", "capacity=20")
	var m manifest.Manifest
	must(t, m.Add(text))
	namespace := server.Namespace(t)
	server.Kubectl(t, text, "apply", "-n", namespace, "-f", "-")
	// With the ConfigMaps only in the cluster, the plan's input is still read.
	verify := []string{"verify", "routingplan/orders", "--kubeconfig", server.Kubeconfig, "-n", namespace}
	_, message := stowroute(t, 2, "", verify...)
	contains(t, message, "there is no solution yet")
	if len(m.Plans[0].Spec.Instance.Travel.DistancesFrom) < 5 || notes != "" {
		t.Errorf("%d ConfigMaps, with the notes %q", len(m.ConfigMaps), notes)
	}
}

func TestALargeOrderFileIsSplitOverConfigMaps(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 0))
	var orders strings.Builder
	orders.WriteString("customer,x,y,weight\n")
	for i := range 12_000 {
		fmt.Fprintf(&orders, "c%d,%v,%v,1\n", i, random.Float64(), random.Float64())
	}
	path := saved(t, "orders.csv", orders.String())
	text, _ := stowroute(t, 0, "", "convert", path, "--depot", "0,0", "--vehicle", "capacity=20")
	var m manifest.Manifest
	must(t, m.Add(text))
	namespace := server.Namespace(t)
	further := m.Plans[0].Spec.Instance.From.ContinuedIn
	server.Kubectl(t, text, "apply", "-n", namespace, "-f", "-")
	if further == nil {
		t.Fatalf("there are %d ConfigMaps", len(m.ConfigMaps))
	}
	verify := []string{"verify", "routingplan/orders", "--kubeconfig", server.Kubeconfig, "-n", namespace}
	_, message := stowroute(t, 2, "", verify...)
	contains(t, message, "there is no solution yet")
	server.Kubectl(t, "", "delete", "configmap", (*further)[0], "-n", namespace)
	_, message = stowroute(t, 2, "", verify...)
	contains(t, message, fmt.Sprintf("ConfigMap %q", (*further)[0]))
}

func TestVersionAndCompletion(t *testing.T) {
	out, _ := stowroute(t, 0, "", "version")
	contains(t, out, "stowroute ")
	out, _ = stowroute(t, 0, "", "completion", "bash")
	contains(t, out, "complete -o default")
	out, _ = stowroute(t, 0, "", "__complete", "solve", "--loading", "")
	contains(t, out, "UO\nUR\nSO\nSR\n")
}
