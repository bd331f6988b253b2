//go:build compat

package compat_test

import (
	"strings"
	"testing"

	"github.com/stowroute/stowroute/api/v1alpha1"
)

// withVehicles is a command line that describes a fleet and hours by flags.
const withVehicles = "solve orders.csv --iterations 20 --depot 0,0 --depot-hours 07:00-18:00 --speed 30 --loading UR" +
	" --encoding utf-8 --decimal-mark Comma --vehicle name=truck,width=2.4,length=6" +
	" --vehicle name=van,count=1,capacity=1000,width=1.7,length=3.3,fixedCost=40,distanceCost=0.5,maxShift=8h"

// withFleet is a command line that plans one day of a table, for the fleet of another.
const withFleet = "solve week.csv --iterations 20 --depot 0,0 --fleet fleet.csv --units m,kg --pickups-last" +
	" --day 2027-01-11 --column count=Crates --ignore Slot"

// solvesOfManifests lists command lines that solve every manifest that a release can read.
func (r release) solvesOfManifests(streets string) []string {
	lines := []string{"solve plans.yaml orders.csv history.csv distances.csv durations.csv"}
	if r.has(daysAndRoads) {
		lines = append(lines, "solve rules.yaml days.xlsx", "solve roads.yaml --roads osrm="+streets)
	}
	return lines
}

// solvesOfFiles lists command lines that make one plan each. Between them they use every
// flag of a release that describes a plan.
func (r release) solvesOfFiles(streets string) []string {
	lines := []string{
		"solve town.vrp --iterations 20 --algorithm eats --seed 4 --rounding None",
		"solve town.vrp --time-limit 200ms --threads 2 --probability 0.5 --method Sampled --value-of-planning",
		"solve orders.csv --iterations 20 --depot 0,0 --vehicle width=2.4,length=6" +
			" --distances distances.csv --durations durations.csv --history history.csv",
		withVehicles,
	}
	if r.has(daysAndRoads) {
		withEveryRule := "solve days.xlsx --sheet Monday --iterations 20 --depot 0,0 --move-cost 2" +
			" --vehicle ids=A+B,capacity=250,volume=9,width=2,length=4,height=2,hourCost=20,maxDistance=300," +
			"maxStops=5,end=open,reload=10m,maxTrips=2,window=07:00-15:00,breaks=4h30m/45m,skills=lift+crane"
		lines = append(lines, withFleet, withEveryRule, onStreets(streets)+" --snap-limit 500")
	}
	return lines
}

// dispatchesOfWithFleet are flags for days of the plan that withFleet makes.
var dispatchesOfWithFleet = []string{
	"week.csv --day 2027-01-12 --column count=Crates --ignore Slot --unavailable HH-102 --pin HH-101=kiosk",
	"days.xlsx --sheet Tuesday --replan --move-cost 4 --iterations 20 --seed 2 --threads 2",
}

func TestSavedPlansOpenWhole(t *testing.T) {
	eachRelease(t, func(t *testing.T, r release) {
		streets := startStreets(t).URL
		for _, commandLine := range append(r.solvesOfManifests(streets), r.solvesOfFiles(streets)...) {
			for _, format := range []string{"yaml", "json"} {
				storedBreaks(t, r.run(t, commandLine, "--output", format)).wantNone(t, r)
			}
		}
	})
}

func TestTheReleasesSamplesOpenWhole(t *testing.T) {
	eachRelease(t, func(t *testing.T, r release) {
		samples := server.Kubectl(t, "", "kustomize", r.path("config/samples"))
		saved, err := r.stowroute(samples, "solve", "-", "--iterations=50", "--output=yaml")
		must(t, err)
		storedBreaks(t, saved).wantNone(t, r)
	})
}

func TestReleasedCommandLinesWorkAndStartFromSavedPlans(t *testing.T) {
	eachRelease(t, func(t *testing.T, r release) {
		streets := startStreets(t).URL
		for _, commandLine := range r.solvesOfManifests(streets) {
			current.run(t, commandLine)
		}
		for _, commandLine := range r.solvesOfFiles(streets) {
			saved := tempFile(t, "saved.yaml", r.run(t, commandLine, "-o", "yaml"))
			again := readManifest(t, current.run(t, commandLine, "--start", saved, "-o", "json"))
			solution := again.Plans[0].Status.Solution
			if solution == nil || solution.CustomersMoved == nil || len(solution.Unserved) > 0 {
				t.Errorf("%s did not start from the saved plan: %s", commandLine, encoded(t, solution))
			}
		}
	})
}

func TestABreakOfASavedPlanIsFound(t *testing.T) {
	editsByCommandLine := map[string][]edit{
		withVehicles: {
			{from: `"fromLeft"`, to: `"fromRight"`, want: "fromRight"},
			{from: `"seed": 1`, to: `"seed": 2`, want: "the input hash was"},
			{from: `"problemHash": "`, to: `"problemHash": "0`, want: "the problem hash was"},
			{from: `"routeCount": `, to: `"routeCount": 1`, want: "verifying"},
			{from: `"name": "van"`, to: `"name": "truck"`, want: "report.html"},
		},
		"solve rules.yaml days.xlsx": {
			{from: `"dispatchHash": "`, to: `"dispatchHash": "0`, want: "the dispatch hash was"},
			{from: `"planHash": "`, to: `"planHash": "0`, want: "the plan hash was"},
			{from: `"after": "1h"`, to: `"after": "1m"`, want: "verifying"},
		},
	}
	for commandLine, edits := range editsByCommandLine {
		saved := latest.run(t, commandLine, "--output", "json")
		for _, e := range edits {
			storedBreaks(t, e.apply(t, saved)).want(t, e.want)
		}
	}
}

// dayBreaks compares the hashes of one day, as two programs have dispatched it from the same saved plan.
func dayBreaks(t *testing.T, before, after string) (b breaks) {
	hashesIn := func(text string) v1alpha1.Solution {
		solution := readManifest(t, text).Dispatches[0].Status.Solution
		return v1alpha1.Solution{
			InputHash:    solution.InputHash,
			ProblemHash:  solution.ProblemHash,
			DispatchHash: solution.DispatchHash,
			PlanHash:     solution.PlanHash,
		}
	}
	b.compareValues(t, "the day", encoded(t, hashesIn(before)), encoded(t, hashesIn(after)))
	return b
}

func TestSavedDaysOpenWholeAndHaveTheSameHashes(t *testing.T) {
	eachReleaseSince(t, daysAndRoads, func(t *testing.T, r release) {
		standing := tempFile(t, "standing.yaml", r.run(t, withFleet, "-o", "yaml"))
		for _, flags := range dispatchesOfWithFleet {
			args := append([]string{standing}, strings.Fields(flags)...)
			before := r.run(t, "dispatch -o json", args...)
			storedBreaks(t, before).wantNone(t, r)
			dayBreaks(t, before, current.run(t, "dispatch -o json", args...)).wantNone(t, r)
		}
	})
}

func TestABreakOfADaysHashIsFound(t *testing.T) {
	standing := tempFile(t, "standing.yaml", latest.run(t, withFleet, "-o", "yaml"))
	before := latest.run(t, "dispatch -o json --unavailable HH-101", standing)
	after := latest.run(t, "dispatch -o json --unavailable HH-102", standing)
	dayBreaks(t, before, after).want(t, "the day.problemHash: was")
}
