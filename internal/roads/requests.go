package roads

import (
	"context"
	"errors"
	"fmt"
	"runtime/debug"

	"golang.org/x/sync/errgroup"
)

// A requestGroup makes several requests at a time. It hands a panic of one to the goroutine that waits,
// whose caller can recover from it.
type requestGroup struct{ group *errgroup.Group }

// A requestPanic has the value and the stack of a panic.
type requestPanic string

func (p requestPanic) Error() string { return string(p) }

// newRequestGroup also gives a context that ends when a request fails.
func newRequestGroup(ctx context.Context) (requestGroup, context.Context) {
	group, ctx := errgroup.WithContext(ctx)
	group.SetLimit(requestsAtOnce)
	return requestGroup{group: group}, ctx
}

func (g requestGroup) start(request func() error) {
	g.group.Go(func() (err error) {
		defer func() {
			if value := recover(); value != nil {
				err = requestPanic(fmt.Sprintf("%v\n%s", value, debug.Stack()))
			}
		}()
		return request()
	})
}

// wait gives the error of the first request that failed, or panics if that one did.
func (g requestGroup) wait() error {
	err := g.group.Wait()
	if fault, ok := errors.AsType[requestPanic](err); ok {
		panic(fault)
	}
	return err
}
