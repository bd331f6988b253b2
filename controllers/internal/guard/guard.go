// Package guard keeps a reconcile that panics, or computes for too long, from taking the
// operator or one of its workers with it.
package guard

import (
	"context"
	"errors"
	"fmt"
	"net/http"
	"runtime/debug"
	"sync"
	"time"

	"sigs.k8s.io/controller-runtime/pkg/reconcile"
)

// A stray is a reconcile that has overrun, and goes on although its context has ended. Only
// a restart can end it, so the operator asks for one if it has this many, or one this old.
const (
	mostStrays   = 3
	longestStray = 5 * time.Minute
)

// ErrOverrun means that a reconcile has computed for the whole of its time limit.
var ErrOverrun = errors.New("the reconcile has overrun its time limit")

// A Panic is the error of a reconcile that has panicked.
type Panic struct{ Value, Stack string }

func (p *Panic) Error() string { return p.Value }

// A Guard is shared by all reconciles.
type Guard struct {
	limit time.Duration

	mu sync.Mutex
	// strays has the time at which each has overrun.
	strays map[*attempt]time.Time
}

// New gives a guard under which a reconcile may compute for so long.
func New(limit time.Duration) *Guard { return &Guard{limit: limit, strays: map[*attempt]time.Time{}} }

// Limit is how long a reconcile may compute.
func (g *Guard) Limit() time.Duration { return g.limit }

// Work is one reconcile.
type Work func(context.Context) (reconcile.Result, error)

// An overrun is [ErrOverrun], with the work that may still be running.
type overrun struct{ *attempt }

func (overrun) Error() string { return ErrOverrun.Error() }

func (overrun) Unwrap() error { return ErrOverrun }

// AfterWork takes an error of [Guard.Run], and calls a function once that work has ended. So that work that never
// ends holds nothing for ever, an overrun gets just as long again as it has had.
func (g *Guard) AfterWork(err error, then func()) {
	stray, isStray := errors.AsType[overrun](err)
	if !isStray {
		then()
		return
	}
	go func() {
		defer then()
		select {
		case <-stray.ended:
		case <-time.After(g.limit):
		}
	}()
}

// Run gives what the work gives, a [*Panic], or [ErrOverrun]. The time spent in calls of a
// [Client] or a [Reader] does not count. After an overrun, or once the context has ended, the
// work may still be running, so the caller must leave alone whatever the work can reach.
func (g *Guard) Run(ctx context.Context, work Work) (reconcile.Result, error) {
	watch := startStopwatch(g.limit)
	working, cancel := context.WithCancel(context.WithValue(ctx, stopwatchKey{}, watch))
	defer cancel()
	a := &attempt{ended: make(chan struct{})}
	go a.run(working, work)
	select {
	case <-a.ended:
		return a.result, a.err
	case <-ctx.Done():
		return reconcile.Result{}, ctx.Err()
	case <-watch.timer.C:
		g.trackStray(a)
		return reconcile.Result{}, overrun{attempt: a}
	}
}

// An attempt is work on a goroutine of its own. Its result may be read once it has ended.
type attempt struct {
	ended  chan struct{}
	result reconcile.Result
	err    error
}

func (a *attempt) run(ctx context.Context, work Work) {
	defer close(a.ended)
	defer func() {
		if value := recover(); value != nil {
			a.err = &Panic{Value: fmt.Sprint(value), Stack: string(debug.Stack())}
		}
	}()
	a.result, a.err = work(ctx)
}

func (g *Guard) trackStray(a *attempt) {
	g.mu.Lock()
	defer g.mu.Unlock()
	g.strays[a] = time.Now()
	go func() {
		<-a.ended
		g.mu.Lock()
		defer g.mu.Unlock()
		delete(g.strays, a)
	}()
}

// CheckHealth is a liveness check. It fails when it takes a restart to be rid of strays.
func (g *Guard) CheckHealth(*http.Request) error {
	g.mu.Lock()
	defer g.mu.Unlock()
	if len(g.strays) >= mostStrays {
		return fmt.Errorf("%d reconciles have timed out and do not end", len(g.strays))
	}
	for _, since := range g.strays {
		if time.Since(since) >= longestStray {
			return fmt.Errorf("a reconcile timed out over %v ago and does not end", longestStray)
		}
	}
	return nil
}
