package spec

import (
	"cmp"
	"errors"
	"slices"
	"strings"

	"github.com/stowroute/stowroute/api/v1alpha1"
	"github.com/stowroute/stowroute/solver"
	"github.com/stowroute/stowroute/solver/model"
)

// Commitments are what a day's search must keep to, beside its spec and its start.
type Commitments struct {
	Unavailable []v1alpha1.Name `json:"unavailable,omitempty"`
	Pins        []v1alpha1.Pin  `json:"pins,omitempty"`
	Repair      bool            `json:"repair,omitempty"`
}

// Day is what an [Input] has in addition if it is the day of a Dispatch. Its
// spec is then that of a plan for this day alone.
type Day struct {
	Commitments
	// Start is the standing routes, with only the day's customers.
	Start *v1alpha1.Solution
	// Dispatch is the spec that asks for this day, with everything inline.
	Dispatch v1alpha1.DispatchSpec

	standing  *model.Solution
	strangers []string // the customers whom the plan does not know
	skipping  *v1alpha1.Skipping
	// overload is set if skipping alone would overload an axle.
	overload               error
	dispatchHash, planHash string
}

// ResolveDay reads the files of a Dispatch that [Searches], or that [Input.Skip]
// finds overloaded, and gives its day under this plan.
// With no standing solution it still finds the faults. Its error
// carries the notes so far.
func (in *Input) ResolveDay(d *v1alpha1.DispatchSpec, plan Standing, files Files) (*Input, error) {
	r := dayResolver{resolver: resolver{files: readOnce(files), input: &Input{}}, plan: in, day: &Day{Dispatch: *d.DeepCopy(), planHash: plan.Hash}}
	today, err := r.resolveDay(cmp.Or(plan.Whole, &v1alpha1.Solution{}))
	if err == nil {
		err = r.identify(today, d)
	}
	if err != nil {
		return nil, &notedError{inDispatch(err), bounded(r.input.Notes)}
	}
	// The plan has made its own notes on what the day takes from it.
	today.Notes = bounded(append(r.input.Notes, slices.DeleteFunc(today.Notes, func(note string) bool { return slices.Contains(in.Notes, note) })...))
	return today, nil
}

// readOnce has the hashes and the orders come from one version of a ConfigMap.
func readOnce(files Files) Files {
	read := map[string]map[string][]byte{}
	return func(name string) (contents map[string][]byte, err error) {
		if contents = read[name]; contents == nil && files == nil {
			return nil, ErrNoConfigMap
		} else if contents == nil {
			contents, err = files(name)
		}
		if err == nil {
			read[name] = contents
		}
		return contents, err
	}
}

type dayResolver struct {
	resolver
	plan *Input
	day  *Day
}

func (r *dayResolver) resolveDay(whole *v1alpha1.Solution) (*Input, error) {
	day, d, p := r.day, &r.day.Dispatch, r.plan.withoutRoads()
	if len(whole.Routes) > 0 && r.plan.LacksRoads() != nil {
		return nil, invalid("plan", "the plan must be solved again: %v", r.plan.LacksRoads())
	}
	standing, err := ModelSolution(whole)
	if err = cmp.Or(err, r.checkDayRoads()); err != nil {
		return nil, err
	}
	day.standing = p.Rename(standing)
	asked, err := r.readDay()
	if err != nil {
		return nil, err
	}
	search, err := daySearch(d.Replan)
	if err != nil {
		return nil, err
	}
	if len(asked.Orders) == 0 {
		return r.emptyDay(asked, search)
	}
	today, err := solver.ForDay(p, day.standing, asked)
	if err != nil {
		return nil, r.locateOrder(err)
	}
	day.Commitments = Commitments{Unavailable: d.Unavailable, Repair: d.Replan == nil}
	for _, pin := range today.Commitments.Pins {
		day.Pins = append(day.Pins, v1alpha1.Pin{ID: v1alpha1.Name(pin.ID), Stops: convertNames[v1alpha1.Name](pin.Stops)})
	}
	if day.skipTo(r.plan.Problem, today); day.overload != nil && !Searches(d) {
		r.note(day.overload.Error() + "; so the day is repaired")
	}
	s := v1alpha1.RoutingPlanSpec{Instance: InstanceOf(&today.Instance), Loading: r.plan.Spec.Loading, Search: search}
	s.Instance.Units = r.plan.Spec.Instance.Units
	if err := r.keepRoads(&s.Instance); err != nil {
		return nil, err
	}
	// It is read as the workers will read it.
	return ResolveSearch(&s, day.Start, &day.Commitments)
}

