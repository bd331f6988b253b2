package roadfetch

import (
	"context"
	"fmt"
	"runtime/debug"
	"sync"

	"github.com/stowroute/stowroute/internal/work"
)

// A Fetch gets a table or shapes for one resource.
type Fetch struct {
	// Purpose tells it from one for another run, or for other legs.
	Purpose string
	IsTable bool

	cancel context.CancelFunc
	ended  chan struct{}

	mu      sync.Mutex
	verdict work.Verdict

	// These belong to its goroutine until it has ended.
	stored []byte
	err    error
	// panicked has the value and the stack of a panic, if there was one.
	panicked string
}

func newFetch(purpose, reason, message string) *Fetch {
	return &Fetch{Purpose: purpose, ended: make(chan struct{}), verdict: work.Verdict{Reason: reason, Message: message}}
}

func (f *Fetch) start(parent context.Context, do func(context.Context)) {
	ctx, cancel := context.WithCancel(parent)
	f.cancel = cancel
	go func() {
		defer close(f.ended)
		defer cancel()
		defer func() {
			if value := recover(); value != nil {
				f.panicked = fmt.Sprintf("%v\n%s", value, debug.Stack())
			}
		}()
		do(ctx)
	}()
}

// Stop has a fetch end soon. It does nothing for nil.
func (f *Fetch) Stop() {
	if f != nil {
		f.cancel()
	}
}

// Running reports whether the fetch has yet to end.
func (f *Fetch) Running() bool {
	select {
	case <-f.ended:
		return false
	default:
		return true
	}
}

// Result waits for the fetch to end. It gives all that came, in the stored form, and why
// that is not everything. If the fetch has panicked so does this, which fails only its resource.
func (f *Fetch) Result() (stored []byte, err error) {
	<-f.ended
	if f.panicked != "" {
		panic(f.panicked)
	}
	return f.stored, f.err
}

// Failed reports whether the fetch has ended without getting everything.
func (f *Fetch) Failed() bool { return !f.Running() && f.err != nil }

// Verdict says how the fetch is going.
func (f *Fetch) Verdict() work.Verdict {
	f.mu.Lock()
	defer f.mu.Unlock()
	return f.verdict
}

func (f *Fetch) report(reason, message string) {
	f.mu.Lock()
	defer f.mu.Unlock()
	f.verdict = work.Verdict{Reason: reason, Message: message}
}
