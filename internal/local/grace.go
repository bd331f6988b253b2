package local

import (
	"context"
	"errors"
	"fmt"
	"io"
	"time"
)

// Ctrl-C ends a search with the best that it has found. Reading the input and working on the plans' days may go on for
// this long after it, so that all but the largest are still printed.
const grace = time.Second

// ErrDayInterrupted means that Ctrl-C has left a Dispatch without routes. What was solved before it comes with it.
var ErrDayInterrupted = errors.New("interrupted before its routes were worked out")

var errReadingInterrupted = fmt.Errorf("interrupted while the input was read: %w", context.Canceled)

// withGrace gives a context that ends a moment after another.
func withGrace(ctx context.Context) context.Context {
	later, cancel := context.WithCancel(context.WithoutCancel(ctx))
	context.AfterFunc(ctx, func() { time.AfterFunc(grace, cancel) })
	return later
}

// OpenUntil is like [OpenEncoded]. It gives up a moment after a context ends, and so does all that the workspace reads
// later.
func OpenUntil(ctx context.Context, paths []string, stdin io.Reader, encoding string) (*Workspace, error) {
	graced := withGrace(ctx)
	w, err := readUntil(graced, func() (*Workspace, error) { return OpenEncoded(paths, stdin, encoding) })
	if err != nil {
		return nil, err
	}
	w.graced = graced
	return w, nil
}

// readUntil waits for some reading no longer than a context lasts. The parsers cannot be stopped, so one that is given
// up runs on until the command ends. It must write no file.
func readUntil[T any](ctx context.Context, read func() (T, error)) (none T, err error) {
	if ctx.Err() != nil {
		return none, errReadingInterrupted
	}
	type outcome struct {
		result T
		err    error
	}
	done := make(chan outcome, 1)
	go func() {
		result, err := read()
		done <- outcome{result: result, err: err}
	}()
	select {
	case o := <-done:
		return o.result, o.err
	case <-ctx.Done():
		return none, errReadingInterrupted
	}
}
