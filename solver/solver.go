// Package solver plans delivery routes for goods that cannot be stacked, and
// places every piece on its vehicle's floor.
//
// Describe the work as a [model.Problem] and call [Solve]. The result is a
// standing plan of least expected cost; [Dispatch] skips those who are absent on
// one day, [ForDay] takes that day's own orders and vehicles, and [Assess] says what uncertainty costs.
package solver

import (
	"context"
	"sync"
	"time"

	"github.com/stowroute/stowroute/internal/tuning"
	"github.com/stowroute/stowroute/solver/internal/budget"
	"github.com/stowroute/stowroute/solver/internal/eats"
	"github.com/stowroute/stowroute/solver/internal/prepare"
	"github.com/stowroute/stowroute/solver/internal/problem"
	"github.com/stowroute/stowroute/solver/internal/random"
	"github.com/stowroute/stowroute/solver/internal/search"
	"github.com/stowroute/stowroute/solver/internal/solution"
	"github.com/stowroute/stowroute/solver/internal/team"
	"github.com/stowroute/stowroute/solver/model"
	"github.com/stowroute/stowroute/solver/verify"
)

// Result is the outcome of a solve.
type Result struct {
	// Solution has passed [verify.Checker.Solution].
	Solution *model.Solution
	// Baseline is the plan made as if everyone ordered every day, if
	// [Options.Baseline] asked for one. It has been verified too.
	Baseline *model.Solution
	// Iterations is the sum over all threads.
	Iterations int64
}

// Solve searches until its budget is spent or the context ends, and returns
// the best solution found. Ending the context is no error. Invalid input gives
// a [*model.FieldError].
//
// The problem must not change while Solve runs.
func Solve(ctx context.Context, p *model.Problem, options Options) (*Result, error) {
	began := time.Now()
	checker, err := verify.New(p)
	if err != nil {
		return nil, err
	}
	if err := options.Validate(p); err != nil {
		return nil, err
	}
	options.fillBudget(p)
	if limit := options.TimeLimit; limit > 0 {
		var cancel context.CancelFunc
		ctx, cancel = context.WithDeadline(ctx, began.Add(limit))
		defer cancel()
	}

	neighbours := tuning.FromContext(ctx).Neighbours
	if options.Algorithm == EATS {
		neighbours.MostTabled = len(p.Customers)
	}
	prepared := prepare.Problem(p, &neighbours)
	if err := packPins(prepared, tuning.FromContext(ctx)); err != nil {
		return nil, err
	}
	if options.Start != nil && (p.Commitments == nil || p.Commitments.Previous == nil) && prepared.MoveCost == 0 {
		// Routes keep their ids, though nothing is paid for that.
		prepared.SetPreviousVehicles(prepared.Fleet.Assignment(p.Rename(options.Start)))
	}
	s := &solve{options: options, problem: prepared, reader: newReader(prepared, checker), began: began}
	result := &Result{}
	starts := []solution.Frozen{s.reader.start(options.Start)}
	if p.Commitments != nil && options.Start != nil && prepared.MoveCost == 0 {
		// A day's thin routes may be a worse start than none.
		starts = append(starts, solution.Frozen{})
	}
	iterations := options.Iterations
	if options.Baseline && p.Uncertain() {
		var baseline solution.Frozen
		baseline, iterations = s.searchBaseline(ctx, starts[0])
		result.Baseline = solution.Describe(prepared, baseline)
		if err := checker.Solution(result.Baseline); err != nil {
			return nil, bug(err)
		}
		starts = append(starts, s.reader.start(result.Baseline))
	}
	result.Solution = solution.Describe(prepared, s.search(ctx, prepared, starts, iterations, options.Share))
	result.Iterations = s.iterations
	if options.Baseline && !p.Uncertain() {
		result.Baseline = result.Solution
	}
	if err := checker.Solution(result.Solution); err != nil {
		return nil, bug(err)
	}
	s.tell(result.Solution, result.Iterations)
	return result, nil
}

// solve is the state of one call to Solve.
type solve struct {
	options    Options
	problem    *problem.Problem
	reader     *reader
	began      time.Time
	iterations int64 // of the searches that have ended
	told       *model.Solution
}

// searchBaseline spends a share of the budget on the problem without
// uncertainty, and returns the iterations that are left.
func (s *solve) searchBaseline(ctx context.Context, start solution.Frozen) (solution.Frozen, int64) {
	const share = 3
	iterations := (s.options.Iterations + share - 1) / share
	if deadline, ok := ctx.Deadline(); ok {
		var cancel context.CancelFunc
		ctx, cancel = context.WithTimeout(ctx, time.Until(deadline)/share)
		defer cancel()
	}
	baseline := s.search(ctx, s.problem.Certain(), []solution.Frozen{start}, iterations, nil)
	return baseline, max(s.options.Iterations-iterations, min(iterations, 1))
}

// search runs one search on each thread, and returns the best plan of any.
func (s *solve) search(ctx context.Context, p *problem.Problem, starts []solution.Frozen, iterations int64, share Share) solution.Frozen {
	ctx, cancel := context.WithCancel(ctx)
	defer cancel()
	b := budget.New(ctx, iterations)
	threads, repeatable := max(s.options.Threads, 1), iterations > 0
	inParts := s.inParts(tuning.FromContext(ctx))
	if inParts {
		threads = 1
	}
	size := threads
	if share != nil && !repeatable && (!inParts || !s.options.cooperating()) {
		size++
	}
	group, members := team.New(size, repeatable)

	var searching, helping sync.WaitGroup
	for thread, member := range members[:threads] {
		seed := random.Mix(s.options.Seed) + uint64(thread)
		searching.Go(func() {
			defer member.Leave()
			switch {
			case s.options.Algorithm == EATS:
				eats.Run(p, s.options.eatsParameters(), starts, b, seed, member)
			case inParts:
				s.searchInParts(ctx, p, starts, b, member)
			default:
				search.Run(p, tuning.FromContext(ctx), starts, b, seed, member)
			}
		})
	}
	if size > threads {
		helping.Go(func() { s.share(ctx, group, members[threads]) })
	}
	if s.options.Progress != nil {
		helping.Go(func() { s.stream(ctx, group) })
	}
	searching.Wait()
	cancel()
	helping.Wait()

	best, done, _ := group.Standing()
	s.iterations += done
	return best
}
