package answer_test

import (
	"strings"
	"testing"
	"time"

	"github.com/stowroute/stowroute/api/v1alpha1"
	"github.com/stowroute/stowroute/internal/answer"
	"github.com/stowroute/stowroute/internal/spec"
	"github.com/stowroute/stowroute/internal/spec/spectest"
	"github.com/stowroute/stowroute/internal/testbed"
	"github.com/stowroute/stowroute/solver/model"
)

// routesOf makes a solution of words. Each word is a route, and each letter a customer.
func routesOf(words string) *model.Solution {
	solution := &model.Solution{}
	for word := range strings.FieldsSeq(words) {
		var route model.Route
		for _, letter := range word {
			route.Stops = append(route.Stops, model.Stop{Customer: string(letter)})
		}
		solution.Routes = append(solution.Routes, route)
	}
	return solution
}

func TestMovedCountsCustomersOnAnotherRoute(t *testing.T) {
	input := spectest.Resolve(t, spectest.TwoOrders)
	for after, want := range map[string]int32{"fed cba": 0, "abz cdef": 1, "abcdef": 3, "a b c def": 2} {
		whole, err := answer.For(t.Context(), input, routesOf(after), nil, routesOf("abc def"))
		if err != nil || *whole.CustomersMoved != want {
			t.Errorf("%s: %+v, %v; want %d", after, whole, err, want)
		}
	}
}

func TestTheCurveKeepsItsEndsAndItsBound(t *testing.T) {
	var curve []v1alpha1.Improvement
	for i := range 1000 {
		best := &model.Solution{ExpectedCost: float64(1000 - i)}
		curve = answer.ExtendCurve(curve, time.Duration(i)*time.Second, best)
	}
	if len(curve) != answer.MostCurvePoints || curve[0].ExpectedCost != 1000 || curve[len(curve)-1].Seconds != 999 {
		t.Errorf("got %+v", curve)
	}
}

// withEveryFigure is a plan whose solution has a wait, a spread of cost and a value of planning.
const withEveryFigure = spectest.TwoOrders + `
  customers: [{name: a, window: {open: "08:00", close: "08:00"}}, {name: b, window: {open: "17:00"}}]
uncertainty: {probability: 0.5, method: Sampled, valueOfPlanning: true}`

func TestVerifyWorksOutEveryFigureAgain(t *testing.T) {
	input, sound := spectest.Solve(t, withEveryFigure)
	testbed.Must(t, answer.Verify(input, sound, nil))
	stop := sound.Routes[0].Stops[1]
	if stop.Arrival != "08:01:12" || stop.Wait != "8h58m48s" || stop.Start != "17:00" {
		t.Errorf("got %+v", stop)
	}
	for want, spoil := range map[string]func(*v1alpha1.Solution){
		"dailyCost.p5: ":      func(s *v1alpha1.Solution) { s.DailyCost.P5 += 0.01 },
		"dailyCost.p50: ":     func(s *v1alpha1.Solution) { s.DailyCost.P50 += 0.01 },
		"dailyCost.p95: ":     func(s *v1alpha1.Solution) { s.DailyCost.P95 += 0.01 },
		"exactExpectedCost: ": func(s *v1alpha1.Solution) { *s.ExactExpectedCost += 0.01 },
		"valueOfPlanning.hn: ": func(s *v1alpha1.Solution) {
			s.ValueOfPlanning.HN--
			s.ValueOfPlanning.VSS++
		},
		"valueOfPlanning.vss: ":          func(s *v1alpha1.Solution) { s.ValueOfPlanning.VSS++ },
		"routeCount: ":                   func(s *v1alpha1.Solution) { s.RouteCount++ },
		"unservedCount: ":                func(s *v1alpha1.Solution) { s.UnservedCount++ },
		"customersMoved: ":               func(s *v1alpha1.Solution) { s.CustomersMoved = new(int32(3)) },
		"rounding: ":                     func(s *v1alpha1.Solution) { s.Rounding = "Nearest" },
		"routes[0].stops[1]: the wait a": func(s *v1alpha1.Solution) { s.Routes[0].Stops[1].Wait = "1h" },
	} {
		spoilt := sound.DeepCopy()
		spoil(spoilt)
		if err := answer.Verify(input, spoilt, nil); err == nil || !strings.HasPrefix(err.Error(), want) {
			t.Errorf("want %q, got %v", want, err)
		}
	}
}

func TestStatusMustAgreeWithTheWholeSolution(t *testing.T) {
	_, whole := spectest.Solve(t, withEveryFigure)
	stated := answer.Stated{
		Solution: whole.DeepCopy(),
		Progress: &v1alpha1.Progress{BestExpectedCost: &whole.ExpectedCost},
	}
	stated.Solution.Routes = nil
	testbed.Must(t, stated.Check(whole))

	stated.Solution.DailyCost.P95 = 0
	stated.Progress.BestUnserved = 1
	if err := stated.Check(whole); err == nil || strings.Count(err.Error(), "\n") != 1 {
		t.Errorf("want two faults, got %v", err)
	}
}

func TestGoodsWithoutASizeAreCarriedThroughAPlanAndItsDay(t *testing.T) {
	withFloor := strings.Replace(spectest.TwoOrders, "name: truck", "name: truck, width: 2, length: 2", 1)
	input, plan := spectest.Solve(t, withFloor+`
  customers:
  - {name: a, items: [{name: rug, count: 9}, {name: box, width: 1, length: 1}]}
  - {name: b, items: [{name: lamp}]}`)
	today := &v1alpha1.DispatchSpec{Present: []v1alpha1.Name{"a"}}
	day, err := answer.BySkipping(t.Context(), input, today, spec.Standing{Whole: plan})
	testbed.Must(t, err)
	testbed.Must(t, answer.Verify(input, plan, nil))
	testbed.Must(t, answer.Verify(input, day, today))
	if items := day.Routes[0].Stops[0].Items; plan.UnservedCount != 0 || len(items) != 1 || items[0].Name != "box" {
		t.Errorf("got %+v", day)
	}
}
