// Package spec resolves the spec of a plan or a Dispatch: it reads the files that the
// spec refers to, overlays them with its inline fields, validates the whole, and hashes
// it. The command line and the operator both go through it, so they give the same
// answers and the same messages.
package spec

import (
	"cmp"

	"github.com/stowroute/stowroute/api/v1alpha1"
	"github.com/stowroute/stowroute/internal/convert"
	"github.com/stowroute/stowroute/solver"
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
	// Credits are the notes that say whom the places of the plan's address book are owed to.
	Credits []string
	// Day is set if this is the day of a Dispatch that searches.
	Day *DayInput
	// Roads is set if the travel comes from a road server.
	Roads *RoadTravel

	// givenTravel still refers to the files of its matrices.
	givenTravel v1alpha1.Travel
	// tables are kept for the plan's days.
	tables tables
	// vehicleUnits are those that the vehicles are in, as far as their table tells.
	vehicleUnits namedUnits
}

// Workers is the number of workers of a run.
func (in *Input) Workers() int { return int(*in.Spec.Search.Workers) }

// ProblemFrom gives the problem that a search solves if it begins with a start, which
// may be nil. With a move cost, that problem charges for leaving the start.
func (in *Input) ProblemFrom(start *model.Solution) *model.Problem {
	moveCost := in.Spec.Search.Start.MoveCost
	if in.Problem.Commitments != nil || start == nil || moveCost == 0 {
		return in.Problem
	}
	steered := *in.Problem
	steered.Commitments = &model.Commitments{
		Previous: steered.Fleet().Assignment(steered.Rename(start)),
		MoveCost: moveCost,
	}
	return &steered
}

// ResolveSearch gives what a worker solves: a spec with everything inline, and
// its start in the options. The start and the rules may be nil.
func ResolveSearch(inline *v1alpha1.RoutingPlanSpec, start *v1alpha1.Solution, rules *DayRules) (*Input, error) {
	layout := planLayout
	if rules != nil {
		layout = dispatchLayout
	}
	in, err := resolvePlan(inline, nil, layout)
	if err != nil {
		return nil, err
	}
	in.Options.Start, err = convert.ModelSolution(start)
	if err != nil {
		return nil, err
	}
	if rules == nil {
		in.Problem = in.ProblemFrom(in.Options.Start)
		return in, nil
	}
	in.Problem.Travel.WaysRound = modelWays(rules.WaysRound)
	in.Problem.Commitments = &model.Commitments{
		Unavailable: convert.Names[string](rules.Unavailable),
		Pins:        convert.ModelPins(rules.Pins),
		Repair:      rules.Repair,
		Day:         true,
		MoveCost:    inline.Search.Start.MoveCost,
		Previous:    in.Problem.Fleet().Assignment(cmp.Or(in.Options.Start, &model.Solution{})),
	}
	if rules.Repair {
		in.Options.TimeLimit = 0 // a repair has a budget of its own
	}
	return in, under("spec", in.withoutRoads().Validate())
}
