package spec

import (
	"cmp"
	"slices"

	"github.com/stowroute/stowroute/api/v1alpha1"
	"github.com/stowroute/stowroute/internal/convert"
	"github.com/stowroute/stowroute/internal/notes"
	"github.com/stowroute/stowroute/solver"
	"github.com/stowroute/stowroute/solver/format"
	"github.com/stowroute/stowroute/solver/model"
)

// Resolve reads the files of a spec and checks the whole. It does not change the
// spec. Its error carries the notes so far: see [notes.Of].
func Resolve(given *v1alpha1.RoutingPlanSpec, files Files) (*Input, error) {
	return resolvePlan(given, files, planLayout)
}

func resolvePlan(given *v1alpha1.RoutingPlanSpec, files Files, layout layout) (*Input, error) {
	r := planResolver{
		layout:     layout,
		fileReader: fileReader{files: files},
		given:      given,
		input:      &Input{Spec: layout.copyOf(given)},
	}
	if err := r.resolve(); err != nil {
		return nil, notes.Attach(err, r.notes)
	}
	r.input.Notes = notes.Merge(r.notes)
	return r.input, nil
}

// copyOf gives a spec that may be changed. The plan of a day shares its matrices, which have been read before, so
// that reading changes nothing in them.
func (l layout) copyOf(given *v1alpha1.RoutingPlanSpec) v1alpha1.RoutingPlanSpec {
	if l != dispatchLayout {
		return *given.DeepCopy()
	}
	bare := *given
	bare.Instance.Travel.Distances = nil
	bare.Instance.Travel.Durations = nil
	copied := *bare.DeepCopy()
	copied.Instance.Travel.Distances = given.Instance.Travel.Distances
	copied.Instance.Travel.Durations = given.Instance.Travel.Durations
	return copied
}

// A planResolver makes an input of the spec of a plan.
type planResolver struct {
	fileReader
	given  *v1alpha1.RoutingPlanSpec
	input  *Input
	layout layout
	// inlineIndexes has, for each customer of the input whom an inline entry made or amended, that entry's index.
	inlineIndexes map[int]int
	// fromTable is set if the customers come from a table of orders.
	fromTable bool
	// lacksCoordinates is set if that table has none.
	lacksCoordinates bool
	// fleetUnits are those that the table of vehicles names.
	fleetUnits namedUnits
	// volumeUnit is what that table's volumes are converted to, if anything.
	volumeUnit string
}

func (r *planResolver) resolve() error {
	setDefaults(&r.input.Spec)
	if err := r.readFiles(); err != nil {
		return err
	}
	if err := r.makeProblem(); err != nil {
		return err
	}
	if err := r.makeOptions(); err != nil {
		return err
	}
	if err := r.input.awaitRoads(r.layout.instance + ".travel.roads"); err != nil {
		return err
	}
	return r.computeHashes()
}

// setDefaults applies the defaults of the CRD, which a local file has not met.
func setDefaults(s *v1alpha1.RoutingPlanSpec) {
	setSearchDefaults(&s.Search)
	if s.Uncertainty != (v1alpha1.Uncertainty{}) {
		s.Uncertainty.Method = cmp.Or(s.Uncertainty.Method, string(model.Exact))
	}
}

func setSearchDefaults(search *v1alpha1.Search) {
	search.Algorithm = cmp.Or(search.Algorithm, string(solver.Auto))
	search.Seed = cmp.Or(search.Seed, new(int64(1)))
	search.Workers = cmp.Or(search.Workers, new(int32(1)))
	search.Threads = cmp.Or(search.Threads, new(int32(1)))
}

// OnGlobe reports whether the customers of a spec have latitudes and longitudes. It reads only the files that bear on
// that, and validates nothing else. Its error carries the notes so far.
func OnGlobe(given *v1alpha1.RoutingPlanSpec, files Files) (bool, error) {
	r := planResolver{
		layout:     planLayout,
		fileReader: fileReader{files: files},
		given:      given,
		input:      &Input{Spec: *given.DeepCopy()},
	}
	instance := &r.input.Spec.Instance
	if err := r.readInCommonUnits(instance); err != nil {
		return false, notes.Attach(err, r.notes)
	}
	return slices.ContainsFunc(instance.Customers, func(c v1alpha1.Customer) bool { return c.Lat != nil }), nil
}

func (r *planResolver) readFleetAndCustomers(instance *v1alpha1.Instance) error {
	if err := checkUnits(instance.Units); err != nil {
		return err
	}
	if err := r.readFleet(instance); err != nil {
		return err
	}
	if err := r.readInstance(instance); err != nil {
		return err
	}
	return r.placeInline(InstanceSection, instance.Customers, r.withTables(format.Options{}))
}

// readFiles puts every file of the spec inline.
func (r *planResolver) readFiles() error {
	instance := &r.input.Spec.Instance
	if err := r.readInCommonUnits(instance); err != nil {
		return err
	}
	r.input.Credits = notes.OnCredits(r.input.tables.book)
	r.note(r.input.Credits...)
	if err := checkRoads(instance); err != nil {
		return err
	}
	r.input.givenTravel = instance.Travel
	if err := r.readTravel(instance, "spec.instance.travel"); err != nil {
		return err
	}
	r.input.givenTravel.Closed = instance.Travel.Closed
	return r.readHistory(r.input.Spec.Uncertainty.History, instance)
}

// makeProblem validates the problem, and notes what looks wrong in it.
func (r *planResolver) makeProblem() error {
	instance := &r.input.Spec.Instance
	problem, err := convert.ModelProblem(&r.input.Spec)
	if err != nil {
		return r.locate(err)
	}
	r.input.Problem = problem.SharingWaysRound()
	r.note(notes.OnSpeed(problem)...)
	if r.fromTable {
		if fault := notes.WrongSizeUnit(problem.Vehicles, problem.Customers); fault != "" {
			return invalid(instancePath, "%s", fault)
		}
	}
	if instance.Travel.Roads == nil {
		r.note(notes.OnStraightLines(problem)...)
		r.note(notes.OnOutsides("", instance.Vehicles)...)
	}
	r.notes = notes.OnProblem(problem, r.notes)
	return nil
}

// makeOptions validates how the problem is to be searched, and where.
func (r *planResolver) makeOptions() error {
	options, err := convert.SearchOptions(&r.input.Spec, r.input.Problem)
	if err != nil {
		return under(r.layout.aboveSearch, err)
	}
	r.input.Options = options
	return checkPods(&r.input.Spec.Pods)
}

func (r *planResolver) computeHashes() (err error) {
	r.input.ProblemHash, err = problemHash(&r.input.Spec)
	// The hash of a day's input is over its Dispatch and its plan, and not over this spec.
	if err != nil || r.layout == dispatchLayout {
		return err
	}
	r.input.Hash, err = inputHash(r.given, r.digests)
	return err
}
