package local

import (
	"context"
	"runtime"
	"time"

	"golang.org/x/sync/errgroup"

	"github.com/stowroute/stowroute/api/v1alpha1"
	"github.com/stowroute/stowroute/internal/answer"
	"github.com/stowroute/stowroute/internal/spec"
	"github.com/stowroute/stowroute/internal/work"
	"github.com/stowroute/stowroute/solver"
	"github.com/stowroute/stowroute/solver/model"
)

// search solves an input from a start, which may be nil, and writes the result for status.
func (s *session) search(
	ctx context.Context, name string, input *spec.Input, start *model.Solution,
) (*v1alpha1.Solution, *v1alpha1.Progress, error) {
	options := input.Options
	options.Start = start
	if options.TimeLimit > 0 {
		var cancel context.CancelFunc
		ctx, cancel = context.WithDeadline(ctx, s.Began.Add(options.TimeLimit))
		defer cancel()
	}
	show, end := s.Watch(name, &options)
	progress := &v1alpha1.Progress{WorkersFinished: int32(input.Workers())}
	options.Progress = func(p solver.Progress) {
		if p.Improved {
			progress.Convergence = answer.ExtendCurve(progress.Convergence, time.Since(s.Began), p.Best)
		}
		show(p)
	}
	best, err := runWorkers(ctx, input, options)
	end()
	if err != nil {
		return nil, nil, err
	}
	// The end of the context ends the search, and the best so far is still wanted.
	whole, err := best.Answer(context.WithoutCancel(ctx), input, start)
	if err != nil {
		return nil, nil, err
	}
	progress.Iterations = best.Iterations
	progress.BestExpectedCost = &whole.ExpectedCost
	progress.BestUnserved = whole.UnservedCount
	return whole, progress, nil
}

// runWorkers stands in for a run's workers. Under an iteration budget each searches
// as its pod would, so the answer is the cluster's. Under a time limit they
// become threads, as far as there are processors for them.
func runWorkers(ctx context.Context, input *spec.Input, options solver.Options) (*work.Best, error) {
	const mostThreads = 64
	if work.HasNoOrders(input) {
		return work.NoRoutes(), nil
	}
	processors := min(runtime.GOMAXPROCS(0), mostThreads)
	workers := input.Workers()
	if options.Iterations == 0 {
		options.Threads = max(options.Threads, min(options.Threads*workers, processors))
		workers = 1
	}
	problem := input.ProblemFrom(options.Start)
	results := make([]*solver.Result, workers)
	var group errgroup.Group
	group.SetLimit(max(1, processors/options.Threads))
	for index := range workers {
		own := options
		own.Seed += uint64(index)
		if index > 0 {
			own.Progress = nil
		}
		group.Go(func() (err error) {
			// The first runs even once the context has ended, so that there is a result.
			if index == 0 || ctx.Err() == nil {
				results[index], err = solver.Solve(ctx, problem, own)
			}
			return err
		})
	}
	if err := group.Wait(); err != nil {
		return nil, err
	}
	best := &work.Best{}
	for _, result := range results {
		if result != nil {
			best.Add(*result)
		}
	}
	return best, nil
}
