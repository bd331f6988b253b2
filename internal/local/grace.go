package local

import (
	"context"
	"time"
)

// Ctrl-C ends a search with the best that it has found. The work on a plan's days may then go on for this long, so
// that all but the largest are still printed.
const grace = 500 * time.Millisecond

// withGrace gives a context that ends a moment after another.
func withGrace(ctx context.Context) (context.Context, context.CancelFunc) {
	later, cancel := context.WithCancel(context.WithoutCancel(ctx))
	stop := context.AfterFunc(ctx, func() { time.AfterFunc(grace, cancel) })
	return later, func() {
		stop()
		cancel()
	}
}
