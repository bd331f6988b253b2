package spec_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/stowroute/stowroute/api/v1alpha1"
	"github.com/stowroute/stowroute/internal/notes"
	"github.com/stowroute/stowroute/internal/spec"
	"github.com/stowroute/stowroute/internal/spec/spectest"
	"github.com/stowroute/stowroute/internal/testbed"
	"github.com/stowroute/stowroute/solver/model"
)

const base = spectest.TwoOrders

func TestFilesAreJoinedAndInlined(t *testing.T) {
	input := spectest.Resolve(t, base+`
  travel: {distancesFrom: [{configMap: files, key: top}, {configMap: files, key: bottom}]}
uncertainty: {method: History, history: {from: {configMap: files, key: days}}}`)
	again, err := spec.Resolve(&input.Spec, nil)
	testbed.Must(t, err)
	travel := again.Problem.Travel
	if travel.Distances[2][0] != 2 || travel.Closed[0] != (model.Road{From: 1, To: 2}) {
		t.Errorf("the travel is %+v", travel)
	}
	if days := again.Problem.Uncertainty.Days; len(days) != 2 {
		t.Errorf("the days are %+v", days)
	}
}

func checkRefused(t *testing.T, err error, want string) {
	t.Helper()
	if !spec.Invalid(err) || !strings.Contains(err.Error(), want) {
		t.Errorf("want %q, got %v", want, err)
	}
}

func TestFaultsAreLocatedInTheSpecAsGiven(t *testing.T) {
	for _, c := range []struct{ more, want string }{
		{more: "  customers: [{name: b, weight: -1}]", want: "spec.instance.customers[0].weight: must be between"},
		{
			more: `  customers: [{name: b, window: {open: "8"}}]`,
			want: `spec.instance.customers[0].window.open: "8" is not a time`,
		},
		{more: "  customers: [{name: a}, {name: a}]", want: `spec.instance.customers[1].name: duplicate name "a"`},
		{more: "  travel: {closed: [{from: z}]}", want: `spec.instance.travel.closed[0]: "z" is not a customer`},
		{more: "search: {workers: 257}", want: "spec.search.workers: 257 workers are over the limit of 256"},
		{
			more: "search: {algorithm: EATS, eats: {reaction: 2}}",
			want: "spec.search.eats.reaction: must be between 0 and 1",
		},
		{more: "uncertainty: {method: History, history: {days: []}}", want: "spec.uncertainty.history: is empty"},
		{more: "pods: {labels: {a b: c}}", want: "spec.pods.labels: Invalid value"},
		{
			more: "pods: {annotations: {container.apparmor.security.beta.kubernetes.io/worker: unconfined}}",
			want: "Forbidden: a plan may not change how its pods are confined",
		},
	} {
		_, err := spectest.TryResolve(t, base+c.more)
		checkRefused(t, err, c.want)
	}
	_, err := spectest.TryResolve(t, spectest.WithOrders("remote"))
	checkRefused(t, err, `spec.instance.from: customer "far", point`)
}

func resolveDay(t *testing.T, plan *spec.Input, dispatch string) (*spec.Input, error) {
	t.Helper()
	return plan.ResolveDay(
		t.Context(), spectest.Parse[v1alpha1.DispatchSpec](t, dispatch), spec.Standing{}, spectest.Files,
	)
}

func TestFaultsOfADayAreLocatedInTheDispatch(t *testing.T) {
	plan := spectest.Resolve(t, base)
	for dispatch, want := range map[string]string{
		"orders: {customers: [{name: b, weight: -1}]}":          "spec.orders.customers[0].weight: must be between",
		"orders: {from: {configMap: files, key: remote}}":       `spec.orders.from: customer "far", point`,
		"orders: {customers: [{name: a}], travel: {speed: 0}}":  "spec.orders.travel.speed: must be above 0",
		"replan: {search: {workers: 257}}":                      "spec.replan.search.workers: 257 workers",
		"replan: {moveCost: -1}":                                "spec.replan.moveCost: must be between",
		"unavailable: [nobody]":                                 `spec.unavailable[0]: "nobody" is not the id`,
		"{absent: [], present: [], unavailable: [truck-1]}":     "spec: give either absent or present",
		"{plan: north, absent: [A, z], unavailable: [truck-1]}": `spec.absent: plan "north" has no customer "A", "z"`,
	} {
		if _, err := resolveDay(t, plan, dispatch); !spec.Invalid(err) || !strings.HasPrefix(err.Error(), want) {
			t.Errorf("want %q, got %v", want, err)
		}
	}
}

func TestNotesComeWithARefusal(t *testing.T) {
	_, err := spectest.TryResolve(t, spectest.WithOrders("priced")+"search: {workers: 0}")
	want := []string{`files/priced: columns ignored: "price"`}
	if got := notes.Of(err); !spec.Invalid(err) || !slices.Equal(got, want) {
		t.Errorf("%q, %v", got, err)
	}
}

func TestAnInputSearchesForAWayRoundOnlyOnce(t *testing.T) {
	input := spectest.Resolve(t, base+"  travel: {closed: [{from: a}]}\nuncertainty: {probability: 0.5}")
	var distance float64
	allocations := testing.AllocsPerRun(1, func() { distance = input.Problem.Roads().Distance(1, 0) })
	if distance != 3 || allocations > 1 {
		t.Errorf("the way is %v long, and asking again takes %v allocations", distance, allocations)
	}
}
