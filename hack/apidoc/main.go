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
	fmt.Print(introduction)
	// described holds where each set of fields was first listed.
	described := map[string]string{}
	for _, path := range os.Args[1:] {
		var crd apiextensions.CustomResourceDefinition
		content, err := os.ReadFile(path)
		if err == nil {
			err = yaml.Unmarshal(content, &crd)
		}
		if err != nil {
			log.Fatal(err)
		}
		kind, root := crd.Spec.Names.Kind, crd.Spec.Versions[0].Schema.OpenAPIV3Schema
		fmt.Printf("\n## %s\n\n%s\n", kind, root.Description)
		for _, part := range []string{"spec", "status"} {
			fmt.Printf("\n### %s %s\n\n| Field | Type | Meaning |\n|---|---|---|\n", kind, part)
			printFields(kind+" "+part, "", root.Properties[part], described)
		}
	}
}

func printFields(section, prefix string, parent apiextensions.JSONSchemaProps, described map[string]string) {
	for _, name := range slices.Sorted(maps.Keys(parent.Properties)) {
		field, path := parent.Properties[name], prefix+name
		inner, lists := field, 0
		for ; inner.Items != nil; lists++ {
			inner = *inner.Items.Schema
		}
		notes := typeOf(&inner, lists)
		if slices.Contains(parent.Required, name) {
			notes += ", required"
		}
		if field.Default != nil && len(inner.Properties) == 0 {
			notes += ", default " + strings.Trim(string(field.Default.Raw), `"`)
		}
		meaning := strings.Join(strings.Fields(field.Description), " ")
		shape, _ := yaml.Marshal(inner.Properties) // it came from YAML
		first, repeated := described[string(shape)]
		if repeated {
			meaning += " Its fields are those of " + first + "."
		}
		fmt.Printf("| `%s` | %s | %s |\n", path, notes, meaning)
		if len(inner.Properties) > 0 && !repeated && name != "conditions" {
			described[string(shape)] = "`" + path + "` in the " + section
			printFields(section, path+strings.Repeat("[]", lists)+".", inner, described)
		}
	}
}

func typeOf(s *apiextensions.JSONSchemaProps, lists int) string {
	text := s.Type
	number := func(value *float64) string { return strconv.FormatFloat(*value, 'f', -1, 64) }
	switch {
	case s.XIntOrString:
		text = "quantity"
	case s.AdditionalProperties != nil:
		text = "map"
	case len(s.Enum) > 0:
		var words []string
		for _, word := range s.Enum {
			words = append(words, strings.Trim(string(word.Raw), `"`))
		}
		text = strings.Join(words, " or ")
	case s.Minimum != nil && s.Maximum != nil:
		text += ", " + number(s.Minimum) + " to " + number(s.Maximum)
	case s.Minimum != nil:
		text += ", from " + number(s.Minimum)
	}
	return strings.Repeat("list of ", lists) + text
}
