// Package spec translates between the resources and the solver's model. The
// command line and the operator both go through it, so they give the same
// answers and the same messages.
package spec

import (
	"bytes"
	"cmp"
	"crypto/sha256"
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/stowroute/stowroute/api/v1alpha1"
	"github.com/stowroute/stowroute/solver"
	"github.com/stowroute/stowroute/solver/format"
	"github.com/stowroute/stowroute/solver/model"
)

// Input is a plan's spec with its files read, and found valid.
type Input struct {
	// Spec has everything inline, and its defaults set.
	Spec    v1alpha1.RoutingPlanSpec
	Problem *model.Problem
	Options solver.Options
	// Hash covers all that affects the answer.
	Hash string
	// ProblemHash covers that too, as it was read. It decides whether a run is needed.
	ProblemHash string
	// Notes say what was assumed, converted, ignored or looks wrong. They fit status.notes.
	Notes []string
	// Day is set if this is the day of a Dispatch that searches.
	Day *Day
	// Roads is set if the travel comes from a road server.
	Roads *Roads

	// givenTravel still refers to the files of its matrices.
	givenTravel v1alpha1.Travel
}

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
	if e.Source.Key == "" {
		return fmt.Sprintf("%s: ConfigMap %q: %v", e.Path, e.Source.ConfigMap, e.Err)
	}
	return fmt.Sprintf("%s: ConfigMap %q, key %q: %v", e.Path, e.Source.ConfigMap, e.Source.Key, e.Err)
}

func (e *SourceError) Unwrap() error { return e.Err }

// Invalid reports whether an error is a fault in the input, which trying again
// will not mend.
func Invalid(err error) bool {
	_, inSpec := errors.AsType[*model.FieldError](err)
	_, inFile := errors.AsType[*format.Error](err)
	return inSpec || inFile
}

func invalid(path, format string, args ...any) error {
	return &model.FieldError{Path: path, Message: fmt.Sprintf(format, args...)}
}

// Sources lists the files that a spec refers to. They point into it.
func Sources(s *v1alpha1.RoutingPlanSpec) []*v1alpha1.Source {
	sources := sourcesOf(s.Instance.From, &s.Instance.Travel)
	if s.Instance.VehiclesFrom != nil {
		sources = append(sources, s.Instance.VehiclesFrom)
	}
	if history := s.Uncertainty.History; history != nil && history.From != nil {
		sources = append(sources, history.From)
	}
	return sources
}

func sourcesOf(from *v1alpha1.Source, travel *v1alpha1.Travel) (sources []*v1alpha1.Source) {
	if from != nil {
		sources = append(sources, from)
	}
	for _, parts := range [][]v1alpha1.Source{travel.DistancesFrom, travel.DurationsFrom} {
		for i := range parts {
			sources = append(sources, &parts[i])
		}
	}
	return sources
}

// Resolve reads the files of a spec and checks the whole. It does not change the
// spec. Its error carries the notes so far: see [NotesOf].
func Resolve(given *v1alpha1.RoutingPlanSpec, files Files) (*Input, error) {
	r := resolver{files: files, input: &Input{Spec: *given.DeepCopy()}}
	err := r.resolve(given)
	if r.input.Notes = bounded(r.input.Notes); err != nil {
		return nil, &notedError{err, r.input.Notes}
	}
	return r.input, nil
}

func (r *resolver) resolve(given *v1alpha1.RoutingPlanSpec) (err error) {
	in, s := r.input, &r.input.Spec
	setDefaults(s)
	if err := checkUnits(s.Instance.Units); err != nil {
		return err
	}
	if err := r.readFleet(&s.Instance); err != nil {
		return err
	}
	if err := r.readInstance(&s.Instance); err != nil {
		return err
	}
	if err := checkRoads(&s.Instance); err != nil {
		return err
	}
	in.givenTravel = s.Instance.Travel
	if err := r.readTravel(&s.Instance); err != nil {
		return err
	}
	in.givenTravel.Closed = s.Instance.Travel.Closed
	if err := r.readHistory(s); err != nil {
		return err
	}
	if in.Problem, err = problemOf(s); err != nil {
		return cmp.Or(r.explainMissingPlaces(err), locate(err, given, s))
	}
	if travel := &in.Problem.Travel; travel.Distances != nil && travel.Durations == nil && travel.Speed == 0 && in.Problem.Timed() {
		r.note("there are distances but no durations or speed, so times assume 50 units of distance an hour")
	}
	if l := loadOf(in.Problem); r.table && l.wrongUnit() != "" {
		return invalid(instancePath, "%s", l.wrongUnit())
	}
	if s.Instance.Travel.Roads == nil {
		in.Notes = slices.Concat(in.Notes, doubtStraightLines(in.Problem), noteOutsides("", s.Instance.Vehicles))
	}
	in.Notes = withDoubts(in.Notes, in.Problem)
	if in.Options, err = optionsOf(s, in.Problem); err != nil {
		return locate(err, given, s)
	}
	if err := checkPods(&s.Pods); err != nil {
		return err
	}
	if err := in.awaitRoads(); err != nil {
		return err
	}
	if in.ProblemHash, err = problemHash(s); err != nil {
		return err
	}
	in.Hash, err = hash(given, r.digests)
	return err
}

