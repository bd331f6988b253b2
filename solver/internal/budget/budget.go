// Package budget says when a search is over.
package budget

import (
	"context"
	"sync/atomic"
	"time"
)

// Budget is a number of iterations or a span of time.
type Budget struct {
	// Iterations, if not zero, alone paces the search, which makes it repeatable.
	Iterations int64

	start            time.Time
	deadline         time.Time
	stopped, overdue *atomic.Bool
}

// grace is how long a first solution may go on being built with care after the context has ended.
const grace = 500 * time.Millisecond

// New gives a budget that lasts for the iterations or until the context ends. With no
// iterations the context must have a deadline.
func New(ctx context.Context, iterations int64) Budget {
	b := Budget{Iterations: iterations, start: time.Now(), stopped: new(atomic.Bool), overdue: new(atomic.Bool)}
	b.deadline, _ = ctx.Deadline()
	b.stopped.Store(ctx.Err() != nil)
	context.AfterFunc(ctx, func() {
		b.stopped.Store(true)
		time.AfterFunc(grace, func() { b.overdue.Store(true) })
	})
	return b
}

// Stopped reports whether the context has ended. It is cheap enough for inner loops.
func (b Budget) Stopped() bool { return b.stopped.Load() }

// Overdue reports whether the context ended some time ago. Work that must finish to
// give any result at all should then take the quickest way.
func (b Budget) Overdue() bool { return b.overdue.Load() }

// WithGrace gives a context that ends when a budget of the given one would be Overdue.
func WithGrace(ctx context.Context) (context.Context, context.CancelFunc) {
	later, cancel := context.WithCancel(context.WithoutCancel(ctx))
	stop := context.AfterFunc(ctx, func() { time.AfterFunc(grace, cancel) })
	return later, func() {
		stop()
		cancel()
	}
}

// Spent is the share of the budget that is gone, from 0 to 1.
func (b Budget) Spent(iterations int64) float64 {
	switch {
	case b.Stopped():
		return 1
	case b.Iterations > 0:
		return min(1, float64(iterations)/float64(b.Iterations))
	}
	span := max(b.deadline.Sub(b.start), 1)
	return min(1, float64(time.Since(b.start))/float64(span))
}

// Over reports whether a search that has made so many iterations must end.
func (b Budget) Over(iterations int64) bool {
	return b.Stopped() || b.Iterations > 0 && iterations >= b.Iterations
}

// Sleep waits for a span of time, and reports whether that passed before the context ended.
func Sleep(ctx context.Context, d time.Duration) bool {
	select {
	case <-ctx.Done():
		return false
	case <-time.After(d):
		return true
	}
}
