// Package solver plans delivery routes for goods that cannot be stacked, and
// places every piece on its vehicle's floor.
//
// Describe the work as a [model.Problem] and call [Solve]. The result is a
// standing plan of least expected cost. [Dispatch] skips those who are absent on
// one day, [ForDay] takes that day's own orders and vehicles, and [Assess] says
// what uncertainty costs.
package solver

import (
	"context"
	"errors"
	"fmt"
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

	s := &solve{options: options, checker: checker, began: began}
	ready, err := findWaysRound(ctx, p)
	if err != nil {
		return s.endWithoutSearch(p)
	}
	if ready != p {
		s.checker, _ = verify.New(ready) // it is valid, as p was
	}
	s.problem, err = prepareFor(ctx, ready, &options)
	if errors.Is(err, context.Canceled) {
		return s.endWithoutSearch(ready)
	}
	if err != nil {
		return nil, err
	}
	s.reader = newReader(s.problem, s.checker)
	return s.run(ctx)
}

// prepareFor gives a valid problem in the form that the options' search works on.
func prepareFor(ctx context.Context, p *model.Problem, options *Options) (*problem.Problem, error) {
	parameters := tuning.FromContext(ctx)
	neighbours := parameters.Neighbours
	if options.Algorithm == EATS {
		neighbours.MostTabled = len(p.Customers)
	}
	prepared := prepare.Problem(p, &neighbours)
	if err := packPinsInTime(ctx, prepared, parameters); err != nil {
		return nil, err
	}
	knowsPrevious := p.Commitments != nil && p.Commitments.Previous != nil
	if options.Start != nil && !knowsPrevious && prepared.MoveCost == 0 {
		// Routes keep their ids, though nothing is paid for that.
		prepared.SetPreviousVehicles(prepared.Fleet.Assignment(p.Rename(options.Start)))
	}
	return prepared, nil
}

// solve is the state of one call to Solve.
type solve struct {
	options    Options
	problem    *problem.Problem
	checker    *verify.Checker
	reader     *reader
	began      time.Time
	iterations int64 // of the searches that have ended
	told       *model.Solution
}

// run searches for the baseline, if one is wanted, and then for the solution.
func (s *solve) run(ctx context.Context) (*Result, error) {
	result := &Result{}
	starts := s.starts()
	iterations := s.options.Iterations
	var err error
	if s.options.Baseline && s.problem.Model.Uncertain() {
		var baseline solution.Frozen
		baseline, iterations = s.searchBaseline(ctx, starts[0])
		result.Baseline, err = s.describe(baseline)
		if err != nil {
			return nil, err
		}
		starts = append(starts, s.reader.start(result.Baseline))
	}
	result.Solution, err = s.describe(s.search(ctx, s.problem, starts, iterations, s.options.Share))
	if err != nil {
		return nil, err
	}
	if s.options.Baseline && result.Baseline == nil {
		result.Baseline = result.Solution
	}
	if s.iterations == 0 && ctx.Err() != nil {
		sayTimeRanOut(result.Solution)
	}
	result.Iterations = s.iterations
	s.tell(result.Solution, result.Iterations)
	return result, nil
}

// starts are the solutions to begin from. The first is that of the options, which may be empty.
func (s *solve) starts() []solution.Frozen {
	starts := []solution.Frozen{s.reader.start(s.options.Start)}
	if s.problem.Model.Commitments != nil && s.options.Start != nil && s.problem.MoveCost == 0 {
		// A day's thin routes may be a worse start than none.
		starts = append(starts, solution.Frozen{})
	}
	return starts
}

// describe spells out what a search has found, and verifies it.
func (s *solve) describe(found solution.Frozen) (*model.Solution, error) {
	described := solution.Describe(s.problem, found)
	if err := s.checker.Solution(described); err != nil {
		return nil, bug(err)
	}
	return described, nil
}

// bug does not wrap the faults, which would pass for faults in the input.
func bug(faults error) error {
	return fmt.Errorf("a solution fails verification, which is a bug in Stowroute: %s", faults.Error())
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

// search runs one search on each thread, and returns the best solution of any.
func (s *solve) search(
	ctx context.Context, p *problem.Problem, starts []solution.Frozen, iterations int64, share Share,
) solution.Frozen {
	ctx, cancel := context.WithCancel(ctx)
	defer cancel()
	b := budget.New(ctx, iterations)
	repeatable := iterations > 0
	threads := max(s.options.Threads, 1)
	inParts := s.inParts(tuning.FromContext(ctx))
	if inParts {
		threads = 1
	}
	// Other solves are one more member of the team.
	sharing := share != nil && !repeatable && (!inParts || !s.options.cooperating())
	size := threads
	if sharing {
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
	if sharing {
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
