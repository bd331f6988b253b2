package local

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"

	"github.com/stowroute/stowroute/api/v1alpha1"
	"github.com/stowroute/stowroute/internal/manifest"
	"github.com/stowroute/stowroute/internal/spec"
)

// files finds the ConfigMaps that some sources refer to. It looks in the manifests, then
// for their keys among the files given, then in the cluster, and last for their keys
// beside a manifest, where kustomize's generator would take them from.
func (w *Workspace) files(namespace string, sources ...*v1alpha1.Source) spec.Files {
	return func(name string) (map[string][]byte, error) {
		if data, isPath := w.loose[name]; isPath {
			w.markUsed(name)
			return map[string][]byte{"": data}, nil
		}
		if found := manifest.Find(w.ConfigMaps, namespace, name); found != nil {
			return manifest.Contents(found), nil
		}
		if contents := keysOf(name, sources, w.givenFile); contents != nil {
			return contents, nil
		}
		contents, err := w.fromCluster(namespace, name)
		if err == nil {
			return contents, nil
		}
		if contents := keysOf(name, sources, w.fileBesideManifest); contents != nil {
			return contents, nil
		}
		return nil, err
	}
}

// errNoAnswer means that a ConfigMap may well exist, but that the cluster does not say. Unlike
// one that is lost, it is never done without.
var errNoAnswer = errors.New("not found here, and the cluster cannot be asked")

func (w *Workspace) fromCluster(namespace, name string) (map[string][]byte, error) {
	if w.Remote == nil {
		return nil, spec.ErrNoConfigMap
	}
	contents, err := w.Remote.Files(namespace)(name)
	switch {
	case err == nil || errors.Is(err, spec.ErrNoConfigMap):
		return contents, err
	case !w.Remote.IsConfigured():
		return nil, fmt.Errorf("%w here, and the cluster cannot be asked: %w", spec.ErrNoConfigMap, err)
	}
	return nil, fmt.Errorf("%w: %w", errNoAnswer, err)
}

// keysOf stands in for a ConfigMap. It gives nil unless every key that is wanted of it can be found.
func keysOf(configMap string, sources []*v1alpha1.Source, find func(key string) []byte) map[string][]byte {
	contents := map[string][]byte{}
	for _, source := range sources {
		if source.ConfigMap != configMap {
			continue
		}
		data := find(source.Key)
		if data == nil {
			return nil
		}
		contents[source.Key] = data
	}
	if len(contents) == 0 {
		return nil
	}
	return contents
}

func (w *Workspace) givenFile(key string) []byte {
	for path, data := range w.loose {
		if filepath.Base(path) == key || key == "" && len(w.loose) == 1 {
			w.markUsed(path)
			return data
		}
	}
	return nil
}

func (w *Workspace) fileBesideManifest(key string) []byte {
	if key != filepath.Base(key) {
		return nil
	}
	for _, folder := range w.folders {
		path := filepath.Join(folder, key)
		if info, err := os.Stat(path); err == nil && info.Mode().IsRegular() {
			data, _ := w.read(path) // one that cannot be read counts as missing
			return data
		}
	}
	return nil
}

func (w *Workspace) markUsed(path string) {
	w.unused = slices.DeleteFunc(w.unused, func(other string) bool { return other == path })
}
