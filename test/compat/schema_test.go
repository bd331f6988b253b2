//go:build compat

package compat_test

import (
	"bytes"
	"encoding/json"
	"maps"
	"regexp"
	"slices"
	"strings"
	"testing"
)

// A schema is a JSON Schema or an OpenAPI one, by keyword.
type schema map[string]json.RawMessage

// compareSchemas reports where the later schema may refuse or change a value
// that the earlier one took. A keyword that it does not know may not change.
func (b *breaks) compareSchemas(t *testing.T, path string, before, after schema) {
	keywords := maps.Clone(before)
	maps.Copy(keywords, after)
	for _, keyword := range slices.Sorted(maps.Keys(keywords)) {
		was := before[keyword]
		is := after[keyword]
		describesMembers := keyword == "items" || keyword == "additionalProperties"
		switch {
		case bytes.Equal(was, is), keyword == "description":
		case keyword == "properties", keyword == "definitions":
			b.compareProperties(t, path, decoded[map[string]schema](t, was), decoded[map[string]schema](t, is))
		case describesMembers && isObject(was) && isObject(is):
			b.compareSchemas(t, path+"[]", decoded[schema](t, was), decoded[schema](t, is))
		case keyword == "required":
			for _, name := range missingFrom(members(t, was), members(t, is)) {
				b.add("%s: %s is newly required", path, name)
			}
		case keyword == "x-kubernetes-validations":
			for _, rule := range newRulesOnOldFields(t, before, after) {
				b.add("%s: has the new rule %s", path, rule)
			}
		case !widens(t, keyword, was, is):
			b.add("%s: %s was %s, and is %s", path, keyword, orUnset(was), orUnset(is))
		}
	}
}

func (b *breaks) compareProperties(t *testing.T, path string, before, after map[string]schema) {
	for _, name := range slices.Sorted(maps.Keys(before)) {
		if after[name] == nil {
			b.add("%s.%s: is removed", path, name)
		} else {
			b.compareSchemas(t, path+"."+name, before[name], after[name])
		}
	}
	for name, added := range after {
		if before[name] == nil && added["default"] != nil {
			b.add("%s.%s: is new and has a default, which changes stored resources", path, name)
		}
	}
}

// widens reports whether a keyword's new value lets through all that its old one did.
func widens(t *testing.T, keyword string, was, is json.RawMessage) bool {
	switch {
	case strings.HasPrefix(keyword, "max"):
		return is == nil || was != nil && decoded[float64](t, is) >= decoded[float64](t, was)
	case strings.HasPrefix(keyword, "min"):
		return is == nil || was != nil && decoded[float64](t, is) <= decoded[float64](t, was)
	case keyword == "enum" && is == nil, keyword == "additionalProperties" && string(was) == "false":
		return true
	case keyword == "enum", keyword == "type":
		return was != nil && len(missingFrom(members(t, is), members(t, was))) == 0
	}
	mayBeDropped := []string{"pattern", "exclusiveMinimum", "exclusiveMaximum", "uniqueItems"}
	return is == nil && slices.Contains(mayBeDropped, keyword)
}

var fieldInRule = regexp.MustCompile(`has\(self\.(\w+)\)`)

// newRulesOnOldFields passes over a CEL rule that speaks of a new field. Whether
// such a rule spares released plans shows when those are applied to a server.
func newRulesOnOldFields(t *testing.T, before, after schema) []string {
	oldFields := decoded[map[string]schema](t, before["properties"])
	speaksOfNewField := func(rule string) bool {
		fields := fieldInRule.FindAllStringSubmatch(rule, -1)
		return slices.ContainsFunc(fields, func(field []string) bool { return oldFields[field[1]] == nil })
	}
	return slices.DeleteFunc(missingFrom(before.rules(t), after.rules(t)), speaksOfNewField)
}

func (s schema) rules(t *testing.T) (texts []string) {
	for _, validation := range decoded[[]struct{ Rule string }](t, s["x-kubernetes-validations"]) {
		texts = append(texts, validation.Rule)
	}
	return texts
}
