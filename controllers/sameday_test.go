package controllers

import (
	"testing"

	"github.com/stowroute/stowroute/api/v1alpha1"
	"github.com/stowroute/stowroute/internal/run"
	"github.com/stowroute/stowroute/internal/spec"
	"github.com/stowroute/stowroute/internal/spec/spectest"
)

func TestADayIsTheSameWithItsWaysRoundInAMatrix(t *testing.T) {
	plan, whole := spectest.Solve(t, `
instance:
  depot: {point: [0, 0]}
  vehicles: [{name: van}]
  customers: [{name: a, point: [3, 0]}, {name: b, point: [0, 4]}]
  travel: {closed: [{from: a, to: b}]}`)
	dispatch := &v1alpha1.DispatchSpec{Unavailable: []v1alpha1.Name{"van-1"}}
	today, err := plan.ResolveDay(t.Context(), dispatch, spec.Standing{Whole: whole}, nil)
	must(t, err)
	for name, c := range map[string]struct {
		change func(*run.Snapshot)
		isSame bool
	}{
		"as it is":          {change: func(*run.Snapshot) {}, isSame: true},
		"another way round": {change: func(s *run.Snapshot) { s.Spec.Instance.Travel.Distances[1][2] = 5 }},
		"another weight":    {change: func(s *run.Snapshot) { s.Spec.Instance.Customers[0].Weight = new(2.0) }},
		"another fleet":     {change: func(s *run.Snapshot) { s.Day.Unavailable = nil }},
		"another start":     {change: func(s *run.Snapshot) { s.Start = &v1alpha1.Solution{} }},
	} {
		snapshot := run.SnapshotOf(today, nil)
		snapshot.Spec.Instance.Travel = v1alpha1.Travel{Distances: [][]float64{{0, 3, 4}, {3, 0, 7}, {4, 5, 0}}}
		snapshot.Day = &spec.DayRules{Unavailable: dispatch.Unavailable, Repair: true}
		c.change(&snapshot)
		if got := isSameDay(&snapshot, today); got != c.isSame {
			t.Errorf("%s: it is the same: %t", name, got)
		}
	}
}
