//go:build compat

package compat_test

import (
	"bytes"
	"encoding/json"
	"maps"
	"slices"
	"testing"
)

// An object is a JSON object whose members are not decoded yet.
type object map[string]json.RawMessage

func isObject(text json.RawMessage) bool { return bytes.HasPrefix(text, []byte("{")) }

func isList(text json.RawMessage) bool { return bytes.HasPrefix(text, []byte("[")) }

// decoded is the zero value for a member that is absent.
func decoded[T any](t *testing.T, text json.RawMessage) (value T) {
	t.Helper()
	if text != nil {
		must(t, json.Unmarshal(text, &value))
	}
	return value
}

func encoded[T any](t *testing.T, value T) json.RawMessage {
	t.Helper()
	text, err := json.Marshal(value)
	must(t, err)
	return text
}

// members reads a list, or a single value as a list of one.
func members(t *testing.T, text json.RawMessage) (list []string) {
	if text != nil && !isList(text) {
		return []string{string(text)}
	}
	for _, member := range decoded[[]json.RawMessage](t, text) {
		list = append(list, string(member))
	}
	return list
}

func orUnset(text json.RawMessage) string {
	if text == nil {
		return "unset"
	}
	return string(text)
}

// compareValues reports what the first JSON value has, and the second lacks or changes.
// An object may gain members, unless it was empty.
func (b *breaks) compareValues(t *testing.T, path string, was, is json.RawMessage) {
	if bytes.Equal(was, is) {
		return
	}
	if isObject(was) && isObject(is) && string(was) != "{}" {
		before := decoded[object](t, was)
		after := decoded[object](t, is)
		for _, name := range slices.Sorted(maps.Keys(before)) {
			b.compareValues(t, path+"."+name, before[name], after[name])
		}
		return
	}
	b.add("%s: was %.200s, and is %.200s", path, was, orUnset(is))
}
