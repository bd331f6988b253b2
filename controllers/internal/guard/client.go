package guard

import (
	"context"
	"time"

	"sigs.k8s.io/controller-runtime/pkg/client"
)

// A call of the API server is given up after this long. That is an ordinary error, which is tried again.
const callTimeout = time.Minute

// A stopwatch counts down the time that one reconcile computes. Only that reconcile may pause it.
type stopwatch struct {
	timer   *time.Timer
	left    time.Duration
	resumed time.Time
}

type stopwatchKey struct{}

func startStopwatch(limit time.Duration) *stopwatch {
	return &stopwatch{timer: time.NewTimer(limit), left: limit, resumed: time.Now()}
}

func (s *stopwatch) pause() {
	s.timer.Stop()
	s.left -= time.Since(s.resumed)
}

func (s *stopwatch) resume() {
	s.resumed = time.Now()
	s.timer.Reset(s.left)
}

// call waits for the API server, with the stopwatch of the context's reconcile paused.
func call(ctx context.Context, request func(context.Context) error) error {
	if watch, ok := ctx.Value(stopwatchKey{}).(*stopwatch); ok {
		watch.pause()
		defer watch.resume()
	}
	ctx, cancel := context.WithTimeout(ctx, callTimeout)
	defer cancel()
	return request(ctx)
}

// Reader reads from the API server. Each call has its own time-out, and is not charged to the reconcile.
type Reader struct{ client.Reader }

// Get reads one object.
func (r Reader) Get(ctx context.Context, key client.ObjectKey, into client.Object, options ...client.GetOption) error {
	return call(ctx, func(ctx context.Context) error { return r.Reader.Get(ctx, key, into, options...) })
}

// List reads many objects.
func (r Reader) List(ctx context.Context, into client.ObjectList, options ...client.ListOption) error {
	return call(ctx, func(ctx context.Context) error { return r.Reader.List(ctx, into, options...) })
}

// Client does for the operator's calls what [Reader] does. That includes reads of the cache,
// which may have to wait for the API server too.
type Client struct{ client.Client }

// Get reads one object.
func (c Client) Get(ctx context.Context, key client.ObjectKey, into client.Object, options ...client.GetOption) error {
	return Reader{Reader: c.Client}.Get(ctx, key, into, options...)
}

// List reads many objects.
func (c Client) List(ctx context.Context, into client.ObjectList, options ...client.ListOption) error {
	return Reader{Reader: c.Client}.List(ctx, into, options...)
}

// Create makes an object.
func (c Client) Create(ctx context.Context, object client.Object, options ...client.CreateOption) error {
	return call(ctx, func(ctx context.Context) error { return c.Client.Create(ctx, object, options...) })
}

// Update replaces an object.
func (c Client) Update(ctx context.Context, object client.Object, options ...client.UpdateOption) error {
	return call(ctx, func(ctx context.Context) error { return c.Client.Update(ctx, object, options...) })
}

// Delete removes an object.
func (c Client) Delete(ctx context.Context, object client.Object, options ...client.DeleteOption) error {
	return call(ctx, func(ctx context.Context) error { return c.Client.Delete(ctx, object, options...) })
}

// Status gives the writer of statuses.
func (c Client) Status() client.SubResourceWriter {
	return statusWriter{SubResourceWriter: c.Client.Status()}
}

type statusWriter struct{ client.SubResourceWriter }

func (w statusWriter) Update(
	ctx context.Context, object client.Object, options ...client.SubResourceUpdateOption,
) error {
	return call(ctx, func(ctx context.Context) error { return w.SubResourceWriter.Update(ctx, object, options...) })
}

func (w statusWriter) Patch(
	ctx context.Context, object client.Object, patch client.Patch, options ...client.SubResourcePatchOption,
) error {
	return call(ctx, func(ctx context.Context) error {
		return w.SubResourceWriter.Patch(ctx, object, patch, options...)
	})
}
