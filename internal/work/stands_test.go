package work_test

import (
	"context"
	"errors"
	"testing"

	"github.com/stowroute/stowroute/api/v1alpha1"
	"github.com/stowroute/stowroute/internal/spec"
	"github.com/stowroute/stowroute/internal/spec/spectest"
	"github.com/stowroute/stowroute/internal/testbed"
	"github.com/stowroute/stowroute/internal/work"
)

// stands also reports whether anything had to be loaded.
func stands(t *testing.T, input *spec.Input, whole *v1alpha1.Solution) (stands, loaded bool) {
	t.Helper()
	stands, err := work.Stands(t.Context(), whole, input.Hashes(), func() (*spec.Input, *v1alpha1.Solution, error) {
		loaded = true
		return input, whole, nil
	})
	testbed.Must(t, err)
	return stands, loaded
}

func TestOnlyAChangeOfTheProblemNeedsARun(t *testing.T) {
	const base = spectest.TwoOrders
	_, whole := spectest.Solve(t, base)
	for text, want := range map[string]bool{
		base + "  customers: [{name: a, details: {phone: '555'}}]": true,
		base + "  customers: [{name: a, weight: 5}]":               true,
		base + "  units: {weight: kg}":                             true,
		spectest.WithOrders("respelt"):                             true,
		spectest.WithOrders("heavier"):                             false,
		base + "loading: {rotation: true}":                         false,
	} {
		got, loaded := stands(t, spectest.Resolve(t, text+"\nsearch: {iterations: 30}"), whole)
		if got != want || loaded {
			t.Errorf("it stands: %t, and was loaded: %t, for%s", got, loaded, text)
		}
	}
}

// An earlier release stored no hash of the problem, and may have misread the file.
func TestAnotherReleasesSolutionStandsIfItVerifies(t *testing.T) {
	input, whole := spectest.Solve(t, spectest.TwoOrders)
	whole.ProblemHash = ""
	if got, _ := stands(t, input, whole); !got {
		t.Error("a sound solution of the same bytes is dropped")
	}
	whole.Routes[0].Weight--
	if got, _ := stands(t, input, whole); got {
		t.Error("a solution of other weights is kept")
	}
}

func TestACheckThatIsGivenUpDropsNoSolution(t *testing.T) {
	input, whole := spectest.Solve(t, spectest.TwoOrders)
	whole.ProblemHash = ""
	ended, cancel := context.WithCancel(t.Context())
	cancel()
	load := func() (*spec.Input, *v1alpha1.Solution, error) { return input, whole, nil }
	if _, err := work.Stands(ended, whole, input.Hashes(), load); !errors.Is(err, context.Canceled) {
		t.Errorf("the error is %v", err)
	}
}
