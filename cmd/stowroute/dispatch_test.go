package main

import (
	"encoding/json"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stowroute/stowroute/api/v1alpha1"
	"github.com/stowroute/stowroute/internal/backtest"
	"github.com/stowroute/stowroute/internal/manifest"
)

// Two customers lie to the east and two to the west, and a truck takes two.
const regulars = `customer,customer number,x,y,weight
Ash,1,10,0,50
Birch,2,11,0,50
Cedar,3,-10,0,50
Elm,4,-11,0,50
`

const threeTrucks = "--vehicle=capacity=100,fixedCost=100,ids=HH-1+HH-2+HH-3"

func standingPlan(t *testing.T, args ...string) string {
	text, _ := solved(t, "", append([]string{saved(t, "north.csv", regulars), "--depot=0,0", threeTrucks}, args...)...)
	return saved(t, "north.yaml", text)
}

// dispatched gives a day that has passed verify, and the file that holds it.
func dispatched(t *testing.T, code int, args ...string) (*v1alpha1.Dispatch, string) {
	t.Helper()
	text, _ := stowroute(t, code, "", append([]string{"dispatch", "-o", "yaml"}, args...)...)
	if out, warnings := stowroute(t, 0, text, "verify", "-"); strings.Count(out, "is valid") != 2 || warnings != "" {
		t.Errorf("%s%s", out, warnings)
	}
	var m manifest.Manifest
	must(t, m.Add(text))
	return m.Dispatches[0], saved(t, "day.yaml", text)
}

func TestADayIsRepairedOrReplanned(t *testing.T) {
	plan := standingPlan(t)
	orders := saved(t, "monday.csv", "customer,weight\nAsh,30\nCedar,30\n")
	for args, want := range map[string]struct {
		cost  float64
		moved int32
	}{
		"--replan=false":                   {cost: 240},
		"--iterations=200":                 {cost: 140, moved: 1},
		"--iterations=200 --move-cost=99":  {cost: 140, moved: 1},
		"--iterations=200 --move-cost=101": {cost: 240},
	} {
		day, _ := dispatched(t, 0, append(strings.Fields(args), plan, orders)...)
		s := day.Status.Solution
		if s.Cost != want.cost || *s.CustomersMoved != want.moved {
			t.Errorf("%s: %+v", args, s)
		}
		if s.Changes.Skipping.Cost != 240 || len(s.Changes.Idle) != int(want.moved) {
			t.Errorf("%s: %+v with %+v", args, s, s.Changes)
		}
	}
}

func TestADaySaysWhatChangedInEveryReport(t *testing.T) {
	plan := standingPlan(t)
	orders := saved(t, "monday.csv", `customer,customer number,x,y,weight
Ash Ltd,1,,,50
Birch,2,,,60
<Oak>,9,0,5,10
`)
	folder := t.TempDir()
	reports := reportFlagsFor(folder, "d.html", "d.csv")
	out, notes := stowroute(t, 0, "", append([]string{"dispatch", plan, orders, "--pin=HH-3=Ash Ltd"}, reports...)...)
	contains(t, notes, `"Ash Ltd = Ash"`)
	for _, want := range []string{
		"Changes from the standing plan",
		"Also going out: HH-3.",
		"Staying home: HH-",
		"would have cost 122.00, with 1 vehicle and 1 customer left out.",
		": HH-3 (truck),",
		"<Oak>",
	} {
		contains(t, out, want)
	}
	contains(t, content(t, filepath.Join(folder, "d.html")), `<td class="name">&lt;Oak&gt;<td>new<td><td>HH-`)
	contains(t, content(t, filepath.Join(folder, "d.csv")), ",vehicle_id")

	_, day := dispatched(t, 0, plan, orders, "--pin=HH-3=Ash")
	out, _ = stowroute(t, 0, "", "diff", plan, day)
	contains(t, out, "1 customer moved, 1 added, 2 dropped")
	text, err := os.ReadFile(day)
	must(t, err)
	_, faults := stowroute(t, 1, strings.Replace(string(text), "to: HH-3", "to: HH-1", 1), "verify", "-")
	contains(t, faults, "changes: are not those between")
}

func TestWhenNotAllFitTheImportantAreServed(t *testing.T) {
	orders := saved(t, "monday.csv", "customer,weight,priority\nAsh,40,\nBirch,40,\nElm,100,high\n")
	day, _ := dispatched(t, 3, standingPlan(t), orders, "--unavailable=HH-1,HH-2")
	s := day.Status.Solution
	if s.Routes[0].ID != "HH-3" || s.Routes[0].Stops[0].Customer != "Elm" || len(s.Changes.Dropped) != 2 {
		t.Errorf("got %+v", s)
	}
	const withOneTruck = "solve --iterations=50 testdata/exports/priority.csv" + inUnits + ",count=1"
	text, _ := stowroute(t, 3, "", strings.Fields(withOneTruck)...)
	contains(t, text, "\n  Key account\n")
}

func TestADayWithNoOrdersHasNoRoutes(t *testing.T) {
	day, _ := dispatched(t, 0, standingPlan(t), saved(t, "holiday.csv", "customer,weight\n"))
	if day.Status.Solution.Routes != nil || len(day.Status.Notes) != 1 {
		t.Errorf("got %+v", day.Status)
	}
}

