package bench

import (
	"embed"
	"fmt"
	"io/fs"
	"path"
	"strings"

	corev1 "k8s.io/api/core/v1"

	"github.com/stowroute/stowroute/internal/manifest"
	"github.com/stowroute/stowroute/internal/spec"
)

// The firms are our own, so nobody publishes their costs. These are what earlier
// releases reached, as docs/benchmarks.md describes.
//
//go:embed firms.csv
var firmCosts embed.FS

// firms lists the plans in a folder of manifests, grouped by the first word of
// their names.
func firms(folder string) func(fs.FS) ([]Case, error) {
	return func(data fs.FS) ([]Case, error) { return readFirms(data, folder) }
}

func readFirms(data fs.FS, folder string) (cases []Case, err error) {
	names, err := filesIn(data, folder+"/*.json")
	if err != nil {
		return nil, err
	}
	best, err := bestKnown(firmCosts, "firms.csv")
	if err != nil {
		return nil, err
	}
	for _, name := range names {
		input, err := readPlan(data, name)
		if err != nil {
			return nil, fmt.Errorf("%s: %w", name, err)
		}
		stem := strings.TrimSuffix(path.Base(name), ".json")
		group, _, _ := strings.Cut(stem, "-")
		cases = append(cases, Case{Name: stem, Group: group, Problem: input.Problem, Best: best[stem]})
	}
	return cases, nil
}

func readPlan(data fs.FS, name string) (*spec.Input, error) {
	content, err := fs.ReadFile(data, name)
	if err != nil {
		return nil, err
	}
	var m manifest.Manifest
	if err := m.Add(string(content)); err != nil {
		return nil, err
	}
	if len(m.Plans) != 1 {
		return nil, fmt.Errorf("holds %d plans, not one", len(m.Plans))
	}
	noFiles := manifest.Files(func(string, *corev1.ConfigMap) error { return spec.ErrNoConfigMap })
	return spec.Resolve(&m.Plans[0].Spec, noFiles)
}
