// Package worker is what each pod of a run's Job does: it reads the snapshot,
// searches, and keeps its result ConfigMap up to date.
package worker

import (
	"context"
	"errors"
	"fmt"
	"log/slog"
	"sync"
	"sync/atomic"
	"time"

	corev1 "k8s.io/api/core/v1"
	typedcorev1 "k8s.io/client-go/kubernetes/typed/core/v1"

	"github.com/stowroute/stowroute/internal/answer"
	"github.com/stowroute/stowroute/internal/convert"
	"github.com/stowroute/stowroute/internal/run"
	"github.com/stowroute/stowroute/internal/spec"
	"github.com/stowroute/stowroute/solver"
	"github.com/stowroute/stowroute/solver/model"
	"github.com/stowroute/stowroute/solver/verify"
)

// Config says which worker this is.
type Config struct {
	// ConfigMaps are those of the plan's namespace.
	ConfigMaps typedcorev1.ConfigMapInterface
	Run        string
	Index      int
	Log        *slog.Logger
}

var (
	// ErrBadInput is wrapped by the faults that a retry would meet again.
	ErrBadInput = errors.New("the run cannot be solved")
	// ErrInterrupted means that the context ended first. A retry goes on from
	// the checkpoint.
	ErrInterrupted = errors.New("interrupted")
)

type worker struct {
	Config
	input   *spec.Input
	checker *verify.Checker
	room    run.Room
	atOnce  int // how many of the run's workers run together
	// began is when the search would have begun, had its earlier attempts run without a pause.
	began time.Time

	stored *corev1.ConfigMap // as last read or written
	rounds int               // of sharing
	rate   atomic.Int64      // the bytes a second that it may write
	bucket *tokenBucket

	mu                sync.Mutex // guards the rest
	result            run.Result // less its solution
	best              *model.Solution
	earlierIterations int64 // of earlier attempts
}

// Run returns nil once the worker's final result is stored.
func Run(ctx context.Context, config Config) error {
	w := &worker{Config: config, began: time.Now()}
	options, err := w.prepare(ctx)
	if err == nil && !w.result.Done {
		err = w.search(ctx, options)
	}
	switch {
	case spec.Invalid(err), errors.Is(err, run.ErrCorrupt), errors.Is(err, run.ErrTooLarge):
		return fmt.Errorf("%w: %w", ErrBadInput, err)
	case ctx.Err() != nil && (err != nil || !w.result.Done):
		return errors.Join(ErrInterrupted, err)
	}
	return err
}

func (w *worker) prepare(ctx context.Context) (options solver.Options, err error) {
	snapshot, err := w.readSnapshot(ctx)
	if err != nil {
		return options, fmt.Errorf("the snapshot: %w", err)
	}
	w.input, err = snapshot.Resolve()
	if err != nil {
		return options, err
	}
	w.checker, err = verify.New(w.input.Problem)
	if err != nil {
		return options, err
	}
	options = w.input.Options
	options.Seed += uint64(w.Index)
	options.Progress = w.recordProgress
	if w.input.Workers() > 1 && !w.input.Spec.Search.Independent {
		options.Share = w.share
		options.ShareEvery = w.checkpointInterval()
	}
	w.stored, err = w.get(ctx, run.ResultName(w.Run, w.Index))
	if err != nil {
		return options, err
	}
	w.room = run.RoomFor(w.input)
	w.openBudget(ctx)
	w.resume(ctx, &options)
	return options, nil
}

// resume goes on from the checkpoint of an earlier attempt, if there is a sound
// one. Under an iteration budget that would change the answer.
func (w *worker) resume(ctx context.Context, options *solver.Options) {
	earlier, err := w.verified(ctx, w.stored)
	if err != nil {
		w.Log.Warn("starting again, since the checkpoint is unsound", "fault", err)
	}
	mustRepeat := options.Iterations > 0 || options.TimeLimit == 0
	if earlier == nil || mustRepeat && !earlier.Done {
		return
	}
	if earlier.Outdone {
		w.result.Done = earlier.Done
		return
	}
	w.Log.Info("resuming from the checkpoint",
		"seconds", earlier.Seconds, "expectedCost", earlier.Best.ExpectedCost, "done", earlier.Done)
	w.result = earlier.Result
	w.best = earlier.Best
	w.earlierIterations = earlier.Iterations
	w.began = w.began.Add(-time.Duration(earlier.Seconds * float64(time.Second)))
	options.Start = earlier.Best
	// A baseline made in the last moments, from the plan itself, would say nothing.
	options.Baseline = options.Baseline && earlier.Baseline == nil && time.Since(w.began) < options.TimeLimit/2
}

func (w *worker) search(ctx context.Context, options solver.Options) error {
	limit := options.TimeLimit
	if limit > 0 {
		options.TimeLimit = max(limit-time.Since(w.began), time.Millisecond)
	}
	if w.room.Posts {
		options.Cooperation = &solver.Cooperation{
			Index:  w.Index,
			Solves: w.input.Workers(),
			AtOnce: w.atOnce,
			Spent:  limit - options.TimeLimit,
			Board:  &board{worker: w},
		}
	}
	w.Log.Info("searching",
		"customers", len(w.input.Problem.Customers), "seed", options.Seed, "timeLimit", options.TimeLimit)
	searching, stop := context.WithCancel(ctx)
	var saving sync.WaitGroup
	saving.Go(func() { w.checkpoint(searching) })
	found, err := solver.Solve(searching, w.input.Problem, options)
	done := ctx.Err() == nil
	stop()
	saving.Wait()
	if err != nil {
		return err
	}
	// A baseline that was cut short would flatter the plan.
	if found.Baseline != nil && (done || time.Since(w.began) > limit/2) {
		w.result.Baseline = convert.SolutionOf(found.Baseline)
	}
	w.result.Done = done
	w.result.Outdone = done && w.isOutdone(ctx)
	w.Log.Info("saving", "expectedCost", w.best.ExpectedCost, "unserved", len(w.best.Unserved),
		"iterations", w.result.Iterations, "done", done, "outdone", w.result.Outdone)
	return w.saveFinal(ctx)
}

func (w *worker) recordProgress(p solver.Progress) {
	w.mu.Lock()
	defer w.mu.Unlock()
	w.result.Iterations = w.earlierIterations + p.Iterations
	if p.Best.Better(w.best) {
		w.best = p.Best
		w.result.Convergence = answer.ExtendCurve(w.result.Convergence, time.Since(w.began), p.Best)
	}
}
