package main

import (
	"os"
	"path/filepath"
	"strings"
	"testing"
)

func TestCollectionsAreNotLoadedAtTheDepot(t *testing.T) {
	t.Chdir("testdata")
	_, m := solved(t, "", strings.Fields("exports/pickup.csv --pickups-last --loading SR"+inUnits)...)
	route := m.Plans[0].Status.Solution.Routes[0]
	last := route.Stops[1]
	endsWithPickup := last.Customer == "Birch" && last.Items[0].Pickup
	if route.Weight != 70 || !endsWithPickup || !m.Plans[0].Spec.Loading.PickupsLast {
		t.Errorf("got %+v", route)
	}
}

func TestADayThatSkippingOverloadsIsRepaired(t *testing.T) {
	path := filepath.Join("testdata", "counterweight.yaml")
	text, m := solved(t, "", path)
	day := m.Dispatches[0].Status
	planned := m.Plans[0].Status.Solution
	if len(planned.Routes) != 1 || len(day.Solution.Routes) != 2 || *day.Solution.CustomersMoved != 1 {
		t.Errorf("got %+v", day.Solution)
	}
	notes := strings.Join(day.Notes, "\n")
	contains(t, notes, "skipping the absent overloads an axle: trailer-1 would leave the depot with")
	stowroute(t, 0, text, "verify", "-")

	given, err := os.ReadFile(path)
	must(t, err)
	out, _ := stowroute(t, 3, strings.Replace(string(given), "count: 2", "count: 1", 1), "solve", "-")
	contains(t, out, "so the day is repaired")
	contains(t, out, "NoRoomFound")
}

func TestSheetsShowGapsAxlesStacksAndTakeBacks(t *testing.T) {
	for name, wants := range map[string][]string{
		"trailer.yaml": {
			"free in front and brace it", `class="gap"`, "Axle loads", "After stop 3", "stacked 2 high", "Left : right",
		},
		"take-backs.yaml": {
			"The floor after each stop", `class="piece taken now"`, "old cooker, 0.6 × 0.6 m", "2 × packaging",
		},
	} {
		page := filepath.Join(t.TempDir(), "sheet.html")
		solved(t, "", sample(name), "--report", page, "--report", page+".xlsx", "--report", page+".csv")
		html, err := os.ReadFile(page)
		must(t, err)
		for _, want := range wants {
			contains(t, string(html), want)
		}
	}
}

func TestAxlesComeFromAFlag(t *testing.T) {
	orders := saved(t, "o.csv", "customer,x,y,width,length,weight\nA,1,0,2,2,20\n")
	const frontOnly = "--vehicle=width=2,length=10,axles.front=0/5/15"
	_, m := solved(t, "", orders, "--depot=0,0", frontOnly+",height=2,axles.rear=8/4/34")
	route := m.Plans[0].Status.Solution.Routes[0]
	if route.Stops[0].Items[0].FromFront != 3 || route.Axles.Front != 15 {
		t.Errorf("got %+v", route)
	}
	_, fault := stowroute(t, 2, "", "solve", orders, "--depot=0,0", frontOnly)
	contains(t, fault, "axles.rear.fromFront: is needed")
}
