package solver_test

import (
	"crypto/sha256"
	"encoding/json"
	"flag"
	"fmt"
	"os"
	"runtime"
	"slices"
	"strings"
	"testing"

	"github.com/stowroute/stowroute/solver"
	"github.com/stowroute/stowroute/solver/model"
)

var update = flag.Bool("update", false, "write testdata/recorded.txt afresh")

// A recording is a business with some rules, and how it is solved.
type recording struct {
	rules     string // names from businessRules, with spaces between them
	customers int
	options   solver.Options
	// withDays adds the assessment of the plan, and three days under it.
	withDays bool
}

func recordings() []recording {
	usual := solver.Options{Iterations: 1500}
	all := []recording{{customers: 70, options: usual, withDays: true}}
	for _, rule := range businessRules {
		all = append(all, recording{rules: rule.name, customers: 70, options: usual})
	}
	for _, rules := range []string{
		"unloading-order rotation mixed-fleet windows several-windows shifts hour-cost breaks reloads skills pickups",
		"mixed-fleet depots open-end windows hour-cost max-stops named-vehicles exact",
		"no-floors few-vehicles priorities volume reloads releases",
		"no-floors windows shifts max-distance matrix closed-roads history",
		"unloading-order mixed-fleet stacks axles pickups sampled",
		"mixed-fleet shifts volume max-distance impossible",
	} {
		all = append(all, recording{rules: rules, customers: 60, options: usual, withDays: true})
	}
	onThreads := solver.Options{Iterations: 3000, Threads: 2}
	return append(all,
		recording{rules: "exact", customers: 20, options: solver.Options{Algorithm: solver.EATS, Iterations: 60}},
		recording{rules: "exact", customers: 50, options: solver.Options{Iterations: 1500, Baseline: true}},
		recording{rules: "unloading-order", customers: 25, options: solver.Options{Iterations: 30_000}},
		recording{rules: "mixed-fleet", customers: 50, options: onThreads},
		recording{rules: "no-floors windows reloads", customers: 700, options: onThreads},
		recording{rules: "no-floors", customers: 6000, options: solver.Options{Iterations: 2000}},
	)
}

func (r recording) name() string {
	name := strings.TrimSpace(fmt.Sprint(r.customers, " customers ", r.rules))
	if r.options.Algorithm != "" {
		name += " by " + string(r.options.Algorithm)
	}
	if r.options.Baseline {
		name += " with a baseline"
	}
	if r.options.Threads > 1 {
		name += " on threads"
	}
	return name
}

func (r recording) business() *business {
	b := newBusiness(r.customers, 1)
	for _, rule := range businessRules {
		if slices.Contains(strings.Fields(r.rules), rule.name) {
			rule.add(b)
		}
	}
	return b
}

// summary is a solution's main figures, and a digest of all the rest.
func summary(t *testing.T, s *model.Solution) string {
	whole, err := json.Marshal(s)
	if err != nil {
		t.Fatal(err)
	}
	digest := sha256.Sum256(whole)
	return fmt.Sprintf("%d routes, %d unserved, %d moved, cost %.3f, expected %.3f, digest %x",
		len(s.Routes), len(s.Unserved), s.Moves.Count, s.Cost, s.ExpectedCost, digest[:6])
}

func (r recording) results(t *testing.T) (lines []string) {
	b := r.business()
	plan := solve(t, b.Problem, r.options).Solution
	lines = append(lines, "plan: "+summary(t, plan))
	if r.withDays {
		lines = append(lines, dayResults(t, b, plan)...)
	}
	return lines
}

func dayResults(t *testing.T, b *business, plan *model.Solution) (lines []string) {
	assessment, err := solver.Assess(b.Problem, plan, nil)
	if err != nil {
		t.Fatal(err)
	}
	lines = append(lines, fmt.Sprintf("percentiles: %.6f, %.6f, %.6f", assessment.P5, assessment.P50, assessment.P95))

	skipped, err := solver.Dispatch(b.Problem, plan, func(name string) bool { return name[len(name)-1]%3 > 0 })
	if err != nil {
		t.Fatal(err)
	}
	lines = append(lines, "skipping: "+summary(t, skipped))

	first, last := plan.Routes[0], plan.Routes[len(plan.Routes)-1]
	repair := solver.Day{Orders: b.Customers, Unavailable: []string{last.ID}}
	replan := solver.Day{Orders: b.Customers, Unavailable: []string{last.ID}, Replan: true, MoveCost: 8}
	replan.Pins = []model.Pin{{ID: first.ID, Stops: []string{first.Stops[0].Customer}}}
	return append(lines, "repair: "+dayResult(t, b, plan, repair), "replan: "+dayResult(t, b, plan, replan))
}

func dayResult(t *testing.T, b *business, plan *model.Solution, day solver.Day) string {
	today, err := solver.ForDay(b.Problem, plan, day)
	if err != nil {
		return err.Error()
	}
	return summary(t, solve(t, today, solver.Options{Iterations: 700, Start: plan}).Solution)
}

// A change that only moves code leaves these results as they are. One that is
// meant to change the search records them afresh, with -update.
func TestRecordedResultsAreUnchanged(t *testing.T) {
	if runtime.GOARCH != "amd64" {
		t.Skip("other processors round differently, and so search differently")
	}
	const file = "testdata/recorded.txt"
	var got []string
	for _, r := range recordings() {
		got = append(got, r.name()+"\n\t"+strings.Join(r.results(t), "\n\t"))
	}
	if *update {
		if err := os.WriteFile(file, []byte(strings.Join(got, "\n\n")+"\n"), 0o600); err != nil {
			t.Fatal(err)
		}
	}
	recorded, err := os.ReadFile(file)
	if err != nil {
		t.Fatal(err)
	}
	want := strings.Split(strings.TrimSpace(string(recorded)), "\n\n")
	if len(got) != len(want) {
		t.Fatalf("there are %d results, but %d are recorded", len(got), len(want))
	}
	for i := range want {
		if got[i] != want[i] {
			t.Errorf("got %s\nwant %s", got[i], want[i])
		}
	}
}
