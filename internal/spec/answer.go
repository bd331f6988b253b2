package spec

import (
	"cmp"
	"fmt"

	"github.com/stowroute/stowroute/api/v1alpha1"
	"github.com/stowroute/stowroute/solver"
	"github.com/stowroute/stowroute/solver/model"
)

// Answer writes a verified solution for a plan's status, with all the figures
// that follow from it. The baseline and the start may be nil.
func (in *Input) Answer(solution, baseline, start *model.Solution) (*v1alpha1.Solution, error) {
	answer := SolutionOf(solution)
	answer.InputHash, answer.Rounding = in.Hash, string(in.Problem.Travel.Rounding)
	answer.VehicleCount = in.vehicleCount(answer.Routes)
	in.addWaits(answer)
	in.nameCutOff(answer)
	if in.Day != nil {
		in.Day.compare(answer, solution)
	} else if start != nil {
		changes := ChangesOf(in.Problem.Rename(start), solution)
		if answer.CustomersMoved = new(int32(len(changes.Moved))); in.Spec.Search.Start.MoveCost > 0 {
			answer.Changes = changes
		}
	}
	if !in.Problem.Uncertain() && baseline == nil {
		return answer, nil
	}
	a, err := solver.Assess(in.Problem, solution, baseline)
	if err != nil {
		return nil, err
	}
	answer.DailyCost = &v1alpha1.Spread{P5: Round(a.P5), P50: Round(a.P50), P95: Round(a.P95)}
	if in.Problem.Uncertainty.Method == model.Sampled {
		answer.ExactExpectedCost = new(Round(a.ExpectedCost))
	}
	if eev := a.BaselineCost; eev != nil {
		answer.ValueOfPlanning = &v1alpha1.ValueOfPlanning{EEV: Round(*eev), HN: Round(a.ExpectedCost), VSS: Round(*eev - a.ExpectedCost)}
	}
	return answer, nil
}

// From gives the problem that a search from a start solves, which may be nil:
// with a move cost, one that charges for leaving it.
func (in *Input) From(start *model.Solution) *model.Problem {
	cost := in.Spec.Search.Start.MoveCost
	if in.Problem.Commitments != nil || start == nil || cost == 0 {
		return in.Problem
	}
	steered := *in.Problem
	steered.Commitments = &model.Commitments{Previous: steered.Fleet().Assignment(steered.Rename(start)), MoveCost: cost}
	return &steered
}

// BetterBaseline compares baselines as their planner would: with everyone
// present. Either may be nil.
func BetterBaseline(own, other *model.Solution) bool {
	return own != nil && (other == nil || cmp.Or(cmp.Compare(len(own.Unserved), len(other.Unserved)), cmp.Compare(own.Cost, other.Cost)) < 0)
}

func listNames(names []string) string {
	const most = 10
	text := ""
	for _, name := range names[:min(len(names), most)] {
		text += fmt.Sprintf(", %q", name)
	}
	if len(names) > most {
		text += fmt.Sprintf(" and %d more", len(names)-most)
	}
	return text[2:]
}
