// Package local does on the command line what the operator does in a cluster,
// with files standing in for the API server.
package local

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"unicode/utf8"

	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"

	"github.com/stowroute/stowroute/api/v1alpha1"
	"github.com/stowroute/stowroute/internal/manifest"
	"github.com/stowroute/stowroute/internal/spec"
	"github.com/stowroute/stowroute/solver/format"
)

// Workspace is the resources and the other files that a command was given.
type Workspace struct {
	manifest.Manifest
	// Remote, if set, is asked for the plans and ConfigMaps that are not here.
	Remote Remote

	stdin   io.Reader
	loose   map[string][]byte // the files that are no manifests, by path
	unused  []string          // those of them that nothing has read yet
	folders []string          // of the manifests
	opened  []fs.FileInfo
}

// Remote is a cluster. An empty namespace is its default one.
type Remote interface {
	Files(namespace string) spec.Files
	Plan(namespace, name string) (*v1alpha1.RoutingPlan, error)
}

// Fault is a fault in what a command was given, as opposed to a failure.
type Fault struct {
	Err error
	// Notes are what had been noted of the input by then.
	Notes []string
}

func (f Fault) Error() string { return f.Err.Error() }
func (f Fault) Unwrap() error { return f.Err }

// Faultf formats a [Fault].
func Faultf(format string, args ...any) error { return Fault{Err: fmt.Errorf(format, args...)} }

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
		var text string
		if !isPlainlyNoManifest(data) {
			text, err = textOf(data, encoding)
		}
		if err == nil && manifest.Is(text) {
			w.folders = append(w.folders, filepath.Dir(path))
			err = w.Add(text)
		} else if ext := strings.ToLower(filepath.Ext(path)); err == nil || ext != ".yaml" && ext != ".yml" {
			w.loose[path], w.unused, err = data, append(w.unused, path), nil
		}
		if err != nil {
			return nil, Faultf("%s: %w", displayName(path), err)
		}
	}
	return w, nil
}

// isPlainlyNoManifest spares decoding a long table twice.
func isPlainlyNoManifest(data []byte) bool {
	return len(data) <= format.MaxBytes && utf8.Valid(data) && bytes.IndexByte(data, 0) < 0 &&
		!bytes.Contains(data, []byte("apiVersion")) && !bytes.Contains(data, []byte("kind")) && !bytes.Contains(data, []byte("spec:"))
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
	info, err := os.Stat(path)
	if err == nil && slices.ContainsFunc(w.opened, func(input fs.FileInfo) bool { return os.SameFile(input, info) }) {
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
func (w *Workspace) Source(path string) (source v1alpha1.Source, err error) {
	if _, open := w.loose[path]; !open {
		w.loose[path], err = w.read(path)
	}
	return v1alpha1.Source{ConfigMap: path}, err
}

// PlanInstances gives each instance file a plan of its own, if no manifest has one.
func (w *Workspace) PlanInstances() {
	if len(w.Plans) > 0 {
		return
	}
	for _, path := range w.unused {
		plan := &v1alpha1.RoutingPlan{
			TypeMeta:   metav1.TypeMeta{APIVersion: v1alpha1.GroupVersion.String(), Kind: "RoutingPlan"},
			ObjectMeta: metav1.ObjectMeta{Name: NameFor(path)},
		}
		plan.Spec.Instance.From = &v1alpha1.Source{ConfigMap: path}
		w.Plans = append(w.Plans, plan)
	}
}

var notInNames = regexp.MustCompile(`[^a-z0-9]+`)

// NameFor turns data/2l_cvrp1903.txt into 2l-cvrp1903.
func NameFor(path string) string {
	base := strings.TrimSuffix(filepath.Base(path), ".gz")
	name := notInNames.ReplaceAllString(strings.ToLower(strings.TrimSuffix(base, filepath.Ext(base))), "-")
	return cmp.Or(strings.Trim(name[:min(len(name), 63)], "-"), "plan")
}

// Unused is a fault if a file that was given has not been read, and nil otherwise.
func (w *Workspace) Unused() error {
	if len(w.unused) == 0 {
		return nil
	}
	return Faultf("%s is no manifest, and no plan refers to a key of that name", displayName(w.unused[0]))
}