type resolver struct {
	files   Files
	input   *Input
	digests [][sha256.Size]byte // of each file read
	// table is set if the customers come from a table of orders, and placeless if that has no coordinates.
	table, placeless bool
}

func (r *resolver) note(text string) { r.input.Notes = append(r.input.Notes, text) }

// The units that a plan may be in.
var (
	SizeUnits   = []string{"mm", "cm", "m", "in", "ft"}
	WeightUnits = []string{"g", "kg", "t", "lb"}
)

func checkUnits(units v1alpha1.Units) error {
	if units.Size != "" && !slices.Contains(SizeUnits, units.Size) {
		return invalid("spec.instance.units.size", "%q is not one of %s", units.Size, strings.Join(SizeUnits, ", "))
	}
	if units.Weight != "" && !slices.Contains(WeightUnits, units.Weight) {
		return invalid("spec.instance.units.weight", "%q is not one of %s", units.Weight, strings.Join(WeightUnits, ", "))
	}
	return nil
}

// explainMissingPlaces is nil unless the fault is that a table gives no places.
func (r *resolver) explainMissingPlaces(err error) error {
	if fault, ok := errors.AsType[*model.FieldError](err); !ok || !r.placeless || !strings.HasPrefix(fault.Message, "needs a point") {
		return nil
	}
	return invalid(instancePath, "the table has no coordinates, and addresses are not looked up; it needs the columns lat and lon, or x and y, "+
		"unless a matrix of distances is given; for other headings set --column lat=HEADING --column lon=HEADING (in a manifest, columns beside configMap)")
}

// read joins the parts of one file and has it parsed.
func (r *resolver) read(path string, parts []v1alpha1.Source, parse func([]byte, format.Options) error) error {
	data, err := Join(parts, r.files)
	if fault, ok := errors.AsType[*SourceError](err); ok {
		fault.Path = path
		return fault
	}
	r.digests = append(r.digests, sha256.Sum256(data))
	first := parts[0]
	options := OptionsFor(first)
	options.Note = func(note string) { r.note(strings.TrimSuffix(first.ConfigMap+"/"+first.Key, "/") + ": " + note) }
	if first.Day != "" && path != instancePath && path != ordersPath {
		return invalid(path+".day", "applies only to a table of orders")
	}
	if first.DecimalMark != "" && options.DecimalMark == 0 {
		return invalid(path+".decimalMark", "%q is not one of Point and Comma", first.DecimalMark)
	}
	if err := parse(data, options); err != nil {
		return &SourceError{path, first, err}
	}
	return nil
}

// OptionsFor says how a source is to be read.
func OptionsFor(source v1alpha1.Source) format.Options {
	options := format.Options{
		Encoding: source.Encoding, DecimalMark: map[string]rune{"Point": '.', "Comma": ','}[source.DecimalMark],
		Sheet: source.Sheet, Day: source.Day,
	}
	if source.Columns != nil {
		options.Columns = convertValues[string](*source.Columns)
	}
	if source.Ignore != nil {
		options.Ignore = convertNames[string](*source.Ignore)
	}
	return options
}

// ReadInstance reads the file of an instance, in its units and for its vehicles.
func ReadInstance(data []byte, in *v1alpha1.Instance, options format.Options) (*model.Instance, error) {
	return format.ReadInstance(data, optionsForInstance(in, options))
}

func optionsForInstance(in *v1alpha1.Instance, options format.Options) format.Options {
	options.SizeUnit, options.WeightUnit = in.Units.Size, in.Units.Weight
	var t translator // validation finds any fault in a vehicle
	for i := range in.Vehicles {
		options.Vehicles = append(options.Vehicles, t.vehicle("", &in.Vehicles[i]))
	}
	return options
}

