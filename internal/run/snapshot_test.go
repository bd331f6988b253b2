package run_test

import (
	"reflect"
	"testing"

	"github.com/stowroute/stowroute/api/v1alpha1"
	"github.com/stowroute/stowroute/internal/run"
	"github.com/stowroute/stowroute/internal/spec"
	"github.com/stowroute/stowroute/internal/spec/spectest"
	"github.com/stowroute/stowroute/internal/testbed"
)

func TestADaysWaysRoundReachItsWorkersAndItsHash(t *testing.T) {
	// The road from a to the depot is closed, and the way round passes b, who has no order.
	dayWithBAt := func(point string) *spec.Input {
		plan := spectest.Resolve(t, spectest.TwoOrders+`
  customers: [{name: b, point: `+point+`}]
  travel: {closed: [{from: a}], speed: 37}`)
		dispatch := spectest.Parse[v1alpha1.DispatchSpec](t, "orders: {customers: [{name: a}]}")
		day, err := plan.ResolveDay(t.Context(), dispatch, spec.Standing{}, spectest.Files)
		testbed.Must(t, err)
		return day
	}
	day := dayWithBAt("[2, 0]")
	if day.Problem.Travel.Distances != nil || day.Problem.Roads().Distance(1, 0) != 3 {
		t.Errorf("the travel is %+v", day.Problem.Travel)
	}
	if day.ProblemHash == dayWithBAt("[3, 0]").ProblemHash {
		t.Error("a longer way round leaves the hash as it is")
	}

	parts, err := run.SnapshotOf(day, nil).ConfigMaps("day")
	testbed.Must(t, err)
	snapshot, err := run.ReadSnapshot(parts[0], nil)
	testbed.Must(t, err)
	searched, err := snapshot.Resolve()
	testbed.Must(t, err)
	if snapshot.Version != 5 || !reflect.DeepEqual(searched.Problem.Travel, day.Problem.Travel) {
		t.Errorf("version %d has the travel %+v", snapshot.Version, searched.Problem.Travel)
	}
}