func daySearch(replan *v1alpha1.Replan) (search v1alpha1.Search, err error) {
	switch {
	case replan == nil:
		return search, nil
	case replan.Search.Start != v1alpha1.Start{}:
		return search, invalid("replan.search.start", "a day starts from its plan; the price of a move is replan.moveCost")
	case replan.Search.Algorithm == string(solver.EATS) || replan.Search.EATS != nil:
		return search, invalid("replan.search.algorithm", "EATS cannot plan a day; use Auto")
	}
	search = replan.Search
	search.Start.MoveCost = replan.MoveCost
	return search, nil
}

// emptyDay has no customers, so that no search is run for it.
func (r *dayResolver) emptyDay(asked solver.Day, search v1alpha1.Search) (*Input, error) {
	p := *r.plan.withoutRoads()
	if len(asked.Pins) > 0 {
		return nil, invalid("pins", "nobody orders on this day, so there is no stop to pin")
	}
	p.Commitments = &model.Commitments{Unavailable: asked.Unavailable}
	if err := p.Validate(); err != nil {
		return nil, err
	}
	r.day.Start = &v1alpha1.Solution{}
	today := &Input{Spec: v1alpha1.RoutingPlanSpec{Search: search}, Problem: &model.Problem{Instance: model.Instance{Depot: p.Depot, Depots: p.Depots, Vehicles: p.Vehicles}, Loading: p.Loading}}
	today.Spec.Instance.Units = r.plan.Spec.Instance.Units
	setDefaults(&today.Spec)
	return today, nil
}

// identify gives the day its hashes.
func (r *dayResolver) identify(today *Input, given *v1alpha1.DispatchSpec) (err error) {
	day := r.day
	if day.dispatchHash, err = DispatchHash(given, r.files); err != nil {
		return err
	}
	// All that the answer states must be covered, what it says of the plan too.
	today.ProblemHash, err = digest(struct {
		Problem     string
		Commitments Commitments
		Start       *v1alpha1.Solution
		Standing    []string
		New         []string
		Skipping    *v1alpha1.Skipping
		Roads       string `json:",omitempty"`
	}{today.ProblemHash, day.Commitments, day.Start, r.plan.Problem.Fleet().RouteIDs(day.standing.Routes), day.strangers, day.skipping, r.inheritRoads(today)}, nil)
	if err != nil {
		return err
	}
	today.Day = day
	today.Hash, err = digest([]string{r.plan.Hash, day.planHash, day.dispatchHash}, nil)
	return err
}

// inDispatch spells the path of a fault as in a Dispatch.
func inDispatch(err error) error {
	if fault, ok := errors.AsType[*model.FieldError](err); ok {
		fault.Path = "spec." + strings.TrimPrefix(fault.Path, "spec.")
		fault.Path = strings.NewReplacer("spec.instance.", "spec.orders.", "spec.search.start.", "spec.replan.", "spec.search.", "spec.replan.search.").Replace(fault.Path)
	}
	if fault, ok := errors.AsType[*SourceError](err); ok {
		fault.Path = strings.Replace(fault.Path, "spec.instance.", "spec.orders.", 1)
	}
	return err
}

// ResolveSearch gives what a worker solves: a spec with everything inline, and
// its start in the options. The start and the commitments may be nil.
func ResolveSearch(s *v1alpha1.RoutingPlanSpec, start *v1alpha1.Solution, day *Commitments) (*Input, error) {
	in, err := Resolve(s, nil)
	if err != nil {
		return nil, err
	}
	if in.Options.Start, err = ModelSolution(start); err != nil {
		return nil, err
	}
	if day == nil {
		in.Problem = in.From(in.Options.Start)
		return in, nil
	}
	in.Problem.Commitments = &model.Commitments{
		Unavailable: convertNames[string](day.Unavailable), Pins: pinsOf(day.Pins), MoveCost: s.Search.Start.MoveCost, Repair: day.Repair,
		Previous: in.Problem.Fleet().Assignment(cmp.Or(in.Options.Start, &model.Solution{})),
	}
	if day.Repair {
		in.Options.TimeLimit = 0 // it has a budget of its own
	}
	return in, in.withoutRoads().Validate()
}

func pinsOf(given []v1alpha1.Pin) (pins []model.Pin) {
	for _, pin := range given {
		pins = append(pins, model.Pin{ID: string(pin.ID), Stops: convertNames[string](pin.Stops)})
	}
	return pins
}
