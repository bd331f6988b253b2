package spec

import (
	"cmp"
	"context"

	"github.com/stowroute/stowroute/api/v1alpha1"
	"github.com/stowroute/stowroute/internal/convert"
	"github.com/stowroute/stowroute/internal/notes"
	"github.com/stowroute/stowroute/solver"
	"github.com/stowroute/stowroute/solver/model"
)

// NeedsSearch reports whether a Dispatch asks for more than skipping the absent.
func NeedsSearch(dispatch *v1alpha1.DispatchSpec) bool {
	return dispatch.Orders != nil || dispatch.Replan != nil || len(dispatch.Unavailable) > 0 || len(dispatch.Pins) > 0
}

// Standing is the solution of a plan that a day is worked out from.
type Standing struct {
	Whole *v1alpha1.Solution
	// Hash is the [PlanHash] of the solution as the plan's status has it.
	Hash string
}

// DayRules are what a day's search must keep to, beside its spec and its start.
type DayRules struct {
	Unavailable []v1alpha1.Name `json:"unavailable,omitempty"`
	Pins        []v1alpha1.Pin  `json:"pins,omitempty"`
	Repair      bool            `json:"repair,omitempty"`
	// WaysRound are those of the spec's closed roads, for which a spec has no field.
	WaysRound []WayRound `json:"waysRound,omitempty"`
}

// DayInput is what an [Input] has in addition if it is the day of a Dispatch. Its
// spec is then that of a plan for this day alone.
type DayInput struct {
	// Dispatch is the spec that asks for this day, with everything inline.
	Dispatch v1alpha1.DispatchSpec
	Rules    DayRules
	// Standing is the plan's solution in the plan's present names, and PlanHash its hash.
	Standing *model.Solution
	PlanHash string
	// Start is the standing routes, with only the day's customers.
	Start *v1alpha1.Solution
	// NewCustomers are those whom the plan does not know.
	NewCustomers []string
	// Skipping is what skipping alone would make of the day, or nil if that cannot be driven.
	Skipping *v1alpha1.Skipping

	dispatchHash string
}

// ResolveDay reads the files of a Dispatch that takes a search, and gives its day under
// this plan. With no standing solution it still finds the faults. Its error carries the
// notes so far.
func (in *Input) ResolveDay(
	ctx context.Context, given *v1alpha1.DispatchSpec, standing Standing, files Files,
) (*Input, error) {
	r := dayResolver{
		// The hashes and the orders must come from one version of each ConfigMap.
		fileReader: fileReader{files: readOnce(files)},
		plan:       in,
		day:        &DayInput{Dispatch: *given.DeepCopy(), PlanHash: standing.Hash},
	}
	today, err := r.resolve(ctx, cmp.Or(standing.Whole, &v1alpha1.Solution{}))
	if err == nil {
		r.inheritRoads(today)
		err = r.computeHashes(today, given)
	}
	if err != nil {
		return nil, notes.Attach(err, r.notes)
	}
	today.Notes = notes.Merge(r.notes, today.Notes)
	today.Day = r.day
	return today, nil
}

// A dayResolver makes an input of the spec of a Dispatch.
type dayResolver struct {
	fileReader
	plan           *Input
	day            *DayInput
	ordersFromFile bool
}

