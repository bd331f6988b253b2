package local

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"

	"github.com/stowroute/stowroute/api/v1alpha1"
	"github.com/stowroute/stowroute/internal/convert"
	"github.com/stowroute/stowroute/internal/manifest"
	"github.com/stowroute/stowroute/internal/notes"
	"github.com/stowroute/stowroute/internal/spec"
	"github.com/stowroute/stowroute/solver/model"
)

// Resolve reads a plan's files and checks it, as the operator would.
func (w *Workspace) Resolve(plan *v1alpha1.RoutingPlan) (*spec.Input, error) {
	input, err := spec.Resolve(&plan.Spec, w.files(plan.Namespace, spec.Sources(&plan.Spec)))
	return input, w.explain(err, "RoutingPlan", plan.Name, w.hint(plan, err))
}

// explain makes a [Fault] of one in a resource or its files.
func (w *Workspace) explain(err error, kind, name, hint string) error {
	source, inFile := errors.AsType[*spec.SourceError](err)
	fault := Fault{Notes: notes.Of(err)}
	switch {
	case inFile && w.loose[source.Source.ConfigMap] != nil:
		fault.Err = fmt.Errorf("%s: %w", displayName(source.Source.ConfigMap), source.Err)
	case errors.Is(err, spec.ErrNoConfigMap):
		fault.Err = fmt.Errorf("%s %q: %w; add it to the manifest, or give a file named like its key", kind, name, err)
	case spec.Invalid(err):
		fault.Err = fmt.Errorf("%s %q: %w%s", kind, name, err, hint)
	default:
		return err
	}
	return fault
}

// OnGlobe reports whether an instance has latitudes and longitudes.
func (w *Workspace) OnGlobe(in *v1alpha1.Instance) (bool, error) {
	if in.From == nil || w.loose[in.From.ConfigMap] == nil {
		return in.Depot.Lat != nil || slices.ContainsFunc(in.Customers, func(c v1alpha1.Customer) bool { return c.Lat != nil }), nil
	}
	path, options := in.From.ConfigMap, convert.ReadingOptions(*in.From)
	var notes []string
	options.Note = func(note string) { notes = append(notes, path+": "+note) }
	file, err := spec.ReadInstance(w.loose[path], in, options)
	if err != nil {
		return false, Fault{fmt.Errorf("%s: %w", displayName(path), err), notes}
	}
	return file.Customers[0].Geo != nil, nil
}

// hint names the flag for what a file of orders does not hold.
func (w *Workspace) hint(plan *v1alpha1.RoutingPlan, err error) string {
	fault, ok := errors.AsType[*model.Fault](err)
	switch from := plan.Spec.Instance.From; {
	case !ok || fault.Section != spec.InstanceSection || fault.List != "" || from == nil || w.loose[from.ConfigMap] == nil:
	case fault.Field == "vehicles":
		return "; give --vehicle, as in --vehicle width=2.4,length=6.2,capacity=1200, or a table of them with --fleet"
	case fault.Field == "depot":
		return "; give --depot"
	}
	return ""
}

// files finds a ConfigMap in the manifests; or its keys among the files given;
// or it in the cluster; or its keys beside a manifest, where kustomize's
// generator would take them from.
func (w *Workspace) files(namespace string, sources []*v1alpha1.Source) spec.Files {
	return func(name string) (map[string][]byte, error) {
		if data, isPath := w.loose[name]; isPath {
			w.use(name)
			return map[string][]byte{"": data}, nil
		}
		if found := manifest.Find(w.ConfigMaps, namespace, name); found != nil {
			return manifest.Contents(found), nil
		}
		if contents := keysOf(name, sources, w.given); contents != nil {
			return contents, nil
		}
		err := spec.ErrNoConfigMap
		if w.Remote != nil {
			var contents map[string][]byte
			if contents, err = w.Remote.Files(namespace)(name); err == nil {
				return contents, nil
			}
		}
		if contents := keysOf(name, sources, w.beside); contents != nil {
			return contents, nil
		}
		if !errors.Is(err, spec.ErrNoConfigMap) {
			err = fmt.Errorf("%w here, and the cluster cannot be asked: %w", spec.ErrNoConfigMap, err)
		}
		return nil, err
	}
}

// keysOf is nil unless every key that is wanted of a ConfigMap can be found.
func keysOf(configMap string, sources []*v1alpha1.Source, find func(key string) []byte) (contents map[string][]byte) {
	for _, source := range sources {
		if source.ConfigMap != configMap {
			continue
		}
		if contents == nil {
			contents = map[string][]byte{}
		}
		if contents[source.Key] = find(source.Key); contents[source.Key] == nil {
			return nil
		}
	}
	return contents
}

func (w *Workspace) given(key string) []byte {
	for path, data := range w.loose {
		if filepath.Base(path) == key || key == "" && len(w.loose) == 1 {
			w.use(path)
			return data
		}
	}
	return nil
}

func (w *Workspace) beside(key string) []byte {
	for _, folder := range w.folders {
		path := filepath.Join(folder, key)
		if info, err := os.Stat(path); err == nil && info.Mode().IsRegular() && key == filepath.Base(key) {
			data, _ := w.read(path)
			return data
		}
	}
	return nil
}

func (w *Workspace) use(path string) {
	w.unused = slices.DeleteFunc(w.unused, func(other string) bool { return other == path })
}
