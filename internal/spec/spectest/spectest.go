// Package spectest lets tests write specs as YAML, and resolve them against a few small files.
package spectest

import (
	"strings"
	"testing"

	"sigs.k8s.io/yaml"

	"github.com/stowroute/stowroute/api/v1alpha1"
	"github.com/stowroute/stowroute/internal/answer"
	"github.com/stowroute/stowroute/internal/spec"
	"github.com/stowroute/stowroute/solver"
)

// TwoOrders is the spec of a plan whose customers a and b are in a file. It ends within its
// instance, so a test may add to that, or begin another field.
const TwoOrders = `
instance:
  from: {configMap: files, key: orders}
  depot: {point: [0, 0]}
  vehicles: [{name: truck}]
`

// WithOrders is [TwoOrders] with another of the [Files].
func WithOrders(key string) string { return strings.Replace(TwoOrders, "key: orders", "key: "+key, 1) }

// Files gives the same keys for every ConfigMap.
func Files(string) (map[string][]byte, error) {
	return map[string][]byte{
		"orders":   []byte("customer,x,y,weight\na,1,0,5\nb,2,0,6\n"),
		"heavier":  []byte("customer,x,y,weight\na,1,0,5\nb,2,0,7\n"),
		"respelt":  []byte("Kunde;x;y;Gewicht;Telefon\na;1,0;0;5;555 0100\nb;2;0;6;\n"),
		"priced":   []byte("customer,x,y,price\na,1,0,9.90\n"),
		"numbered": []byte("customer,customer number,x,y,weight\nBakery,7,1,0,5\n"),
		"remote":   []byte("customer,x,y,weight\na,1,0,5\nfar,1e12,0,6\n"),
		// These are the two halves of a matrix, in which the road from a to b is closed.
		"top":    []byte("0,1,2\n1,0"),
		"bottom": []byte(",x\n2,1,0\n"),
		"days":   []byte("day,customer\n1,a\n2,b\n"),
	}, nil
}

// Parse reads YAML strictly.
func Parse[T any](t testing.TB, text string) *T {
	t.Helper()
	value := new(T)
	if err := yaml.UnmarshalStrict([]byte(text), value); err != nil {
		t.Fatal(err)
	}
	return value
}

// TryResolve resolves the spec of a plan against the [Files].
func TryResolve(t testing.TB, text string) (*spec.Input, error) {
	t.Helper()
	return spec.Resolve(Parse[v1alpha1.RoutingPlanSpec](t, text), Files)
}

// Resolve is like [TryResolve], and ends the test on a fault.
func Resolve(t testing.TB, text string) *spec.Input {
	t.Helper()
	input, err := TryResolve(t, text)
	if err != nil {
		t.Fatal(err)
	}
	return input
}

// Solve resolves the spec of a plan that has no search, and gives its solution after a few iterations.
func Solve(t testing.TB, text string) (*spec.Input, *v1alpha1.Solution) {
	t.Helper()
	input := Resolve(t, text+"\nsearch: {iterations: 30}")
	found, err := solver.Solve(t.Context(), input.Problem, input.Options)
	if err != nil {
		t.Fatal(err)
	}
	whole, err := answer.For(t.Context(), input, found.Solution, found.Baseline, nil)
	if err != nil {
		t.Fatal(err)
	}
	input.StampHashes(whole)
	return input, whole
}
