package main

import (
	"path/filepath"
	"strings"
	"testing"
)

func fleetFile(name string) string { return filepath.Join("testdata", "fleets", name) }

func withFleet(path string, more ...string) []string {
	args := []string{"solve", fleetFile("fleet-orders.csv"), "--depot=52.5,13.4", "--fleet", path, "--iterations=200"}
	return append(args, more...)
}

// hasAllParts fails a test unless some text has each of some parts.
func hasAllParts(t *testing.T, name, text string, parts ...string) {
	t.Helper()
	for _, part := range parts {
		if !strings.Contains(text, part) {
			t.Errorf("%s: want %q in:\n%s", name, part, text)
		}
	}
}

func TestFleetTablesKeepTheirLimits(t *testing.T) {
	const partial = 3
	const outOfReach = `{customer: Oak, reason: OutOfReach`
	for name, want := range map[string]struct {
		code  int
		parts []string
	}{
		"fleet-currency.csv": {parts: []string{"fixedCost: 140", "cost: 168.1", "routeCount: 1"}},
		"fleet-finish.csv":   {code: partial, parts: []string{`close: "13:00"`, "unservedCount: 2", outOfReach}},
		"fleet-limits.csv": {code: partial, parts: []string{
			"volume: 1\n", `open: "08:00"`, `close: "12:00"`, "maxDistance: 10", "unservedCount: 2", outOfReach,
		}},
		"fleet-prefixed.csv": {parts: []string{
			"capacity: 1000", "capacity: 1200", "ids: [A-2]", "volume: 4",
			`open: "07:00"`, `close: "18:00"`, "cost: 28.1",
		}},
		"fleet-refused.csv": {parts: []string{"name: van", "ids: [V1]", "capacity: 50", "cost: 28.1"}},
		"fleet-shift.csv":   {parts: []string{"count: 2", `maxShift: "8h"`, "4h30m", "45m", "cost: 28.1"}},
	} {
		text, _ := stowroute(t, want.code, "", withFleet(fleetFile(name), "-o", "yaml")...)
		hasAllParts(t, name, text, want.parts...)
	}
}

func TestTheRemedyForAFleetsColumnWorksAsAFlag(t *testing.T) {
	path := fleetFile("fleet-number.csv")
	_, message := stowroute(t, 2, "", withFleet(path)...)
	hasAllParts(t, "refused", message, `--fleet-column id="number"`)
	text, _ := stowroute(t, 3, "", withFleet(path, "--fleet-column", "id=number", "-o", "yaml")...)
	hasAllParts(t, "mapped", text, `ids: ["101"]`, "{customer: Mill, arrival", "{customer: Oak, reason")

	path = saved(t, "fleet.csv", "type,volume,Teher,Average speed\nvan,9,0.04,45\n")
	flags := []string{"--units=m,kg", "--fleet-column=capacity (t)=Teher", "--fleet-ignore=Average speed", "-o", "yaml"}
	text, _ = stowroute(t, 0, "", withFleet(path, flags...)...)
	hasAllParts(t, "with a unit", text, "capacity: 40,")
}

func TestAnEntryCompletesAllRowsOfItsName(t *testing.T) {
	plan := fleetFile("two-payloads.json")
	text, _ := stowroute(t, 3, "", "solve", plan, "-o", "yaml")
	if strings.Count(text, `maxShift: "9h"`) != 2 || strings.Count(text, "4h30m") != 2 {
		t.Errorf("not both types have the rules:\n%s", text)
	}
	if strings.Contains(text, "fixedCost") || !strings.Contains(text, "{customer: far, reason: OutOfReach") {
		t.Errorf("want no fixed cost, and far out of reach:\n%s", text)
	}
}

func TestFlagsSkipRowsOfTheFleetAndReplaceItsCostsByZero(t *testing.T) {
	path := saved(t, "fleet.csv", "type,capacity,fixedCost,hourCost,Owner\ntruck,90,100,20,us\nvan,90,0,0,Hertz\n")
	flags := []string{"--fleet-skip=Owner=Hertz", "--vehicle=name=truck,fixedCost=0,hourCost=0", "-o", "yaml"}
	text, _ := stowroute(t, 0, "", withFleet(path, flags...)...)
	hasAllParts(t, "with no costs", text, "cost: 28.1")
	if strings.Contains(text, "name: van") {
		t.Errorf("the van is not skipped:\n%s", text)
	}
}
