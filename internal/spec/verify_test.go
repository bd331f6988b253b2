package spec_test

import (
	"strings"
	"testing"

	"github.com/stowroute/stowroute/api/v1alpha1"
	"github.com/stowroute/stowroute/internal/answer"
	"github.com/stowroute/stowroute/internal/spec"
	"github.com/stowroute/stowroute/internal/testbed"
	"github.com/stowroute/stowroute/internal/work"
	"github.com/stowroute/stowroute/solver"
)

func answered(t *testing.T, text string) (*spec.Input, *v1alpha1.Solution) {
	t.Helper()
	in, err := resolve(t, text+"\nsearch: {iterations: 30}")
	testbed.Must(t, err)
	found, err := solver.Solve(t.Context(), in.Problem, in.Options)
	testbed.Must(t, err)
	answer, err := answer.For(in, found.Solution, found.Baseline, nil)
	testbed.Must(t, err)
	in.StampHashes(answer)
	return in, answer
}

func TestVerifyWorksOutEveryFigureAgain(t *testing.T) {
	in, sound := answered(t, base+`  customers: [{name: a, window: {open: "08:00", close: "08:00"}}, {name: b, window: {open: "17:00"}}]
uncertainty: {probability: 0.5, method: Sampled, valueOfPlanning: true}`)
	testbed.Must(t, answer.Verify(in, sound, nil))
	if stop := sound.Routes[0].Stops[1]; stop.Arrival != "08:01:12" || stop.Wait != "8h58m48s" || stop.Start != "17:00" {
		t.Errorf("got %+v", stop)
	}
	for want, spoil := range map[string]func(*v1alpha1.Solution){
		"dailyCost.p5: ":                 func(s *v1alpha1.Solution) { s.DailyCost.P5 += 0.01 },
		"dailyCost.p50: ":                func(s *v1alpha1.Solution) { s.DailyCost.P50 += 0.01 },
		"dailyCost.p95: ":                func(s *v1alpha1.Solution) { s.DailyCost.P95 += 0.01 },
		"exactExpectedCost: ":            func(s *v1alpha1.Solution) { *s.ExactExpectedCost += 0.01 },
		"valueOfPlanning.hn: ":           func(s *v1alpha1.Solution) { s.ValueOfPlanning.HN--; s.ValueOfPlanning.VSS++ },
		"valueOfPlanning.vss: ":          func(s *v1alpha1.Solution) { s.ValueOfPlanning.VSS++ },
		"routeCount: ":                   func(s *v1alpha1.Solution) { s.RouteCount++ },
		"unservedCount: ":                func(s *v1alpha1.Solution) { s.UnservedCount++ },
		"customersMoved: ":               func(s *v1alpha1.Solution) { s.CustomersMoved = new(int32(3)) },
		"rounding: ":                     func(s *v1alpha1.Solution) { s.Rounding = "Nearest" },
		"routes[0].stops[1]: the wait a": func(s *v1alpha1.Solution) { s.Routes[0].Stops[1].Wait = "1h" },
	} {
		spoilt := sound.DeepCopy()
		spoil(spoilt)
		if err := answer.Verify(in, spoilt, nil); err == nil || !strings.HasPrefix(err.Error(), want) {
			t.Errorf("want %q, got %v", want, err)
		}
	}

	short := sound.DeepCopy()
	short.Routes = nil
	progress := &v1alpha1.Progress{BestExpectedCost: &sound.ExpectedCost}
	testbed.Must(t, answer.Stated{Solution: short, Progress: progress}.Check(sound))
	short.DailyCost.P95, progress.BestUnserved = 0, 1
	if err := (answer.Stated{Solution: short, Progress: progress}).Check(sound); err == nil || strings.Count(err.Error(), "\n") != 1 {
		t.Errorf("want two faults, got %v", err)
	}
}

func TestGoodsWithoutASizeAreCarriedThroughAPlanAndItsDay(t *testing.T) {
	in, plan := answered(t, strings.Replace(base, "name: truck", "name: truck, width: 2, length: 2", 1)+
		"  customers: [{name: a, items: [{name: rug, count: 9}, {name: box, width: 1, length: 1}]}, {name: b, items: [{name: lamp}]}]")
	today := &v1alpha1.DispatchSpec{Present: []v1alpha1.Name{"a"}}
	day, err := answer.BySkipping(in, today, spec.Standing{Whole: plan})
	testbed.Must(t, err)
	testbed.Must(t, answer.Verify(in, plan, nil))
	testbed.Must(t, answer.Verify(in, day, today))
	if items := day.Routes[0].Stops[0].Items; plan.UnservedCount != 0 || len(items) != 1 || items[0].Name != "box" {
		t.Errorf("got %+v", day)
	}
}

func TestOnlyAChangeOfTheProblemNeedsARun(t *testing.T) {
	in, solution := answered(t, base)
	for text, stands := range map[string]bool{
		base + "  customers: [{name: a, details: {phone: '555'}}]": true,
		base + "  customers: [{name: a, weight: 5}]":               true,
		base + "  units: {weight: kg}":                             true,
		strings.Replace(base, "orders", "respelt", 1):              true,
		strings.Replace(base, "orders", "more", 1):                 false,
		base + "loading: {rotation: true}":                         false,
	} {
		changed, err := resolve(t, text+"\nsearch: {iterations: 30}")
		testbed.Must(t, err)
		if work.SolvedBy(changed, solution) != stands {
			t.Errorf("want %t for%s", stands, text)
		}
	}
	// An earlier release stored no hash of the problem, and may have misread the file.
	if solution.ProblemHash = ""; !work.SolvedBy(in, solution) {
		t.Error("a sound solution of the same bytes is dropped")
	}
	if solution.Routes[0].Weight--; work.SolvedBy(in, solution) {
		t.Error("a solution of other weights is kept")
	}
}