func TestFaultsInADayAreInvalidInput(t *testing.T) {
	plan := standingPlan(t)
	orders := func(text string) []string { return []string{saved(t, "orders.csv", text)} }
	for want, args := range map[string][]string{
		`"ash" is not a customer of the plan; did you mean "Ash"?`: orders("customer,x,y,weight\nash,1,1,5\n"),
		`"Oak" is not a customer of the plan, so it needs a point`: orders("customer,weight\nOak,5\n"),
		`customer "Oak"`: orders("customer,x,y,weight\nOak,1e12,1,5\n"),
		`spec.unavailable[0]: "hh-2" is not the id of a vehicle; did you`: {"--unavailable=hh-2"},
		`"Ash" is pinned twice`:                 {"--pin=HH-1=Ash", "--pin=HH-2=Elm,Ash"},
		"HH-1 carries a weight of 150":          {"--pin=HH-1=Ash,Birch,Elm"},
		"spec.replan.moveCost: must be between": {"--move-cost=-1"},
		"--pin must be as in":                   {"--pin=HH-1"},
	} {
		_, fault := stowroute(t, 2, "", append([]string{"dispatch", plan}, args...)...)
		contains(t, fault, want)
	}
}

func TestANewCustomerNeedsARow(t *testing.T) {
	const rows = "0,1,2,3,4\n1,0,1,2,3\n2,1,0,1,2\n3,2,1,0,1\n4,3,2,1,0\n"
	plan := standingPlan(t, "--distances", saved(t, "m.csv", rows))
	orders := saved(t, "monday.csv", "customer,weight\nOak,5\nElm,5\n")
	_, fault := stowroute(t, 2, "", "dispatch", plan, orders)
	contains(t, fault, `"Oak" is not a customer of the plan, and has no row in the matrix`)
	wider := saved(t, "wider.csv", strings.ReplaceAll(rows, "\n", ",7\n")+"7,7,7,7,7,0\n")
	if day, _ := dispatched(t, 0, plan, orders, "--distances", wider); day.Status.Solution.Cost != 100+4+7+7 {
		t.Errorf("got %+v", day.Status.Solution)
	}
}

func TestAWarmStartKnowsARenamedCustomerByNumber(t *testing.T) {
	plan := standingPlan(t)
	edited := strings.NewReplacer("Birch,2,11", "Beech,2,-12", "Elm,4,-11", "Elm,4,12").Replace(regulars)
	for cost, moved := range map[string]int32{"1": 2, "1000": 0} {
		orders := saved(t, "north.csv", edited)
		_, m := solved(t, "", orders, "--depot=0,0", threeTrucks, "--start", plan, "--move-cost", cost)
		if s := m.Plans[0].Status.Solution; *s.CustomersMoved != moved || s.Changes.Added != nil {
			t.Errorf("at %s: %+v", cost, s.Changes)
		}
	}
}

func TestABacktestSetsCostAgainstMoves(t *testing.T) {
	history := saved(t, "days.csv", "day,customer,customer number\n1,Ash Ltd,1\n1,Cedar,3\n2,Ash,1\n2,Birch,2\n")
	picture := filepath.Join(t.TempDir(), "b.svg")
	flags := []string{"--iterations=100", "--move-cost=0,500", "-o", "json", "--report", picture}
	out, _ := stowroute(t, 0, "", append([]string{"backtest", standingPlan(t), history}, flags...)...)
	var report backtest.Report
	must(t, json.Unmarshal([]byte(out), &report))
	for i, want := range [][3]float64{{181, 1.5, 1}, {181, 1.5, 1}, {131, 1, 0.75}, {131, 1, 0.75}} {
		if s := report.Policies[i]; [3]float64{s.Cost, s.Vehicles, s.Kept} != want {
			t.Errorf("%s: %+v", s.Policy, s.Days)
		}
	}
	drawn, err := os.ReadFile(picture)
	must(t, err)
	contains(t, string(drawn), "moveCost 500")
}

func TestConvertPutsALargeDayIntoConfigMaps(t *testing.T) {
	folder := t.TempDir()
	orders := "customer,x,y,weight,remarks\n"
	for i := range 2000 {
		orders += fmt.Sprintf("new %d,%d,%d,1,%s\n", i, i%50, i/50, strings.Repeat("ring twice ", 12))
	}
	must(t, os.WriteFile(filepath.Join(folder, "orders.csv"), []byte(orders), 0o600))
	day := filepath.Join(folder, "day.yaml")
	const dispatch = `{apiVersion: routing.stowroute.dev/v1alpha1, kind: Dispatch, metadata: {name: big},
  spec: {plan: north, orders: {from: {configMap: orders, key: orders.csv}}}}`
	must(t, os.WriteFile(day, []byte(dispatch), 0o600))
	text, notes := stowroute(t, 0, "", "convert", standingPlan(t), day)
	var m manifest.Manifest
	must(t, m.Add(text))
	from := m.Dispatches[0].Spec.Orders.From
	isInOneConfigMap := len(m.ConfigMaps) == 1 && from != nil && from.ConfigMap == m.ConfigMaps[0].Name
	if !isInOneConfigMap || strings.Contains(notes, "server-side") {
		t.Fatalf("%d ConfigMaps for %+v: %s", len(m.ConfigMaps), from, notes)
	}
	server.Kubectl(t, text, "apply", "-n", server.Namespace(t), "-f", "-")
	stowroute(t, 0, text, "convert", "-")
}
