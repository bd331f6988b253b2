//go:build compat

package compat_test

import (
	"encoding/json"
	"slices"
	"testing"

	apiextensionsv1 "k8s.io/apiextensions-apiserver/pkg/apis/apiextensions/v1"

	"github.com/stowroute/stowroute/internal/testbed"
)

// A field is known by its name and description, so the fields of a Go type count once,
// wherever in a spec that type is used.
type field struct{ name, description string }

// eachField visits the fields of a schema at every depth, and says of each whether any of the values sets it.
func eachField(t *testing.T, s apiextensionsv1.JSONSchemaProps, values []json.RawMessage, visit func(field, bool)) {
	if s.Items != nil {
		var entries []json.RawMessage
		for _, list := range values {
			entries = append(entries, decoded[[]json.RawMessage](t, list)...)
		}
		eachField(t, *s.Items.Schema, entries, visit)
	}
	if len(s.Properties) == 0 {
		return
	}
	valuesByName := map[string][]json.RawMessage{}
	for _, value := range values {
		for name, member := range decoded[object](t, value) {
			valuesByName[name] = append(valuesByName[name], member)
		}
	}
	for name, property := range s.Properties {
		visit(field{name: name, description: property.Description}, len(valuesByName[name]) > 0)
		eachField(t, property, valuesByName[name], visit)
	}
}

// unsetFields names the fields in a release's specs that no stored resource sets, and that
// no check of stored resources would therefore miss.
func (r release) unsetFields(t *testing.T, stored *store) (names []string) {
	specsByKind := map[string][]json.RawMessage{}
	for _, plan := range stored.Plans {
		specsByKind[plan.Kind] = append(specsByKind[plan.Kind], encoded(t, plan.Spec))
	}
	for _, day := range stored.Dispatches {
		specsByKind[day.Kind] = append(specsByKind[day.Kind], encoded(t, day.Spec))
	}
	// A suspended plan has no solution to open.
	const exempt = "suspend"
	isSet := map[field]bool{}
	for _, file := range r.crdFiles(t) {
		crd := readCRD(t, testbed.Content(t, r.path(file)))
		spec := crd.Spec.Versions[0].Schema.OpenAPIV3Schema.Properties["spec"]
		eachField(t, spec, specsByKind[crd.Spec.Names.Kind], func(f field, setHere bool) {
			isSet[f] = isSet[f] || setHere || f.name == exempt
		})
	}
	for f, set := range isSet {
		if !set {
			names = append(names, f.name)
		}
	}
	slices.Sort(names)
	return names
}

func TestAFieldThatNoManifestSetsIsFound(t *testing.T) {
	unset := latest.unsetFields(t, readManifest(t, testdata(t, "plans.yaml")))
	if !slices.Contains(unset, "maxTrips") || slices.Contains(unset, "maxShift") {
		t.Errorf("these are found to be unset: %v", unset)
	}
}
