package work_test

import (
	"errors"
	"testing"

	"github.com/stowroute/stowroute/api/v1alpha1"
	"github.com/stowroute/stowroute/internal/convert"
	"github.com/stowroute/stowroute/internal/manifest"
	"github.com/stowroute/stowroute/internal/spec"
	"github.com/stowroute/stowroute/internal/spec/spectest"
	"github.com/stowroute/stowroute/internal/testbed"
	"github.com/stowroute/stowroute/internal/work"
	"github.com/stowroute/stowroute/solver"
)

func TestADayIsSkippedUnlessItAsksForMore(t *testing.T) {
	input, whole := spectest.Solve(t, spectest.TwoOrders)
	standing := spec.Standing{Whole: whole}
	absence := spectest.Parse[v1alpha1.DispatchSpec](t, "absent: [b]")
	day, err := work.Skip(t.Context(), input, absence, standing)
	if err != nil || day.Cost != 2 || !work.WasSkipped(absence, day) {
		t.Errorf("got %+v, %v", day, err)
	}
	for _, text := range []string{
		"orders: {customers: []}", "replan: {}", "unavailable: [truck-1]", "pins: [{id: truck-1, stops: [a]}]",
	} {
		dispatch := spectest.Parse[v1alpha1.DispatchSpec](t, text)
		_, err := work.Skip(t.Context(), input, dispatch, standing)
		if !errors.Is(err, work.ErrNeedsSearch) || work.WasSkipped(dispatch, day) {
			t.Errorf("%s gives %v", text, err)
		}
	}
}

func TestADayThatSkippingOverloadsTakesASearch(t *testing.T) {
	var given manifest.Manifest
	testbed.Must(t, given.Add(testbed.Content(t, "cmd/stowroute/testdata/counterweight.yaml")))
	input, err := spec.Resolve(&given.Plans[0].Spec, nil)
	testbed.Must(t, err)
	found, err := solver.Solve(t.Context(), input.Problem, input.Options)
	testbed.Must(t, err)
	dispatch := &given.Dispatches[0].Spec
	_, err = work.Skip(t.Context(), input, dispatch, spec.Standing{Whole: convert.SolutionOf(found.Solution)})
	if !errors.Is(err, work.ErrNeedsSearch) {
		t.Errorf("got %v", err)
	}
	if work.WasSkipped(dispatch, &v1alpha1.Solution{Repair: true}) {
		t.Error("its repair passes for a day by skipping")
	}
}

func TestASkippedDayHasOnlyTheNotesOnThosePresent(t *testing.T) {
	plan, err := spec.Resolve(spectest.Parse[v1alpha1.RoutingPlanSpec](t, `
instance:
  depot: {lat: 53.8, lon: -1.55}
  vehicles: [{name: truck, capacity: 10}]
  customers:
  - {name: timed, lat: 53.9, lon: -1.5, weight: 1, window: {open: "08:00", close: "12:00"}}
  - {name: unweighed, lat: 53.7, lon: -1.5}
`), nil)
	testbed.Must(t, err)
	for absent, want := range map[string]string{"unweighed": "straight lines", "timed": "no customer has a weight"} {
		notes := work.NotesOnSkipped(plan, spectest.Parse[v1alpha1.DispatchSpec](t, "absent: ["+absent+"]"))
		if len(notes) != 1 {
			t.Fatalf("without %s the notes are %q", absent, notes)
		}
		testbed.Contains(t, notes[0], want)
	}
}
