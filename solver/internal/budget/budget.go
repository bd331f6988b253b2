// Package budget says when a search is over.
package budget

import (
	"context"
	"sync/atomic"
	"time"
)

// Budget is a number of iterations or a span of time.
type Budget struct {
	// Iterations, if not zero, pace the search, which makes it repeatable. The clock
	// takes over only near a deadline that would cut them short.
	Iterations int64

	start            time.Time
	deadline         time.Time
	stopped, overdue *atomic.Bool
}

// grace is how long a first solution may go on being built with care after the context has ended.
const grace = 500 * time.Millisecond

// lastResort is the last share of the time, in which a search that is behind with its
// iterations does the rest of its cooling. One that is stopped while hot gives a poor solution.
const lastResort = 0.125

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
	if b.Stopped() {
		return 1
	}
	if b.Iterations == 0 {
		return b.timeSpent()
	}
	byIterations := min(1, float64(iterations)/float64(b.Iterations))
	if b.deadline.IsZero() {
		return byIterations
	}
	return max(byIterations, 1-(1-b.timeSpent())/lastResort)
}

func (b Budget) timeSpent() float64 {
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
