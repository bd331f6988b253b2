package v1alpha1_test

import (
	"math"
	"os"
	"path/filepath"
	"testing"

	apiextensions "k8s.io/apiextensions-apiserver/pkg/apis/apiextensions/v1"
	"sigs.k8s.io/yaml"
)

// Before Kubernetes 1.36 the format int32 is not enforced, and one stored
// number that does not fit keeps a client from listing any resource of its kind.
// What does not fit 64 bits is no integer to any API server.
func TestEveryInt32HasBoundsThatFitIt(t *testing.T) {
	paths, _ := filepath.Glob("../../config/crd/bases/*.yaml")
	checked := 0
	check := func(field string, s *apiextensions.JSONSchemaProps) {
		if s.Type != "integer" || s.Format == "int64" {
			return
		}
		checked++
		if s.Minimum == nil || s.Maximum == nil || *s.Minimum < math.MinInt32 || *s.Maximum > math.MaxInt32 {
			t.Errorf("%s needs a minimum and a maximum that fit 32 bits", field)
		}
	}
	for _, path := range paths {
		crd := readCRD(t, path)
		walk(crd.Spec.Names.Kind, crd.Spec.Versions[0].Schema.OpenAPIV3Schema, check)
	}
	if checked < 20 {
		t.Errorf("only %d fields were found", checked)
	}
}

func readCRD(t *testing.T, path string) *apiextensions.CustomResourceDefinition {
	content, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	var crd apiextensions.CustomResourceDefinition
	if err := yaml.Unmarshal(content, &crd); err != nil {
		t.Fatal(err)
	}
	return &crd
}

// walk visits a schema, and that of every field within it.
func walk(path string, s *apiextensions.JSONSchemaProps, visit func(string, *apiextensions.JSONSchemaProps)) {
	visit(path, s)
	for name, field := range s.Properties {
		walk(path+"."+name, &field, visit)
	}
	if s.Items != nil {
		walk(path+"[]", s.Items.Schema, visit)
	}
	if s.AdditionalProperties != nil && s.AdditionalProperties.Schema != nil {
		walk(path+"{}", s.AdditionalProperties.Schema, visit)
	}
}
