//go:build compat

package compat_test

import (
	"path/filepath"
	"slices"
	"testing"

	apiextensionsv1 "k8s.io/apiextensions-apiserver/pkg/apis/apiextensions/v1"
	"sigs.k8s.io/yaml"

	"github.com/stowroute/stowroute/internal/testbed"
)

const crdFolder = "config/crd/bases"

// crdFiles lists the CRDs by their paths within the tree.
func (v tree) crdFiles(t *testing.T) (files []string) {
	paths, _ := filepath.Glob(v.path(crdFolder + "/*.yaml"))
	if len(paths) == 0 {
		t.Fatalf("%s has no CRDs", v)
	}
	for _, path := range paths {
		files = append(files, filepath.Join(crdFolder, filepath.Base(path)))
	}
	return files
}

func readCRD(t *testing.T, text string) *apiextensionsv1.CustomResourceDefinition {
	var crd apiextensionsv1.CustomResourceDefinition
	must(t, yaml.Unmarshal([]byte(text), &crd))
	return &crd
}

// crdNames lists what a command or a script can name, other than fields.
func crdNames(crd *apiextensionsv1.CustomResourceDefinition) []string {
	names := crd.Spec.Names
	list := []string{crd.Name, names.Kind, names.Singular, string(crd.Spec.Scope)}
	list = slices.Concat(list, names.ShortNames, names.Categories)
	for _, version := range crd.Spec.Versions {
		if version.Served {
			list = append(list, version.Name)
		}
		if version.Subresources != nil && version.Subresources.Status != nil {
			list = append(list, version.Name+"/status")
		}
		for _, column := range version.AdditionalPrinterColumns {
			list = append(list, "column "+column.Name)
		}
	}
	return list
}

func crdBreaks(t *testing.T, beforeText, afterText string) (b breaks) {
	before := readCRD(t, beforeText)
	after := readCRD(t, afterText)
	kind := before.Spec.Names.Kind
	for _, name := range missingFrom(crdNames(after), crdNames(before)) {
		b.add("%s: %s is gone", kind, name)
	}
	schemaOf := func(version apiextensionsv1.CustomResourceDefinitionVersion) schema {
		return decoded[schema](t, encoded(t, version.Schema.OpenAPIV3Schema))
	}
	for _, was := range before.Spec.Versions {
		for _, is := range after.Spec.Versions {
			if was.Name == is.Name {
				b.compareSchemas(t, kind, schemaOf(was), schemaOf(is))
			}
		}
	}
	return b
}

func TestResourceFieldsAreOnlyAddedTo(t *testing.T) {
	eachRelease(t, func(t *testing.T, r release) {
		for _, file := range r.crdFiles(t) {
			crdBreaks(t, testbed.Content(t, r.path(file)), testbed.Content(t, current.path(file))).wantNone(t, r)
		}
	})
}

const smallCRD = `
spec:
  names: {kind: Plan, shortNames: [rp]}
  versions:
  - name: v1
    served: true
    additionalPrinterColumns: [{name: Phase}]
    schema:
      openAPIV3Schema: {
        type: object, required: [name], x-kubernetes-validations: [{rule: "has(self.name)"}],
        properties: {
          name: {type: string, maxLength: 63, pattern: "^[a-z]+$", description: Its name},
          method: {type: string, enum: [Exact, Sampled], default: Exact},
          vans: {
            type: array, x-kubernetes-list-type: atomic,
            items: {type: object, properties: {count: {type: integer, format: int32, minimum: 1}}}}}}
`

func TestABreakOfAResourceIsFound(t *testing.T) {
	for _, e := range []edit{
		{from: "count:", to: "number:", want: "Plan.vans[].count: is removed"},
		{from: "type: integer", to: "type: string", want: `type was "integer", and is "string"`},
		{from: "int32", to: "int64", want: "format was"},
		{from: "required: [name]", to: "required: [name, vans]", want: `"vans" is newly required`},
		{from: "maxLength: 63", to: "maxLength: 62", want: "maxLength was 63, and is 62"},
		{from: "minimum: 1", to: "minimum: 2", want: "minimum was 1, and is 2"},
		{from: "minimum: 1", to: "minimum: 1, maximum: 9", want: "maximum was unset, and is 9"},
		{from: "minimum: 1", to: "minimum: 1, exclusiveMinimum: true", want: "exclusiveMinimum was unset"},
		{from: "[a-z]", to: "[a-y]", want: "pattern was"},
		{from: "[Exact, Sampled]", to: "[Exact]", want: "enum was"},
		{from: "default: Exact", to: "default: Sampled", want: "default was"},
		{from: ", default: Exact", to: "", want: `default was "Exact", and is unset`},
		{from: "method:", to: "units: {type: string, default: m}, method:", want: "units: is new and has a default"},
		{from: "atomic", to: "set", want: "list-type was"},
		{from: "has(self.name)", to: "has(self.name) && has(self.vans)", want: "has the new rule"},
		{from: "[rp]", to: "[]", want: "rp is gone"},
		{from: "served: true", to: "served: false", want: "v1 is gone"},
		{from: "Phase", to: "State", want: "column Phase is gone"},

		{from: "method:", to: "units: {type: object, required: [size]}, method:", want: harmless},
		{from: "maxLength: 63", to: "maxLength: 253", want: harmless},
		{from: ", minimum: 1", to: "", want: harmless},
		{from: "[Exact, Sampled]", to: "[Exact, History, Sampled]", want: harmless},
		{from: "required: [name],", to: "", want: harmless},
		{from: "has(self.name)", to: "has(self.name) || has(self.number)", want: harmless},
		{from: "Its name", to: "What it is called", want: harmless},
	} {
		crdBreaks(t, smallCRD, e.apply(t, smallCRD)).want(t, e.want)
	}
}