func (r *dayResolver) resolve(ctx context.Context, standing *v1alpha1.Solution) (*Input, error) {
	if err := r.readStanding(standing); err != nil {
		return nil, err
	}
	if err := r.checkDayRoads(); err != nil {
		return nil, err
	}
	request, err := r.readRequest()
	if err != nil {
		return nil, err
	}
	dispatch := &r.day.Dispatch
	search, err := searchOfDay(dispatch.Replan)
	if err != nil {
		return nil, err
	}
	if len(request.Orders) == 0 {
		return r.emptyDay(request, search)
	}
	today, err := request.Problem(ctx, r.plan.withoutRoads(), r.day.Standing)
	if err != nil {
		return nil, r.locate(err)
	}
	r.day.Rules = DayRules{
		Unavailable: dispatch.Unavailable,
		Pins:        convert.PinsOf(today.Commitments.Pins),
		Repair:      dispatch.Replan == nil,
		WaysRound:   storedWays(today.Travel.WaysRound),
	}
	if err := r.workOutSkipping(ctx, today); err != nil {
		return nil, err
	}

	inline := v1alpha1.RoutingPlanSpec{
		Instance: convert.InstanceOf(&today.Instance),
		Loading:  r.plan.Spec.Loading,
		Search:   search,
	}
	inline.Instance.Units = r.plan.Spec.Instance.Units
	if err := r.keepRoadServer(&inline.Instance); err != nil {
		return nil, err
	}
	// It is read as the workers will read it.
	return ResolveSearch(&inline, r.day.Start, &r.day.Rules)
}

func (r *dayResolver) readStanding(whole *v1alpha1.Solution) error {
	if err := r.plan.LacksRoads(); err != nil && len(whole.Routes) > 0 {
		return invalid("spec.plan", "the plan must be solved again: %v", err)
	}
	standing, err := convert.ModelSolution(whole)
	if err != nil {
		return under("spec", err)
	}
	r.day.Standing = r.plan.Problem.Rename(standing)
	return nil
}

// searchOfDay gives the search of a plan for one day. A repair, which has no replan, takes the defaults.
func searchOfDay(replan *v1alpha1.Replan) (v1alpha1.Search, error) {
	if replan == nil {
		return v1alpha1.Search{}, nil
	}
	search := replan.Search
	if search.Start != (v1alpha1.Start{}) {
		const fault = "a day starts from its plan; the price of a move is replan.moveCost"
		return search, invalid("spec.replan.search.start", fault)
	}
	if search.Algorithm == string(solver.EATS) || search.EATS != nil {
		return search, invalid("spec.replan.search.algorithm", "EATS cannot plan a day; use Auto")
	}
	search.Start.MoveCost = replan.MoveCost
	return search, nil
}

// emptyDay gives an input with no customers, so that no search is run for it.
func (r *dayResolver) emptyDay(request solver.Day, search v1alpha1.Search) (*Input, error) {
	if len(request.Pins) > 0 {
		return nil, invalid("spec.pins", "nobody orders on this day, so there is no stop to pin")
	}
	plan := *r.plan.withoutRoads()
	plan.Commitments = &model.Commitments{Unavailable: request.Unavailable}
	if err := plan.Validate(); err != nil {
		return nil, under("spec", err)
	}
	r.day.Start = &v1alpha1.Solution{}
	today := &Input{
		Spec: v1alpha1.RoutingPlanSpec{Instance: v1alpha1.Instance{Units: r.plan.Spec.Instance.Units}, Search: search},
		Problem: &model.Problem{
			Instance: model.Instance{Depot: plan.Depot, Depots: plan.Depots, Vehicles: plan.Vehicles},
			Loading:  plan.Loading,
		},
	}
	setDefaults(&today.Spec)
	return today, nil
}

func (r *dayResolver) computeHashes(today *Input, given *v1alpha1.DispatchSpec) (err error) {
	day := r.day
	day.dispatchHash, err = DispatchHash(given, r.files)
	if err != nil {
		return err
	}
	problem := dayProblem{
		Problem:        today.ProblemHash,
		Rules:          day.Rules,
		Start:          day.Start,
		StandingRoutes: r.plan.Problem.Fleet().RouteIDs(day.Standing.Routes),
		NewCustomers:   day.NewCustomers,
		Skipping:       day.Skipping,
	}
	if today.Roads != nil && today.Roads.PlanOrigin != nil {
		problem.PlansRoadsFetch = today.Roads.PlanOrigin.Request
	}
	today.ProblemHash, err = digest(problem, nil)
	today.Hash = DayHash(r.plan.Hash, Hashes{Plan: day.PlanHash, Dispatch: day.dispatchHash})
	return err
}
