package main

import (
	"path/filepath"
	"strings"
	"testing"
)

func vroomFile(name string) string { return filepath.Join("testdata", "vroom", name+".json") }

func TestVROOMProblemsAreSolvedAsVROOMReadsThem(t *testing.T) {
	for name, want := range map[string]struct {
		served int
		// cost is not checked if it is 0.
		cost float64
		says string
	}{
		"big-capacity":        {served: 3, cost: 2000},
		"costs-per-hour":      {served: 3, cost: 2000, says: "per_hour"},
		"empty-tw":            {served: 1, cost: 1200, says: "jobs.time_windows"},
		"extra-key":           {served: 1, cost: 1200, says: "jobs.client_id"},
		"geo-alt":             {served: 2, says: "lat: 42.51"},
		"max-distance":        {served: 3, cost: 2000},
		"no-capacity":         {served: 3, cost: 2000, says: "no vehicle has a"},
		"null-in-text":        {served: 3, cost: 2000},
		"null-key":            {served: 1, cost: 1200, says: "vehicles.time_window"},
		"past-job-month":      {served: 3, cost: 2000},
		"per-km":              {served: 2, cost: 2266},
		"plane-location":      {served: 1, cost: 60},
		"sentinel":            {served: 3, cost: 2000, says: "closed roads"},
		"setup-at-start":      {served: 2, cost: 1200},
		"split-shift-same-id": {served: 2, cost: 3000, says: "id: vehicle-1-2"},
		"utc-midnight":        {served: 1, cost: 1800},
	} {
		text, m := solved(t, "", vroomFile(name))
		solution := m.Plans[0].Status.Solution
		served := 0
		for _, route := range solution.Routes {
			served += len(route.Stops)
		}
		if served != want.served || want.cost > 0 && solution.Cost != want.cost || !strings.Contains(text, want.says) {
			t.Errorf("%s: want %+v, got:\n%s", name, want, text)
		}
		stowroute(t, 0, text, "verify", "-")
	}
}

func TestAVROOMJobWithASkillThatNobodyHasIsUnserved(t *testing.T) {
	text, _ := stowroute(t, 3, "", "solve", "--iterations=200", "-o", "yaml", vroomFile("skill-nobody-has"))
	if !strings.Contains(text, `{customer: "2", reason: NotAllowed`) || !strings.Contains(text, "unservedCount: 1") {
		t.Errorf("got:\n%s", text)
	}
}

func TestVROOMProblemsThatWouldLoseALimitAreRefused(t *testing.T) {
	for name, want := range map[string]string{
		"negative-amount": "jobs[1].amount: may not be negative",
		"mixed-capacity":  "vehicles[1].capacity: has a length of 0",
		"short-capacity":  "jobs[0].delivery: has a length of 2",
	} {
		if _, message := stowroute(t, 2, "", "solve", vroomFile(name)); !strings.Contains(message, want) {
			t.Errorf("%s: want %q, got %s", name, want, message)
		}
	}
}