// ConfigMapsOf names all that hold a part of a source.
func ConfigMapsOf(source *v1alpha1.Source) []string {
	if source.ContinuedIn == nil {
		return []string{source.ConfigMap}
	}
	return append([]string{source.ConfigMap}, *source.ContinuedIn...)
}

// Join reads the parts of one file. Its error is a [*SourceError].
func Join(parts []v1alpha1.Source, files Files) (data []byte, err error) {
	for _, part := range parts {
		for _, part.ConfigMap = range ConfigMapsOf(&part) {
			more, err := content(part, files)
			if err != nil {
				return nil, &SourceError{Source: part, Err: err}
			}
			if data == nil {
				data = slices.Clip(more)
			} else if data = append(data, more...); len(data) > format.MaxMatrixBytes {
				return data, nil
			}
		}
	}
	return data, nil
}

func content(source v1alpha1.Source, files Files) ([]byte, error) {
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

const instancePath = "spec.instance.from"

func (r *resolver) readInstance(in *v1alpha1.Instance) error {
	if in.From == nil {
		return nil
	}
	return r.read(instancePath, []v1alpha1.Source{*in.From}, func(data []byte, options format.Options) error {
		if len(in.Vehicles) == 0 && bytes.HasPrefix(data, []byte("PK")) {
			// A workbook may have the fleet on another sheet.
			if err := addFleet(data, in, format.Options{DecimalMark: options.DecimalMark, Note: options.Note}); err != nil && !errors.Is(err, format.ErrNoFleet) {
				return err
			}
		}
		file, err := format.ReadProblem(data, optionsForInstance(in, options))
		if err == nil {
			loading := &r.input.Spec.Loading
			loading.PickupsLast = loading.PickupsLast || file.Loading.PickupsLast
			r.table = len(file.Vehicles) == 0
			r.placeless = r.table && file.Customers[0].Location == model.Location{}
			noteReplacedFleet(file.Vehicles, in.Vehicles, options.Note)
			*in = overlay(InstanceOf(&file.Instance), *in)
		}
		return err
	})
}

func noteReplacedFleet(file []model.Vehicle, inline []v1alpha1.Vehicle, note func(string)) {
	dropped := slices.IndexFunc(file, func(v model.Vehicle) bool {
		return !slices.ContainsFunc(inline, func(own v1alpha1.Vehicle) bool { return string(own.Name) == v.Name })
	})
	if len(inline) > 0 && dropped >= 0 {
		note(fmt.Sprintf("its vehicles are replaced, limits and all; name a type %s to keep what you leave out", file[dropped].Name))
	}
}

func customerNames(in *v1alpha1.Instance) []string {
	names := make([]string, len(in.Customers))
	for i := range in.Customers {
		names[i] = string(in.Customers[i].Name)
	}
	return names
}

// placeNames has those of a matrix's nodes after the first.
func placeNames(in *v1alpha1.Instance) []string {
	names := customerNames(in)
	for i := range in.Depots {
		names = append(names, string(in.Depots[i].Name))
	}
	return names
}

func convertNames[To, From ~string](names []From) []To {
	converted := make([]To, len(names))
	for i, name := range names {
		converted[i] = To(name)
	}
	return converted
}

// locate turns a path in the resolved spec into one in the spec as it was given.
func locate(err error, given, resolved *v1alpha1.RoutingPlanSpec) error {
	fault, ok := errors.AsType[*model.FieldError](err)
	if !ok {
		return err
	}
	var index int
	if _, scanErr := fmt.Sscanf(fault.Path, "instance.customers[%d]", &index); scanErr == nil && given.Instance.From != nil {
		_, field, _ := strings.Cut(fault.Path, "]")
		name := resolved.Instance.Customers[index].Name
		for i, inline := range slices.Backward(given.Instance.Customers) {
			if inline.Name == name {
				return invalid(fmt.Sprintf("spec.instance.customers[%d]%s", i, field), "%s", fault.Message)
			}
		}
		return invalid(instancePath, "customer %q%s: %s", name, strings.Replace(field, ".", ", ", 1),
			strings.TrimSuffix(fault.Message, fmt.Sprintf(" (customer %q)", name)))
	}
	return invalid("spec."+fault.Path, "%s", fault.Message)
}
