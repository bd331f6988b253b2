package worker

import (
	"context"
	"errors"
	"fmt"
	"time"

	corev1 "k8s.io/api/core/v1"
	apierrors "k8s.io/apimachinery/pkg/api/errors"
	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"

	"github.com/stowroute/stowroute/internal/convert"
	"github.com/stowroute/stowroute/internal/run"
	"github.com/stowroute/stowroute/internal/spec"
)

const (
	// How long a worker waits for its new Role to take effect, or for the API
	// server to come back.
	retryTimeout = 2 * time.Minute
	// How long it tries to save once it has been told to stop.
	shutdownTimeout = 5 * time.Second
)

// retry repeats a step until it works, cannot work, or retryTimeout has passed.
func retry(ctx context.Context, step func(context.Context) error) error {
	ctx, cancel := context.WithTimeout(ctx, retryTimeout)
	defer cancel()
	for pause := 50 * time.Millisecond; ; pause = min(2*pause, 5*time.Second) {
		err := step(ctx)
		if err == nil || errors.Is(err, run.ErrTooLarge) {
			return err
		}
		select {
		case <-ctx.Done():
			return err
		case <-time.After(pause):
		}
	}
}

func (w *worker) get(ctx context.Context, name string) (found *corev1.ConfigMap, err error) {
	// Waiting for the API server must not use up the search's time.
	first := time.Now()
	began := w.began
	err = retry(ctx, func(ctx context.Context) error {
		w.began = began.Add(time.Since(first))
		found, err = w.getOnce(ctx, name)
		return err
	})
	return found, err
}

func (w *worker) getOnce(ctx context.Context, name string) (*corev1.ConfigMap, error) {
	found, err := w.ConfigMaps.Get(ctx, name, metav1.GetOptions{})
	if err == nil && found.Labels[run.LabelRun] != w.Run {
		return nil, fmt.Errorf("ConfigMap %q does not belong to run %q", name, w.Run)
	}
	return found, err
}

func (w *worker) readSnapshot(ctx context.Context) (*run.Snapshot, error) {
	first, err := w.get(ctx, run.InputName(w.Run))
	if err != nil {
		return nil, err
	}
	return run.ReadSnapshot(first, w.files(ctx))
}

func (w *worker) files(ctx context.Context) spec.Files {
	return func(name string) (map[string][]byte, error) {
		var part *corev1.ConfigMap
		err := retry(ctx, func(ctx context.Context) (err error) {
			part, err = w.getOnce(ctx, name)
			return err
		})
		if err != nil {
			return nil, err
		}
		return part.BinaryData, nil
	}
}

// verified reads and checks the result in the worker's ConfigMaps. It is nil unless they hold a sound one.
func (w *worker) verified(ctx context.Context, first *corev1.ConfigMap) (*run.Verified, error) {
	joined, err := w.room.Join(first, w.files(ctx))
	if err != nil {
		return nil, err
	}
	return w.room.Verify(joined, w.checker)
}

// saveFinal stores the last result. It outlasts the context by a little.
func (w *worker) saveFinal(ctx context.Context) error {
	detached, cancel := context.WithCancel(context.WithoutCancel(ctx))
	defer cancel()
	stopWaiting := context.AfterFunc(ctx, func() { time.AfterFunc(shutdownTimeout, cancel) })
	defer stopWaiting()
	w.result.Routes = nil
	return retry(detached, func(ctx context.Context) error {
		next, err := w.encode()
		if next == nil {
			return err
		}
		return w.save(ctx, next)
	})
}

func (w *worker) save(ctx context.Context, next encoded) error {
	err := w.write(ctx, next)
	if !apierrors.IsConflict(err) {
		return err
	}
	// A pod that is on its way out can overlap with its replacement.
	current, err := w.getOnce(ctx, w.stored.Name)
	if err != nil {
		return err
	}
	w.stored = current
	if other, _ := w.verified(ctx, current); other != nil {
		w.merge(other)
	}
	next, err = w.encode()
	if err != nil {
		return err
	}
	return w.write(ctx, next)
}

// merge takes over what another pod of this worker has achieved.
func (w *worker) merge(other *run.Verified) {
	w.mu.Lock()
	defer w.mu.Unlock()
	if other.Done {
		w.result.Done = true
	}
	if other.Outdone {
		return
	}
	if other.Done {
		// Other workers may have given way to it.
		w.result.Outdone = false
	}
	if other.Best.Better(w.best) {
		w.best = other.Best
	}
}

// encoded is a result as its ConfigMaps hold it, in the order to write them in.
type encoded []*corev1.ConfigMap

func (e encoded) size() (bytes int) {
	for _, part := range e {
		bytes += part.Size()
	}
	return bytes
}

// encode gives the result so far as its ConfigMaps, or nil if there is none yet.
func (w *worker) encode() (encoded, error) {
	w.mu.Lock()
	result := w.result
	best := w.best
	w.mu.Unlock()
	if best == nil {
		return nil, nil
	}
	if result.Outdone {
		result.Baseline = nil
		result.Convergence = nil
	} else {
		result.Solution = convert.SolutionOf(best)
		result.Regulars = best.Moves.Regulars
	}
	result.Seconds = time.Since(w.began).Round(time.Millisecond).Seconds()
	first := w.stored.DeepCopy()
	further, err := w.room.Write(result, first)
	if err != nil {
		return nil, err
	}
	return append(further, first), nil
}

func (w *worker) write(ctx context.Context, next encoded) error {
	for _, part := range next[:len(next)-1] {
		stored, err := w.getOnce(ctx, part.Name)
		if err == nil {
			stored.BinaryData = part.BinaryData
			_, err = w.ConfigMaps.Update(ctx, stored, metav1.UpdateOptions{})
		}
		if err != nil {
			return err
		}
	}
	saved, err := w.ConfigMaps.Update(ctx, next[len(next)-1], metav1.UpdateOptions{})
	if err == nil {
		w.stored = saved
	}
	return err
}
