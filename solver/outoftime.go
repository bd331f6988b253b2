package solver

import (
	"context"
	"fmt"

	"github.com/stowroute/stowroute/internal/phrase"
	"github.com/stowroute/stowroute/internal/tuning"
	"github.com/stowroute/stowroute/solver/internal/budget"
	"github.com/stowroute/stowroute/solver/internal/problem"
	"github.com/stowroute/stowroute/solver/model"
)

const timeRanOut = "time ran out before the search began"

// findWaysRound works out the ways round closed roads, unless that takes until the search is overdue.
func findWaysRound(ctx context.Context, p *model.Problem) (*model.Problem, error) {
	ctx, cancel := budget.WithGrace(ctx)
	defer cancel()
	return p.FindWaysRound(ctx)
}

// packPinsInTime packs the pins, and gives [context.Canceled] if that takes until the search is overdue.
func packPinsInTime(ctx context.Context, p *problem.Problem, parameters *tuning.Parameters) error {
	ctx, cancel := budget.WithGrace(ctx)
	defer cancel()
	return packPins(ctx, p, parameters)
}

// endWithoutSearch ends a solve with the start if that still holds, and else with no routes.
func (s *solve) endWithoutSearch(p *model.Problem) (*Result, error) {
	best := s.options.Start
	if best == nil || s.checker.Solution(best) != nil {
		best = nobodyServed(p)
		if s.checker.Solution(best) != nil {
			return nil, fmt.Errorf("%s, and the pinned stops need routes; more time may help", timeRanOut)
		}
	}
	result := &Result{Solution: best}
	if s.options.Baseline {
		result.Baseline = best
	}
	s.tell(best, 0)
	return result, nil
}

// nobodyServed is the one solution that needs no way round a closed road.
func nobodyServed(p *model.Problem) *model.Solution {
	const message = timeRanOut + ", while the ways round closed roads were worked out; more time may help"
	empty := &model.Solution{Moves: p.Commitments.MovesOf(nil)}
	for i := range p.Customers {
		c := &p.Customers[i]
		unserved := model.Unserved{Customer: c.Name, Reason: model.NoRoomFound, Message: message, Priority: c.Priority}
		empty.Unserved = append(empty.Unserved, unserved)
	}
	return empty
}

// sayTimeRanOut tells those who are left out for no proved reason that the search had no time to improve.
func sayTimeRanOut(s *model.Solution) {
	for i := range s.Unserved {
		if unserved := &s.Unserved[i]; unserved.Reason == model.NoRoomFound {
			unserved.Message = phrase.Clip("time ran out with only the first routes built; " + unserved.Message)
		}
	}
}
