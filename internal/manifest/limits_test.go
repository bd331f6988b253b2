package manifest

import (
	"fmt"
	"strings"
	"testing"
)

// aliasing is a ConfigMap with a text of 100,000 bytes, and some aliases of it from line 6 on.
func aliasing(name string, aliases int) string {
	var text strings.Builder
	fmt.Fprintf(&text, "apiVersion: v1\nkind: ConfigMap\nmetadata: {name: %s}\ndata:\n", name)
	fmt.Fprintf(&text, "  first: &long %s\n", strings.Repeat("x", 100_000))
	for i := range aliases {
		fmt.Fprintf(&text, "  k%d: *long\n", i)
	}
	return text.String()
}

func inLists(depth int) string {
	const configMap = `{"apiVersion": "v1", "kind": "ConfigMap"}`
	return strings.Repeat(`{"apiVersion": "v1", "kind": "List", "items": [`, depth) + configMap +
		strings.Repeat("]}", depth)
}

func TestWhatExpandsIsRefusedBeyondItsLimit(t *testing.T) {
	doubling := "a0: &a0 [x, x]\n"
	for i := range 100 {
		doubling += fmt.Sprintf("a%d: &a%[1]d [*a%d, *a%[2]d]\n", i+1, i)
	}
	for want, text := range map[string]string{
		"line 173: with *long, the file's aliases stand for more than the limit of 16 MiB": aliasing("a", 5000),
		"line 179: with *long":                 aliasing("a", 100) + "---\n" + aliasing("b", 100),
		"the file's aliases stand for more":    doubling,
		"not valid YAML":                       "a: &a [*a]\n",
		"Lists are nested more than 10 deep":   inLists(4900),
		"line 1: Lists are nested more than 1": inLists(maxListDepth + 1),
	} {
		if err := new(Manifest).Add(text); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("want %q, got %.200v", want, err)
		}
	}
}

func TestAliasesAndListsWithinTheLimitsAreRead(t *testing.T) {
	var m Manifest
	if err := m.Add(aliasing("a", 3) + "---\n" + inLists(maxListDepth)); err != nil {
		t.Fatal(err)
	}
	if len(m.ConfigMaps) != 2 || len(m.ConfigMaps[0].Data["k2"]) != 100_000 {
		t.Errorf("got %d ConfigMaps, or an alias is not expanded", len(m.ConfigMaps))
	}
	if err := m.Add(aliasing("a", 0)); err == nil || !strings.Contains(err.Error(), "is given twice") {
		t.Errorf("a second file with the same object gives %v", err)
	}
}
