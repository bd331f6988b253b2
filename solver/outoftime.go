package solver

import (
	"context"
	"fmt"

	"github.com/stowroute/stowroute/solver/internal/budget"
	"github.com/stowroute/stowroute/solver/model"
	"github.com/stowroute/stowroute/solver/verify"
)

const timeRanOut = "time ran out before the search began"

// findWaysRound works out the ways round closed roads, unless that takes until the search is overdue.
func findWaysRound(ctx context.Context, p *model.Problem) (*model.Problem, error) {
	ctx, cancel := budget.WithGrace(ctx)
	defer cancel()
	return p.FindWaysRound(ctx)
}

// nobodyServed is the one result that needs no way round a closed road.
func nobodyServed(p *model.Problem, checker *verify.Checker) (*Result, error) {
	const message = timeRanOut + ", while the ways round closed roads were worked out; more time may help"
	s := &model.Solution{Moves: p.Commitments.MovesOf(nil)}
	for i := range p.Customers {
		c := &p.Customers[i]
		unserved := model.Unserved{Customer: c.Name, Reason: model.NoRoomFound, Message: message, Priority: c.Priority}
		s.Unserved = append(s.Unserved, unserved)
	}
	if checker.Solution(s) != nil {
		return nil, fmt.Errorf("%s, and the pinned stops need routes", timeRanOut)
	}
	return &Result{Solution: s}, nil
}

// sayTimeRanOut tells those who are left out for no proved reason that nobody has searched for room.
func sayTimeRanOut(s *model.Solution) {
	for i := range s.Unserved {
		if unserved := &s.Unserved[i]; unserved.Reason == model.NoRoomFound {
			unserved.Message = timeRanOut + "; " + unserved.Message
		}
	}
}
