package manifest

import (
	"errors"
	"reflect"
	"strings"
	"testing"

	"github.com/stowroute/stowroute/api/v1alpha1"
)

const plan = `apiVersion: routing.stowroute.dev/v1alpha1
kind: RoutingPlan
metadata: {name: north}
spec:
  instance:
    customers:
    - {name: a, point: [1, 2]}
    - {name: b, weight: 3}
`

func TestFaultsNameTheirPlace(t *testing.T) {
	change := func(from, to string) string {
		return "kind: Secret\napiVersion: v1\n---\n" + strings.Replace(plan, from, to, 1)
	}
	repeatedKey := change("weight: 3", "weight: 3, weight: 4")
	for want, text := range map[string]string{
		"spec.instance.customers[1].wieght: unknown field":                  change("weight", "wieght"),
		"spec.instance.customers[1].weight: must be a number, but is text":  change("3", "heavy"),
		"spec.instance.customers[1].name: must be text, but is a number":    change("name: b", "name: 12"),
		"spec.instance.customers[0].point: must be a list, but is a number": change("[1, 2]", "1"),
		"a place is written as point: [x, y]":                               change("point: [1, 2]", "x: 1, y: 2"),
		"line 11: not valid YAML":                                           repeatedKey,
		`line 4: apiVersion "routing.stowroute.dev/v2" is not known`:        change("v1alpha1", "v2"),
		`RoutingPlan "north": is given twice`:                               plan + "---\n" + plan,
	} {
		if err := new(Manifest).Add(text); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("want %q, got %v", want, err)
		}
	}
}

func survivesWriting(t *testing.T, m *Manifest) {
	t.Helper()
	var asYAML, asJSON strings.Builder
	if m.WriteYAML(&asYAML) != nil || m.WriteJSON(&asJSON) != nil {
		t.Fatal("it cannot be written")
	}
	var fromYAML, fromJSON Manifest
	err := errors.Join(fromYAML.Add(asYAML.String()), fromJSON.Add(asJSON.String()))
	if err != nil || !reflect.DeepEqual(fromYAML, fromJSON) {
		t.Errorf("%v, in:\n%s", err, &asYAML)
	}
}

func TestTextStaysTextWhenWritten(t *testing.T) {
	var m Manifest
	if err := m.Add(plan); err != nil {
		t.Fatal(err)
	}
	awkward := []v1alpha1.Name{
		"y", "No", "12", "08:30", "1e3", "~", "a: b", "#1", "- x", "{a}", `"`, "é", " pad ", "---", "a, b",
	}
	for _, name := range awkward {
		m.Plans[0].Spec.Instance.Customers[0].Name = name
		survivesWriting(t, &m)
	}
}

func FuzzAdd(f *testing.F) {
	f.Add(plan)
	f.Add(`{"apiVersion":"v1","kind":"List","items":[{"apiVersion":"v1","kind":"ConfigMap","data":{"a":"b"}}]}`)
	f.Fuzz(func(t *testing.T, text string) {
		if m := new(Manifest); m.Add(text) == nil && len(m.objects()) > 0 {
			survivesWriting(t, m)
		}
	})
}
