// Package local does on the command line what the operator does in a cluster,
// with files standing in for the API server.
package local

import (
	"bytes"
	"cmp"
	"context"
	"errors"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"time"
	"unicode/utf8"

	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"

	"github.com/stowroute/stowroute/api/v1alpha1"
	"github.com/stowroute/stowroute/internal/manifest"
	"github.com/stowroute/stowroute/internal/spec"
	"github.com/stowroute/stowroute/solver/format"
)

// The kinds of resource, as messages name them.
const (
	planKind     = "RoutingPlan"
	dispatchKind = "Dispatch"
)

// Workspace is the resources and the other files that a command was given.
type Workspace struct {
	manifest.Manifest
	// Remote, if set, is asked for the plans and ConfigMaps that are not here.
	Remote Remote
	// FillPlaces, if set, is asked to add some stops to the address book. See [Workspace.Replace].
	FillPlaces func(stops []format.Place) error

	stdin io.Reader
	// loose has the files that are no manifests, by path.
	loose map[string][]byte
	// unused lists those of them that nothing has read yet.
	unused []string
	// folders are those of the manifests.
	folders []string
	opened  []fs.FileInfo
	// filling is how long FillPlaces has taken, which does not count against a time limit.
	filling time.Duration
	// graced ends a moment after Ctrl-C. It is nil until a context is given.
	graced context.Context
}

// Remote is a cluster. An empty namespace is its default one.
type Remote interface {
	// IsConfigured reports whether there is a cluster to ask at all.
	IsConfigured() bool
	Files(namespace string) spec.Files
	Plan(namespace, name string) (*v1alpha1.RoutingPlan, error)
}

// Open reads manifests and instance files. The path - is standard input.
func Open(paths []string, stdin io.Reader) (*Workspace, error) { return OpenEncoded(paths, stdin, "") }

// OpenEncoded is like [Open], and names the encoding of manifests that are not UTF-8.
func OpenEncoded(paths []string, stdin io.Reader, encoding string) (*Workspace, error) {
	w := &Workspace{stdin: stdin, loose: map[string][]byte{}}
	for _, path := range paths {
		data, err := w.read(path)
		if err != nil {
			return nil, err
		}
		if err := w.addFile(path, data, encoding); err != nil {
			return nil, Faultf("%s: %w", displayName(path), err)
		}
	}
	return w, nil
}

// addFile takes a file as a manifest if it is one, and otherwise keeps it for a plan to refer to.
func (w *Workspace) addFile(path string, data []byte, encoding string) error {
	if mayBeManifest(data) {
		text, err := textOf(data, encoding)
		extension := strings.ToLower(filepath.Ext(path))
		if err != nil && (extension == ".yaml" || extension == ".yml") {
			return err
		}
		if err == nil && manifest.Is(text) {
			w.folders = append(w.folders, filepath.Dir(path))
			return w.Add(text)
		}
	}
	w.loose[path] = data
	w.unused = append(w.unused, path)
	return nil
}

// mayBeManifest spares decoding a long table twice.
func mayBeManifest(data []byte) bool {
	isPlainText := len(data) <= format.MaxBytes && utf8.Valid(data) && bytes.IndexByte(data, 0) < 0
	has := func(word string) bool { return bytes.Contains(data, []byte(word)) }
	return !isPlainText || has("apiVersion") || has("kind") || has("spec:")
}

// A solved plan has its files inline, and so may be far larger than any of them.
const mostSavedBytes = 8 * format.MaxBytes

func textOf(data []byte, encoding string) (string, error) {
	if len(data) > format.MaxBytes && len(data) <= mostSavedBytes && bytes.Contains(data, []byte("inputHash")) {
		return string(data), nil
	}
	if utf8.Valid(data) {
		encoding = ""
	}
	return format.Text(data, format.Options{Encoding: encoding})
}

func (w *Workspace) read(path string) ([]byte, error) {
	source := w.stdin
	var data bytes.Buffer
	if path != "-" {
		file, err := os.Open(path)
		if pathErr, ok := errors.AsType[*fs.PathError](err); ok {
			return nil, Faultf("%s: %w", path, pathErr.Err)
		}
		defer func() { _ = file.Close() }()
		if info, err := file.Stat(); err == nil {
			w.opened = append(w.opened, info)
			data.Grow(int(min(info.Size(), mostSavedBytes)) + bytes.MinRead)
		}
		source = file
	}
	if _, err := data.ReadFrom(io.LimitReader(source, mostSavedBytes+1)); err != nil {
		return nil, Fault{Err: err}
	}
	return data.Bytes(), nil
}

// CheckOutput is a fault if a path leads to a file that has been read.
func (w *Workspace) CheckOutput(path string) error {
	output, err := os.Stat(path)
	isOutput := func(input fs.FileInfo) bool { return os.SameFile(input, output) }
	if err == nil && slices.ContainsFunc(w.opened, isOutput) {
		return Faultf("%s is an input, and would be overwritten; give the output another name", path)
	}
	return nil
}

func displayName(path string) string {
	if path == "-" {
		return "standard input"
	}
	return path
}

// Source lets a spec refer to a file.
func (w *Workspace) Source(path string) (v1alpha1.Source, error) {
	if _, isOpen := w.loose[path]; !isOpen {
		data, err := w.read(path)
		if err != nil {
			return v1alpha1.Source{}, err
		}
		w.loose[path] = data
	}
	return v1alpha1.Source{ConfigMap: path}, nil
}

// Replace has a file hold other bytes from now on, whether or not it has been read.
func (w *Workspace) Replace(path string, data []byte) { w.loose[path] = data }

// isLoose reports whether a source, which may be nil, stands for a file that the command was given.
func (w *Workspace) isLoose(source *v1alpha1.Source) bool {
	return source != nil && w.loose[source.ConfigMap] != nil
}

// PlanInstances gives each instance file a plan of its own, if no manifest has one.
func (w *Workspace) PlanInstances() {
	if len(w.Plans) > 0 {
		return
	}
	for _, path := range w.unused {
		plan := &v1alpha1.RoutingPlan{
			TypeMeta:   metav1.TypeMeta{APIVersion: v1alpha1.GroupVersion.String(), Kind: planKind},
			ObjectMeta: metav1.ObjectMeta{Name: NameFor(path)},
		}
		plan.Spec.Instance.From = &v1alpha1.Source{ConfigMap: path}
		w.Plans = append(w.Plans, plan)
	}
}

// planOf finds the plan of a Dispatch in the workspace, or gives nil.
func (w *Workspace) planOf(dispatch *v1alpha1.Dispatch) *v1alpha1.RoutingPlan {
	return manifest.Find(w.Plans, dispatch.Namespace, dispatch.Spec.Plan)
}

var notInNames = regexp.MustCompile(`[^a-z0-9]+`)

// NameFor turns data/2l_cvrp1903.txt into 2l-cvrp1903.
func NameFor(path string) string {
	base := strings.TrimSuffix(filepath.Base(path), ".gz")
	stem := strings.TrimSuffix(base, filepath.Ext(base))
	name := notInNames.ReplaceAllString(strings.ToLower(stem), "-")
	return cmp.Or(strings.Trim(name[:min(len(name), 63)], "-"), "plan")
}

// Unused is a fault if a file that was given has not been read, and nil otherwise.
func (w *Workspace) Unused() error {
	if len(w.unused) == 0 {
		return nil
	}
	return Faultf("%s is no manifest, and no plan refers to a key of that name", displayName(w.unused[0]))
}
