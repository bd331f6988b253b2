package spec_test

import (
	"fmt"
	"runtime"
	"strings"
	"testing"

	"github.com/stowroute/stowroute/api/v1alpha1"
	"github.com/stowroute/stowroute/internal/spec"
	"github.com/stowroute/stowroute/internal/spec/spectest"
	"github.com/stowroute/stowroute/internal/testbed"
)

// resolveMatrix resolves a plan of so many places, whose roads are open from and to the depot and otherwise have the
// entry given. It also counts the bytes that this allocates.
func resolveMatrix(t *testing.T, places int, entry string) (input *spec.Input, allocated int, err error) {
	t.Helper()
	const text = "instance: {depot: {}, vehicles: [{name: van}], travel: {distancesFrom: [{configMap: km}]}}"
	plan := spectest.Parse[v1alpha1.RoutingPlanSpec](t, text)
	for i := range places - 1 {
		customer := v1alpha1.Customer{Name: v1alpha1.Name(fmt.Sprint("c", i))}
		plan.Instance.Customers = append(plan.Instance.Customers, customer)
	}
	row := func(entry string) string { return "1" + strings.Repeat(","+entry, places-1) + "\n" }
	matrix := []byte(row("1") + strings.Repeat(row(entry), places-1))
	files := func(string) (map[string][]byte, error) { return map[string][]byte{"": matrix}, nil }
	var before, after runtime.MemStats
	runtime.ReadMemStats(&before)
	input, err = spec.Resolve(plan, files)
	runtime.ReadMemStats(&after)
	return input, int(after.TotalAlloc - before.TotalAlloc), err
}

func TestAClosedRoadTakesLittleMemory(t *testing.T) {
	const places = 600
	_, open, err := resolveMatrix(t, places, "1")
	testbed.Must(t, err)
	input, closed, err := resolveMatrix(t, places, "x")
	testbed.Must(t, err)
	count := len(input.Problem.Travel.Closed)
	if each := (closed - open) / count; count != (places-1)*(places-2) || each > 300 {
		t.Errorf("%d closed roads allocate %d bytes each", count, each)
	}
}

func TestTooManyClosedRoadsAreRefused(t *testing.T) {
	for _, entry := range []string{"x", "2e9"} {
		_, _, err := resolveMatrix(t, 2240, entry)
		if !spec.Invalid(err) || !strings.Contains(err.Error(), "than the limit of 5000000") {
			t.Errorf("%s: got %v", entry, err)
		}
	}
}
