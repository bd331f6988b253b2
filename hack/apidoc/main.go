// Apidoc prints the API reference, from the CRDs that it is given.
package main

import (
	"fmt"
	"log"
	"maps"
	"os"
	"slices"
	"strconv"
	"strings"

	apiextensions "k8s.io/apiextensions-apiserver/pkg/apis/apiextensions/v1"
	"sigs.k8s.io/yaml"
)

const introduction = `# API reference

<!-- Generated from api/v1alpha1 by make generate. -->

The API is ` + "`routing.stowroute.dev/v1alpha1`" + `; ` + "`kubectl explain routingplan.spec`" + ` shows the same text.
[A first plan](first-plan.md) has a worked example, and [Operating](operating.md) the conditions.
`

func main() {
	r := newReference()
	for _, path := range os.Args[1:] {
		content, err := os.ReadFile(path)
		if err != nil {
			log.Fatal(err)
		}
		if err := r.addCRD(content); err != nil {
			log.Fatalf("%s: %v", path, err)
		}
	}
	fmt.Print(introduction, r.text.String())
}

type schema = apiextensions.JSONSchemaProps

// A reference is the tables of fields, as far as they are written.
type reference struct {
	text strings.Builder
	// listedAt says where each set of fields was first listed, by its schema as YAML.
	listedAt map[string]string
}

func newReference() *reference { return &reference{listedAt: map[string]string{}} }

// addCRD writes a resource's description, and a table each for its spec and its status.
func (r *reference) addCRD(content []byte) error {
	var crd apiextensions.CustomResourceDefinition
	if err := yaml.Unmarshal(content, &crd); err != nil {
		return err
	}
	kind := crd.Spec.Names.Kind
	root := crd.Spec.Versions[0].Schema.OpenAPIV3Schema
	fmt.Fprintf(&r.text, "\n## %s\n\n%s\n", kind, root.Description)
	for _, part := range []string{"spec", "status"} {
		section := kind + " " + part
		fmt.Fprintf(&r.text, "\n### %s\n\n| Field | Type | Meaning |\n|---|---|---|\n", section)
		r.addFields(section, "", root.Properties[part])
	}
	return nil
}

// addFields writes a row for each field of an object, and under it the rows of that field's
// own. Fields that have been listed before are referred to, and not listed again.
func (r *reference) addFields(section, prefix string, parent schema) {
	for _, name := range slices.Sorted(maps.Keys(parent.Properties)) {
		field := parent.Properties[name]
		path := prefix + name
		element, depth := elementOf(field)
		innerFields, _ := yaml.Marshal(element.Properties) // it came from YAML
		listedAt, isListed := r.listedAt[string(innerFields)]

		meaning := strings.Join(strings.Fields(field.Description), " ")
		if isListed {
			meaning += " Its fields are those of " + listedAt + "."
		}
		required := slices.Contains(parent.Required, name)
		fmt.Fprintf(&r.text, "| `%s` | %s | %s |\n", path, typeCell(field, required), meaning)

		// The fields of a condition are Kubernetes' own.
		if len(element.Properties) > 0 && !isListed && name != "conditions" {
			r.listedAt[string(innerFields)] = "`" + path + "` in the " + section
			r.addFields(section, path+strings.Repeat("[]", depth)+".", element)
		}
	}
}

// elementOf gives what a list holds, and how many lists deep that is. Any other field is its own element.
func elementOf(field schema) (element schema, depth int) {
	element = field
	for element.Items != nil {
		element = *element.Items.Schema
		depth++
	}
	return element, depth
}

// typeCell is the text in a field's column Type, such as "list of string, required".
func typeCell(field schema, required bool) string {
	element, depth := elementOf(field)
	text := strings.Repeat("list of ", depth) + typeOf(element)
	if required {
		text += ", required"
	}
	if field.Default != nil && len(element.Properties) == 0 {
		text += ", default " + unquoted(*field.Default)
	}
	return text
}

// typeOf names the values that a schema allows, with their bounds.
func typeOf(s schema) string {
	number := func(value *float64) string { return strconv.FormatFloat(*value, 'f', -1, 64) }
	switch {
	case s.XIntOrString:
		return "quantity"
	case s.AdditionalProperties != nil:
		return "map"
	case len(s.Enum) > 0:
		var words []string
		for _, word := range s.Enum {
			words = append(words, unquoted(word))
		}
		return strings.Join(words, " or ")
	case s.Minimum != nil && s.Maximum != nil:
		return s.Type + ", " + number(s.Minimum) + " to " + number(s.Maximum)
	case s.Minimum != nil:
		return s.Type + ", from " + number(s.Minimum)
	}
	return s.Type
}

func unquoted(value apiextensions.JSON) string { return strings.Trim(string(value.Raw), `"`) }
