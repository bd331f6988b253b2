package local

import (
	"context"
	"errors"
	"time"
)

// Ctrl-C ends a search with the best that it has found. The work on the plans' days may go on for this long after
// it, so that all but the largest are still printed.
const grace = time.Second

// ErrDayInterrupted means that Ctrl-C has left a Dispatch without routes. What was solved before it comes with it.
var ErrDayInterrupted = errors.New("interrupted before its routes were worked out")

// withGrace gives a context that ends a moment after another.
func withGrace(ctx context.Context) (context.Context, context.CancelFunc) {
	later, cancel := context.WithCancel(context.WithoutCancel(ctx))
	stop := context.AfterFunc(ctx, func() { time.AfterFunc(grace, cancel) })
	return later, func() {
		stop()
		cancel()
	}
}
