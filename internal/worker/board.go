package worker

import (
	"context"
	"errors"

	corev1 "k8s.io/api/core/v1"
	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"

	"github.com/stowroute/stowroute/internal/run"
)

// board is the [solver.Board] of a run: a ConfigMap for each worker.
type board struct {
	*worker
	// own is as last written, or nil.
	own *corev1.ConfigMap
}

const postKey = "post"

var errOverBudget = errors.New("the run's budget of writes is used up")

// Post writes the worker's message. It comes before checkpoints, which wait until its bytes are paid for.
func (b *board) Post(ctx context.Context, message []byte) (err error) {
	defer func() {
		if err != nil && !errors.Is(ctx.Err(), context.Canceled) {
			b.Log.Warn("this round's routes were not posted", "fault", err)
		}
	}()
	if !b.bucket.borrow(len(message)+b.overheadBytes(), b.room.Bytes/2) {
		return errOverBudget
	}
	// If the write fails, the next one reads the ConfigMap afresh.
	next := b.own
	b.own = nil
	if next == nil {
		next, err = b.getOnce(ctx, run.PostName(b.Run, b.Index))
		if err != nil {
			return err
		}
	}
	next.BinaryData = map[string][]byte{postKey: message}
	written, err := b.ConfigMaps.Update(ctx, next, metav1.UpdateOptions{})
	if err != nil {
		return err
	}
	b.own = written
	return nil
}

// overheadBytes is what a write stores beside the message.
func (b *board) overheadBytes() int {
	if b.own == nil {
		return 0
	}
	return b.own.ObjectMeta.Size()
}

func (b *board) Read(ctx context.Context, index int) ([]byte, error) {
	stored, err := b.getOnce(ctx, run.PostName(b.Run, index))
	if err != nil {
		return nil, err
	}
	return stored.BinaryData[postKey], nil
}

// Rate is the bytes a second that posts may take: half of the run's. The rest is for checkpoints.
func (b *board) Rate() int64 { return b.rate.Load() * int64(b.atOnce) / 2 }
