package spec

import (
	"crypto/sha256"
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/stowroute/stowroute/api/v1alpha1"
	"github.com/stowroute/stowroute/internal/convert"
	"github.com/stowroute/stowroute/solver/format"
	"github.com/stowroute/stowroute/solver/model"
)

// Files gives the keys of a ConfigMap, or an error that wraps ErrNoConfigMap.
type Files func(configMap string) (map[string][]byte, error)

// ErrNoConfigMap means that a ConfigMap is not there.
var ErrNoConfigMap = errors.New("not found")

// SourceError is a fault in a file that the spec refers to.
type SourceError struct {
	Path   string
	Source v1alpha1.Source
	Err    error
}

func (e *SourceError) Error() string {
	cause := forManifest(e.Err)
	if e.Source.Key == "" {
		return fmt.Sprintf("%s: ConfigMap %q: %s", e.Path, e.Source.ConfigMap, cause)
	}
	return fmt.Sprintf("%s: ConfigMap %q, key %q: %s", e.Path, e.Source.ConfigMap, e.Source.Key, cause)
}

func (e *SourceError) Unwrap() error { return e.Err }

// Sources lists the files that a spec refers to. They point into it.
func Sources(s *v1alpha1.RoutingPlanSpec) []*v1alpha1.Source {
	sources := sourcesOf(s.Instance.From, &s.Instance.Travel)
	if s.Instance.VehiclesFrom != nil {
		sources = append(sources, s.Instance.VehiclesFrom)
	}
	if history := s.Uncertainty.History; history != nil && history.From != nil {
		sources = append(sources, history.From)
	}
	return appendSet(sources, s.Instance.Products, s.Instance.Places)
}

// DispatchSources lists the files that a Dispatch refers to. They point into it.
func DispatchSources(dispatch *v1alpha1.DispatchSpec) []*v1alpha1.Source {
	if dispatch.Orders == nil {
		return nil
	}
	orders := dispatch.Orders
	return appendSet(sourcesOf(orders.From, &orders.Travel), orders.Products, orders.Places)
}

// appendSet appends those of some further sources that are not nil.
func appendSet(sources []*v1alpha1.Source, further ...*v1alpha1.Source) []*v1alpha1.Source {
	return append(sources, slices.DeleteFunc(further, func(source *v1alpha1.Source) bool { return source == nil })...)
}

func sourcesOf(customers *v1alpha1.Source, travel *v1alpha1.Travel) []*v1alpha1.Source {
	var sources []*v1alpha1.Source
	if customers != nil {
		sources = append(sources, customers)
	}
	for _, parts := range [][]v1alpha1.Source{travel.DistancesFrom, travel.DurationsFrom} {
		for i := range parts {
			sources = append(sources, &parts[i])
		}
	}
	return sources
}

// ConfigMapsOf names all that hold a part of a source.
func ConfigMapsOf(source *v1alpha1.Source) []string {
	if source.ContinuedIn == nil {
		return []string{source.ConfigMap}
	}
	return append([]string{source.ConfigMap}, *source.ContinuedIn...)
}

// Join reads the parts of one file. Its error is a [*SourceError] at the path given.
// It stops once the file is larger than any reader takes.
func Join(path string, parts []v1alpha1.Source, files Files) ([]byte, error) {
	var data []byte
	for _, part := range parts {
		for _, configMap := range ConfigMapsOf(&part) {
			part.ConfigMap = configMap
			more, err := contentOf(part, files)
			if err != nil {
				return nil, &SourceError{Path: path, Source: part, Err: err}
			}
			if data == nil {
				data = slices.Clip(more) // a file of one part is not copied
				continue
			}
			data = append(data, more...)
			if len(data) > format.MaxMatrixBytes {
				return data, nil
			}
		}
	}
	return data, nil
}

func contentOf(source v1alpha1.Source, files Files) ([]byte, error) {
	if files == nil {
		return nil, ErrNoConfigMap
	}
	contents, err := files(source.ConfigMap)
	if err != nil {
		return nil, err
	}
	keys := slices.Sorted(maps.Keys(contents))
	if source.Key == "" && len(keys) == 1 {
		return contents[keys[0]], nil
	}
	if content, there := contents[source.Key]; there {
		return content, nil
	}
	fault := "there is no such key"
	if source.Key == "" {
		fault = "a key must be named unless there is just one"
	}
	return nil, &format.Error{Message: fmt.Sprintf("%s; it has %q", fault, keys[:min(len(keys), 10)])}
}

// readOnce gives the same contents each time that a ConfigMap is asked for.
func readOnce(files Files) Files {
	if files == nil {
		return nil
	}
	read := map[string]map[string][]byte{}
	return func(configMap string) (map[string][]byte, error) {
		if contents := read[configMap]; contents != nil {
			return contents, nil
		}
		contents, err := files(configMap)
		if err == nil {
			read[configMap] = contents
		}
		return contents, err
	}
}

// A fileDigest is the hash of a file's bytes.
type fileDigest = [sha256.Size]byte

// A fileReader reads the files of one spec, and keeps what it learns of them.
type fileReader struct {
	files Files
	// digests has one for each file, in the order of reading.
	digests []fileDigest
	notes   []string
	// goodsUnits are those that the tables of orders and products name.
	goodsUnits namedUnits
}

func (r *fileReader) note(texts ...string) { r.notes = append(r.notes, texts...) }

// read joins the parts of the file that a path refers to, and has it parsed.
func (r *fileReader) read(path string, parts []v1alpha1.Source, parse func([]byte, format.Options) error) error {
	data, err := Join(path, parts, r.files)
	if err != nil {
		return err
	}
	r.digests = append(r.digests, sha256.Sum256(data))
	first := parts[0]
	options := convert.ReadingOptions(first)
	fileName := strings.TrimSuffix(first.ConfigMap+"/"+first.Key, "/")
	options.Note = func(text string) { r.note(fileName + ": " + text) }
	if first.Day != "" && path != instancePath && path != ordersPath {
		return invalid(path+".day", "applies only to a table of orders")
	}
	if first.Skip != nil && strings.Contains(path, ".travel.") {
		return invalid(path+".skip", "does not apply to a matrix")
	}
	if first.DecimalMark != "" && options.DecimalMark == 0 {
		return invalid(path+".decimalMark", "%q is not one of Point and Comma", first.DecimalMark)
	}
	err = parse(data, options)
	// Parsing one file may take the reading of another.
	_, isInOtherFile := errors.AsType[*SourceError](err)
	_, isInSpec := errors.AsType[*model.FieldError](err)
	if err == nil || isInOtherFile || isInSpec {
		return err
	}
	return &SourceError{Path: path, Source: first, Err: err}
}
