//go:build compat

package compat_test

import (
	"encoding/json"
	"os"
	"strings"
	"testing"

	"sigs.k8s.io/yaml"

	"github.com/stowroute/stowroute/internal/testbed"
)

const chartFolder = "charts/stowroute/"

func yamlAsJSON(t *testing.T, text string) json.RawMessage {
	converted, err := yaml.YAMLToJSON([]byte(text))
	must(t, err)
	return converted
}

// chartFile reads a file of the chart as JSON.
func (v tree) chartFile(t *testing.T, name string) json.RawMessage {
	return yamlAsJSON(t, testbed.Content(t, v.path(chartFolder+name)))
}

// render returns the lines of the chart's manifests.
func (v tree) render(t *testing.T, values object) ([]string, error) {
	stdin := string(encoded(t, values))
	out, err := server.Run(t, "helm", stdin, "template", "x", v.path(chartFolder), "--values", "-")
	return strings.Split(out, "\n"), err
}

// An effect is what setting one value does to a chart's manifests.
type effect struct {
	name   string
	values object
	// added and dropped are lines, against the manifests with no value set.
	added, dropped []string
}

// effectsIn sets each of a chart's values by itself, as testdata/values.yaml has it.
func effectsIn(t *testing.T, v tree) (effects []effect) {
	plain, err := v.render(t, object{})
	must(t, err)
	samples := decoded[object](t, yamlAsJSON(t, testdata(t, "values.yaml")))
	for name := range decoded[object](t, v.chartFile(t, "values.yaml")) {
		e := effect{name: name, values: object{name: samples[name]}}
		lines, err := v.render(t, e.values)
		e.added = missingFrom(plain, lines)
		e.dropped = missingFrom(lines, plain)
		if err != nil || samples[name] == nil || len(e.added)+len(e.dropped) == 0 {
			t.Fatalf("testdata/values.yaml needs a value for %s that changes the release's manifests: %v", name, err)
		}
		effects = append(effects, e)
	}
	return effects
}

// compareEffect reports a value that no longer adds or takes away a line that it did.
func (b *breaks) compareEffect(t *testing.T, was effect, after tree) {
	lines, err := after.render(t, was.values)
	lost := missingFrom(lines, was.added)
	gone := missingFrom(lines, was.dropped)
	kept := missingFrom(gone, was.dropped)
	switch {
	case err != nil:
		b.addError("values."+was.name, err)
	case len(lost) > 0:
		b.add("values.%s: no longer gives %q", was.name, strings.TrimSpace(lost[0]))
	case len(kept) > 0:
		b.add("values.%s: no longer takes away %q", was.name, strings.TrimSpace(kept[0]))
	}
}

// chartBreaks compares the defaults of two charts and their schemas, and looks in the
// later for the effects that values had in the earlier.
func chartBreaks(t *testing.T, before, after tree, effects []effect) (b breaks) {
	b.compareValues(t, "values", before.chartFile(t, "values.yaml"), after.chartFile(t, "values.yaml"))
	schemaOf := func(v tree) schema { return decoded[schema](t, v.chartFile(t, "values.schema.json")) }
	b.compareSchemas(t, "values", schemaOf(before), schemaOf(after))
	for _, e := range effects {
		b.compareEffect(t, e, after)
	}
	return b
}

func TestChartValuesAreOnlyAddedTo(t *testing.T) {
	eachRelease(t, func(t *testing.T, r release) {
		chartBreaks(t, r.tree, current, effectsIn(t, r.tree)).wantNone(t, r)
	})
}

func TestABreakOfAChartValueIsFound(t *testing.T) {
	editsByFile := map[string][]edit{
		"values.yaml": {
			{from: "retention: 1h", to: "retention: 2h", want: `values.retention: was "1h", and is "2h"`},
			{from: "  install: true", to: "  create: true", want: "values.crds.install: was true, and is unset"},
		},
		"values.schema.json": {
			{from: `"affinity"`, to: `"nodeAffinity"`, want: "values.affinity: is removed"},
			{from: `["string", "integer"]`, to: `"string"`, want: "values.image.tag: type was"},
		},
		"templates/deployment.yaml": {
			{from: "{{ .Values.replicaCount }}", to: "1", want: `values.replicaCount: no longer gives "replicas: 3"`},
			{from: "--road-server=", to: "--roads=", want: "values.roadServers: no longer gives"},
		},
		"templates/crds.yaml": {
			{from: "if .Values.crds.install", to: "if true", want: "values.crds: no longer takes away"},
		},
	}
	effects := effectsIn(t, latest.tree)
	for file, edits := range editsByFile {
		for _, e := range edits {
			edited := tree(t.TempDir())
			must(t, os.CopyFS(edited.path(chartFolder), os.DirFS(latest.path(chartFolder))))
			path := edited.path(chartFolder + file)
			write(t, path, e.apply(t, testbed.Content(t, path)))
			chartBreaks(t, latest.tree, edited, effects).want(t, e.want)
		}
	}
}
