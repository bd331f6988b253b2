package worker

import (
	"cmp"
	"context"
	"sync"
	"time"

	"github.com/stowroute/stowroute/internal/run"
)

// checkpointInterval is the least time between checkpoints. It holds a run of any
// size to 20 writes a second, and a long one to about 300 for each worker.
func (w *worker) checkpointInterval() time.Duration {
	byWorkers := time.Duration(w.input.Workers()) * 50 * time.Millisecond
	return max(2*time.Second, byWorkers, min(w.input.Options.TimeLimit/300, time.Minute))
}

// A tokenBucket holds the bytes that a worker may write.
type tokenBucket struct {
	mu    sync.Mutex
	bytes float64
	// part is how much of its size the next checkpoint is charged.
	part float64
}

// newTokenBucket charges the first checkpoint by the worker's index. The workers
// then take turns, and the run has a first result as soon as its rate allows.
func newTokenBucket(index, workers int) *tokenBucket {
	return &tokenBucket{part: float64(index+1) / float64(workers)}
}

func (b *tokenBucket) fill(rate int64, elapsed time.Duration) {
	b.mu.Lock()
	defer b.mu.Unlock()
	b.bytes += float64(rate) * elapsed.Seconds()
}

func (b *tokenBucket) covers(size int) bool {
	b.mu.Lock()
	defer b.mu.Unlock()
	return b.bytes >= b.part*float64(size)
}

// borrow takes bytes that the bucket may not have yet, unless it owes too many already.
func (b *tokenBucket) borrow(size int, mostOwed int64) bool {
	b.mu.Lock()
	defer b.mu.Unlock()
	if b.bytes < -float64(mostOwed) {
		return false
	}
	b.bytes -= float64(size)
	return true
}

// take pays for a checkpoint. The bucket saves up no more than one, so that a lower rate soon tells.
func (b *tokenBucket) take(size int) {
	b.mu.Lock()
	defer b.mu.Unlock()
	b.bytes = min(b.bytes-b.part*float64(size), float64(size))
	b.part = 1
}

// checkpoint saves as often as the run's budget allows, until the context ends.
func (w *worker) checkpoint(ctx context.Context) {
	bucket := w.bucket
	size := 0
	for pause := w.checkpointInterval() / 2; ; pause = w.checkpointInterval() {
		select {
		case <-ctx.Done():
			return
		case <-time.After(pause):
		}
		w.readBudget(ctx)
		// The last size spares encoding a result that will have to wait.
		bucket.fill(w.rate.Load(), pause)
		if !bucket.covers(size) {
			continue
		}
		next, err := w.encode()
		size = next.size()
		if next != nil && bucket.covers(size) {
			bucket.take(size)
			err = w.save(ctx, next)
		}
		if err != nil && ctx.Err() == nil {
			w.Log.Warn("a checkpoint was not saved", "fault", err)
		}
	}
}

func (w *worker) openBudget(ctx context.Context) {
	workers := w.input.Workers()
	w.bucket = newTokenBucket(w.Index, workers)
	w.rate.Store(run.MaxCheckpointRate / int64(workers))
	w.atOnce = cmp.Or(w.readBudget(ctx), workers)
}

// readBudget takes the worker's rate from the budget, and returns how many workers run at once. If there
// is no budget to read, as in a run that an earlier release began, it keeps the last rate and returns 0.
func (w *worker) readBudget(ctx context.Context) (atOnce int) {
	budget, err := w.getOnce(ctx, run.BudgetName(w.Run))
	if err != nil {
		return 0
	}
	if rate, ok := run.RateOf(budget); ok {
		w.rate.Store(rate)
	}
	return run.AtOnceOf(budget)
}
